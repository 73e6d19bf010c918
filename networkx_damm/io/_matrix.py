"""Square matrices, with or without labels, whole or as one triangle."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np

from ._edgelist import names_both_ends
from ._edges import Edges
from ._source import Source, show
from ._symmetry import agree
from ._table import Row, Table, filled, resembles
from ._values import MISSING, is_number, read_numbers

_TITLE_ROWS = 10


class Layout(NamedTuple):
    start: int  # The position of the first row of numbers.
    top: Row  # The labels above the columns, if any.
    side: bool  # Whether each row begins with a label.


def find_layout(table: Table, certain: bool) -> Layout | None:
    """Return where a table keeps its labels and numbers, or None if it is an edge list.

    `certain` means that the caller has said it is a matrix.
    """
    source, rows = table.source, table.rows
    widest = max(map(len, rows[-1:] + rows[: _TITLE_ROWS + 1]))
    for start, row in enumerate(rows[:_TITLE_ROWS] if len(rows) <= widest + _TITLE_ROWS else ()):
        for layout in _layouts(table, start):
            if certain or _is_matrix(table, layout):
                return layout
        if names_both_ends(source, row) or resembles(row, rows[-1]):
            break
        if 2 * sum(map(is_number, row)) > filled(row):
            break
    if certain:
        raise source.error(
            table.lines[-1],
            f"a matrix must be square, but there are {len(rows)} rows and the last has "
            f"{len(rows[-1])} cells. Mend it, or pass header=True, delimiter=... or "
            "format='edgelist'.",
        )
    return None


def read_matrix(table: Table, layout: Layout) -> Edges:
    source, lines = table.source, table.lines[layout.start :]
    body = _body(table, layout)
    size, top = len(body), list(layout.top)
    side = [row[0] for row in table.rows[layout.start :]] if layout.side else []
    if set(side) != set(top) and top and _counts(side):  # Row numbers, from pandas or R.
        side = []
    labels = side or top
    label_lines = lines if side else [table.lines[layout.start - 1]] * len(top)
    seen, headings = set(), set(top or labels)
    for label, line in zip(labels, label_lines, strict=True):
        if not label or label in seen:
            cause = f"the label {show(label)} is repeated" if label else "a label is missing"
            raise source.error(line, f"{cause}. Give each row and column a name of its own.")
        if label not in headings:
            raise source.error(
                line, f"the row {show(label)} has no column of that name. Make the labels match."
            )
        seen.add(label)
    for row, line in zip(body, lines, strict=True):
        if any(row[size:]):
            cause = f"this row has {len(row)} values, but the matrix has {size} rows. Mend it."
            raise source.error(line, cause)
    source.limit(size * size, "edges")
    cells = np.array([(row + ("",) * size)[:size] for row in body], dtype=object)
    if side and top:
        columns = {label: i for i, label in enumerate(top)}
        cells = cells[:, [columns[label] for label in side]]
    return matrix_edges(source, labels or range(size), cells, lines)


def matrix_edges(
    source: Source, nodes: Sequence[Hashable], cells: np.ndarray, lines: Sequence[int]
) -> Edges:
    """Read a square array of texts. Only the diagonal and one whole triangle may be blank."""
    blank = np.frompyfunc(lambda text: text.lower() in MISSING, 1, 1)(cells).astype(bool)
    lower = np.tri(len(nodes), k=-1, dtype=bool)
    absent = next((half for half in (lower.T, lower) if blank[half].all()), np.zeros_like(lower))
    tails, heads = np.nonzero(~(absent | (blank & np.eye(len(nodes), dtype=bool))))
    at = np.asarray(lines, dtype=np.int64)[tails]
    if (gaps := np.flatnonzero(blank[tails, heads])).size:
        i, j = tails[gaps[0]], heads[gaps[0]]
        raise source.error(
            lines[i],
            f"row {show(nodes[i])}, column {show(nodes[j])} has no number ({show(cells[i, j])}). "
            "Write 0 for no tie. In correlations a constant variable is the likely cause; drop it.",
        )
    fix = "Mend it, or pass header=True or format='edgelist' if one of those is meant."
    weights = np.array(read_numbers(source, cells[tails, heads].tolist(), at.tolist(), fix))
    keep, diagonal = weights != 0, tails == heads
    if agree(weights[diagonal & keep], 1, 1).all() and keep[diagonal].all():
        keep &= ~diagonal
    return Edges(nodes, tails[keep], heads[keep], weights[keep], at[keep], None)


def _body(table: Table, layout: Layout) -> list[Row]:
    return [row[layout.side :] for row in table.rows[layout.start :]]


def _counts(labels: Sequence[str]) -> bool:
    return any(list(labels) == [str(i + first) for i in range(len(labels))] for first in (0, 1))


def _layouts(table: Table, start: int) -> list[Layout]:
    """List the ways in which the rows from `start` on are square, the likeliest first."""
    (first, *below), header = table.rows[start:], table.source.header
    size, layouts = len(below), []
    width = max(map(len, below), default=0)
    labelled = not all(is_number(row[0]) or row[0].lower() in MISSING for row in below)
    if header is not False and below:
        top = first[-size:]
        if len(first) in (size, size + 1):
            same = set(top) == {row[0] for row in below}
            if (width == size + 1 and (same or not is_number(first[0]))) or (same and labelled):
                layouts.append(Layout(start + 1, top, True))
        if len(first) == width == size and not labelled and filled(first) > 1:
            layouts.append(Layout(start + 1, top, False))
    if not header:
        width = max(width, len(first))
        numbers = all(is_number(cell) or cell.lower() in MISSING for cell in first[1:])
        if numbers and width == size + 2:
            layouts.append(Layout(start, (), True))
        if numbers and width == size + 1 and not labelled and is_number(first[0] or "0"):
            # A blank corner and numeric labels fit too, but labels that match have come first.
            layouts.append(Layout(start, (), False))
    if header is None and all(map(is_number, first)) and len(layouts) > 1:
        layouts.reverse()  # With a number in the corner, the first row is no header.
    return layouts


def _is_matrix(table: Table, layout: Layout) -> bool:
    """Tell a square table from a short edge list, or refuse to."""
    source, rows, body = table.source, table.rows[layout.start :], _body(table, layout)
    heading = table.rows[layout.start - 1] if layout.top else ()
    if layout.side and set(layout.top) == {row[0] for row in rows} and not is_number(heading[0]):
        return True
    cells = [cell for row in body[:9] for cell in row[:9] if cell.lower() not in MISSING]
    if len(body) < 2 or 4 * sum(map(is_number, cells)) <= 3 * len(cells):
        return False
    if names_both_ends(source, heading):
        return False
    corner = [(row + ("",) * 9)[: min(len(body), 9)] for row in body[:9]]
    diagonal = {row[i].rstrip("0").rstrip(".,") for i, row in enumerate(corner)}
    if diagonal in ({""}, {"1"}) and corner == list(zip(*corner, strict=True)):
        return True
    if heading and all(map(is_number, heading)) and not (source.header or _counts(heading)):
        return False
    ends = [row[:2] for row in rows]
    if not all(len(pair) == 2 and pair[1].isdigit() for pair in ends):
        return True
    if not layout.side and not all(pair[0].isdigit() for pair in ends):
        return True
    if len(body) > 4 and (diagonal in ({""}, {"1"}) or any(u == v for u, v in ends)):
        return True
    if source.header is None and heading and all(map(is_number, heading)):
        return False
    if layout.side and not layout.top and all(pair[0].isdigit() for pair in ends):
        return False
    raise source.error(
        table.lines[layout.start],
        f"these {len(body)} rows could be a matrix or a list of edges. "
        "Pass format='matrix' or format='edgelist'.",
    )
