"""Edge lists: one edge a row, with or without a header."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import islice
from operator import itemgetter
from typing import cast

from ..._support.messages import Argument, Message
from ..._support.types import Ints
from ..csv.quoting import split_lines
from ..csv.reading import read_table
from ..edges.fields import TYPES, Fields
from ..edges.records import FileEdges, Records, check_names
from ..edges.signs import FLAGS
from ..edges.weights import read_weights
from ..options_and_limits import LIMITS, Source, show
from ..tables.numbers import MISSING, counts_up, is_number, is_value
from ..tables.packed_cells import PackedRows, distinct
from ..tables.rows import (
    SAMPLE_CELLS,
    SAMPLE_ROWS,
    TextTable,
    name_key,
    padded,
    refuse_total,
    usual_width,
    with_corner,
)
from ..text.lines import Row, numbered_lines
from .bipartite import keep_sides_apart, take_counts
from .guessing_columns import HINT, assign_roles, warn_of_likelier_ends
from .header import find_header, names_both_ends

_NAMELESS = "a name is missing, since the row"
# The first comments of KONECT's and SNAP's files.
_DECLARATIONS = {
    r"%\s*asym\b|#\s*Directed graph": True,
    r"%\s*(sym|bip)\b|#\s*Undirected graph": False,
}

_ITEM = re.compile(r"""'(\w+)': ('[^']*'|"[^"]*"|[^,{}]+)""")


def read_edgelist(table: TextTable) -> FileEdges:
    """Read a table with one edge a row. Its first comment may declare what kind of graph it is."""
    two_mode = take_counts(table)
    fields = _assign_columns(table)
    comment = table.preamble[0][1] if table.preamble else ""
    fields.said_to_be_signed = bool(re.match(r"%\s*\w+\s+(multi)?signed\b", comment))
    edges = edges_of_fields(fields, _declared_direction(fields, comment))
    warn_of_likelier_ends(fields)
    return keep_sides_apart(fields, edges, two_mode or bool(re.match(r"%\s*bip\b", comment)))


def edges_of_fields(fields: Fields, directed: list[bool] | bool | None) -> FileEdges:
    """Return the edges of fields that have their roles. Nodes come in order of first mention."""
    tails, heads = (cast(Sequence[str], fields.columns[i]) for i in fields.ends())
    nodes, ends = distinct(tails, heads)
    _refuse_repeated_header(fields, nodes, tails, heads)
    weights = read_weights(fields)
    _refuse_broken_names(fields, nodes, ends)
    # A sum may also have a dash, or the same word, in place of its second name.
    if nodes and nodes[-1] == heads[-1] and heads[-1].lower() in {*MISSING, tails[-1].lower()}:
        _refuse_if_total(fields, -1, "the row")
    check_names(fields.source, nodes, lambda i: fields.lines[_first_row(ends, i)], declared=False)
    return FileEdges(
        nodes, ends[::2], ends[1::2], weights, fields.lines, directed, fields.periods()
    )


def _first_row(ends: Ints, node: int) -> int:
    """Return the first row that names a node. `ends` has the two ends of each row in turn."""
    return int((ends == node).argmax()) // 2


def _refuse_repeated_header(
    fields: Fields, nodes: list[str], tails: Sequence[str], heads: Sequence[str]
) -> None:
    headings = tuple(fields.names[i] for i in fields.ends())
    if all(heading and not heading.isdigit() and heading in nodes for heading in headings):
        for line, tail, head in zip(fields.lines, tails, heads, strict=True):
            if (tail, head) == headings:
                raise fields.source.error(line, "the header comes again. Delete this row.")


def _refuse_broken_names(fields: Fields, nodes: list[str], ends: Ints) -> None:
    """Raise if a name is blank, or holds a line break."""
    for position, name in enumerate(nodes):
        if not name or "\n" in name:
            row = _first_row(ends, position)
            _refuse_if_total(fields, row, _NAMELESS)
            cause = f"the name {show(name)} runs over a line's end" if name else "a name is missing"
            fix = "Mend the row"
            if fields.source.place == "row":
                fix += ", unmerge any cells of a sheet"
            raise fields.source.error(fields.lines[row], f"{cause}. {fix}, or pass ", HINT, ".")


def _refuse_if_total(fields: Fields, row: int, what: str) -> None:
    for column in fields.columns:
        refuse_total(fields.source, column[row] or "", fields.lines[row], what)


def limit_nodes(source: Source, text: str) -> None:
    """Count the names in a very long list before its rows, which take far more memory, are kept."""
    if 2 * (text.count("\n") + 1) <= LIMITS["nodes"]:
        return
    beginning = "\n".join(line for _, line in islice(numbered_lines(source, text), SAMPLE_CELLS))
    try:
        table = read_table(replace(source, held=[]), beginning, partial(names_both_ends, source))
        fields = _assign_columns(table)
    except ValueError:
        return  # The whole file may be clearer; if not, the real reading will say so.
    ends = [table.margin + i for i in fields.ends()]
    lines = islice(numbered_lines(source, text), min(fields.lines, default=1) - 1, None)
    names: set[str] = set()
    for number, row in split_lines(table.source, lines, lambda comment: None):
        names.update(row[i] for i in ends if i < len(row))
        source.limit(len(names), "nodes", number)


