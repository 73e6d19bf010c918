"""Leiden's loop (Traag, Waltman and van Eck 2019): move, refine, aggregate."""

import numpy as np

from .._partition import label_count, renumber
from .._types import Ints
from .level import Job, Level
from .sweeps import CALL_WORK, Sweeper


def improve(sweeper: Sweeper) -> Ints:
    """Move nodes, then repeat on the graph of well-connected groups."""
    level, job = sweeper.level, sweeper.job
    sweeper.settle()
    labels = sweeper.result()
    if label_count(labels) == level.size:
        return labels
    groups = refine(level, labels, job)
    return improve(Sweeper(*contracted(level, groups, labels, job), job))[groups]


def refine(level: Level, labels: Ints, job: Job) -> Ints:
    """Split each community into groups that hold together."""
    sweeper = Sweeper(level, np.arange(level.size), job)
    sweeper.group_within(labels)
    groups = sweeper.result()
    # Communities held together by shared enemies alone have no edge to group along.
    return groups if label_count(groups) < 0.9 * level.size else labels


def contracted(level: Level, groups: Ints, labels: Ints, job: Job) -> tuple[Level, Ints]:
    """Return the level whose nodes are `groups`, and the partition `labels` as one of it."""
    coarse = level.contract(groups)
    job.work += 4 * CALL_WORK + len(level.objective.weights) // 4
    coarse_labels = np.empty(coarse.size, dtype=np.int64)
    coarse_labels[groups] = labels
    return coarse, renumber(coarse_labels)
