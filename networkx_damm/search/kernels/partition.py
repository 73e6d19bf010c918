# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
"""The communities of a level's partition, kept in step as single nodes move."""

import numpy as np

from ..._support.vectors import floats
from .label_sums import LabelSums
from .level import Level, scratch_ints
from .totals import Totals

# A table of links repays its upkeep from this many neighbours for each community.
TABLE = 4


class Partition:
    """Accounts for the `labels` of one level at a time, in buffers that fit the finest.

    `roster` lists the `count` labels in use and then the vacant ones, and `places` is its
    inverse. Each community has its number of `members` and of `anchors`. Methods that return an
    integer return the work that they did.
    """

    def __init__(self, top: Level) -> None:
        self.level = top
        self.roster, self.places = scratch_ints(top.size), scratch_ints(top.size)
        self.members, self.anchors = scratch_ints(top.size), scratch_ints(top.size)
        self.offers = scratch_ints(top.size)
        self.totals, self.table = Totals(top), LinkTable(top.entries // 2)
        self.count = self.first_offer = self.last_offer = 0

    def load(self, level: Level) -> int:
        """Turn to a level, whose labels must have no gaps."""
        self.level, self.count, self.table.rows = level, 0, 0
        for label in range(level.size):
            self.roster[label] = self.places[label] = label
            self.members[label] = self.anchors[label] = 0
        for node in range(level.size):
            label = level.labels[node]
            self.count = max(self.count, label + 1)
            self.members[label] += level.members[node]
            self.anchors[label] += level.anchored[node]
        self.totals.load(level)
        return 3 * level.size + 3 * level.parts

    def close_gaps(self) -> None:
        """Renumber the labels from 0. The level must be loaded again before any move."""
        for node in range(self.level.size):
            self.level.labels[node] = self.places[self.level.labels[node]]

    def tabulate(self) -> int:
        """Begin a table of links, if nodes have many more neighbours than there are communities."""
        if self.table.rows or self.level.entries < TABLE * self.count * self.level.size:
            return 0
        self.close_gaps()
        work = self.load(self.level)
        self.table.load(self.level, self.count)
        return work + self.level.entries // (3 if self.level.dense else 1)

    def weigh(self, node: int, tally: LabelSums, refining: bool) -> int:
        """Tally what the node's own community and its neighbours' are worth to it."""
        tally.clear()
        tally.add(self.level.labels[node], 0.0)
        work = 0
        if self.table.rows:
            for index in range(self.count):
                label = self.roster[index]
                tally.sums[label] = self.table.cells[label * self.level.size + node]
                tally.keys[index] = label
            tally.count = self.count
        else:
            tally.add_links(self.level, node)
            work = self.level.starts[node + 1] - self.level.starts[node]
        parts = self.level.part_starts[node + 1] - self.level.part_starts[node]
        work += tally.count * (1 + parts)
        if refining:
            tally.keep_friends(self.level, self.level.zones[node])
        if self.level.massive:
            self.totals.add_affinities(self.level, node, tally, 0)
        return work

    def weigh_offers(self, node: int, tally: LabelSums, floor: float) -> int:
        """Tally the offered communities too, up to the first that cannot be worth over `floor`."""
        reach, first = 0.0, tally.count
        for part in range(self.level.part_starts[node], self.level.part_starts[node + 1]):
            reach += self.level.masses[4 * part + 2] + abs(self.level.masses[4 * part + 3])
        for index in range(self.last_offer - 1, self.first_offer - 1, -1):
            label = self.offers[index]
            if reach * self.totals.pulls[label] <= floor:
                break
            if self.members[label]:
                tally.add(label, 0.0)
        if tally.count > first:
            self.totals.add_affinities(self.level, node, tally, first)
        return 3 * (tally.count - first)

    def offer(self, limit: int) -> int:
        """Choose the `limit` communities with the most attracting mass, by a heap sort cut short.

        Shared enemies attract, so a node's best community may hold none of its neighbours.
        """
        self.first_offer = self.last_offer = self.count if limit and not self.table.rows else 0
        for index in range(self.last_offer):
            self.offers[index] = self.roster[index]
        for index in range(self.last_offer // 2 - 1, -1, -1):
            self._sink(index)
        while self.first_offer > max(0, self.last_offer - limit):
            self.first_offer -= 1
            best = self.offers[0]
            self.offers[0] = self.offers[self.first_offer]
            self.offers[self.first_offer] = best
            self._sink(0)
        return 4 * self.last_offer

    def _sink(self, index: int) -> None:
        label = self.offers[index]
        while 2 * index + 1 < self.first_offer:
            child = 2 * index + 1
            if child + 1 < self.first_offer and self._pull(child + 1) > self._pull(child):
                child += 1
            if self._pull(child) <= self.totals.pulls[label]:
                break
            self.offers[index] = self.offers[child]
            index = child
        self.offers[index] = label

    def _pull(self, index: int) -> float:
        return self.totals.pulls[self.offers[index]]

    def move(self, node: int, target: int) -> int:
        """Move a node to `target`. With -1, a node that is not alone founds a community."""
        source = self.level.labels[node]
        if target < 0:
            target = self.roster[self.count]
            self.count += 1
            if 0 < self.table.rows <= target:
                self.table.extend(self.level, target + 1)
        self.level.labels[node] = target
        self.members[source] -= self.level.members[node]
        self.members[target] += self.level.members[node]
        self.anchors[source] -= self.level.anchored[node]
        self.anchors[target] += self.level.anchored[node]
        if not self.members[source]:
            self._vacate(source)
        if self.level.massive:
            self.totals.move(self.level, node, source)
        work = 6 + 6 * (self.level.part_starts[node + 1] - self.level.part_starts[node])
        if not self.table.rows:
            return work
        self.table.move(self.level, node, source)
        degree = self.level.starts[node + 1] - self.level.starts[node]
        return work + (degree // 2 if self.level.dense else degree)

    def _vacate(self, label: int) -> None:
        self.count -= 1
        place, last = self.places[label], self.roster[self.count]
        self.roster[place], self.places[last] = last, place
        self.roster[self.count], self.places[label] = label, self.count


class LinkTable:
    """A row of `cells` for each label below `rows`, which is 0 while the table is out of use.

    Weighing a node's moves then costs the number of communities, and only making one costs the
    node's degree.
    """

    def __init__(self, room: int) -> None:
        # Pages that are never written take no memory.
        self.cells, self.room, self.rows = floats(room), room, 0

    def load(self, level: Level, rows: int) -> None:
        """Fill the table for the level's partition, whose labels are below `rows`."""
        self.rows = 0
        self.extend(level, rows)
        for node in range(level.size if self.rows else 0):
            _add(self, level, node, level.labels[node], 1.0)

    def extend(self, level: Level, rows: int) -> None:
        """Add empty rows, or put the table out of use if they do not fit."""
        if rows * level.size > self.room:
            rows = 0
        for cell in range(self.rows * level.size, rows * level.size):
            self.cells[cell] = 0.0
        self.rows = rows

    def move(self, level: Level, node: int, source: int) -> None:
        """Follow a node that has left `source`."""
        _add(self, level, node, source, -1.0)
        _add(self, level, node, level.labels[node], 1.0)


def _add(table: LinkTable, level: Level, node: int, label: int, sign: float) -> None:
    row, first = label * level.size, level.starts[node]
    if level.dense:
        # With no list of neighbours to follow, the compiler adds several cells at once.
        for other in range(level.size):
            table.cells[row + other] += sign * level.weights[first + other]
    else:
        for entry in range(first, level.starts[node + 1]):
            table.cells[row + level.neighbours[entry]] += sign * level.weights[entry]


def _add_at_once(table: LinkTable, level: Level, node: int, label: int, sign: float) -> None:
    """Do as `_add`, to the last bit. Its loops would be half of an interpreted dense search."""
    row, first, last = label * level.size, level.starts[node], level.starts[node + 1]
    cells = np.frombuffer(table.cells[row : row + level.size])
    others = slice(None) if level.dense else np.asarray(level.neighbours[first:last])
    cells[others] += sign * np.frombuffer(level.weights[first:last])


# Compiled calls go straight to the C function, so only the interpreter sees this.
globals()["_add"] = _add_at_once
