"""What the caller says that the codes in a file's cells stand for."""

import re
from collections.abc import Callable, Collection, Hashable, Iterable, Sequence

import numpy as np

from ..._inputs.signs import sign_of
from ..._support.messages import Argument, InPython, Message
from ..._support.types import Floats
from ..options_and_limits import Source, shortened
from .numbers import MISSING, is_number, read_numbers

_AYES = ("y", "yes", "yea", "aye", "t", "true", "for", "agree", "like")


def decoder(source: Source) -> Callable[[str], int | None]:
    """Return the function from a text to its sign, in which the caller's codes come first."""
    if source.signs is None:
        return sign_of
    codes = {as_code(code): int(sign) for code, sign in source.signs.items()}
    # Among codes a number is only a code; but to turn 2 into -1 leaves 1 as it is.
    codes = {float(sign): sign for sign in (1, -1) if sign not in codes.values()} | codes
    return lambda text: codes.get(as_code(text), None if is_number(text) else sign_of(text))


def example_signs(words: Iterable[str]) -> Argument:
    """Return the argument that would give two or three words their signs, with yes or true as 1."""
    ordered = sorted(words, key=lambda word: word.lower() not in _AYES)
    return Argument("signs", dict(zip(map(shortened, ordered), (1, -1, 0), strict=False)))


def is_gap(source: Source, text: str) -> bool:
    """Tell a cell that has no value, by custom or because the caller says so."""
    return text.lower() in MISSING or text.lower() in source.missing


def is_said_to_be_missing(source: Source, code: str) -> bool:
    return bool(source.missing) and as_code(code) in map(as_code, source.missing)


def read_with_gaps(
    source: Source, texts: Sequence[str], lines: Sequence[int], fix: str, gaps: Collection[str]
) -> Floats:
    """Read numbers, with NaN for the usual `gaps` and for what the caller calls missing."""
    return without_missing(
        source, read_numbers(source, texts, lines, fix, {*gaps, *source.missing})
    )


def without_missing(source: Source, values: np.ndarray) -> Floats:
    """Return floats, with NaN for each that the caller calls missing, however it was written."""
    codes = [code for code in map(as_code, source.missing) if isinstance(code, float)]
    # In single precision -99.99 is another number, so the codes are rounded as the values were.
    kind = values.dtype if values.dtype.kind == "f" else float
    with np.errstate(over="ignore", invalid="ignore"):
        return np.where(np.isin(values, np.array(codes, kind)), np.nan, values.astype(float))


def advice_on_gap(code: object = ...) -> Message:
    """Say what to do if some cell is a code for a missing value."""
    flag = InPython("", otherwise=Message(", or pass ", Argument("missing", code)))
    return Message("If it marks a gap, write NA", flag, ".")


def as_code(text: Hashable) -> Hashable:
    """Reduce a code so that 1, "1" and "1.0" are one, as are "Foe" and "foe"."""
    key = str(text).strip().casefold().replace("\N{MINUS SIGN}", "-")
    return float(key.replace(",", ".")) if re.fullmatch(r"[+-]?\d+([.,]\d*)?", key) else key
