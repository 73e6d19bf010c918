"""Edge lists: one edge a row, with or without a header."""

import re
from collections.abc import Sequence
from itertools import chain
from typing import cast

from ._edges import Edges
from ._fields import Fields, matches, plain
from ._source import Source, show
from ._table import HEAD, Row, Table, filled, resembles, split, usual_width
from ._values import MISSING, is_negative, is_number, is_value

_ROLES = ("source", "target", "weight", "sign")
_ROLES_HINT = "source_field=..., target_field=... and weight_field=... (columns count from 1)"
# The first comments of KONECT's and SNAP's files.
_DECLARATIONS = {
    r"%\s*asym\b|#\s*Directed graph": True,
    r"%\s*(sym|bip)\b|#\s*Undirected graph": False,
}


def names_both_ends(source: Source, row: Row) -> bool:
    """Tell whether a row is beyond doubt the header of an edge list."""
    if len(row) > 1000 or any(len(cell) > 200 for cell in row):
        return False
    tail, head, weight, sign = (_named(source, role, row) for role in _ROLES)
    return tail and head and (weight or sign or not any(map(is_value, row)))


def read_edgelist(table: Table) -> Edges:
    source = table.source
    header, header_line, start = _find_header(table)
    rows, lines = table.rows[start:], table.lines[start:]
    if header and usual_width(rows) == len(header) + 1 and _counts_rows(rows):
        header = ("", *header)  # R writes no heading above its row numbers.
    width = len(header) or usual_width(rows)
    if width < 2:
        raise source.error(
            table.lines[0],
            "an edge needs a source and a target, but there is one column. "
            "Pass what separates them, such as delimiter=':'.",
        )
    columns = _columns(source, rows, lines, width)
    fields = Fields(source, header or ("",) * width, columns, lines, header_line)
    fields.assign(*_ROLES, by_number=True)
    _assign_by_position(fields, rows)
    tails, heads = (columns[fields.roles[role]] for role in _ROLES[:2])
    positions = dict.fromkeys(chain.from_iterable(zip(tails, heads, strict=True)), 0)
    for position, name in enumerate(positions):
        positions[name] = position
        if not name or "\n" in name:
            line = next(n for n, *ends in zip(lines, tails, heads, strict=True) if name in ends)
            cause = f"the name {show(name)} runs over a line's end" if name else "a name is missing"
            raise source.error(line, f"{cause}. Mend the row, or pass {_ROLES_HINT}.")
    directed = _declared_direction(table, fields)
    ends = (list(map(positions.__getitem__, column)) for column in (tails, heads))
    return Edges(list(positions), next(ends), next(ends), fields.weights(), lines, directed)


def _named(source: Source, role: str, row: Row) -> bool:
    return any(not is_number(row[i]) for i in matches(source, role, row))


def _numbered_pair(names: Sequence[str]) -> list[int]:
    """Return the positions of two headings such as node1 and node2, or gene_a and gene_b."""
    keys = [plain(name) for name in names[:HEAD]]
    for i, key in enumerate(keys):
        partner = key[:-1] + {"1": "2", "a": "b"}.get(key[-1:], "?")
        if key[:1].isalpha() and len(key) > 1 and partner in keys:
            return [i, keys.index(partner)]
    return []


def _find_header(table: Table) -> tuple[Row, int | None, int]:
    """Return the header (empty if none), its line, and the position of the first edge's row."""
    source, rows, lines = table.source, table.rows, table.lines
    width = usual_width(rows)
    if source.header is not False:
        for i, row in enumerate(rows[:HEAD]):
            # A title may hold the words "from" and "to", too.
            fits = i + 1 == len(rows) or abs(len(row) - width) < 2 or source.delimiter != " "
            if fits and names_both_ends(source, row):
                return row, lines[i], i + 1
            if any(map(is_value, row)) and resembles(row, rows[-1]):
                break
        for line, comment in table.preamble[-1:]:
            row = split(comment.lstrip("#%/").replace('"', ""), source.delimiter or " ")
            if len(row) == width and names_both_ends(source, row):
                return row, line, 0

    start = 0
    while start + 1 < len(rows) and width > 1 and _is_title(rows[start], width):
        start += 1
    is_header = _is_header(table, start) if source.header is None else source.header
    if is_header:
        return rows[start], lines[start], start + 1
    if start:
        source.warn(
            lines[0],
            f"{show(' '.join(rows[0]).strip())} was skipped as a title. If so, put '# ' first.",
        )
    return (), None, start


