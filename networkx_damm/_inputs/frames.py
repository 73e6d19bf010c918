"""The one adapter for other libraries' tables and series: pandas, polars, Arrow and xarray.

None of them is imported. An object is known by the modules of its classes, or by what it offers.
"""

import sys
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np

from .arrow_tables import UNNAMED_INDEX, ArrowColumn, split_index

_LIBRARIES = ("polars", "pyarrow", "xarray")


@dataclass(frozen=True, eq=False)
class Frame:
    """A table whose cells have not been read yet, with the labels of the sides that have any.

    `cells` is a pandas DataFrame, a DataArray, or a list of polars' or Arrow's columns. `rows` is a
    `range` only for the default index of a pandas frame that became an Arrow table.
    """

    cells: Any
    shape: tuple[int, int]
    rows: Any
    columns: Any

    @property
    def is_pandas(self) -> bool:
        """Whether advice may speak of pandas' index and methods."""
        return hasattr(self.cells, "iloc")

    def array(self) -> np.ndarray:
        """Return the cells. Only numbers become numbers; dates and text stay what they are."""
        if not isinstance(self.cells, list):
            return as_array(self.cells, "the table")
        columns = [_column_array(column) for column in self.cells]
        return np.stack(columns).T if columns else np.empty(self.shape)

    def column(self, index: int, rows: int | None = None) -> list[Any]:
        """Return one column's values, or those of its first `rows`."""
        if isinstance(self.cells, list):
            return listed(self.cells[index][:rows])
        return listed(getattr(self.cells, "iloc", self.cells)[:rows, index])

    def indexed_by(self, indices: list[int]) -> "Frame":
        """Make the rows' labels of some of polars' or Arrow's columns."""
        kept = [index for index in range(self.shape[1]) if index not in indices]
        return Frame(
            [self.cells[index] for index in kept],
            (self.shape[0], len(kept)),
            _row_labels([self.cells[index] for index in indices]),
            [self.columns[index] for index in kept],
        )


@dataclass(frozen=True)
class Keyed:
    """Values by key, like a pandas Series, in which a key may be repeated."""

    keys: Sequence[Any]
    values: list[Any]

    def items(self) -> Iterator[tuple[Any, Any]]:
        """Yield each key with its value."""
        return zip(self.keys, self.values, strict=True)


def adapted(table: Any, name: str) -> Any:
    """Return any library's data frame or labelled table as a `Frame`, and all else as it is."""
    library = _library(table)
    if library == "xarray":
        return _from_xarray(table, name)
    if library:
        return _from_columns(table)
    if hasattr(table, "columns") and hasattr(table, "shape") and not isinstance(table, Frame):
        return Frame(table, table.shape, getattr(table, "index", None), table.columns)
    return table


def as_series(values: Any, name: str) -> Any:
    """Return a series or a frame of one column as `Keyed` if it has an index, or else as a list.

    A wider frame becomes a `Frame`, and all else stays as it is.
    """
    values = adapted(values, name)
    if isinstance(values, Frame) and values.shape[1] == 1:
        keys, values = values.rows, values.column(0)
    elif _library(values) == "xarray" and values.ndim == 1:
        keys = _labels_along(values, values.dims[0])
    else:
        return np.asarray(values) if isinstance(values, np.matrix) else plain(values)
    if keys is None:
        return listed(values)
    return Keyed(keys if isinstance(keys, range) else listed(keys), listed(values))


def plain(values: Any) -> Any:
    """Return a series of polars, Arrow or xarray as a list, and all else as it is."""
    foreign = _library(values) and isinstance(values, Iterable) and not hasattr(values, "columns")
    return listed(values) if foreign and getattr(values, "ndim", 1) == 1 else values


def listed(values: Iterable[Any]) -> list[Any]:
    """Return the values of a series as Python's own objects. Dates stay dates."""
    given: Any = values
    if _library(given) == "xarray" and hasattr(given, "dims"):
        given = given.to_series() if hasattr(given, "to_series") else given.values
    elif _library(given) == "pyarrow" and hasattr(given, "null_count"):
        given = ArrowColumn.of(given)
    # NumPy would make integers of times that are too fine for Python's.
    holds_times = isinstance(given, np.ndarray) and given.dtype.kind in "mM"
    for method in ("to_pylist", "to_list", "tolist"):
        if hasattr(given, method):
            items = getattr(given, method)()
            return list(given) if holds_times and int in map(type, items) else items
    items = list(given)
    return list(map(_unboxed, items)) if items and _library(items[0]) else items


def as_array(table: Any, name: str) -> np.ndarray:
    """Return a plain array, with NaN for masked entries."""
    if isinstance(table, Frame):
        return table.array()
    # Importing numpy.ma takes longer than a small search, and no masked array exists before it.
    if "numpy.ma" in sys.modules:
        if np.ma.is_masked(table):
            return table.astype(float if table.dtype.kind in "biuf" else object).filled(np.nan)
        if isinstance(table, list | tuple) and any(map(np.ma.is_masked, table)):
            table = [as_array(row, name) for row in table]
    if isinstance(table, list | tuple) and table and _library(table[0]):
        table = list(map(plain, table))
    try:
        array = np.asarray(table)
    except ValueError:
        raise ValueError(f"{name} must be a table, but its rows differ in length.") from None
    # One piece of text would turn every number into text, and hide where it is.
    return np.asarray(table, dtype=object) if array.dtype.kind in "US" else array


