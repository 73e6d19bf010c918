"""Numbers as people write them."""

import re
from collections.abc import Collection, Sequence
from contextlib import suppress
from itertools import compress

import numpy as np

from ..._inputs.weights import sign_of
from ..._support.messages import Argument, Message
from ..._support.numbers import finite_float
from ..._support.types import Floats
from ..options_and_limits import Source, show
from .packed_cells import PackedColumn, distinct

GAPS = {"", "na", "n/a", "#n/a", "<na>", "nan", "-nan", "null", "none", "."}
INFINITE = {"inf", "+inf", "-inf", "infinity"}
# In a matrix these are gaps too. In a list a dash could be a sign, so it is never passed over.
MISSING = GAPS | {"-", "--", "\N{EN DASH}", "\N{EM DASH}", "?", "#div/0!", "#num!"} | INFINITE
CROSSES = ("x", "X")  # They strike out the diagonal of a table of ratings.

_DECORATED = re.compile(r"[<>≤≥$€£¥(=+\- ]*\.?\d[\d.,]* ?[%$€£)*]*")
_BOUNDS = ("<", ">", "≤", "≥")
_DATE = re.compile(
    r"(?i)\d{4}([-/.]\d\d?[-/.]\d|[-/][01]\d$|[- ]?[qm]\d\d?$)|\d\d?([-/.])\d\d?\2\d\d"
    r"|(\d\d?[- ])?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[- ](\d\d?, )?\d\d"
)
_MINUS = "-\N{MINUS SIGN}\N{EN DASH}\N{FULLWIDTH HYPHEN-MINUS}"
_SPACERS = " '’\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}\N{THIN SPACE}"
_GROUPERS = {".": "," + _SPACERS, ",": "." + _SPACERS}
_FORMS = {
    mark: re.compile(
        rf"[{_MINUS}+]?((\d+|[1-9]\d?\d?([{groupers}]\d\d\d)+)([{mark}]\d*)?|[{mark}]\d+)"
        rf"([eE][{_MINUS}+]?\d+)?"
    )
    for mark, groupers in _GROUPERS.items()
}
_PLAIN = {
    mark: str.maketrans(dict.fromkeys(groupers, "") | dict.fromkeys(_MINUS, "-") | {mark: "."})
    for mark, groupers in _GROUPERS.items()
}
_FRACTION = re.compile(r"[.,]\d*[1-9]")
_FEWEST_EQUAL_STEPS = 4


def is_number(text: str) -> bool:
    """Tell a number with either decimal mark, and with any separators of thousands."""
    return bool(_FORMS["."].fullmatch(text) or _FORMS[","].fullmatch(text))


def is_value(text: str) -> bool:
    """Tell whether the text could be a weight or a sign."""
    return is_number(text) or sign_of(text) is not None


def is_negative(text: str) -> bool:
    return text[0] in _MINUS if is_number(text) else sign_of(text) == -1


def has_fraction(text: str) -> bool:
    """Tell 2.5 from 2 and from 2.0."""
    return bool(_FRACTION.search(text))


def is_entry(text: str) -> bool:
    """Tell whether the text could stand in a matrix."""
    return is_number(text) or text.lower() in MISSING


def is_decorated(text: str) -> bool:
    """Tell what would be a number but for the symbols around it, such as 5%, $3, <0.01 or 0.4**."""
    has_symbols = _DECORATED.fullmatch(text) and text.strip("0123456789.,")
    return bool(has_symbols) and not is_number(text) and not is_date(text)


def _is_bound(text: str) -> bool:
    """Tell a limit such as <0.01, which stands for a value that could not be measured."""
    return text.startswith(_BOUNDS) and is_number(text[1:].lstrip("= "))


def is_year(text: str) -> bool:
    return len(text) == 4 and text.isdigit() and "1800" <= text <= "2100"


def is_date(text: str) -> bool:
    """Tell whether text begins like 2024-01-31, 31.1.24, 2024Q1 or 31 Jan 2024."""
    return bool(_DATE.match(text))


def not_a_number(text: str, fix: str) -> str:
    """Say what is wrong with a cell, and how to mend it."""
    if _is_bound(text):
        fix = "Write a number in its place, such as half a detection limit, or NA for a gap."
        return f"{show(text)} is not a number, but a bound. {fix}"
    return Message(f"{show(text)} is not a number. " if text else "a weight is missing. ", fix)


