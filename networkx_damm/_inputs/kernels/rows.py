"""A graph's adjacency dicts, copied into compressed sparse rows."""

from typing import Any

import numpy as np

from ..._support.numbers import is_real
from ..._support.types import Ints, Node, Weight
from ..._support.vectors import floats, ints, longs, view

_ABSENT = object()


class RowReader:
    """Reads the rows in order, into the places that `starts` gives them.

    Fetching an edge's attributes is most of the cost, so an undirected edge is read at its first
    end alone, and written to the row of its second. By its turn, a row is `filled` with its
    earlier neighbours, and is `owed` the sum of their marks, which must be that of the earlier
    ones that it lists. `mirror` then adds the later ones, which leaves each row sorted.
    """

    def __init__(
        self, position: dict[Node, int], starts: Ints, weight: Weight, directed: bool
    ) -> None:
        self.position, self.weight, self.directed = position, weight, directed
        self.starts = view(starts, np.longlong)
        self.filled = view(starts[:-1].copy(), np.longlong)
        self.owed = longs(len(position))
        self.neighbours, self.weights = ints(starts[-1]), floats(starts[-1])
        longest = np.diff(starts).max(initial=0)
        self.targets, self.picks, self.values = ints(longest), ints(longest), floats(longest)
        self.size = len(position)
        self.numbered = all(type(node) is int and node == i for node, i in position.items())
        self.table = view(_hash_table([] if self.numbered else list(position)), np.longlong)
        self.kind: type = int  # The last type of weight, besides float, that was found to be real.
        self.other_attributes = False

    def read(self, source: int, row: dict[Node, Any]) -> bool:
        """Copy a row, and return whether it fits the rows so far.

        A weight that is no real number raises `TypeError`, and an unknown neighbour `KeyError`.
        """
        # A large graph's objects lie all over memory. Each loop is kept short, so that the
        # processor can wait for several at once.
        neighbours, edges = list(row), list(row.values())
        if not len(neighbours) == len(edges) <= len(self.targets):
            return False
        for index in range(len(neighbours)):
            self.targets[index] = self._position(neighbours[index])
        # Keep the `count` edges that are read at this end: their other ends go in `targets`, and
        # their places in the row in `picks`. The rest were read at an earlier node, and only add
        # its mark to `listed`. As `later` is 1 or 0, this needs no branch.
        listed = count = 0
        for index in range(len(neighbours)):
            target = self.targets[index]
            later = self.directed | (target >= source)
            listed += (1 - later) * _mark(target)
            self.targets[count], self.picks[count] = target, index
            count += later
        for index in range(count):
            self.values[index] = self._weight(edges[self.picks[index]])
        for index in range(count):
            target = self.targets[index]
            if self.directed:
                if not self._put(source, target, self.values[index]):
                    return False
            elif not self._put(target, source, self.values[index]):
                return False
            elif target > source:
                self.owed[target] += _mark(source)
        return listed == self.owed[source]

    def mirror(self, source: int) -> bool:
        """Give an undirected row's edges to their first ends, and return whether they fit."""
        for place in range(self.starts[source], self.filled[source]):
            target = self.neighbours[place]
            if target < source and not self._put(target, source, self.weights[place]):
                return False
        return True

    def _position(self, node: Any) -> int:
        """Return a node's row, without asking the dict where a quicker way can tell."""
        if self.numbered and type(node) is int and 0 <= node < self.size:
            return node
        code, mask = hash(node), len(self.table) - 1
        # Where the cell is for this hash, the upper bits cancel and leave the position.
        found = self.table[code & mask] ^ (code & ~mask)
        return found if 0 <= found < mask else self.position[node]

    def _weight(self, data: Any) -> float:
        """Return an edge's weight, or 1 if it has none, and note any other attributes."""
        if type(data) is not dict:
            self.other_attributes = True
            return self._number(data.get(self.weight, 1))
        attributes = data
        value = attributes.get(self.weight, _ABSENT)
        if value is _ABSENT:
            self.other_attributes |= len(attributes) > 0
            return 1.0
        self.other_attributes |= len(attributes) > 1
        return self._number(value)

    def _number(self, value: Any) -> float:
        # float() alone would read the text "1.5" as a number.
        if type(value) is not float and type(value) is not self.kind:
            if not is_real(type(value)):
                raise TypeError(f"{value!r} is not a real number")
            self.kind = type(value)
        return float(value)

    def _put(self, source: int, target: int, value: float) -> bool:
        """Append an entry to the row of `source`, and return whether there was room."""
        place = self.filled[source]
        if place == self.starts[source + 1]:
            return False
        self.neighbours[place], self.weights[place] = target, value
        self.filled[source] = place + 1
        return True


def _hash_table(nodes: list[Node]) -> Ints:
    """Return a table that finds most positions by hash alone, with one read from memory.

    A dict takes three, which is half the time of reading a large graph of names. The lower bits
    of a hash choose a cell, which holds the upper bits and the position. A cell that is chosen by
    no node, or by several, holds -1.
    """
    mask = (4 << len(nodes).bit_length()) - 1
    codes = np.fromiter(map(hash, nodes), np.int64, len(nodes))
    cells, positions = codes & mask, np.arange(len(nodes))
    table, entries = np.full(mask + 1, -1, dtype=np.int64), codes & ~mask | positions
    table[cells] = entries
    table[cells[table[cells] != entries]] = -1
    return table


def _mark(position: int) -> int:
    """Scramble a position, so that different sets of them hardly ever have the same sum."""
    mixed = (position * 48271 + 11) & 0x7FFFFFFF
    return mixed * mixed >> 16 & 0x7FFFFFFF
