"""From lines to rows, where a quoted cell may run over several lines."""

import csv
import re
from collections.abc import Callable, Iterator

from ..options_and_limits import Source
from ..tables.numbers import is_number
from ..text.lines import COMMENT, Row, split

_QUOTED_CELL = re.compile(r'(?<![^\n\t;|,])"[^"]*(?:""[^"]*)*"(?![^\n\t;|,])')
_NARROWEST_DUMP = 5  # Columns in a table from a database.


def without_quoted_cells(text: str) -> str:
    """Blank out quoted cells that hold line breaks, whose lines could pass for anything."""
    if '"' not in text:
        return text
    return _QUOTED_CELL.sub(lambda cell: '"x"' if "\n" in cell[0] else cell[0], text)


def split_lines(
    source: Source, lines: Iterator[tuple[int, str]], put_aside: Callable[[tuple[int, str]], object]
) -> Iterator[tuple[int, Row]]:
    """Yield the rows that are not blank, and put aside the lines that look like comments."""
    delimiter, width = source.delimiter or " ", 0
    for number, line in lines:
        if line.lstrip().startswith(COMMENT):
            put_aside((number, line.strip()))
            continue
        try:
            row = split(line, delimiter)
        except csv.Error:
            row = _split_unclosed(source, number, line, lines, width)
        if any(row):
            width = len(row)
            yield number, row


def _split_unclosed(
    source: Source, number: int, line: str, lines: Iterator[tuple[int, str]], width: int
) -> Row:
    """Split a line whose quotes do not close in it, below a row of `width` cells."""
    delimiter = source.delimiter or " "
    cells = tuple(map(str.strip, line.split(delimiter)))
    # Databases dump their remarks between tabs as they are, quotation marks and all.
    last_cell_is_open = cells[-1].startswith('"') and cells[-1].count('"') % 2 == 1
    is_dump = delimiter == "\t" and width >= _NARROWEST_DUMP
    if is_dump and len(cells) == width and not last_cell_is_open:
        return cells
    swallowed = []  # The lines inside the quotes that look like rows.

    def continuation() -> Iterator[str]:
        for at, more in lines:
            others = more.replace('"', "").split(delimiter)
            both_full = min(len(cells), len(others)) >= max(width, 2)
            if both_full and any(map(is_number, others[1:])):
                if cells[-1] == '"':  # A ditto mark.
                    return
                swallowed.append(at)
            yield "\n" + more

    try:
        row = split(line, delimiter, continuation())
    except csv.Error as error:
        raise source.error(
            number,
            f"a quotation mark is out of place ({error}) in cells separated by "
            f"{delimiter!r}. Close it, or double one that is part of a name.",
        ) from None
    if swallowed:
        cause = f"a quoted cell runs on over line {swallowed[0]}, which looks like a row"
        source.warn(number, f"{cause}. If it is one, close the quotation mark.")
    return row
