"""Periods as dates, with the year, the month and the day in any order that is in use."""

import re
from collections.abc import Sequence

from .cycles import Reading, full_years, round_cycle


def _by_beginning(names: str) -> dict[str, int]:
    """Number names from 1. Three letters or more stand for each."""
    numbered = enumerate(names.split(), 1)
    return {name[:end]: i for i, name in numbered for end in range(3, len(name) + 1)}


MONTHS = _by_beginning(
    "january february march april may june july august september october november december"
)
WEEKDAYS = _by_beginning("monday tuesday wednesday thursday friday saturday sunday")
YEAR = re.compile(r"1[5-9]\d\d|2[01]\d\d")
TOKEN = re.compile(r"\d{1,30}|[^\W\d_]+")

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
_RUN_TOGETHER = re.compile(r"(?!(?:19|20)\d\d[01]\d)([0-3]\d)?([0-3]\d)((?:19|20)\d\d)")
# Without a full year, only these look like dates: 1/15, 15.1., 01-15, 15.01, and 15/1/24.
_NUMERIC = re.compile(r"\d+/\d+|\d+\.\d+\.|\d\d-\d\d|\d+([-/._ ])\d+\1\d+")
_ORDERS = {2: ("my", "ym", "md", "dm"), 3: ("dmy", "mdy", "ymd")}


def without_clock(text: str) -> tuple[str, float]:
    """Return a name without its time of day, and that time in seconds."""
    clock = _CLOCK.search(text)
    if clock is None:
        return text, 0
    hours, minutes, seconds = (float(part or 0) for part in clock.groups()[:3])
    if clock[4]:
        hours = hours % 12 + 12 * (clock[4] == "p")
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
    spans = [match.span(1 if match[1] else 2) for match in short]
    years = full_years([int(match[1] or match[2]) for match in short])
    return [f"{n[:a]}{year}{n[b:]}" for n, (a, b), year in zip(names, spans, years, strict=True)]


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
    for order in () if unlikely_too else _unlikely(names, found):
        found.pop(order, None)
    return [
        reading
        for order, keys in found.items()
        for reading in ([keys] if "y" in order else round_cycle(keys, 12))
    ]


def _fields(names: Sequence[str]) -> list[list[str]]:
    """Return the two or three parts of each date, or nothing if these do not look like dates."""
    tokens = [[t for t in TOKEN.findall(name) if t not in WEEKDAYS] for name in names]
    fields = [[t for t in each if t.isdecimal() or t in MONTHS] for each in tokens]
    words = {tuple(t for t in each if not t.isdecimal() and t not in MONTHS) for each in tokens}
    if len(words) > 1 or {len(parts) for parts in fields} not in ({2}, {3}):
        return []
    padded = any(name.startswith("0") for name in names)
    dated = (
        any(part in MONTHS or (len(parts) == 3 and YEAR.fullmatch(part)) for part in parts)
        or _NUMERIC.fullmatch(name)
        or (padded and re.fullmatch(r"\d\d\.\d\d", name))
        for name, parts in zip(names, fields, strict=True)
    )
    return fields if all(dated) else []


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
    if short := [date for date in dates if date.get("y", 100) < 100]:
        for date, year in zip(short, full_years([date["y"] for date in short]), strict=True):
            date["y"] = year
    return [tuple(date[role] for role in "ymd" if role in date) for date in dates]


def _unlikely(names: Sequence[str], found: dict[str, list[tuple[int, ...]]]) -> list[str]:
    """Return the orders that fit, but that nobody would mean beside another that fits."""
    years = {order: {key[0] for key in keys} for order, keys in found.items() if "y" in order}
    span = {order: max(each) - min(each) for order, each in years.items()}
    written = all(MONTHS.keys() & TOKEN.findall(name) for name in names)
    unlikely = []
    if "dmy" in found and all(re.match(r"\d+\.\d+\.", name) for name in names):
        unlikely.append("mdy")  # Those who write the month first use no dots.
    for last in span.keys() & {"dmy", "mdy"}:
        if written or span.get("ymd", 0) > span[last]:
            unlikely.append("ymd")
    if written and "dm" in found and span.get("ym", 0) >= len(years.get("ym", ())):
        unlikely.append("ym")
    if written and "my" in found and span["my"] < len(years["my"]) and "-" in names[0]:
        unlikely.append("md")  # Jan-23 and Jan-24 are how spreadsheets write months.
    return unlikely
