"""Numbers as people write them."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress

from ..._core.signs import sign_of
from ..._support.numbers import finite_float
from ..source import Source, show

MISSING = {"", "na", "n/a", "#n/a", "nan", "null", "none", ".", "-", "?", "inf", "-inf", "#div/0!"}
MISSING |= {"--", "\N{EN DASH}", "\N{EM DASH}"}
CROSSES = ("x", "X")  # They strike out the diagonal of a table of ratings.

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


def is_number(text: str) -> bool:
    return bool(_FORMS["."].fullmatch(text) or _FORMS[","].fullmatch(text))


def is_value(text: str) -> bool:
    """Tell whether the text could be a weight or a sign."""
    return is_number(text) or sign_of(text) is not None


def is_negative(text: str) -> bool:
    return text[0] in _MINUS if is_number(text) else sign_of(text) == -1


def read_numbers(
    source: Source, texts: Sequence[str], lines: Sequence[int], fix: str = "Mend it."
) -> list[float]:
    """Read numbers that share one decimal mark; `fix` is the advice for one that is no number."""
    joined = "".join(texts)
    mark = source.decimal or _decimal_mark(source, texts, lines, joined)
    if mark == "." and "_" not in joined:
        with suppress(ValueError):
            numbers = list(map(float, texts))
            if math.isfinite(sum(numbers)):
                return numbers
    numbers = []
    for text, line in zip(texts, lines, strict=True):
        if not is_number(text):
            cause = f"{show(text)} is not a number" if text else "a weight is missing"
            raise source.error(line, f"{cause}. {fix}")
        if not _FORMS[mark].fullmatch(text):
            raise source.error(
                line,
                f"{show(text)} is not a number with the decimal mark {mark!r}. Use one mark "
                f"throughout: decimal='.' or decimal=','.",
            )
        number = finite_float(float(text.translate(_PLAIN[mark])))
        if number is None:
            raise source.error(line, f"{show(text)} is too large for a weight. Rescale them.")
        numbers.append(number)
    return numbers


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
                f"{show(text)} could be {text.replace(used, '')} or a fraction. "
                f"Pass decimal={other!r} for the first, or decimal={used!r} for the second.",
            )
    return mark or "."