def _assign_columns(table: TextTable) -> Fields:
    """Return the columns below the header, with the role of each."""
    source = table.source
    header, header_line, start = find_header(table)
    rows, lines = table.rows[start:], table.lines[start:]
    if 2 < len(header) < usual_width(rows) and counts_up([row[0] for row in rows]):
        header = with_corner(header, usual_width(rows))  # The first column numbers the rows.
    width = len(header) or usual_width(rows)
    _check_delimiter(table, rows, width)
    columns = _columns(source, rows, lines, width)
    if not names_both_ends(source, header) and (ends := _ends_in_name(header, columns)):
        header, columns = (*header, "source", "target"), columns + ends
    fields = Fields(source, header or ("",) * width, columns, lines, header_line)
    assign_roles(fields)
    return fields


def _check_delimiter(table: TextTable, rows: Sequence[Row], width: int) -> None:
    """Raise if the delimiter leaves one column, or leaves a name and a weight in one cell."""
    source = table.source
    if width < 2:
        cause = "an edge needs a source and a target, but there is one column."
        fix = (
            Message("Pass what separates them, such as ", Argument("delimiter", ":"))
            if source.delimiter
            else "Split it"
        )
        raise source.error(table.lines[0], f"{cause} ", fix, ".")
    if table.guessed and width == 2 and source.delimiter == "\t" and rows:
        *names, last = " ".join(rows[-1]).split()
        if len(names) == 2 and is_number(last):
            raise source.error(
                table.lines[-1],
                "both tabs and spaces may separate the cells. Pass ",
                Argument("delimiter", " "),
                " if both do, or ",
                Argument("delimiter", "\t"),
                " if names hold spaces.",
            )


def _columns(
    source: Source, rows: Sequence[Row], lines: list[int], width: int
) -> list[Sequence[str]]:
    """Turn rows into `width` columns."""
    if isinstance(rows, PackedRows) and (columns := rows.columns(width)):
        return columns
    if set(map(len, rows)) - {width}:
        _check_widths(source, rows, lines, width)
        source.limit(len(rows) * width, "cells")
        rows = [padded(row, width) for row in rows]
    return [list(map(itemgetter(i), rows)) for i in range(width)]


def _check_widths(source: Source, rows: Sequence[Row], lines: list[int], width: int) -> None:
    """Let a short row leave out closing remarks. Any other gap would shift a number's place."""
    least = width
    if source.delimiter != " ":
        sample = rows[:SAMPLE_ROWS]
        valued = (i for row in sample for i, cell in enumerate(row[:width]) if is_value(cell))
        least = max(valued, default=width - 1) + 1
    for row, line in zip(rows, lines, strict=True):
        if len(row) < least:
            refuse_total(source, row[0], line, _NAMELESS)
        if len(row) < least or any(row[width:]):
            raise source.error(
                line,
                f"expected {width} cells but found {len(row)}, beginning with {show(row[0])}. "
                "Mend the row, quote any name or number that holds the separator, or pass "
                "another than ",
                Argument("delimiter", source.delimiter),
                ".",
            )


def _ends_in_name(header: Row, columns: list[Sequence[str]]) -> list[Sequence[str]]:
    """Return columns of sources and targets from Cytoscape's names, "A (interaction) B", if any."""
    if "name" not in header or "interaction" not in header:
        return []
    names, kinds = (columns[header.index(heading)] for heading in ("name", "interaction"))
    ends = [name.split(f" ({kind}) ") for name, kind in zip(names, kinds, strict=True)]
    if set(map(len, ends)) != {2}:
        return []
    return [[tail for tail, _ in ends], [head for _, head in ends]]


def _declared_direction(fields: Fields, comment: str) -> list[bool] | bool | None:
    """Read Gephi's Type column, OmniPath's flag, or the first comment of KONECT or SNAP."""
    for i in fields.unused():
        column = cast(Sequence[str], fields.columns[i])
        kinds = {"type": TYPES, "isdirected": FLAGS}.get(name_key(fields.names[i]), {})
        if any(cell.lower() in kinds for cell in column[:SAMPLE_ROWS]):
            for cell, line in zip(column, fields.lines, strict=True):
                if cell.lower() not in kinds:
                    allowed = "Directed nor Undirected" if kinds is TYPES else "true nor false"
                    cause = f"the type {show(cell)} is neither {allowed}. Mend it."
                    raise fields.source.error(line, cause)
            fields.give("direction", i)
            return [kinds[cell.lower()] for cell in column]
    return next((kind for mark, kind in _DECLARATIONS.items() if re.match(mark, comment)), None)


def read_networkx_edgelist(source: Source, text: str) -> FileEdges:
    """Read what `nx.write_edgelist` saves by default: ``a b {'weight': -1}``."""
    for name, column in ("source_field", 1), ("target_field", 2):
        if getattr(source, name) != column:
            source.refuse([name], "a list from nx.write_edgelist, whose ends come first")
    records = Records(source)
    for number, line in numbered_lines(source, text):
        match = re.fullmatch(r"(\S+) (\S+) \{('[^{}]*)?\}", line.strip())
        if match is None:
            if not line.strip() or (line.startswith("#") and "{" not in line):
                continue
            raise source.error(
                number,
                "expected two names without spaces, then attributes in one pair of braces. "
                "Save the graph as GraphML instead.",
            )
        for name in match[1], match[2]:
            if name not in records.nodes:
                records.add_node(number, name, {})
        attributes = {key: value.strip("'\"") for key, value in _ITEM.findall(match[3] or "")}
        records.add_edge(number, match[1], match[2], None, attributes)
    return records.edges()
