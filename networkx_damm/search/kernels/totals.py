# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
"""Each community's masses, layer by layer, and what they make it worth to a node."""

import numpy as np

from ..._support.vectors import longs
from .label_sums import LabelSums
from .level import Level, scratch_floats


class Totals:
    """Four sums in a slot for each community and layer, and each community's attracting mass.

    With one layer the slot is the label. With several, slots are hashed, since a table of all
    labels by all layers would grow with the square of the layers.
    """

    def __init__(self, level: Level) -> None:
        self.hashed = level.n_layers > 1
        # Kept apart, the skews of an undirected graph take no room in memory or in the cache.
        self.directed = bool(np.asarray(level.masses)[1::2].any())
        self.sums = scratch_floats(2 * self._room_for(level))
        self.skews = scratch_floats(2 * self._room_for(level) * self.directed)
        self.keys = longs(self._room_for(level) if self.hashed else 0)
        self.pulls = scratch_floats(level.size)
        self.room = self.used = 0

    def load(self, level: Level) -> None:
        """Add up the masses of the level's partition."""
        if not level.massive:
            return
        self.room, self.used = self._room_for(level), 0
        for index in range(2 * self.room):
            self.sums[index] = 0.0
        for index in range(2 * self.room * self.directed):
            self.skews[index] = 0.0
        for index in range(self.room if self.hashed else 0):
            self.keys[index] = 0
        for index in range(level.size):
            self.pulls[index] = 0.0
        for node in range(level.size):
            self._add(level, node, level.labels[node], 1.0)

    def move(self, level: Level, node: int, source: int) -> None:
        """Follow a node that has left `source`."""
        self._add(level, node, source, -1.0)
        self._add(level, node, level.labels[node], 1.0)
        if self.used > 2 * level.parts:
            self.load(level)  # Hashed slots are never freed one by one.

    def add_affinities(self, level: Level, node: int, tally: LabelSums, first: int) -> None:
        """Add to the tallied communities, from `first` on, what the null model gives `node`."""
        for part in range(level.part_starts[node], level.part_starts[node + 1]):
            layer = level.layers[part]
            p, p_skew = level.masses[4 * part], level.masses[4 * part + 1]
            n, n_skew = level.masses[4 * part + 2], level.masses[4 * part + 3]
            directed = p_skew != 0 or n_skew != 0
            for index in range(first, tally.count):
                label = tally.keys[index]
                at = 2 * (self._slot(level, label, layer) if self.hashed else label)
                affinity = n * self.sums[at + 1] - p * self.sums[at]
                if directed:
                    affinity += p_skew * self.skews[at] - n_skew * self.skews[at + 1]
                tally.sums[label] += affinity
            if not first:
                # The node's pair with itself is in its own totals, and no move changes it.
                tally.sums[level.labels[node]] -= n * n - p * p + p_skew * p_skew - n_skew * n_skew

    def _add(self, level: Level, node: int, label: int, sign: float) -> None:
        for part in range(level.part_starts[node], level.part_starts[node + 1]):
            slot = label
            if self.hashed:
                slot = self._slot(level, label, level.layers[part])
                self.used += self.keys[slot] == 0
                self.keys[slot] = 1 + label * level.n_layers + level.layers[part]
            self.sums[2 * slot] += sign * level.masses[4 * part]
            self.sums[2 * slot + 1] += sign * level.masses[4 * part + 2]
            if self.directed:
                self.skews[2 * slot] += sign * level.masses[4 * part + 1]
                self.skews[2 * slot + 1] += sign * level.masses[4 * part + 3]
            self.pulls[label] += sign * level.masses[4 * part + 2]

    def _slot(self, level: Level, label: int, layer: int) -> int:
        """Return the slot of a community in a layer, or the empty one that it would take."""
        key = 1 + label * level.n_layers + layer
        slot = ((key & 0x7FFFFFFF) * 0x61C88647 & 0x7FFFFFFF) * (self.room >> 2) >> 29
        while self.keys[slot] != key and self.keys[slot] != 0:
            slot = slot + 1 if slot + 1 < self.room else 0
        return slot

    def _room_for(self, level: Level) -> int:
        return 4 * level.parts if self.hashed else level.size