def _is_title(row: Row, width: int) -> bool:
    if filled(row) == 1:
        return True
    return not width - 1 <= len(row) <= width and not any(map(is_value, row[-1:] + row[2:3]))


def _is_header(table: Table, start: int) -> bool:
    """Judge a first row that does not call its columns source and target."""
    source, (row, *below) = table.source, table.rows[start : start + 10 * HEAD]
    names = {cell for each in below for cell in each[:2]}
    if not below or names.intersection(row[:2]) - {""}:
        return False
    if [cell for cell in row if cell] == [str(i) for i in range(filled(row))]:
        # pandas numbers unnamed columns. Among numeric names, though, 0,1,2 is an edge.
        return not row[0] or not any(map(is_number, names))
    if any(map(is_value, row)) or (len(row) > 2 and row[2].lower() in MISSING):
        return False
    if _numbered_pair(row) or any(_named(source, role, row) for role in _ROLES):
        return True
    if not any(map(is_value, below[0])) or not all(cell[:1].isalpha() for cell in row[2:3]):
        return False
    source.warn(
        table.lines[start],
        f"{show(', '.join(row))} was taken as a header. Pass header=True to confirm that, "
        "or header=False if it is an edge.",
    )
    return True


def _counts_rows(rows: Sequence[Row]) -> bool:
    return all(row[0] == str(i) for i, row in enumerate(rows[:HEAD], 1))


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


def _assign_by_position(fields: Fields, rows: Sequence[Row]) -> None:
    """Take the usual order for columns that no name settles, unless their content is against it."""
    source, roles, named = fields.source, fields.roles, any(fields.names)
    missing = [role for role in _ROLES[:2] if role not in roles]
    free = [i for i in fields.unused() if fields.names[i]] if named else []
    pair = [i for i in _numbered_pair(fields.names) if i in free]
    order = iter(pair if len(pair) == len(missing) else free)
    for role in missing:
        position = next(order, None) if named else _ROLES.index(role)
        if position is None:
            raise source.error(fields.header_line, f"no column is left as {role}_field=...")
        fields.give(role, position)
        for row, line in zip(rows[: 10 * HEAD], fields.lines, strict=False):
            cell = row[position] if position < len(row) else ""
            if is_number(cell) and (is_negative(cell) or re.fullmatch(r"\+.*|\d[.,].*", cell)):
                raise source.error(
                    line,
                    f"{show(cell)} looks like a weight, but stands where a {role} is expected. "
                    f"For an edge list pass {_ROLES_HINT}; for a matrix, format='matrix'.",
                )
    # Headings such as V3, or none, say nothing about a column.
    third = next(iter(fields.unused()), None)
    if third is None or "weight" in roles or "sign" in roles:
        return
    if named and not re.fullmatch(r"(v|x|col|column)?\d", plain(fields.names[third])):
        return
    fields.give("weight", third)
    # Unix times, as in SNAP's and KONECT's files, are no rival for the weight.
    rivals = [
        i
        for i in fields.unused()
        if fields.holds_values(i)
        and not re.fullmatch(r"\d{9,13}(\.\d*)?", fields.columns[i][0] or "")
    ]
    if rivals and fields.holds_values(third):
        raise source.error(
            fields.lines[0],
            f"columns {third + 1} and {rivals[0] + 1} could both be weights or signs; no header "
            f"says which. Pass weight_field={third + 1} or weight_field={rivals[0] + 1}, with "
            f"sign_field={rivals[0] + 1} if that is a sign; for a matrix, format='matrix'.",
        )


def _declared_direction(table: Table, fields: Fields) -> list[bool] | bool | None:
    """Read Gephi's Type column, or the comment that heads a file from KONECT or SNAP."""
    kinds = {"directed": True, "undirected": False, "mutual": False}
    for i in fields.unused():
        column = cast(Sequence[str], fields.columns[i])
        if plain(fields.names[i]) == "type" and any(c.lower() in kinds for c in column[:HEAD]):
            for cell, line in zip(column, fields.lines, strict=True):
                if cell.lower() not in kinds:
                    cause = f"the type {show(cell)} is neither Directed nor Undirected. Mend it."
                    raise table.source.error(line, cause)
            return [kinds[cell.lower()] for cell in column]
    for pattern, directed in _DECLARATIONS.items():
        if table.preamble and re.match(pattern, table.preamble[0][1]):
            return directed
    return None
