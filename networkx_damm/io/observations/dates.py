"""The dates of observations, which name them and put them in order."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from ..matrices.rectangular import Rectangle
from ..options_and_limits import Source, show, show_several
from ..periods.dates import TOKEN, YEAR
from ..periods.order import order_of, readings_of
from ..tables.numbers import are_ids, is_date, is_year
from ..tables.rows import SAMPLE_ROWS

# 202401, 20240131, or a Unix time in seconds or milliseconds.
PACKED_DATE = re.compile(r"(19|20)\d\d[01]\d([0-3]\d)?|1\d{9}(\d{3})?")


def named_by_dates(table: Rectangle, candidates: Iterable[list[str]]) -> Rectangle:
    """Name the observations by the first of the `candidates` that gives each a date of its own."""
    for names in candidates:
        if all(is_date(name) or is_year(name) for name in names) and len(set(names)) == len(names):
            return table._replace(rows=names)
    return table


def in_order_of_dates(
    source: Source, table: Rectangle, candidates: Sequence[Sequence[str]]
) -> Rectangle:
    """Sort the observations by the one of the `candidates` that holds dates, if any does."""
    columns = [names for names in candidates if _holds_dates(names)]
    if not columns:
        _warn_of_unsorted_numbers(source, candidates)
        return table
    # Of a year and a day, the day tells more.
    dates = max(columns, key=lambda names: len(set(names)))
    order = _order(source, [date for date in dates if _is_dated(date)])
    if order is None:
        return table
    for date in dates:
        if not _is_dated(date):
            cause = f"the observations are not in the order of their dates, and {show(date)}"
            raise source.error(None, f"{cause} is no date. Mend it, or delete that observation.")
    span = f"from {show(dates[order[0]])} to {show(dates[order[-1]])}"
    source.warn(None, f"the observations were put in the order of their dates, {span}.")
    rows = table.rows if isinstance(table.rows, range) else [table.rows[i] for i in order]
    return Rectangle(rows, table.columns, table.values[order])


def _order(source: Source, dates: list[str]) -> list[int] | None:
    """Return the positions of the dates from first to last, or None to keep the file's order."""
    readings = readings_of(dates, unlikely_too=True)
    # A file that is in order by any reading of its dates is likelier sorted than not.
    if rising := [keys for keys in readings if list(keys) == sorted(keys)]:
        _warn_of_repeats(source, dates, rising[0])
        return None
    if falling := [keys for keys in readings if list(keys) == sorted(keys, reverse=True)]:
        _warn_of_repeats(source, dates, falling[0])
        return list(reversed(range(len(dates))))
    readings = readings_of(dates)
    _warn_of_repeats(source, dates, readings[0] if readings else dates)
    if (order := order_of(readings)) is None:
        cause = f"dates such as {_examples(dates)} do not settle the order of the observations"
        source.warn(None, f"{cause}, so the file's was kept. Write each as in 2024-01-31.")
    return order


def _warn_of_repeats(source: Source, dates: list[str], keys: Sequence[object]) -> None:
    counts = Counter(keys)
    if repeats := [date for date, key in zip(dates, keys, strict=True) if counts[key] > 1]:
        cause = f"several observations have the same date: {_examples(dict.fromkeys(repeats))}"
        source.warn(None, f"{cause}. Each counts as a step in time, so delete any that is a copy.")


def _warn_of_unsorted_numbers(source: Source, candidates: Sequence[Sequence[str]]) -> None:
    """Warn if ids are out of order, since they may be a spreadsheet's dates, as counts of days."""
    numbered = [names for names in candidates if names and are_ids(names)]
    if numbered and not any(map(_are_rising, numbered)):
        cause = (
            f"the observations are numbered {_examples(numbered[0])}, and were left in that order"
        )
        source.warn(None, f"{cause}. If those numbers are times, sort the file by them.")


def _examples(names: Iterable[str]) -> str:
    return show_several(names, most=3)


def _are_rising(numbers: Sequence[str]) -> bool:
    keys = [(len(number), number) for number in numbers]
    return keys == sorted(keys)


def _holds_dates(names: Sequence[str]) -> bool:
    sample = names[:SAMPLE_ROWS]
    return 2 * sum(map(_is_dated, sample)) > len(sample)


def _is_dated(name: str) -> bool:
    """Tell a date in any form, or a name that holds a year."""
    if is_date(name) or PACKED_DATE.fullmatch(name):
        return True
    return any(map(YEAR.fullmatch, TOKEN.findall(name)))  # As in Q1 2024 or 31JAN2024.
