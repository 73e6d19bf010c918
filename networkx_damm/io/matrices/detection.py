"""Whether a table is a matrix, and where it keeps its labels."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..._support.messages import Argument
from ..edge_lists.header import commented_header, heads_edges
from ..edges.fields import matches
from ..tables.numbers import (
    CROSSES,
    MISSING,
    are_ids,
    counts_up,
    is_entry,
    is_negative,
    is_number,
    is_value,
)
from ..tables.rows import OTHER_TABLES, Table, filled, name_key, resembles, unmerged, usual_width
from ..text.cells import Row

WIDEST_LIST = 4  # Two ends, a weight, and a sign or a time.
_TITLE_ROWS = 10
_CORNER = 12  # Detection looks at this many rows and columns.


class Layout(NamedTuple):
    start: int  # The position of the first row of numbers.
    top: Row  # The labels above the columns, if any.
    side: bool  # Whether each row begins with a label.


def find_layout(table: Table, certain: bool) -> Layout | None:
    """Return a matrix's layout, or None for an edge list; `certain` if the caller said matrix."""
    _join_levels(table)
    _put_labels_first(table)
    source, rows = table.source, table.rows
    widest = max(map(len, [rows[-1], *rows[: _TITLE_ROWS + 1]]))
    could_be = len(rows) <= widest + 2 * _TITLE_ROWS and (certain or not commented_header(table))
    for start, row in enumerate(rows[:_TITLE_ROWS] if could_be else ()):
        if layout := _labelled_twice(table, start):
            return layout
        if heads_edges(table, start) and not certain:
            break
        layouts = list(_squares(table, start, certain))
        for layout in layouts:
            if _is_regular(_corner(table, layout)):
                return layout
        for layout in layouts:
            if certain or _is_matrix(table, layout):
                return layout
        if row == (str(len(rows) - start - 1),) and len(rows) - start - 1 > WIDEST_LIST:
            continue  # The number of nodes, as PHYLIP writes it.
        if resembles(row, rows[-1]) or 2 * sum(map(is_number, row)) > filled(row):
            break  # This row is no title.
        if source.delimiter != " " and filled(row) >= max(widest - 1, 3) and not certain:
            # Nor is this, which heads the columns, unless it is the upper of two such rows.
            if filled(row) > len(set(row) - {""}) and rows[start + 1 :]:
                return _labelled_twice(table, start + 1)
            break
    if certain:
        raise source.error(
            table.lines[-1],
            f"a matrix must be square, but there are {len(rows)} rows of up to {widest} cells. "
            "Mend it, or pass ",
            Argument("header", True),
            " or ",
            Argument("delimiter", ...),
            " ",
            OTHER_TABLES,
        )
    return None


def _join_levels(table: Table) -> None:
    """pandas writes labels of several levels in as many rows above, and columns beside."""
    rows = table.rows
    for depth in (2, 3):
        size = len(rows[0]) - depth
        if size < 2 or len(rows) - size not in (depth, depth + 1):
            continue
        body = rows[-size:]
        if any(len(row) != size + depth for row in rows) or all(map(is_entry, rows[0][depth:])):
            continue
        levels = [unmerged(row[depth:]) for row in rows[:depth]]
        grouped = len(set(levels[0])) < size and all(filled(r[:depth]) < 2 for r in rows[:depth])
        if grouped and levels == [unmerged(row[i] for row in body) for i in range(depth)]:
            labels = list(map(" ".join, zip(*levels, strict=True)))
            named = ((label, *row[depth:]) for label, row in zip(labels, body, strict=True))
            table.rows, table.lines = [("", *labels), *named], table.lines[-size - 1 :]
            return


def _put_labels_first(table: Table) -> None:
    """A data frame's labels may stand in a column of their own, even after its row numbers."""
    top, rows = table.rows[0], table.rows
    if not 2 < len(rows) <= len(top) <= len(rows) + 1 or any(len(row) != len(top) for row in rows):
        return
    start = len(top) - len(rows)
    for i in (start, len(top) - 1):
        labels, headings = [row[i] for row in rows[1:]], top[start:i] + top[i + 1 :]
        numbered = not start or counts_up([row[0] for row in rows[1:]])
        if i and numbered and sorted(labels) == sorted(headings) and not all(map(is_entry, labels)):
            table.rows = [(row[i], *row[start:i], *row[i + 1 :]) for row in rows]
            return


def _corner(table: Table, layout: Layout) -> list[Row]:
    rows = table.rows[layout.start :][:_CORNER]
    corner = ((row + ("",) * _CORNER)[layout.side :][: len(rows)] for row in rows)
    return [
        (*row[:i], "", *row[i + 1 :]) if row[i] in CROSSES else row for i, row in enumerate(corner)
    ]


def _is_numeric(corner: list[Row]) -> bool:
    cells = [cell for row in corner for cell in row if cell.lower() not in MISSING]
    return 4 * sum(map(is_number, cells)) > 3 * len(cells)


