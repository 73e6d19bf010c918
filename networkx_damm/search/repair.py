"""From any partition to one nearby that meets the constraints."""

import math

import numpy as np

from .._model.labels import label_count, renumber
from .._support.types import Ints, Mask
from .job import CALL_WORK, Job

# Communities in a random partition. They merge far more readily than they split.
RANDOM_COMMUNITIES = 16
# The price of breaking a size limit starts between these powers of two times a typical gain. Runs
# draw it at random, so that they take different ways into the limits.
FIRST_PRICE_POWERS = (-8, -1)
# It rises by the first factor, until it is the second times the largest gain and so blocks all.
PRICE_STEP, HIGHEST_PRICE = 3, 8


def random_partition(job: Job) -> Ints:
    """Return a random partition, as `conform_count` leaves it."""
    fewest = -(-int(job.members.sum()) // job.rules.most)
    count = job.limits.n_communities or max(RANDOM_COMMUNITIES, fewest)
    return conform_count(job, job.rng.integers(count, size=job.size))


def conform(job: Job, labels: Ints) -> Ints:
    """Return a partition near `labels` that meets all the job's constraints."""
    labels = conform_count(job, labels)
    if not job.limited:
        return labels
    return _balance(job, _with_count(job, labels, _fitting(job, labels)))


def conform_count(job: Job, labels: Ints) -> Ints:
    """Keep the fixed groups apart, and meet any count that moves keep. Sizes may be wrong."""
    anchors = job.anchored.nonzero()[0]
    if len(anchors) > 1:
        anchors = job.rng.permutation(anchors)
        labels = _isolate(labels, anchors[_ranks(labels[anchors]) > 0])
    labels = renumber(labels)
    return _with_count(job, labels, _fitting(job, labels)) if job.limits.keeps_count else labels


def improve_within_limits(job: Job, labels: Ints, kicks: float = 0) -> Ints:
    """Return a good partition near `labels`, which may break the size limits, that does not."""
    return job.improve(_raise_price(job, labels) if job.limited else labels, kicks)


def _raise_price(job: Job, labels: Ints) -> Ints:
    """Improve a partition while the price of breaking the size limits rises, until they hold.

    Under tight limits no single node can move, but at a price two can change places, and a kick
    finds such exchanges.
    """
    strongest = job.gain_scales.max() or 1
    price = (job.gain_scales.mean() or 1) * 2 ** job.rng.uniform(*FIRST_PRICE_POWERS)
    while price < HIGHEST_PRICE * strongest:
        with job.relaxed(price=price):
            labels = job.improve(labels, CALL_WORK + 2 * job.level.entries)
        sizes = np.bincount(labels, job.members)
        if sizes.min() >= job.rules.least and sizes.max() <= job.rules.most:
            return labels
        price *= PRICE_STEP
    return conform(job, labels)


def _fitting(job: Job, labels: Ints) -> int:
    """Return the count that the limits allow, nearest to that of the communities worth keeping."""
    if job.limits.n_communities is not None:
        return job.limits.n_communities
    sizes = np.bincount(labels, job.members)
    viable = (2 * sizes >= job.limits.least) | (np.bincount(labels, job.anchored) > 0)
    counts = job.limits.counts(int(job.members.sum()), job.members[job.anchored])
    return min(max(int(viable.sum()), counts[0]), counts[-1])


def _with_count(job: Job, labels: Ints, wanted: int) -> Ints:
    count = label_count(labels)
    if count == wanted:
        return labels
    if count > wanted:
        priority = np.bincount(labels) * job.rng.uniform(0.5, 1, count)
        priority[labels[job.anchored]] = np.inf
        kept = np.zeros(count, dtype=bool)
        kept[(-priority).argsort(kind="stable")[:wanted]] = True
        return renumber(np.where(kept[labels], labels, job.rng.choice(kept.nonzero()[0], job.size)))
    # Too few: set apart the nodes that lose least by it, but leave each community one. Each that
    # goes loosens its friends, so only half go before the rest are chosen afresh.
    while missing := wanted - label_count(labels):
        order = _most_attached_first(job, labels)
        spare = order[_ranks(labels[order]) > 0]
        labels = _isolate(labels, spare[-math.ceil(missing / 2) :])
    return labels


def _balance(job: Job, labels: Ints) -> Ints:
    """Move the least attached nodes from communities that are too big to those too small."""
    sizes = np.bincount(labels, job.members).astype(np.int64)
    fixed = np.bincount(labels, job.members * job.anchored).astype(np.int64)
    least = np.maximum(fixed, job.rules.least)
    wanted = sizes.clip(least, job.rules.most)
    spare = int(sizes.sum() - wanted.sum())
    room = job.rules.most - wanted if spare > 0 else wanted - least
    turns = job.rng.permutation(len(sizes))
    wanted[turns] += np.sign(spare) * np.diff(room[turns].cumsum().clip(0, abs(spare)), prepend=0)

    order = _most_attached_first(job, labels)
    free = order[~job.anchored[order]]
    leaving: Mask = _ranks(labels[free]) >= (wanted - fixed)[labels[free]]
    labels = labels.copy()
    labels[free[leaving]] = np.arange(len(sizes)).repeat((wanted - sizes).clip(0))
    return labels


def _most_attached_first(job: Job, labels: Ints) -> Ints:
    """Order the units, with fixed groups before all others."""
    return np.lexsort((-job.attachments(labels), ~job.anchored))


def _ranks(labels: Ints) -> Ints:
    """Return how many earlier items have each item's label."""
    order, ranks = labels.argsort(kind="stable"), np.empty_like(labels)
    ranks[order] = np.arange(len(labels)) - labels[order].searchsorted(labels[order])
    return ranks


def _isolate(labels: Ints, nodes: Ints) -> Ints:
    labels = labels.copy()
    labels[nodes] = label_count(labels) + np.arange(len(nodes))
    return labels
