"""What the parts of the search hand each other."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .._core.objective import Objective
from .._core.partition import renumber
from .._support.progress import Report, silent
from .._support.types import Floats, Ints
from .aggregation import contract
from .engine import Engine

# Work is counted in visits to an edge. This is the cost of the calls into NumPy around a sweep.
CALL_WORK = 100


@dataclass(frozen=True)
class Level:
    """A graph to partition, whose nodes may stand for groups, and the constraints on it.

    `anchored` is 1 for nodes of which no two may share a community, and 0 for the rest.
    `n_communities` is the exact number of communities, or None if that is free.
    """

    objective: Objective
    anchored: Ints
    n_communities: int | None

    @property
    def size(self) -> int:
        """The number of nodes."""
        return self.objective.size

    @property
    def entries(self) -> int:
        """Twice the number of edges."""
        return len(self.objective.weights)

    @cached_property
    def strengths(self) -> Floats:
        """The scale of each node's gains, between the sum and the 2-norm of its weights.

        With one temperature for all, hubs would freeze long before leaves.
        """
        objective = self.objective
        total = objective.matrix.row_sums(lambda block: np.abs(block.weights))
        squares = objective.matrix.row_sums(lambda block: np.square(block.weights))
        return objective.scale * total**0.75 * np.sqrt(squares) ** 0.25


@dataclass
class Job:
    """One search's random stream and engine, and the work that it may do and has done.

    Work is counted, never timed, so that results do not depend on the machine or the engine.
    """

    rng: np.random.Generator
    engine: Engine
    budget: float
    report: Report = silent
    work: int = 0

    def spend(self, work: int) -> None:
        """Count work done."""
        self.work += work
        self.report(min(self.work / self.budget, 0.99))

    def contract(self, level: Level, groups: Ints, labels: Ints) -> tuple[Level, Ints]:
        """Return the level whose nodes are `groups`, and the partition `labels` as one of it."""
        objective = contract(level.objective, groups, self.engine)
        anchored = np.bincount(groups[level.anchored > 0], minlength=objective.size)
        coarse_labels = np.empty(objective.size, dtype=np.int64)
        coarse_labels[groups] = labels
        self.spend(4 * CALL_WORK + level.entries // 2)
        return Level(objective, anchored, level.n_communities), renumber(coarse_labels)
