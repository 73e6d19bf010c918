"""The labels of a table's rows and columns, which become the nodes."""

from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np

from .._support.types import Node
from .frames import Frame, Keyed, as_series, is_blank, is_missing, listed

TWO_MODE = (
    "If rows and columns are two kinds of node, save the table and use read_signed_graph with "
    "format='biadjacency'."
)


def checked_labels(labels: Iterable[Hashable], size: int, side: str = "row") -> list[Node]:
    """Read the argument `labels`: a distinct node for each of `size` rows, or columns."""
    given = as_series(labels, "labels")
    if isinstance(given, Keyed):
        given = given.values
    elif isinstance(given, Frame):  # A data frame iterates over its headings.
        given = given.columns if given.shape[0] != 1 else given.array()
    if isinstance(given, np.ndarray) and given.ndim == 2 and 1 in given.shape:
        given = given.ravel()
    ordered = isinstance(given, Iterable) and not isinstance(given, set | frozenset)
    if not ordered or getattr(given, "ndim", 1) == 0:
        kind = type(labels).__name__
        raise TypeError(f"labels must be in the order of the {side}s, not a {kind}.")
    nodes = listed(given)
    if len(nodes) != size:
        raise ValueError(f"labels has {len(nodes)} entries, but there are {size} {side}s.")
    return distinct_labels(nodes, "labels", side)


def distinct_labels(labels: Iterable[Any], name: str, side: str) -> list[Node]:
    """Return the labels that the argument `name` has for its rows, or columns, as nodes."""
    nodes = listed(labels)
    seen: dict[Hashable, int] = {}
    for i, node in enumerate(nodes):
        if not isinstance(node, Hashable):
            raise TypeError(f"labels must be hashable, but {side} {i} has {node!r}.")
        if is_missing(node):
            raise _blank(name, side, i, node)
        if (first := seen.setdefault(node, i)) != i:
            if is_blank(node):
                raise _blank(name, side, first, node)
            raise ValueError(
                f"labels must differ, but {side}s {first} and {i} are both {node!r}. "
                "Rename or drop one."
            )
    return nodes


def with_row_labels(frame: Frame) -> Frame:
    """Label the rows by the first or last column, if a frame has that in place of an index."""
    height, width = frame.shape
    lacks_index = isinstance(frame.rows, range | None) and isinstance(frame.cells, list)
    if lacks_index and height > 0 and width == height + 1:
        for index in (0, width - 1):
            if _holds_row_labels(frame, index):
                return frame.indexed_by([index])
    return frame


def _holds_row_labels(frame: Frame, index: int) -> bool:
    """Tell a column that repeats the other columns' headings, or is blank."""
    cells = frame.column(index)
    headings = {*frame.columns} - {frame.columns[index]}
    named = any(isinstance(cell, str) and cell in headings for cell in cells)
    return named or headings == set(map(str, cells)) or all(map(is_blank, cells))


def frame_labels(frame: Frame, name: str) -> tuple[list[Node], list[int] | None]:
    """Return a square frame's nodes, and their columns if those are in another order."""
    numbers = list(range(frame.shape[0]))
    sides = {"row": frame.rows, "column": frame.columns}
    given = [distinct_labels(each, name, side) for side, each in sides.items() if each is not None]
    if len(given) < 2:
        return given[0] if given else numbers, None
    index, columns = given
    # read_csv(index_col=0) makes numbers of the row labels, but leaves the headings as text.
    for key in (lambda label: label, str):
        positions = {key(label): i for i, label in enumerate(columns)}
        if len(positions) == len(index) and set(positions) == set(map(key, index)):
            order = [positions[key(label)] for label in index]
            return index, None if order == numbers else order
    if numbers in (index, columns):
        return columns if index == numbers else index, None
    row, column = _first_absent(index, columns), _first_absent(columns, index)
    for side, labels, label in ("row", index, row), ("column", columns, column):
        if is_blank(label):
            raise _blank(name, side, labels.index(label), label)
    raise ValueError(
        f"{name} has a row {row!r} and a column {column!r} that the other side lacks. "
        f"If they are the same nodes, give both the same labels or pass a plain array. {TWO_MODE}"
    )


def _first_absent(labels: list[Node], others: list[Node]) -> Node:
    present = set(others)
    return next(label for label in labels if label not in present)


def _blank(name: str, side: str, index: int, label: object) -> ValueError:
    """Return the error for a row or a column that has no label."""
    fix = f"Give every {side} a label"
    if name != "labels" and side == "row":
        fix += " or, if the rows are in the order of the columns, drop the rows' labels"
    return ValueError(f"{name} lacks a name for {side} {index}: it is blank ({label!r}). {fix}.")
