"""Edge lists: one edge a row, with or without a header."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import chain, islice
from typing import cast

from ..records.columns import ROLES, TYPES, Fields, plain
from ..records.graph import Edges
from ..records.names import HINT, check_names
from ..records.numbers import is_negative, is_number, is_value
from ..source import LIMITS, Source, show
from ..text.decoding import numbered_lines
from .header import find_header, names_both_ends, numbered_pair
from .matrix_detection import counts_up
from .splitting import HEAD, Row, Table, read_table, split_lines, usual_width

_OTHER_TABLES = (
    f"For an edge list pass {HINT}. A matrix must be square; correlate a table of observations "
    "first."
)
# The first comments of KONECT's and SNAP's files.
_DECLARATIONS = {
    r"%\s*asym\b|#\s*Directed graph": True,
    r"%\s*(sym|bip)\b|#\s*Undirected graph": False,
}


def read_edgelist(table: Table) -> Edges:
    fields = _assign_columns(table)
    tails, heads = (cast(list[str], fields.columns[fields.roles[role]]) for role in ROLES[:2])
    positions = dict.fromkeys(chain.from_iterable(zip(tails, heads, strict=True)), 0)
    for position, name in enumerate(positions):
        positions[name] = position
    directed, weights = _declared_direction(table, fields), fields.weights()
    check_names(fields, tails, heads, positions)
    ends = (list(map(positions.__getitem__, column)) for column in (tails, heads))
    return Edges(list(positions), next(ends), next(ends), weights, fields.lines, directed)


def limit_nodes(source: Source, text: str) -> None:
    """Count the names in a very long list before its rows, which take far more memory, are kept."""
    if 2 * (text.count("\n") + 1) <= LIMITS["nodes"]:
        return
    beginning = "\n".join(line for _, line in islice(numbered_lines(source, text), 10 * HEAD))
    try:
        table = read_table(replace(source, quiet=True), beginning, partial(names_both_ends, source))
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
    if (
        len(header) > 2
        and usual_width(rows) == len(header) + 1
        and counts_up([row[0] for row in rows])
    ):
        header = ("", *header)  # R writes no heading above its row numbers.
    width = len(header) or usual_width(rows)
    if width < 2:
        raise source.error(
            table.lines[0],
            "an edge needs a source and a target, but there is one column. "
            "Pass what separates them, such as delimiter=':'.",
        )
    if table.guessed and width == 2 and source.delimiter == "\t" and rows:
        *names, last = " ".join(rows[-1]).split()
        if len(names) == 2 and is_number(last):
            raise source.error(
                lines[-1],
                "both tabs and spaces may separate the cells. Pass delimiter=' ' if both do, "
                "or delimiter='\\t' if names hold spaces.",
            )
    columns = _columns(source, rows, lines, width)
    fields = Fields(source, header or ("",) * width, columns, lines, header_line)
    fields.assign(*ROLES, by_number=True)
    _assign_by_position(fields, rows)
    return fields


def _columns(source: Source, rows: list[Row], lines: list[int], width: int) -> list[list[str]]:
    if set(map(len, rows)) - {width}:
        # A short row may leave out closing remarks. Any other gap would shift a number's place.
        values = (i for row in rows[:HEAD] for i, cell in enumerate(row[:width]) if is_value(cell))
        least = width if source.delimiter == " " else max(values, default=width - 1) + 1
        for row, line in zip(rows, lines, strict=True):
            if len(row) < least or any(row[width:]):
                raise source.error(
                    line,
                    f"expected {width} cells but found {len(row)}, beginning with {show(row[0])}. "
                    "Mend the row, quote any name or number that holds the separator, or pass "
                    f"another than delimiter={source.delimiter!r}.",
                )
        source.limit(len(rows) * width, "cells")
        rows = [row + ("",) * (width - len(row)) for row in rows]
    return [[row[i] for row in rows] for i in range(width)]


def _likely_ends(fields: Fields, missing: list[str]) -> list[int]:
    """Choose among headings that are not the usual ones for a source and a target."""
    free = [i for i in fields.unused() if fields.names[i]]
    pair = [i for i in numbered_pair(fields.names) if i in free]
    weighted = "weight" in fields.roles or "sign" in fields.roles
    if len(pair) == len(missing):
        return pair
    if len(free) == len(missing):
        return free
    if len(free) == len(missing) + 1 and not weighted and fields.holds_values(free[-1]):
        return free[:-1]
    # The two ends are the only neighbouring columns with names in common.
    names = [set(fields.columns[i][: 10 * HEAD]) - {""} for i in free]
    linked = [free[i : i + 2] for i in range(len(free) - 1) if names[i] & names[i + 1]]
    if len(linked) == 1 and len(missing) == 2:
        return linked[0]
    raise fields.source.error(
        fields.header_line,
        f"no heading says which column is the {missing[0]}. {_OTHER_TABLES}",
    )


def _assign_by_position(fields: Fields, rows: Sequence[Row]) -> None:
    """Take the usual order for columns that no name settles, unless their content is against it."""
    source, roles, named = fields.source, fields.roles, any(fields.names)
    missing = [role for role in ROLES[:2] if role not in roles]
    positions = _likely_ends(fields, missing) if named and missing else map(ROLES.index, missing)
    for role, position in zip(missing, positions, strict=True):
        fields.give(role, position)
        for row, line in zip(rows[: 10 * HEAD], fields.lines, strict=False):
            cell = row[position] if position < len(row) else ""
            if is_number(cell) and (is_negative(cell) or re.match(r"\+|\d?[.,]", cell)):
                raise source.error(
                    line,
                    f"{show(cell)} looks like a weight, but stands where a {role} is expected. "
                    + _OTHER_TABLES,
                )
    if "weight" not in roles:
        _take_third_as_weight(fields)


def _take_third_as_weight(fields: Fields) -> None:
    """Do so where the headings, such as V3 or none at all, say nothing about the columns."""
    free = [i for i in fields.unused() if fields.names[i] or not any(fields.names)]
    if not free or not re.fullmatch(r"((v|x|col|column)?\d)?", plain(fields.names[free[0]])):
        return
    third, *rest = free
    if "sign" in fields.roles and (third != 2 or not fields.holds_values(third)):
        return
    fields.give("weight", third)
    for rival in rest if fields.holds_values(third) else ():
        # Unix times, as in SNAP's and KONECT's files, are not weights.
        is_time = re.fullmatch(r"\d{9,13}(\.\d*)?", fields.columns[rival][0] or "")
        if fields.holds_values(rival) and not is_time:
            raise fields.source.error(
                fields.lines[0],
                f"columns {third + 1} and {rival + 1} could both be weights or signs; no header "
                f"says which. Pass weight_field={third + 1}, weight_field={rival + 1} or "
                f"sign_field={rival + 1}; for a matrix, format='matrix'.",
            )


def _declared_direction(table: Table, fields: Fields) -> list[bool] | bool | None:
    """Read Gephi's Type column, or the comment that heads a file from KONECT or SNAP."""
    for i in fields.unused():
        column = cast(Sequence[str], fields.columns[i])
        if plain(fields.names[i]) == "type" and any(c.lower() in TYPES for c in column[:HEAD]):
            for cell, line in zip(column, fields.lines, strict=True):
                if cell.lower() not in TYPES:
                    cause = f"the type {show(cell)} is neither Directed nor Undirected. Mend it."
                    raise table.source.error(line, cause)
            return [TYPES[cell.lower()] for cell in column]
    for pattern, directed in _DECLARATIONS.items():
        if table.preamble and re.match(pattern, table.preamble[0][1]):
            return directed
    return None
