"""Edge lists whose ends are of two kinds, and the line of counts that may tell so."""

import re
from dataclasses import replace

import numpy as np

from ..._support.messages import Argument
from ..edges.fields import ROLES, Fields
from ..edges.node_names import two_sides
from ..edges.records import Edges
from ..options_and_limits import show
from ..tables.rows import Table, name_key, usual_width
from .header import EDGE_OR_HEADER

_THINGS = re.compile(
    r"item|movie|film|product|book|paper|bill|roll(call|number)|case|question|event"
)
_BEYOND_CHANCE = 20  # No first edge weighs just the number of so many rows.


def take_counts(table: Table) -> bool:
    """Remove a first line of counts, and tell whether it counts two sides.

    Its forms are "nodes", "nodes edges" and "rows columns edges".
    """
    source, first, size = table.source, table.rows[0], len(table.rows) - 1
    cells = [cell for cell in first if cell]
    if source.header is False or not size or len(cells) > 3 or not all(map(_is_count, cells)):
        return False
    *sides, count = map(int, cells)
    short = len(cells) < usual_width(table.rows[1:]) and len(cells) < 3
    if count != size and not short and (len(sides) < 2 or sides[0] != sides[1]):
        return False
    rows = table.rows[1:]
    if not all(len(row) > 1 and _is_count(row[0]) and _is_count(row[1]) for row in rows):
        return False
    tops = [max(int(row[i]) for row in rows) for i in (0, 1)]
    spare = [side - top for side, top in zip((sides or [count]) * 2, tops, strict=False)]
    if min(spare) < 0 and (sides or count != size):
        return False
    if short:  # Each edge may be listed from both ends.
        certain = not sides or size in (count, 2 * count, count / 2)
    elif any(_is_count(c) and int(c) >= count for row in rows[:1000] for c in row[2:3]):
        certain = count == size >= _BEYOND_CHANCE
        if not certain:
            return False
    else:
        snug = max(spare) <= 1 or (len(sides) == 2 and sides[0] == sides[1])
        certain = count == size and (size >= _BEYOND_CHANCE or (snug and count >= max(sides)))
        certain = certain and (len(sides) == 2 or size >= _BEYOND_CHANCE)
        if not (certain or snug or source.header):
            return False
    if not certain and not source.header:
        cause = f"{show(' '.join(cells))} could count the nodes and edges, and {size:,} rows follow"
        if short:
            raise source.error(
                table.lines[0], f"{cause}. If none is lost, pass ", Argument("header", True), "."
            )
        source.warn(table.lines[0], f"{cause}, but it was taken as an edge. ", EDGE_OR_HEADER)
        return False
    table.rows, table.lines, table.source = rows, table.lines[1:], replace(source, header=False)
    return len(sides) == 2 and sides[0] != sides[1]


def keep_sides_apart(fields: Fields, edges: Edges, declared: bool) -> Edges:
    """If the list has two modes that share ids, as user 1 and film 1 do, make two nodes of each."""
    headings = [fields.names[fields.roles[role]] for role in ROLES[:2]]
    kinds = [name_key(heading).removesuffix("id") for heading in headings]
    headed = sum(bool(_THINGS.fullmatch(kind)) for kind in kinds) == 1
    headed = headed and not any(map(_THINGS.search, (k for k in kinds if not _THINGS.fullmatch(k))))
    if not declared and not headed:
        return edges
    (rows, tails), (columns, heads) = (
        np.unique(ends, return_inverse=True) for ends in (edges.tails, edges.heads)
    )
    if len(rows) + len(columns) == len(edges.nodes):
        return edges
    sides = ([edges.nodes[i] for i in side.tolist()] for side in (rows, columns))
    nodes = two_sides(next(sides), next(sides), kinds if headed else ("row", "column"))
    if not declared:
        fields.source.warn(
            fields.header_line,
            f"{show(headings[0])} and {show(headings[1])} share ids, which were kept apart as in "
            f"{show(nodes[0])}. If they are the same nodes, head them source and target.",
        )
    return replace(edges, nodes=nodes, tails=tails, heads=heads + len(rows), directed=None)


def _is_count(cell: str) -> bool:
    return cell.isascii() and cell.isdigit() and len(cell) < 19
