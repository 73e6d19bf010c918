"""Square matrices, with or without labels, whole or as one triangle."""

from collections.abc import Hashable, Sequence

import numpy as np

from ..._support.messages import Argument, Message
from ..._support.types import Floats, Ints, Mask
from ..edges.records import FileEdges, check_names
from ..edges.repeats_and_direction import is_self_correlation
from ..edges.signs import MOST_SIGN_WORDS
from ..options_and_limits import Source, show, show_several
from ..tables.contents import advice_on_gap, is_said_to_be_missing, read_with_gaps, sign_decoder
from ..tables.numbers import CROSSES, MISSING, counts_up, is_number
from ..tables.rows import (
    OTHER_TABLES,
    SAMPLE_CELLS,
    TextTable,
    is_total,
    name_key,
    padded,
    refuse_total,
)
from ..text.lines import Row
from .detection import MatrixLayout

_ROUNDING = 0.01  # How far a total may be off, as a share of the largest entry.


def read_matrix(table: TextTable, layout: MatrixLayout) -> FileEdges:
    """Read a table that `find_layout` has found to be a matrix."""
    source, rows, lines = table.source, table.rows[layout.start :], table.lines[layout.start :]
    size, top_line = len(rows), table.lines[layout.start - 1]
    source.limit(size * size, "edges")
    top, side = _labels(layout, rows)
    check_distinct(source, top, [top_line] * len(top))
    check_distinct(source, side, lines)
    order = _column_order(source, side, lines, top, top_line) if side and top else slice(None)
    body = [row[1:] for row in rows] if layout.side else rows
    cells = _square_cells(source, body, lines, len(top))
    check_names(source, side or top, lambda i: lines[i] if side else top_line, declared=True)
    edges = read_square(source, side or top or range(size), cells[:, order], lines)
    # A node may be called Total, so the numbers decide.
    if side and size > 3 and is_total(side[-1]) and _last_row_is_sum(edges, size):
        refuse_total(source, side[-1], lines[-1], "with its column, the row")
    return edges


def _labels(layout: MatrixLayout, rows: Sequence[Row]) -> tuple[Row, list[str]]:
    """Return the labels of the top and the side. If they differ, drop those that only count."""
    top = layout.top
    side = [row[0] for row in rows] if layout.side else []
    if not any(side):
        return top, []
    if set(side) != set(top):
        if top and counts_up(side):
            return top, []
        if counts_up(top):
            return (), side
    return top, side


def _square_cells(
    source: Source, body: Sequence[Row], lines: Sequence[int], n_headings: int
) -> np.ndarray:
    """Return rows as a square array of texts, with blanks for the cells that they leave out."""
    size = len(body)
    # An upper triangle's rows begin on the diagonal, or just after it.
    row_ends = {i + len(row) for i, row in enumerate(body)}
    if size > 2 and row_ends in ({size}, {size - 1}):
        body = [("",) * (size - len(row)) + row for row in body]
    for row, line in zip(body, lines, strict=True):
        if any(row[size:]) or n_headings not in (0, size):
            found = max(len(row), n_headings)
            cause = f"there are {found} columns here, but {size} rows. A matrix must be square."
            raise source.error(line, cause)
    return np.array([padded(row, size)[:size] for row in body], dtype=object)


def _last_row_is_sum(edges: FileEdges, size: int) -> bool:
    tails, heads, weights = map(np.asarray, (edges.tails, edges.heads, edges.weights))
    others_less_last = np.bincount(heads, np.where(tails == size - 1, -weights, weights), size)
    tolerance = _ROUNDING * np.abs(weights).max(initial=0)
    return np.allclose(others_less_last[:-1], 0, atol=tolerance)


def read_square(
    source: Source, nodes: Sequence[Hashable], cells: np.ndarray, lines: Sequence[int]
) -> FileEdges:
    """Read a square array of texts."""
    diagonal = [text.lower() for text in cells.diagonal()]
    struck = np.flatnonzero([text in CROSSES for text in diagonal])
    cells[struck, struck] = ""
    values = read_cells(source, cells, lines)
    infinite = np.flatnonzero([text.lstrip("+").startswith("inf") for text in diagonal])
    values[infinite, infinite] = np.inf
    return square_edges(source, nodes, values, lines, cells)


def read_cells(source: Source, cells: np.ndarray, lines: Sequence[int]) -> Floats:
    """Read an array of texts, through the caller's `signs` if any. A gap gives NaN."""
    if source.signs is not None:
        return _read_signs(source, cells, lines)
    texts = cells.ravel().tolist()
    fix = Message("Leave only the number in the cell. ", advice_on_gap())
    # Signs would have to stand for every cell, so they suit no table of measurements.
    if len(set(filter(is_number, texts[:SAMPLE_CELLS]))) <= MOST_SIGN_WORDS:
        fix = Message(fix, " For codes or words, pass ", Argument("signs", ...))
    at = [line for line in lines for _ in range(cells.shape[1])]
    return read_with_gaps(source, texts, at, fix, MISSING).reshape(cells.shape)


