"""Checks of a square matrix of weights and its labels."""

from collections import Counter
from collections.abc import Hashable, Iterable
from typing import Any

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from .._support.numbers import finite_float


def square(matrix: Any) -> tuple[Any, list[Hashable]]:
    """Return an array or a sparse matrix, and the labels that came with it."""
    if isinstance(matrix, nx.Graph | str) or hasattr(matrix, "__fspath__"):
        fix = "it needs no converting" if isinstance(matrix, nx.Graph) else "use read_signed_graph"
        raise TypeError(f"matrix must be an array, not a {type(matrix).__name__}; {fix}.")
    frame = matrix if hasattr(matrix, "columns") and hasattr(matrix, "index") else None
    if np.ma.is_masked(matrix):
        matrix = matrix.astype(float).filled(np.nan)
    elif not hasattr(matrix, "tocsr"):
        try:
            array = np.asarray(matrix)
        except ValueError:
            raise ValueError("matrix must be square, but its rows differ in length.") from None
        # One piece of text would turn every number into text, and hide where it is.
        matrix = np.asarray(matrix, dtype=object) if array.dtype.kind in "US" else array
    shape = matrix.shape
    if len(shape) != 2 or shape[0] != shape[1]:
        found = f"{shape[0]} rows and {shape[1]} columns" if len(shape) == 2 else f"shape {shape}"
        raise ValueError(
            f"matrix must be square, but has {found}. If it holds observations, correlate them "
            "first: frame.corr() or numpy.corrcoef(data, rowvar=False). If a column holds the "
            "labels, make it the index."
        )
    numbers: list[Hashable] = list(range(shape[0]))
    if frame is None:
        return matrix, numbers
    index = checked_labels(frame.index, shape[0], "row")
    columns = checked_labels(frame.columns, shape[0], "column")
    # read_csv(index_col=0) makes numbers of the row labels, but leaves the headings as text.
    for key in (lambda label: label, str):
        positions = {key(label): i for i, label in enumerate(columns)}
        if len(positions) == len(index) and set(positions) == set(map(key, index)):
            return matrix[:, [positions[key(label)] for label in index]], index
    if numbers in (index, columns):
        return matrix, columns if index == numbers else index
    row = next(label for label in index if label not in frame.columns)
    column = next(label for label in columns if label not in frame.index)
    raise ValueError(
        f"matrix has a row {row!r} and a column {column!r} that the other side lacks. "
        "Give both the same labels, or pass matrix.to_numpy()."
    )


def checked_labels(labels: Iterable[Hashable], size: int, side: str = "row") -> list[Hashable]:
    if isinstance(labels, set | frozenset) or not isinstance(labels, Iterable):
        raise TypeError(f"labels must be in the order of the rows, not a {type(labels).__name__}.")
    nodes = labels.tolist() if hasattr(labels, "tolist") else list(labels)
    if len(nodes) != size:
        raise ValueError(f"labels has {len(nodes)} entries, but the matrix has {size} rows.")
    seen: dict[Hashable, int] = {}
    for i, node in enumerate(nodes):
        if not isinstance(node, Hashable):
            raise TypeError(f"labels must be hashable, but {side} {i} has {node!r}.")
        if node is None or (isinstance(node, float) and np.isnan(node)):
            raise ValueError(f"labels lacks a name for {side} {i}: it is {node!r}.")
        if seen.setdefault(node, i) != i:
            raise ValueError(
                f"labels must differ, but {side}s {seen[node]} and {i} are both {node!r}. "
                "Rename or drop one."
            )
    return nodes


def pairs(matrix: Any) -> tuple[NDArray, NDArray, NDArray, NDArray]:
    """Return positions above the diagonal, the entries there, and their mirror images."""
    if isinstance(matrix, np.ndarray):
        rows, columns = np.triu_indices(len(matrix), 1)
        return rows, columns, matrix[rows, columns], matrix[columns, rows]
    matrix = matrix.tocsr(copy=True)
    matrix.sum_duplicates()
    stored = matrix != 0
    rows, columns = (stored + stored.T).sorted_indices().nonzero()
    rows, columns = rows[rows < columns], columns[rows < columns]
    if not rows.size:
        return rows, columns, np.zeros(0), np.zeros(0)
    upper, lower = (np.asarray(matrix[at]).ravel() for at in ((rows, columns), (columns, rows)))
    return rows, columns, upper, lower


def floats_of(values: NDArray, rows: NDArray, columns: NDArray, nodes: list[Hashable]) -> NDArray:
    if values.dtype.kind in "biuf":
        with np.errstate(over="ignore"):
            floats = values.astype(float)
    else:
        floats = np.array([finite_float(value) for value in values.tolist()], dtype=float)
    bad = np.flatnonzero(~np.isfinite(floats))
    if not bad.size:
        return floats
    value = values[bad[:1]].tolist()[0]
    fix = "Entries must be finite real numbers."
    if repr(value) in ("nan", "<NA>", "None"):
        # A constant variable spoils its whole row and column.
        (worst, gaps), *_ = Counter([*rows[bad].tolist(), *columns[bad].tolist()]).most_common(1)
        cause = (
            "a constant variable, which has no correlations"
            if gaps == len(nodes) - 1
            else "two series that share too few observations, or one that is constant on those"
        )
        fix = (
            f"The likely cause is {cause}: check {nodes[worst]!r} and drop it, or put 0 for no "
            "tie, as frame.corr().fillna(0) does."
        )
    u, v = nodes[rows[bad[0]]], nodes[columns[bad[0]]]
    raise ValueError(f"matrix has {value!r} at row {u!r}, column {v!r}. {fix}")
