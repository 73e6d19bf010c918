"""The entries of a matrix that a caller passes: checked, copied, and mirrored if symmetric."""

import reprlib
from collections.abc import Iterator
from typing import Any, NamedTuple

import networkx as nx
import numpy as np

from .._support.numbers import to_floats
from .._support.types import Floats, Ints, Node
from .correlation import Correlation
from .entries import sort_in_place
from .grouping import is_missing
from .matrix import Matrix
from .square import Square
from .symmetry import agree, all_agree

# The key in `G.graph` that tells `significance` where the weights came from. NetworkX would drop
# an attribute of the object from copies.
FROM_CORRELATION = "from_correlation"
# The side of a tile that stays in the cache along with its mirror image.
_TILE = 192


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
    if isinstance(square.matrix, Correlation):
        return Cells(Matrix.from_dense(cells), None)
    extremes = cells.max(initial=0), cells.min(initial=0)
    if not np.isfinite(extremes).all():
        bad = ~np.isfinite(cells)
        row, column = divmod(int(bad.argmax()), len(cells))
        raise _bad_entry(square, row, column, array[row, column], bad.sum(0) + bad.sum(1))
    asymmetry = _mirror(cells, max(extremes[0], -extremes[1]))
    if asymmetry:
        del cells  # Part of it has been overwritten.
        cells = _off_diagonal(array)
    return Cells(Matrix.from_dense(cells), asymmetry)


def _off_diagonal(array: np.ndarray) -> Floats:
    cells = to_floats(array)
    np.fill_diagonal(cells, 0)
    return cells


def _mirror(cells: Floats, largest: float) -> tuple[int, int] | None:
    """Copy the upper triangle to the lower, up to a place where they disagree, and return that."""
    for rows, columns in _upper_tiles(len(cells)):
        image, lower = cells[rows, columns].T.copy(), cells[columns, rows]
        if not all_agree(image, lower, largest):
            row, column = np.argwhere(~agree(image, lower, largest).T)[0].tolist()
            return rows.start + row, columns.start + column
        np.copyto(lower, image, where=np.tri(len(image), dtype=bool) if rows == columns else True)
    return None


def _upper_tiles(size: int) -> Iterator[tuple[slice, slice]]:
    for row in range(0, size, _TILE):
        for column in range(row, size, _TILE):
            yield slice(row, row + _TILE), slice(column, column + _TILE)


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
