"""Which character separates a text's cells."""

import re
from collections.abc import Callable
from itertools import islice
from typing import NamedTuple

from ..options_and_limits import Source
from ..tables.numbers import is_number, is_value
from ..tables.rows import SAMPLE_CELLS, SAMPLE_ROWS, count_filled, usual_width
from ..text.lines import COMMENT, Row, numbered_lines, split_leniently
from .quoting import without_quoted_cells

_MOST_CHARACTERS = 1_000_000
# A few rows of a wide matrix say enough.
_LONG_LINE = 10_000
_FEW_ROWS = 5
_CELLS_JUDGED = 9  # At the start of each row.
_FULL_EDGE = 3  # Cells: two ends and a weight.
_R_ROW_NUMBER = re.compile(r"\[\d+,\]")  # R prints [1,].


def detect_delimiter(source: Source, text: str, is_header: Callable[[Row], bool]) -> str:
    """Return the delimiter that makes the best table. A space stands for any white space."""
    lines = _first_lines(source, text)
    # Of equals the first wins: tabs and semicolons are rarer than commas inside a cell.
    splits = {each: [split_leniently(line, each) for line in lines] for each in "\t;|,"}
    merits = {
        each: _merit(rows, is_header) for each, rows in splits.items() if usual_width(rows) > 1
    }
    if not merits:
        return " "
    best = max(merits, key=merits.__getitem__)
    spaced = [split_leniently(line, " ") for line in lines]
    if best == "\t" and not _is_even(splits[best]) and _is_even(spaced):
        only_align_columns = list(map(count_filled, splits[best])) == list(map(len, spaced))
        return " " if only_align_columns else best
    if merits[best].has_header or usual_width(spaced) < _FULL_EDGE:
        return best
    if any(map(is_header, spaced)) or (best == "," and _commas_are_in_numbers(spaced)):
        return " "
    return best


class _Merit(NamedTuple):
    """How well a delimiter splits the lines. The weightiest evidence comes first."""

    has_header: bool
    most_rows_have_values: bool
    width: int


def _merit(rows: list[Row], is_header: Callable[[Row], bool]) -> _Merit:
    with_values = sum(any(map(is_value, row[1:_CELLS_JUDGED])) for row in rows)
    return _Merit(
        has_header=any(map(is_header, rows)),
        most_rows_have_values=2 * with_values >= len(rows),
        width=min(usual_width(rows), _FULL_EDGE),
    )


def _first_lines(source: Source, text: str) -> list[str]:
    """Return the first lines that are not blank, and no comments unless all of them are."""
    stop = text.find("\n", _MOST_CHARACTERS) + 1 or len(text)
    numbered = numbered_lines(source, without_quoted_cells(text[:stop]))
    lines = list(islice((line for _, line in numbered if line.strip(" \t,;")), SAMPLE_CELLS))
    lines = [line for line in lines if not line.lstrip().startswith(COMMENT)] or lines
    wide = lines and len(lines[-1]) >= _LONG_LINE
    return lines[: _FEW_ROWS if wide else SAMPLE_ROWS]


def _is_even(rows: list[Row]) -> bool:
    return len(set(map(len, rows))) == 1


def _commas_are_in_numbers(rows: list[Row]) -> bool:
    """Tell whether every comma in the lower half of the rows is part of a number, as in 0,5."""
    cells = (cell for row in rows[len(rows) // 2 :] for cell in row)
    with_commas = (cell for cell in cells if "," in cell and not _R_ROW_NUMBER.fullmatch(cell))
    return all(is_number(cell) and not cell.endswith(",") for cell in with_commas)
