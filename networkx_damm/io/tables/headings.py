"""The rows above a table of numbers: titles, and one or several rows of headings."""

import re
from collections.abc import Sequence
from itertools import chain, dropwhile, takewhile
from typing import NamedTuple

import numpy as np

from ..._support.messages import Argument, Message
from ..options_and_limits import Source, show, show_several
from ..text.lines import COMMENT, Row
from .contents import is_readable, names_an_index, names_variables
from .heading_levels import has_row_for_index, heads_dates, read_levels
from .numbers import (
    counts_up,
    in_equal_steps,
    is_number,
    is_year,
)
from .rows import SAMPLE_ROWS, TextTable, count_filled, refuse_total, usual_width, with_corner

_FIRST_ROWS = 5  # With the last row, they show which columns hold numbers.
_BEYOND_CHANCE = 8  # So many values hardly come in equal steps by chance.
_FEW_HEADINGS = 3
_WIDEST_STEP = 10  # Years from one column to the next.


class Grid(NamedTuple):
    """The cells below a table's headings."""

    top: Row  # The headings, if any.
    top_line: int
    cells: np.ndarray
    lines: list[int]
    index_width: int  # The first columns, which are known to label the rows.

    def titles(self, columns: list[int]) -> str:
        """List columns for a message, by heading or else by number."""
        return show_several(self.heading(i) or i + 1 for i in columns)

    def heading(self, column: int) -> str | None:
        """Return a column's heading, or None if the table has no header."""
        return self.top[column] if self.top else None


