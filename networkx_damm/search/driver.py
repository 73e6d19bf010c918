"""The outline of the search: anneal, shake, and recombine what is found with the best so far."""

import numpy as np

from .._core.partition import common_groups
from .._support.types import Ints
from .leiden import anneal, improve
from .level import Job, Level
from .shakes import conform, release, scramble, shake
from .sweeps import Sweeper

# Up to this much work a search is brief: too short to cool slowly, too cheap to cut short.
BRIEF = 1_000_000
# Above this mean degree two quick runs often agree on the best partition there is.
DENSE = 64
# The share of the work that goes to one slow cooling, and the most that it gets per node.
COOLING_SHARE, LONGEST_COOLING = 0.65, 12_000
# After the first cooling, the shares of rivals that are made by cooling a random partition and
# by reheating the best. The rest come from shakes.
RESTARTS, REHEATS = 0.15, 0.25


def budget(size: int, entries: int, effort: float) -> float:
    """Return the work that a search may do: linear in the graph, with a floor for small ones.

    Nodes weigh far more than edges, because sparse graphs have far more local optima.
    """
    floor = min(6_000 * size, 4_000_000)
    return effort * max(floor, 850 * size, 36 * entries)


def search(level: Level, start: Ints | None, job: Job, effort: float) -> Ints:
    """Return the best partition found, which scores no lower than `start`."""
    cooling = min(COOLING_SHARE * job.budget, LONGEST_COOLING * level.size)
    if job.budget <= BRIEF:
        cooling = 0
    dense = level.entries > DENSE * level.size
    first = conform(level, np.arange(level.size) if start is None else start, job)
    best = Best(level, improve(level, first, job), job)
    agreed = best.challenge(anneal(level, scramble(level, job), job, 0 if dense else cooling))
    if level.n_communities is not None:
        best.challenge(improve(level, release(level, best.labels, job), job))

    # Once independent runs agree, more work rarely pays.
    while job.work < (min(job.budget, effort * BRIEF) if agreed else job.budget):
        draw = job.rng.random()
        work = cooling if job.work + cooling < job.budget else 0
        if draw < RESTARTS:
            agreed |= best.challenge(anneal(level, scramble(level, job), job, work))
        elif draw < RESTARTS + REHEATS:
            best.challenge(anneal(level, best.labels, job, work))
        else:
            best.challenge(improve(level, shake(level, best.labels, job), job))

    sweeper = Sweeper(level, best.labels, job)
    sweeper.polish()
    return sweeper.result()


class Best:
    """The best partition so far."""

    def __init__(self, level: Level, labels: Ints, job: Job) -> None:
        self.level, self.job = level, job
        self.labels, self.score = labels, level.objective.score(labels)

    def challenge(self, rival: Ints) -> bool:
        """Take the best of both partitions, and return whether they scored the same.

        The groups that both keep together make a small graph, on which the better one is
        improved with the other's pieces.
        """
        objective = self.level.objective
        lead = objective.score(rival) - self.score
        if abs(lead) <= objective.null.tolerance:
            return True
        groups = common_groups(self.labels, rival)
        coarse, labels = self.job.contract(self.level, groups, rival if lead > 0 else self.labels)
        labels = improve(coarse, labels, self.job)
        self.labels, self.score = labels[groups], coarse.objective.score(labels)
        return False
