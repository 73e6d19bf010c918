"""Read a table of nodes and the groups they are known to belong to."""

import os
from collections.abc import Hashable, Iterable, Sequence

from .formats.detection import load_table
from .options_and_limits import Source, show
from .tables.numbers import counts_up
from .tables.rows import Table, filled, name_key, split_comment, usual_width, with_corner
from .text.cells import Row

# Both in order of preference. In Gephi's tables, "Label" is a node's name and not its group.
_NODE = ("node", "nodes", "nodeid", "id", "vertex", "name")
_GROUP = (
    *("community", "group", "cluster", "class", "modularityclass", "partition", "module"),
    *("party", "faction", "sector", "team", "camp", "side", "category", "label"),
)


def read_labels(
    path: str | os.PathLike[str], nodes: Iterable[Hashable], *, encoding: str | None = None
) -> dict[str, str]:
    """Return each listed node's label, both as text; a node with a blank label is left out.

    The graph's `nodes`, compared as text, settle which column holds them and whether the first
    row is a header.
    """
    source, names = Source(os.fspath(path), encoding=encoding), set(map(str, nodes))
    with source:
        return _labels(load_table(source, _has_headings, names), names)


def _labels(table: Table, names: set[str]) -> dict[str, str]:
    source = table.source
    start = next((i for i, row in enumerate(table.rows) if filled(row) > 1), None)
    if start is None:
        raise source.error(table.lines[0], "two columns are needed: a node and its label.")
    start = 0 if source.header else start  # Rows with one cell are otherwise titles.
    rows, lines = table.rows[start:], table.lines[start:]
    width = max(len(rows[0]), usual_width(rows))
    for line, comment in table.preamble if not _has_headings(rows[0]) else ():
        # QIIME's header is a comment, and may have others below it.
        row = split_comment(comment, source.delimiter or " ")
        if (
            len(row) == width
            and _position(row, _GROUP, skip=0) is not None
            and names.intersection(rows[0])
        ):
            rows, lines = [row, *rows], [line, *lines]
            break
    if names.isdisjoint(rows[0]):
        rows = [with_corner(rows[0], width), *rows[1:]]
    # pandas writes 3 as 3.0 in a column that has had a gap.
    whole = {f"{name}.0": name for name in names if name.isdigit() and f"{name}.0" not in names}
    node, label, header = _find_columns(source, rows, lines, width, names | whole.keys())
    labels: dict[str, str] = {}
    for row, line in zip(rows[header:], lines[header:], strict=True):
        name, group = ((row + ("",) * width)[i] for i in (node, label))
        name = whole.get(name, name)
        if any(row[width:]) or not name or (len(row) == 1 and name not in names):
            raise source.error(
                line,
                f"expected a node and its label in {width} cells, but found "
                f"{show(' | '.join(row))}. Quote any name that holds the separator.",
            )
        if group and labels.setdefault(name, group) != group:
            cause = f"{show(name)} is labelled both {show(labels[name])} and {show(group)}."
            raise source.error(line, f"{cause} Keep one.")
    if blank := {"NA", "N/A", "#N/A", "NaN", "nan", "NULL"}.intersection(labels.values()):
        cause = f"{show(min(blank))} was read as a group. If it means unknown, leave it blank."
        source.warn(None, cause)
    return labels


def _find_columns(
    source: Source, rows: Sequence[Row], lines: list[int], width: int, names: set[str]
) -> tuple[int, int, bool]:
    """Return the columns of the node and of its label, and whether there is a header."""
    first = rows[0]
    node = _position(first, _NODE)
    counts = [len(names.intersection(row[i] for row in rows if row[i:])) for i in range(width)]
    if not any(counts):
        cause = f"none of the graph's nodes is listed; this row has {show(rows[-1][0])}."
        raise source.error(lines[-1], cause)
    if len(rows) == 2 and width > 2 and names.issuperset(first[1:]) and names.isdisjoint(rows[1]):
        cause = "the nodes stand side by side. Give each a row of its own, with its label."
        raise source.error(lines[0], cause)
    if node is None or not counts[node]:
        node = max(range(width), key=lambda i: (counts[i], first[i : i + 1] != ("",)))
    header = source.header or _has_headings(first) or not names.intersection(first[node : node + 1])
    named = _position(first, _GROUP, skip=node) if header else None
    others = [(node + step) % width for step in range(1, width)]
    body = rows[header:]
    # A column that only counts the rows would put each node in a group of its own.
    grouping = [i for i in others if not counts_up([(row + ("",) * width)[i] for row in body])]
    others = grouping if grouping and len(body) > 1 else others
    label = others[0] if named is None else named
    rivals = [i for i in others if i != label and first[i:] and first[i]]
    if rivals and (named is None or name_key(first[named]) == "label"):
        source.warn(
            lines[0],
            f"the labels were read from column {label + 1}. If another holds them, "
            "give it the heading 'group'.",
        )
    return node, label, header


def _position(row: Row, headings: Sequence[str], skip: int | None = None) -> int | None:
    keys = [name_key(cell) if i != skip else "" for i, cell in enumerate(row)]
    return next((keys.index(heading) for heading in headings if heading in keys), None)


def _has_headings(row: Row) -> bool:
    return _position(row, _NODE) is not None and _position(row, _GROUP) is not None
