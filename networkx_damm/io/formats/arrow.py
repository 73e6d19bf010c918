"""Parquet and Feather, through pyarrow. Both are measured before they are unpacked."""

import re
import struct
from contextlib import suppress
from dataclasses import replace
from datetime import datetime, timedelta
from typing import Any

import numpy as np

from ..._inputs.arrow_tables import INTERVAL, ArrowColumn, ArrowFrame, extension_of, split_index
from ..._support.extras import require
from ..options_and_limits import PARSED, Source, parsing, show_several
from ..tables.rows import TextTable, as_text, trimmed

_BATCH = 1024  # Rows that are unpacked at once, where their size cannot be known beforehand.

_FEATHER_MARK = b"ARROW1"
# The numbers of fields in File.fbs and Message.fbs of Arrow's specification.
_FOOTER_DICTIONARIES, _FOOTER_BATCHES = 2, 3
_MESSAGE_HEADER = 2
_DICTIONARY_DATA = 1
_BATCH_NODES, _BATCH_BUFFERS, _BATCH_COMPRESSION = 1, 2, 3


def read_parquet(source: Source, data: bytes) -> TextTable:
    arrow = require("pyarrow", "Reading Parquet", "files")
    parquet = require("pyarrow.parquet", "Reading Parquet", "files")
    with parsing(source, "pyarrow"):
        file = parquet.ParquetFile(arrow.BufferReader(data))
        _limit_parquet_size(source, file)
        schema = file.schema_arrow
        names = [schema.names[i] for i in _flat_columns(source, schema)]
        chosen = names if len(names) < len(schema) else None
        # A text that is stored once for many rows stays so, until its copies are counted.
        shared = parquet.ParquetFile(
            arrow.BufferReader(data), read_dictionary=range(len(file.schema))
        )
        table = None
        if not any(map(_is_special_text, schema)):
            with suppress(OSError):  # pyarrow cannot do that for the delta encodings.
                table = shared.read(chosen, use_threads=False)
        if table is None:
            table = _read_in_batches(source, arrow, file, chosen)
        return _as_saved_in_text(source, table)


def _limit_parquet_size(source: Source, file: Any) -> None:
    """Check the sizes that a Parquet file declares for its groups of rows."""
    # Not the columns' own sizes: if those are damaged, asking for them ends the process.
    groups = [file.metadata.row_group(i) for i in range(file.metadata.num_row_groups)]
    rows, width = sum(max(group.num_rows, 0) for group in groups), len(file.schema_arrow)
    source.limit(rows, "lines")
    source.limit(rows * width, "cells")
    source.limit(sum(max(group.total_byte_size, 0) for group in groups), "bytes")
    # A binary cell of fixed size takes all of that, even if it is null or a repeat.
    source.limit(rows * sum(max(column.length, 0) for column in file.schema), "bytes")


def read_feather(source: Source, data: bytes) -> TextTable:
    arrow = require("pyarrow", "Reading Feather", "files")
    with parsing(source, "pyarrow"):
        _limit_feather_size(source, arrow, data)
        table = arrow.ipc.open_file(arrow.BufferReader(_with_unknown_types(data))).read_all()
        return _as_saved_in_text(source, table.select(_flat_columns(source, table.schema)))


def _is_special_text(field: Any) -> bool:
    """Tell text of an extension type, such as JSON, which pyarrow copies into every row."""
    storage = str(getattr(field.type, "storage_type", ""))
    return storage.endswith(("string", "binary", "_view"))


def _read_in_batches(source: Source, arrow: Any, file: Any, columns: list[str] | None) -> Any:
    batches, size = [], 0
    for batch in file.iter_batches(_BATCH, columns=columns, use_threads=False):
        batches.append(batch)
        size += batch.get_total_buffer_size()
        source.limit(size, "bytes")
    return arrow.Table.from_batches(batches)


