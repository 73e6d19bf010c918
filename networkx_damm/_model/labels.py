"""A partition as we hold it: one label, from 0, for each node."""

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import numpy as np

from .._support.types import Communities, Floats, Ints, Node
from .matrix import sum_entries


def communities_of(nodes: Sequence[Node], labels: Ints) -> Communities:
    """Return new sets of nodes, largest first, ties in the order of their first nodes."""
    places = places_by_size(labels)
    with no_garbage_collection():  # It would walk the caller's whole graph, again and again.
        communities: Communities = [set() for _ in range(label_count(places))]
    for node, place in zip(nodes, places.tolist(), strict=True):
        communities[place].add(node)
    return communities


def places_by_size(labels: Ints) -> Ints:
    """Relabel from 0 for the largest community, with ties in the order of their first nodes."""
    sizes = np.bincount(labels)
    firsts = np.zeros(len(sizes), dtype=np.int64)
    # The last write to a place wins, so going backwards leaves each community's first node.
    firsts[labels[::-1]] = np.arange(len(labels))[::-1]
    largest_first = (firsts - len(labels) * sizes).argsort()
    return largest_first.argsort()[labels]


@contextmanager
def no_garbage_collection() -> Iterator[None]:
    """Pause the garbage collector, while many objects are made that form no cycles."""
    # Only a thread that finds it on turns it off, so that threads cannot leave it off.
    if not gc.isenabled():
        yield
        return
    try:
        gc.disable()
        yield
    finally:
        gc.enable()


def renumber(labels: Ints) -> Ints:
    """Relabel as 0, 1, 2, ... with no gaps, keeping the labels' order."""
    sizes = np.bincount(labels)
    if np.count_nonzero(sizes) == len(sizes):
        return labels.astype(np.int64)
    return ((sizes > 0).cumsum(dtype=np.int64) - 1)[labels]


def label_count(labels: Ints) -> int:
    """Return the number of communities, for labels with no gaps."""
    # On a short array, argmax takes a fraction of the time of max.
    return labels.item(labels.argmax()) + 1 if labels.size else 0


def common_groups(first: Ints, second: Ints) -> Ints:
    """Label the groups of nodes that both partitions keep together."""
    pairs = first * label_count(second) + second
    # Counting is quicker than sorting, where the table of pairs is small.
    if label_count(pairs) <= len(pairs) + 1024:
        return renumber(pairs)
    return np.unique(pairs, return_inverse=True)[1]


def same_partition(first: Ints, second: Ints) -> bool:
    """Tell whether two labellings with no gaps group the nodes alike."""
    names = np.zeros(label_count(first), dtype=np.int64)
    names[first] = second
    return len(names) == label_count(second) and not np.count_nonzero(names[first] != second)


def members_by_label(labels: Ints, *keys: Floats) -> dict[int, Ints]:
    """Map each label in use, in order, to its nodes, sorted by `keys` and then by position."""
    order = np.lexsort((*keys, labels))
    used, firsts = np.unique(labels[order], return_index=True)
    return dict(zip(used.tolist(), np.split(order, firsts)[1:], strict=True))


def shared_nodes(first: Ints, second: Ints) -> Iterator[tuple[int, int, int]]:
    """Yield a label of each partition, and the number of nodes that the two share, if any.

    Those that share most come first, and among equals those of the smallest communities.
    """
    size = max(label_count(first), label_count(second), 1)
    own, other, shared = sum_entries(first, second, np.ones(len(first)), size)
    order = np.lexsort((np.bincount(first)[own] + np.bincount(second)[other], -shared))
    return zip(*(x[order].astype(np.int64).tolist() for x in (own, other, shared)), strict=True)


def matches(first: Ints, second: Ints) -> dict[int, int]:
    """Pair labels off, one to one, by the nodes that they share."""
    pairs: dict[int, int] = {}
    taken: set[int] = set()
    for label, match, _ in shared_nodes(first, second):
        if label not in pairs and match not in taken:
            pairs[label] = match
            taken.add(match)
    return pairs
