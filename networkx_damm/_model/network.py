"""The signed weights of a graph or a matrix, as arrays."""

import math
import sys
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from .._support.types import Floats, Ints, Mask, Node
from .._support.vectors import view
from .kernels.strengths import add_rows
from .matrix import Block, Matrix


@dataclass(frozen=True)
class Network:
    """A signed adjacency matrix, over the positions of the `nodes`, if it has any names for them.

    An undirected edge is two entries, and an undirected self-loop is one of twice its weight.
    Weights are in multiples of `unit`, a power of two near the largest magnitude, so that their
    sums and products neither overflow nor underflow. A weight too small to hold in that unit
    becomes the least that can be held, of the same sign.

    `correlation` is the `Correlation` that the weights came from, if they came from one.
    """

    matrix: Matrix
    unit: float
    directed: bool
    nodes: list[Node] = field(default_factory=list)
    correlation: Any = None

    def __reduce__(self) -> tuple[type, tuple[Matrix, float, bool]]:
        # A worker needs only the weights, and a caller's nodes need not pickle.
        return Network, (self.matrix, self.unit, self.directed)

    @classmethod
    def from_matrix(cls, matrix: Matrix, directed: bool) -> "Network":
        """Take over a matrix of weights as the caller gave them, and scale it in place."""
        largest = max(matrix.weights.max(initial=0), -matrix.weights.min(initial=0))
        unit = math.ldexp(0.5, math.frexp(largest)[1])
        if sys.float_info.min <= unit < 1:
            np.multiply(matrix.weights, 1 / unit, out=matrix.weights)
        elif unit != 1:
            for block in matrix.blocks():
                scaled = block.weights / unit
                if (lost := (scaled == 0) & (block.weights != 0)).any():
                    scaled[lost] = np.copysign(sys.float_info.min, block.weights[lost])
                block.weights[:] = scaled
        if not directed:
            matrix.weights[matrix.diagonal()] *= 2
        return cls(matrix, unit, directed)

    @classmethod
    def from_entries(
        cls, size: int, sources: Ints, targets: Ints, weights: Floats, directed: bool
    ) -> "Network":
        """Take over entries sorted by source, with both directions of an undirected edge."""
        return cls.from_matrix(Matrix.from_entries(size, sources, targets, weights), directed)

    @classmethod
    def from_dense(cls, cells: Floats, directed: bool) -> "Network":
        """Take over a square array of floats, which must be symmetric unless `directed`."""
        return cls.from_matrix(Matrix.from_dense(cells), directed)

    def with_entries(self, sources: Ints, targets: Ints, weights: Floats) -> "Network":
        """Return a network on the same nodes, in the same unit, with these entries."""
        return replace(self, matrix=Matrix.from_entries(self.size, sources, targets, weights))

    @property
    def size(self) -> int:
        """The number of nodes."""
        return self.matrix.size

    @cached_property
    def strengths(self) -> Floats:
        """Each node's magnitudes, indexed by sign (positive, negative), way (out, in) and node."""
        matrix, sums = self.matrix, np.zeros((self.size, 2))
        vectors = view(matrix.starts, np.longlong), view(matrix.weights, float), view(sums, float)
        for block in matrix.blocks():
            add_rows(*vectors, block.first, block.last)
        into = out = sums.T
        if self.directed:
            positive = matrix.column_sums(lambda block: block.weights.clip(min=0))
            into = np.array(
                [positive, -matrix.column_sums(lambda block: block.weights.clip(max=0))]
            )
        return np.stack([out, into], axis=1)

    @cached_property
    def absolute(self) -> "Network":
        """The same network with every weight positive."""
        return replace(self, matrix=replace(self.matrix, weights=np.abs(self.matrix.weights)))

    def weighted_nodes(self) -> Mask:
        """Mark the nodes that have any strength."""
        return self.strengths.any(axis=(0, 1))  # type: ignore[return-value]

    def edge_weights(self, block: Block) -> Floats:
        """Return a block's weights as the graph has them, with no self-loop doubled."""
        if self.directed:
            return block.weights
        return np.where(block.sources == block.targets, block.weights / 2, block.weights)

    def edges(self) -> tuple[Ints, Ints, Floats]:
        """Return the sources, targets and weights of the graph's edges, each edge once."""
        sources, targets, weights = self.matrix.entries()
        if self.directed:
            return sources, targets, weights
        once = sources <= targets
        sources, targets, weights = sources[once], targets[once], weights[once]
        weights[sources == targets] /= 2
        return sources, targets, weights
