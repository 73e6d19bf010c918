"""Which of the lines that begin like comments are rows or headings after all."""

from collections.abc import Callable
from dataclasses import replace
from itertools import chain

from ..options_and_limits import show
from ..tables.numbers import MISSING, counts_up, is_entry, is_value
from ..tables.rows import Table, resembles
from ..text.cells import COMMENT, Row, split_leniently


def sort_out_comments(
    table: Table, marked: list[tuple[int, str]], is_header: Callable[[Row], bool], names: set[str]
) -> None:
    """Put back the lines that only look like comments, because a name begins with # or %."""
    source, delimiter = table.source, table.source.delimiter or " "
    first = table.lines[0] if table.lines else 0
    table.preamble = [(number, line) for number, line in marked if number < first]
    split_up = [(number, split_leniently(line, delimiter)) for number, line in marked]
    split_up = [(number, row) for number, row in split_up if row[0].strip("#%/")]
    if _heads_a_matrix(table):
        headings = ("", *table.last_comment()[-len(table.rows) :])
        table.rows, table.lines = [headings, *table.rows], [table.preamble.pop()[0], *table.lines]
        return
    if _heads_the_columns(table, is_header):
        table.rows, table.lines = (
            [table.last_comment(), *table.rows],
            [table.preamble[-1][0], *table.lines],
        )
        table.source = replace(source, header=True)
        split_up = [(number, row) for number, row in split_up if number > first]
    if not split_up:
        return
    if len(table.rows) > 1 or (table.rows and any(map(is_value, table.rows[0]))):
        example = table.rows[-1]
    else:  # Every row but the header is marked.
        example = max((row for _, row in reversed(split_up)), key=len)
    alike = {number for number, row in split_up if resembles(row, example)}
    others = chain(table.rows, (row for number, row in split_up if number in alike))
    cells = (cell for row in others for cell in row[1:]) if alike else ()
    tagged = {cell for cell in cells if cell.startswith(COMMENT)}
    all_known, names = bool(names), names | tagged
    kept = []
    for number, row in split_up:
        spaced = row[0].lstrip("#%/").startswith(" ")
        if row[0].lower() in MISSING and len(row) == len(example) and all(map(is_entry, row)):
            kept.append((number, row))  # A spreadsheet's #N/A.
        elif number not in alike:
            if row[0] in names and len(row) == len(example):  # A broken row, to be reported.
                kept.append((number, row))
        elif number < first and is_header(row):
            continue
        elif row[0] in names or (tagged and not spaced):
            kept.append((number, row))
        elif (all_known or (number < first and spaced)) and not any(map(is_value, row[1:])):
            continue
        elif spaced:
            source.warn(
                number,
                f"this line was skipped as a comment. If {show(row[0])} is a name, put it in "
                "double quotes.",
            )
        else:
            raise source.error(
                number,
                f"{show(row[0])} could be a name or begin a comment. Put a name in double "
                "quotes, or delete the line.",
            )
    if kept:
        merged = sorted(chain(zip(table.lines, table.rows, strict=True), kept))
        table.lines, table.rows = [number for number, _ in merged], [row for _, row in merged]


def _heads_a_matrix(table: Table) -> bool:
    """Tell whether the last comment lists the rows' labels, as FastSpar's "#OTU ID" line does."""
    headings, size = table.last_comment(), len(table.rows)
    if not 1 < size <= len(headings) or len(table.rows[-1]) <= size:
        return False
    return sorted(headings[-size:]) == sorted(row[0] for row in table.rows)


def _heads_the_columns(table: Table, is_header: Callable[[Row], bool]) -> bool:
    """Tell whether the last comment is the header: the caller said so, or each cell has a #."""
    source, rows, headings = table.source, table.rows, table.last_comment()
    if not rows or len(headings) != len(rows[-1]) or len(headings) < 2:
        return False
    first, last, (line, comment) = rows[0], rows[-1], table.preamble[-1]
    values = [i for i, cell in enumerate(last) if is_entry(cell) or is_value(cell)]
    hashed = comment.count("#") == len(headings) == len(values) and "#" not in "".join(headings)
    if not (hashed or source.header) or not values or is_header(first) or len(first) != len(last):
        return False
    if not all(is_entry(first[i]) or is_value(first[i]) for i in values):
        return False
    ids = {first[i] for i in values if first[i].isdigit()}
    numbered = len(ids) == len(values) > 1 and all("." in last[i] for i in values)
    if (numbered or counts_up(first)) and not hashed:
        return False  # These numbers are the headings themselves.
    if source.delimiter == " " and not (hashed or is_header(headings)):
        cause = f"the words of {show(comment)} were taken as the headings"
        source.warn(line, f"{cause}. If the row below holds them, delete this comment.")
    return True
