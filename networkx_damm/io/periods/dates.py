"""Periods as dates, with the year, the month and the day in any order that is in use.

Months and two-digit years form cycles, so a series of them may begin anywhere.
"""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any, TypeAlias

# One way to understand the periods: a key to sort each by, in the order of the file.
Reading: TypeAlias = Sequence[Any]

_CENTURY = 100
_SHORTEST_NAME = 3  # Letters.
_NUMBERED = (12, 24, 52, 53, _CENTURY)  # Months, hours, weeks and years.
_MONTHS_IN_YEAR = 12


def _by_beginning(names: str) -> dict[str, int]:
    """Number names from 1. Three letters or more stand for each."""
    numbered = enumerate(names.split(), 1)
    return {name[:end]: i for i, name in numbered for end in range(_SHORTEST_NAME, len(name) + 1)}


MONTHS = _by_beginning(
    "january february march april may june july august september october november december"
)
WEEKDAYS = _by_beginning("monday tuesday wednesday thursday friday saturday sunday")
YEAR = re.compile(r"1[5-9]\d\d|2[01]\d\d")
TOKEN = re.compile(r"\d{1,30}|[^\W\d_]+")

# Hours, minutes, seconds, and the a or p of "a.m." or "p.m.". A time zone is passed over.
_CLOCK = re.compile(
    r"(?:(?<=\d)t)?(?<![\d:.])(\d\d?)(?=:\d\d(?!\d)|\s?[ap]\.?m\b)"
    r"(?::(\d\d))?(?::(\d\d(?:\.\d+)?))?\s?(?:([ap])\.?m\b\.?)?"
    r"\s?(?:(?:z|[+-]\d\d:?\d\d|utc|gmt|bst|[ecmp][sd]t|[cew]es?t)$)?"
)
# Two digits are a year after an apostrophe or "FY", and beside a quarter, a half, a week or season.
_SHORT_YEAR = re.compile(
    r"(?:['\N{RIGHT SINGLE QUOTATION MARK}]|(?<![a-z])fy\W?|^[1-4][qh]\W?"
    r"|^(?:(?:[qh]|quarter)\W?[1-4]|(?:w|wk|week)\W?\d\d?)[\W_]+"
    r"|(?:spring|summer|autumn|fall|winter)[\W_]?)(\d\d)(?!\d)|^(\d\d)(?=[\W_]?[qhw]\d)"
)
# 31122023 or 122023, unless it could begin with its year.
_RUN_TOGETHER = re.compile(r"(?!(?:19|20)\d\d[01]\d)([0-3]\d)?([0-3]\d)((?:19|20)\d\d)")
# Without a full year, only these look like dates: 1/15, 15.1., 01-15, 15.01, and 15/1/24.
_NUMERIC = re.compile(r"\d+/\d+|\d+\.\d+\.|\d\d-\d\d|\d+([-/._ ])\d+\1\d+")
# The orders of day, month and year that are in use, by the number of a date's parts.
_ORDERS = {2: ("my", "ym", "md", "dm"), 3: ("dmy", "mdy", "ymd")}


def without_clock(text: str) -> tuple[str, float]:
    """Return a name without its time of day, and that time in seconds."""
    clock = _CLOCK.search(text)
    if clock is None:
        return text, 0
    hours, minutes, seconds = (float(part or 0) for part in clock.groups()[:3])
    if clock[4]:
        hours %= 12
        if clock[4] == "p":
            hours += 12
    return f"{text[: clock.start()]} {text[clock.end() :]}", (hours * 60 + minutes) * 60 + seconds


def with_full_years(names: list[str]) -> list[str]:
    """Write Q4'99 as Q4'1999, and 31122023 as 31/12/2023, if all the names are of that kind."""
    joined = list(filter(None, map(_RUN_TOGETHER.fullmatch, names)))
    if len(joined) == len(names):
        dates = ["/".join(filter(None, match.groups())) for match in joined]
        return dates if as_dates(dates) else names
    short = list(filter(None, map(_SHORT_YEAR.search, names)))
    if len(short) < len(names) or any(map(YEAR.search, names)):
        return names
    years = _full_years([int(match[1] or match[2]) for match in short])
    written = []
    for name, match, year in zip(names, short, years, strict=True):
        start, stop = match.span(1 if match[1] else 2)
        written.append(f"{name[:start]}{year}{name[stop:]}")
    return written


def as_dates(names: Sequence[str], unlikely_too: bool = False) -> list[Reading]:
    """Return a reading for each order of year, month and day that makes every name a date."""
    fields = _fields(names)
    if not fields:
        return []
    found = {}
    for order in _ORDERS[len(fields[0])]:
        dates = list(filter(None, (_date(parts, order) for parts in fields)))
        if len(dates) == len(names):
            found[order] = _keys(dates)
    unlikely = [] if unlikely_too else _unlikely(names, found)
    readings: list[Reading] = []
    for order, keys in found.items():
        if order not in unlikely:
            readings += [keys] if "y" in order else cyclic_readings(keys, _MONTHS_IN_YEAR)
    return readings


def _fields(names: Sequence[str]) -> list[list[str]]:
    """Return the two or three parts of each date, or nothing if these do not look like dates."""
    tokens = [[t for t in TOKEN.findall(name) if t not in WEEKDAYS] for name in names]
    fields = [[t for t in each if t.isdecimal() or t in MONTHS] for each in tokens]
    words = {tuple(t for t in each if not t.isdecimal() and t not in MONTHS) for each in tokens}
    if len(words) > 1 or {len(parts) for parts in fields} not in ({2}, {3}):
        return []
    padded = any(name.startswith("0") for name in names)
    pairs = zip(names, fields, strict=True)
    return fields if all(_looks_like_date(name, parts, padded) for name, parts in pairs) else []


