"""What to say of cells that hold words, bounds or codes in place of measurements."""

from collections import Counter

import numpy as np

from ..._support.messages import Argument, Message
from ..._support.types import Floats
from ..options_and_limits import Source, listed
from ..tables.codes import example_signs
from ..tables.column_kinds import is_numeric
from ..tables.headings import Grid
from ..tables.numbers import MISSING, is_adorned, not_a_number
from ..tables.rows import HEAD

_NO_ANSWER = (-99.99, -999, -9999)  # As in Fama and French's returns, and in surveys.
_MOST_ANSWERS = 7  # The words of a scale, from "strongly agree" down.


def too_few(source: Source, grid: Grid, kept: list[int]) -> ValueError:
    """Blame the cells if there are columns enough, and otherwise the separator."""
    width = grid.cells.shape[1]
    texts = [i for i in range(width) if not is_numeric(source, grid.cells[:, i].tolist())]
    if advice := _signs_for(grid, texts[1:] if len(texts) > 2 else texts):
        return source.error(grid.lines[0], "the cells hold words, and not numbers.", advice)
    if adorned := _first_adorned(grid, texts):
        return source.error(*adorned)
    cause = f"observations need two or more columns of numbers, but {len(kept)} was found"
    if width == 1 and source.place == "line":
        return source.error(grid.lines[0], f"{cause}. Check ", Argument("delimiter", ...))
    others = grid.titles([i for i in range(width) if i not in kept])
    return source.error(grid.lines[0], f"{cause}. These hold text, an index or nothing: {others}.")


def advice_on_text(grid: Grid, columns: list[int]) -> str:
    """Say how columns of text could be read, if they seem meant as variables."""
    adorned = _first_adorned(grid, columns)
    return f" {adorned[1]}" if adorned else _signs_for(grid, columns)


def _signs_for(grid: Grid, columns: list[int]) -> str:
    """Return advice for columns that all answer in the same few words, such as y and n."""
    counts = Counter(
        text for text in grid.cells[1:HEAD, columns].flat if text.lower() not in MISSING
    )
    words = [word for word, _ in counts.most_common()]
    if len(columns) < 2 or not 1 < len(words) <= min(_MOST_ANSWERS, counts.total() // 2):
        return ""
    if any(map(is_adorned, words)):
        return ""
    if len(words) > 3:
        return Message(
            f" Write a number for each of {listed(words)}, or give each a sign with ",
            Argument("signs", ...),
        )
    return Message(" Say what the words stand for, as in ", example_signs(words), ".")


def _first_adorned(grid: Grid, columns: list[int]) -> tuple[int, str] | None:
    """Return the line and the fault of a cell such as 5% or <0.01, if the columns hold one."""
    for row, line in zip(grid.cells[:HEAD, columns], grid.lines, strict=False):
        for text in row:
            if is_adorned(text):
                return line, not_a_number(text, "Leave only the number in the cell.")
    return None


def warn_of_codes_for_gaps(source: Source, values: Floats, lines: list[int]) -> None:
    coded = np.isin(values, _NO_ANSWER)
    if coded.any() and not (values[~coded] < values[coded].max() / 2).any():
        cause = f"{values[coded][0]:g} was taken as a value, though it is far below all others"
        source.warn(lines[coded.any(axis=1).argmax()], f"{cause}. If it marks a gap, write NA.")
