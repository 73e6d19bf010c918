"""Put periods in order. Names are sorted only if every way to read them gives the same order."""

import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime
from itertools import pairwise

from ..._support.messages import Argument, Message
from ..options_and_limits import Source, show, show_several
from .counts import as_counts, as_durations
from .dates import YEAR, Reading, as_dates, with_full_years, without_clock

_LONGEST = 200  # Characters in a name. The patterns take time that grows with its square.
# Names whose order is beyond doubt: years, small counts, and full ISO dates with any time of day.
_PLAIN_KINDS = (
    YEAR,
    re.compile(r"0|[1-9]\d?\d?"),
    re.compile(r"\d{4}-\d\d-\d\d([T ]\d\d:\d\d.*)?"),
)


def order_periods(source: Source, periods: Sequence[str], ordered: bool = False) -> list[str]:
    """Follow the caller's order, or sort, or else keep the file's order. Say so, if in any doubt.

    `ordered` if the file's order is meant, as that along an array's axis is.
    """
    if source.layer_order is not None:
        return _as_listed(source, periods, source.layer_order)
    if ordered or len(periods) < 2:
        return list(periods)
    readings = readings_of(periods)
    if (order := order_of(readings)) is None:
        cause = "the names of the layers do not settle their order, so the file's was kept"
        _warn_of_order(source, cause, periods)
        return list(periods)
    keys = readings[0]
    if ties := [(i, j) for i, j in pairwise(order) if keys[i] == keys[j]]:
        one, other = ties[0]
        cause = f"{show(periods[one])} and {show(periods[other])} were kept as two layers"
        source.warn(None, f"{cause}. If they are one period, spell them alike.")
    in_order = [periods[i] for i in order]
    plain = any(all(map(kind.fullmatch, periods)) for kind in _PLAIN_KINDS)
    if in_order != list(periods) and not plain:
        _warn_of_order(
            source, "the layers were sorted into another order than the file's", in_order
        )
    return in_order


def _warn_of_order(source: Source, cause: str, periods: Sequence[str]) -> None:
    fix = Message("To confirm or change it, list them in ", Argument("layer_order"), ".")
    source.warn(None, f"{cause}: {show_several(periods)}. ", fix)


def order_of(readings: list[Reading]) -> list[int] | None:
    """Return the positions of the names from first to last, if all readings agree on that."""
    orders = {tuple(sorted(range(len(keys)), key=keys.__getitem__)) for keys in readings}
    return list(orders.pop()) if len(orders) == 1 else None


def readings_of(periods: Sequence[str], unlikely_too: bool = False) -> list[Reading]:
    """Return the ways to read all the names as one kind of thing, the most specific that fits."""
    if max(map(len, periods)) > _LONGEST:
        return []
    with suppress(ValueError):
        moments = list(map(datetime.fromisoformat, periods))
        if all(moment.tzinfo for moment in moments):  # Their clocks may have been put back.
            return [moments]
    texts, times = zip(*(without_clock(_plain(period)) for period in periods), strict=True)
    names = with_full_years([text.strip() for text in texts])
    readings = as_dates(names, unlikely_too) or as_durations(names) or as_counts(names)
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
            fix = f"List each layer once, with commas between them: {show_several(periods)}."
            if any("," in period for period in periods):
                fix += " Put double quotes round a name that holds a comma."
            raise source.error(
                None,
                Argument("layer_order"),
                f" {fault.format(show_several(names, most=5))}. {fix}",
            )
    return order