def _with_unknown_types(data: bytes) -> bytes:
    """Capitalise the names of pandas' types in a Feather file, so that pyarrow leaves them to us.

    Once pandas has registered them, pyarrow cannot read their categories, such as `pd.cut` makes.
    """
    start = _footer_start(data)
    footer, count = re.subn(rb"pandas(?=\.(interval|period)\0)", b"Pandas", data[start:])
    return data[:start] + footer if count else data


def _flat_columns(source: Source, schema: Any) -> list[int]:
    """Return the columns that hold one value a cell, and warn of any others."""
    flat = [i for i, field in enumerate(schema) if not _is_nested(field)]
    if not flat:
        raise source.error(None, "there is no column of numbers or of text.")
    if nested := [field.name for field in schema if _is_nested(field)]:
        source.warn(None, f"columns of lists or records were left out: {show_several(nested)}.")
    return flat


def _is_nested(field: Any) -> bool:
    kind = getattr(field.type, "storage_type", field.type)
    return bool(kind.num_fields) and extension_of(field.type, field)[0] != INTERVAL


def _as_saved_in_text(source: Source, table: Any) -> TextTable:
    """Return the cells as pandas would save them in CSV, with the index first."""
    table.validate(full=True)  # pyarrow trusts a file's offsets unless asked to check.
    source = replace(source, place="row", header=True)
    frame = split_index(table)
    headings = _headings([column.heading for column in frame.columns])
    index = frame.levels if _index_matters(frame, headings) else []
    top = (*(as_text(level.heading, ".") for level in index), *headings)
    columns, length = [], 0
    for column in index + frame.columns:
        distinct, places = column.distinct()
        texts = [*_texts(distinct, source.decimal or "."), ""]
        length += int(np.fromiter(map(len, texts), np.int64)[places].sum())
        source.limit(length, "bytes")
        columns.append(np.array(texts, object)[places].tolist())
        source.report(PARSED * len(columns) / len(top))
    rows = [top, *zip(*columns, strict=True)]
    # The headings are row 0. A row that is blank but for its number is blank.
    start = 1 if index and frame.default else 0
    lines = [i for i, row in enumerate(rows) if any(row[start:])]
    kept = [rows[i] for i in lines]
    return trimmed(
        TextTable(source, guessed=False, rows=kept, lines=lines, preamble=[], index=len(index))
    )


def _index_matters(frame: ArrowFrame, headings: list[str]) -> bool:
    """pandas' default index labels only a lone column, or a matrix with its columns reordered."""
    if not frame.default or len(headings) == 1:
        return True
    if len(headings) != len(frame.levels[0]):
        return False
    numbers = list(map(str, range(len(headings))))
    return headings != numbers and set(headings) == set(numbers)


def _headings(labels: list[Any]) -> list[str]:
    """Of several levels, take the first that tells the columns apart, or else join them."""
    if not all(isinstance(label, tuple) for label in labels):
        return [as_text(label, ".") for label in labels]
    parts = [[as_text(part, ".") for part in label] for label in labels]
    levels = map(list, zip(*parts, strict=True))
    telling = (level for level in levels if all(level) and len(set(level)) == len(level))
    return next(telling, [" ".join(each).strip() for each in parts])


def _texts(column: ArrowColumn, decimal: str) -> list[str]:
    """Write a column's values as text, with a blank for NaN."""
    kind = str(column.stored().type)
    if kind in ("halffloat", "float"):  # As a double, their 0.1 would be 0.10000000149011612.
        values = column.stored().to_numpy(zero_copy_only=False).astype(str).astype(float).tolist()
    else:
        values = column.tolist()
    if kind.startswith("duration"):
        values = [_duration_text(v) if isinstance(v, timedelta) else v for v in values]
    if "binary" in kind:
        padded = kind.startswith("fixed_size")
        values = [_binary_text(v, padded) if isinstance(v, bytes) else v for v in values]
    return [as_text(value, decimal) if value == value else "" for value in values]


