"""A matrix that a caller passes: its shape and entries, checked, and mirrored if symmetric."""

from typing import Any, NamedTuple

import networkx as nx
import numpy as np

from .._model.matrix import Matrix, check_size
from .._support.numbers import to_floats
from .._support.types import Floats, Node
from .._support.vectors import view
from .axis_labels import TWO_MODE, frame_labels, with_row_labels
from .bad_entries import bad_entry, cell_to_blame
from .frames import Frame, adapted, as_array, shape_in_words
from .kernels.mirror import mirror_rows
from .sparse_matrices import read_sparse
from .weights import agree, changed_only_by_rounding
from .wrong_kinds import refuse_anndata, refuse_layers

# The key in `G.graph` that tells `significance` where the weights came from. NetworkX would drop
# an attribute of the object from copies.
FROM_CORRELATION = "from_correlation"
# Rows that are compared with their columns at a time.
_BAND = 64


class Square(NamedTuple):
    """A caller's square matrix, the argument's name, and the node of each row.

    `columns` lists each node's column, if a data frame does not have them in the rows' order.
    """

    matrix: Any
    name: str
    nodes: list[Node]
    columns: list[int] | None = None

    @classmethod
    def checked(cls, matrix: Any, name: str) -> "Square":
        """Check the shape and the labels, without reading the entries."""
        if is_correlation(matrix):
            return cls(matrix, name, list(matrix.labels))
        matrix = adapted(matrix, name)
        refuse_anndata(matrix, name)
        refuse_layers(matrix, name)
        if isinstance(matrix, Frame):
            matrix = with_row_labels(matrix)
        elif not hasattr(matrix, "shape"):
            matrix = as_array(matrix, name)
        shape = tuple(matrix.shape)
        if len(shape) != 2 or shape[0] != shape[1]:
            place = "index" if isinstance(matrix, Frame) and matrix.is_pandas else "first column"
            raise ValueError(
                f"{name} must be square, but has {shape_in_words(shape)}. If it holds "
                "observations, use correlate; if edges, nx.from_pandas_edgelist with "
                f"edge_attr=True. If a column holds the labels, make it the {place}. {TWO_MODE}"
            )
        check_size(shape[0])
        if isinstance(matrix, Frame):
            return cls(matrix, name, *frame_labels(matrix, name))
        return cls(matrix, name, list(range(shape[0])))

    def cells(self) -> Any:
        """Return an array or a sparse matrix, which may be the caller's own."""
        if hasattr(self.matrix, "tocsr"):
            return self.matrix
        array = as_array(self.matrix, self.name)
        return array if self.columns is None else array[:, self.columns]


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
        if isinstance(cells, np.ndarray):
            return _dense(cells, square)
        return cls(*read_sparse(cells, square.name, square.nodes))

    @property
    def directed(self) -> bool:
        """Whether the matrix stands for a directed graph."""
        return self.asymmetry is not None

    def graph(self, nodes: list[Node], threshold: float = 0, unit: float = 1) -> nx.Graph:
        """Return the graph of the weights, times `unit`, of magnitude at least `threshold`."""
        G = nx.DiGraph() if self.directed else nx.Graph(**{FROM_CORRELATION: True})
        G.add_nodes_from(nodes)
        for block in self.matrix.blocks():
            weights = block.weights * unit
            strong = np.abs(weights) >= threshold
            G.add_weighted_edges_from(block.edges(nodes, weights, strong, self.directed))
        return G


def is_correlation(matrix: object) -> bool:
    """Tell a `Correlation`, which is finite and exactly symmetric, by what it offers."""
    # A data frame has its columns as attributes, so the type is asked.
    return hasattr(type(matrix), "_matrix") and hasattr(matrix, "labels")


def _dense(array: np.ndarray, square: Square) -> Cells:
    """Read a dense matrix. Most are symmetric, and only the others are read a second time."""
    cells = _off_diagonal(array)
    if is_correlation(square.matrix) or _mirror(cells):
        return Cells(Matrix.from_dense(cells), None)
    del cells  # Its lower triangle has been overwritten.
    cells = _off_diagonal(array)
    extremes = cells.max(), cells.min()
    if not np.isfinite(extremes).all():
        bad = ~np.isfinite(cells)
        row, column = cell_to_blame(array, bad)
        gaps = bad.sum(0) + bad.sum(1)
        raise bad_entry(square.name, square.nodes, row, column, array[row, column], gaps)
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
    return changed_only_by_rounding(bands)


def _dense_asymmetry(cells: Floats, largest: float) -> tuple[int, int] | None:
    """Return the first cell that disagrees with its mirror image, if any does."""
    for first in range(0, len(cells), _BAND):
        band = slice(first, first + _BAND)
        unequal = np.argwhere(~agree(cells[band], cells[:, band].T, largest))
        if len(unequal):
            return first + int(unequal[0, 0]), int(unequal[0, 1])
    return None
