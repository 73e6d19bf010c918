# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
"""A graph to partition, whose nodes may stand for groups of the network's."""

import math
from typing import TYPE_CHECKING

import numpy as np

from ..._support.vectors import Vector, floats, ints, longs, view

if TYPE_CHECKING:
    from cython.cimports.libc.math import sqrt  # Cython reads this, and the interpreter must not.
else:
    globals()["sqrt"] = math.sqrt

_INTERPRETED = __file__.endswith(".py")
# About the most nodes of a sparse graph that a processor's cache holds.
CACHED_NODES = 25_000


class Level:
    """A symmetric matrix with no diagonal, laid out as a `Matrix` is, and its nodes' masses.

    A node has one part for each layer in which it has mass, and a part has four masses, p, p',
    n and n', as in `NullModel` but with the coefficients multiplied in. `members` counts the
    network's nodes in each node, and no two nodes that are `anchored` may share a community.

    `labels` is the partition being worked on. While it holds the groups that make the next level,
    `coarser`, the communities wait in `zones`. Buffers only grow, so that a search allocates
    little after its first pass.
    """

    def __init__(self) -> None:
        self.size = self.entries = self.parts = 0
        self.n_layers = 1
        self.dense = self.massive = self.attracts = self.measured = False
        self.coarser: Level = None  # type: ignore[assignment]
        self.node_room = self.entry_room = self.part_room = -1
        self.sum_read = 0.0

    def reserve(self, nodes: int, entries: int, parts: int) -> None:
        """Make room, and lose the contents."""
        if nodes > self.node_room:
            self.node_room = nodes = nodes + nodes // 4
            self.starts, self.part_starts = longs(nodes + 1), ints(nodes + 1)
            self.members, self.anchored = ints(nodes), ints(nodes)
            self.labels, self.zones = ints(nodes), ints(nodes)
            self.scales, self.heaviest = floats(nodes), floats(nodes)
        if entries > self.entry_room:
            self.entry_room = entries = entries + entries // 4
            # Most of this room is never written to, and so takes no memory.
            self.neighbours, self.weights = np.empty(entries, np.intc).data, np.empty(entries).data
        if parts > self.part_room:
            self.part_room = parts = parts + parts // 4
            self.layers, self.masses = ints(parts), floats(4 * parts)

    def fill(self, matrix: Vector, masses: np.ndarray, layers: np.ndarray) -> None:
        """Take a `Matrix`, and the masses and the layer of each node's parts, as many for each."""
        self.size, self.parts = matrix.size, layers.size
        self.entries, self.dense = len(matrix.weights), matrix.dense
        self.n_layers = int(layers.max()) + 1
        self.massive, self.attracts = bool(masses.any()), bool(masses[:, :, 2].any())
        self.reserve(self.size, 0, 0)
        self.starts, self.weights = view(matrix.starts, np.longlong), view(matrix.weights, float)
        self.neighbours = view(matrix.neighbours, np.intc)
        self.part_starts = view(layers.shape[1] * np.arange(self.size + 1), np.intc)
        self.layers, self.masses = view(layers, np.intc), view(masses, float)
        self.members = view(np.ones(self.size), np.intc)

    def outgrows_cache(self) -> bool:
        """Tell whether it pays to `read_ahead`."""
        return self.size > CACHED_NODES and not (self.dense or _INTERPRETED)

    def read_ahead(self, node: int) -> None:
        """Bring a node's data into the cache. Their sum is kept only so that C does read them.

        Called in a short loop, this lets the processor wait for many scattered nodes at once.
        """
        first, last, part = self.starts[node], self.starts[node + 1] - 1, self.part_starts[node]
        total = 0.0 + self.members[node] + self.anchored[node]
        if self.massive:
            total += self.layers[part] + self.masses[4 * part]
        if first <= last:
            total += self.neighbours[first] + self.weights[first]
            total += self.neighbours[last] + self.weights[last]
        self.sum_read = total

    def measure_scales(self) -> None:
        """Set the `scales` of the nodes' gains, and each node's `heaviest` positive weight.

        With one temperature for all, hubs would freeze long before leaves. A node's gains grow
        as its strength (the sum of its magnitudes) if its edges agree, and as their 2-norm if
        they pull at random. The scale lies between: strength^(3/4) × norm^(1/4).
        """
        if self.measured:
            return
        self.measured = True
        for node in range(self.size):
            strength = squares = heaviest = 0.0
            for entry in range(self.starts[node], self.starts[node + 1]):
                weight = self.weights[entry]
                strength += abs(weight)
                squares += weight * weight
                heaviest = weight if weight > heaviest else heaviest
            self.heaviest[node] = heaviest
            # Square roots are rounded alike on every machine, and powers are not.
            norm = sqrt(squares)
            self.scales[node] = sqrt(strength * sqrt(strength * norm))


def scratch_floats(size: int) -> Vector:
    """Return zeros that NumPy never sees: a list in the interpreter, which indexes it fastest."""
    return [0.0] * size if _INTERPRETED else floats(size)


def scratch_ints(size: int) -> Vector:
    """Do as `scratch_floats`, for an ``int[::1]``."""
    return [0] * size if _INTERPRETED else ints(size)
