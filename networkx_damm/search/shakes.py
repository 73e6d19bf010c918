"""Changes to whole communities, which no sequence of gaining moves would make."""

from dataclasses import replace

import numpy as np

from .._core.partition import label_count, renumber
from .._support.types import Floats, Ints
from .leiden import improve
from .level import Job, Level


def shake(level: Level, labels: Ints, job: Job) -> Ints:
    """Scatter one community over the others, or halve one, or do both."""
    rng, count = job.rng, label_count(labels)
    if level.n_communities is not None and rng.random() < 0.25:
        return release(level, labels, job)
    odds = np.sqrt(np.bincount(labels))
    labels = labels.copy()
    draw = rng.random() if level.n_communities is None else 0.5
    if draw < 0.6 and count > 1:
        scattered = _pick(odds, 1, rng)[0]
        members = (labels == scattered).nonzero()[0]
        odds[scattered] = 0
        labels[members] = _pick(odds, len(members), rng)
    if draw > 0.4 or count == 1:
        labels[(labels == _pick(odds, 1, rng)) & (rng.random(level.size) < 0.5)] = count
    return conform(level, labels, job)


def release(level: Level, labels: Ints, job: Job) -> Ints:
    """Let the number of communities go free for a moment, then restore it.

    A count above the natural one is best made up by a few cheap nodes standing alone. No move
    can exchange those for cheaper ones, since a lone node may not leave.
    """
    return conform(level, improve(replace(level, n_communities=None), labels, job), job)


def scramble(level: Level, job: Job) -> Ints:
    """Return a random partition."""
    return conform(level, job.rng.integers(level.n_communities or 8, size=level.size), job)


def _pick(odds: Floats, draws: int, rng: np.random.Generator) -> Ints:
    cumulative = odds.cumsum()
    return cumulative.searchsorted(rng.random(draws) * cumulative[-1], side="right")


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
