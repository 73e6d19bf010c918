"""From a text to its lines, a block at a time, and from a line to its cells."""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import chain, repeat

from ..options_and_limits import PARSED, Source

_BLOCK = 2**18

Row = tuple[str, ...]
COMMENT = ("#", "%", "//")
_WORD = re.compile(r'"((?:[^"]|"")*)"(?!\S)|(\S+(?:\xa0\S+)*)')
_ASCII_SPACES = " \t\v\f\x1c\x1d\x1e\x1f"  # What str.strip removes from a line.


def blocks(
    source: Source, text: str, start: int = 0, stop: int | None = None, first: int = 1
) -> Iterator[tuple[int, str, list[str]]]:
    """Yield the number of each block's first line, the block, and its lines."""
    stop = len(text) if stop is None else stop
    source.limit(first - 1 + text.count("\n", start, stop), "lines")
    while start < stop:
        end = text.find("\n", start + _BLOCK, stop)
        end = stop if end < 0 else end
        block = text[start:end]
        lines = block.split("\n")
        longest = max(lines, key=len)
        source.limit(len(longest), "characters in a line", first + lines.index(longest))
        yield first, block, lines
        start, first = end + 1, first + len(lines)
        source.report(PARSED * start / len(text))


def numbered_lines(
    source: Source, text: str, start: int = 0, stop: int | None = None, first: int = 1
) -> Iterator[tuple[int, str]]:
    """Yield each line between `start` and `stop` with its number, counting from `first`."""
    for number, _, lines in blocks(source, text, start, stop, first):
        yield from enumerate(lines, number)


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
    """Split a line, or return it as one cell if its quotes are out of place."""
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
    if block.isascii() and not any(space in block for space in _ASCII_SPACES if space != delimiter):
        return list(map(tuple, rows))
    return [tuple(map(str.strip, row)) for row in rows]
