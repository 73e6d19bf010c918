"""Several rows of headings, as pandas, spreadsheets and survey tools write them."""

import re
from collections.abc import Sequence
from itertools import takewhile

from ..options_and_limits import Source, show
from ..text.lines import Row
from .contents import is_gap, is_readable, names_an_index
from .numbers import are_ids, counts_up, is_date, is_decorated, is_number
from .rows import SAMPLE_ROWS, count_filled, padded, unmerged, with_corner

_MOST_LEVELS = 3  # Above the row that names the index.
_ROWS_OF_VALUES = 10  # Enough to find the columns that hold numbers.


def read_levels(
    source: Source, rows: Sequence[Row], lines: list[int], start: int, width: int, distinct: bool
) -> tuple[Row, int, int]:
    """Return a heading for each column, the first row of numbers, and the width of any index.

    The row at `start` is known to hold headings. Of several rows of them, the first that tells the
    columns apart names them. If none does, and the headings must be `distinct`, they are joined.
    """
    columns = _value_columns(source, rows[start + 1 : start + SAMPLE_ROWS], width)
    # A title with several cells may be the level above, whose merged cells left blanks.
    has_level_above = start > 0 and len(rows[start - 1]) == width and any(rows[start - 1][1:])
    first = start - 1 if has_level_above else start
    repeats = distinct and _repeats(with_corner(rows[start], width), columns)
    body = start + 1
    while columns and body + 1 < len(rows):
        row, below = rows[body], rows[body + 1 : body + SAMPLE_ROWS]
        if not _is_level(source, row, below, columns, repeats, second=body == first + 1):
            break
        repeats = repeats and _repeats(row, columns)
        body += 1
    if body - first == 1:
        return rows[start], body, 0
    levels = [padded(with_corner(row, width), width)[:width] for row in rows[first:body]]
    index = _index_width(source, levels, rows[body : body + SAMPLE_ROWS], lines[first])
    columns = [i for i in columns if i >= index]
    top = _one_level(source, levels, lines[first:body], columns, start - first, distinct)
    return top, body, index


def _one_level(
    source: Source,
    levels: list[Row],
    lines: list[int],
    columns: list[int],
    main: int,
    distinct: bool,
) -> Row:
    """Choose a level from `main` on that tells the `columns` apart, or else join the levels."""
    filled = [i for i, level in enumerate(levels) if any(level[c] for c in columns)]
    telling = [i for i in filled if i >= main and _all_differ(levels[i], columns)]
    if distinct and filled and not telling:
        top = _joined([levels[i] for i in filled], columns)
    else:
        chosen = telling[0] if telling else main
        top = levels[chosen]
        if skipped := [i for i in filled if i > chosen]:
            example = next(filter(None, (levels[skipped[0]][c] for c in columns)))
            more = f" and {len(skipped) - 1} more" if len(skipped) > 1 else ""
            cause = f"skipped the row with {show(example)}{more}, as part of the header"
            source.warn(lines[skipped[0]], f"{cause}. If it is data, write NA for a gap.")
    if len(levels) - 1 in filled:
        return top
    # The last level only names the index.
    return tuple(name or heading for name, heading in zip(levels[-1], top, strict=True))


