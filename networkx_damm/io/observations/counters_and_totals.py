"""Numbers that measure nothing: they count or identify the observations, or sum them up."""

import math
import re
from collections.abc import Hashable, Sequence
from contextlib import suppress

import numpy as np

from ..._support.types import Floats, Mask
from ..matrices.rectangular import Rectangle
from ..options_and_limits import Source, show, show_several
from ..tables.contents import ID_OR_DATE_SUFFIX
from ..tables.headings import Grid
from ..tables.numbers import are_ids, in_equal_steps, read_numbers
from ..tables.rows import SAMPLE_ROWS, is_total, name_key, refuse_total
from .dates import PACKED_DATE

BEYOND_CHANCE = 8  # So many observations hardly come in rising order by chance.
FEWEST_COUNTED = 4  # Fewer observations say nothing about a counter.

_FOOTER = 5  # Rows below the data, as for a mean, a standard deviation and a range.
_FEWEST_PARTS = 4  # With fewer parts, a sum could be chance.
_ROUNDED_SUM = 0.01  # How far a sum may be off, as a share of itself.
_ROUNDED_MEAN = 0.05  # How far a mean may be off, as a share of the mean magnitude.


def without_counters(
    source: Source, line: int | None, labels: Sequence[Hashable], values: Floats
) -> Rectangle:
    """Leave out the variables that only count the observations, and point out others that may."""
    height, width = values.shape
    gaps = np.isnan(values)
    steps = np.sum(values[1:] == values[:-1] + 1, axis=0)
    known_steps = np.sum(~gaps[1:] & ~gaps[:-1], axis=0)
    counting = (steps >= BEYOND_CHANCE - 1) & (steps == known_steps)
    if 0 < counting.sum() < width - 1:
        names = show_several(labels[i] for i in np.flatnonzero(counting).tolist())
        cause = "what only counts the observations is no variable, and was left out"
        source.warn(line, f"{cause}: {names}.")
        labels = [labels[i] for i in np.flatnonzero(~counting).tolist()]
        values = values[:, ~counting]
    _warn_of_counters(source, line, labels, values)
    return Rectangle(range(height), labels, values)


def _warn_of_counters(
    source: Source, line: int | None, labels: Sequence[Hashable], values: Floats
) -> None:
    """Warn of the first variable that behaves like a counter or a date."""
    height, width = values.shape
    if height < FEWEST_COUNTED or not labels:
        return
    # Among thousands of short variables, one does so by chance. Then only the first is suspect.
    too_short = height < FEWEST_COUNTED * int(math.log10(width))
    for behaviour, found in _counter_behaviours(values).items():
        if too_short:
            found[1:] = False
        # Where most variables do so, they are running totals or ranks.
        if 0 < 2 * found.sum() < width or (found[0] and not found.all()):
            cause = f"{show(labels[int(found.argmax())])} {behaviour}, but was taken as a variable"
            source.warn(line, f"{cause}. If it is a date or an index, delete it.")
            return


def _counter_behaviours(values: Floats) -> dict[str, Mask]:
    """Return what counters do, in words, each with the variables that do it."""
    now, before = values[1:], values[:-1]
    up, down = now == before + 1, now == before - 1
    behaviours = {"goes in steps of 1": up.all(axis=0) | down.all(axis=0)}
    if len(values) >= BEYOND_CHANCE:
        restarts = (now == values[0]) & (now < before - 2)
        cycles = (up | restarts).all(axis=0) & (now < before).any(axis=0)
        behaviours["rises in every row"] = (now > before).all(axis=0)
        behaviours["counts up again and again"] = cycles
        behaviours["gives each row a number of its own"] = _are_shuffled_counts(values)
    return behaviours


def _are_shuffled_counts(values: Floats) -> Mask:
    """Tell the variables that would go in steps of 1 if they were sorted."""
    # Only those with the right range need to be sorted.
    found = values.max(axis=0) == values.min(axis=0) + len(values) - 1
    steps = np.diff(np.sort(values[:, found], axis=0), axis=0)
    found[found] = (steps == 1).all(axis=0)
    return found


def is_key(heading: str | None, column: Sequence[str]) -> bool:
    """Tell distinct whole numbers under a heading such as "id" or "trade_date"."""
    keyed = name_key(heading or "") == "id" or ID_OR_DATE_SUFFIX.search(heading or "")
    return bool(keyed) and are_ids(column)


def is_sorted(column: Sequence[str]) -> bool:
    """Tell whether numbers rise or fall, by the lengths of their whole parts and then as text."""
    keys = [(len(re.split("[.,]", text)[0]), text) for text in column]
    return sorted(keys) in (keys, keys[::-1])


def is_time_axis(source: Source, column: Sequence[str], lines: Sequence[int]) -> bool:
    """Tell whether numbers go up in equal steps, as a clock does, or are dates such as 20240131."""
    if all(map(PACKED_DATE.fullmatch, column)):
        return is_sorted(column)
    with suppress(ValueError):
        return in_equal_steps(read_numbers(source, list(column), lines))
    return False


def check_sums(source: Source, grid: Grid, kept: list[int], values: Floats) -> None:
    """Refuse a row that both its word and its numbers give away, and point out a mere sum.

    Totals would make everything correlate. `values` are those of the `kept` columns.
    """
    fix = "If it is a total, delete it."
    for i in range(max(_FEWEST_PARTS, len(values) - _FOOTER), len(values)):
        row, above = values[i, :SAMPLE_ROWS], values[:i, :SAMPLE_ROWS]
        is_sum = _is_sum(row, above)
        for word, column in zip(grid.cells[i, :SAMPLE_ROWS], grid.cells.T, strict=False):
            # "Average" may also be one answer among others.
            names_a_total = is_total(word) and word not in column[:i]
            if names_a_total and (is_sum or _is_mean(row, above)):
                refuse_total(source, word, grid.lines[i])
        if is_sum:
            source.warn(grid.lines[i], f"this row is the sum of those above it. {fix}")
    last, before = values[:SAMPLE_ROWS, -1], values[:SAMPLE_ROWS, :-1]
    if len(kept) > _FEWEST_PARTS and _is_sum(last, before.T):
        cause = f"column {grid.titles(kept[-1:])} is the sum of those before it"
        source.warn(grid.top_line, f"{cause}. {fix}")


@np.errstate(all="ignore")
def _is_sum(total: Floats, parts: Floats) -> bool:
    """Tell whether `total` adds up the rows of `parts`, but for rounding and its own blanks."""
    given = np.isfinite(total)
    close = np.isclose(total, np.nansum(parts, axis=0), rtol=_ROUNDED_SUM, atol=0)
    # In a sparse table, one number is too easily the sum of the few others.
    telling = given & ((np.abs(parts) > 0).sum(axis=0) >= _FEWEST_PARTS)
    return bool(telling.sum() > 2 and close[given].all())


@np.errstate(all="ignore")
def _is_mean(mean: Floats, parts: Floats) -> bool:
    given = np.isfinite(mean)
    error = np.abs(np.nansum(parts - mean, axis=0))
    close = error <= _ROUNDED_MEAN * np.nansum(np.abs(parts), axis=0)
    return bool(given.any() and close[given].all())
