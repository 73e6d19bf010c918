"""Several searches on one graph, scored side by side."""

import time
from typing import NamedTuple

from ..._inputs.networks import Input
from ..._inputs.partitions import labels_of, partial_labels
from ..._model.labels import communities_of
from ..._model.network import Network
from ..._support.seeds import Streams
from ..._support.types import (
    Communities,
    GraphLike,
    Ints,
    Node,
    Partition,
    Resolution,
    Seed,
    Weight,
)
from ..._support.warnings import quietly
from ...measures import frustrated_share, jaccard_by_node
from ...search import Request, with_resolution
from ..table import Table
from .searches import Methods, Scores, Search, default_searches, given_searches, positive_network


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
    G: GraphLike,
    weight: Weight = "weight",
    resolution: Resolution = 1,
    *,
    methods: Methods | None = None,
    known: Partition | None = None,
    seed: Seed = None,
) -> Table:
    """Run several searches on a signed network, and score each result in the same ways.

    By default they are ``"damm"`` (:func:`damm_communities`), ``"eo"`` (:func:`eo_communities`),
    and NetworkX's ``"louvain"`` and ``"greedy"`` modularity. The last two cannot take negative
    weights, so they see only the positive edges. Any of the last three is left out, with a
    warning, when the graph is so large that it would take minutes.

    Parameters
    ----------
    G : networkx.Graph or matrix
        As in :func:`damm`.
    weight : hashable or None
        The edge attribute that holds the signed weight. An edge without it weighs 1.
    resolution : float, (float, float) or "auto"
        As in :func:`damm_communities`. It applies to the default searches and to the scores.
        Methods and scores that see only the positive edges use the first number of a pair.
        ``"auto"`` is ``find_resolution(G, seed=seed)`` for the signed searches. What sees only
        the positive edges gets the resolution that the same rule chooses on those edges.
    methods : mapping from names to functions, or None
        Replaces the four defaults. Each function gets its own copy of `G`, as a graph, and returns
        a partition of all its nodes. They run however large the graph is.
    known : partition or None
        Groups to score against. They may cover only some nodes; a label of None or NaN counts
        as not covered. Nodes that are not in `G` are ignored with a warning.
    seed : int, random generator or None
        Passed to each default search.

    Returns
    -------
    Table
        A row per method, with the fields ``method``, ``n_communities``, ``damm``,
        ``modularity`` (of the positive edges), :func:`frustration`,
        ``overlap`` (:func:`communal_overlap` on the nodes that `known` covers, or None),
        ``seconds`` and ``communities``.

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
    G = Input.of(G)
    scores = chosen_scores(G.network(weight), resolution, seed)
    return run_comparison(G, weight, scores, methods=methods, known=known, seed=seed)


def chosen_scores(
    network: Network, resolution: Resolution, seed: Seed, progress: bool = False
) -> Scores:
    """Check `resolution`. If it is "auto", choose one for each kind of search."""
    request = Request.checked("damm", resolution, effort=1, n_communities=None)
    if not request.automatic:  # Then no draw is taken from the caller's seed.
        return Scores(request.measure, request.measure)
    streams = Streams.of(seed)
    signed = with_resolution(request, [network], streams, progress)
    with quietly():  # Both choices rest on the positive edges, so one warning is enough.
        positive = with_resolution(request, [positive_network(network)], streams, progress)
    return Scores(signed.measure, positive.measure)


def run_comparison(
    G: Input,
    weight: Weight,
    scores: Scores,
    *,
    methods: Methods | None = None,
    known: Partition | None = None,
    seed: Seed = None,
    progress: bool = False,
) -> Table:
    """Do what :func:`compare` does; `progress` shows each default search on standard error."""
    network = G.network(weight)
    nodes, positive = G.nodes, positive_network(network)
    truth = None if known is None else partial_labels(nodes, known, "known").labels
    if methods is None:
        searches = default_searches(G, weight, scores, positive, seed, progress)
    else:
        searches = given_searches(G, methods)
    # A list of labels follows the copy that a method gets, not the view that it was made from.
    found = [(name, *_timed(list(nodes), name, search)) for name, search in searches]
    signed, unsigned = scores.signed.objective(network), scores.positive.objective(positive)
    rows = []
    for name, labels, seconds in found:
        communities = communities_of(nodes, labels)
        rows.append(
            Comparison(
                method=name,
                n_communities=len(communities),
                damm=signed.score(labels),
                modularity=unsigned.score(labels),
                frustration=frustrated_share(network, labels),
                overlap=None if truth is None else _overlap(truth, labels),
                seconds=seconds,
                communities=communities,
            )
        )
    return Table(rows)


def _timed(nodes: list[Node], name: str, search: Search) -> tuple[Ints, float]:
    """Run a search, and return its labels and the seconds that it took."""
    start = time.perf_counter()
    # A search may be lazy, so reading its result is part of its time.
    labels = labels_of(nodes, search(), f"the result of method {name!r}")
    return labels, time.perf_counter() - start


def _overlap(truth: Ints, labels: Ints) -> float:
    """Return the communal overlap on the nodes that have a known label."""
    covered = truth >= 0
    return float(jaccard_by_node(truth[covered], labels[covered]).mean())
