# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
"""Each node's weight to each community, kept up to date on dense levels."""

import numpy as np

from ..._support.vectors import floats
from .level import Level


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
