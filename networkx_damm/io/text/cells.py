"""From a line to its cells: delimiters and quotes."""

import csv
import re
from collections.abc import Iterable
from itertools import chain, repeat

Row = tuple[str, ...]
COMMENT = ("#", "%", "//")
_WORD = re.compile(r'"((?:[^"]|"")*)"(?!\S)|(\S+(?:\xa0\S+)*)')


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


def split_leniently(line: str, delimiter: str) -> Row:
    try:
        return split(line, delimiter)
    except csv.Error:
        return (line,)


def words(line: str) -> Row:
    """Split at white space, except inside double quotes."""
    if '"' not in line and line.isascii():
        return tuple(line.split())
    cells = (bare or quoted.replace('""', '"') for quoted, bare in _WORD.findall(line))
    return tuple(cell.replace("\N{NO-BREAK SPACE}", " ").strip() for cell in cells)


def split_plain(block: str, lines: list[str], delimiter: str) -> list[Row]:
    """Split lines that hold no quote and no comment, as `split` would."""
    if delimiter == " ":
        return list(map(tuple, map(str.split, lines)))
    rows = map(str.split, lines, repeat(delimiter))
    if block.isascii() and not any(c in block for c in " \t\v\f\x1c\x1d\x1e\x1f" if c != delimiter):
        return list(map(tuple, rows))
    return [tuple(map(str.strip, row)) for row in rows]
