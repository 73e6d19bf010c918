"""What the formats that other libraries parse have in common."""

import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np

from ..records.columns import ROLES
from ..source import Source, listed, show
from ..tables.arrays import Array
from ..tables.matrix import check_distinct
from ..tables.table import Table, table_of


@contextmanager
def parsing(source: Source, library: str) -> Iterator[None]:
    """Turn whatever a library raises on a damaged file into our one kind of error."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # They speak of styles and defaults that we do not use.
            yield
    except MemoryError:
        raise
    except Exception as error:
        if str(error).startswith(str(source.error(None, "")).removesuffix(": ")):
            raise
        cause = show(str(error) or type(error).__name__)
        fix = "It may be damaged or cut short; save it again."
        raise source.error(None, f"{library} cannot read this file ({cause}). {fix}") from None


def is_matrix(value: Any) -> bool:
    """Tell a variable that could hold a network from a scalar, a vector or a list of names."""
    return bool(value.dtype.names) or sum(length > 1 for length in value.shape) > 1


def chosen_variable(source: Source, variables: Mapping[str, Any]) -> Array | Table:
    """Return the one matrix among a file's variables, labelled by a list of names if one fits."""
    names = [name for name, value in variables.items() if is_matrix(value)]
    names = names or [name for name, value in variables.items() if value.ndim == 2]
    if not names:
        held = listed(variables) or "none"
        raise source.error(None, f"no variable is a matrix or a table. The file holds {held}.")
    content = as_content(source, variables[names[source.choose("variable", names)]])
    if isinstance(content, Table):
        return content
    if rows := _edge_rows(source, content.values, variables):
        return table_of(source, rows)
    labels = _labels(source, variables, content.values.shape[1])
    check_distinct(source, labels, [None] * len(labels))
    return content._replace(labels=labels)


def as_content(source: Source, value: Any) -> Array | Table:
    if value.dtype.names and value.ndim == 1:
        return table_of(source, [value.dtype.names, *value.tolist()])
    value = value.squeeze() if value.ndim > 2 else value
    if value.ndim != 2 or 0 in value.shape:
        cause = f"the array has the shape {value.shape}, but a network needs rows and columns"
        raise source.error(None, f"{cause}. Save one matrix, such as the mean of a stack.")
    if value.dtype.kind in "OSU":
        return table_of(source, value.tolist())
    if value.dtype.kind not in "biuf":
        raise source.error(None, f"the array holds {value.dtype.name}. Save it as real numbers.")
    if hasattr(value, "check_format"):  # SciPy trusts a file's indices unless asked to check.
        with parsing(source, "SciPy"):
            value.check_format(full_check=True)
    return Array(value.tocoo() if hasattr(value, "tocoo") else value)


def _edge_rows(source: Source, array: Any, variables: Mapping[str, Any]) -> list[Sequence[object]]:
    """Join a list of edges to the vectors that hold a number for each, such as their signs."""
    if source.format in ("matrix", "biadjacency") or not isinstance(array, np.ndarray):
        return []
    edges = array.T if len(array) == 2 else array  # PyTorch Geometric has an edge a column.
    count, width = edges.shape
    vectors = {
        name.rpartition(".")[2]: value.ravel()
        for name, value in variables.items()
        if isinstance(value, np.ndarray) and value.dtype.kind in "biuf"
        if value.size == count and not is_matrix(value)
    }
    ends = edges[:, :2]
    if not vectors or width not in (2, 3) or count == width or (ends != np.floor(ends)).any():
        return []
    source.refuse(["name_field"], "a list of edges")
    source.limit(count, "edges")
    columns = (column.tolist() for column in (*edges.T, *vectors.values()))
    return [(*ROLES[:width], *vectors), *zip(*columns, strict=True)]


def _labels(source: Source, variables: Mapping[str, Any], size: int) -> list[str]:
    wanted = source.name_field
    lists = {
        name: [row[0] for row in table_of(source, value.reshape(-1, 1).tolist()).rows]
        for name, value in variables.items()
        if isinstance(value, np.ndarray) and value.size == size and not is_matrix(value)
        if name == wanted or (value.dtype.kind in "OSU" and all(map(_is_name, value.flat)))
    }
    lists = {name: labels for name, labels in lists.items() if len(labels) == size}
    if wanted is not None:
        if wanted not in lists:
            cause = f"name_field={show(wanted)} is not among the lists of {size:,} names"
            raise source.error(None, f"{cause}: {listed(lists) or 'none'}.")
        return lists[wanted]
    # A list with repeats gives classes, such as each region's system.
    distinct = {name: labels for name, labels in lists.items() if len(set(labels)) == size}
    if len(set(map(tuple, distinct.values()))) > 1:
        first = show(next(iter(distinct)))
        source.warn(
            None, f"of {listed(distinct)}, the first names the nodes, as name_field={first}."
        )
    return next(iter(distinct.values()), [])


def _is_name(value: object) -> bool:
    return isinstance(value, str | bytes) and bool(value.strip())