def heads_dates(row: Row, below: Sequence[Row]) -> bool:
    """Tell whether a row begins with a word, where those further down begin with dates."""
    return not re.search(r"\d", row[0]) and all(is_date(r[0]) for r in below[len(below) // 2 :])


def has_row_for_index(below: Sequence[Row]) -> bool:
    """Tell whether one of the next rows only names the index, so that headings stand above it."""
    return any(
        _names_the_index(below[i]) and _is_word_above_numbers(below[i], below[i + 1 :])
        for i in range(min(len(below) - 1, _MOST_LEVELS))
    )


def _index_width(source: Source, levels: list[Row], body: Sequence[Row], line: int) -> int:
    """Count the columns of an index, which pandas sets apart under several levels of headings."""
    if named := _named_index_width(levels):
        return named
    if not _groups_columns(levels[0]):
        return 0
    # An index with no names of its own begins in the first column, below the names of the levels.
    # Any further columns of it have no headings.
    if further := _count_unheaded(levels, body[0]):
        return 1 + further
    # The first column alone is taken for an index here only if it holds distinct whole numbers.
    corner = levels[0][0]
    ids = [row[0] for row in body]
    if not (corner and all(levels[-1]) and are_ids(ids)):
        return 0
    if not counts_up(ids) and not names_an_index(corner):
        cause = f"the whole numbers below {show(corner)} were taken as the rows' names"
        source.warn(line, f"{cause}. If they are values, put a column of names before them.")
    return 1


def _groups_columns(level: Row) -> bool:
    """Tell whether a level repeats a heading, and its first cell is not one of its headings."""
    corner, headings = level[0], list(filter(None, level[1:]))
    return corner not in headings and len(set(headings)) < len(headings)


def _count_unheaded(levels: list[Row], row: Row) -> int:
    """Count the columns straight after the first that have a cell in `row`, but no heading."""
    count = 0
    for cell, *headings in list(zip(row, *levels, strict=False))[1:]:
        if not cell or any(headings):
            break
        count += 1
    return count


def _named_index_width(levels: list[Row]) -> int:
    """Count the names in a last level that holds those of the index and is otherwise blank."""
    *upper, last = levels
    width = len(list(takewhile(bool, last)))
    if len(upper) < 2 or count_filled(last) != width or width >= len(last) - 1:
        return 0
    # Above the index, each level has at most its own name.
    return width if all(count_filled(level[:width]) <= 1 for level in upper) else 0


def _value_columns(source: Source, rows: Sequence[Row], width: int) -> list[int]:
    """Return the columns with numbers further down, but for the first, which may be an index."""
    lower_half = rows[len(rows) // 2 :]
    sample = [row for row in lower_half[-_ROWS_OF_VALUES:] if len(row) >= width]
    return [i for i in range(1, width) if any(_holds_value(source, row[i]) for row in sample)]


def _holds_value(source: Source, text: str) -> bool:
    return is_decorated(text) or (is_readable(source, text) and not is_gap(source, text))


def _is_level(
    source: Source, row: Row, below: Sequence[Row], columns: list[int], repeats: bool, second: bool
) -> bool:
    """Tell whether a row under the headings is more of them, such as units or questions.

    `repeats` if the headings so far fail to tell the columns apart. `second` if just one row of
    them stands above it.
    """
    if not any(_holds_value(source, cell) for cell in row[1:]):
        if cells := [row[i].lower() for i in columns if i < len(row) and row[i]]:
            return 2 * sum(not is_gap(source, cell) for cell in cells) > len(cells)
        # The name of the index, or else an observation that is all gaps.
        if second:
            return _is_word_above_numbers(row, below)
        return not is_date(row[0]) and not is_number(row[0])
    # Numbers too may be headings: the level that tells the columns apart, or codes above dates.
    if repeats:
        return _is_word_above_numbers(row, below[2:] or below) or _names_the_index(below[0])
    return bool(row[0]) and heads_dates(row, below)


def _repeats(level: Row, columns: list[int]) -> bool:
    """Tell whether a name comes twice, above the first column or any of `columns`."""
    names = [level[i] for i in (0, *columns) if i < len(level) and level[i]]
    return len(set(names)) < len(names)


def _all_differ(level: Row, columns: list[int]) -> bool:
    return all(level[i] for i in columns) and not _repeats(level, columns)


def _joined(levels: list[Row], columns: list[int]) -> Row:
    """Join as many levels as it takes to tell the columns apart, as in "Close AAPL"."""
    levels = [*map(unmerged, levels[:-1]), levels[-1]]
    for count in range(1, len(levels) + 1):
        top = tuple(" ".join(filter(None, names)) for names in zip(*levels[:count], strict=True))
        if _all_differ(top, columns):
            break
    return top


def _is_word_above_numbers(row: Row, below: Sequence[Row]) -> bool:
    """Tell whether a row begins with a word, where those below begin with numbers or dates."""
    return not re.search(r"\d", row[0]) and all(each[0][:1].isdigit() for each in below)


def _names_the_index(row: Row) -> bool:
    """Tell the row, of one word, in which pandas names the index under several levels."""
    return len(row) > 2 and count_filled(row) == 1 and bool(row[0]) and not re.search(r"\d", row[0])
