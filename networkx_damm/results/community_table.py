"""What each community of a partition is made of."""

from collections import namedtuple
from collections.abc import Hashable
from typing import NamedTuple

import numpy as np

from .._inputs.networks import read_network
from .._inputs.partitions import Labelling, named_labels, partial_labels
from .._model.blocks import block_sums
from .._model.formulas import Measure
from .._model.labels import label_count, shared_nodes
from .._model.matrix import Block, sum_entries
from .._model.network import Network
from .._model.objective import ranked_members
from .._support.types import Floats, GraphLike, Ints, Node, Partition, Resolution, Weight
from .table import Table


class Description(NamedTuple):
    """A row of :func:`describe`."""

    community: Hashable
    size: int
    positive_inside: float
    negative_inside: float
    positive_outside: float
    negative_outside: float
    damm: float
    core: tuple[Node, ...]
    opponent: Hashable | None


# The row that `describe` gives if it has known labels.
_FIELDS = (*Description._fields, "known", "purity", "coverage")
KnownDescription = namedtuple("KnownDescription", _FIELDS)  # type: ignore[misc]


def describe(
    G: GraphLike,
    communities: Partition,
    weight: Weight = "weight",
    *,
    known: Partition | None = None,
    resolution: Resolution = 1,
    measure: str = "damm",
) -> Table:
    """Return the size, weights, score, strongest members and main opponent of each community.

    Parameters
    ----------
    G, communities, weight
        As in :func:`damm`.
    known : partition or None
        Labels that you have, such as sectors or parties, to show what each community is made of.
        They may cover only some nodes, as in :func:`compare`.
    resolution, measure
        The score, as in :func:`signed_modularity`. Pass those that the search had.

    Returns
    -------
    Table
        A row for each community that is not empty, in the order given or of the labels:

        ``community``, ``size``
            Its position in `communities`, or its label, and its number of nodes.
        ``positive_inside``, ``negative_inside``, ``positive_outside``, ``negative_outside``
            The total weight of each sign, inside the community and between it and the rest. Each
            edge counts once, by its absolute value. An edge between two communities is outside for
            both, whichever way it points.
        ``damm``
            Its share of the score, by `measure`. The rows add up to :func:`signed_modularity`.
        ``core``
            Up to three members, those whose leaving would lower the score most.
        ``opponent``
            The community that it shares most negative weight with, or None. That is often just
            the largest. :func:`community_graph` gives the mean weight between communities.
        ``known``, ``purity``, ``coverage``
            These appear only if you pass `known`. The first is the commonest label among its
            members. Purity is the share of its labelled members that have that label. Coverage is
            the share of all nodes with that label that are in this community. All are None if no
            member has a label.

    Examples
    --------
    >>> import networkx as nx, networkx_damm as nxd
    >>> G = nx.Graph()
    >>> G.add_weighted_edges_from([("a", "b", 3), ("b", "c", 1), ("c", "d", -4)])
    >>> row = nxd.describe(G, [{"a", "b", "c"}, {"d"}])[0]
    >>> row.positive_inside, row.negative_outside, row.core, row.opponent
    (4.0, 4.0, ('b', 'a', 'c'), 1)
    >>> parties = {"a": "red", "b": "red", "c": "blue", "d": "blue"}
    >>> row = nxd.describe(G, [{"a", "b", "c"}, {"d"}], known=parties)[0]
    >>> row.known, round(row.purity, 2), row.coverage
    ('red', 0.67, 1.0)
    """
    chosen = Measure.checked(measure, resolution)
    network = read_network(G, weight)
    nodes = network.nodes
    labels, names = named_labels(nodes, communities)
    objective = chosen.objective(network)
    scores = objective.community_scores(labels).tolist()
    totals, opponents = _totals(network, labels), _opponents(network, labels)
    rows = {
        label: Description._make(
            (
                names[label],
                len(members),
                *(total * network.unit for total in totals[label]),
                scores[label],
                tuple(nodes[i] for i in members[:3]),
                names[opponents[label]] if label in opponents else None,
            )
        )
        for label, members in ranked_members(objective, labels).items()
    }
    if known is None:
        return Table(rows.values())
    made_of = _commonest(labels, partial_labels(nodes, known, "known"))
    return Table(
        KnownDescription._make((*row, *made_of.get(label, (None, None, None))))
        for label, row in rows.items()
    )


def _commonest(labels: Ints, known: Labelling) -> dict[int, tuple[Hashable, float, float]]:
    """Map communities to their commonest label, its purity and coverage; of equals, the rarer."""
    own, truth = labels[known.labels >= 0], known.labels[known.labels >= 0]
    sizes, totals = np.bincount(own).tolist(), np.bincount(truth).tolist()
    found: dict[int, tuple[Hashable, float, float]] = {}
    for label, other, shared in shared_nodes(own, truth):
        found.setdefault(label, (known.names[other], shared / sizes[label], shared / totals[other]))
    return found


def _totals(network: Network, labels: Ints) -> list[list[float]]:
    """Return each community's magnitudes: positive and negative inside, then the same outside."""

    def total(sign: int, inside: bool) -> Floats:
        def magnitudes(block: Block) -> Floats:
            return np.maximum(sign * block.weights, 0) * (block.inside(labels) == inside)

        at_ends = network.matrix.row_sums(magnitudes)
        if network.directed:
            at_ends += network.matrix.column_sums(magnitudes)
        return np.bincount(labels, at_ends) / (2 if inside else 1)

    return np.array(
        [total(sign, inside) for inside in (True, False) for sign in (1, -1)]
    ).T.tolist()


def _opponents(network: Network, labels: Ints) -> dict[int, int]:
    """Map communities to those they share most negative weight with; of equals, the first."""

    def hostilities(block: Block) -> Floats:
        return np.minimum(block.weights, 0) * ~block.inside(labels)

    sources, targets, weights = block_sums(network.matrix, labels, hostilities)
    own, other, sums = sum_entries(
        np.r_[sources, targets], np.r_[targets, sources], np.tile(weights, 2), label_count(labels)
    )
    # The most negative sum comes last, and so stays in the dict.
    order = sums.argsort(kind="stable")[::-1]
    return dict(zip(own[order].tolist(), other[order].tolist(), strict=True))
