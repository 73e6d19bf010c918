"""Square matrices, with or without labels, whole or as one triangle."""

from collections.abc import Hashable, Sequence

import numpy as np

from ..._core.symmetry import agree
from ..records.columns import plain
from ..records.graph import Edges
from ..records.numbers import CROSSES, MISSING, read_numbers
from ..source import Source, show
from .matrix_detection import Layout, counts_up
from .splitting import Table


def read_matrix(table: Table, layout: Layout) -> Edges:
    source, rows, lines = table.source, table.rows[layout.start :], table.lines[layout.start :]
    size, top, top_line = len(rows), layout.top, table.lines[layout.start - 1]
    source.limit(size * size, "edges")
    side = [row[0] for row in rows] if layout.side else []
    if top and set(side) != set(top) and counts_up(side):
        side = []
    elif side and set(side) != set(top) and counts_up(top):
        top = ()
    _check_distinct(source, top, [top_line] * len(top))
    _check_distinct(source, side, lines)
    order = _column_order(source, side, lines, top, top_line) if side and top else slice(None)
    body = [row[layout.side :] for row in rows]
    for row, line in zip(body, lines, strict=True):
        if any(row[size:]) or len(top) not in (0, size):
            found = max(len(row), len(top))
            cause = f"there are {found} columns here, but {size} rows. A matrix must be square."
            raise source.error(line, cause)
    cells = np.array([(row + ("",) * size)[:size] for row in body], dtype=object)
    return matrix_edges(source, side or top or range(size), cells[:, order], lines)


def matrix_edges(
    source: Source, nodes: Sequence[Hashable], cells: np.ndarray, lines: Sequence[int]
) -> Edges:
    """Read a square array of texts. Only the diagonal and one whole triangle may be blank."""
    blank = np.frompyfunc(lambda text: text.lower() in MISSING, 1, 1)(cells).astype(bool)
    blank[np.diag_indices(len(nodes))] |= np.isin(cells.diagonal(), CROSSES)
    lower = np.tri(len(nodes), k=-1, dtype=bool)
    absent = next((half for half in (lower.T, lower) if blank[half].all()), np.zeros_like(lower))
    tails, heads = np.nonzero(~(absent | (blank & np.eye(len(nodes), dtype=bool))))
    at = np.asarray(lines, dtype=np.int64)[tails]
    if (gaps := np.flatnonzero(blank[tails, heads])).size:
        i, j = tails[gaps[0]], heads[gaps[0]]
        raise source.error(
            lines[i],
            f"row {show(nodes[i])}, column {show(nodes[j])} has no number ({show(cells[i, j])}). "
            "Write 0 for no tie. In correlations the likely cause is a constant variable, or two "
            "series with no observations in common.",
        )
    fix = "Mend it, or pass header=True or format='edgelist' if one of those is meant."
    weights = np.array(read_numbers(source, cells[tails, heads].tolist(), at.tolist(), fix))
    keep, diagonal = weights != 0, tails == heads
    # A constant variable's correlations, once filled with zeros, leave a zero among the ones.
    tied = np.isin(tails, np.union1d(tails[keep], heads[keep]))
    if agree(weights[diagonal & tied], 1, 1).all():
        keep &= ~diagonal
    return Edges(nodes, tails[keep], heads[keep], weights[keep], at[keep], None)


def _check_distinct(source: Source, labels: Sequence[str], lines: Sequence[int]) -> None:
    seen = {""}
    for label, line in zip(labels, lines, strict=False):
        if label in seen:
            cause = f"the label {show(label)} is repeated" if label else "a label is missing"
            raise source.error(line, f"{cause}. Give each row and column a name of its own.")
        seen.add(label)


def _column_order(
    source: Source, side: Sequence[str], lines: Sequence[int], top: Sequence[str], top_line: int
) -> list[int]:
    """Return each row's column. Headings may differ in case and punctuation, as R's do."""
    loose = all(len(set(map(plain, labels))) == len(labels) for labels in (side, top))
    key = plain if loose else str
    columns = {key(label): i for i, label in enumerate(top)}
    for label, line in zip(side, lines, strict=True):
        if key(label) not in columns:
            cause = f"the row {show(label)} has no column of that name. Rename or delete it."
            raise source.error(line, cause)
    order = [columns.pop(key(label)) for label in side]
    for i in columns.values():
        cause = f"the column {show(top[i])} has no row of that name. Add one, or delete the column."
        raise source.error(top_line, cause)
    return order
