"""A square matrix, dense or sparse, in the one layout that NumPy code and the kernels share."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._support.types import Floats, Ints, Mask, Node

MOST_NODES = 2**31 - 1
# Entries in a block: enough to repay a call into NumPy, and few enough to stay in the cache.
BLOCK = 2**16


def check_size(size: int) -> None:
    """Refuse more nodes than the kernels' 32-bit indices can number."""
    if size > MOST_NODES:
        raise ValueError(
            f"the network has {size:,} nodes, and at most {MOST_NODES:,} are supported. "
            "Remove the nodes that have no edges, or take one part at a time."
        )


@dataclass(frozen=True)
class Matrix:
    """Row i holds ``weights[starts[i]:starts[i + 1]]``.

    A sparse matrix has no zeros, and a column in `neighbours` for each weight. A dense one has
    every cell, and its rows share the one list of columns in `neighbours`. The constructors
    choose by the number of non-zero cells alone, so that the source never changes a result.
    """

    starts: Ints
    neighbours: NDArray[np.int32]
    weights: Floats
    dense: bool

    @classmethod
    def from_rows(cls, starts: Ints, neighbours: np.ndarray, weights: Floats) -> "Matrix":
        """Build from compressed sparse rows, leaving out the zeros."""
        if not weights.all():
            kept = weights != 0
            starts, neighbours, weights = row_starts(kept)[starts], neighbours[kept], weights[kept]
        matrix = cls(starts, neighbours.astype(np.int32, copy=False), weights, dense=False)
        return cls.from_dense(matrix.to_dense()) if _fills(len(weights), matrix.size) else matrix

    @classmethod
    def from_entries(cls, size: int, rows: Ints, columns: Ints, weights: Floats) -> "Matrix":
        """Build from entries that are sorted by row, at most one to a cell."""
        check_size(size)
        return cls.from_rows(row_starts(np.bincount(rows, minlength=size)), columns, weights)

    @classmethod
    def from_dense(cls, cells: Floats) -> "Matrix":
        """Build from a square array, which is shared if the matrix stays dense."""
        size = len(cells)
        starts, columns = (
            size * np.arange(size + 1, dtype=np.int64),
            np.arange(size, dtype=np.int32),
        )
        matrix = cls(starts, columns, cells.ravel(), dense=True)
        filled = accumulate(np.count_nonzero(block.weights != 0) for block in matrix.blocks())
        if any(_fills(int(entries), size) for entries in filled):
            return matrix
        starts = row_starts(matrix.row_sums(lambda block: block.weights != 0).astype(np.int64))
        sparse = cls(starts, np.empty(starts[-1], np.int32), np.empty(starts[-1]), dense=False)
        for block in matrix.blocks():
            kept, copy = block.weights != 0, block._replace(matrix=sparse)
            copy.targets[:], copy.weights[:] = block.targets[kept], block.weights[kept]
        return sparse

    @property
    def size(self) -> int:
        """The number of rows."""
        return len(self.starts) - 1

    @cached_property
    def degrees(self) -> Ints:
        """The number of weights that each row stores."""
        return self.starts[1:] - self.starts[:-1]

    def blocks(self) -> Iterator["Block"]:
        """Yield the rows a few at a time, so that temporaries stay small."""
        cuts = self.starts.searchsorted(np.arange(BLOCK, len(self.weights), BLOCK)).tolist()
        for first, last in pairwise([0, *cuts, self.size]):
            if first < last:
                yield Block(self, first, last)

    def entries(self) -> tuple[Ints, Ints, Floats]:
        """Return the rows, columns and weights of all non-zero cells, sorted by row."""
        if self.dense:
            cells = self.weights.nonzero()[0].astype(np.int64, copy=False)
            return cells // self.size, cells % self.size, self.weights[cells]
        return Block(self, 0, self.size).sources, self.neighbours.astype(np.int64), self.weights

    def to_dense(self) -> Floats:
        """Return a square array, which is a view of the weights if they are dense."""
        if self.dense:
            return self.weights.reshape(self.size, self.size)
        cells = np.zeros(self.size**2)
        for block in self.blocks():
            cells[block.sources * self.size + block.targets] = block.weights
        return cells.reshape(self.size, self.size)

    def row_sums(self, values: Callable[["Block"], np.ndarray]) -> Floats:
        """Add up, by row, the number that `values` gives each weight of a block."""
        sums = np.zeros(self.size)
        for block in self.blocks():
            filled = block.first + self.degrees[block.first : block.last].nonzero()[0]
            offsets = self.starts[filled] - self.starts[block.first]
            sums[filled] = np.add.reduceat(values(block), offsets, dtype=np.float64)
        return sums

    def inside_sums(self, labels: Ints) -> Floats:
        """Add up, by row, the weights whose column has the row's label."""
        return self.row_sums(lambda block: block.weights * block.inside(labels))

    def column_sums(self, values: Callable[["Block"], np.ndarray]) -> Floats:
        """Add up, by column, the number that `values` gives each weight of a block."""
        sums = np.zeros(self.size)
        for block in self.blocks():
            np.add.at(sums, block.targets, values(block))
        return sums

    def diagonal(self) -> Ints:
        """Return where in `weights` the non-zero cells of the diagonal are."""
        if self.dense:
            return self.weights[:: self.size + 1].nonzero()[0] * (self.size + 1)
        rows = np.arange(self.size, dtype=np.int32).repeat(self.degrees)
        return (rows == self.neighbours).nonzero()[0]

    def split_diagonal(self) -> tuple["Matrix", Floats]:
        """Return the matrix without its diagonal, and the diagonal."""
        places, diagonal = self.diagonal(), np.zeros(self.size)
        if not len(places):
            return self, diagonal
        diagonal[self.starts.searchsorted(places, side="right") - 1] = self.weights[places]
        weights = self.weights.copy()
        weights[places] = 0
        return Matrix.from_entries(self.size, *replace(self, weights=weights).entries()), diagonal

    def symmetric(self) -> "Matrix":
        """Return the mean of the matrix and its transpose."""
        if self.dense:
            cells, mean = self.to_dense(), np.empty((self.size, self.size))
            # Strips of columns stay in the cache, and Ctrl-C is seen between them.
            for first in range(0, self.size, 64):
                strip = slice(first, first + 64)
                mean[strip] = (cells[strip] + cells[:, strip].copy().T) / 2
            return Matrix.from_dense(mean)
        rows, columns, weights = self.entries()
        both = np.concatenate([rows, columns]), np.concatenate([columns, rows])
        summed = sum_entries(*both, np.tile(weights / 2, 2), self.size)
        return Matrix.from_entries(self.size, *summed)

    def restrict(self, kept: Mask) -> "Matrix":
        """Leave out the rows and columns not marked, which must be empty."""
        if self.dense:
            return Matrix.from_dense(self.to_dense()[np.ix_(kept, kept)])
        starts = np.append(self.starts[:-1][kept], self.starts[-1])
        position = kept.cumsum(dtype=np.int32) - 1
        return Matrix.from_rows(starts, position[self.neighbours], self.weights)


