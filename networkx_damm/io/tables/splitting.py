"""From delimited text to rows of cells: delimiters, quotes, comments and blank margins."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from itertools import chain, compress, count, islice, repeat
from statistics import median_high

from ..records.numbers import is_number, is_value
from ..records.packed import PackedRows, pack
from ..source import Source, show
from ..text.decoding import normalised
from ..text.lines import blocks, numbered_lines

Row = tuple[str, ...]

HEAD = 100  # The rows that detection looks at.
_UNPACKED = 20_000  # Characters in which to leave room for titles and headings.
_COMMENT = ("#", "%", "//")
_WORD = re.compile(r'"((?:[^"]|"")*)"(?!\S)|(\S+(?:\xa0\S+)*)')
_QUOTED_CELL = re.compile(r'(?<![^\n\t;|,])"[^"]*(?:""[^"]*)*"(?![^\n\t;|,])')


@dataclass
class Table:
    source: Source  # With the delimiter that was used.
    guessed: bool  # Whether that delimiter was detected.
    rows: Sequence[Row]
    lines: list[int]
    preamble: list[tuple[int, str]]  # The comments above the first row.
    margin: int = 0  # The empty columns that were dropped at the left.

    def last_comment(self) -> Row:
        """Split the last comment above the rows, where SNAP and NumPy put the headings."""
        if not self.preamble or self.source.header is False:
            return ()
        return split_leniently(self.preamble[-1][1].lstrip("#%/"), self.source.delimiter or " ")


def read_table(
    source: Source, text: str, is_header: Callable[[Row], bool], known: Iterable[str] = ()
) -> Table:
    """Split text into rows.

    A delimiter that yields a row passing `is_header` is preferred. A line that begins with one
    of the `known` names is never a comment.
    """
    # Below the last quote or comment, which is often the header, lines can be split in bulk.
    last = max(0, *map(text.rfind, ('"', "\N{NO-BREAK SPACE}", *_COMMENT)))
    plain = text.find("\n", last) + 1 or len(text)
    lines = numbered_lines(source, text, stop=plain)
    if hint := re.match(r'(?i)"?sep=(.)"?[,;\t]*$', text[:1000].partition("\n")[0]):
        next(lines)
        source = replace(source, delimiter=source.delimiter or hint[1])
    delimiter = source.delimiter or _detect_delimiter(source, text, is_header)
    table = Table(replace(source, delimiter=delimiter), not source.delimiter, [], [], [])
    source.limit(text.count("\n"), "lines")
    if delimiter != " ":
        source.limit(text.count(delimiter), "cells")
    marked: list[tuple[int, str]] = []
    rows, cells = [], 0
    for number, row in split_lines(table.source, lines, marked.append):
        rows.append(row)
        table.lines.append(number)
        cells += len(row)
        source.limit(cells, "cells", number)
    table.rows = _with_plain_rows(table, rows, text, plain)
    _sort_out_comments(table, marked, is_header, set(known))
    return _trimmed(table)


def _with_plain_rows(table: Table, rows: list[Row], text: str, start: int) -> Sequence[Row]:
    """Add the rows from `start` on, where the text has no quote and no comment."""
    source, delimiter = table.source, table.source.delimiter or " "
    rest = text.find("\n", start + _UNPACKED) + 1
    packed = pack(text[rest:].rstrip("\n"), delimiter) if 0 < rest < len(text) - _UNPACKED else None
    cells, stop = sum(map(len, rows)), None if packed is None else rest
    for first, block, lines in blocks(source, text, start, stop, text.count("\n", 0, start) + 1):
        split_up = _split_plain(block, lines, delimiter)
        kept = list(map(any, split_up))
        rows += compress(split_up, kept)
        table.lines += compress(count(first), kept)
        cells += sum(map(len, split_up))
        source.limit(cells, "cells", first)
    if packed is None:
        return rows
    source.limit(cells + packed.size, "cells")
    first = text.count("\n", 0, rest) + 1
    table.lines += range(first, first + len(packed))
    return PackedRows(rows, packed)


def table_of(source: Source, rows: Iterable[Iterable[object]]) -> Table:
    """Make a table of the cells of a sheet or an array, as if they had been saved as text."""
    kept: list[Row] = []
    table, cells = Table(replace(source, place="row"), False, kept, [], []), 0
    for number, values in enumerate(rows, 1):
        row = tuple(_as_text(value, source.decimal or ".") for value in values)
        cells += len(row)
        table.source.limit(cells, "cells", number)
        table.source.limit(number, "lines")
        if filled(row) == 1 and row[0].startswith(_COMMENT):
            table.preamble += [] if table.rows else [(number, row[0])]
        elif any(row):
            kept.append(row)
            table.lines.append(number)
    width = max(map(len, _trimmed(table).rows))
    source.limit(width * len(table.rows), "cells")
    table.rows = [row + ("",) * (width - len(row)) for row in table.rows]
    return table


def _as_text(value: object, decimal: str) -> str:
    if isinstance(value, float):
        return repr(value).removesuffix(".0").replace(".", decimal)
    if isinstance(value, datetime):
        return str(value).removesuffix(" 00:00:00")
    text = value.decode(errors="replace") if isinstance(value, bytes) else str(value)
    text = re.sub("[\0\r\n\N{NO-BREAK SPACE}]+", " ", text)
    return "" if value is None else normalised(text).strip()


def without_quoted_cells(text: str) -> str:
    """Blank out quoted cells that hold line breaks, whose lines could pass for anything."""
    if '"' not in text:
        return text
    return _QUOTED_CELL.sub(lambda cell: '"x"' if "\n" in cell[0] else cell[0], text)


def split_lines(
    source: Source, lines: Iterator[tuple[int, str]], put_aside: Callable[[tuple[int, str]], object]
) -> Iterator[tuple[int, Row]]:
    """Yield the rows that are not blank, and put aside the lines that look like comments."""
    delimiter, width = source.delimiter or " ", 0
    for number, line in lines:
        if line.lstrip().startswith(_COMMENT):
            put_aside((number, line.strip()))
            continue
        try:
            row = split(line, delimiter)
        except csv.Error:
            row = _split_unclosed(source, number, line, lines, width)
        if any(row):
            width = len(row)
            yield number, row


def split(line: str, delimiter: str, more: Iterable[str] = ()) -> Row:
    """Split a line into trimmed cells; a quoted cell may run on into `more` lines."""
    if delimiter == " ":
        return words(line.partition(" # ")[0] if '"' not in line else line)
    line = line.replace("\N{NO-BREAK SPACE}", " ")
    if '"' not in line:
        return tuple(map(str.strip, line.split(delimiter)))
    if '" ' in line:  # The csv module refuses a space between a closing quote and the delimiter.
        line = re.sub(rf'("[^"]*(?:""[^"]*)*")(?: +(?={re.escape(delimiter)}|$))?', r"\1", line)
    lines = chain([line], more)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    return tuple(map(str.strip, next(reader)))


def _split_plain(block: str, lines: list[str], delimiter: str) -> list[Row]:
    """Split lines that hold no quote and no comment, as `split` would."""
    if delimiter == " ":
        return list(map(tuple, map(str.split, lines)))
    rows = map(str.split, lines, repeat(delimiter))
    if block.isascii() and not any(c in block for c in " \t\v\f\x1c\x1d\x1e\x1f" if c != delimiter):
        return list(map(tuple, rows))
    return [tuple(map(str.strip, row)) for row in rows]


def _split_unclosed(
    source: Source, number: int, line: str, lines: Iterator[tuple[int, str]], width: int
) -> Row:
    """Split a line whose quotes do not close in it, below a row of `width` cells."""
    delimiter = source.delimiter or " "
    cells = tuple(map(str.strip, line.split(delimiter)))
    # Databases dump their remarks between tabs as they are, quotation marks and all.
    opens_last = cells[-1].startswith('"') and cells[-1].count('"') % 2
    if delimiter == "\t" and len(cells) == width > 4 and not opens_last:
        return cells
    swallowed = []

    def continuation() -> Iterator[str]:
        for at, more in lines:
            others = more.replace('"', "").split(delimiter)
            if min(len(cells), len(others)) >= max(width, 2) and any(map(is_number, others[1:])):
                if cells[-1] == '"':  # A ditto mark.
                    return
                swallowed.append(at)
            yield "\n" + more

    try:
        row = split(line, delimiter, continuation())
    except csv.Error as error:
        raise source.error(
            number,
            f"a quotation mark is out of place ({error}) in cells separated by "
            f"{delimiter!r}. Close it, or double one that is part of a name.",
        ) from None
    if swallowed:
        cause = f"a quoted cell runs on over line {swallowed[0]}, which looks like a row"
        source.warn(number, f"{cause}. If it is one, close the quotation mark.")
    return row


def words(line: str) -> Row:
    """Split at white space, except inside double quotes."""
    if '"' not in line and line.isascii():
        return tuple(line.split())
    cells = (bare or quoted.replace('""', '"') for quoted, bare in _WORD.findall(line))
    return tuple(cell.replace("\N{NO-BREAK SPACE}", " ").strip() for cell in cells)


def filled(row: Row) -> int:
    return len(row) - row.count("")


def usual_width(rows: Sequence[Row]) -> int:
    return median_high(map(len, rows[:HEAD])) if rows else 0


def resembles(row: Row, example: Row) -> bool:
    """Tell whether a row could stand in the same table as the example."""
    if len(row) != len(example) or filled(row) < 2:
        return False
    values = [i for i, cell in enumerate(example) if is_value(cell)]
    # The first two cells may be names, which need not be numbers just because the example's are.
    return all(is_value(row[i]) for i in [i for i in values if i > 1] or values[-1:])


def split_leniently(line: str, delimiter: str) -> Row:
    try:
        return split(line, delimiter)
    except csv.Error:
        return (line,)


def _detect_delimiter(source: Source, text: str, is_header: Callable[[Row], bool]) -> str:
    beginning = without_quoted_cells(text[: text.find("\n", 1_000_000) + 1 or None])
    lines = (pair for pair in numbered_lines(source, beginning) if pair[1].strip(" \t,;"))
    head = list(islice(lines, 10 * HEAD))
    head = [pair for pair in head if not pair[1].lstrip().startswith(_COMMENT)] or head
    # A few rows of a wide matrix say enough.
    head = head[: HEAD if head and len(head[-1][1]) < 10_000 else 5]
    splits = {each: [split_leniently(line, each) for _, line in head] for each in "\t;|, "}
    spaced = splits.pop(" ")

    def merit(rows: list[Row]) -> tuple[bool, bool, int]:
        valued = sum(any(map(is_value, row[1:9])) for row in rows)
        return any(map(is_header, rows)), 2 * valued >= len(rows), min(usual_width(rows), 3)

    merits = {each: merit(rows) for each, rows in splits.items() if usual_width(rows) > 1}
    if not merits:
        return " "
    # Of equals the first wins: tabs and semicolons are rarer than commas inside a cell.
    best = max(merits, key=merits.__getitem__)
    # Runs of tabs that line the columns up.
    if best == "\t" and len(set(map(len, splits[best]))) > 1 == len(set(map(len, spaced))):
        return " " if list(map(filled, splits[best])) == list(map(len, spaced)) else best
    if merits[best][0] or usual_width(spaced) < 3:
        return best
    commas = [cell for row in spaced[len(spaced) // 2 :] for cell in row if "," in cell]
    if any(map(is_header, spaced)) or (best == "," and all(map(is_number, commas))):
        return " "
    return best


def _sort_out_comments(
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
    if not split_up:
        return
    if len(table.rows) > 1 or (table.rows and any(map(is_value, table.rows[0]))):
        example = table.rows[-1]
    else:  # Every row but the header is marked.
        example = max((row for _, row in reversed(split_up)), key=len)
    alike = {number for number, row in split_up if resembles(row, example)}
    others = chain(table.rows, (row for number, row in split_up if number in alike))
    cells = (cell for row in others for cell in row[1:]) if alike else ()
    tagged = {cell for cell in cells if cell.startswith(_COMMENT)}
    names |= tagged
    kept = []
    for number, row in split_up:
        spaced = row[0].lstrip("#%/").startswith(" ")
        if number not in alike:
            if row[0] in names and len(row) == len(example):  # A broken row, to be reported.
                kept.append((number, row))
        elif number < first and is_header(row):
            continue
        elif row[0] in names or (tagged and not spaced):
            kept.append((number, row))
        elif number < first and spaced and not any(map(is_value, row[1:])):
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


def _trimmed(table: Table) -> Table:
    """Drop the empty columns that a spreadsheet leaves at either side."""
    if not table.rows:
        cause = "there is nothing to read: the file is empty, or all comments."
        raise table.source.error(None, cause)
    rows = table.rows
    if not any(row[0] for row in rows):
        table.margin = min(next(i for i, cell in enumerate(row) if cell) for row in rows)
        rows = [row[table.margin :] for row in rows]
    if not all(row[-1] for row in rows[:HEAD]):
        right = max(next(i for i in range(len(row), 0, -1) if row[i - 1]) for row in rows)
        rows = [row[:right] for row in rows]
    table.rows = rows
    return table
