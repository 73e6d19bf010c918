# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
"""Sums by label, for the few labels that a node touches."""

from .level import Level, scratch_floats, scratch_ints


class LabelSums:
    """`sums` is zero except at the first `count` of `keys`, which are marked in `listed`."""

    def __init__(self, room: int) -> None:
        self.sums, self.listed = scratch_floats(room), scratch_ints(room)
        self.keys, self.count = scratch_ints(room + 1), 0

    def add(self, label: int, amount: float) -> None:
        """Add to one label's sum."""
        # Writing the key whether it is new or not saves a branch that cannot be predicted.
        self.keys[self.count] = label
        self.count += 1 - self.listed[label]
        self.listed[label] = 1
        self.sums[label] += amount

    def add_links(self, level: Level, node: int) -> None:
        """Add each of a node's weights to the label of its neighbour."""
        first, count = level.starts[node], self.count
        shift = first if level.dense else 0
        for entry in range(first, level.starts[node + 1]):
            label = level.labels[level.neighbours[entry - shift]]
            # As in `add`, which is too slow to call here when interpreted.
            self.keys[count] = label
            count += 1 - self.listed[label]
            self.listed[label] = 1
            self.sums[label] += level.weights[entry]
        self.count = count

    def keep_friends(self, level: Level, zone: int) -> None:
        """Forget all labels after the first, but for those of `zone` with a positive sum."""
        count = 1
        for index in range(1, self.count):
            label = self.keys[index]
            # A group's label is that of its first node, which never leaves.
            kept = (self.sums[label] > 0) & (level.zones[label] == zone)
            self.keys[count], self.listed[label] = label, kept
            self.sums[label] *= kept
            count += kept
        self.count = count

    def clear(self) -> None:
        """Forget all sums."""
        for index in range(self.count):
            label = self.keys[index]
            self.sums[label], self.listed[label] = 0.0, 0
        self.count = 0
