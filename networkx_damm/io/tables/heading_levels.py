"""Several rows of headings, as pandas, spreadsheets and survey tools write them."""

import re
from collections.abc import Sequence
from itertools import islice, takewhile

from ..options_and_limits import Source, show
from ..text.cells import Row
from .codes import is_gap
from .column_kinds import is_cell, names_an_index
from .numbers import are_ids, counts_up, is_adorned, is_date, is_number
from .rows import HEAD, filled, unmerged, with_corner


def read_levels(
    source: Source, rows: Sequence[Row], lines: list[int], start: int, width: int, distinct: bool
) -> tuple[Row, int, int]:
    """Return a heading for each column, the first row of numbers, and the width of any index.

    Of several rows of headings, the first that tells the columns apart names them. If none does,
    they are joined.
    """
    columns, body = _value_columns(source, rows[start + 1 : start + HEAD], width), start + 1
    # A title with several cells may be the level above, whose merged cells left blanks.
    first = start - (start > 0 and len(rows[start - 1]) == width and any(rows[start - 1][1:]))
    repeats = distinct and _repeats(with_corner(rows[start], width), columns)
    while columns and body + 1 < len(rows):
        row, below = rows[body], rows[body + 1 : body + HEAD]
        if not _is_level(source, row, below, columns, repeats, second=body == first + 1):
            break
        repeats, body = repeats and _repeats(row, columns), body + 1
    if (first, body) == (start, start + 1):
        return rows[start], body, 0
    levels = [(with_corner(row, width) + ("",) * width)[:width] for row in rows[first:body]]
    index = _index_width(source, levels, rows[body : body + HEAD], lines[first])
    columns = [i for i in columns if i >= index]
    worded = [i for i, level in enumerate(levels) if any(level[c] for c in columns)]
    own = start - first
    named = next((i for i in worded if i >= own and _all_differ(levels[i], columns)), None)
    if named is None and distinct and worded:
        top = _joined([levels[i] for i in worded], columns)
    else:
        top = levels[named := own if named is None else named]
        if skipped := [i for i in worded if i > named]:
            text = show(next(levels[skipped[0]][c] for c in columns if levels[skipped[0]][c]))
            what = f"the row with {text}" + f" and {len(skipped) - 1} more" * (len(skipped) > 1)
            cause = f"skipped {what}, as part of the header"
            source.warn(lines[first + skipped[0]], f"{cause}. If it is data, write NA for a gap.")
    names = top if len(levels) - 1 in worded else levels[-1]
    return tuple(name or heading for name, heading in zip(names, top, strict=True)), body, index


def heads_dates(row: Row, below: Sequence[Row]) -> bool:
    """Tell whether a row begins with a word, where those further down begin with dates."""
    return not re.search(r"\d", row[0]) and all(is_date(r[0]) for r in below[len(below) // 2 :])


def has_row_for_index(below: Sequence[Row]) -> bool:
    """Tell whether one of the next rows only names the index, so that headings stand above it."""
    return any(
        _names_the_index(row) and _is_unlike(row, below[i + 1 :])
        for i, row in enumerate(below[:-1][:3])
    )


def _index_width(source: Source, levels: list[Row], body: Sequence[Row], line: int) -> int:
    """Count the columns of an index, which pandas sets apart under several levels of headings."""
    *upper, last = levels
    named = sum(1 for _ in takewhile(bool, last))
    own_row = len(upper) > 1 and 0 < named == filled(last) < len(last) - 1
    if own_row and all(filled(level[:named]) < 2 for level in upper):
        return named
    # With no names of its own, it stands below those of the levels, and the first has groups.
    corner, groups = levels[0][0], list(filter(None, levels[0][1:]))
    if corner in groups or len(set(groups)) == len(groups):
        return 0
    columns = zip(body[0], *levels, strict=False)
    unheaded = takewhile(lambda cells: cells[0] and not any(cells[1:]), islice(columns, 1, None))
    if count := sum(1 for _ in unheaded):
        return 1 + count
    ids = [row[0] for row in body]
    if not (corner and all(last) and are_ids(ids)):
        return 0
    if not counts_up(ids) and not names_an_index(corner):
        cause = f"the whole numbers below {show(corner)} were taken as the rows' names"
        source.warn(line, f"{cause}. If they are values, put a column of names before them.")
    return 1


def _value_columns(source: Source, rows: Sequence[Row], width: int) -> list[int]:
    """Return the columns with numbers further down, but for the first, which may be an index."""
    sample = [row for row in rows[len(rows) // 2 :][-10:] if len(row) >= width]
    return [i for i in range(1, width) if any(_is_present(source, row[i]) for row in sample)]


def _is_present(source: Source, text: str) -> bool:
    return is_adorned(text) or (is_cell(source, text) and not is_gap(source, text))


def _is_level(
    source: Source, row: Row, below: Sequence[Row], columns: list[int], repeats: bool, second: bool
) -> bool:
    """Tell whether a row under the headings is more of them, such as units or questions.

    `repeats` if the headings so far fail to tell the columns apart.
    """
    if not any(_is_present(source, cell) for cell in row[1:]):
        if cells := [row[i].lower() for i in columns if row[i:] and row[i]]:
            return 2 * sum(not is_gap(source, cell) for cell in cells) > len(cells)
        # The name of the index, or else an observation that is all gaps.
        return _is_unlike(row, below) if second else not (is_date(row[0]) or is_number(row[0]))
    # Numbers too may be headings: the level that tells the columns apart, or codes above dates.
    if repeats:
        return _is_unlike(row, below[2:] or below) or _names_the_index(below[0])
    return bool(row[0]) and heads_dates(row, below)


def _repeats(level: Row, columns: list[int]) -> bool:
    names = [level[i] for i in (0, *columns) if level[i:] and level[i]]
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


def _is_unlike(row: Row, below: Sequence[Row]) -> bool:
    """Tell whether a row begins with a word, where those below begin with numbers or dates."""
    return not re.search(r"\d", row[0]) and all(each[0][:1].isdigit() for each in below)


def _names_the_index(row: Row) -> bool:
    """Under several levels of headings, pandas gives the name of the index a row of its own."""
    return len(row) > 2 and filled(row) == 1 and bool(row[0]) and not re.search(r"\d", row[0])
