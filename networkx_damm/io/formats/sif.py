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
from ..tables.rows import SAMPLE_CELLS, SAMPLE_ROWS, TextTable, count_filled, name_key
from ..text.lines import COMMENT, Row

_HEADINGS = re.compile(r"(interaction|relation(ship)?|edge)?(type)?|effect|sign|weight")
_BEGINNING = 100_000  # Characters that are searched for a tab.
_KNOWN_SHARE = 0.25  # More than this share of the rows must have a known interaction.
_INTERACTION = 2  # Its position among the fields that are made of the rows.


def named_sif(source: Source) -> bool:
    """Tell whether the caller or the file's name says SIF. Content may not: "7 1 9" is either."""
    named = source.name.lower().removesuffix(".gz").endswith(".sif")
    return source.format == "sif" or (source.format is None and named)


def sif_delimiter(source: Source, text: str) -> str | None:
    """Return the tab or the space that SIF prescribes, even if names hold commas; else None."""
    named, beginning = named_sif(source), text[:_BEGINNING]
    if "\t" in beginning:
        return "\t" if named else None  # Then names may hold spaces.
    lines = beginning.split("\n", SAMPLE_ROWS)[:SAMPLE_ROWS]
    rows = [line.split() for line in lines if not line.startswith(COMMENT)]
    rows = [row for row in rows if len(row) > 1]
    # The last row may have been cut short.
    if source.format not in (None, "sif") or any(len(row) < 3 for row in rows[:-1]):
        return None
    # Many a CSV is called SIF, and then the interaction stands between its separators.
    as_csv = [re.split(r"\s*[,;|]\s*", " ".join(row)) for row in rows]
    if any(re.search("[,;|]", row[1]) for row in rows):
        return None
    if any(_is_interaction(cell) for cells in as_csv for cell in cells[1:]):
        return None
    if named:
        return " "
    triples = bool(rows) and all(len(row) == 3 and _is_interaction(row[1]) for row in rows)
    csv_ends_in_weights = all(is_value(cells[-1]) for cells in as_csv)
    return " " if triples and not csv_ends_in_weights else None


def _is_interaction(cell: str) -> bool:
    """Tell a word or an arrow for a sign, such as "inhibits" or "-|"."""
    return is_value(cell) and not is_number(cell) and len(cell) > 1


def is_sif(table: TextTable) -> bool:
    """Tell whether the second column, and not the third, is the one with the signs."""
    source, rows = table.source, table.rows
    if source.format is not None:
        return source.format == "sif"
    rows = rows if named_sif(source) else rows[:SAMPLE_CELLS]
    seconds = {row[1] for row in rows if len(row) > 2} - {""}
    thirds = {row[2] for row in rows if len(row) > 2} - {""}
    thirds_are_values = all(is_value(cell) or is_entry(cell) for cell in thirds)
    if named_sif(source):
        if names_both_ends(source, rows[0][:2]):
            return False
        # If both columns hold values, the signs are those with less variety.
        seconds_are_signs = all(map(is_value, seconds)) and len(seconds) <= len(thirds)
        return seconds_are_signs or not thirds_are_values
    if _has_header(table) or any(count_filled(row) == 2 for row in rows):
        return False
    if thirds_are_values and not all(map(str.isdigit, thirds)):
        return False
    if any(map(is_number, seconds)):  # Numbers there could be names, but for a negative one.
        bare = seconds <= {"1", "+1", "-1"} or not any(map(is_value, thirds))
        triples = all(len(row) in (1, 3) for row in rows)
        signed = all(map(is_number, seconds)) and any(map(is_negative, seconds))
        return bare and triples and signed
    decode = sign_decoder(source)
    known = {cell for cell in seconds if decode(cell) is not None or cell.lower() in UNKNOWN}
    if known == {"?"}:  # That is also an absence in a table of votes.
        return False
    return sum(row[1] in known for row in rows if len(row) > 2) > _KNOWN_SHARE * len(rows)


def read_sif(table: TextTable) -> FileEdges:
    """Read an arc from the first cell of each row to each cell after the interaction."""
    source = table.source
    if _has_header(table) and len(table.rows[0]) > 3:  # More columns, and not more targets.
        tail, head = source.source_field or 1, source.target_field or 3
        ends = replace(source, source_field=tail, target_field=head, header=True)
        return replace(read_edgelist(replace(table, source=ends)), directed=True)
    source.refuse(
        ("source_field", "target_field", "weight_field", "sign_field"), Argument("format", "sif")
    )
    start = 1 if _has_header(table) else 0
    _refuse_weights_as_targets(source, table.rows[start:], table.lines[start:])
    tails, heads, interactions, lines, alone = [], [], [], [], []
    for row, line in zip(table.rows[start:], table.lines[start:], strict=True):
        targets = list(filter(None, row[2:]))
        if not targets and count_filled(row) > 1:
            raise source.error(line, "an interaction has no target. Mend the row.")
        if not targets:
            alone.append(row[0])
            continue
        tails += [row[0]] * len(targets)
        heads += targets
        interactions += [row[1]] * len(targets)
        lines += [line] * len(targets)
        source.limit(len(lines), "edges", line)
    columns = tails, heads, interactions
    fields = Fields(source, ("source", "target", "interaction"), columns, lines)
    fields.assign("source", "target")
    numeric = source.signs is None and all(map(is_number, fields.distinct_texts(_INTERACTION)))
    fields.give("weight" if numeric else "sign", _INTERACTION)
    edges = edges_of_fields(fields, directed=True)
    return replace(edges, nodes=list(dict.fromkeys([*edges.nodes, *alone])))


def _refuse_weights_as_targets(source: Source, rows: Sequence[Row], lines: list[int]) -> None:
    """Raise if a later target could be a weight, as in "A activates B 0.8"."""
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
