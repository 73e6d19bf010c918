"""The best partition so far, and the ways to make rivals to it."""

from functools import cached_property

import numpy as np

from .._model.labels import same_partition
from .._support.types import Ints
from ..measures import jaccard_by_node
from .budget import Budget, Outcome
from .job import Job
from .repair import conform_count, improve_within_limits, random_partition

# Temperatures at the two ends of a cooling, as shares of what a node's best move typically loses.
HOT, COLD = 0.6, 0.03
# The work that goes to kicks, as a share of a cooling's.
KICK_SHARE = 0.12
# The earlier independent runs whose pieces go into each recombination.
RECENT_RUNS = 3
# A node that has no move at all counts as losing this many times the scale of its gains.
MOST_LOSS = 4
# The typical loss where every move ties, so that there is still some heat.
LOSS_IF_ALL_TIE = 0.1
# While cooling, size limits are soft, at a price drawn between these shares of a typical loss.
PRICE_SHARES = (0.2, 1)


class Contest:
    """Each rival is made with about `length` of work, and then recombined with the `best`."""

    def __init__(self, job: Job, first: Ints, budget: Budget) -> None:
        self.job, self.best, self._budget, self._began = job, first, budget, job.work
        self._recent: list[Ints] = []

    def restart(self, length: float) -> float:
        """Cool a random partition, and return how far from the best it ends, from 0 to 1."""
        rival, before = self._cool(random_partition(self.job), length), self.best
        if same_partition(before, rival):
            outcome = Outcome(distance=0, ties=True)
        else:
            lead, tolerance = self._recombine(rival, length), self.job.tolerance
            outcome = Outcome(
                distance=1 - float(jaccard_by_node(before, rival).mean()),
                wins=lead > tolerance,
                ties=abs(lead) <= tolerance,
                improves=self.best is not before,
            )
        self._recent = [rival, *(self._recent or [before])][:RECENT_RUNS]
        self._account(outcome)
        return outcome.distance

    def reheat(self, length: float) -> None:
        """Warm the best partition, and cool it again."""
        before = self.best
        self._recombine(self._cool(before, length), length)
        # This is no independent run, so its agreement says nothing.
        self._account(Outcome(distance=1, improves=self.best is not before))

    def _account(self, outcome: Outcome) -> None:
        """Tell the budget the work done so far, and how the last rival fared."""
        self._budget.spent = self.job.work - self._began
        self._budget.note(outcome)

    def _cool(self, labels: Ints, length: float) -> Ints:
        """Return a rival, made by annealing `labels` and then improving them within the limits."""
        job, loss = self.job, self._typical_loss
        price = loss * job.gain_scales.mean() * job.rng.uniform(*PRICE_SHARES) if job.limited else 0
        free_count = self._count_holds_nodes_alone() and job.rng.random() < 0.5
        with job.relaxed(price=price, keep_count=not free_count):
            labels = job.anneal(labels, HOT * loss, COLD * loss, length)
        if free_count:
            labels = conform_count(job, labels)
        # On dense graphs single moves cost far less than Leiden's loop, and often reach the best.
        if job.dense and same_partition(labels := job.polish(labels), self.best):
            return labels
        return improve_within_limits(job, labels, KICK_SHARE * length)

    def _count_holds_nodes_alone(self) -> bool:
        """Tell whether the best partition has a lone node, which cannot move if the count is kept.

        Another may do better in its place, so half of the coolings then let the count go free.
        """
        return self.job.limits.keeps_count and bool(np.bincount(self.best).min() == 1)

    def _recombine(self, rival: Ints, length: float) -> float:
        """Improve the best partition with a rival, and return by how much the rival led it."""
        parents = [self.best, rival, *self._recent]
        self.best, lead = self.job.recombine(parents, KICK_SHARE * length)
        return lead

    @cached_property
    def _typical_loss(self) -> float:
        """What a node's best move typically loses, as a share of the scale of its gains.

        That is far less in a dense graph of noise than among clear groups, and heat must follow.
        """
        scales = self.job.gain_scales
        losses = np.fmin(np.abs(self.job.margins(self.best)), MOST_LOSS * scales)
        return float(losses.sum() / (scales.sum() or 1)) or LOSS_IF_ALL_TIE
