"""The entries of a matrix that a caller passes: checked, copied, and mirrored if symmetric."""

import reprlib
from typing import Any, NamedTuple

import networkx as nx
import numpy as np

from .._support.numbers import to_floats
from .._support.types import Floats, Ints, Node
from .._support.vectors import view
from .correlation import Correlation
from .entries import sort_in_place
from .grouping import is_missing
from .kernels.mirror import mirror_rows
from .matrix import Matrix
from .square import Square
from .symmetry import agree, least_tolerance

# The key in `G.graph` that tells `significance` where the weights came from. NetworkX would drop
# an attribute of the object from copies.
FROM_CORRELATION = "from_correlation"
# Rows that are compared with their columns at a time.
_BAND = 64


class Cells(NamedTuple):
    """A matrix's weights without its diagonal, and a place where it is not symmetric, if any.

    Triangles that differ only by rounding both hold the upper one's values.
    """

    matrix: Matrix
    asymmetry: tuple[int, int] | None

    @classmethod
    def checked(cls, square: Square) -> "Cells":
        """Read a matrix into arrays of our own."""
        cells = square.cells()
        return _dense(cells, square) if isinstance(cells, np.ndarray) else _sparse(cells, square)

    @property
    def directed(self) -> bool:
        """Whether the matrix stands for a directed graph."""
        return self.asymmetry is not None

    def graph(self, nodes: list[Node], threshold: float = 0) -> nx.Graph:
        """Return the graph of the weights whose magnitude is at least `threshold`."""
        G = nx.DiGraph() if self.directed else nx.Graph(**{FROM_CORRELATION: True})
        G.add_nodes_from(nodes)
        for block in self.matrix.blocks():
            strong = np.abs(block.weights) >= threshold
            G.add_weighted_edges_from(block.edges(nodes, block.weights, strong, self.directed))
        return G


def _dense(array: np.ndarray, square: Square) -> Cells:
    cells = _off_diagonal(array)
    if isinstance(square.matrix, Correlation) or _mirror(cells):
        return Cells(Matrix.from_dense(cells), None)
    del cells  # Its lower triangle has been overwritten.
    cells = _off_diagonal(array)
    extremes = cells.max(), cells.min()
    if not np.isfinite(extremes).all():
        bad = ~np.isfinite(cells)
        row, column = divmod(int(bad.argmax()), len(cells))
        raise _bad_entry(square, row, column, array[row, column], bad.sum(0) + bad.sum(1))
    asymmetry = _dense_asymmetry(cells, max(extremes[0], -extremes[1]))
    if not asymmetry:
        _mirror(cells)
    return Cells(Matrix.from_dense(cells), asymmetry)


def _off_diagonal(array: np.ndarray) -> Floats:
    cells = to_floats(array)
    np.fill_diagonal(cells, 0)
    return cells


def _mirror(cells: Floats) -> bool:
    """Copy the upper triangle to the lower, and tell whether that plainly changed only rounding."""
    flat, size = view(cells, float), len(cells)
    bands = [mirror_rows(flat, size, row, row + _BAND) for row in range(0, size, _BAND)]
    largest, change = np.max([(0, 0), *bands], axis=0)
    return bool(change <= least_tolerance(largest))


def _dense_asymmetry(cells: Floats, largest: float) -> tuple[int, int] | None:
    for first in range(0, len(cells), _BAND):
        band = slice(first, first + _BAND)
        unequal = np.argwhere(~agree(cells[band], cells[:, band].T, largest))
        if len(unequal):
            return first + int(unequal[0, 0]), int(unequal[0, 1])
    return None


def _sparse(matrix: Any, square: Square) -> Cells:
    size, matrix = len(square.nodes), _intact_copy(matrix, square.name).tocsr()
    matrix.sum_duplicates()
    stored = matrix.tocoo()
    kept = stored.row != stored.col
    rows, columns = stored.row[kept].astype(np.int64), stored.col[kept].astype(np.int64)
    weights = to_floats(stored.data[kept])
    bad = np.flatnonzero(~np.isfinite(weights))
    if len(bad):
        gaps = np.bincount(np.concatenate([rows[bad], columns[bad]]))
        raise _bad_entry(square, rows[bad[0]], columns[bad[0]], stored.data[kept][bad[0]], gaps)

    asymmetry = _sparse_asymmetry(size, rows, columns, weights)
    if asymmetry is None:
        upper = rows < columns
        rows, columns = np.r_[rows[upper], columns[upper]], np.r_[columns[upper], rows[upper]]
        order = sort_in_place(rows * size + columns, size * size)
        rows, columns, weights = rows[order], columns[order], np.tile(weights[upper], 2)[order]
    return Cells(Matrix.from_entries(size, rows, columns, weights), asymmetry)


def _intact_copy(matrix: Any, name: str) -> Any:
    """Copy a sparse matrix and check its indices, which SciPy follows blindly, even to a crash."""
    try:
        copy = matrix.copy()
        if hasattr(copy, "check_format"):
            copy.check_format(full_check=True)
    except ValueError as error:
        raise ValueError(
            f"{name} is a malformed sparse matrix: {error}. Its indices must count from 0."
        ) from None
    return copy


def _sparse_asymmetry(
    size: int, rows: Ints, columns: Ints, weights: Floats
) -> tuple[int, int] | None:
    cells, mirrored = rows * size + columns, columns * size + rows
    # Searching for cells in order is many times faster, and NumPy ignores Ctrl-C meanwhile.
    order = sort_in_place(mirrored, size * size)
    found = np.minimum(cells.searchsorted(mirrored), len(cells) - 1)
    mirror = np.where(cells[found] == mirrored, weights[found], 0)
    unequal = ~agree(weights[order], mirror, np.abs(weights).max(initial=0))
    if not unequal.any():
        return None
    return divmod(int(np.minimum(cells[order], mirrored)[unequal].min()), size)


def _bad_entry(square: Square, row: int, column: int, value: Any, gaps: Ints) -> ValueError:
    """Name an entry that is no number. `gaps` counts those in each node's row and column."""
    nodes, value = square.nodes, value.item() if isinstance(value, np.generic) else value
    fix = "Entries must be finite real numbers."
    if is_missing(value):
        # A constant variable spoils its whole row and column.
        cause = (
            "a constant variable, which has no correlations"
            if gaps.max() == 2 * (len(nodes) - 1)
            else "two series that share too few observations, or one that is constant on those"
        )
        fix = (
            f"The likely cause is {cause}: check {nodes[int(gaps.argmax())]!r} and drop it, or "
            "put 0 for no tie, as frame.corr().fillna(0) does."
        )
    place = f"row {nodes[row]!r}, column {nodes[column]!r}"
    return ValueError(f"{square.name} has {reprlib.repr(value)} at {place}. {fix}")
