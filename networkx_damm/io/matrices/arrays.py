"""Arrays from binary files, alone or in a stack, on their way to the code for matrices."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ..._inputs.weights import is_symmetric
from ..._support.messages import Argument
from ..edges.records import FileEdges
from ..options_and_limits import Source, show
from ..tables.contents import without_missing
from ..tables.rows import OTHER_TABLES, TextTable, table_of
from .detection import WIDEST_LIST
from .rectangular import Rectangle, rectangle_edges, two_mode_edges
from .square import entry_edges, read_cells, square_edges


class Array(NamedTuple):
    """Real numbers in two dimensions, as a NumPy array or a SciPy matrix in COO form."""

    values: Any
    labels: Sequence[str] = ()  # Of the columns.
    row_labels: Sequence[str] = ()

    @property
    def is_sparse(self) -> bool:
        return hasattr(self.values, "nnz")

    def columns(self) -> Sequence[Hashable]:
        """Return the columns' labels, or else their numbers."""
        return self.labels or range(self.values.shape[1])


def is_list(source: Source, array: Array) -> bool:
    """Tell whether an array's rows are meant to be edges."""
    height, width = array.values.shape
    if array.is_sparse or source.format in ("matrix", "biadjacency"):
        return False
    return source.format == "edgelist" or (height != width and width <= WIDEST_LIST)


def as_table(source: Source, array: Array) -> TextTable:
    """Write an array's numbers as text, for the code that reads edge lists."""
    rows = array.values.astype(object)
    rows[np.isnan(array.values)] = None  # A gap, and no node's name.
    header = [array.labels] if array.labels else []
    return table_of(replace(source, header=bool(header)), header + rows.tolist())


def as_rectangle(source: Source, array: Array) -> Rectangle:
    values = array.values
    source.limit(values.shape[0] * values.shape[1], "cells")
    values = values.toarray() if array.is_sparse else values
    return Rectangle(range(len(values)), array.columns(), _numbers(source, values))


def read_array(source: Source, array: Array) -> FileEdges:
    """Read an array as a square matrix, or as a biadjacency matrix if the caller says so."""
    source = replace(source, place="row")
    height, width = array.values.shape
    source.limit(height + width if source.format == "biadjacency" else width, "nodes")
    if height != width and source.format != "biadjacency":
        cause = f"the array is not square: it has {height:,} rows and {width:,} columns"
        if height <= WIDEST_LIST:
            cause += ". If each column is an edge, transpose it"
        raise source.error(None, f"{cause}. ", OTHER_TABLES)
    if array.is_sparse:
        return _read_sparse(source, array)
    source.limit(height * width, "edges")
    rectangle = as_rectangle(source, array)
    if source.format == "biadjacency":
        return rectangle_edges(source, rectangle)
    values = rectangle.values
    return square_edges(source, array.columns(), values, range(1, height + 1), values)


def _read_sparse(source: Source, array: Array) -> FileEdges:
    matrix = array.values
    source.limit(matrix.nnz, "edges")
    tails, heads = matrix.row.astype(np.int64), matrix.col.astype(np.int64)
    weights = _numbers(source, matrix.data[:, None]).ravel()
    square = source.format != "biadjacency"
    diagonal = square & (tails == heads)
    weights[diagonal & np.isnan(weights)] = 0
    # Fisher's z of a variable with itself is infinite.
    bad = ~np.isfinite(weights) & ~(diagonal & (weights > 0))
    if bad.any():
        i = bad.argmax()
        cause = f"column {heads[i] + 1} holds {show(float(weights[i]))}. Write 0 for no edge."
        raise source.error(tails[i] + 1, cause)
    if square:
        return entry_edges(array.columns(), tails, heads, weights, tails + 1)
    return two_mode_edges(range(matrix.shape[0]), array.columns(), tails, heads, weights)


def _numbers(source: Source, values: np.ndarray) -> np.ndarray:
    """Return an array as floats, after applying the caller's `missing` and `signs`."""
    numbers = without_missing(source, values)
    if source.signs is None:
        return numbers
    codes, which = np.unique(numbers, return_inverse=True)
    texts = np.array([f"{code:.17g}" for code in codes.tolist()], object)
    return read_cells(source, texts[which].reshape(values.shape), range(1, len(values) + 1))


class MatrixStack(Array):
    """An array file read as layers. Its `values` map the name of each layer to its matrix."""


def could_be_stack(shape: tuple[int, ...]) -> bool:
    """Tell (layers, nodes, nodes) and (nodes, nodes, layers) from any other shape."""
    return len(shape) == 3 and shape[1] in (shape[0], shape[2]) and 0 not in shape


def layers_first(source: Source, array: Any) -> Any:
    """Return a stack with its layers on the first axis, where it had them or on the last."""
    has = f"the array has the shape {array.shape}"
    if not could_be_stack(array.shape):
        raise source.error(
            None,
            f"{has}, but ",
            Argument("layers", True),
            " needs square matrices: (layers, nodes, nodes) or (nodes, nodes, layers).",
        )
    source.limit(array.size, "edges")
    # The same view that MATLAB's A(:, :, k) gives, so that rows stay the sources.
    last = np.moveaxis(array, 2, 0)
    fitting = [stack for stack in (array, last) if stack.shape[1] == stack.shape[2]]
    if len(fitting) > 1 and array.dtype.kind in "biuf":
        fitting = [stack for stack in fitting if all(map(is_symmetric, stack))]
    # If both are symmetric, the two ways give the same layers.
    if not fitting:
        raise source.error(
            None,
            f"{has}, and its matrices are symmetric along neither the first axis nor the last, so "
            "either could hold the layers. Save each layer as a variable of its own, in a .npz or "
            ".mat file.",
        )
    return fitting[0]
