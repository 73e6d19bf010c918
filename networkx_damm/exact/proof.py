"""Branch and cut for clique partitioning, which has one 0/1 variable for each pair of nodes.

The partitions are divided into branches, each with an upper bound from a linear program. The
branch with the highest bound is tightened with more constraints or, when those no longer help,
split on one pair. The proof is complete when no bound is above the best partition known.
"""

import heapq
from dataclasses import dataclass, replace

import numpy as np

from .._model.labels import renumber
from .._support.types import Floats, Ints, Mask
from .cuts import NOISE, Star, broken_stars, broken_triangles, star_matrix
from .solver import Solver

# HiGHS's tolerance on each gain is an absolute 1e-7. Scaling the positive gains to this sum puts
# that well below ours.
SCALE = 1e6
TOLERANCE = 1e-9 * SCALE
# A branch is split when so many rounds in a row each close less than this share of its gap.
PATIENCE = 2
WORTHWHILE = 0.1
# A star binds if its left-hand side exceeds this, and is dropped after so many rounds without.
BINDING = 0.999
MOST_IDLE = 2
# A partition must be this much better to replace the best, or rounding would choose among equals.
LEAST_IMPROVEMENT = TOLERANCE / 1000


@dataclass(frozen=True)
class Branch:
    """The partitions in which the `joined` pairs are together, and all others not `free` apart."""

    joined: Mask
    free: Mask
    bound: float
    stars: list[Star]
    idle: Ints  # For each star, the number of rounds since it last held the solution back.
    stalls: int = 0

    def __lt__(self, other: "Branch") -> bool:
        """Put the highest bound at the top of a heap."""
        return self.bound > other.bound

    def decide(self, pairs: Mask, together: Mask | bool) -> "Branch":
        """Decide some of the free pairs."""
        pairs = pairs & self.free
        return replace(self, joined=self.joined | (pairs & together), free=self.free & ~pairs)

    def with_stars(self, new: set[Star], binding: Mask, drop_idle: bool) -> "Branch":
        """Add stars, count a round for those that were not `binding`, and perhaps drop them."""
        idle = np.where(binding, 0, self.idle + 1)
        kept = np.flatnonzero(idle < MOST_IDLE) if drop_idle else np.arange(len(idle))
        stars = [self.stars[row] for row in kept] + sorted(new)
        return replace(self, stars=stars, idle=np.pad(idle[kept], (0, len(new))))