def _read_signs(source: Source, cells: np.ndarray, lines: Sequence[int]) -> Floats:
    """Translate each cell with the caller's `signs`. A plain 0 needs no code."""
    texts, decode = cells.ravel().tolist(), sign_decoder(source)
    signs: dict[str, float] = {}
    for text in dict.fromkeys(texts):
        if is_said_to_be_missing(source, text):
            signs[text] = np.nan
        elif (sign := decode(text)) is not None:
            signs[text] = sign
        elif text == "0" or text.lower() in MISSING:
            signs[text] = 0 if text == "0" else np.nan
        else:
            cause = Message(f"{show(text)} has no sign. Add it to ", Argument("signs", ...))
            line = lines[texts.index(text) // cells.shape[1]]
            raise source.error(line, cause, ", as 0 if it means no edge. ", advice_on_gap())
    return np.array([signs[text] for text in texts], float).reshape(cells.shape)


def square_edges(
    source: Source,
    nodes: Sequence[Hashable],
    values: Floats,
    lines: Sequence[int],
    cells: np.ndarray,
) -> FileEdges:
    """Return a matrix's edges. Only its diagonal, one triangle and whole variables may be gaps."""
    diagonal = np.eye(len(nodes), dtype=bool)
    blank = ~np.isfinite(values) & ~diagonal
    gaps = blank & ~_allowed_gaps(source, nodes, blank, lines)
    if gaps.any():
        i, j = np.argwhere(gaps)[0].tolist()
        raise source.error(
            lines[i],
            f"row {show(nodes[i])}, column {show(nodes[j])} has no number "
            f"({show(str(cells[i, j]))}). Write 0 for no edge. In correlations the likely cause is "
            "a constant variable, or two series with no observations in common.",
        )
    tails, heads = np.nonzero(~blank & ~np.isnan(values) & ((values != 0) | diagonal))
    return entry_edges(nodes, tails, heads, values[tails, heads], np.asarray(lines)[tails])


def entry_edges(
    nodes: Sequence[Hashable], tails: Ints, heads: Ints, weights: Floats, lines: Ints
) -> FileEdges:
    """Return a matrix's entries as edges, without a diagonal that is each variable with itself."""
    keep, loops = weights != 0, tails == heads
    # A constant variable's correlations, once filled with zeros, leave a zero among the ones.
    joined = np.zeros(len(nodes), bool)
    joined[tails[keep]] = joined[heads[keep]] = True
    if is_self_correlation(weights[loops & joined[tails]], weights[~loops]):
        keep &= ~loops
    entries = tails[keep], heads[keep], weights[keep], lines[keep]
    return FileEdges(nodes, *entries, directed=None, from_matrix=True)


def _allowed_gaps(
    source: Source, nodes: Sequence[Hashable], blank: Mask, lines: Sequence[int]
) -> Mask:
    """Return the cells of a blank triangle, and of the nodes that have no values at all."""
    lower = np.tri(len(nodes), k=-1, dtype=bool)
    if blank[lower.T].all():
        allowed = lower.T
    elif blank[lower].all():
        allowed = lower
    else:
        allowed = np.zeros_like(lower)
    empty = (blank & blank.T).sum(axis=1) == len(nodes) - 1
    if not empty.any() or empty.all():
        return allowed
    names = [nodes[i] for i in np.flatnonzero(empty).tolist()]
    has, stays = (
        ("has", "it stays as a node") if len(names) == 1 else ("have", "they stay as nodes")
    )
    shown = show_several(names, most=5)
    source.warn(
        lines[empty.argmax()],
        f"{shown} {has} no values, like a constant variable; {stays} without edges.",
    )
    return allowed | empty | empty[:, None]


def check_distinct(source: Source, labels: Sequence[str], lines: Sequence[int | None]) -> None:
    """Raise if a label is blank or repeated."""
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
    loose = all(len(set(map(name_key, labels))) == len(labels) for labels in (side, top))
    key = name_key if loose else str
    columns = {key(label): i for i, label in enumerate(top)}
    for label, line in zip(side, lines, strict=True):
        if key(label) not in columns:
            cause = f"the row {show(label)} has no column of that name. Rename or delete it."
            unrelated = columns.keys().isdisjoint(map(key, side))
            raise source.error(line, Message(cause, " ", OTHER_TABLES) if unrelated else cause)
    order = [columns.pop(key(label)) for label in side]
    if columns:
        i = next(iter(columns.values()))
        cause = f"the column {show(top[i])} has no row of that name. Add one, or delete the column."
        raise source.error(top_line, cause)
    return order
