"""Leiden's loop (Traag, Waltman and van Eck 2019): move, refine, aggregate; cold or heated."""

from collections.abc import Callable

import numpy as np

from .._core.partition import label_count
from .._support.types import Ints
from .level import Job, Level
from .sweeps import Sweeper

# Temperatures, as shares of a node's strength. Whole groups need less heat than single nodes.
HOT, COLD, GROUP_HEAT = 0.12, 0.015, 0.6
NODE_SWEEPS, GROUP_SWEEPS = 5, 3


def improve(level: Level, labels: Ints, job: Job) -> Ints:
    """Make gaining moves, of nodes and then of ever larger groups. The score never falls."""
    return _descend(level, labels, job, Sweeper.settle, 1)


def anneal(level: Level, labels: Ints, job: Job, work: float) -> Ints:
    """Repeat Leiden's loop with losing moves allowed, cooling over about `work`; then improve.

    Heating every level lets whole groups cross a barrier that stops their members one by one.
    """
    began, work = job.work, max(work, 4 * level.entries + 50 * level.size)
    # With no new community to escape to, nodes need more heat to let go.
    hot = HOT if level.n_communities is None else 2 * HOT

    def heat(sweeper: Sweeper) -> None:
        top = sweeper.level is level
        for _ in range(NODE_SWEEPS if top else GROUP_SWEEPS):
            share = min((job.work - began) / work, 1)
            sweeper.heat(hot * (COLD / hot) ** share * (1 if top else GROUP_HEAT))

    while job.work < began + work:
        # Heat on a handful of whole communities would only undo the work below.
        labels = _descend(level, labels, job, heat, 0.5)
    return improve(level, labels, job)


def _descend(
    level: Level, labels: Ints, job: Job, move: Callable[[Sweeper], object], enough: float
) -> Ints:
    """Move nodes, then repeat on well-connected groups, until `enough` communities per node."""
    sweeper = Sweeper(level, labels, job)
    move(sweeper)
    labels = sweeper.result()
    if label_count(labels) >= enough * level.size:
        return labels
    groups = refine(level, labels, job)
    return _descend(*job.contract(level, groups, labels), job, move, enough)[groups]


def refine(level: Level, labels: Ints, job: Job) -> Ints:
    """Split each community into groups that hold together."""
    sweeper = Sweeper(level, np.arange(level.size), job)
    sweeper.group_within(labels)
    groups = sweeper.result()
    # Communities held together by shared enemies alone have no edge to group along.
    return groups if label_count(groups) < 0.9 * level.size else labels
