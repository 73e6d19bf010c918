"""Moving single nodes: the state that the kernel works on, and the ways to run it."""

import numpy as np

from .._core.partition import renumber
from .._support.types import Floats, Ints
from .level import CALL_WORK, Job, Level

NO_LABELS = np.zeros(0, dtype=np.int64)
FEW_OFFERS = 12
# Compiled code does not see Ctrl-C, so no call may do much more work than this.
LONGEST_CALL = 50_000_000


class Sweeper:
    """A partition of a level that is being changed node by node.

    Labels are below the number of nodes; unused ones are stacked as vacant. A node's margin is
    what it would lose by its best move, lowered as its neighbours move. Sweeps skip nodes whose
    margin is safe, so that their cost follows the moves, not the graph. Margins ignore the slow
    drift of the null model's totals, so only `polish` proves a local optimum.
    """

    def __init__(self, level: Level, labels: Ints, job: Job) -> None:
        objective, size = level.objective, level.size
        self.level, self.job = level, job
        self.margins = np.full(size, -np.inf)
        self.totals = objective.null.totals(labels, size)
        self.sizes = np.bincount(labels, minlength=size)
        self.tolerance = objective.null.tolerance
        anchors = np.bincount(labels[level.anchored > 0], minlength=size)
        vacant = (self.sizes > 0).argsort(kind="stable")
        self._n_vacant = size - int(np.count_nonzero(self.sizes))
        shared, private = job.engine.shared, job.engine.private
        graph = objective.starts, objective.neighbours, objective.weights, level.anchored
        scratch = np.zeros(size), np.zeros(size, dtype=bool), np.zeros(size, dtype=np.int64)
        self.labels = private(labels.astype(np.int64))
        self._arguments = (
            tuple(map(shared, graph)),
            tuple(map(private, objective.null.masses)),
            tuple(map(shared, self.totals)),
            (
                self.labels,
                shared(self.margins),
                shared(self.sizes),
                private(anchors),
                shared(vacant),
            ),
            tuple(map(private, scratch)),
            objective.null.repulsion,
            objective.null.attraction,
        )
        job.spend(2 * CALL_WORK + size)

    def result(self) -> Ints:
        """Return the labels, with no gaps."""
        return renumber(np.asarray(self.labels))

    def settle(self, n_offers: int = FEW_OFFERS) -> float:
        """Make gaining moves until no margin promises one, and return the gain."""
        total = 0.0
        while len(restless := (self.margins < -self.tolerance).nonzero()[0]):
            gain = self._climb(restless, self._offers(n_offers), NO_LABELS)
            total += gain
            if not gain:
                break
        return total

    def polish(self) -> None:
        """Move nodes until none gains by joining any other community, or a new one."""
        null = self.level.objective.null
        sensitivity = 2 * np.abs(null.coefficients * null.masses)
        gained = True
        while gained:
            # Only a sweep of all nodes that moves none is a proof. Between such sweeps, follow
            # the long tail of tiny gains by charging the margins with the drift of the totals.
            gained, before = False, self.totals.copy()
            self.margins[:] = -np.inf
            while self.settle(self.level.size):
                drift = np.abs(self.totals - before).max(axis=1, keepdims=True)
                self.margins -= (sensitivity * drift).sum(axis=0)
                gained, before = True, self.totals.copy()

    def heat(self, temperature: float) -> None:
        """Sweep once, accepting a loss with probability exp(-loss / (temperature × strength))."""
        slacks = self.job.rng.standard_exponential(self.level.size)
        slacks *= temperature * self.level.strengths
        order = (self.margins < slacks).nonzero()[0]
        self._sweep(order, slacks[order], self._offers(FEW_OFFERS), NO_LABELS)

    def group_within(self, zones: Ints) -> None:
        """From single nodes, let each that is still alone join the best group in its zone."""
        self._climb(np.arange(self.level.size, dtype=np.int64), NO_LABELS, zones)

    def _climb(self, nodes: Ints, offers: Ints, zones: Ints) -> float:
        self.job.rng.shuffle(nodes)
        return self._sweep(nodes, np.full(len(nodes), -self.tolerance), offers, zones)

    def _offers(self, limit: int) -> Ints:
        """Return the communities with the most attracting mass, in that order."""
        used = self.sizes.nonzero()[0]
        pulls = self.totals[2][used]
        if len(used) > 50 * limit:
            strong = pulls >= np.partition(pulls, -limit)[-limit]
            used, pulls = used[strong], pulls[strong]
        return used[(-pulls).argsort(kind="stable")[:limit]]

    def _sweep(self, order: Ints, slacks: Floats, offers: Ints, zones: Ints) -> float:
        engine = self.job.engine
        keep_count = self.level.n_communities is not None and not len(zones)
        total = 0.0
        stride = 1 + LONGEST_CALL // (1000 + len(offers))
        for first in range(0, len(order), stride):
            part = slice(first, first + stride)
            gain, work, self._n_vacant = engine.sweep(
                *map(engine.shared, (order[part], slacks[part], offers, zones)),
                *self._arguments,
                self._n_vacant,
                keep_count,
            )
            total += gain
            self.job.spend(work)
        self.job.spend(CALL_WORK + self.level.size // 16)
        return total