def _duration_text(duration: timedelta) -> str:
    """Write a duration as pandas does, as in "2 days" or "0 days 01:30:00"."""
    text = str(duration)
    if not hasattr(duration, "nanoseconds"):  # Otherwise it is pandas' own kind already.
        clock = (datetime.min + duration % timedelta(days=1)).time()
        text = f"{duration.days} days {'+' if duration.days < 0 else ''}{clock}"
    return re.sub(r" \+?00:00:00$", "", text)


def _binary_text(cell: bytes, padded: bool) -> str:
    """Return bytes as the text that they spell, or else in a form that keeps all ids apart."""
    spelt = cell.rstrip(b"\0") if padded else cell
    text = as_text(spelt, ".")
    return text if text and text.isprintable() and text.encode() == spelt else repr(cell)


def _footer_start(data: bytes) -> int:
    """Return where a Feather file's footer begins. Its length and the mark ARROW1 follow it."""
    if not data.endswith(_FEATHER_MARK):
        raise ValueError("its footer is missing")
    end = len(data) - len(_FEATHER_MARK) - struct.calcsize("<i")
    (length,) = struct.unpack_from("<i", data, end)
    return int(end - length)


def _limit_feather_size(source: Source, arrow: Any, data: bytes) -> None:
    """Add up the sizes that a Feather file declares, which pyarrow does not tell."""
    footer = _Flatbuffer(data[_footer_start(data) :])
    rows = cells = size = 0
    blocks = footer.structs(_FOOTER_DICTIONARIES, "<qqq") + footer.structs(_FOOTER_BATCHES, "<qqq")
    for offset, *_ in blocks:
        message = arrow.ipc.read_message(arrow.py_buffer(data).slice(offset))
        batch = _Flatbuffer(message.metadata.to_pybytes()).table(_MESSAGE_HEADER)
        if message.type == "dictionary":
            batch = batch.table(_DICTIONARY_DATA)
        lengths = [length for length, _ in batch.structs(_BATCH_NODES, "<qq")]
        if lengths and message.type != "dictionary":
            rows += lengths[0]
        cells += sum(map(abs, lengths))
        for start, stored in batch.structs(_BATCH_BUFFERS, "<qq"):
            # A compressed buffer begins with its full length, or -1 if it was left as it is.
            compressed = stored and batch.field(_BATCH_COMPRESSION)
            full = struct.unpack_from("<q", message.body, start)[0] if compressed else 0
            size += max(stored, full)
        source.limit(rows, "lines")
        source.limit(cells, "cells")
        source.limit(size, "bytes")


class _Flatbuffer:
    """A table in the FlatBuffers encoding, in which Arrow writes its metadata."""

    def __init__(self, data: bytes, pointer: int = 0) -> None:
        self.data = data
        self.start = self._follow(pointer)

    def field(self, number: int) -> int:
        """Return the position of a field, or 0 if it is absent."""
        index = self.start - self._read("<i", self.start)
        entry = 4 + 2 * number  # The index begins with two sizes, and all take two bytes each.
        offset = self._read("<H", index + entry) if entry < self._read("<H", index) else 0
        return self.start + offset if offset else 0

    def table(self, number: int) -> "_Flatbuffer":
        return _Flatbuffer(self.data, self.field(number))

    def structs(self, number: int, layout: str) -> list[tuple[int, ...]]:
        """Return a field's vector of structs, which four bytes of its length precede."""
        if not self.field(number):
            return []
        start = self._follow(self.field(number))
        stop = start + 4 + self._read("<I", start) * struct.calcsize(layout)
        return list(struct.iter_unpack(layout, self.data[start + 4 : stop]))

    def _follow(self, pointer: int) -> int:
        return pointer + self._read("<I", pointer)

    def _read(self, layout: str, position: int) -> int:
        return int(struct.unpack_from(layout, self.data, position)[0])
