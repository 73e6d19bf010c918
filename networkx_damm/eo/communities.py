"""The paper's search: repeated bisection by extremal optimization (EO)."""

import heapq
from collections.abc import Iterable, Iterator

import networkx as nx
import numpy as np

from .._inputs.frames import plain
from .._inputs.partition_forms import is_collection
from .._model.labels import communities_of
from .._support.progress import Report, reporting, silent
from .._support.types import Communities, GraphLike, Ints, Mask, Node, Resolution, Seed, Weight
from .bisection import Bisector


def eo_communities(
    G: GraphLike,
    weight: Weight = "weight",
    resolution: Resolution = 1,
    *,
    seed: Seed = None,
    alpha: float = 3,
    tau: float | None = None,
    progress: bool = False,
) -> Communities:
    """Find communities in a signed network with Kaplan and Forrest's extremal optimization.

    All nodes start in one community. Each community is bisected by :func:`eo_bisection`, the
    split that raises DAMM most is applied, and so on until no split gains. Time grows with
    the square of the nodes, and a cut is never undone: :func:`damm_communities` scales better and
    scores higher. Use this one to follow the paper.

    Parameters
    ----------
    G : networkx.Graph or matrix
        As in :func:`damm`.
    weight : hashable or None
        The edge attribute that holds the signed weight. An edge without it weighs 1.
    resolution : float, (float, float) or "auto"
        The scale of the communities; see :func:`damm`. ``"auto"`` is
        ``find_resolution(G, seed=seed)``.
    seed : int, random generator or None
        As in NetworkX.
    alpha : float
        The search's patience. The bisection of a community C stops after ``alpha * |C|`` moves with
        no new best.
    tau : float or None
        How greedy the search is. The node of rank q moves with probability proportional to
        ``q ** -tau``. None means the paper's ``1 + 1 / ln|C|``.
    progress : bool
        Whether to show progress on standard error.

    Returns
    -------
    list of sets
        The communities, largest first. A node with no weight stays alone.

    Examples
    --------
    >>> import networkx_damm as nxd
    >>> G = nxd.planted_signed_graph([4, 3], z_in=3, z_out=2, seed=1)
    >>> nxd.eo_communities(G, seed=1)
    [{0, 1, 2, 3}, {4, 5, 6}]
    """
    bisector = Bisector(G, weight, resolution, seed, alpha, tau)
    with reporting("eo_communities", progress) as report:
        *_, labels = _splits(bisector, report)
    return communities_of(bisector.nodes, labels)


def eo_partitions(
    G: GraphLike,
    weight: Weight = "weight",
    resolution: Resolution = 1,
    *,
    seed: Seed = None,
    alpha: float = 3,
    tau: float | None = None,
) -> Iterator[Communities]:
    """Yield the starting partition of :func:`eo_communities`, and the one after each split.

    Parameters
    ----------
    G, weight, resolution, seed, alpha, tau
        As in :func:`eo_communities`. They are checked at the call. Leave `G` unchanged
        until the last partition has been taken.

    Yields
    ------
    list of sets
        Each has one more community and a higher DAMM than the one before. The last is what
        :func:`eo_communities` returns for the same seed.

    Examples
    --------
    >>> import networkx_damm as nxd
    >>> G = nxd.planted_signed_graph([4, 3], z_in=3, z_out=2, seed=1)
    >>> list(nxd.eo_partitions(G, seed=1))
    [[{0, 1, 2, 3, 4, 5, 6}], [{0, 1, 2, 3}, {4, 5, 6}]]
    """
    bisector = Bisector(G, weight, resolution, seed, alpha, tau)
    return (communities_of(bisector.nodes, labels) for labels in _splits(bisector, silent))


def eo_bisection(
    G: GraphLike,
    weight: Weight = "weight",
    resolution: Resolution = 1,
    *,
    nodes: Iterable[Node] | None = None,
    seed: Seed = None,
    alpha: float = 3,
    tau: float | None = None,
) -> tuple[set[Node], set[Node]]:
    """Split one community in two by extremal optimization of DAMM.

    From a random split, nodes are ranked by the exact gain of changing sides, and one chosen
    by rank moves, gain or not. The best split seen is returned.

    Parameters
    ----------
    G, weight, resolution, seed, alpha, tau
        As in :func:`eo_communities`.
    nodes : iterable of nodes or None
        The community to split; None means all nodes. Strengths and totals are those of the
        whole graph, which ``G.subgraph(nodes)`` would lose.

    Returns
    -------
    (set, set)
        The larger part first, with any nodes that have no weight. The second is empty when no
        split gains.

    Examples
    --------
    >>> import networkx_damm as nxd
    >>> G = nxd.planted_signed_graph([4, 3, 2], z_in=3, z_out=9, seed=1)
    >>> nxd.eo_bisection(G, nodes=range(4, 9), seed=1)
    ({4, 5, 6}, {8, 7})
    >>> nxd.eo_bisection(G, nodes=range(4), seed=1)
    ({0, 1, 2, 3}, set())
    """
    bisector = Bisector(G, weight, resolution, seed, alpha, tau)
    chosen = _marked(bisector.graph, bisector.nodes if nodes is None else nodes)
    _, _, smaller = bisector.split((chosen & bisector.weighted).nonzero()[0])
    chosen[smaller] = False
    return {bisector.nodes[i] for i in chosen.nonzero()[0]}, {bisector.nodes[i] for i in smaller}


def _marked(G: nx.Graph, nodes: Iterable[Node]) -> Mask:
    """Check `nodes`, and mark them in the order of the graph's nodes."""
    if not is_collection(nodes):
        raise TypeError(f"nodes must be an iterable of nodes, not {nodes!r}.")
    wanted = set()
    for node in plain(nodes):
        if node not in G:
            raise ValueError(f"nodes holds {node!r}, which is not in the graph. Remove it.")
        wanted.add(node)
    return np.array([node in wanted for node in G], dtype=bool)


def _splits(bisector: Bisector, report: Report) -> Iterator[Ints]:
    """Yield the labels at the start and after each split, best split first, in one array."""
    labels = np.arange(len(bisector.nodes))
    everyone = bisector.weighted.nonzero()[0]
    waiting: list[tuple[float, int, Ints, Ints]] = []
    parts, indivisible = [everyone], 0
    while True:
        # A community is labelled by its first node, which also breaks ties between gains.
        for members in parts:
            labels[members] = members[:1]
        yield labels
        for members in parts:
            gain, larger, smaller = bisector.split(members)
            if len(smaller):
                heapq.heappush(waiting, (-gain, int(members[0]), larger, smaller))
            else:
                indivisible += len(members)
                report(indivisible / max(len(everyone), 1))
        if not waiting:
            return
        _, _, larger, smaller = heapq.heappop(waiting)
        parts = [larger, smaller]