class Proof:
    """The best partition known and the open branches, for a symmetric matrix of pair gains."""

    def __init__(self, gains: Floats, labels: Ints, rng: np.random.Generator) -> None:
        self._rng = rng
        self._pairs = np.triu_indices(len(gains), 1)
        self._total = float(np.maximum(gains[self._pairs], 0).sum())
        # A pair that costs more than all the others gain is apart in any optimum, whatever it
        # costs; and HiGHS takes huge costs for infinite.
        self._gains = np.maximum(gains, -2 * self._total) / (self._total or 1) * SCALE
        self._values = self._gains[self._pairs]
        self._column_of = self._square(np.arange(len(self._values))).astype(np.int64)
        self.labels, self._value = np.arange(len(gains)), 0.0
        self._keep_if_better(renumber(labels))
        free = np.ones(len(self._values), dtype=bool)
        bound = float(np.maximum(self._values, 0).sum())
        idle = np.zeros(0, dtype=np.int64)
        self._open = [Branch(joined=~free, free=free, bound=bound, stars=[], idle=idle)]

    @property
    def complete(self) -> bool:
        """Whether `labels` is proved optimal."""
        return not self._open or self._is_beaten(self._open[0])

    @property
    def shortfall(self) -> float:
        """The most by which a partition can score above `labels`, until the proof is complete."""
        return (self._open[0].bound - self._value + TOLERANCE) / SCALE * self._total

    def run(self, solver: Solver) -> None:
        """Work until the proof is complete, or the solver raises `TimeoutError`."""
        while not self.complete:
            # The branch stays open until its successors are ready, in case time runs out.
            successors = self._narrow(self._open[0], solver)
            heapq.heappop(self._open)
            for branch in successors:
                heapq.heappush(self._open, branch)

    def _narrow(self, branch: Branch, solver: Solver) -> list[Branch]:
        """Return branches that hold all of this one's partitions that beat the best known."""
        matrix = star_matrix(branch.stars, self._column_of)
        answer = solver.maximise(self._values, matrix, branch.joined, branch.free)
        if answer is None:
            return []
        solution, prices = answer
        x = self._square(solution)  # How far each two nodes are together, from 0 to 1.
        self._keep_if_better(_components((x > 0.5) & (self._gains > 0)))

        # Weak duality: any prices of 0 or more give a true bound, however inexact the solver.
        reduced = self._values - matrix.T @ prices
        best = branch.joined | (branch.free & (reduced > 0))
        bound = float(prices.sum() + reduced[best].sum())
        stalled = branch.bound - bound < WORTHWHILE * (branch.bound - self._value)
        progress = bound < branch.bound - TOLERANCE
        branch = replace(branch, bound=min(bound, branch.bound))
        # Going against a reduced gain this large leaves less than the best known value.
        branch = branch.decide(np.abs(reduced) > bound - self._value, reduced > 0)
        if self._is_beaten(branch):
            return []

        new = self._new_stars(branch, x, stalled)
        # Each program is solved from scratch, so idle stars are dropped; but only after
        # progress, which rules out going round in circles.
        branch = branch.with_stars(new, binding=matrix @ solution > BINDING, drop_idle=progress)
        branch = replace(branch, stalls=branch.stalls + 1 if stalled else 0)

        doubt = np.minimum(solution, 1 - solution)  # How far each pair is from 0 or 1.
        worth_splitting = branch.stalls >= PATIENCE and (doubt[branch.free] > NOISE).any()
        if new and not worth_splitting:
            return [branch]
        # Deciding a likely pair of two much-disputed nodes settles the most.
        return self._split(branch, priority=doubt * solution * self._dispute_at_ends(x))

    def _dispute_at_ends(self, x: Floats) -> Floats:
        """Return, for each pair, the product of the gains that `x` leaves in doubt at its nodes."""
        disputed = (np.abs(self._gains) * np.minimum(x, 1 - x)).sum(axis=1) + 1
        return np.outer(disputed, disputed)[self._pairs]

    def _new_stars(self, branch: Branch, x: Floats, stalled: bool) -> set[Star]:
        """Return stars that `x` breaks: triangles, and larger ones once those do little."""
        new = broken_triangles(x, self._gains, _together(self.labels), self._rng)
        triangles_do_little = stalled or len(new) < len(x)
        if branch.stars and triangles_do_little:
            new |= broken_stars(x)
        return new.difference(branch.stars)

    def _split(self, branch: Branch, priority: Floats) -> list[Branch]:
        """Return one branch with the free pair of highest priority together, and one apart."""
        if not branch.free.any():
            self._keep_if_better(_components(self._square(branch.joined) > 0))
            return []
        chosen = np.where(branch.free, priority, -np.inf).argmax()
        pair = np.arange(len(priority)) == chosen
        return [replace(branch, stalls=0).decide(pair, together) for together in (True, False)]

    def _is_beaten(self, branch: Branch) -> bool:
        """Tell whether no partition of a branch can score above the best known."""
        return branch.bound <= self._value + TOLERANCE

    def _keep_if_better(self, labels: Ints) -> None:
        """Make a partition the best known, if it scores higher."""
        value = float(self._values[_together(labels)[self._pairs]].sum())
        if value > self._value + LEAST_IMPROVEMENT:
            self.labels, self._value = labels, value

    def _square(self, by_pair: np.ndarray) -> Floats:
        """Spread a value for each pair over a symmetric matrix; each node is with itself."""
        matrix = np.eye(len(self._gains))
        matrix[self._pairs] = matrix.T[self._pairs] = by_pair
        return matrix


def _together(labels: Ints) -> Mask:
    """Mark the pairs of nodes that have one label."""
    return labels[:, None] == labels


def _components(linked: Mask) -> Ints:
    """Label the connected components of a graph's matrix."""
    from scipy.sparse.csgraph import connected_components

    return connected_components(linked, directed=False)[1].astype(np.int64)
