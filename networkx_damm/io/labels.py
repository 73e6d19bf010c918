"""Read a table of nodes and the groups they are known to belong to."""

import os
from collections.abc import Hashable, Iterable, Sequence

from .formats.detection import load_table
from .options_and_limits import Source, show
from .tables.numbers import counts_up
from .tables.rows import (
    TextTable,
    count_filled,
    name_key,
    padded,
    split_comment,
    usual_width,
    with_corner,
)
from .text.lines import Row

# Both in order of preference. In Gephi's tables, "Label" is a node's name and not its group.
_NODE = ("node", "nodes", "nodeid", "id", "vertex", "name")
_GROUP = (
    *("community", "group", "cluster", "class", "modularityclass", "partition", "module"),
    *("party", "faction", "sector", "team", "camp", "side", "category", "label"),
)
_UNKNOWN = {"NA", "N/A", "#N/A", "NaN", "nan", "NULL"}


def read_labels(
    path: str | os.PathLike[str], nodes: Iterable[Hashable], *, encoding: str | None = None
) -> dict[str, str]:
    """Return each listed node's label, both as text; a node with a blank label is left out.

    The graph's `nodes`, compared as text, show which column holds them and whether the first
    row is a header.
    """
    source, names = Source(os.fspath(path), encoding=encoding), set(map(str, nodes))
    with source:
        return _labels(load_table(source, _has_headings, names), names)


def _labels(table: TextTable, names: set[str]) -> dict[str, str]:
    """Read the label of each node in a table, given the `names` of the graph's nodes."""
    source = table.source
    rows, lines, width = _rows_from_header_on(table, names)
    # pandas writes 3 as 3.0 in a column that has had a gap.
    whole = {f"{name}.0": name for name in names if name.isdigit() and f"{name}.0" not in names}
    spellings = names | whole.keys()
    node = _column_of_nodes(source, rows, lines, width, spellings)
    begins_with_node = node < len(rows[0]) and rows[0][node] in spellings
    headed = source.header or _has_headings(rows[0]) or not begins_with_node
    label = _column_of_labels(source, rows, lines[0], width, node, headed)
    if headed:
        rows, lines = rows[1:], lines[1:]
    labels: dict[str, str] = {}
    for row, line in zip(rows, lines, strict=True):
        cells = padded(row, width)
        name, group = whole.get(cells[node], cells[node]), cells[label]
        if any(row[width:]) or not name or (len(row) == 1 and name not in names):
            raise source.error(
                line,
                f"expected a node and its label in {width} cells, but found "
                f"{show(' | '.join(row))}. Quote any name that holds the separator.",
            )
        if group and labels.setdefault(name, group) != group:
            cause = f"{show(name)} is labelled both {show(labels[name])} and {show(group)}."
            raise source.error(line, f"{cause} Keep one.")
    if unknown := _UNKNOWN.intersection(labels.values()):
        cause = f"{show(min(unknown))} was read as a group. If it means unknown, leave it blank."
        source.warn(None, cause)
    return labels


def _rows_from_header_on(table: TextTable, names: set[str]) -> tuple[Sequence[Row], list[int], int]:
    """Return the rows below any titles, with any header first, and their lines and width."""
    source = table.source
    start = next((i for i, row in enumerate(table.rows) if count_filled(row) > 1), None)
    if start is None:
        raise source.error(table.lines[0], "two columns are needed: a node and its label.")
    start = 0 if source.header else start  # Rows with one cell are otherwise titles.
    rows, lines = table.rows[start:], table.lines[start:]
    width = max(len(rows[0]), usual_width(rows))
    if not _has_headings(rows[0]) and names.intersection(rows[0]):
        # QIIME's header is a comment, and may have others below it.
        for line, comment in table.preamble:
            row = split_comment(comment, source.delimiter or " ")
            if len(row) == width and _position(row, _GROUP, skip=0) is not None:
                return [row, *rows], [line, *lines], width
    if names.isdisjoint(rows[0]):
        rows = [with_corner(rows[0], width), *rows[1:]]
    return rows, lines, width


def _column_of_nodes(
    source: Source, rows: Sequence[Row], lines: list[int], width: int, names: set[str]
) -> int:
    """Choose the column headed as the nodes', or else the one that holds most of the `names`."""
    first = rows[0]
    counts = [len(names.intersection(row[i] for row in rows if i < len(row))) for i in range(width)]
    if not any(counts):
        cause = f"none of the graph's nodes is listed; this row has {show(rows[-1][0])}."
        raise source.error(lines[-1], cause)
    if len(rows) == 2 and width > 2 and names.issuperset(first[1:]) and names.isdisjoint(rows[1]):
        cause = "the nodes stand side by side. Give each a row of its own, with its label."
        raise source.error(lines[0], cause)
    headed = _position(first, _NODE)
    if headed is not None and counts[headed]:
        return headed
    # Among equals, a column with a blank heading is only pandas' index.
    blank = {i for i, cell in enumerate(first) if not cell}
    return max(range(width), key=lambda i: (counts[i], i not in blank))


def _column_of_labels(
    source: Source, rows: Sequence[Row], line: int, width: int, node: int, headed: bool
) -> int:
    """Choose the column headed as the groups', or else the next one after the nodes'."""
    first, body = padded(rows[0], width), rows[1:] if headed else rows
    named = _position(first, _GROUP, skip=node) if headed else None
    others = [*range(node + 1, width), *range(node)]
    # A column that only counts the rows would put each node in a group of its own.
    grouping = [i for i in others if not counts_up([padded(row, width)[i] for row in body])]
    if grouping and len(body) > 1:
        others = grouping
    label = others[0] if named is None else named
    in_doubt = named is None or name_key(first[named]) == "label"
    if in_doubt and any(first[i] for i in others if i != label):
        source.warn(
            line,
            f"the labels were read from column {label + 1}. If another holds them, "
            "give it the heading 'group'.",
        )
    return label


def _position(row: Row, headings: Sequence[str], skip: int | None = None) -> int | None:
    """Return the column, other than `skip`, with the first of the `headings` that the row has."""
    keys = [name_key(cell) if i != skip else "" for i, cell in enumerate(row)]
    return next((keys.index(heading) for heading in headings if heading in keys), None)


def _has_headings(row: Row) -> bool:
    return _position(row, _NODE) is not None and _position(row, _GROUP) is not None
