"""Cytoscape's SIF: a source, an interaction, and then any number of targets."""

import re
from dataclasses import replace

from ..records.columns import Fields, plain
from ..records.edges import Edges
from ..records.numbers import is_number, is_value
from ..records.signs import UNKNOWN, decoder
from ..source import Source
from ..tables.edgelist import listed_edges, read_edgelist
from ..tables.header import names_both_ends
from ..tables.splitting import Row, Table, filled

_HEADINGS = re.compile(r"(interaction|relation(ship)?|edge)?(type)?|effect|sign|weight")


def named_sif(source: Source) -> bool:
    """Between numeric names, "7 1 9" could be either format, so here the file's name counts."""
    named = source.name.lower().removesuffix(".gz").endswith(".sif")
    return source.format == "sif" or (source.format is None and named)


def is_sif(table: Table) -> bool:
    """Tell whether the second column, and not the third, is the one with the signs."""
    source, rows = table.source, table.rows
    if source.format is not None:
        return source.format == "sif"
    if not named_sif(source) and (_has_header(table) or not _could_be_sif(source, rows[:1000])):
        return False
    middles, lasts = ({row[i] for row in rows if filled(row) > 2 and row[i]} for i in (1, 2))
    if named_sif(source):
        if rows[0][1:] and names_both_ends(source, rows[0][:2]):
            return False
        valued = all(map(is_value, lasts))
        return not valued or (all(map(is_value, middles)) and len(middles) <= len(lasts))
    if not all(map(is_value, lasts)):
        return not all(map(str.isdigit, middles))
    signs = {middle for middle in middles if not middle.isdigit()}
    return bool(signs) and middles - signs <= {"1"} and all(map(str.isdigit, lasts))


def read_sif(table: Table) -> Edges:
    source = table.source
    if _has_header(table) and len(table.rows[0]) > 3:  # More columns, and not more targets.
        ends = replace(source, source_field=1, target_field=3, header=True)
        return replace(read_edgelist(replace(table, source=ends)), directed=True)
    source.refuse(("source_field", "target_field", "weight_field", "sign_field"), "format='sif'")
    columns: list[list[str]] = [[], [], []]
    lines, alone = [], []
    start = int(_has_header(table))
    for row, line in zip(table.rows[start:], table.lines[start:], strict=True):
        targets = list(filter(None, row[2:]))
        if not targets and filled(row) > 1:
            raise source.error(line, "an interaction has no target. Mend the row.")
        alone += [] if targets else [row[0]]
        columns[0] += row[:1] * len(targets)
        columns[1] += targets
        columns[2] += row[1:2] * len(targets)
        lines += [line] * len(targets)
        source.limit(len(lines), "edges", line)
    fields = Fields(source, ("source", "target", "interaction"), columns, lines)
    fields.assign("source", "target")
    fields.give("sign", 2)
    edges = listed_edges(fields, directed=True)
    return replace(edges, nodes=list(dict.fromkeys([*edges.nodes, *alone])))


def _has_header(table: Table) -> bool:
    first = table.rows[0]
    if table.source.header is not None:
        return table.source.header
    if len(first) < 3 or is_value(first[1]):
        return False
    return names_both_ends(table.source, first) or bool(_HEADINGS.fullmatch(plain(first[1])))


def _could_be_sif(source: Source, rows: list[Row]) -> bool:
    decode = decoder(source)
    middles = [row[1] for row in rows if filled(row) > 1]
    known = [cell for cell in middles if decode(cell) is not None or cell.lower() in UNKNOWN]
    if any(map(is_number, middles)):  # Numbers there may be names, or the cells of any table.
        return len(known) == len(middles) and all(len(row) in (1, 3) for row in rows)
    return 2 * len(known) > len(middles) and all(filled(row) != 2 for row in rows)
