"""Arrow's tables as the data frames that they hold, whether a caller passed one or a file did.

pandas keeps its index and the types of its headings in a note on the table. Its periods and
intervals, and UUIDs, are *extension types*: plain values with a note on what they mean.
"""

import ast
import json
import re
import sys
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any, NamedTuple
from uuid import UUID

import numpy as np

from .._support.types import Ints

# What pandas calls an index with no name when it writes Arrow, Parquet or Feather.
UNNAMED_INDEX = re.compile(r"__index_level_\d+__")
INTERVAL = "pandas.interval"

# NumPy's unit for each of pandas' frequencies, in the spellings before and after pandas 2.2.
_UNITS = {"Y": "Y", "A": "Y", "M": "M", "D": "D", "h": "h", "H": "h", "min": "m", "T": "m"}
_UNITS |= {"s": "s", "S": "s", "ms": "ms", "L": "ms", "us": "us", "U": "us", "ns": "ns", "N": "ns"}
_WEEKDAYS = ("SUN", "MON", "TUE", "WED", "THU", "FRI", "SAT")
_SUNDAY = np.datetime64("1969-12-28")  # The last before 1970, from which pandas counts weeks.
_HEADING_TYPES: dict[str, Callable[[str], Any]] = {
    "int": int,
    "uint": int,
    "float": float,
    "bool": ast.literal_eval,
    "datetime": datetime.fromisoformat,
}


@dataclass(frozen=True, eq=False)
class ArrowColumn:
    """An Arrow array, whole or in chunks, with its heading and any extension type."""

    cells: Any
    heading: Any
    extension: str
    details: bytes

    @classmethod
    def of(cls, cells: Any, field: Any = None, heading: Any = None) -> "ArrowColumn":
        """Take an array, with the field that describes it if it is from a table."""
        return cls(cells, heading, *extension_of(cells.type, field))

    def __len__(self) -> int:
        return len(self.cells)

    def __getitem__(self, rows: slice) -> "ArrowColumn":
        return replace(self, cells=self.cells[rows])

    def holds_numbers(self) -> bool:
        """Tell integers and floats from all else, such as the integers that stand for periods."""
        kind, types = self.cells.type, sys.modules["pyarrow"].types
        numeric = types.is_floating(kind) or types.is_integer(kind)
        return numeric and not self.extension

    def stored(self) -> Any:
        """Return one plain array of the values, with no dictionary and no extension type."""
        cells = _whole(self.cells)
        if hasattr(cells, "dictionary"):
            return _taken(_whole(cells.dictionary), cells.indices)
        return cells

    def tolist(self) -> list[Any]:
        """Return the values as Python's own objects. Periods and intervals become their names."""
        values = _python_values(self.stored())
        if self.extension == "arrow.uuid":
            return [None if value is None else UUID(bytes=value) for value in values]
        if self.extension == "pandas.period":
            frequency = json.loads(self.details)["freq"]
            return [None if value is None else _period(value, frequency) for value in values]
        if self.extension == INTERVAL:
            closed = json.loads(self.details)["closed"]
            return [None if value is None else _interval(value, closed) for value in values]
        return values

    def distinct(self) -> tuple["ArrowColumn", Ints]:
        """Return a column of the values in use, and each row's place in it, or -1 for a null."""
        cells, types = _whole(self.cells), sys.modules["pyarrow"].types
        if types.is_floating(cells.type) or types.is_null(cells.type) or cells.type.num_fields:
            return replace(self, cells=cells), np.arange(len(cells))  # Arrow cannot encode these.
        cells = cells.dictionary_encode()
        places = cells.indices.cast("int64").fill_null(-1).to_numpy()
        used = np.unique(places[places >= 0])
        places = np.where(places < 0, -1, np.searchsorted(used, places))
        return replace(self, cells=_taken(_whole(cells.dictionary), used)), places


class ArrowFrame(NamedTuple):
    """The levels of a table's index, and its other columns.

    The index is `default` if it is pandas' own count of the rows, from 0 and with no name.
    """

    levels: list[ArrowColumn]
    columns: list[ArrowColumn]
    default: bool


