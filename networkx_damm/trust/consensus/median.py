"""One partition that best agrees with many: their median, by communal overlap."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import reduce

import numpy as np

from ..._inputs.networks import Input
from ..._inputs.partitions import read_partitions
from ..._model.labels import common_groups, communities_of, label_count, renumber
from ..._model.objective import Objective
from ..._support.seeds import Streams
from ..._support.types import (
    Communities,
    Floats,
    GraphLike,
    Ints,
    Partition,
    Resolution,
    Seed,
    Weight,
)
from ..._support.warnings import quietly
from ...search import Request, with_resolution
from .agreement import Contingency
from .score_floor import Floor, labels_of_nodes

# The search starts afresh until it has done so this often, or has read this many counts.
MOST_STARTS, MOST_WORK = 60, 1_000_000
# At most this many starts are from the given partitions, so that most are left for shaking.
MOST_GIVEN_STARTS = MOST_STARTS // 6


def consensus_communities(
    G: GraphLike,
    partitions: Iterable[Partition],
    *,
    seed: Seed = None,
    weight: Weight = "weight",
    resolution: Resolution = 1,
    measure: str = "damm",
) -> Communities:
    """Find the one partition that best agrees with many.

    The search maximises the mean :func:`communal_overlap` with `partitions`, and by that mean the
    result is at least as good as each of them. A partition that more than half of them give is
    the result. Nodes that are always alone stay alone, and do not affect the others.

    Agreement alone could put enemies together. So the result's score is never more than 1% below
    that of the worst of `partitions`.

    Parameters
    ----------
    G : graph or matrix
        Gives the nodes and their order. Its edges serve only to check that score.
    partitions : iterable of partitions
        One or more partitions of the nodes of `G`, from any source.
    seed : int, random generator or None
        As in NetworkX.
    weight, resolution, measure
        That score, as in :func:`damm_communities`. Pass those of the search that made `partitions`.

    Returns
    -------
    list of sets
        The communities, largest first.

    Examples
    --------
    >>> import networkx as nx, networkx_damm as nxd
    >>> partitions = [[{0, 1, 2}, {3, 4, 5}], [{0, 1}, {2, 3, 4, 5}], [{0, 1, 2}, {3, 4}, {5}]]
    >>> nxd.consensus_communities(nx.path_graph(6), partitions, seed=1)
    [{0, 1, 2}, {3, 4, 5}]
    """
    request, streams = Request.checked(measure, resolution, 1, None), Streams.of(seed)
    G = Input.of(G)
    nodes, rng = G.nodes, streams.numbered(0)
    if weight != "weight":  # A weight that the caller names is checked, even if it is not needed.
        G.network(weight)
    given = read_partitions(nodes, partitions, "the graph")
    groups, given = _inseparable(given)
    if not given.size:
        return [{node} for node in nodes]
    group_sizes = np.bincount(groups + 1)[1:].astype(np.float64)  # Without the group -1.
    tally = Contingency.of(given, group_sizes)
    ranked = _ranked_by_overlap(tally, given)
    closest = given[ranked[0]]
    labels = _search(tally, given, ranked[:MOST_GIVEN_STARTS], rng)
    # A given partition scores enough. If a new one does not, climb again from the closest given
    # one, with only the moves that keep the score.
    if not np.array_equal(labels, closest):
        objective = _objective(G, weight, request, streams)
        floor = Floor.under(objective, given, groups) if objective else None
        if floor and not floor.allows(labels):
            labels = _Climber().climb(tally, closest, floor)[0]
    return communities_of(nodes, labels_of_nodes(labels, groups))


def _objective(G: Input, weight: Weight, request: Request, streams: Streams) -> Objective | None:
    """Return the score to keep, or None if the weights are no numbers and `G` gives only nodes."""
    with quietly():  # The search that made the partitions has given any warning.
        try:
            network = G.network(weight)
        except ValueError:
            return None
        return with_resolution(request, [network], streams).measure.objective(network)


def _inseparable(partitions: Ints) -> tuple[Ints, Ints]:
    """Return the groups of nodes that no partition separates, and the partitions of the groups.

    A node that is always alone gets the group -1.
    """
    joined = reduce(np.logical_or, (np.bincount(labels)[labels] > 1 for labels in partitions))
    groups = np.full(len(joined), -1)
    groups[joined] = _in_order(reduce(common_groups, partitions)[joined])
    used, members = np.unique(groups, return_index=True)
    return groups, np.array([_in_order(labels[members[used >= 0]]) for labels in partitions])


def _in_order(labels: Ints) -> Ints:
    """Number communities by their first members, so that equal partitions get equal labels."""
    _, firsts, index = np.unique(labels, return_index=True, return_inverse=True)
    return renumber(firsts[index])


def _ranked_by_overlap(tally: Contingency, partitions: Ints) -> list[int]:
    """Return the places of the distinct partitions: first the one that best agrees with all."""
    distinct = {labels.tobytes(): index for index, labels in enumerate(partitions)}.values()
    return sorted(distinct, key=lambda index: -tally.contract(partitions[index]).overlap)


def _search(
    tally: Contingency, partitions: Ints, ranked: list[int], rng: np.random.Generator
) -> Ints:
    """Improve the `ranked` partitions, and then the best partition so far, shaken."""
    best, climber = partitions[ranked[0]], _Climber()
    record = tally.contract(best).overlap
    # A partition's perfect overlap with itself holds it in place, so it is first fit to the rest.
    freed = climber.climb(tally.without(ranked[0]), best)[0]
    starts = [freed, *(partitions[index] for index in ranked)]
    for attempt in range(MOST_STARTS):
        start = starts[attempt] if attempt < len(starts) else _shake(best, rng)
        labels, whole = climber.climb(tally, start)
        if whole.overlap > record + whole.tolerance:
            best, record = labels, whole.overlap
        if climber.work > MOST_WORK:
            break
    return best


def _shake(labels: Ints, rng: np.random.Generator) -> Ints:
    """Scatter a random share of the groups over the communities and a new one."""
    scattered = rng.integers(label_count(labels) + 1, size=len(labels))
    return renumber(np.where(rng.random(len(labels)) < rng.uniform(0.2, 1), scattered, labels))


@dataclass
class _Climber:
    """A local search, with the number of counts that it has read."""

    work: int = 0

    def climb(
        self, tally: Contingency, labels: Ints, floor: Floor | None = None
    ) -> tuple[Ints, Contingency]:
        """Move groups and merge communities until neither gains. Also tally the communities."""
        while True:
            labels, whole = self._move_groups(tally, labels, floor)
            apart = np.arange(len(whole.sizes))
            merged, _ = self._move_groups(whole, apart, floor.contract(labels) if floor else None)
            if label_count(merged) == len(merged):
                return labels, whole
            labels = merged[labels]

    def _move_groups(
        self, tally: Contingency, labels: Ints, floor: Floor | None
    ) -> tuple[Ints, Contingency]:
        """Take steps until none gains. Return the labels, and `tally` contracted by them."""
        whole = tally.contract(labels)
        while True:
            self.work += len(tally.counts)
            better = _step(tally, whole, labels, floor)
            if better is None:
                return labels, whole
            labels, whole = better


def _step(
    tally: Contingency, whole: Contingency, labels: Ints, floor: Floor | None
) -> tuple[Ints, Contingency] | None:
    """Make many gaining moves at once. While together they fail, try the better half of them.

    That is the half that harms the score least if they fall below `floor`, and otherwise the half
    that gains most. `whole` is `tally` contracted by `labels`. Return the new labels and their
    `whole`, or None if no moves are left.
    """
    groups, targets = _compatible(tally.sizes, labels, *tally.best_moves(whole, labels))
    while len(groups):
        moved = _after(labels, groups, targets)
        kept = np.arange(len(groups) // 2)  # The moves are in order of gain.
        if floor and not floor.allows(moved):
            least_harm_first = floor.harm(labels, moved)[groups].argsort(kind="stable")
            kept = np.sort(least_harm_first[: len(kept)])
        elif (after := tally.contract(moved)).overlap > whole.overlap + whole.tolerance / 2:
            return moved, after
        groups, targets = groups[kept], targets[kept]
    return None


def _compatible(sizes: Floats, labels: Ints, groups: Ints, targets: Ints) -> tuple[Ints, Ints]:
    """Drop each move to a community of which a better move takes away a quarter or more.

    The moves take `groups` to `targets`, and the best comes first.
    """
    totals, ranks = np.bincount(labels, sizes), np.arange(len(groups))
    large = ranks[4 * sizes[groups] >= totals[labels[groups]]]
    # For each community, and a new one, the rank of the best move that takes a large part away.
    first_large_exit = np.full(len(totals) + 1, len(groups))
    np.minimum.at(first_large_exit, labels[groups[large]], large)
    kept = ranks < first_large_exit[targets]
    return groups[kept], targets[kept]


def _after(labels: Ints, groups: Ints, targets: Ints) -> Ints:
    """Make the moves. Each group that asks for a new community gets its own."""
    new, moved = label_count(labels), labels.copy()
    moved[groups] = np.where(targets == new, new + np.arange(len(groups)), targets)
    return renumber(moved)
