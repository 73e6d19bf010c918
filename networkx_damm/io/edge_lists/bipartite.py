"""Edge lists whose ends are of two kinds, and the line of counts that may tell so."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

import numpy as np

from ..._support.messages import Argument
from ..edges.fields import Fields
from ..edges.records import FileEdges, two_sides
from ..options_and_limits import show
from ..tables.rows import SAMPLE_CELLS, TextTable, name_key, usual_width
from ..text.lines import Row
from .header import EDGE_OR_HEADER

_THINGS = re.compile(
    r"item|movie|film|product|book|paper|bill|roll(call|number)|case|question|event"
)
_BEYOND_CHANCE = 20  # No first edge weighs just the number of so many rows.
_MOST_DIGITS = 18  # A count must fit in 64 bits.

# Whether a first line of whole numbers holds counts.
_Verdict = Literal["yes", "no", "perhaps"]


def take_counts(table: TextTable) -> bool:
    """Remove a first line of counts, and tell whether it counts two sides.

    Its forms are "nodes", "nodes edges" and "rows columns edges".
    """
    source, cells = table.source, list(filter(None, table.rows[0]))
    if source.header is False or len(table.rows) < 2:
        return False
    if len(cells) > 3 or not all(map(_is_count, cells)):
        return False
    *sides, count = map(int, cells)
    rows = table.rows[1:]
    too_short_for_edge = len(cells) < min(usual_width(rows), 3)
    if too_short_for_edge:
        verdict = _judge_short_line(sides, count, rows)
    else:
        verdict = _judge_full_line(sides, count, rows, said_to_be_header=bool(source.header))
    if verdict == "no":
        return False
    if verdict == "perhaps" and not source.header:
        shown = show(" ".join(cells))
        cause = f"{shown} could count the nodes and edges, and {len(rows):,} rows follow"
        if too_short_for_edge:
            raise source.error(
                table.lines[0], f"{cause}. If none is lost, pass ", Argument("header", True), "."
            )
        source.warn(table.lines[0], f"{cause}, but it was taken as an edge. ", EDGE_OR_HEADER)
        return False
    table.rows, table.lines, table.source = rows, table.lines[1:], replace(source, header=False)
    return len(sides) == 2 and sides[0] != sides[1]


def _judge_short_line(sides: list[int], count: int, rows: Sequence[Row]) -> _Verdict:
    """Judge a first line that has fewer cells than an edge."""
    if _spare_ids(sides, count, rows) is None:
        return "no"
    # Each edge may be listed, or counted, from both ends.
    return "yes" if not sides or len(rows) in (count, 2 * count, count / 2) else "perhaps"


def _judge_full_line(
    sides: list[int], count: int, rows: Sequence[Row], said_to_be_header: bool
) -> _Verdict:
    """Judge a first line that could as well be an edge."""
    counts_rows = count == len(rows)
    square = len(sides) == 2 and sides[0] == sides[1]
    if not (counts_rows or square):
        return "no"
    spare = _spare_ids(sides, count, rows)
    if spare is None:
        return "no"
    if counts_rows and count >= _BEYOND_CHANCE:
        return "yes"
    weights = (row[2] for row in rows[:SAMPLE_CELLS] if len(row) > 2)
    if any(_is_count(weight) and int(weight) >= count for weight in weights):
        return "no"  # Other edges weigh as much.
    fits_the_ids = square or spare <= 1
    if fits_the_ids and counts_rows and len(sides) == 2 and count >= max(sides):
        return "yes"
    return "perhaps" if fits_the_ids or said_to_be_header else "no"


def _spare_ids(sides: list[int], count: int, rows: Sequence[Row]) -> int | None:
    """Return by how much the counts of nodes exceed the largest ids, or None if they do not fit."""
    if not all(len(row) > 1 and _is_count(row[0]) and _is_count(row[1]) for row in rows):
        return None
    n_sources, n_targets = (sides[0], sides[-1]) if sides else (count, count)
    spare = (
        n_sources - max(int(row[0]) for row in rows),
        n_targets - max(int(row[1]) for row in rows),
    )
    counts_only_edges = not sides and count == len(rows)
    return max(spare) if min(spare) >= 0 or counts_only_edges else None


def keep_sides_apart(fields: Fields, edges: FileEdges, declared: bool) -> FileEdges:
    """If the list has two modes that share ids, as user 1 and film 1 do, make two nodes of each."""
    headings = [fields.names[i] for i in fields.ends()]
    kinds = [name_key(heading).removesuffix("id") for heading in headings]
    headed = _only_one_is_a_thing(kinds)
    if not declared and not headed:
        return edges
    rows, tails = np.unique(edges.tails, return_inverse=True)
    columns, heads = np.unique(edges.heads, return_inverse=True)
    if len(rows) + len(columns) == len(edges.nodes):
        return edges
    nodes = two_sides(
        [edges.nodes[i] for i in rows.tolist()],
        [edges.nodes[i] for i in columns.tolist()],
        kinds if headed else ("row", "column"),
    )
    if not declared:
        fields.source.warn(
            fields.header_line,
            f"{show(headings[0])} and {show(headings[1])} share ids, which were kept apart as in "
            f"{show(nodes[0])}. If they are the same nodes, head them source and target.",
        )
    return replace(edges, nodes=nodes, tails=tails, heads=heads + len(rows), directed=None)


def _only_one_is_a_thing(kinds: list[str]) -> bool:
    """Tell user and movie from user and friend, and from movie and similarmovie."""
    others = [kind for kind in kinds if not _THINGS.fullmatch(kind)]
    return len(others) == 1 and not _THINGS.search(others[0])


def _is_count(cell: str) -> bool:
    return cell.isascii() and cell.isdigit() and len(cell) <= _MOST_DIGITS