class Block(NamedTuple):
    """The stored weights of rows `first` to `last`, zeros included if the matrix is dense."""

    matrix: Matrix
    first: int
    last: int

    @property
    def weights(self) -> Floats:
        """A view of the weights."""
        return self.matrix.weights[self._span]

    @property
    def sources(self) -> Ints:
        """The row of each weight."""
        rows = np.arange(self.first, self.last, dtype=np.int64)
        return rows.repeat(self.matrix.degrees[self.first : self.last])

    @property
    def targets(self) -> NDArray[np.int32]:
        """The column of each weight."""
        if self.matrix.dense:
            return np.tile(self.matrix.neighbours, self.last - self.first)
        return self.matrix.neighbours[self._span]

    def inside(self, labels: Ints) -> Mask:
        """Mark the weights whose row and column have the same label."""
        own = labels[self.first : self.last]
        if self.matrix.dense:
            return (own[:, None] == labels).ravel()
        return own.repeat(self.matrix.degrees[self.first : self.last]) == labels[self.targets]

    def edges(
        self, nodes: list[Node], values: Floats, marked: Mask, directed: bool
    ) -> Iterator[tuple[Node, Node, float]]:
        """Return the ends and value of each marked weight that is not 0, each edge once."""
        sources, targets = self.sources, self.targets
        kept = marked & (self.weights != 0) & (directed | (sources <= targets))
        tails, heads = (map(nodes.__getitem__, end[kept].tolist()) for end in (sources, targets))
        return zip(tails, heads, values[kept].tolist(), strict=True)

    @property
    def _span(self) -> slice:
        return slice(self.matrix.starts[self.first], self.matrix.starts[self.last])


def _fills(entries: int, size: int) -> bool:
    """Tell whether so many entries fill over half of a matrix, which is then stored densely."""
    return 2 * entries > size * size


def row_starts(degrees: np.ndarray) -> Ints:
    """Return where each row begins, and the last ends."""
    starts = np.zeros(len(degrees) + 1, dtype=np.int64)
    degrees.cumsum(out=starts[1:])
    return starts


def sum_entries(rows: Ints, columns: Ints, weights: Floats, size: int) -> tuple[Ints, Ints, Floats]:
    """Add up the entries of a square matrix that share a cell, and sort them by row."""
    # A cell is one number, with its row in the upper bits and its column in the lower.
    bits = size.bit_length()
    cells = rows << bits
    cells |= columns
    del rows, columns
    # Counting is quicker than sorting, where a table of all the cells is small.
    if size << bits <= 4 * len(cells) + 1024:
        sums = np.bincount(cells, weights).astype(np.float64, copy=False)
        cells = (sums != 0).nonzero()[0]
        sums = sums[cells]
    else:
        order = sort_in_place(cells, size << bits)
        opens = np.ones(len(cells), dtype=bool)  # Marks the first entry of each cell.
        np.not_equal(cells[1:], cells[:-1], out=opens[1:])
        sums = np.bincount(opens.cumsum(), weights[order])[1:].astype(np.float64, copy=False)
        cells = cells[opens.nonzero()[0]]
    return cells >> bits, cells & ((1 << bits) - 1), sums


def sort_in_place(keys: Ints, limit: int) -> Ints:
    """Sort `keys`, all below `limit`, stably, and return their former positions."""
    bits = len(keys).bit_length()
    if limit.bit_length() + bits > 63:
        order = keys.argsort(kind="stable")
        keys[:] = keys[order]
        return order
    # Sorting keys with their positions packed in is several times faster than argsort.
    keys <<= bits
    keys |= np.arange(len(keys))
    keys.sort()
    order = keys & ((1 << bits) - 1)
    keys >>= bits
    return order


def half_of(matrix: Matrix, sign: int) -> Matrix:
    """Return a new matrix of the positive weights, or of the negative ones, which stay negative."""
    keep = np.maximum if sign > 0 else np.minimum
    if matrix.dense:
        return Matrix.from_dense(keep(matrix.to_dense(), 0))
    rows, columns, weights = matrix.entries()
    return Matrix.from_entries(matrix.size, rows, columns, keep(weights, 0))
