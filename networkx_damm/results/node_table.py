"""The part that each node plays in a partition."""

from collections.abc import Hashable
from typing import NamedTuple

import numpy as np

from .._inputs.graph_views import as_listed
from .._inputs.networks import read_network
from .._inputs.partitions import named_labels
from .._model.formulas import Measure
from .._model.matrix import Matrix, half_of
from .._model.network import Network
from .._support.types import Floats, GraphLike, Ints, Node, Partition, Resolution, Weight
from .best_moves import best_moves, weights_by_community
from .table import Table


class Role(NamedTuple):
    """A row of :func:`describe_nodes`."""

    node: Node
    community: Hashable
    strength_positive: float
    strength_negative: float
    participation_positive: float
    participation_negative: float
    within_z: float
    margin: float
    runner_up: Hashable | None


def describe_nodes(
    G: GraphLike,
    communities: Partition,
    weight: Weight = "weight",
    *,
    resolution: Resolution = 1,
    measure: str = "damm",
) -> Table:
    """Return how central each node is, how much it bridges, and how firmly it belongs.

    To see who is central in a community, sort by ``within_z``. That field and participation are
    those of [1]_, extended to signed weights as in [2]_.

    Parameters
    ----------
    G, communities, weight
        As in :func:`damm`. An arc counts for both of its ends, as in ``G.degree``.
    resolution, measure
        The score by which margins are measured, as in :func:`signed_modularity`. Pass those that
        the search had, or it may seem that many nodes are in the wrong community.

    Returns
    -------
    Table
        A row for each node, in the graph's order, with these fields:

        ``node``, ``community``
            The node, and its community's position in `communities`, or its label.
        ``strength_positive``, ``strength_negative``
            The total weight of its edges of each sign, by absolute value.
        ``participation_positive``, ``participation_negative``
            How widely its edges of that sign are spread over the communities. This is 1 minus the
            sum of the squared shares of its strength in each. It is 0 if they all go to one
            community, or if it has no such edges.
        ``within_z``
            Its positive weight to the other members of its community, in standard deviations above
            their mean. It is 0 if all members are equal.
        ``margin``, ``runner_up``
            The score that would be lost if it moved to the next best community, and which
            community that is. None means a new community of its own. A margin below 0 is
            a gain. A node that is alone must join another.

    References
    ----------
    .. [1] R. Guimerà and L. A. N. Amaral, "Functional cartography of complex metabolic
       networks", 2005.
    .. [2] M. Rubinov and O. Sporns, "Weight-conserving characterization of complex functional
       brain networks", 2011.

    Examples
    --------
    >>> import networkx as nx, networkx_damm as nxd
    >>> G = nx.Graph()
    >>> G.add_weighted_edges_from([("a", "b", 2), ("b", "c", 2), ("c", "d", 2), ("a", "d", -2)])
    >>> row = nxd.describe_nodes(G, [{"a", "b"}, {"c", "d"}])[1]
    >>> row.node, row.participation_positive, row.margin, row.runner_up
    ('b', 0.5, 0.125, 1)
    """
    chosen = Measure.checked(measure, resolution)
    network = read_network(G, weight)
    nodes = network.nodes
    labels, names = named_labels(nodes, communities)
    objective = chosen.objective(network)
    margins, targets = best_moves(objective, labels)
    positive, negative = (_both_ways(network, sign) for sign in (1, -1))
    within = positive.row_sums(lambda block: np.maximum(block.weights, 0) * block.inside(labels))
    strengths = network.strengths.sum(axis=1) if network.directed else network.strengths[:, 0]
    columns = (
        [names[label] for label in labels.tolist()],
        *([value * network.unit for value in row] for row in strengths.tolist()),
        _participation(positive, labels, 1).tolist(),
        _participation(negative, labels, -1).tolist(),
        _z_scores(within, labels).tolist(),
        margins.tolist(),
        [None if label < 0 else names[label] for label in targets.tolist()],
    )
    rows = dict(zip(nodes, map(Role, nodes, *columns), strict=True))
    return Table(rows[node] for node in as_listed(nodes))


def _both_ways(network: Network, sign: int) -> Matrix:
    """Return a symmetric matrix, in which no weight of this sign is cancelled by the other."""
    return half_of(network.matrix, sign).symmetric() if network.directed else network.matrix


def _participation(matrix: Matrix, labels: Ints, sign: int) -> Floats:
    found = np.zeros(matrix.size)
    for block in matrix.blocks():
        rows, _, sums = weights_by_community(block, np.maximum(sign * block.weights, 0), labels)
        rows, sums = rows[sums > 0], sums[sums > 0]
        shares = sums / np.bincount(rows, sums)[rows]
        np.add.at(found, block.first + rows, shares * (1 - shares))
    return found


def _z_scores(values: Floats, labels: Ints) -> Floats:
    """Standardise values of 0 or more within each community."""
    sizes = np.bincount(labels)[labels]
    means = np.bincount(labels, values)[labels] / sizes
    deviations = np.divide(values - means, means, out=np.zeros(len(values)), where=means > 0)
    spreads = np.sqrt(np.bincount(labels, deviations**2)[labels] / sizes)
    # Strengths that differ only by rounding are equal.
    return np.divide(deviations, spreads, out=np.zeros(len(values)), where=spreads > 1e-12)
