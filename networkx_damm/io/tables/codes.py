"""What the caller says that the codes in a file's cells stand for."""

import re
from collections.abc import Callable, Hashable, Iterable

from ..._inputs.signs import sign_of
from ..._support.messages import Argument
from ..options_and_limits import Source, shortened
from .numbers import is_number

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


def as_code(text: Hashable) -> Hashable:
    """Reduce a code so that 1, "1" and "1.0" are one, as are "Foe" and "foe"."""
    key = str(text).strip().casefold().replace("\N{MINUS SIGN}", "-")
    return float(key.replace(",", ".")) if re.fullmatch(r"[+-]?\d+([.,]\d*)?", key) else key
