"""Edge lists: one edge a row, with or without a header."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import islice
from operator import itemgetter
from typing import cast

from ..._support.messages import Argument, Message
from ..csv.quoting import split_lines
from ..csv.reading import read_table
from ..edges.fields import ROLES, TYPES, Fields
from ..edges.node_names import check_names
from ..edges.records import Edges
from ..edges.signs import FLAGS
from ..edges.weights import read_weights
from ..options_and_limits import LIMITS, Source, show
from ..tables.numbers import MISSING, counts_up, is_number, is_value
from ..tables.packed_cells import PackedRows, distinct
from ..tables.rows import HEAD, Table, name_key, refuse_total, usual_width, with_corner
from ..text.cells import Row
from ..text.lines import numbered_lines
from .bipartite import keep_sides_apart, take_counts
from .guessing_columns import HINT, assign_roles, warn_of_likelier_ends
from .header import find_header, names_both_ends

_NAMELESS = "a name is missing, since the row"
# The first comments of KONECT's and SNAP's files.
_DECLARATIONS = {
    r"%\s*asym\b|#\s*Directed graph": True,
    r"%\s*(sym|bip)\b|#\s*Undirected graph": False,
}


def read_edgelist(table: Table) -> Edges:
    two_mode = take_counts(table)
    fields = _assign_columns(table)
    comment = table.preamble[0][1] if table.preamble else ""
    fields.said_to_be_signed = bool(re.match(r"%\s*\w+\s+(multi)?signed\b", comment))
    edges = listed_edges(fields, _declared_direction(fields, comment))
    warn_of_likelier_ends(fields)
    return keep_sides_apart(fields, edges, two_mode or bool(re.match(r"%\s*bip\b", comment)))


def listed_edges(fields: Fields, directed: list[bool] | bool | None) -> Edges:
    """Return the edges of fields that have their roles. Nodes come in order of first mention."""
    tails, heads = (cast(Sequence[str], fields.columns[fields.roles[role]]) for role in ROLES[:2])
    nodes, ends = distinct(tails, heads)

    def line_of(position: int) -> int:
        return fields.lines[(ends == position).argmax() // 2]

    headings = tuple(fields.names[fields.roles[role]] for role in ROLES[:2])
    if all(heading and not heading.isdigit() and heading in nodes for heading in headings):
        for line, *pair in zip(fields.lines, tails, heads, strict=True):
            if tuple(pair) == headings:
                raise fields.source.error(line, "the header comes again. Delete this row.")
    weights = read_weights(fields)

    def refuse_if_total(row: int, what: str) -> None:
        for column in fields.columns:
            refuse_total(fields.source, column[row] or "", fields.lines[row], what)

    for position, name in enumerate(nodes):
        if not name or "\n" in name:
            cause = f"the name {show(name)} runs over a line's end" if name else "a name is missing"
            refuse_if_total(int((ends == position).argmax()) // 2, _NAMELESS)
            unmerge = ", unmerge any cells of a sheet" * (fields.source.place == "row")
            fix = Message(f"Mend the row{unmerge}, or pass ", HINT, ".")
            raise fields.source.error(line_of(position), f"{cause}. ", fix)
    # A sum may also have a dash, or the same word, in place of its second name.
    if nodes and nodes[-1] == heads[-1] and heads[-1].lower() in {*MISSING, tails[-1].lower()}:
        refuse_if_total(-1, "the row")
    check_names(fields.source, nodes, line_of, declared=False)
    return Edges(nodes, ends[::2], ends[1::2], weights, fields.lines, directed, fields.periods())


def limit_nodes(source: Source, text: str) -> None:
    """Count the names in a very long list before its rows, which take far more memory, are kept."""
    if 2 * (text.count("\n") + 1) <= LIMITS["nodes"]:
        return
    beginning = "\n".join(line for _, line in islice(numbered_lines(source, text), 10 * HEAD))
    try:
        table = read_table(replace(source, held=[]), beginning, partial(names_both_ends, source))
        fields = _assign_columns(table)
    except ValueError:
        return  # The whole file may settle it; if not, the real reading will say so.
    ends = [table.margin + fields.roles[role] for role in ROLES[:2]]
    lines = islice(numbered_lines(source, text), min(fields.lines, default=1) - 1, None)
    names: set[str] = set()
    for number, row in split_lines(table.source, lines, lambda comment: None):
        names.update(row[i] for i in ends if i < len(row))
        source.limit(len(names), "nodes", number)


def _assign_columns(table: Table) -> Fields:
    """Return the columns below the header, with the role of each."""
    source = table.source
    header, header_line, start = find_header(table)
    rows, lines = table.rows[start:], table.lines[start:]
    if 2 < len(header) < usual_width(rows) and counts_up([row[0] for row in rows]):
        header = with_corner(header, usual_width(rows))
    width = len(header) or usual_width(rows)
    _check_delimiter(table, rows, width)
    columns = _columns(source, rows, lines, width)
    if not names_both_ends(source, header) and (ends := _ends_in_name(header, columns)):
        header, columns = (*header, "source", "target"), columns + ends
    fields = Fields(source, header or ("",) * width, columns, lines, header_line)
    assign_roles(fields)
    return fields


def _check_delimiter(table: Table, rows: Sequence[Row], width: int) -> None:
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
    if isinstance(rows, PackedRows) and (columns := rows.columns(width)):
        return columns
    if set(map(len, rows)) - {width}:
        # A short row may leave out closing remarks. Any other gap would shift a number's place.
        values = (i for row in rows[:HEAD] for i, cell in enumerate(row[:width]) if is_value(cell))
        least = width if source.delimiter == " " else max(values, default=width - 1) + 1
        for row, line in zip(rows, lines, strict=True):
            if len(row) < least or any(row[width:]):
                if len(row) < least:
                    refuse_total(source, row[0], line, _NAMELESS)
                raise source.error(
                    line,
                    f"expected {width} cells but found {len(row)}, beginning with {show(row[0])}. "
                    "Mend the row, quote any name or number that holds the separator, or pass "
                    "another than ",
                    Argument("delimiter", source.delimiter),
                    ".",
                )
        source.limit(len(rows) * width, "cells")
        rows = [row + ("",) * (width - len(row)) for row in rows]
    return [list(map(itemgetter(i), rows)) for i in range(width)]


def _ends_in_name(header: Row, columns: list[Sequence[str]]) -> list[Sequence[str]]:
    """Cytoscape's table of edges has their ends only in a name, "A (interaction) B"."""
    if "name" not in header or "interaction" not in header:
        return []
    names, kinds = (columns[header.index(heading)] for heading in ("name", "interaction"))
    ends = [name.split(f" ({kind}) ") for name, kind in zip(names, kinds, strict=True)]
    return list(map(list, zip(*ends, strict=True))) if set(map(len, ends)) == {2} else []


def _declared_direction(fields: Fields, comment: str) -> list[bool] | bool | None:
    """Read Gephi's Type column, OmniPath's flag, or the first comment of KONECT or SNAP."""
    for i in fields.unused():
        column = cast(Sequence[str], fields.columns[i])
        kinds = {"type": TYPES, "isdirected": FLAGS}.get(name_key(fields.names[i]), {})
        if any(cell.lower() in kinds for cell in column[:HEAD]):
            for cell, line in zip(column, fields.lines, strict=True):
                if cell.lower() not in kinds:
                    cause = f"the type {show(cell)} is neither Directed nor Undirected. Mend it."
                    raise fields.source.error(line, cause)
            fields.give("direction", i)
            return [kinds[cell.lower()] for cell in column]
    return next((kind for mark, kind in _DECLARATIONS.items() if re.match(mark, comment)), None)
