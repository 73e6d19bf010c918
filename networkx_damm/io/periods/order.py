"""Put periods in order. Names are sorted only if every way to read them gives the same order."""

import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime
from itertools import pairwise

from ..._support.messages import Argument
from ..options_and_limits import Source, listed, show
from .counts import as_counts, as_durations
from .cycles import Reading
from .dates import as_dates, with_full_years, without_clock

_LONGEST = 200  # Characters in a name. The patterns take time that grows with its square.


def order_periods(source: Source, periods: Sequence[str], ordered: bool = False) -> list[str]:
    """Follow the caller's order, or sort, or else keep the file's order and say so.

    `ordered` if the file's order is meant, as that along an array's axis is.
    """
    if source.layer_order is not None:
        return _as_listed(source, periods, source.layer_order)
    if ordered or len(periods) < 2:
        return list(periods)
    readings = _readings(periods) if max(map(len, periods)) <= _LONGEST else []
    orders = {tuple(sorted(range(len(periods)), key=keys.__getitem__)) for keys in readings}
    if len(orders) != 1:
        source.warn(
            None,
            "the names of the layers do not settle their order, so the file's was kept: "
            f"{listed(periods)}. To confirm or change it, list them in ",
            Argument("layer_order"),
            ".",
        )
        return list(periods)
    (order,), keys = orders, readings[0]
    for one, other in [(i, j) for i, j in pairwise(order) if keys[i] == keys[j]][:1]:
        cause = f"{show(periods[one])} and {show(periods[other])} were kept as two layers"
        source.warn(None, f"{cause}. If they are one period, spell them alike.")
    return [periods[i] for i in order]


def _readings(periods: Sequence[str]) -> list[Reading]:
    """Return the ways to read all the names as one kind of thing, the most specific that fits."""
    with suppress(ValueError):
        moments = list(map(datetime.fromisoformat, periods))
        if all(moment.tzinfo for moment in moments):  # Their clocks may have been put back.
            return [moments]
    texts, times = zip(*(without_clock(_plain(period)) for period in periods), strict=True)
    names = with_full_years([text.strip() for text in texts])
    readings = as_dates(names) or as_durations(names) or as_counts(names)
    return [list(zip(keys, times, strict=True)) for keys in readings]


def _plain(period: str) -> str:
    """Write a name in lower case, and numbers such as 3rd and .5 in the usual way."""
    text = period.casefold().replace("\N{MINUS SIGN}", "-")
    return re.sub(r"(?<![\w.])\.(?=\d)", "0.", re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", text))


def _as_listed(source: Source, periods: Sequence[str], wanted: Sequence[str]) -> list[str]:
    """Return the periods in the caller's order, which must name each of them once."""
    spellings = {period.casefold(): period for period in periods} | {p: p for p in periods}
    order = [spellings.get(name, spellings.get(name.casefold(), name)) for name in wanted]
    counts, known = Counter(order), set(periods)
    faults = {
        "has {}, which the file does not": [name for name in order if name not in known],
        "repeats {}": [name for name, count in counts.items() if count > 1],
        "lacks {}": [period for period in periods if period not in counts],
    }
    for fault, names in faults.items():
        if names:
            fix = f"List each layer once, with commas between them: {listed(periods)}."
            if any("," in period for period in periods):
                fix += " Put double quotes round a name that holds a comma."
            raise source.error(
                None, Argument("layer_order"), f" {fault.format(listed(names, 5))}. {fix}"
            )
    return order
