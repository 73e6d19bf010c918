"""The kernels' arrays: memoryviews, which the interpreter indexes faster than NumPy's arrays."""

from typing import Any, TypeAlias

import numpy as np

Vector: TypeAlias = Any


def floats(size: int) -> Vector:
    """Return zeros, for a ``double[::1]``."""
    return np.zeros(size).data


def ints(size: int) -> Vector:
    """Return zeros, for an ``int[::1]``."""
    return np.zeros(size, dtype=np.intc).data


def longs(size: int) -> Vector:
    """Return zeros, for a ``long long[::1]``."""
    return np.zeros(size, dtype=np.longlong).data


def view(array: np.ndarray, dtype: type) -> Vector:
    """Return an array's values, copied only if they are not writable, aligned and of `dtype`."""
    array = np.ascontiguousarray(array, dtype)
    if not array.flags.behaved:
        array = array.copy()
    return array.ravel().view(dtype).data
