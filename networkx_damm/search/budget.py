"""How much work a search may do: no more than linear in the graph, and less as runs agree.

Work is counted in visits to an entry of the matrix, and an undirected edge is two entries. A
million take a few milliseconds when compiled. The numbers here were set by measuring score against
work on real and planted networks, and the comments give the reasons for their shapes.
"""

import math
from typing import NamedTuple

# Nodes weigh far more than entries, because it is the sparse graphs that have many local optima.
WORK_PER_NODE, WORK_PER_ENTRY = 750, 22
# More entries than this add no work, because on large graphs that added nothing to the score.
MOST_ENTRIES = 1_000_000

# The denser a graph with no clear groups, the less a node's best communities differ, and the more
# sweeps a cooling needs to choose among them: this many for each neighbour of the mean node.
SWEEPS_PER_DEGREE, SWEEPS_PER_DEGREE_IF_DENSE = 1.2, 2.5
# Limits on those sweeps, which keep the work linear in the entries and at last in the nodes.
MOST_SWEEPS, MOST_WORK_PER_NODE = 400, 400_000

# Nobody waits for a few hundredths of a second, so any graph may have this much work. A complete
# graph is harder than a sparse one of its size, and gets the second amount too.
SMALL_WORK, SMALL_WORK_IF_COMPLETE = 9_000_000, 7_000_000
# A tiny graph has too few partitions to need it all.
SMALL_WORK_PER_NODE = 200_000
# It is halved at this many entries and soon gone, as it would buy a larger graph less than a run.
SMALL_ENTRIES = 50_000
# A small graph keeps this share however close its runs end, since close is not yet optimal.
SMALL_SHARE_KEPT = 0.15

# Under size limits each run must be forced into them, and no sweep can skip a node.
EFFORT_UNDER_SIZE_LIMITS = 3

# A cooling needs a few sweeps to be more than a cold pass.
SHORTEST_PER_ENTRY, SHORTEST_PER_NODE = 2, 200
# A small sparse graph's coolings stay this short, so that it has several to recombine.
LONGEST_PER_NODE, LONGEST_IF_SMALL = 3_000, 1_000_000
# A cooling leaves room for the steps that follow it: it takes at most the first share of a large
# sparse graph's work, and the second share of whatever work is left.
COOLING_SHARE, COOLING_SHARE_OF_REST = 0.85, 0.9

# Partitions this far apart have nothing in common that would show either to be the best.
FAR = 0.4
# The least share of the doubt that one run can leave, since it may agree by chance.
LEAST_DOUBT_LEFT = 0.35
# The search ends when this many independent runs have equalled the best score. Of 1,900 searches
# of small graphs, stopping at three lost score in 23, at four in 5, and at five in 2.
CONFIRMATIONS = 5
# A fixed number of communities blocks many moves, so runs more often agree on a second best.
CONFIRMATIONS_IF_COUNT_KEPT = 10


class Shape(NamedTuple):
    """What the budget knows of a graph. The flags are those of its `Job` and `Limits`."""

    nodes: int
    entries: int
    dense: bool = False
    limited: bool = False
    keeps_count: bool = False


class Outcome(NamedTuple):
    """How an independent run compares with the best partition before it.

    `distance` is from 0, for the same partition, to 1. The run `wins` or `ties` by its score, and
    `improves` the best if the two recombine into a better partition.
    """

    distance: float
    wins: bool = False
    ties: bool = False
    improves: bool = False


class Budget:
    """The work that a search may spend on rivals to its first partition.

    It is the larger of two allowances: one that grows with the graph, and one for small graphs.
    Both shrink with the `doubt` that the best partition is the best there is. The search
    keeps `spent` up to date.
    """

    def __init__(self, shape: Shape, effort: float) -> None:
        if shape.limited:
            effort *= EFFORT_UNDER_SIZE_LIMITS
        self._growing = effort * max(_sparse_work(shape), _dense_work(shape))
        # Whoever lowers the effort makes many searches, and does wait for those hundredths.
        self._small = effort * math.sqrt(min(effort, 1)) * _small_work(shape)
        self.shortest_cooling = SHORTEST_PER_ENTRY * shape.entries + SHORTEST_PER_NODE * shape.nodes
        # More effort goes in equal parts to longer coolings and to more of them.
        self.longest_cooling = math.sqrt(max(effort, 1)) * _longest_cooling(shape)
        confirmations = CONFIRMATIONS_IF_COUNT_KEPT if shape.keeps_count else CONFIRMATIONS
        self._confirmations_needed = max(effort, 1) * confirmations
        self._doubt, self._confirmations, self.spent = 1.0, 0, 0

    @property
    def total(self) -> float:
        """All the work allowed, as things stand."""
        if self._confirmations >= self._confirmations_needed:
            return 0.0
        # Runs on a small graph are cheap, so it takes twice as many to halve its allowance.
        small_share = max(math.sqrt(self._doubt), SMALL_SHARE_KEPT)
        return max(self._growing * self._doubt, self._small * small_share)

    @property
    def left(self) -> float:
        """The work still allowed, which is negative if more has been spent."""
        return self.total - self.spent

    @property
    def next_cooling(self) -> float:
        """The length of the slowest cooling that is worth its work now."""
        return min(self.longest_cooling, COOLING_SHARE_OF_REST * self.left)

    def note(self, outcome: Outcome) -> None:
        """Lower the doubt after a run that ends near the best, and raise it after one that wins."""
        apart = min(1, outcome.distance / FAR)
        if outcome.wins:
            self._doubt = max(self._doubt, apart)
        self._doubt *= max(LEAST_DOUBT_LEFT, apart)
        if outcome.improves:
            self._confirmations = 0
        elif outcome.ties:
            self._confirmations += 1


def _sparse_work(shape: Shape) -> float:
    """Return the work for about one cooling of a sparse graph."""
    return WORK_PER_NODE * shape.nodes + WORK_PER_ENTRY * min(shape.entries, MOST_ENTRIES)


def _dense_work(shape: Shape) -> float:
    """Return the work for one cooling of a dense graph with no clear groups."""
    per_degree = SWEEPS_PER_DEGREE_IF_DENSE if shape.dense else SWEEPS_PER_DEGREE
    sweeps = min(per_degree * shape.entries / shape.nodes, MOST_SWEEPS)
    return min(sweeps * shape.entries, MOST_WORK_PER_NODE * shape.nodes)


def _small_work(shape: Shape) -> float:
    """Return the work for the many runs that a small graph can afford."""
    density = shape.entries / shape.nodes**2
    work = min(SMALL_WORK + SMALL_WORK_IF_COMPLETE * density, SMALL_WORK_PER_NODE * shape.nodes)
    return work / (1 + (shape.entries / SMALL_ENTRIES) ** 2)


def _longest_cooling(shape: Shape) -> float:
    """Return the most work for any one cooling, at an effort of 1."""
    if_small = min(LONGEST_PER_NODE * shape.nodes, LONGEST_IF_SMALL)
    return max(if_small, COOLING_SHARE * _sparse_work(shape), _dense_work(shape))
