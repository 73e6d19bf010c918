"""When two weights differ only by rounding, and so when a matrix counts as symmetric."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

# Weights this close differ only by rounding: in single precision, or in a sixth decimal.
_TOLERANCE = 2e-6


def changed_only_by_rounding(bands: list[tuple[float, float]]) -> bool:
    """Tell whether mirroring a matrix made only changes within which any two weights `agree`.

    Each band of rows gives its largest magnitude and its largest change.
    """
    largest, change = np.max([(0, 0), *bands], axis=0)
    return bool(change <= _TOLERANCE * min(largest, 1))


def agree(first: NDArray, second: ArrayLike, largest: float) -> NDArray[np.bool_]:
    """Compare weights, given the largest magnitude in their matrix.

    A correlation near 0 is as inexact as one near 1, so the tolerance has a floor. The floor
    stops at 1, or one huge weight would hide real differences between small ones.
    """
    size = np.maximum(np.maximum(np.abs(first), np.abs(second)), min(largest, 1))
    with np.errstate(over="ignore"):
        return np.abs(first - np.asarray(second)) <= _TOLERANCE * size


def is_symmetric(matrix: np.ndarray) -> bool:
    """Tell whether a square array of numbers agrees with its transpose. Gaps count as 0."""
    with np.errstate(over="ignore"):
        values = np.nan_to_num(matrix.astype(float), posinf=0, neginf=0)
    return bool(agree(values, values.T, np.abs(values).max(initial=0)).all())
