"""Changes to whole communities, which no sequence of gaining moves would make."""

import numpy as np

from .._partition import label_count, renumber
from .._types import Ints
from .level import Job, Level


def conform(level: Level, labels: Ints, job: Job) -> Ints:
    """Return a partition near `labels` that meets the level's constraints."""
    anchors = level.anchored.nonzero()[0]
    if len(anchors) > 1:
        anchors = job.rng.permutation(anchors)
        clashing = np.delete(anchors, np.unique(labels[anchors], return_index=True)[1])
        labels = _isolate(labels, clashing)
    labels = renumber(labels)
    wanted, count = level.n_communities, label_count(labels)
    if wanted is None or count == wanted:
        return labels
    if count > wanted:
        priority = np.bincount(labels) * job.rng.uniform(0.5, 1, count)
        priority[labels[anchors]] = np.inf
        kept = (-priority).argsort(kind="stable")[:wanted]
        return renumber(np.where(np.isin(labels, kept), labels, job.rng.choice(kept, level.size)))
    # Too few: set apart the nodes that lose least by it, but leave each community one.
    order = level.objective.attachments(labels).argsort(kind="stable")[::-1]
    spare = np.delete(order, np.unique(labels[order], return_index=True)[1])
    return _isolate(labels, spare[count - wanted :])


def _isolate(labels: Ints, nodes: Ints) -> Ints:
    labels = labels.copy()
    labels[nodes] = label_count(labels) + np.arange(len(nodes))
    return labels