def _looks_like_date(name: str, parts: list[str], padded: bool) -> bool:
    """Tell a date from other numbers. `padded` if any name begins with 0, as 05.01 does."""
    if any(part in MONTHS for part in parts):
        return True
    if len(parts) == 3 and any(map(YEAR.fullmatch, parts)):
        return True
    return bool(_NUMERIC.fullmatch(name) or (padded and re.fullmatch(r"\d\d\.\d\d", name)))


def _date(parts: list[str], order: str) -> dict[str, int] | None:
    """Return the year, month and day, if the parts can be those in this order."""
    # A full year in front settles the order, and a month's name its own place.
    if len(parts) == 3 and YEAR.fullmatch(parts[0]):
        order = "ymd"
    elif len(parts) == 3 and order != "ymd" and (parts[0] in MONTHS or parts[1] in MONTHS):
        order = "mdy" if parts[0] in MONTHS else "dmy"
    date = {}
    for role, part in zip(order, parts, strict=True):
        if part in MONTHS and role != "m":
            return None
        date[role] = MONTHS.get(part) or int(part)
        if role == "y" and len(part) != 2 and not YEAR.fullmatch(part):
            return None
    return date if 1 <= date["m"] <= 12 and 1 <= date.get("d", 1) <= 31 else None


def _keys(dates: list[dict[str, int]]) -> list[tuple[int, ...]]:
    """Return each date as (year, month, day), or as those that it has, with its year in full."""
    if short := [date for date in dates if "y" in date and date["y"] < _CENTURY]:
        for date, year in zip(short, _full_years([date["y"] for date in short]), strict=True):
            date["y"] = year
    return [tuple(date[role] for role in "ymd" if role in date) for date in dates]


def _unlikely(names: Sequence[str], found: dict[str, list[tuple[int, ...]]]) -> list[str]:
    """Return the orders that fit, but that nobody would mean beside another that fits."""
    years = {order: {key[0] for key in keys} for order, keys in found.items() if "y" in order}
    span = {order: max(each) - min(each) for order, each in years.items()}
    months_are_words = all(MONTHS.keys() & TOKEN.findall(name) for name in names)
    unlikely = []
    if "dmy" in found and all(re.match(r"\d+\.\d+\.", name) for name in names):
        unlikely.append("mdy")  # Those who write the month first use no dots.
    # Two digits that are taken for the wrong part of a date scatter the years widely.
    for year_last in span.keys() & {"dmy", "mdy"}:
        if months_are_words or span.get("ymd", 0) > span[year_last]:
            unlikely.append("ymd")
    consecutive = {order for order in years if span[order] < len(years[order])}
    if months_are_words and "dm" in found and "ym" not in consecutive:
        unlikely.append("ym")
    if months_are_words and "my" in consecutive and "-" in names[0]:
        unlikely.append("md")  # Jan-23 and Jan-24 are how spreadsheets write months.
    return unlikely


def cyclic_readings(keys: Reading, length: int) -> list[Reading]:
    """Read keys that begin with a place in a cycle: from its start, and after its widest gap."""
    gaps = _gaps((key[0] for key in keys), length)
    widest = max(gaps.values())
    turned = [_starting_at(start, keys, length) for start, gap in gaps.items() if gap == widest]
    if gaps[min(gaps)] < widest:
        return [keys, *turned]
    # Of twelve months any could be the first, but only the file's own order suggests so.
    return [keys, *(reading for reading in turned if reading == sorted(reading))]


def _full_years(years: Sequence[int]) -> list[int]:
    """Give two-digit years the centuries that bring them nearest together."""
    gaps = _gaps(years, _CENTURY)
    first = max(gaps, key=gaps.__getitem__)
    if first == min(gaps):  # They all lie in one century.
        return [2000 + year for year in years]
    return [(1900 if year >= first else 2000) + year for year in years]


def counter_readings(keys: Reading, digits: Sequence[str]) -> list[Reading]:
    """Read keys that begin with whole numbers, written as `digits`, which may start again."""
    numbers = list(map(int, digits))
    could_be_years = all(len(text) == 2 for text in digits) and min(numbers) < 10
    if could_be_years:
        gaps = _gaps(numbers, _CENTURY)
        start = max(gaps, key=gaps.__getitem__)
        gap_across_century = gaps.pop(min(gaps))
        if gaps.pop(start, 0) > _CENTURY / 2:
            years = _starting_at(start, keys, _CENTURY)
            # 98, 99, 00 step evenly into the next century, but 05, 10, 90 may be no years at all.
            steps_evenly = gap_across_century <= min(gaps.values(), default=1)
            return [years] if steps_evenly else [keys, years]
    if len(numbers) > 2 and any(_counts_round(numbers, length) for length in _NUMBERED):
        return [keys, range(len(keys))]  # The file's own order is a reading too.
    return [keys]


def _counts_round(numbers: list[int], length: int) -> bool:
    """Tell numbers that go in steps of 1 round a cycle, as the months 11, 12, 1 do."""
    return max(numbers) <= length and all((b - a) % length == 1 for a, b in pairwise(numbers))


def _gaps(places: Iterable[int], length: int) -> dict[int, int]:
    """Return how far each place lies after the one before it, going round."""
    ordered = sorted(set(places))
    return {b: b - a for a, b in pairwise([ordered[-1] - length, *ordered])}


def _starting_at(start: int, keys: Reading, length: int) -> list[Any]:
    """Move the keys that come before `start` into the next round of the cycle."""
    return [(place + length if place < start else place, *rest) for place, *rest in keys]
