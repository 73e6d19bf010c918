"""The rows above a table of numbers: titles, and one or several rows of headings."""

import re
from collections.abc import Sequence
from itertools import chain, dropwhile, takewhile
from operator import not_
from typing import NamedTuple

import numpy as np

from ..._support.messages import Argument, Message
from ..options_and_limits import Source, listed, show
from ..text.cells import COMMENT, Row
from .column_kinds import is_cell, names_an_index, names_variables
from .heading_levels import has_row_for_index, heads_dates, read_levels
from .numbers import (
    counts_up,
    in_equal_steps,
    is_number,
    is_year,
)
from .rows import HEAD, Table, filled, refuse_total, usual_width, with_corner


class Grid(NamedTuple):
    """The cells below a table's headings."""

    top: Row  # The headings, if any.
    top_line: int
    cells: np.ndarray
    lines: list[int]
    labelling: int  # The first columns, which are known to label the rows.

    def titles(self, columns: list[int]) -> str:
        """List columns for a message, by heading or else by number."""
        return listed((self.top and self.top[i]) or i + 1 for i in columns)


def split_header(table: Table, distinct: bool = True) -> Grid:
    """Find the headings. Unless they need not be `distinct`, several rows may make up one."""
    source, (rows, lines) = table.source, _without_metadata(table)
    width = usual_width(rows[len(rows) // 2 :])
    start = next((i for i in range(len(rows) - 1) if not _is_title(source, rows, i, width)), 0)
    top, top_line, body, index = table.last_comment(), lines[start], start, 0
    if _is_header(source, rows[start], rows[start + 1 : start + 1 + HEAD], top_line):
        top, body, index = read_levels(source, rows, lines, start, width, distinct)
    elif len(top) != width:
        top = ()
    elif source.delimiter == " " or all(map(is_number, top)):  # Or a sentence, or an old row.
        line, comment = table.preamble[-1]
        cause = f"the words of {show(comment)} were taken as headings"
        source.warn(line, f"{cause}. If they are none, pass ", Argument("header", False), ".")
    rows, lines = rows[body:], lines[body:]
    if not rows:
        raise source.error(top_line, "there are no rows of numbers below the headings.")
    top = with_corner(top, width)
    cells = _cells(source, rows, lines, len(top) or width)
    return Grid(top, top_line, cells, lines, max(index, table.index - table.margin))


def is_commented_header(row: Row) -> bool:
    """Tell whether a comment with numbers in it heads the columns, as "#OTU ID 1 2 3" does."""
    corner = row[0].lstrip("#%/ ")
    saved = row[0].startswith("# ") and all(map(str.isdigit, (corner, *row[1:])))  # By NumPy.
    keyed = names_an_index(corner) or names_variables(corner)
    return row[0].startswith(COMMENT) and (saved or keyed)


def _without_metadata(table: Table) -> tuple[Sequence[Row], list[int]]:
    """Leave out the lines around a table that begin with a mark, as those of GEO and FSL do."""
    rows = table.rows
    start = sum(1 for _ in takewhile(lambda row: row[0].startswith(("!", "^", "/")), rows))
    if not 0 < start < len(rows) - 1 or filled(rows[start - 1]) > 1:  # Or ^GSPC is a name.
        return rows, table.lines
    stop = len(rows) - rows[-1][0].startswith("!")
    return rows[start:stop], table.lines[start:stop]


def _cells(source: Source, rows: Sequence[Row], lines: list[int], width: int) -> np.ndarray:
    refuse_total(source, rows[-1][0], lines[-1])
    for row, line in zip(rows, lines, strict=True):
        if len(row) < width or any(row[width:]):
            cause = f"expected {width} cells but found {len(row)}, beginning with {show(row[0])}"
            raise source.error(line, f"{cause}. Mend the row, and write NA for a gap.")
    return np.array([row[:width] for row in rows], object)


def _is_title(source: Source, rows: Sequence[Row], position: int, width: int) -> bool:
    row, following = rows[position : position + 2]
    numeric = 2 * sum(map(is_number, row)) >= filled(row) and len(row) >= width - 1
    counts = bool(row[0]) and filled(row[:2]) == filled(row) < width / 2  # Of rows and columns.
    if position > HEAD or (numeric and not counts):
        return False
    if not numeric and (abs(len(row) - width) > 1 or filled(row) == 1 < width - 1):
        return True
    # Split at spaces, a title may have any number of words; the headings are then still to come.
    sparse = source.delimiter == " " or filled(row) < filled(following)
    headings = dropwhile(not_, following[1:])
    return sparse and filled(following) > 1 and not any(is_cell(source, c) for c in headings)


def _is_header(source: Source, row: Row, below: Sequence[Row], line: int) -> bool:
    if source.header is not None:
        return source.header
    if not below:
        return len(row) > 1 and not any(is_cell(source, cell) for cell in row)
    if len(row) < len(below[0]):
        return True
    sample = [*below[:5], below[-1]]
    numeric = [i for i in range(len(row)) if any(is_cell(source, r[i]) for r in sample if r[i:])]
    worded = [i for i in numeric if not is_cell(source, row[i]) and not row[i].startswith("<")]
    if 2 * len(worded) > len(numeric) or (row[0] and names_an_index(row[0])):
        return True
    if has_row_for_index(below):
        return True
    ids = [row[i] for i in numeric if i or row[0]]
    if len(set(ids)) < len(ids):
        return False
    if (
        ids
        and 0 not in numeric
        and (not row[0] or names_variables(row[0]) or heads_dates(row, below))
    ):
        return True  # The corner stands above the rows' names.
    return _numbers_are_headings(source, row, ids, below, line, doubtful=bool(worded))


def _numbers_are_headings(
    source: Source, row: Row, ids: list[str], below: Sequence[Row], line: int, doubtful: bool
) -> bool:
    """Distinct numbers head the columns, as years and pandas' do, if they are unlike the rest."""
    numbers = list(filter(is_number, ids))
    whole = all(re.fullmatch(r"\d+|[^\W\d].*", cell) for cell in ids)
    bare = all(re.fullmatch(r"\d{1,15}(\.\d+)?", cell) for cell in numbers)
    ordered = counts_up(ids) or (bare and in_equal_steps(list(map(float, numbers))))
    if not whole and not ordered:
        return False
    others = [cell for each in below for cell in each[1:] if is_number(cell)]
    if _are_years(numbers) and 2 * sum(map(is_year, others)) < len(others):
        return True
    if ordered and len(ids) >= 8 and (counts_up(ids) or not is_number(row[0])):
        return True
    fractions = sum(not cell.lstrip("+-").isdigit() for cell in others)
    least = 0.2 if ordered else 0.9 if len(ids) > 3 else 1
    if whole and (not row[0] or fractions >= least * len(others)):
        return True
    doubt = Message(
        "this row could hold headings or values. Pass ",
        Argument("header", True),
        " or ",
        Argument("header", False),
        ".",
    )
    if len(ids) > 2 and (ordered or doubtful):
        raise source.error(line, doubt)
    if len(row) == 2 and counts_up(row) and set(row).isdisjoint(chain(*below)):
        source.warn(line, doubt, " It was taken as values.")
    return False


def _are_years(numbers: Sequence[str]) -> bool:
    if len(numbers) < 2 or not all(map(is_year, numbers)):
        return False
    steps = np.diff(list(map(int, numbers)))
    return bool(((steps > 0).all() or (steps < 0).all()) and abs(steps).max() <= 10)
