"""What counts as a real number."""

import math
from decimal import Decimal
from numbers import Real

import numpy as np

from .types import Floats

REAL_TYPES = (Real, Decimal, np.bool_)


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


def to_floats(array: np.ndarray) -> Floats:
    """Copy an array to float64 in C order. Whatever is no finite real number is not finite."""
    if array.dtype.kind in "biuf":
        with np.errstate(all="ignore"):
            return np.array(array, dtype=np.float64, order="C")
    return np.array(list(map(finite_float, array.flat)), dtype=np.float64).reshape(array.shape)
