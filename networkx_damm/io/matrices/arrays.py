"""Arrays from binary files, on their way to the code for matrices and tables."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ..edges.records import Edges
from ..options_and_limits import Source, show
from ..tables.codes import without_missing
from ..tables.rows import OTHER_TABLES, Table, table_of
from .detection import WIDEST_LIST
from .rectangular import Rectangle, rectangle_edges, two_mode_edges
from .square import entry_edges, read_cells, square_edges


class Array(NamedTuple):
    """Real numbers in two dimensions, as a NumPy array or a SciPy matrix in COO form."""

    values: Any
    labels: Sequence[str] = ()  # Of the columns.
    row_labels: Sequence[str] = ()

    def columns(self) -> Sequence[Hashable]:
        return self.labels or range(self.values.shape[1])


def is_list(source: Source, array: Array) -> bool:
    """Tell whether an array's rows are meant to be edges."""
    height, width = array.values.shape
    if hasattr(array.values, "nnz") or source.format in ("matrix", "biadjacency"):
        return False
    return source.format == "edgelist" or (height != width and width <= WIDEST_LIST)


def as_table(source: Source, array: Array) -> Table:
    rows = array.values.astype(object)
    rows[np.isnan(array.values)] = None  # A gap, and no node's name.
    header = [array.labels] if array.labels else []
    return table_of(replace(source, header=bool(header)), header + rows.tolist())


def as_rectangle(source: Source, array: Array) -> Rectangle:
    values = array.values
    source.limit(values.shape[0] * values.shape[1], "cells")
    values = values.toarray() if hasattr(values, "nnz") else values
    return Rectangle(range(len(values)), array.columns(), _numbers(source, values))


def read_array(source: Source, array: Array) -> Edges:
    source = replace(source, place="row")
    height, width = array.values.shape
    source.limit(height + width if source.format == "biadjacency" else width, "nodes")
    if height != width and source.format != "biadjacency":
        cause = f"the array is not square: it has {height:,} rows and {width:,} columns"
        turn = " If each column is an edge, transpose it." * (height <= WIDEST_LIST)
        raise source.error(None, f"{cause}.{turn} ", OTHER_TABLES)
    if hasattr(array.values, "nnz"):
        return _read_sparse(source, array)
    source.limit(height * width, "edges")
    rectangle = as_rectangle(source, array)
    if source.format == "biadjacency":
        return rectangle_edges(source, rectangle)
    values = rectangle.values
    return square_edges(source, array.columns(), values, range(1, height + 1), values)


def _read_sparse(source: Source, array: Array) -> Edges:
    matrix = array.values
    source.limit(matrix.nnz, "edges")
    tails, heads = matrix.row.astype(np.int64), matrix.col.astype(np.int64)
    weights = _numbers(source, matrix.data[:, None]).ravel()
    square = source.format != "biadjacency"
    weights[square & (tails == heads) & np.isnan(weights)] = 0
    for i in np.flatnonzero(~np.isfinite(weights) & ~(square & (tails == heads) & (weights > 0))):
        cause = f"column {heads[i] + 1} holds {show(float(weights[i]))}. Write 0 for no edge."
        raise source.error(tails[i] + 1, cause)
    if square:
        return entry_edges(array.columns(), tails, heads, weights, tails + 1)
    return two_mode_edges(range(matrix.shape[0]), array.columns(), tails, heads, weights)


def _numbers(source: Source, values: np.ndarray) -> np.ndarray:
    numbers = without_missing(source, values)
    if source.signs is None:
        return numbers
    codes, which = np.unique(numbers, return_inverse=True)
    texts = np.array([f"{code:.17g}" for code in codes.tolist()], object)
    return read_cells(source, texts[which].reshape(values.shape), range(1, len(values) + 1))
