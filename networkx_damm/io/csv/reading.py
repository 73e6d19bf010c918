"""From delimited text to a table."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import compress, count

from ..options_and_limits import Source
from ..tables.packed_cells import PackedRows, pack
from ..tables.rows import TextTable, trimmed
from ..text.lines import COMMENT, Row, blocks, numbered_lines, split_plain
from .comments import sort_out_comments
from .quoting import split_lines
from .separator import detect_delimiter

_EXCEL_HINT = re.compile(r'(?i)"?sep=(.)"?[,;\t]*$')  # A first line that names the delimiter.
_LONGEST_HINT = 1000
_UNPACKED = 20_000  # Characters in which to leave room for titles and headings.


def read_table(
    source: Source, text: str, is_header: Callable[[Row], bool], known: Iterable[str] = ()
) -> TextTable:
    """Split text into rows.

    A delimiter that yields a row passing `is_header` is preferred. A line that begins with one
    of the `known` names is never a comment.
    """
    plain = _start_of_plain_lines(text)
    lines = numbered_lines(source, text, stop=plain)
    if hint := _EXCEL_HINT.match(text[:_LONGEST_HINT].partition("\n")[0]):
        next(lines)
        source = replace(source, delimiter=source.delimiter or hint[1])
    delimiter = source.delimiter or detect_delimiter(source, text, is_header)
    table = TextTable(
        replace(source, delimiter=delimiter),
        guessed=not source.delimiter,
        rows=[],
        lines=[],
        preamble=[],
    )
    source.limit(text.count("\n"), "lines")
    if delimiter != " ":
        source.limit(text.count(delimiter), "cells")
    marked: list[tuple[int, str]] = []
    rows, cells = [], 0
    for number, row in split_lines(table.source, lines, marked.append):
        rows.append(row)
        table.lines.append(number)
        cells += len(row)
        source.limit(cells, "cells", number)
    table.rows = _with_plain_rows(table, rows, text, plain)
    sort_out_comments(table, marked, is_header, set(known))
    return trimmed(table)


def _start_of_plain_lines(text: str) -> int:
    """Return where the lines begin that can be split in bulk: below the last quote or comment."""
    last = max(0, *map(text.rfind, ('"', "\N{NO-BREAK SPACE}", *COMMENT)))
    return text.find("\n", last) + 1 or len(text)


def _with_plain_rows(table: TextTable, rows: list[Row], text: str, start: int) -> Sequence[Row]:
    """Add the rows from `start` on, where the text has no quote and no comment."""
    source, delimiter = table.source, table.source.delimiter or " "
    rest = text.find("\n", start + _UNPACKED) + 1
    worth_packing = 0 < rest < len(text) - _UNPACKED
    packed = pack(text[rest:].rstrip("\n"), delimiter) if worth_packing else None
    stop = len(text) if packed is None else rest
    cells = sum(map(len, rows))
    for first, block, lines in blocks(source, text, start, stop, text.count("\n", 0, start) + 1):
        split_up = split_plain(block, lines, delimiter)
        kept = list(map(any, split_up))
        rows += compress(split_up, kept)
        table.lines += compress(count(first), kept)
        cells += sum(map(len, split_up))
        source.limit(cells, "cells", first)
    if packed is None:
        return rows
    source.limit(cells + packed.size, "cells")
    first = text.count("\n", 0, rest) + 1
    table.lines += range(first, first + len(packed))
    return PackedRows(rows, packed)
