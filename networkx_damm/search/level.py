"""What the parts of the search hand each other."""

from dataclasses import dataclass

import numpy as np

from .._objective import Objective
from .._types import Ints
from .engine import Engine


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

    def contract(self, groups: Ints) -> "Level":
        """Make each group one node."""
        objective = self.objective.contract(groups)
        anchored = np.bincount(groups[self.anchored > 0], minlength=objective.size)
        return Level(objective, anchored, self.n_communities)


@dataclass
class Job:
    """One search's random stream, its engine, and the work that it has done.

    Work is counted in visits to an edge, never timed, so that results do not depend on speed.
    """

    rng: np.random.Generator
    engine: Engine
    work: int = 0
