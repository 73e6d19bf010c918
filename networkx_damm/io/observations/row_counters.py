"""Numbers that count, date or identify the observations, and measure nothing."""

import math
import re
from collections.abc import Hashable, Sequence
from contextlib import suppress

import numpy as np

from ..._support.types import Floats
from ..matrices.rectangular import Rectangle
from ..options_and_limits import Source, listed, show
from ..tables.column_kinds import LAST_WORD
from ..tables.numbers import are_ids, in_equal_steps, read_numbers
from ..tables.rows import name_key
from .dates import PACKED_DATE

BEYOND_CHANCE = 8  # So many observations hardly come in rising order by chance.


def without_counters(
    source: Source, line: int | None, labels: Sequence[Hashable], values: Floats
) -> Rectangle:
    """Leave out the variables that only count the observations, and point out others that may."""
    height, width = values.shape
    gaps = np.isnan(values)
    steps = np.sum(values[1:] == values[:-1] + 1, axis=0)
    counting = (steps >= BEYOND_CHANCE - 1) & (steps == np.sum(~(gaps[1:] | gaps[:-1]), axis=0))
    if 0 < counting.sum() < width - 1:
        names = listed(labels[i] for i in np.flatnonzero(counting).tolist())
        cause = "what only counts the observations is no variable, and was left out"
        source.warn(line, f"{cause}: {names}.")
        labels = [labels[i] for i in np.flatnonzero(~counting).tolist()]
        values = values[:, ~counting]
    _warn_of_counters(source, line, labels, values)
    return Rectangle(range(height), labels, values)


def _warn_of_counters(
    source: Source, line: int | None, labels: Sequence[Hashable], values: Floats
) -> None:
    if len(values) < 4 or not labels:
        return
    now, before = values[1:], values[:-1]
    signs = {
        "goes in steps of 1": (now == before + 1).all(axis=0) | (now == before - 1).all(axis=0)
    }
    if len(values) >= BEYOND_CHANCE:
        again = (now == before + 1) | ((now == values[0]) & (now < before - 2))
        spanning = values.max(axis=0) == values.min(axis=0) + len(values) - 1
        spanning[spanning] = (np.diff(np.sort(values[:, spanning], 0), axis=0) == 1).all(axis=0)
        signs["rises in every row"] = (now > before).all(axis=0)
        signs["counts up again and again"] = again.all(axis=0) & (now < before).any(axis=0)
        signs["gives each row a number of its own"] = spanning
    for how, found in signs.items():
        # Among thousands of short variables, one does so by chance.
        found[1:] &= len(values) >= 4 * int(math.log10(len(found)))
        # Where most variables do so, they are running totals or ranks.
        if 0 < 2 * found.sum() < len(found) or (found[0] and not found.all()):
            cause = f"{show(labels[found.argmax()])} {how}, but was taken as a variable"
            source.warn(line, f"{cause}. If it is a date or an index, delete it.")
            return


def is_key(heading: str | None, column: Sequence[str]) -> bool:
    keyed = name_key(heading or "") == "id" or LAST_WORD.search(heading or "")
    return bool(keyed) and are_ids(column)


def is_sorted(column: Sequence[str]) -> bool:
    keys = [(len(re.split("[.,]", text)[0]), text) for text in column]
    return sorted(keys) in (keys, keys[::-1])


def is_steady(source: Source, column: Sequence[str], lines: Sequence[int]) -> bool:
    """Tell whether numbers go up in equal steps, as a clock does, or are dates such as 20240131."""
    if all(map(PACKED_DATE.fullmatch, column)):
        return is_sorted(column)
    with suppress(ValueError):
        return in_equal_steps(read_numbers(source, list(column), lines))
    return False
