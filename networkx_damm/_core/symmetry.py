"""When two weights differ only by rounding."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

# Enough for single precision, and for the last of six printed decimals.
_TOLERANCE = 2e-6


def least_tolerance(largest: float) -> float:
    """Return the difference within which any two weights of a matrix `agree`."""
    return _TOLERANCE * min(largest, 1)


def agree(first: NDArray, second: ArrayLike, largest: float) -> NDArray[np.bool_]:
    """Compare weights, given the largest magnitude in their matrix.

    A correlation near 0 is as inexact as one near 1, so the tolerance has a floor. The floor
    stops at 1, or one huge weight would hide real differences between small ones.
    """
    size = np.maximum(np.maximum(np.abs(first), np.abs(second)), min(largest, 1))
    with np.errstate(over="ignore"):
        return np.abs(first - np.asarray(second)) <= _TOLERANCE * size
