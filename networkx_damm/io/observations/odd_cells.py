"""What to say of cells that hold words, bounds or codes in place of measurements."""

from collections import Counter

import numpy as np

from ..._support.messages import Argument, Message
from ..._support.types import Floats
from ..edges.signs import MOST_SIGN_WORDS
from ..matrices.square import read_cells
from ..options_and_limits import Source, show, show_several
from ..tables.contents import advice_on_gap, example_signs, is_gap, is_numeric, is_readable
from ..tables.headings import Grid
from ..tables.numbers import INFINITE, is_decorated, is_number, not_a_number
from ..tables.rows import SAMPLE_ROWS

_NO_ANSWER = (-99.99, -999, -9999)  # As in Fama and French's returns, and in surveys.
_MOST_ANSWERS = 7  # The words of a scale, from "strongly agree" down.


def read_values(source: Source, cells: np.ndarray, lines: list[int]) -> Floats:
    """Read the cells of the variables, with NaN for a gap. An infinite cell is no gap."""
    values = read_cells(source, cells, lines)
    for row, column in np.argwhere(np.isnan(values)).tolist():
        text = cells[row, column]
        if text.lower() in INFINITE and text.lower() not in source.missing:
            cause = f"{show(text)} is infinite, and a correlation needs finite numbers. "
            raise source.error(lines[row], cause, advice_on_gap(text))
    _warn_of_codes_for_gaps(source, values, lines)
    return values


def too_few_columns(source: Source, grid: Grid, kept: list[int]) -> ValueError:
    """Return the error for too few columns of numbers. It blames the cells, or the separator."""
    width = grid.cells.shape[1]
    texts = [i for i in range(width) if not is_numeric(source, grid.cells[:, i].tolist())]
    answers = texts[1:] if len(texts) > 2 else texts  # The first of several may name the rows.
    if advice := _advice_on_words(source, grid, answers):
        return source.error(grid.lines[0], "the cells hold words, and not numbers.", advice)
    if decorated := _first_decorated(grid, texts):
        return source.error(*decorated)
    cause = f"observations need two or more columns of numbers, but {len(kept)} was found"
    if width == 1 and source.place == "line":
        return source.error(grid.lines[0], f"{cause}. Check ", Argument("delimiter", ...))
    others = grid.titles([i for i in range(width) if i not in kept])
    return source.error(grid.lines[0], f"{cause}. These hold text, an index or nothing: {others}.")


def advice_on_text(source: Source, grid: Grid, columns: list[int]) -> str:
    """Say how columns of text could be read, if they seem meant as variables."""
    decorated = _first_decorated(grid, columns)
    return f" {decorated[1]}" if decorated else _advice_on_words(source, grid, columns)


def _advice_on_words(source: Source, grid: Grid, columns: list[int]) -> str:
    """Return advice for columns of a few words, such as y and n, or of numbers and codes."""
    counts = Counter(
        text for text in grid.cells[1:SAMPLE_ROWS, columns].flat if not is_gap(source, text)
    )
    words = [word for word, _ in counts.most_common()]
    if any(map(is_decorated, words)):
        return ""
    for column in grid.cells[:SAMPLE_ROWS, columns].T:
        codes = [text for text in column if not is_readable(source, text)]
        if codes and any(map(is_number, column)):
            return Message(f" {show(codes[0])} stands among numbers. ", advice_on_gap(codes[0]))
    words_repeat = 2 * len(words) <= counts.total()
    if len(columns) < 2 or not words_repeat or not 1 < len(words) <= _MOST_ANSWERS:
        return ""
    if len(words) > MOST_SIGN_WORDS:
        return Message(
            f" Write a number for each of {show_several(words)}, or give each a sign with ",
            Argument("signs", ...),
        )
    return Message(" Say what the words stand for, as in ", example_signs(words), ".")


def _first_decorated(grid: Grid, columns: list[int]) -> tuple[int, str] | None:
    """Return the line and the fault of a cell such as 5% or <0.01, if the columns hold one."""
    for row, line in zip(grid.cells[:SAMPLE_ROWS, columns], grid.lines, strict=False):
        for text in row:
            if is_decorated(text):
                return line, not_a_number(text, "Leave only the number in the cell.")
    return None


def _warn_of_codes_for_gaps(source: Source, values: Floats, lines: list[int]) -> None:
    """Warn of a value such as -999, if no other value comes near it."""
    coded = np.isin(values, _NO_ANSWER)
    if coded.any() and not (values[~coded] < values[coded].max() / 2).any():
        code = f"{values[coded][0]:g}"
        cause = f"{code} was taken as a value, though it is far below all others"
        source.warn(lines[coded.any(axis=1).argmax()], f"{cause}. ", advice_on_gap(code))
