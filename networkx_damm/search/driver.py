"""The outline of the search: anneal, shake, and recombine what is found with the best so far."""

from functools import cached_property

import numpy as np

from .._core.partition import label_count
from .._support.progress import Report
from .._support.types import Ints
from ..measures import jaccard_by_node
from .budget import Budget
from .job import Job
from .repair import conform, conform_count, squeeze
from .shakes import release, scramble, shake

# Temperatures at the two ends of a cooling, as shares of what a node's best move typically loses.
HOT, COLD = 0.45, 0.05
# The heat of a reheating, which should keep much of the best, and of a quench, as shares of those.
REHEAT, QUENCH = 0.6, 0.3
# After the longest cooling, the shares of rivals that are made by cooling a random partition
# and by reheating the best. The rest come from shakes.
RESTARTS, REHEATS = 0.3, 0.3


def search(job: Job, start: Ints | None, effort: float, report: Report) -> Ints:
    """Return the best partition found, which scores no lower than a `start` that is allowed."""
    budget = Budget(job.size, job.level.entries, effort)
    job.show_progress(report, budget.total)
    contest = Contest(job, budget, _first_run(job, start))
    if job.work < budget.total:
        contest.explore()
        contest.exploit()
    return _finish(job, contest.best)


def _first_run(job: Job, start: Ints | None) -> Ints:
    if start is not None:
        return job.improve(conform(job, start))
    labels = _settle(job, conform_count(job, np.arange(job.size)))
    return labels if job.limits.n_communities is None else _settle(job, release(job, labels))


def _settle(job: Job, labels: Ints) -> Ints:
    """Return a good partition near `labels`, which may break the size limits, that does not."""
    return job.improve(squeeze(job, labels) if job.limited else labels)


def _finish(job: Job, labels: Ints) -> Ints:
    """Leave no gaining move and, where nothing attracts, no community in pieces."""
    labels = job.polish(labels)
    if not (job.level.attracts or job.limits.n_communities or job.limits.least > 1):
        while label_count(pieces := job.connected_pieces(labels)) > label_count(labels):
            labels = job.polish(pieces)
    return labels


class Contest:
    """The best partition so far, and the ways to make rivals to it."""

    def __init__(self, job: Job, budget: Budget, first: Ints) -> None:
        self.job, self.budget, self.best, self.began = job, budget, first, job.work

    @property
    def left(self) -> float:
        """The work still allowed."""
        return self.budget.total - (self.job.work - self.began)

    def explore(self) -> None:
        """Cool random partitions, ever more slowly for as long as they end far apart."""
        length, runs = float(self.budget.shortest_cooling), 0
        while length < min(self.left / 6, self.budget.longest_cooling):
            # Hot runs can all fall into one wrong valley, which a quench does not see.
            distance = self.restart(length, QUENCH if runs == 1 else 1)
            runs += 1
            if runs > 1 and distance > 0.1:
                length *= 5
        if self.left > 0:
            self.restart(self._next_length())

    def exploit(self) -> None:
        """Spend what is left on rivals of every kind."""
        # Runs that agree may still all miss a change that takes whole communities.
        for _ in range(3 if self.budget.doubt < 0.5 else 0):
            self.challenge(shake(self.job, self.best))
        while self.left > 0:
            draw, length = self.job.rng.random(), self._next_length()
            if draw < RESTARTS and 3 * length > self.budget.longest_cooling:
                self.restart(length)
            elif draw < RESTARTS + REHEATS:
                self.challenge(self._anneal(self.best, length / 2, REHEAT, 1))
            else:
                self.challenge(shake(self.job, self.best))

    def restart(self, length: float, heat: float = 1) -> float:
        """Make an independent run, and return how far from the best it ended."""
        rival = _settle(self.job, self._anneal(scramble(self.job), length, heat, heat))
        distance = 1 - float(jaccard_by_node(self.best, rival).mean())
        self.best, lead = self.job.recombine(self.best, rival)
        if abs(lead) <= self.job.tolerance:
            distance = 0
        self.budget.note(distance)
        return distance

    def challenge(self, labels: Ints) -> None:
        """Improve a changed copy of the best, and take the best of both."""
        self.best, _ = self.job.recombine(self.best, _settle(self.job, labels))

    def _next_length(self) -> float:
        return min(self.budget.longest_cooling, 0.9 * self.left)

    def _anneal(self, labels: Ints, length: float, start: float, end: float) -> Ints:
        # Size limits are soft meanwhile, at about the price of a typical move.
        price = self.firmness * self.job.strengths.mean() * self.job.rng.uniform(0.2, 1)
        with self.job.relaxed(price=price):
            hot, cold = start * HOT * self.firmness, end * COLD * self.firmness
            return self.job.anneal(labels, hot, cold, length)

    @cached_property
    def firmness(self) -> float:
        """What a node's best move typically loses, as a share of its strength.

        That is far less in a dense graph of noise than among clear groups, and heat must follow.
        """
        strengths = self.job.strengths
        losses = np.fmin(np.abs(self.job.margins(self.best)), 4 * strengths)
        return float(losses.sum() / (strengths.sum() or 1)) or 0.1
