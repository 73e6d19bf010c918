"""Periods as numbers among words: "wave 10", "Q1 2024", "2023.10", "phase II", "6 months"."""

import re
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import takewhile, zip_longest
from string import ascii_lowercase

from .dates import MONTHS, TOKEN, WEEKDAYS, YEAR, Reading, counter_readings, cyclic_readings

_QUARTERS = {"0", "25", "5", "75"}  # What follows the point in a whole, a half or a quarter.
_MOST_MONTHS, _MOST_WEEKS = 12, 53


def _numbered(words: str) -> dict[str, int]:
    """Number words from 1. Those with a slash between them share a number."""
    return {word: i for i, each in enumerate(words.split(), 1) for word in each.split("/")}


_ONES = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
_LETTERS = _numbered(" ".join(ascii_lowercase))
# Words that have an order, each with the length of its cycle if it comes round again.
_SCALES: list[tuple[dict[str, int], int | None]] = [
    (MONTHS, 12),
    (WEEKDAYS, 7),
    (_numbered("winter spring summer autumn/fall"), 4),
    (_numbered("spring summer autumn/fall winter"), 4),
    (_numbered("first second third fourth fifth sixth seventh eighth ninth tenth"), None),
    (_numbered("one two three four five six seven eight nine ten"), None),
    ({"x" * (i // 10) + _ONES[i % 10]: i for i in range(1, 40)}, None),
    (_LETTERS, None),
]
_SECONDS = {
    word + plural: seconds
    for words, seconds in {
        "sec second": 1,
        "min minute": 60,
        "h hr hour": 3600,
        "d day": 86_400,
        "w wk week": 604_800,
        "mo month": 2_629_800,
        "y yr year": 31_557_600,
    }.items()
    for word in words.split()
    for plural in ("", "s")
}
_BACKWARDS = {"ago", "before", "prior", "bc", "bce"}
_DECIMAL = r"\d{1,30}(?:[.,]\d{1,30})?(?:e[+-]\d{1,3})?"
_WITH_THOUSANDS = re.compile(r"\D*[1-9]\d{0,2}(,\d{3})*\D*")
_WORD = r"[^\W\d_]+"

_Tokens = list[list[str]]  # The numbers and the words of each name.


def as_durations(names: Sequence[str]) -> list[Reading]:
    """Read lengths of time in more than one unit, as in "day 3", "week 2" and "6 months"."""
    durations, all_words, all_units = [], set(), []
    for name in names:
        tokens = re.findall(rf"(?:(?<!\S)-)?{_DECIMAL}|{_WORD}", name)
        words = [token for token in tokens if not _is_number(token)]
        numbers = [_value(token) for token in tokens if _is_number(token)]
        if not words or len(words) != len(numbers) or not set(words) <= _SECONDS.keys():
            return []
        units = [_SECONDS[word] for word in words]
        durations.append(sum(unit * number for unit, number in zip(units, numbers, strict=True)))
        all_words.update(words)
        all_units.append(units)
    if len(all_words) < 2:
        return []
    largest_first = sorted(all_units[0], reverse=True)
    if len(largest_first) > 1 and all(units == largest_first for units in all_units):
        return []  # In "w1 d10", the days are counted within whatever the first number counts.
    return [durations]


def as_counts(names: Sequence[str]) -> list[Reading]:
    """Read names that differ in numbers, or in words that have an order."""
    readings = []
    for tokens in _splittings(names):
        words = [{token for token in each if not _is_number(token)} for each in tokens]
        common = set.intersection(*words)
        if _BACKWARDS & common:
            return []
        varying = set.union(*words) - common
        if not varying:
            readings += _by_significance(tokens, ranks={}, cycle=None)
        elif scales := [(scale, cycle) for scale, cycle in _SCALES if _is_on_scale(varying, scale)]:
            for scale, cycle in scales:
                ranks = {word: scale[word] for word in varying}
                readings += _by_significance(tokens, ranks, cycle)
        else:
            readings += _by_significance(_numbered_prefixes(tokens, varying), ranks={}, cycle=None)
    return readings


def _splittings(names: Sequence[str]) -> Iterator[_Tokens]:
    """Split names into numbers and words, in each way that their points and dashes allow."""
    # A dash after a word is a minus only if some names do without it: t-1, t0, t1.
    hyphened = all(re.search(r"[^\W\d]-\d", name) for name in names)
    sign = r"(?:(?<![^\s(\[=])-)?" if hyphened else r"(?:(?<!\d)-)?"
    pointed = [pair for name in names for pair in re.findall(r"(\d+)[.,](?=(\d+))", name)]
    several_points = any(re.search(r"\d[.,]\d+[.,]\d", name) for name in names)
    worded = all(re.search(_WORD, name) for name in names)
    decimal, counter = (False, True) if several_points else _meanings_of_point(pointed, worded)
    if decimal:
        yield [re.findall(f"{sign}{_DECIMAL}|{_WORD}", name) for name in names]
    if counter:
        yield [TOKEN.findall(name) for name in names]
    if pointed and all(map(_WITH_THOUSANDS.fullmatch, names)):
        yield [TOKEN.findall(name.replace(",", "")) for name in names]


def _meanings_of_point(pairs: list[tuple[str, str]], worded: bool) -> tuple[bool, bool]:
    """Tell whether a point may be a decimal mark, and whether it may separate two counts.

    `pairs` has the digits before and after each point. `worded` if every name also has a word.
    """
    heads, tails = {head for head, _ in pairs}, {tail for _, tail in pairs}
    nonzero = tails - {"0"}
    # With tails of one length, or one such as 05, decimals give the right order either way.
    if len(set(map(len, tails))) < 2 or any(tail.startswith("0") for tail in nonzero):
        return True, False
    ends_in_zero = any(tail.endswith("0") for tail in nonzero)
    nine_and_ten = ends_in_zero and "9" in tails  # Nobody writes the decimals 1.9 and 1.10.
    # After a word, as in v1.2 and v1.11, only halves and quarters are plainly decimals.
    versions = worded and not tails <= _QUARTERS
    has_zero = "0" in tails or any(head.startswith("0") for head in heads)
    if has_zero and not versions:
        return True, nine_and_ten
    within_years = all(map(YEAR.fullmatch, heads)) and max(map(len, tails)) <= 2
    if has_zero or not within_years:
        return not nine_and_ten, ends_in_zero or versions
    largest = max(map(int, tails))
    months, weeks = largest <= _MOST_MONTHS, largest <= _MOST_WEEKS
    plainly_counts = months or (weeks and ends_in_zero)
    return not plainly_counts, weeks and tails != {"25", "5"}


def _is_on_scale(words: set[str], scale: Mapping[str, int]) -> bool:
    if not words <= scale.keys():
        return False
    # Letters count if they are consecutive, or come early. Others are initials, such as L, M and H.
    return scale is not _LETTERS or max(words) <= "f" or _are_consecutive({scale[w] for w in words})


def _are_consecutive(numbers: set[int]) -> bool:
    return max(numbers) - min(numbers) < len(numbers)


def _numbered_prefixes(tokens: _Tokens, varying: set[str]) -> _Tokens:
    """Return what comes before words of no known order, if it numbers or dates each name."""
    heads = [list(takewhile(lambda token: token not in varying, each)) for each in tokens]
    firsts = [next(filter(str.isdecimal, head), "") for head in heads]
    if not all(firsts) or len(set(map(tuple, heads))) < len(heads):
        return []
    numbers = set(map(int, firsts))
    # Otherwise the words could be units or foreign months: "500 mg" and "1 g", "5 Mai" and "1 Okt".
    titled = not any(_is_number(head[0]) for head in heads)
    numbered = titled or (_are_consecutive(numbers) and not varying & _SECONDS.keys())
    alone = all(sum(_is_number(token) for token in each) == 1 for each in tokens)
    return heads if all(map(YEAR.fullmatch, firsts)) or (numbered and alone) else []


def _by_significance(tokens: _Tokens, ranks: dict[str, int], cycle: int | None) -> list[Reading]:
    """Compare the fields of names from left to right, except that a year comes first."""
    fields = []
    for field in zip_longest(*tokens, fillvalue=""):
        if len({_kind_of_token(token, ranks) for token in field if token}) > 1:
            return []
        if any(token and (token in ranks or _is_number(token)) for token in field):
            fields.append(field)
    if not fields:  # Nothing tells the names apart.
        return [[()] * len(tokens)] if tokens else []

    def keys(order: list[tuple[str, ...]]) -> Reading:
        rows = zip(*order, strict=True)
        return [tuple(ranks.get(token) or _value(token) for token in row if token) for row in rows]

    year = next((i for i, field in enumerate(fields) if all(map(YEAR.fullmatch, field))), None)
    if year is not None:
        # What stands before a year may begin with its larger unit or with its smaller.
        before, after = fields[:year], fields[year + 1 :]
        return [keys([fields[year], *order, *after]) for order in (before, before[::-1])]
    if cycle and all(token in ranks for token in fields[0]):
        return cyclic_readings(keys(fields), cycle)
    if ranks.keys() & MONTHS.keys():  # A number before a month is no larger a unit.
        return []
    if all(map(str.isdecimal, fields[0])):
        return counter_readings(keys(fields), fields[0])
    return [keys(fields)]


def _kind_of_token(token: str, ranks: dict[str, int]) -> str:
    """Return what tokens must share to be compared. A word with no rank is a kind of its own."""
    if token in ranks:
        return "word"
    return "number" if _is_number(token) else token


def _is_number(token: str) -> bool:
    return token[-1].isdecimal()


def _value(number: str) -> Decimal:
    return Decimal(number.replace(",", "."))
