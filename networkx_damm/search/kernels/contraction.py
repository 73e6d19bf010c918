# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
"""Making each group of nodes one node."""

from .label_sums import LabelSums
from .level import Level, scratch_ints

# A group's nodes lie all over memory, so this many are read ahead at a time.
BATCH = 32


class Contractor:
    """Builds a level's `coarser`, whose partitions score as those of the groups' members do."""

    def __init__(self, top: Level) -> None:
        self.tally = LabelSums(top.size)
        self.firsts, self.order = scratch_ints(top.size + 1), scratch_ints(top.size)
        # For each layer, the part of the coarse level that was last made for it.
        self.slots = scratch_ints(top.n_layers)

    def contract(self, fine: Level, count: int) -> Level:
        """Return the level of the `count` groups in `fine.labels`, partitioned by their zones."""
        if fine.coarser is None:
            fine.coarser = Level()
        coarse = fine.coarser
        coarse.reserve(
            count, min(fine.entries, count * count), min(fine.parts, count * fine.n_layers)
        )
        coarse.size, coarse.entries, coarse.parts, coarse.measured = count, 0, 0, False
        coarse.n_layers, coarse.massive, coarse.attracts = (
            fine.n_layers,
            fine.massive,
            fine.attracts,
        )
        for layer in range(fine.n_layers):
            self.slots[layer] = -1
        self._sort_members(fine, count)
        for group in range(count):
            self._add_group(fine, coarse, group)
        return coarse

    def _sort_members(self, fine: Level, count: int) -> None:
        """List the nodes group by group in `order`, where each group begins at its `firsts`."""
        for group in range(count + 1):
            self.firsts[group] = 0
        for node in range(fine.size):
            self.firsts[fine.labels[node]] += 1
        for group in range(count):
            self.firsts[group + 1] += self.firsts[group]
        for node in range(fine.size - 1, -1, -1):
            group = fine.labels[node]
            self.firsts[group] -= 1
            self.order[self.firsts[group]] = node

    def _add_group(self, fine: Level, coarse: Level, group: int) -> None:
        """Append a group's node, with the sums of its members' masses and edges to other groups."""
        coarse.labels[group] = fine.zones[self.order[self.firsts[group]]]
        coarse.members[group] = coarse.anchored[group] = 0
        self.tally.clear()
        for place in range(self.firsts[group], self.firsts[group + 1]):
            if place % BATCH == 0 and fine.outgrows_cache():
                for ahead in range(place, min(place + BATCH, fine.size)):
                    fine.read_ahead(self.order[ahead])
            node = self.order[place]
            coarse.members[group] += fine.members[node]
            coarse.anchored[group] += fine.anchored[node]
            self.tally.add_links(fine, node)
            if fine.massive:
                for part in range(fine.part_starts[node], fine.part_starts[node + 1]):
                    self._add_part(fine, coarse, group, part)
        for index in range(self.tally.count):
            other = self.tally.keys[index]
            if other != group:
                coarse.neighbours[coarse.entries] = other
                coarse.weights[coarse.entries] = self.tally.sums[other]
                coarse.entries += 1
        coarse.starts[group + 1], coarse.part_starts[group + 1] = coarse.entries, coarse.parts

    def _add_part(self, fine: Level, coarse: Level, group: int, part: int) -> None:
        """Add a member's four masses in one layer to its group's part for that layer."""
        layer = fine.layers[part]
        # A slot before this group's parts is an earlier group's, so this one has none there yet.
        new = self.slots[layer] < coarse.part_starts[group]
        if new:
            self.slots[layer], coarse.layers[coarse.parts] = coarse.parts, layer
            coarse.parts += 1
        at = self.slots[layer]
        for mass in range(4):
            before = 0.0 if new else coarse.masses[4 * at + mass]
            coarse.masses[4 * at + mass] = before + fine.masses[4 * part + mass]
