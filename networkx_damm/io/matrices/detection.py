"""Whether a table is a matrix, and where it keeps its labels."""

import re
from collections.abc import Iterator, Sequence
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
from ..tables.rows import (
    OTHER_TABLES,
    TextTable,
    count_filled,
    name_key,
    padded,
    resembles,
    unmerged,
    usual_width,
)
from ..text.lines import Row

WIDEST_LIST = 4  # Two ends, a weight, and a sign or a time.
_TITLE_ROWS = 10
_CORNER = 12  # Detection looks at this many rows and columns.
_MOST_NUMBERS = 0.75  # In a matrix, more than this share of the cells are numbers.
_AROUND_NUMBER = re.compile(r"^[<(]|(?<=\d)[^\d.,].*")  # As in <0.1, (0.2) and 0.3**.
_LEVELS = (2, 3)  # The numbers of levels that labels may have.


class MatrixLayout(NamedTuple):
    """Where a table keeps a matrix's numbers and labels."""

    start: int  # The position of the first row of numbers.
    top: Row  # The labels above the columns, if any.
    side: bool  # Whether each row begins with a label.


def find_layout(table: TextTable, certain: bool) -> MatrixLayout | None:
    """Return a matrix's layout, or None for an edge list; `certain` if the caller said matrix."""
    _join_levels(table)
    _put_labels_first(table)
    rows = table.rows
    widest = max(map(len, [rows[-1], *rows[: _TITLE_ROWS + 1]]))
    nearly_square = len(rows) <= widest + 2 * _TITLE_ROWS
    could_be_matrix = nearly_square and (certain or not commented_header(table))
    layout = _layout_below_titles(table, widest, certain) if could_be_matrix else None
    if layout is None and certain:
        raise table.source.error(
            table.lines[-1],
            f"a matrix must be square, but there are {len(rows)} rows of up to {widest} cells. "
            "Mend it, or pass ",
            Argument("header", True),
            " or ",
            Argument("delimiter", ...),
            " ",
            OTHER_TABLES,
        )
    return layout


def _layout_below_titles(table: TextTable, widest: int, certain: bool) -> MatrixLayout | None:
    """Try each row as the matrix's first, for as long as those above it could be titles."""
    rows = table.rows
    for start, row in enumerate(rows[:_TITLE_ROWS]):
        if layout := _labelled_twice(table, start):
            return layout
        if heads_edges(table, start) and not certain:
            return None
        if layout := _likeliest_square(table, start, certain):
            return layout
        n_below, n_filled = len(rows) - start - 1, count_filled(row)
        if row == (str(n_below),) and n_below > WIDEST_LIST:
            continue  # The number of nodes, as PHYLIP writes it.
        if resembles(row, rows[-1]) or 2 * sum(map(is_number, row)) > n_filled:
            return None  # This row is data.
        heads_the_columns = table.source.delimiter != " " and n_filled >= max(widest - 1, 3)
        if heads_the_columns and not certain:
            # Repeats make it the upper of two rows of headings.
            has_repeats = n_filled > len(set(row) - {""})
            return _labelled_twice(table, start + 1) if has_repeats and n_below else None
    return None


def _likeliest_square(table: TextTable, start: int, certain: bool) -> MatrixLayout | None:
    """Choose among the ways in which the rows from `start` on are square."""
    layouts = [*_squares_without_header(table, start, certain), *_squares_with_header(table, start)]
    for layout in layouts:
        if _is_plainly_symmetric(_corner(table, layout)):
            return layout
    for layout in layouts:
        if certain or _is_matrix(table, layout):
            return layout
    return None


def _join_levels(table: TextTable) -> None:
    """Join labels of several levels, which pandas writes both above and beside a matrix."""
    rows = table.rows
    for depth in _LEVELS:
        if labels := _joined_labels(rows, depth):
            body = rows[-len(labels) :]
            named = ((label, *row[depth:]) for label, row in zip(labels, body, strict=True))
            table.rows, table.lines = [("", *labels), *named], table.lines[-len(labels) - 1 :]
            return


def _joined_labels(rows: Sequence[Row], depth: int) -> list[str]:
    """Return the nodes' names if the top and the side have the same `depth` levels of labels."""
    size = len(rows[0]) - depth
    # One more row may name the levels of the index.
    if size < 2 or len(rows) - size not in (depth, depth + 1):
        return []
    if any(len(row) != size + depth for row in rows) or all(map(is_entry, rows[0][depth:])):
        return []
    if any(count_filled(row[:depth]) > 1 for row in rows[:depth]):
        return []
    top = [unmerged(row[depth:]) for row in rows[:depth]]
    side = [unmerged(row[i] for row in rows[-size:]) for i in range(depth)]
    first_level_has_groups = len(set(top[0])) < size
    if top != side or not first_level_has_groups:
        return []
    return [" ".join(parts) for parts in zip(*top, strict=True)]


