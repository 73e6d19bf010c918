"""Tables of numbers that need not be square, such as voters by bills."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np

from ..._support.messages import Argument
from ..._support.types import Floats, Ints
from ..edge_lists.header import names_both_ends
from ..edges.fields import matches
from ..edges.records import FileEdges, two_sides
from ..options_and_limits import Source
from ..tables.contents import is_numeric, names_an_index
from ..tables.headings import split_header
from ..tables.numbers import are_ids
from ..tables.rows import TextTable
from .square import check_distinct, read_cells


class Rectangle(NamedTuple):
    """A table of numbers, with a label for each row and each column."""

    rows: Sequence[Hashable]
    columns: Sequence[Hashable]
    values: Floats  # NaN for a gap.


def read_biadjacency(table: TextTable) -> Rectangle:
    """Read a table whose rows and columns are two kinds of node."""
    source = table.source
    top, top_line, cells, lines, index_width = split_header(table)
    first = cells[:, 0].tolist()
    weighted = any(matches(source, role, top[2:]) for role in ("weight", "sign"))
    if names_both_ends(source, top) or (weighted and len(set(first)) < len(first)):
        cause = "this is a list of edges, and no table of rows by columns"
        raise source.error(
            top_line,
            f"{cause}. Pass ",
            Argument("format", "edgelist"),
            " and ",
            Argument("directed", True),
            ".",
        )
    headed = bool(index_width or (top and names_an_index(top[0])))
    rows, columns = [], top
    if headed or not is_numeric(source, first) or holds_ids(cells):
        rows, columns, cells = first, top[1:], cells[:, 1:]
    check_distinct(source, rows, lines)
    check_distinct(source, columns, [top_line] * len(columns))
    values = read_cells(source, cells, lines)
    return Rectangle(rows or range(len(lines)), columns or range(values.shape[1]), values)


def rectangle_edges(source: Source, rectangle: Rectangle) -> FileEdges:
    """Return an arc from each row to each column whose cell is not 0."""
    rows, columns, values = rectangle
    source.limit(values.size, "edges")
    gaps = ~np.isfinite(values)
    if count := int(gaps.sum()):
        source.warn(None, f"{count:,} of {gaps.size:,} cells have no value, and give no edge.")
    tails, heads = np.nonzero(~gaps & (values != 0))
    return two_mode_edges(rows, columns, tails, heads, values[tails, heads])


def two_mode_edges(
    rows: Sequence[Hashable], columns: Sequence[Hashable], tails: Ints, heads: Ints, weights: Floats
) -> FileEdges:
    """Return arcs from rows to columns. The columns' nodes come after the rows'."""
    nodes = two_sides(rows, columns)
    return FileEdges(nodes, tails, heads + len(rows), weights, lines=tails + 1, directed=True)


def holds_ids(cells: np.ndarray) -> bool:
    """Tell whether the first column's whole numbers all differ, as votes and counts hardly do."""
    first = cells[:, 0].tolist()
    return are_ids(first) and len(first) > 2 and not set(first) <= set(cells[:, 1:].flat)
