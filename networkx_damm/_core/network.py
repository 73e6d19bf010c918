"""A graph's signed weights, as arrays."""

from dataclasses import dataclass

import numpy as np

from .._support.types import Floats, Ints, Mask


@dataclass(frozen=True)
class Network:
    """The non-zero entries of a signed adjacency matrix, over the positions of ``list(G)``.

    Entries are sorted by source. An undirected edge is two entries, and an undirected
    self-loop is one of twice its weight. `weights` are in multiples of `unit`, a power of two
    near the largest magnitude, so that their sums and products neither overflow nor underflow.
    A weight too small to hold in that unit becomes the least that can be held, of the same sign.
    """

    size: int
    sources: Ints
    targets: Ints
    weights: Floats
    unit: float
    directed: bool

    def weighted_nodes(self) -> Mask:
        """Mark the nodes that have any strength."""
        marked = np.zeros(self.size, dtype=bool)
        marked[self.sources] = True
        if self.directed:
            marked[self.targets] = True
        return marked

    def edges(self) -> tuple[Ints, Ints, Floats]:
        """Return the sources, targets and weights of the graph's edges, each edge once."""
        if self.directed:
            return self.sources, self.targets, self.weights
        once = self.sources <= self.targets
        sources, targets, weights = self.sources[once], self.targets[once], self.weights[once]
        weights[sources == targets] /= 2
        return sources, targets, weights
