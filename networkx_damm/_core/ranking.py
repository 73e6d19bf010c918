"""The members of each community, in order."""

import numpy as np

from .._support.types import Floats, Ints
from .objective import Objective


def members_by_label(labels: Ints, *keys: Floats) -> dict[int, Ints]:
    """Map each label in use, in order, to its nodes, sorted by `keys` and then by position."""
    order = np.lexsort((*keys, labels))
    used, firsts = np.unique(labels[order], return_index=True)
    return dict(zip(used.tolist(), np.split(order, firsts)[1:], strict=True))


def ranked_members(objective: Objective, labels: Ints) -> dict[int, Ints]:
    """Map each label in use to its nodes: first those that add most to the score."""
    # Nodes that differ only by rounding keep the graph's order.
    return members_by_label(labels, -objective.attachments(labels).round(12))