def counts_up(labels: Sequence[str]) -> bool:
    """Tell whether labels only number the rows or columns, as those of pandas and R do."""
    return _counts_from(0, labels) or _counts_from(1, labels)


def _counts_from(first: int, labels: Sequence[str]) -> bool:
    return all(label == str(i) for i, label in enumerate(labels, first))


def are_ids(labels: Sequence[str]) -> bool:
    """Tell whole numbers that all differ."""
    return all(map(str.isdigit, labels)) and len(set(labels)) == len(labels)


def in_equal_steps(numbers: Sequence[float] | Floats) -> bool:
    """Tell times or wavelengths, of which there are too many to be in step by chance."""
    steps = np.diff(numbers)
    if len(steps) < _FEWEST_EQUAL_STEPS:
        return False
    return bool(steps[0] > 0 and np.allclose(steps, steps[0], rtol=1e-3, atol=0))


def read_numbers(
    source: Source,
    texts: Sequence[str],
    lines: Sequence[int],
    fix: str = "Mend it.",
    missing: Collection[str] = (),
) -> Floats:
    """Read numbers that share one decimal mark. A text among `missing` gives NaN.

    `fix` is the advice for any other that is no number.
    """
    if isinstance(texts, PackedColumn):
        kinds, codes = distinct(texts)
        # Each kind is numbered at its first mention, so the running maximum rises just there.
        firsts = np.flatnonzero(np.diff(np.maximum.accumulate(codes), prepend=-1)).tolist()
        return read_numbers(source, kinds, [lines[i] for i in firsts], fix, missing)[codes]
    joined = "".join(texts)
    mark = source.decimal or _decimal_mark(source, texts, lines, joined)
    if mark == "." and "_" not in joined:  # float() is fastest, but would take 1_0 for 10.
        with suppress(ValueError):
            numbers = np.fromiter(map(float, texts), float, len(texts))
            if np.isfinite(numbers).all():
                return numbers
    present = [text.lower() not in missing for text in texts]
    if all(present):
        pairs = zip(texts, lines, strict=True)
        return np.array([_read_number(source, text, line, mark, fix) for text, line in pairs])
    numbers = np.full(len(texts), np.nan)
    texts, lines = list(compress(texts, present)), list(compress(lines, present))
    numbers[present] = read_numbers(source, texts, lines, fix)
    return numbers


def _read_number(source: Source, text: str, line: int, mark: str, fix: str) -> float:
    if not is_number(text):
        raise source.error(line, not_a_number(text, fix))
    if not _FORMS[mark].fullmatch(text):
        raise source.error(
            line,
            f"{show(text)} is not a number with the decimal mark {mark!r}. Use one mark "
            "throughout: ",
            Argument("decimal", "."),
            " or ",
            Argument("decimal", ","),
            ".",
        )
    number = finite_float(float(text.translate(_PLAIN[mark])))
    if number is None:
        raise source.error(line, f"{show(text)} is too large for a weight. Rescale them.")
    return number


def _decimal_mark(source: Source, texts: Sequence[str], lines: Sequence[int], joined: str) -> str:
    """Find the mark from numbers such as 0,5; 1,234 alone could mean two things."""
    # Where semicolons separate the cells, points commonly separate the thousands.
    if "," not in joined and not (source.delimiter == ";" and "." in joined):
        return "."
    mark = None
    doubtful: dict[str, tuple[str, int]] = {}
    for text, line in zip(texts, lines, strict=True):
        if "," in text or "." in text:
            fitting = [each for each, form in _FORMS.items() if form.fullmatch(text)]
            if len(fitting) == 2:
                doubtful.setdefault("," if "," in text else ".", (text, line))
            elif fitting and mark is None:
                mark = fitting[0]
    for used, (text, line) in doubtful.items():
        if used != mark:
            other = "," if used == "." else "."
            raise source.error(
                line,
                f"{show(text)} could be {text.replace(used, '')} or a fraction. Pass ",
                Argument("decimal", other),
                " for the first, or ",
                Argument("decimal", used),
                " for the second.",
            )
    return mark or "."
