"""Rows of cells with their lines, from text, a sheet or an array."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from itertools import accumulate
from statistics import median_high

from ..._support.messages import Argument, Message, function_or_flag
from ..options_and_limits import Source, show
from ..text.decoding import normalised
from ..text.lines import COMMENT, Row, split_leniently
from .numbers import is_value

SAMPLE_ROWS = 100  # The rows that detection looks at.
OTHER_TABLES = Message(
    "If it holds observations, use ",
    function_or_flag("correlate", "observations"),
    ". If it joins its rows to its columns, such as voters to bills, pass ",
    Argument("format", "biadjacency"),
    ".",
)
_TOTAL = re.compile(r"(?i)\W*((grand|sub|column|row)[\W_]?)?(totals?|sum|mean|average)\W*")
SAMPLE_CELLS = 1000  # The cells of one column that detection looks at.


@dataclass
class TextTable:
    """Rows of cells as text, each with the number of its line in the file."""

    source: Source  # With the delimiter that was used.
    guessed: bool  # Whether that delimiter was detected.
    rows: Sequence[Row]
    lines: list[int]
    preamble: list[tuple[int, str]]  # The comments above the first row.
    margin: int = 0  # The empty columns that were dropped at the left.
    index: int = 0  # The first columns, which the file declares to label the rows.

    def insert_header(self, row: Row, line: int) -> None:
        """Put a row above all others."""
        self.rows, self.lines = [row, *self.rows], [line, *self.lines]

    def last_comment(self) -> Row:
        """Split the last comment above the rows, where SNAP and NumPy put the headings."""
        if not self.preamble or self.source.header is False:
            return ()
        return split_comment(self.preamble[-1][1], self.source.delimiter or " ")


def split_comment(line: str, delimiter: str) -> Row:
    """Return the cells of a comment, without the mark before the first or before each."""
    row = split_leniently(line.lstrip("#%/"), delimiter)
    if all(cell.startswith("#") for cell in row[1:]):
        return tuple(cell.lstrip("# ") for cell in row)
    return row


def table_of(source: Source, rows: Iterable[Iterable[object]]) -> TextTable:
    """Make a table of the cells of a sheet or an array, as if they had been saved as text."""
    kept: list[Row] = []
    table = TextTable(replace(source, place="row"), guessed=False, rows=kept, lines=[], preamble=[])
    cells = 0
    for number, values in enumerate(rows, 1):
        row = tuple(as_text(value, source.decimal or ".") for value in values)
        cells += len(row)
        table.source.limit(cells, "cells", number)
        table.source.limit(number, "lines")
        if count_filled(row) == 1 and row[0].startswith(COMMENT):
            if not kept:
                table.preamble.append((number, row[0]))
        elif any(row):
            kept.append(row)
            table.lines.append(number)
    width = max(map(len, trimmed(table).rows))
    source.limit(width * len(table.rows), "cells")
    table.rows = [padded(row, width) for row in table.rows]
    return table


def count_filled(row: Row) -> int:
    """Count the cells that are not blank."""
    return len(row) - row.count("")


def padded(row: Row, width: int) -> Row:
    """Add blank cells to a row that has fewer than `width`."""
    return row + ("",) * (width - len(row))


def usual_width(rows: Sequence[Row]) -> int:
    """Return the median number of cells in the first rows."""
    return median_high(map(len, rows[:SAMPLE_ROWS])) if rows else 0


def resembles(row: Row, example: Row) -> bool:
    """Tell whether a row could stand in the same table as the example."""
    if len(row) != len(example) or count_filled(row) < 2:
        return False
    values = [i for i, cell in enumerate(example) if is_value(cell)]
    # The first two cells may be names, which need not be numbers just because the example's are.
    compared = [i for i in values if i > 1] or values[-1:]
    return all(is_value(row[i]) for i in compared)


def unmerged(labels: Iterable[str]) -> Row:
    """Repeat each label in the blanks after it, which a merged cell leaves."""
    return tuple(accumulate(labels, lambda left, cell: cell or left))


def is_total(label: str) -> bool:
    return bool(_TOTAL.fullmatch(label))


def refuse_total(source: Source, label: str, line: int, what: str = "the row") -> None:
    """Raise if the label of a row or a column is a word such as Total or Mean."""
    if is_total(label):
        raise source.error(line, f"{what} {show(label)} sums up the others. Delete it.")


def trimmed(table: TextTable) -> TextTable:
    """Drop the empty columns that a spreadsheet leaves at either side."""
    if not table.rows:
        cause = "there is nothing to read: the file is empty, or all comments."
        raise table.source.error(None, cause)
    rows = table.rows
    if not any(row[0] for row in rows):
        table.margin = min(next(i for i, cell in enumerate(row) if cell) for row in rows)
        rows = [row[table.margin :] for row in rows]
    if not all(row[-1] for row in rows[:SAMPLE_ROWS]):
        right = max(next(i for i in range(len(row), 0, -1) if row[i - 1]) for row in rows)
        rows = [row[:right] for row in rows]
    table.rows = rows
    return table


def as_text(value: object, decimal: str) -> str:
    """Write a cell as it would stand in a text file."""
    if isinstance(value, str) and value.isascii() and value.isprintable():
        return value.strip()  # Most text has nothing else to mend.
    if isinstance(value, float):
        return repr(value).removesuffix(".0").replace(".", decimal)
    if isinstance(value, datetime):
        return str(value).removesuffix(" 00:00:00")
    text = value.decode(errors="backslashreplace") if isinstance(value, bytes) else str(value)
    text = re.sub("[\0\r\n\N{NO-BREAK SPACE}]+", " ", text)
    return "" if value is None else normalised(text).strip()


def name_key(name: str) -> str:
    """Reduce a field's name to its letters and digits, without the "1)" of RegulonDB's."""
    return re.sub(r"^\d+\)(?=\w)|[\W_]", "", name).casefold()


def with_corner(row: Row, width: int) -> Row:
    """Add the blank heading above the rows' names, where R leaves it out."""
    return ("", *row) if row and len(row) == width - 1 else row
