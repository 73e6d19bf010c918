"""Leiden's loop (Traag, Waltman and van Eck 2019): move, refine, aggregate; cold or heated."""

import numpy as np

from .._partition import label_count
from .._types import Ints
from .level import Job, Level
from .sweeps import Sweeper

# Temperatures, as shares of a node's strength.
HOT, COLD = 0.12, 0.015
SWEEPS_PER_LEVEL = 3


def improve(level: Level, labels: Ints, job: Job, temperature: float = 0) -> Ints:
    """Move nodes, then repeat on the graph of well-connected groups.

    At temperature 0 only gaining moves are made, so the score never falls.
    """
    sweeper = Sweeper(level, labels, job)
    if temperature:
        sweeper.heat(temperature, SWEEPS_PER_LEVEL)
    else:
        sweeper.settle()
    labels = sweeper.result()
    if label_count(labels) * (2 if temperature else 1) >= level.size:
        return labels
    groups = refine(level, labels, job)
    return improve(*job.contract(level, groups, labels), job, temperature)[groups]


def refine(level: Level, labels: Ints, job: Job) -> Ints:
    """Split each community into groups that hold together."""
    sweeper = Sweeper(level, np.arange(level.size), job)
    sweeper.group_within(labels)
    groups = sweeper.result()
    # Communities held together by shared enemies alone have no edge to group along.
    return groups if label_count(groups) < 0.9 * level.size else labels


def anneal(level: Level, labels: Ints, job: Job, work: float) -> Ints:
    """Repeat Leiden's loop while cooling, for about `work` and at least once, then run it cold.

    Heating every level lets whole groups cross a barrier that stops their members one by one.
    """
    began = job.work
    share = 0.0
    while share < 1:
        labels = improve(level, labels, job, HOT * (COLD / HOT) ** share)
        share = (job.work - began) / work if work else 1
    return improve(level, labels, job)
