"""What each community of a partition is made of."""

from typing import NamedTuple

import networkx as nx
import numpy as np

from .._core.entries import sum_entries
from .._core.formulas import Measure
from .._core.inputs import read_network
from .._core.network import Network
from .._core.partition import label_count, labels_of
from .._core.ranking import ranked_members
from .._support.types import Ints, Node, Partition, Weight
from .table import Table


class Description(NamedTuple):
    """A row of :func:`describe`."""

    community: int
    size: int
    positive_inside: float
    negative_inside: float
    positive_outside: float
    negative_outside: float
    damm: float
    core: tuple[Node, ...]
    opponent: int | None


def describe(G: nx.Graph, communities: Partition, weight: Weight = "weight") -> Table:
    """Return the size, weights, score, strongest members and main opponent of each community.

    Parameters
    ----------
    G, communities, weight
        As in :func:`damm`.

    Returns
    -------
    Table
        A row for each community that is not empty, in the order given, with these fields:

        ``community``, ``size``
            Its position in `communities`, and its number of nodes.
        ``positive_inside``, ``negative_inside``, ``positive_outside``, ``negative_outside``
            Sums of magnitudes, each edge once. An edge between two communities is outside
            for both, whichever way it points.
        ``damm``
            Its share of the score at resolution 1. The rows add up to :func:`damm`.
        ``core``
            Up to three members, those whose leaving would lower the score most.
        ``opponent``
            The community that it shares most negative weight with, or None.

    Examples
    --------
    >>> import networkx as nx, networkx_damm as nxd
    >>> G = nx.Graph()
    >>> G.add_weighted_edges_from([("a", "b", 3), ("b", "c", 1), ("c", "d", -4)])
    >>> row = nxd.describe(G, [{"a", "b", "c"}, {"d"}])[0]
    >>> row.positive_inside, row.negative_outside, row.core, row.opponent
    (4.0, 4.0, ('b', 'a', 'c'), 1)
    """
    network = read_network(G, weight)
    nodes = list(G)
    labels = labels_of(nodes, communities)
    objective = Measure.checked("damm", 1).objective(network)
    scores = objective.community_scores(labels).tolist()
    totals, opponents = _totals(network, labels), _opponents(network, labels)
    return Table(
        Description._make(
            (
                label,
                len(members),
                *(total * network.unit for total in totals[label]),
                scores[label],
                tuple(nodes[i] for i in members[:3]),
                opponents.get(label),
            )
        )
        for label, members in ranked_members(objective, labels).items()
    )


def _totals(network: Network, labels: Ints) -> list[list[float]]:
    """Return each community's magnitudes: positive and negative inside, then the same outside."""
    sources, targets, weights = network.edges()
    outside = labels[sources] != labels[targets]
    kinds = 2 * outside + (weights < 0)
    totals = np.zeros((label_count(labels), 4))
    np.add.at(totals, (labels[sources], kinds), np.abs(weights))
    np.add.at(totals, (labels[targets], kinds), np.abs(weights) * outside)
    return totals.tolist()


def _opponents(network: Network, labels: Ints) -> dict[int, int]:
    """Map communities to those they share most negative weight with; of equals, the first."""
    sources, targets, weights = network.edges()
    hostile = (weights < 0) & (labels[sources] != labels[targets])
    ends = labels[sources[hostile]], labels[targets[hostile]]
    own, other, sums = sum_entries(
        np.concatenate(ends),
        np.concatenate(ends[::-1]),
        np.tile(weights[hostile], 2),
        label_count(labels),
    )
    # The most negative sum comes last, and so stays in the dict.
    order = sums.argsort(kind="stable")[::-1]
    return dict(zip(own[order].tolist(), other[order].tolist(), strict=True))