def is_missing(value: object) -> bool:
    """Tell None, NaN and pandas' missing values."""
    try:
        return value is None or bool(value != value)
    except TypeError:  # pandas.NA is neither equal nor unequal to itself.
        return True
    except ValueError:  # An array is no one value.
        return False


def is_blank(label: object) -> bool:
    """Tell a missing value, or text that is empty or all spaces."""
    return is_missing(label) or (isinstance(label, str) and not label.strip())


def shape_in_words(shape: tuple[int, ...]) -> str:
    """Say what a table's shape is, for an error."""
    return f"{shape[0]:,} rows and {shape[1]:,} columns" if len(shape) == 2 else f"shape {shape}"


def _library(value: object) -> str | None:
    """Return "polars", "pyarrow" or "xarray" for an object of theirs, and None for any other."""
    return _library_of(type(value))  # type: ignore[arg-type]


@lru_cache
def _library_of(kind: type) -> str | None:
    for base in kind.__mro__:
        if (package := str(base.__module__).partition(".")[0]) in _LIBRARIES:
            return package
    return None


def _unboxed(value: Any) -> Any:
    """Return what one of Arrow's or xarray's scalars holds."""
    if _library(value) == "xarray" and getattr(value, "ndim", None) == 0:
        widen = value.expand_dims if hasattr(value, "expand_dims") else value.set_dims
        return listed(widen("one"))[0]
    return value.as_py() if hasattr(value, "as_py") else value


def _from_xarray(table: Any, name: str) -> Any:
    """Return a Dataset of series, or an array of two dimensions, as a `Frame`."""
    if hasattr(type(table), "data_vars"):
        variables = list(table.data_vars)
        sides = {table[variable].dims for variable in variables}
        dimensions: Sequence[Any] = sides.pop() if len(sides) == 1 else ()
        if len(dimensions) == 1:
            index = _labels_along(table, dimensions[0])
            frame = adapted(table[variables].to_dataframe()[variables], name)
            return replace(frame, rows=index)
        if len(variables) != 1:
            raise TypeError(
                f"{name} is a Dataset whose variables are not series along one dimension. Pass "
                f"one of them, as {name}[variable]. It has {variables[:10]}."
            )
        table = table[variables[0]]
    if getattr(table, "ndim", None) != 2:
        return table
    return Frame(table, table.shape, *(_labels_along(table, side) for side in table.dims))


def _labels_along(table: Any, side: Any) -> Any:
    """Return a dimension's index or, failing that, its only coordinate of distinct names."""
    coordinates = dict(getattr(table, "coords", {}))
    if side in coordinates:
        return listed(coordinates[side])
    own_name = table.name if hasattr(type(table), "name") else None
    coordinates.pop(own_name, None)  # A coordinate that is passed as a series cannot label itself.
    along = [each for each in coordinates.values() if each.dims == (side,)]
    texts = [listed(each) for each in along if each.dtype.kind in "OUT"]
    names = [each for each in texts if len(set(map(str, each))) == len(each)]
    return names[0] if len(names) == 1 else None


def _from_columns(table: Any) -> Any:
    """Return a table of polars or Arrow as a `Frame`, after running it if it is a lazy query."""
    for run_query in ("collect", "read_all", "to_table"):
        if hasattr(table, run_query):
            table = getattr(table, run_query)()
    if hasattr(table, "get_columns"):
        return _from_polars(table)
    return _from_arrow(table) if hasattr(table, "columns") else table


def _from_polars(table: Any) -> Frame:
    frame = Frame(table.get_columns(), table.shape, None, list(table.columns))
    indices = [i for i, name in enumerate(table.columns) if UNNAMED_INDEX.fullmatch(name)]
    return frame.indexed_by(indices) if indices else frame


def _from_arrow(table: Any) -> Frame:
    index, columns, default = split_index(table)
    rows = range(len(table)) if default else _row_labels(index)
    return Frame(columns, (len(table), len(columns)), rows, [each.heading for each in columns])


def _row_labels(index: list[Any]) -> list[Any] | None:
    """Return a label for each row, which is a tuple if the index has several columns."""
    levels = list(map(listed, index))
    if len(levels) > 1:
        return list(zip(*levels, strict=True))
    return levels[0] if levels else None


def _column_array(column: Any) -> np.ndarray:
    """Return one of polars' or Arrow's columns, with NaN or None for its nulls."""
    if isinstance(column, ArrowColumn):
        if column.holds_numbers():
            return np.asarray(column.cells)
    elif column.dtype.is_numeric():
        return (column if column.dtype.is_float() else column.cast(float)).to_numpy()
    return np.fromiter(listed(column), object, len(column))
