"""The members of each community, from its core to its fringe."""

import numpy as np

from ._objective import Objective
from ._types import Ints


def ranked_members(objective: Objective, labels: Ints) -> dict[int, Ints]:
    """Map each label in use, in order, to its nodes: first those that add most to the score."""
    # Nodes that differ only by rounding keep the graph's order.
    order = np.lexsort((-objective.attachments(labels).round(12), labels))
    used, firsts = np.unique(labels[order], return_index=True)
    return dict(zip(used.tolist(), np.split(order, firsts)[1:], strict=True))
