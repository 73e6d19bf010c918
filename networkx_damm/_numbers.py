"""What counts as a weight or a sign, and how weights add up."""

import math
import sys
from collections.abc import Sequence
from decimal import Decimal
from numbers import Real

import numpy as np

REAL_TYPES = (Real, Decimal, np.bool_)

_SIGN_WORDS = {
    1: "+ pos positive friend ally trust activation activates",
    -1: "- neg negative foe enemy distrust inhibition inhibits repression represses",
}
_SIGNS = {word: sign for sign, words in _SIGN_WORDS.items() for word in words.split()}


def is_real(kind: type) -> bool:
    """Tell the types of real numbers. NumPy counts durations as integers, even the missing NaT."""
    return issubclass(kind, REAL_TYPES) and kind is not np.timedelta64


def finite_float(value: object) -> float | None:
    """Return a real number as a float, or None if it is not one or no finite float holds it."""
    if not is_real(type(value)):
        return None
    try:
        number = float(value)  # type: ignore[arg-type]
    except (OverflowError, ValueError):
        return None
    return number if math.isfinite(number) else None


def sign_of(value: object) -> int | None:
    """Return 1, 0 or -1 for a number or for text such as "-1" or "negative"; else None."""
    if isinstance(value, str):
        text = value.strip().lower().replace("\N{MINUS SIGN}", "-")
        if text in _SIGNS:
            return _SIGNS[text]
        try:
            value = float(text)
        except ValueError:
            return None
    number = finite_float(value)
    return None if number is None else (number > 0) - (number < 0)


def net_weight(weights: Sequence[float]) -> float:
    """Add up parallel edges; what is left of 0.1 + 0.2 - 0.3 is rounding, and counts as zero.

    The result is infinite when no float holds the sum.
    """
    try:
        total = math.fsum(weights)
    except OverflowError:
        return math.inf
    rounding = sum(sys.float_info.epsilon * abs(weight) for weight in weights)
    return total if abs(total) > rounding else 0.0
