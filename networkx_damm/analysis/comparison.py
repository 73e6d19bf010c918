"""Several searches on one graph, scored side by side."""

import reprlib
import time
from collections.abc import Hashable, Mapping
from typing import Any, NamedTuple, TypeAlias

import networkx as nx
import numpy as np

from .._core.formulas import Measure
from .._core.inputs import read_network
from .._core.network import Network
from .._core.partition import communities_of, labels_of, membership
from .._support.types import Communities, Ints, Node, Partition, Resolution, Seed, Weight
from .._support.warnings import warn
from ..measures import jaccard_by_node
from .methods import Methods, Search, default_searches, given_searches, positive_network
from .table import Table

Known: TypeAlias = Partition | Mapping[Node, Hashable]


class Comparison(NamedTuple):
    """A row of :func:`compare`."""

    method: str
    n_communities: int
    damm: float
    modularity: float
    frustration: float
    overlap: float | None
    seconds: float
    communities: Communities


def compare(
    G: nx.Graph,
    weight: Weight = "weight",
    resolution: Resolution = 1,
    *,
    methods: Methods | None = None,
    known: Known | None = None,
    seed: Seed = None,
) -> Table:
    """Run several searches on a signed network, and score each result in the same ways.

    By default they are ``"damm"`` (:func:`damm_communities`), ``"eo"`` (:func:`eo_communities`),
    and NetworkX's ``"louvain"`` and ``"greedy"`` modularity. The last two cannot take negative
    weights, so they see only the positive edges. Any of the last three is left out, with a
    warning, when the graph is so large that it would take minutes.

    Parameters
    ----------
    G : networkx.Graph
        Any NetworkX graph.
    weight : hashable or None
        The edge attribute that holds the signed weight. An edge without it weighs 1.
    resolution : float or (float, float)
        γ for both signs, or the pair (γ⁺, γ⁻), for the default searches and the scores.
        Whatever sees only the positive edges uses γ⁺.
    methods : mapping from names to functions, or None
        Replaces the four defaults. Each function gets its own copy of `G`, and returns a
        partition of all its nodes. None is left out.
    known : iterable of iterables of nodes, mapping from nodes to labels, or None
        Groups to score against. They may cover only some nodes; a label of None or NaN counts
        as not covered. Nodes that are not in `G` are ignored with a warning.
    seed : int, random generator or None
        Passed to each default search.

    Returns
    -------
    Table
        A row per method, with the fields ``method``, ``n_communities``, ``damm``,
        ``modularity`` (of the positive edges), ``frustration`` (the share of weight that is
        negative inside communities or positive between them), ``overlap``
        (:func:`communal_overlap` on the nodes that `known` covers, or None), ``seconds``
        and ``communities``.

    Examples
    --------
    >>> import networkx as nx, networkx_damm as nxd
    >>> G = nx.Graph()
    >>> G.add_weighted_edges_from([(0, 1, 1), (1, 2, 2), (0, 2, -5)])
    >>> for row in nxd.compare(G, known={0: "a", 1: "b", 2: "b"}, seed=1):
    ...     print(row.method, row.communities, row.frustration, round(row.overlap, 2))
    damm [{1, 2}, {0}] 0.125 1.0
    eo [{1, 2}, {0}] 0.125 1.0
    louvain [{0, 1, 2}] 0.625 0.56
    greedy [{0, 1, 2}] 0.625 0.56
    """
    return run_comparison(G, weight, resolution, methods=methods, known=known, seed=seed)


def run_comparison(
    G: nx.Graph,
    weight: Weight = "weight",
    resolution: Resolution = 1,
    *,
    methods: Methods | None = None,
    known: Known | None = None,
    seed: Seed = None,
    progress: bool = False,
) -> Table:
    """Do what :func:`compare` does; `progress` shows each default search on standard error."""
    measure = Measure.checked("damm", resolution)
    network = read_network(G, weight)
    nodes, positive = list(G), positive_network(network)
    truth = None if known is None else _known_labels(nodes, known)
    if methods is None:
        searches = default_searches(G, weight, measure, network, seed, progress)
    else:
        searches = given_searches(G, methods)
    found = [(name, *_timed(nodes, name, search)) for name, search in searches]
    signed, unsigned = measure.objective(network), measure.objective(positive)
    rows = []
    for name, labels, seconds in found:
        communities = communities_of(nodes, labels)
        rows.append(
            Comparison(
                method=name,
                n_communities=len(communities),
                damm=signed.score(labels),
                modularity=unsigned.score(labels),
                frustration=_frustration(network, labels),
                overlap=None if truth is None else _overlap(truth, labels),
                seconds=seconds,
                communities=communities,
            )
        )
    return Table(rows)


def _timed(nodes: list[Node], name: str, search: Search) -> tuple[Ints, float]:
    start = time.perf_counter()
    # A search may be lazy, so reading its result is part of its time.
    labels = labels_of(nodes, search(), f"the result of method {name!r}")
    return labels, time.perf_counter() - start


def _frustration(network: Network, labels: Ints) -> float:
    inside = labels[network.sources] == labels[network.targets]
    magnitudes = np.abs(network.weights)
    return float(magnitudes[inside == (network.weights < 0)].sum() / (magnitudes.sum() or 1))


def _overlap(truth: Ints, labels: Ints) -> float:
    covered = truth >= 0
    return float(jaccard_by_node(truth[covered], labels[covered]).mean())


def _known_labels(nodes: list[Node], known: Any) -> Ints:
    """Return each node's known group, or -1."""
    if hasattr(known, "columns"):
        raise TypeError(
            "known must be one column of a data frame, indexed by node: "
            "frame.set_index('node')['label']."
        )
    # A pandas Series has items, though it is not a Mapping.
    label_of = membership(_groups(known) if hasattr(known, "items") else known, "known")
    labels = np.array([label_of.pop(node, -1) for node in nodes], dtype=np.int64)
    if not (labels >= 0).any():
        examples = ""
        if label_of and nodes:
            examples = f" It has {next(iter(label_of))!r}, and the graph has {nodes[0]!r}."
        raise ValueError(
            f"known covers no node of the graph.{examples} Check the nodes' spelling and type."
        )
    if label_of:
        warn(
            f"known has nodes that are not in the graph, such as {next(iter(label_of))!r} "
            f"({len(label_of):,} in all). They are ignored."
        )
    return labels


def _groups(label_of: Mapping[Node, Any]) -> Partition:
    groups: dict[Hashable, list[Node]] = {}
    for node, label in label_of.items():
        if not isinstance(label, Hashable):
            raise TypeError(
                f"known must map each node to one label, but maps {node!r} to "
                f"{reprlib.repr(label)}. If it maps labels to nodes, pass known.values()."
            )
        if not _is_missing(label):
            groups.setdefault(label, []).append(node)
    return groups.values()


def _is_missing(label: Hashable) -> bool:
    try:
        return label is None or bool(label != label)
    except TypeError:  # pandas.NA is neither equal nor unequal to itself.
        return True
