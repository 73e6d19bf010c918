"""Which character separates a text's cells."""

import re
from collections.abc import Callable
from itertools import islice

from ..options_and_limits import Source
from ..tables.numbers import is_number, is_value
from ..tables.rows import HEAD, filled, usual_width
from ..text.cells import COMMENT, Row, split_leniently
from ..text.lines import numbered_lines
from .quoting import without_quoted_cells


def detect_delimiter(source: Source, text: str, is_header: Callable[[Row], bool]) -> str:
    beginning = without_quoted_cells(text[: text.find("\n", 1_000_000) + 1 or None])
    lines = (pair for pair in numbered_lines(source, beginning) if pair[1].strip(" \t,;"))
    head = list(islice(lines, 10 * HEAD))
    head = [pair for pair in head if not pair[1].lstrip().startswith(COMMENT)] or head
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
    commas = [cell for cell in commas if not re.fullmatch(r"\[\d+,\]", cell)]  # R prints [1,].
    decimals = all(is_number(cell) and not cell.endswith(",") for cell in commas)
    if any(map(is_header, spaced)) or (best == "," and decimals):
        return " "
    return best
