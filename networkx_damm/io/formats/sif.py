"""Cytoscape's SIF: a source, an interaction, and then any number of targets."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ..._support.messages import Argument
from ..edge_lists.header import names_both_ends
from ..edge_lists.reading import edges_of_fields, read_edgelist
from ..edges.fields import Fields
from ..edges.records import FileEdges
from ..edges.signs import UNKNOWN
from ..options_and_limits import Source, show
from ..tables.contents import sign_decoder
from ..tables.numbers import is_entry, is_negative, is_number, is_value
from ..tables.rows import SAMPLE_ROWS, TextTable, count_filled, name_key
from ..text.lines import COMMENT, Row

_HEADINGS = re.compile(r"(interaction|relation(ship)?|edge)?(type)?|effect|sign|weight")


def named_sif(source: Source) -> bool:
    """Between numeric names, "7 1 9" could be either format, so here the file's name counts."""
    named = source.name.lower().removesuffix(".gz").endswith(".sif")
    return source.format == "sif" or (source.format is None and named)


def sif_delimiter(source: Source, text: str) -> str | None:
    """Return the tab or the space that SIF prescribes, even if names hold commas; else None."""
    named, beginning = named_sif(source), text[:100_000]
    if "\t" in beginning:
        return "\t" if named else None  # Then names may hold spaces.
    lines = [
        line
        for line in beginning.split("\n", SAMPLE_ROWS)[:SAMPLE_ROWS]
        if not line.startswith(COMMENT)
    ]
    rows = [row for row in map(str.split, lines) if row[1:]]
    if source.format not in (None, "sif") or not all(row[2:] for row in rows[:-1]):
        return None

    def is_interaction(cell: str) -> bool:
        return is_value(cell) and not is_number(cell) and len(cell) > 1

    # Many a CSV is called SIF, and then the interaction stands between its separators.
    pieces = [re.split(r"\s*[,;|]\s*", " ".join(row)) for row in rows]
    if any(re.search("[,;|]", row[1]) for row in rows) or any(
        is_interaction(c) for p in pieces for c in p[1:]
    ):
        return None
    if named or (rows and all(is_interaction(row[1]) and len(row) == 3 for row in rows)):
        return " " if named or not all(is_value(p[-1]) for p in pieces) else None
    return None


def is_sif(table: TextTable) -> bool:
    """Tell whether the second column, and not the third, is the one with the signs."""
    source, rows = table.source, table.rows
    if source.format is not None:
        return source.format == "sif"
    rows = rows if named_sif(source) else rows[:1000]
    middles, lasts = ({row[i] for row in rows if row[2:] and row[i]} for i in (1, 2))
    valued = all(is_value(cell) or is_entry(cell) for cell in lasts)
    if named_sif(source):
        if names_both_ends(source, rows[0][:2]):
            return False
        return not valued or (all(map(is_value, middles)) and len(middles) <= len(lasts))
    if _has_header(table) or any(count_filled(row) == 2 for row in rows):
        return False
    if valued and not all(map(str.isdigit, lasts)):
        return False
    if any(map(is_number, middles)):  # Numbers there could be names, but for a negative one.
        bare = middles <= {"1", "+1", "-1"} or not any(map(is_value, lasts))
        triples = all(len(row) in (1, 3) for row in rows)
        return bare and triples and all(map(is_number, middles)) and any(map(is_negative, middles))
    decode = sign_decoder(source)
    known = {cell for cell in middles if decode(cell) is not None or cell.lower() in UNKNOWN}
    known = set() if known == {"?"} else known  # That is also an absence in a table of votes.
    return 4 * sum(row[1] in known for row in rows if row[2:]) > len(rows)


def read_sif(table: TextTable) -> FileEdges:
    source = table.source
    if _has_header(table) and len(table.rows[0]) > 3:  # More columns, and not more targets.
        tail, head = source.source_field or 1, source.target_field or 3
        ends = replace(source, source_field=tail, target_field=head, header=True)
        return replace(read_edgelist(replace(table, source=ends)), directed=True)
    source.refuse(
        ("source_field", "target_field", "weight_field", "sign_field"), Argument("format", "sif")
    )
    start = int(_has_header(table))
    _refuse_weights_as_targets(source, table.rows[start:], table.lines[start:])
    columns: list[list[str]] = [[], [], []]
    lines, alone = [], []
    for row, line in zip(table.rows[start:], table.lines[start:], strict=True):
        targets = list(filter(None, row[2:]))
        if not targets and count_filled(row) > 1:
            raise source.error(line, "an interaction has no target. Mend the row.")
        alone += [] if targets else [row[0]]
        columns[0] += row[:1] * len(targets)
        columns[1] += targets
        columns[2] += row[1:2] * len(targets)
        lines += [line] * len(targets)
        source.limit(len(lines), "edges", line)
    fields = Fields(source, ("source", "target", "interaction"), columns, lines)
    fields.assign("source", "target")
    numeric = source.signs is None and all(map(is_number, fields.distinct_texts(2)))
    fields.give("weight" if numeric else "sign", 2)
    edges = edges_of_fields(fields, directed=True)
    return replace(edges, nodes=list(dict.fromkeys([*edges.nodes, *alone])))


def _refuse_weights_as_targets(source: Source, rows: Sequence[Row], lines: list[int]) -> None:
    """In "A activates B 0.8" the last cell is no second target."""
    if source.format == "sif":
        return
    numbered = any(is_number(row[0]) or any(map(is_number, row[2:3])) for row in rows)
    for row, line in zip(rows, lines, strict=True):
        for column, cell in enumerate(row[3:], 4):
            if is_number(cell) and not (numbered and cell.isdigit()):
                raise source.error(
                    line,
                    f"{show(cell)} could be a weight or another target. Pass ",
                    Argument("source_field", 1),
                    ", ",
                    Argument("target_field", 3),
                    " and ",
                    Argument("weight_field", column),
                    ", or ",
                    Argument("format", "sif"),
                    " if it is a target.",
                )


def _has_header(table: TextTable) -> bool:
    first = table.rows[0]
    if table.source.header is not None:
        return table.source.header
    if len(first) < 3 or is_value(first[1]):
        return False
    return names_both_ends(table.source, first) or bool(_HEADINGS.fullmatch(name_key(first[1])))
