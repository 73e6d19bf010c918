"""The score that a consensus must keep.

Agreement alone can ruin it. If each of three hostile hubs is in the largest community more often
than in any other, they all belong there by agreement, though no run has two of them together.
"""

from dataclasses import dataclass, replace

import numpy as np

from ..._model.objective import Objective
from ..._support.types import Floats, Ints

# How far below the worst partition's score, as a share of it. Runs fit noise that a good
# consensus leaves out, so it needs some room.
SLACK = 0.01


@dataclass(frozen=True)
class Floor:
    """The least score allowed to a partition of groups. A node in group -1 stays alone."""

    objective: Objective
    least: float
    groups: Ints

    @classmethod
    def under(cls, objective: Objective, partitions: Ints, groups: Ints) -> "Floor":
        """Return the floor for these partitions of the groups."""
        floor = cls(objective, 0, groups)
        worst = min(map(floor._score, partitions))
        return replace(floor, least=worst - SLACK * abs(worst) - floor.objective.null.tolerance)

    def allows(self, labels: Ints) -> bool:
        """Tell whether a partition scores enough."""
        return self._score(labels) >= self.least

    def harm(self, before: Ints, after: Ints) -> Floats:
        """Return how much less each group's nodes add to the score in the second partition."""
        old, new = (self.objective.attachments(self._of_nodes(one)) for one in (before, after))
        return np.bincount(self.groups + 1, old - new)[1:].astype(np.float64)

    def contract(self, labels: Ints) -> "Floor":
        """Make each community one group."""
        return replace(self, groups=np.append(labels, -1)[self.groups])

    def _score(self, labels: Ints) -> float:
        return self.objective.score(self._of_nodes(labels))

    def _of_nodes(self, labels: Ints) -> Ints:
        return labels_of_nodes(labels, self.groups)


def labels_of_nodes(labels: Ints, groups: Ints) -> Ints:
    """Give each node its group's label, or a new one if its group is -1."""
    return np.where(groups < 0, len(labels) + (groups < 0).cumsum(), labels[groups])
