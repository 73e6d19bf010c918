"""The evidence for a partition: how much shorter it makes a list of each node's closest friends.

A node's closest friends, its *picks*, are at the ends of the positive edges that most exceed
chance. Knowing the communities helps to say which pairs are picked, if picks are denser inside
them than between. But the communities must be written down too. The evidence is the saving less
that cost, in nats, after the planted partition model of Zhang and Peixoto (2020).
"""

import math
from typing import NamedTuple

import numpy as np

from ..._model.matrix import Matrix, row_starts, sort_in_place
from ..._support.types import Floats, Ints
from ..kernels.picks import Picks

# Each of n nodes picks up to this many times ln n edges. With fewer, a node's near copies take
# all its picks, and look like the groups.
PICKS_PER_LOG = 3
# An edge counts for nothing with the first of these shares of its node's largest excess, and
# in full from the second. So the members of a tiny group pick only each other.
IGNORED, IN_FULL = 0.2, 0.6
# The kernel multiplies two lots, which must fit in 64 bits.
_LOTS = 2**30


class Verdict(NamedTuple):
    """A partition's evidence, and the share of the picks that lie inside its communities.

    `scale` is the logarithm of the number of communities, where small ones count for less.
    """

    evidence: float
    inside: float
    scale: float


class Evidence:
    """Judges partitions of a symmetric matrix that has no diagonal."""

    def __init__(self, matrix: Matrix) -> None:
        self._firsts, self._seconds, self._counts = _picked_pairs(matrix)
        # How much each node takes part in picks. Nodes that take no part are not judged.
        self._ends = np.bincount(self._firsts, self._counts, matrix.size)
        self._ends += np.bincount(self._seconds, self._counts, matrix.size)
        self.size = int(np.count_nonzero(self._ends))

    def judge(self, labels: Ints) -> Verdict:
        """Judge a partition. One community has an evidence of 0."""
        if not self.size:
            return Verdict(0.0, 0.0, 0.0)
        sizes = np.bincount(labels[self._ends > 0])
        together = labels[self._firsts] == labels[self._seconds]
        inside = min(1.0, float((self._counts * together).sum() / self._counts.sum()))
        shares = sizes[sizes > 0] / self.size
        scale = float(-(shares * np.log(shares)).sum())
        return Verdict(self._saving(labels, inside) - _log_ways(sizes), inside, scale)

    def _saving(self, labels: Ints, inside: float) -> float:
        """Return the nats saved in listing the picks, if a share `inside` is within communities.

        Without communities, every pair is picked with one chance, the density. With them, the
        pairs inside have one chance and those between another. A pair costs its chance's entropy.
        """
        ends, pairs = self._ends.sum(), self.size * (self.size - 1) / 2
        density, shares = ends / 2 / pairs, self._ends / ends
        # The share of the pairs that lie inside, where a node counts as often as it is in picks.
        self_pairs = (shares**2).sum()
        expected = ((np.bincount(labels, shares) ** 2).sum() - self_pairs) / (1 - self_pairs)
        expected = max(expected, inside * density)  # Or the chance inside would be above 1.
        if inside <= expected + 1e-9:
            return 0.0
        within = expected * _entropy(density * inside / expected)
        between = (1 - expected) * _entropy(density * (1 - inside) / (1 - expected))
        return float(pairs * (_entropy(density) - within - between))


def _picked_pairs(matrix: Matrix) -> tuple[Ints, Ints, Floats]:
    """Return the two nodes of each pair that either picks, and how much it counts, up to 1."""
    sources, targets, counts = _picks(matrix)
    pairs = np.minimum(sources, targets) * matrix.size + np.maximum(sources, targets)
    order = sort_in_place(pairs, matrix.size**2)
    starts = np.flatnonzero(np.diff(pairs, prepend=-1))
    firsts, seconds = np.divmod(pairs[starts], matrix.size)
    return firsts, seconds, np.maximum.reduceat(counts[order], starts)


def _picks(matrix: Matrix) -> tuple[Ints, Ints, Floats]:
    """Return who picks whom, and how much each pick counts."""
    strengths = matrix.row_sums(lambda block: np.maximum(block.weights, 0))
    most = math.ceil(PICKS_PER_LOG * math.log(np.count_nonzero(strengths) or 1))
    rooms = np.where(strengths > 0, np.minimum(matrix.degrees, most), 0)
    places = row_starts(rooms)
    # The lots are the same for every seed, so that a partition has one evidence.
    lots = np.random.default_rng(0).integers(_LOTS, size=matrix.size)
    picks = Picks(matrix, strengths, places, lots)
    for block in matrix.blocks():
        picks.choose(block.first, block.last)
    excesses = np.asarray(picks.excesses)
    filled = excesses > 0
    sources, targets = (
        np.arange(matrix.size).repeat(rooms)[filled],
        np.asarray(picks.targets)[filled],
    )
    largest = excesses[places[sources]]  # Each node's picks come largest first.
    shares = excesses[filled] / largest
    counts = np.minimum((shares - IGNORED) / (IN_FULL - IGNORED), 1)
    return sources[counts > 0], targets[counts > 0], counts[counts > 0]


def _entropy(chance: float) -> float:
    """Return the nats needed to say whether one pair is an edge."""
    return -sum(p * math.log(p) for p in (chance, 1 - chance) if 0 < p < 1)


def _log_ways(sizes: Ints) -> float:
    """Return the logarithm of the number of partitions that have communities of these sizes."""
    repeats = np.bincount(sizes[sizes > 0])
    ways = math.lgamma(sizes.sum() + 1)
    for size in repeats.nonzero()[0].tolist():
        ways -= repeats[size] * math.lgamma(size + 1) + math.lgamma(repeats[size] + 1)
    # The two extremes are made exactly 0, so that rounding never counts as evidence.
    return float(ways) if 1 < repeats.sum() < sizes.sum() else 0.0