def _put_labels_first(table: TextTable) -> None:
    """Move a data frame's labels to the front, from after its row numbers or from the far end."""
    top, rows = table.rows[0], table.rows
    start = len(top) - len(rows)  # 1 if there is a column of row numbers, and otherwise 0.
    if len(rows) < 3 or start not in (0, 1) or any(len(row) != len(top) for row in rows):
        return
    if start and not counts_up([row[0] for row in rows[1:]]):
        return
    last = len(top) - 1
    for i in (start, last) if start else (last,):
        labels, headings = [row[i] for row in rows[1:]], top[start:i] + top[i + 1 :]
        if sorted(labels) == sorted(headings) and not all(map(is_entry, labels)):
            table.rows = [(row[i], *row[start:i], *row[i + 1 :]) for row in rows]
            return


def _corner(table: TextTable, layout: MatrixLayout) -> list[Row]:
    """Return the top left square of a matrix's entries, with blanks for crosses on the diagonal."""
    rows = table.rows[layout.start :][:_CORNER]
    corner = []
    for i, row in enumerate(rows):
        cells = padded(row[1:] if layout.side else row, len(rows))[: len(rows)]
        if cells[i] in CROSSES:
            cells = (*cells[:i], "", *cells[i + 1 :])
        corner.append(cells)
    return corner


def _without_gaps(corner: list[Row]) -> list[str]:
    return [cell for row in corner for cell in row if cell.lower() not in MISSING]


def _is_numeric(corner: list[Row]) -> bool:
    cells = _without_gaps(corner)
    return sum(map(is_number, cells)) > _MOST_NUMBERS * len(cells)


def _has_plain_diagonal(corner: list[Row]) -> bool:
    """Tell whether the diagonal is all ones, or all zeros and gaps."""
    diagonal = (row[i].lower() for i, row in enumerate(corner))
    # This leaves "1" of 1.00, and nothing of 0.00.
    digits = {"" if cell in MISSING else cell.rstrip("0").rstrip(".,") for cell in diagonal}
    return digits in ({""}, {"1"})


def _labelled_twice(table: TextTable, start: int) -> MatrixLayout | None:
    """Recognise a matrix, even a broken one, by headings that come again down the side."""
    first, *below = table.rows[start:]
    if table.source.header is False or not below:
        return None
    side, width = [row[0] for row in below], max(usual_width(below), len(below[-1]))
    # R leaves out the corner, and so must any table that is separated by spaces.
    begins_with_label = first[0] in side and len(first) == len(side)
    lacks_corner = first[0] != "" and (len(first) < width or begins_with_label)
    top = first if lacks_corner else first[1:]
    layout = MatrixLayout(start + 1, top, side=True)
    corner = _corner(table, layout)
    if not all(map(is_entry, top)):
        found = _names_come_again(top, side, width, corner)
    elif first[0] and is_entry(first[0]) and not lacks_corner:
        found = False  # The first row and column of a symmetric matrix are alike too.
    else:
        found = _numbers_come_again(top, side, width, corner)
    if found and (table.source.signs or _could_be_entries(corner, top, side)):
        return layout
    return None


def _names_come_again(top: Row, side: list[str], width: int, corner: list[Row]) -> bool:
    """Tell whether most headings label a row too, or else all the side's labels but for blanks."""
    shared = set(map(name_key, top)).intersection(map(name_key, side))
    if len(shared) > 1 and 2 * len(shared) > len(top):
        return True
    square = len(side) > 1 and len(side) == len(top) == width - 1
    some_left_blank = "" in side and set(side) <= {"", *top}
    return square and some_left_blank and _has_plain_diagonal(corner)


def _numbers_come_again(top: Row, side: list[str], width: int, corner: list[Row]) -> bool:
    """Tell whether the top and the side hold the same numbers, and those could be labels."""
    if sorted(side) != sorted(top) or not 1 < len(side) < width:
        return False
    if are_ids(side):
        return True
    # Labels may be measurements, such as 2.5, but hardly a column of correlations.
    if any(map(is_negative, side)) or all(label[:1] in "0.," for label in side):
        return False
    diagonal = [row[i] for i, row in enumerate(corner)]
    return all(map(is_number, side + diagonal))