def split_index(table: Any) -> ArrowFrame:
    """Split a table into the index that pandas stored, if any, and the rest."""
    note = table.schema.pandas_metadata or {}
    stored, levels = note.get("index_columns", []), note.get("column_indexes", [])
    index, columns = [], []
    for cells, field in zip(table.columns, table.schema, strict=True):
        if UNNAMED_INDEX.fullmatch(field.name):
            index.append(ArrowColumn.of(cells, field))
        elif field.name in stored:
            index.append(ArrowColumn.of(cells, field, field.name))
        else:
            columns.append(ArrowColumn.of(cells, field, _heading(field.name, levels)))
    # An index in equal steps is only described, and the table may have been cut since.
    for described in (each for each in stored if isinstance(each, dict)):
        rows = range(described["start"], described["stop"], described["step"])
        if len(rows) == len(table):
            cells = sys.modules["pyarrow"].array(np.arange(rows.start, rows.stop, rows.step))
            default = described["name"] is None and rows == range(len(table))
            return ArrowFrame([ArrowColumn.of(cells, None, described["name"])], columns, default)
    return ArrowFrame(index, columns, default=False)


def extension_of(kind: Any, field: Any) -> tuple[str, bytes]:
    """Return the name and the details of an extension type, or blanks for a plain type.

    pyarrow leaves them in the field's metadata, unless some library has registered the type.
    """
    kind = kind.value_type if sys.modules["pyarrow"].types.is_dictionary(kind) else kind
    if hasattr(kind, "extension_name"):
        return kind.extension_name, getattr(kind, "__arrow_ext_serialize__", bytes)()
    notes = getattr(field, "metadata", None) or {}
    name = notes.get(b"ARROW:extension:name", b"").decode().lower()
    return name, notes.get(b"ARROW:extension:metadata", b"")


def _heading(name: str, levels: list[dict[str, Any]]) -> Any:
    """Undo the making of text, such as "('Close', '1')", from one of pandas' headings."""
    with suppress(ValueError, SyntaxError, TypeError):  # The column was added or renamed later.
        if len(levels) == 1:
            return _typed(name, levels[0])
        if levels:
            parts = zip(ast.literal_eval(name), levels, strict=True)
            return tuple(_typed(part, level) for part, level in parts)
    return name


def _typed(text: object, level: dict[str, Any]) -> Any:
    """Convert a heading to the type that pandas noted for its level, such as int64."""
    kind = re.split("[^a-z]", str(level.get("numpy_type")).lower())[0]
    return _HEADING_TYPES.get(kind, str)(str(text))


def _whole(cells: Any) -> Any:
    """Return one array, of the plain values behind any extension type."""
    if hasattr(cells, "chunks"):
        cells = cells.chunk(0) if cells.num_chunks == 1 else cells.combine_chunks()
    return getattr(cells, "storage", cells)


def _taken(cells: Any, places: Any) -> Any:
    """Return an array's values at some places."""
    if cells.type == "string_view":  # polars writes these, and Arrow cannot pick from them.
        cells = sys.modules["pyarrow"].array(cells.to_pylist(), "large_string")
    return cells.take(places)


def _python_values(cells: Any) -> list[Any]:
    try:
        return list(cells.to_pylist())
    except ValueError:  # Python's times have no nanoseconds, unless pandas is installed.
        return list(cells.cast("string").to_pylist())


def _period(count: int, frequency: str) -> str:
    """Name a period as pandas does, given how many of its kind lie between it and 1970."""
    unit, _, last_day = frequency.lstrip("0123456789").partition("-")
    if unit == "Q":
        return f"{1970 + count // 4}Q{count % 4 + 1}"
    if unit == "W":
        end = _SUNDAY + np.timedelta64(7 * count + _WEEKDAYS.index(last_day), "D")
        return f"{end - np.timedelta64(6, 'D')}/{end}"
    if unit == "B":
        return str(np.busday_offset(np.datetime64("1970-01-01"), count))
    start = str(np.array(count, f"datetime64[{_UNITS[unit]}]")).replace("T", " ")
    return f"{start}:00" if _UNITS[unit] == "h" else start


def _interval(ends: dict[str, Any], closed: str) -> str:
    """Name an interval as pandas does, as in "(0, 5]"."""
    opening = "[" if closed in ("left", "both") else "("
    closing = "]" if closed in ("right", "both") else ")"
    return f"{opening}{ends['left']}, {ends['right']}{closing}"
