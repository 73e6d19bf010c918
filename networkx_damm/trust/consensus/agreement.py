"""A partition's communal overlap with many others, and what moving a group of nodes adds to it.

Call a community of one of the others a *class*. A community of c nodes that shares n with a class
of k gives each of those n a Jaccard index of n / (c + k − n). So the total over all nodes and
partitions needs only the counts n, and nothing for pairs of nodes.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from ..._model.labels import label_count
from ..._model.matrix import sum_entries
from ..._support.types import Floats, Ints, Mask

# A group weighs this many other communities, besides a new one.
RIVALS = 3
# Sums run over about this many counts at a time, which bounds their temporary arrays.
CHUNK = 2**14
# Gains below this share of the overlap may be rounding.
ROUNDING = 1e-12


@dataclass(frozen=True)
class Contingency:
    """A sparse contingency table: how many nodes each group of nodes has in each class.

    An entry is one position in `groups`, `classes` and `counts`, which are sorted by group and
    then by class. `sizes` has each group's number of nodes, and `class_sizes` each class's.
    """

    groups: Ints
    classes: Ints
    counts: Floats
    sizes: Floats
    class_sizes: Floats

    @classmethod
    def of(cls, partitions: Ints, sizes: Floats) -> "Contingency":
        """Build from a row of labels for each partition, of groups that have these sizes."""
        offsets = np.cumsum([0, *map(label_count, partitions[:-1])])
        classes = (partitions.T + offsets).ravel()
        groups = np.arange(len(sizes)).repeat(len(partitions))
        counts = sizes[groups]
        return cls(groups, classes, counts, sizes, np.bincount(classes, counts).astype(np.float64))

    def contract(self, labels: Ints) -> "Contingency":
        """Make each community one group."""
        sizes = np.bincount(labels, self.sizes).astype(np.float64)
        limit = max(len(sizes), len(self.class_sizes))
        entries = sum_entries(labels[self.groups], self.classes, self.counts, limit)
        return Contingency(*entries, sizes, self.class_sizes)

    def without(self, index: int) -> "Contingency":
        """Leave out one of the partitions given to `of`: an infinite class overlaps nothing."""
        class_sizes = self.class_sizes.copy()
        class_sizes[self.classes.reshape(len(self.sizes), -1)[:, index]] = np.inf
        return replace(self, class_sizes=class_sizes)

    @cached_property
    def overlap(self) -> float:
        """The sum of every node's Jaccard indices, with the groups as the communities."""
        return float(self.counts @ self._jaccard())

    def best_moves(self, whole: "Contingency", labels: Ints) -> tuple[Ints, Ints]:
        """Return the groups that gain by moving, and where to: the largest gain first.

        `whole` is this table contracted by `labels`. The first unused label is a new community.
        """
        new_community = len(whole.sizes)
        whole = replace(whole, sizes=np.append(whole.sizes, 0))
        everyone = np.arange(len(labels))
        groups, targets = self._likely_moves(whole, labels)
        groups = np.append(everyone, groups)
        targets = np.append(np.full(len(labels), new_community), targets)
        gains = self._change(whole, groups, targets, sign=1)
        gains += self._change(whole, everyone, labels, sign=-1)[groups]
        moves = np.flatnonzero(gains > whole.tolerance)
        moves = moves[np.argsort(-gains[moves], kind="stable")]
        _, best_of_group = np.unique(groups[moves], return_index=True)
        moves = moves[np.sort(best_of_group)]
        return groups[moves], targets[moves]

    @property
    def tolerance(self) -> float:
        """The least gain in `overlap` that is more than rounding."""
        return ROUNDING * self.overlap

    def _jaccard(self) -> Floats:
        """Return the Jaccard index of each entry's group and class."""
        unions = self.sizes[self.groups] + self.class_sizes[self.classes] - self.counts
        return self.counts / unions

    def _likely_moves(self, whole: "Contingency", labels: Ints) -> tuple[Ints, Ints]:
        """Pair each group with the few other communities that are most like its classes."""
        jaccard = whole._jaccard()
        found, matches = self._closest_others(whole, labels, jaccard)
        votes = self.counts[found] * jaccard[matches]
        groups, targets, totals = sum_entries(
            self.groups[found], whole.groups[matches], votes, len(labels)
        )
        ranked = np.lexsort((-totals, groups))
        rank_in_group = np.arange(len(groups)) - groups.searchsorted(groups)
        chosen = ranked[rank_in_group < RIVALS]
        return groups[chosen], targets[chosen]

    def _closest_others(
        self, whole: "Contingency", labels: Ints, jaccard: Floats
    ) -> tuple[Mask, Ints]:
        """Find the community most like each entry's class, other than the entry's own.

        Mark the entries that have one, and return the entry of `whole` for each of those.
        """
        ranked = np.lexsort((-jaccard, whole.classes))
        class_starts = whole.classes[ranked].searchsorted(np.arange(len(self.class_sizes)))
        place, own = class_starts[self.classes], labels[self.groups]
        place[whole.groups[ranked[place]] == own] += 1  # Take the runner-up instead.
        matches = ranked.take(place, mode="clip")
        found = (whole.classes[matches] == self.classes) & (whole.groups[matches] != own)
        return found, matches[found]

    def _change(self, whole: "Contingency", groups: Ints, communities: Ints, sign: int) -> Floats:
        """Return what each community gains if its group joins it (1) or leaves it (-1)."""
        sizes = whole.sizes[communities] + sign * self.sizes[groups]

        def from_counts(asked: Ints, entries: Ints) -> Floats:
            classes = self.classes[entries]
            before = whole._count(communities[asked], classes)
            after = before + sign * self.counts[entries]
            both_sizes = sizes[asked] + self.class_sizes[classes]
            return _total_jaccard(after, both_sizes) - _total_jaccard(before, both_sizes)

        return whole._resized(communities, sizes) + self._sums(groups, from_counts)

    def _resized(self, groups: Ints, sizes: Floats) -> Floats:
        """Return what each group would gain from that size alone, with its counts unchanged."""
        # Many moves ask about the same group and size, which are computed once.
        keys = sizes.astype(np.int64) * len(self.sizes) + groups
        _, firsts, copies = np.unique(keys, return_index=True, return_inverse=True)
        groups, sizes = groups[firsts], sizes[firsts]

        def from_size(asked: Ints, entries: Ints) -> Floats:
            counts, class_sizes = self.counts[entries], self.class_sizes[self.classes[entries]]
            before = _total_jaccard(counts, self.sizes[groups[asked]] + class_sizes)
            return _total_jaccard(counts, sizes[asked] + class_sizes) - before

        return self._sums(groups, from_size)[copies]

    def _sums(self, groups: Ints, term: Callable[[Ints, Ints], Floats]) -> Floats:
        """Add up ``term(position in groups, entry)`` over the entries of each of `groups`."""
        starts = self.groups.searchsorted(np.arange(len(self.sizes) + 1))
        lengths = np.diff(starts)[groups]
        ends, sums = lengths.cumsum(), np.zeros(len(groups))
        chunk_bounds = np.flatnonzero(np.diff(ends // CHUNK, prepend=-1, append=-1))
        for first, last in pairwise(chunk_bounds.tolist()):
            asked = np.arange(first, last).repeat(lengths[first:last])
            from_end = ends[asked] - np.arange(ends[first] - lengths[first], ends[last - 1])
            entries = starts[groups[asked] + 1] - from_end
            terms = term(asked, entries)
            sums[first:last] = np.bincount(asked - first, terms, minlength=last - first)
        return sums

    def _count(self, groups: Ints, classes: Ints) -> Floats:
        """Return how many nodes each of `groups` has in the matching one of `classes`."""
        wanted = groups * len(self.class_sizes) + classes
        places = self._cells.searchsorted(wanted).clip(max=len(self._cells) - 1)
        return np.where(self._cells[places] == wanted, self.counts[places], 0)

    @cached_property
    def _cells(self) -> Ints:
        """Each entry's group and class as one number, in ascending order."""
        return self.groups * len(self.class_sizes) + self.classes


def _total_jaccard(shared: Floats, both_sizes: Floats) -> Floats:
    """Return the total Jaccard index of the nodes that a community and a class share."""
    # A union of 0 arises only in terms that cancel, when a whole community leaves.
    return shared**2 / np.maximum(both_sizes - shared, 1)