def split_header(table: TextTable, distinct: bool = True) -> Grid:
    """Find the headings. If they must be `distinct`, several rows may be joined to make them so."""
    source = table.source
    rows, lines = _without_metadata(table)
    width = usual_width(rows[len(rows) // 2 :])
    start = next((i for i in range(len(rows) - 1) if not _is_title(source, rows, i, width)), 0)
    top_line = lines[start]
    if _is_header(source, rows[start], rows[start + 1 : start + 1 + SAMPLE_ROWS], top_line):
        top, body, index = read_levels(source, rows, lines, start, width, distinct)
    else:
        top, body, index = _headings_in_comment(table, width), start, 0
    rows, lines = rows[body:], lines[body:]
    if not rows:
        raise source.error(top_line, "there are no rows of numbers below the headings.")
    top = with_corner(top, width)
    cells = _cells(source, rows, lines, len(top) or width)
    return Grid(top, top_line, cells, lines, max(index, table.index - table.margin))


def _headings_in_comment(table: TextTable, width: int) -> Row:
    """Return the cells of the last comment, if it has one for each column."""
    top = table.last_comment()
    if len(top) != width:
        return ()
    if table.source.delimiter == " " or all(map(is_number, top)):  # Or a sentence, or an old row.
        line, comment = table.preamble[-1]
        cause = f"the words of {show(comment)} were taken as headings"
        table.source.warn(line, f"{cause}. If they are none, pass ", Argument("header", False), ".")
    return top


def is_commented_header(row: Row) -> bool:
    """Tell whether a comment with numbers in it heads the columns, as "#OTU ID 1 2 3" does."""
    corner = row[0].lstrip("#%/ ")
    saved = row[0].startswith("# ") and all(map(str.isdigit, (corner, *row[1:])))  # By NumPy.
    keyed = names_an_index(corner) or names_variables(corner)
    return row[0].startswith(COMMENT) and (saved or keyed)


def _without_metadata(table: TextTable) -> tuple[Sequence[Row], list[int]]:
    """Leave out the lines around a table that begin with a mark, as those of GEO and FSL do."""
    rows = table.rows
    start = sum(1 for _ in takewhile(lambda row: row[0].startswith(("!", "^", "/")), rows))
    if not 0 < start < len(rows) - 1 or count_filled(rows[start - 1]) > 1:  # Or ^GSPC is a name.
        return rows, table.lines
    stop = len(rows) - 1 if rows[-1][0].startswith("!") else len(rows)
    return rows[start:stop], table.lines[start:stop]


def _cells(source: Source, rows: Sequence[Row], lines: list[int], width: int) -> np.ndarray:
    """Return the rows as an array of texts. Each must have `width` cells."""
    refuse_total(source, rows[-1][0], lines[-1])
    for row, line in zip(rows, lines, strict=True):
        if len(row) < width or any(row[width:]):
            cause = f"expected {width} cells but found {len(row)}, beginning with {show(row[0])}"
            raise source.error(line, f"{cause}. Mend the row, and write NA for a gap.")
    return np.array([row[:width] for row in rows], object)


def _is_title(source: Source, rows: Sequence[Row], position: int, width: int) -> bool:
    """Tell a row that stands above the headings: a title, or counts of the rows and columns."""
    if position > SAMPLE_ROWS:
        return False
    row, following = rows[position : position + 2]
    n_filled = count_filled(row)
    if 2 * sum(map(is_number, row)) >= n_filled and len(row) >= width - 1:
        only_counts = row[0] and not any(row[2:]) and n_filled < width / 2
        if not only_counts:
            return False
    elif abs(len(row) - width) > 1 or (n_filled == 1 and width > 2):
        return True
    # Split at spaces, a title may have any number of words; the headings are then still to come.
    could_be_title = source.delimiter == " " or n_filled < count_filled(following)
    return could_be_title and _is_all_words(source, following)


def _is_all_words(source: Source, row: Row) -> bool:
    """Tell a row of several cells that has no number and no gap after its corner."""
    headings = dropwhile(lambda cell: not cell, row[1:])
    return count_filled(row) > 1 and not any(is_readable(source, cell) for cell in headings)


def _is_header(source: Source, row: Row, below: Sequence[Row], line: int) -> bool:
    """Tell whether a row holds headings, by how it differs from the rows `below` it."""
    if source.header is not None:
        return source.header
    if not below:
        return len(row) > 1 and not any(is_readable(source, cell) for cell in row)
    if len(row) < len(below[0]):
        return True
    numeric = _numeric_columns(source, [*below[:_FIRST_ROWS], below[-1]], len(row))
    words = [i for i in numeric if not is_readable(source, row[i]) and not row[i].startswith("<")]
    corner = row[0]
    if 2 * len(words) > len(numeric) or (corner and names_an_index(corner)):
        return True
    if has_row_for_index(below):
        return True
    ids = [row[i] for i in numeric if i > 0 or corner]
    if len(set(ids)) < len(ids):
        return False
    rows_have_names = bool(ids) and 0 not in numeric
    if rows_have_names and (not corner or names_variables(corner) or heads_dates(row, below)):
        return True
    return _numbers_are_headings(source, row, ids, below, line, has_words=bool(words))


def _numeric_columns(source: Source, rows: Sequence[Row], width: int) -> list[int]:
    """Return the columns in which any of the rows has a number or a gap."""
    return [
        i for i in range(width) if any(is_readable(source, row[i]) for row in rows if i < len(row))
    ]


def _numbers_are_headings(
    source: Source, row: Row, ids: list[str], below: Sequence[Row], line: int, has_words: bool
) -> bool:
    """Tell whether the distinct numbers `ids` in a row head the columns, as years may.

    They must be unlike the numbers below them. Raise if that cannot be told.
    """
    numbers = list(filter(is_number, ids))
    whole = all(re.fullmatch(r"\d+|[^\W\d].*", cell) for cell in ids)  # Whole numbers, or words.
    bare = all(re.fullmatch(r"\d{1,15}(\.\d+)?", cell) for cell in numbers)
    ordered = counts_up(ids) or (bare and in_equal_steps(list(map(float, numbers))))
    if not whole and not ordered:
        return False
    values = [cell for each in below for cell in each[1:] if is_number(cell)]
    if _are_years(numbers) and 2 * sum(map(is_year, values)) < len(values):
        return True
    if ordered and len(ids) >= _BEYOND_CHANCE and (counts_up(ids) or not is_number(row[0])):
        return True
    fractions = sum(not cell.lstrip("+-").isdigit() for cell in values)
    if whole and (not row[0] or fractions >= _telling_share(len(ids), ordered) * len(values)):
        return True
    doubt = Message(
        "this row could hold headings or values. Pass ",
        Argument("header", True),
        " or ",
        Argument("header", False),
        ".",
    )
    if len(ids) > 2 and (ordered or has_words):
        raise source.error(line, doubt)
    if len(row) == 2 and counts_up(row) and set(row).isdisjoint(chain(*below)):
        source.warn(line, doubt, " It was taken as values.")
    return False


def _telling_share(n_headings: int, ordered: bool) -> float:
    """Return the share of values that must be fractions, to set a row of whole numbers apart.

    The likelier such a row is by chance, the larger the share.
    """
    if ordered:
        return 0.2
    return 0.9 if n_headings > _FEW_HEADINGS else 1


def _are_years(numbers: Sequence[str]) -> bool:
    """Tell several years that rise or fall in small steps."""
    if len(numbers) < 2 or not all(map(is_year, numbers)):
        return False
    steps = np.diff(list(map(int, numbers)))
    in_order = (steps > 0).all() or (steps < 0).all()
    return bool(in_order and abs(steps).max() <= _WIDEST_STEP)
