# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
"""Each node's weight to each community, kept up to date on dense levels."""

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
            self._add(level, node, level.labels[node], 1.0)

    def extend(self, level: Level, rows: int) -> None:
        """Add empty rows, or put the table out of use if they do not fit."""
        if rows * level.size > self.room:
            rows = 0
        for cell in range(self.rows * level.size, rows * level.size):
            self.cells[cell] = 0.0
        self.rows = rows

    def move(self, level: Level, node: int, source: int) -> None:
        """Follow a node that has left `source`."""
        self._add(level, node, source, -1.0)
        self._add(level, node, level.labels[node], 1.0)

    def _add(self, level: Level, node: int, label: int, sign: float) -> None:
        row, first = label * level.size, level.starts[node]
        if level.dense:
            # With no list of neighbours to follow, the compiler adds several cells at once.
            for other in range(level.size):
                self.cells[row + other] += sign * level.weights[first + other]
        else:
            for entry in range(first, level.starts[node + 1]):
                self.cells[row + level.neighbours[entry]] += sign * level.weights[entry]
