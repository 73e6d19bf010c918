"""The part that each node plays in a partition."""

from collections.abc import Hashable, Iterator
from typing import NamedTuple

import numpy as np

from .._inputs.graph_views import as_listed
from .._inputs.networks import read_network
from .._inputs.partitions import named_labels
from .._model.formulas import Measure
from .._model.labels import label_count, renumber
from .._model.matrix import Block, Matrix, half_of, sum_entries
from .._model.network import Network
from .._model.objective import Objective
from .._support.types import Floats, GraphLike, Ints, Node, Partition, Resolution, Weight
from .table import Table

_BATCH = 64  # communities that are weighed at once
_NEW_COMMUNITY = -1
_ROUNDING = 1e-12  # Strengths that differ by no more than this share are equal.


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
    those of [1]_. Participation is computed for the edges of each sign in turn, as the Brain
    Connectivity Toolbox's ``participation_coef_sign`` does.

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
    margins, targets = _best_moves(objective, labels)
    positive, negative = _both_ways(network, sign=1), _both_ways(network, sign=-1)
    within = positive.row_sums(
        lambda block: np.where(block.inside(labels), np.maximum(block.weights, 0), 0)
    )
    strengths = network.strengths.sum(axis=1) if network.directed else network.strengths[:, 0]
    positive_strengths, negative_strengths = strengths.tolist()
    columns = (
        [names[label] for label in labels.tolist()],
        [strength * network.unit for strength in positive_strengths],
        [strength * network.unit for strength in negative_strengths],
        _participation(positive, labels, sign=1).tolist(),
        _participation(negative, labels, sign=-1).tolist(),
        _z_scores(within, labels).tolist(),
        margins.tolist(),
        [None if label == _NEW_COMMUNITY else names[label] for label in targets.tolist()],
    )
    rows = dict(zip(nodes, map(Role, nodes, *columns), strict=True))
    return Table(rows[node] for node in as_listed(nodes))


def _both_ways(network: Network, sign: int) -> Matrix:
    """Return a symmetric matrix, in which no weight of this sign is cancelled by the other."""
    return half_of(network.matrix, sign).symmetric() if network.directed else network.matrix


def _participation(matrix: Matrix, labels: Ints, sign: int) -> Floats:
    """Return each node's participation coefficient, from its weights of one sign."""
    found = np.zeros(matrix.size)
    for block in matrix.blocks():
        rows, _, sums = _weights_by_community(block, np.maximum(sign * block.weights, 0), labels)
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
    return np.divide(deviations, spreads, out=np.zeros(len(values)), where=spreads > _ROUNDING)


def _weights_by_community(block: Block, weights: Floats, labels: Ints) -> tuple[Ints, Ints, Floats]:
    """Add up a block's `weights` by row, counted from its first, and by the column's label."""
    columns = labels[block.targets]
    size = max(block.last - block.first, label_count(columns))
    return sum_entries(block.sources - block.first, columns, weights, size)


def _best_moves(objective: Objective, labels: Ints) -> tuple[Floats, Ints]:
    """Return what each node's best move out of its community loses, and the label it goes to.

    A node that is alone has to join another community, if there is one.
    """
    used, compact = np.unique(labels), renumber(labels)
    _, totals = objective.null.totals(compact, len(used))
    positive_totals, _, negative_totals, _ = totals
    # Communities of like totals share a batch, which can then often be ruled out as a whole.
    order = np.lexsort((positive_totals, -negative_totals))
    ranks, totals = order.argsort()[compact], totals[:, order]
    must_join = (np.bincount(ranks)[ranks] == 1) & (len(used) > 1)
    best, targets = np.where(must_join, -np.inf, 0), np.full(len(labels), _NEW_COMMUNITY)
    for block in objective.matrix.blocks():
        for nodes, first, gains in _gains_of_joining(objective, block, ranks, totals, best):
            highest = gains.max(axis=1)
            better = highest > best[nodes]
            best[nodes[better]] = highest[better]
            chosen_ranks = first + gains.argmax(axis=1)[better]
            targets[nodes[better]] = used[order[chosen_ranks]]
    return objective.attachments(labels) - 2 * best, targets


def _gains_of_joining(
    objective: Objective, block: Block, labels: Ints, totals: Floats, best: Floats
) -> Iterator[tuple[Ints, int, Floats]]:
    """Yield nodes, the first label of a batch, and half of what each adds to each community.

    Shared enemies attract, so the best community may hold none of a node's neighbours. A node is
    left out only if it has none in the batch, and the null model cannot beat its `best` so far.
    """
    rows, communities, weights = _weights_by_community(block, block.weights, labels)
    by_label = communities.argsort()
    firsts = np.arange(0, totals.shape[1] + _BATCH, _BATCH)
    batches = np.split(by_label, communities[by_label].searchsorted(firsts[1:-1]))
    span = slice(block.first, block.last)
    factors = (objective.null.coefficients * objective.null.masses[:, span]).T
    rising, falling = np.maximum(factors, 0), np.minimum(factors, 0)
    for first, links in zip(firsts[:-1].tolist(), batches, strict=True):
        batch = totals[:, first : first + _BATCH]
        upper_bounds = rising @ batch.max(axis=1) + falling @ batch.min(axis=1)
        may_gain = upper_bounds > best[span]
        may_gain[rows[links]] = True
        chosen = np.flatnonzero(may_gain)
        gains = factors[chosen] @ batch
        places = chosen.searchsorted(rows[links]), communities[links] - first
        gains[places] += objective.scale * weights[links]
        is_own_community = labels[span][chosen, None] == first + np.arange(batch.shape[1])
        gains[is_own_community] = -np.inf
        yield block.first + chosen, first, gains