def _has_plain_diagonal(corner: list[Row]) -> bool:
    cells = (row[i].lower() for i, row in enumerate(corner))
    return {"" if c in MISSING else c.rstrip("0").rstrip(".,") for c in cells} in ({""}, {"1"})


def _is_regular(corner: list[Row]) -> bool:
    """Tell whether numbers are symmetric about a diagonal of zeros or ones, as no edge list is."""
    symmetric = corner == list(zip(*corner, strict=True))
    return len(corner) > 1 and symmetric and _has_plain_diagonal(corner) and _is_numeric(corner)


def _labelled_twice(table: Table, start: int) -> Layout | None:
    """Recognise a matrix, even a broken one, by headings that come again down the side."""
    first, *below = table.rows[start:]
    if table.source.header is False or not below:
        return None
    side, width = [row[0] for row in below], max(usual_width(below), len(below[-1]))
    # R leaves out the corner, and so must any table that is separated by spaces.
    cornerless = first[0] and (len(first) < width or (first[0] in side and len(first) == len(side)))
    layout = Layout(start + 1, first if cornerless else first[1:], True)
    corner = _corner(table, layout)
    if all(map(is_entry, layout.top)):
        # The first row and column of a symmetric matrix are alike too.
        apart = cornerless or not first[0] or not is_entry(first[0])
        diagonal = [row[i] for i, row in enumerate(corner)]
        # Labels may be measurements, such as 2.5, but hardly a column of correlations.
        measures = not any(map(is_negative, side)) and not all(each[:1] in "0.," for each in side)
        named = are_ids(side) or (measures and all(map(is_number, side + diagonal)))
        found = apart and named and sorted(side) == sorted(layout.top) and width > len(side) > 1
    else:
        shared = set(map(name_key, layout.top)).intersection(map(name_key, side))
        found = len(shared) > 1 and 2 * len(shared) > len(layout.top)
        if "" in side and len(side) == len(layout.top) == width - 1 > 1:  # Some are left blank.
            found = found or (set(side) <= {"", *layout.top} and _has_plain_diagonal(corner))
    # With such labels it is a matrix even if its numbers carry stars, or its cells are codes.
    bare = [tuple(re.sub(r"^[<(]|(?<=\d)[^\d.,].*", "", cell) for cell in row) for row in corner]
    cells = [cell for row in corner for cell in row if cell.lower() not in MISSING]
    worded = any(cells) and all(map(is_value, cells))
    worded |= len(side) > 2 and tuple(side) == layout.top and set(cells).isdisjoint(side)
    return layout if found and (_is_numeric(bare) or worded or table.source.signs) else None


def _squares(table: Table, start: int, certain: bool) -> Iterator[Layout]:
    """Yield the ways in which the rows from `start` on are square, the likeliest first."""
    (first, *below), header = table.rows[start:], table.source.header
    size, width = len(below), max(map(len, below), default=0)
    side = [row[0] for row in below]
    named = 2 * sum(map(is_entry, side)) <= len(side) and size > 0
    if not header and all(map(is_entry, first[1:])):
        if max(width, len(first)) == size + 1 and not named and (filled(first) > 1 or width > 1):
            if is_entry(first[0]) or len(first) > 1:
                yield Layout(start, (), False)
        elif max(width, len(first)) == size + 2:
            layout = Layout(start, (), True)
            # Two short rows, such as 0 1 2 and 1 2 1, are regular by chance.
            numbered = are_ids([first[0], *side]) and (
                certain or (size > 1 and _is_regular(_corner(table, layout)))
            )
            if (named and not is_number(first[0])) or numbered or (certain and not size):
                yield layout
    if header is False or filled(first) < 2:
        return
    worded = header or not all(map(is_entry, first))
    if len(first) == width == size and not named:
        layout = Layout(start + 1, first, False)
        regular = _is_regular(_corner(table, layout))
        if worded or (are_ids(first) and (regular or (counts_up(first) and size > 4))):
            yield layout
    labelled = named or header or are_ids(side)
    valued = all(map(is_entry, first[1:])) and not are_ids(first[1:]) and not header
    if (
        labelled
        and not valued
        and width == size + 1
        and len(first) in (size, width)
        and (worded or not first[0])
    ):
        yield Layout(start + 1, first[-size:], True)


def _is_matrix(table: Table, layout: Layout) -> bool:
    """Tell an irregular square of numbers from a short edge list, or refuse to."""
    source, rows, corner = table.source, table.rows[layout.start :], _corner(table, layout)
    if len(rows) < 2 or not _is_numeric(corner):
        return False
    ends = [row[:2] for row in rows]
    if not all(pair[1:] and "".join(pair[layout.side :]).isdigit() and all(pair) for pair in ends):
        return True
    if len(rows) > 4 and (_has_plain_diagonal(corner) or any(u == v for u, v in ends)):
        return True
    if any(matches(source, role, layout.top[2 - layout.side :]) for role in ("weight", "sign")):
        return False
    raise source.error(
        table.lines[layout.start],
        f"these {len(rows)} rows could be a matrix or a list of edges. Pass ",
        Argument("format", "matrix"),
        " or ",
        Argument("format", "edgelist"),
        ".",
    )
