"""The shape and the labels of a matrix that a caller passes."""

import sys
from collections.abc import Hashable, Iterable
from typing import Any, NamedTuple

import numpy as np

from .._support.types import Node
from .correlation import Correlation
from .grouping import is_missing
from .matrix import check_size

_TWO_MODE = (
    "If rows and columns are two kinds of node, save the table and use read_signed_graph with "
    "format='biadjacency'."
)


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
        if isinstance(matrix, Correlation):
            return cls(matrix, name, list(matrix.labels))
        if not hasattr(matrix, "shape"):
            matrix = as_array(matrix, name)
        shape = tuple(matrix.shape)
        if len(shape) != 2 or shape[0] != shape[1]:
            raise ValueError(
                f"{name} must be square, but has {shape_in_words(shape)}. If it holds "
                "observations, use correlate; if edges, nx.from_pandas_edgelist with "
                f"edge_attr=True. If a column holds the labels, make it the index. {_TWO_MODE}"
            )
        check_size(shape[0])
        if is_frame(matrix):
            return cls(matrix, name, *_frame_labels(matrix, name))
        return cls(matrix, name, list(range(shape[0])))

    def cells(self) -> Any:
        """Return an array or a sparse matrix, which may be the caller's own."""
        if hasattr(self.matrix, "tocsr"):
            return self.matrix
        array = as_array(self.matrix, self.name)
        return array if self.columns is None else array[:, self.columns]


def is_frame(table: object) -> bool:
    """Tell a pandas DataFrame, without importing pandas."""
    return hasattr(table, "columns") and hasattr(table, "index")


def shape_in_words(shape: tuple[int, ...]) -> str:
    """Say what a table's shape is, for an error."""
    return f"{shape[0]:,} rows and {shape[1]:,} columns" if len(shape) == 2 else f"shape {shape}"


def as_array(table: Any, name: str) -> np.ndarray:
    """Return a plain array, with NaN for masked entries."""
    # Importing numpy.ma takes longer than a small search, and no masked array exists before it.
    if "numpy.ma" in sys.modules and np.ma.is_masked(table):
        return table.astype(float).filled(np.nan)
    try:
        array = np.asarray(table)
    except ValueError:
        raise ValueError(f"{name} must be a table, but its rows differ in length.") from None
    # One piece of text would turn every number into text, and hide where it is.
    return np.asarray(table, dtype=object) if array.dtype.kind in "US" else array


def checked_labels(labels: Iterable[Hashable], size: int, side: str = "row") -> list[Node]:
    """Return a distinct node for each of `size` rows, or columns."""
    if isinstance(labels, set | frozenset) or not isinstance(labels, Iterable):
        kind = type(labels).__name__
        raise TypeError(f"labels must be in the order of the {side}s, not a {kind}.")
    nodes = labels.tolist() if hasattr(labels, "tolist") else list(labels)
    if len(nodes) != size:
        raise ValueError(f"labels has {len(nodes)} entries, but there are {size} {side}s.")
    seen: dict[Hashable, int] = {}
    for i, node in enumerate(nodes):
        if not isinstance(node, Hashable):
            raise TypeError(f"labels must be hashable, but {side} {i} has {node!r}.")
        if is_missing(node):
            raise ValueError(f"labels lacks a name for {side} {i}: it is {node!r}.")
        if seen.setdefault(node, i) != i:
            raise ValueError(
                f"labels must differ, but {side}s {seen[node]} and {i} are both {node!r}. "
                "Rename or drop one."
            )
    return nodes


def _frame_labels(frame: Any, name: str) -> tuple[list[Node], list[int] | None]:
    """Return a data frame's nodes, and their columns if those are in another order."""
    numbers = list(range(len(frame.index)))
    index = checked_labels(frame.index, len(numbers), "row")
    columns = checked_labels(frame.columns, len(numbers), "column")
    # read_csv(index_col=0) makes numbers of the row labels, but leaves the headings as text.
    for key in (lambda label: label, str):
        positions = {key(label): i for i, label in enumerate(columns)}
        if len(positions) == len(index) and set(positions) == set(map(key, index)):
            order = [positions[key(label)] for label in index]
            return index, None if order == numbers else order
    if numbers in (index, columns):
        return columns if index == numbers else index, None
    row = next(label for label in index if label not in frame.columns)
    column = next(label for label in columns if label not in frame.index)
    raise ValueError(
        f"{name} has a row {row!r} and a column {column!r} that the other side lacks. "
        f"If they are the same nodes, give both the same labels or pass {name}.to_numpy(). "
        f"{_TWO_MODE}"
    )
