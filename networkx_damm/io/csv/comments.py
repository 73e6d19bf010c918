"""Which of the lines that begin like comments are rows or headings after all."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import chain

from ..options_and_limits import show
from ..tables.numbers import MISSING, are_ids, counts_up, is_entry, is_value
from ..tables.rows import TextTable, resembles
from ..text.lines import COMMENT, Row, split_leniently


def sort_out_comments(
    table: TextTable,
    marked: list[tuple[int, str]],
    is_header: Callable[[Row], bool],
    known_names: set[str],
) -> None:
    """Put back the `marked` lines that are headings, or rows whose first name has a # or a %."""
    first_line = table.lines[0] if table.lines else 0
    table.preamble = [(number, line) for number, line in marked if number < first_line]
    if _heads_a_matrix(table):
        headings = ("", *table.last_comment()[-len(table.rows) :])
        header_line, _ = table.preamble.pop()
        table.insert_header(headings, header_line)
        return
    if _heads_the_columns(table, is_header):
        header_line, _ = table.preamble[-1]
        table.insert_header(table.last_comment(), header_line)
        table.source = replace(table.source, header=True)
        marked = [(number, line) for number, line in marked if number > first_line]
    delimiter = table.source.delimiter or " "
    split_up = [(number, split_leniently(line, delimiter)) for number, line in marked]
    candidates = [(number, row) for number, row in split_up if row[0].strip("#%/")]
    if not candidates:
        return
    if kept := _rows_among(table, candidates, first_line, is_header, known_names):
        merged = sorted(chain(zip(table.lines, table.rows, strict=True), kept))
        table.lines, table.rows = [number for number, _ in merged], [row for _, row in merged]


def _rows_among(
    table: TextTable,
    candidates: list[tuple[int, Row]],
    first_line: int,
    is_header: Callable[[Row], bool],
    known_names: set[str],
) -> list[tuple[int, Row]]:
    """Return the marked lines that are rows. Warn or raise where a line could be either."""
    example = _example_row(table, candidates)
    like_rows = {number: row for number, row in candidates if resembles(row, example)}
    marked_names = _marked_names(chain(table.rows, like_rows.values())) if like_rows else set()
    names = known_names | marked_names
    kept = []
    for number, row in candidates:
        space_after_mark = row[0].lstrip("#%/").startswith(" ")
        above_rows = number < first_line
        likely_comment = bool(known_names) or (above_rows and space_after_mark)
        if row[0].lower() in MISSING and len(row) == len(example) and all(map(is_entry, row)):
            kept.append((number, row))  # A spreadsheet's #N/A.
        elif number not in like_rows:
            if row[0] in names and len(row) == len(example):  # A broken row, to be reported.
                kept.append((number, row))
        elif above_rows and is_header(row):
            continue
        elif row[0] in names or (marked_names and not space_after_mark):
            kept.append((number, row))
        elif likely_comment and not any(map(is_value, row[1:])):
            continue
        elif space_after_mark:
            table.source.warn(
                number,
                f"this line was skipped as a comment. If {show(row[0])} is a name, put it in "
                "double quotes.",
            )
        else:
            raise table.source.error(
                number,
                f"{show(row[0])} could be a name or begin a comment. Put a name in double "
                "quotes, or delete the line.",
            )
    return kept


def _example_row(table: TextTable, candidates: list[tuple[int, Row]]) -> Row:
    """Return the last row of data or, if all but the header are marked, the widest marked one."""
    if len(table.rows) > 1 or (table.rows and any(map(is_value, table.rows[0]))):
        return table.rows[-1]
    return max((row for _, row in reversed(candidates)), key=len)


def _marked_names(rows: Iterable[Row]) -> set[str]:
    """Return the cells after the first that begin like comments, as hashtags do."""
    return {cell for row in rows for cell in row[1:] if cell.startswith(COMMENT)}


def _heads_the_columns(table: TextTable, is_header: Callable[[Row], bool]) -> bool:
    """Tell whether the last comment is the header: the caller said so, or each cell has a #."""
    source, rows, headings = table.source, table.rows, table.last_comment()
    if not rows or len(headings) != len(rows[-1]) or len(headings) < 2:
        return False
    first, last = rows[0], rows[-1]
    line, comment = table.preamble[-1]
    valued = [i for i, cell in enumerate(last) if _is_datum(cell)]
    if not valued or is_header(first) or len(first) != len(last):
        return False
    if not all(_is_datum(first[i]) for i in valued):
        return False
    one_mark_each = comment.count("#") == len(headings) and "#" not in "".join(headings)
    if one_mark_each and len(valued) == len(headings):
        return True
    if not source.header or counts_up(first) or _has_ids_above_fractions(first, last, valued):
        return False
    if source.delimiter == " " and not is_header(headings):
        cause = f"the words of {show(comment)} were taken as the headings"
        source.warn(line, f"{cause}. If the row below holds them, delete this comment.")
    return True


def _is_datum(cell: str) -> bool:
    return is_entry(cell) or is_value(cell)


def _has_ids_above_fractions(first: Row, last: Row, columns: list[int]) -> bool:
    """Tell whether the first row's numbers are the headings themselves."""
    if len(columns) < 2:
        return False
    return are_ids([first[i] for i in columns]) and all("." in last[i] for i in columns)


def _heads_a_matrix(table: TextTable) -> bool:
    """Tell whether the last comment lists the rows' labels, as FastSpar's "#OTU ID" line does."""
    headings, size = table.last_comment(), len(table.rows)
    if not 1 < size <= len(headings) or len(table.rows[-1]) <= size:
        return False
    return sorted(headings[-size:]) == sorted(row[0] for row in table.rows)