def _could_be_entries(corner: list[Row], top: Row, side: list[str]) -> bool:
    """Between matching labels, allow numbers that carry stars or brackets, signs, and codes."""
    bare = [tuple(_AROUND_NUMBER.sub("", cell) for cell in row) for row in corner]
    cells = _without_gaps(corner)
    all_signs = any(cells) and all(map(is_value, cells))
    codes = len(side) > 2 and tuple(side) == top and set(cells).isdisjoint(side)
    return _is_numeric(bare) or all_signs or codes


def _are_names(side: list[str]) -> bool:
    """Tell whether at least half of a first column is text."""
    return bool(side) and 2 * sum(map(is_entry, side)) <= len(side)


def _squares_without_header(table: TextTable, start: int, certain: bool) -> Iterator[MatrixLayout]:
    """Yield the layout, if any, in which the row at `start` is the first row of numbers."""
    first, *below = rows = table.rows[start:]
    if table.source.header or not all(map(is_entry, first[1:])):
        return
    size, width = len(rows), max(map(len, rows))
    side = [row[0] for row in below]
    if width == size and not _are_names(side):
        is_title = len(first) == 1 and not is_entry(first[0])
        several_columns = count_filled(first) > 1 or any(len(row) > 1 for row in below)
        if several_columns and not is_title:
            yield MatrixLayout(start, top=(), side=False)
    elif width == size + 1:
        layout = MatrixLayout(start, top=(), side=True)
        named = _are_names(side) and not is_number(first[0])
        numbered = are_ids([first[0], *side])
        if certain:
            has_labels = named or numbered or size == 1
        else:  # Two short rows, such as 0 1 2 and 1 2 1, are symmetric by chance.
            symmetric = size > 2 and _is_plainly_symmetric(_corner(table, layout))
            has_labels = named or (numbered and symmetric)
        if has_labels:
            yield layout


def _squares_with_header(table: TextTable, start: int) -> Iterator[MatrixLayout]:
    """Yield the layout, if any, in which the row at `start` labels the columns."""
    first, *below = table.rows[start:]
    header = table.source.header
    if header is False or count_filled(first) < 2:
        return
    size, width = len(below), max(map(len, below), default=0)
    side = [row[0] for row in below]
    has_words = not all(map(is_entry, first))
    if len(first) == width == size and not _are_names(side):
        layout = MatrixLayout(start + 1, top=first, side=False)
        numbers_columns = counts_up(first) and size > WIDEST_LIST
        ids_above_matrix = are_ids(first) and _is_plainly_symmetric(_corner(table, layout))
        if header or has_words or numbers_columns or ids_above_matrix:
            yield layout
    elif width == size + 1 and len(first) in (size, width):
        side_has_labels = _are_names(side) or are_ids(side)
        top_has_values = all(map(is_entry, first[1:])) and not are_ids(first[1:])
        top_has_labels = (has_words or not first[0]) and not top_has_values
        if header or (side_has_labels and top_has_labels):
            yield MatrixLayout(start + 1, top=first[-size:], side=True)


def _is_matrix(table: TextTable, layout: MatrixLayout) -> bool:
    """Tell an asymmetric square of numbers from a short edge list. Raise if it could be either."""
    source, rows, corner = table.source, table.rows[layout.start :], _corner(table, layout)
    if len(rows) < 2 or not _is_numeric(corner):
        return False
    if not all(_could_be_edge(row, layout) for row in rows):
        return True
    has_loop = any(row[0] == row[1] for row in rows)
    if len(rows) > WIDEST_LIST and (has_loop or _has_plain_diagonal(corner)):
        return True
    after_ends = layout.top[1:] if layout.side else layout.top[2:]
    if matches(source, "weight", after_ends) or matches(source, "sign", after_ends):
        return False
    raise source.error(
        table.lines[layout.start],
        f"these {len(rows)} rows could be a matrix or a list of edges. Pass ",
        Argument("format", "matrix"),
        " or ",
        Argument("format", "edgelist"),
        ".",
    )


def _could_be_edge(row: Row, layout: MatrixLayout) -> bool:
    """Tell whether the first two cells could be ends: a label or an id, and then an id."""
    if len(row) < 2 or not row[0]:
        return False
    return row[1].isdigit() and (layout.side or row[0].isdigit())


def _is_plainly_symmetric(corner: list[Row]) -> bool:
    """Tell whether numbers are symmetric about a diagonal of zeros or ones, as no edge list is."""
    symmetric = corner == list(zip(*corner, strict=True))
    return len(corner) > 1 and symmetric and _has_plain_diagonal(corner) and _is_numeric(corner)
