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
    return np.require(array, dtype, ["C", "ALIGNED", "WRITEABLE"]).ravel().view(dtype).data
