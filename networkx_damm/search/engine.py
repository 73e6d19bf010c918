"""The kernel's two speeds: compiled by numba, or interpreted."""

import functools
import warnings
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from .kernel import Vector, sweep

# About a second of the interpreter: less than this does not repay importing numba.
WORTH_COMPILING = 10_000_000


class Engine(NamedTuple):
    """A kernel, with how to hand it arrays that NumPy shares and arrays that it alone uses."""

    sweep: Callable[..., tuple[float, int, int]]
    shared: Callable[[np.ndarray], Vector]
    private: Callable[[np.ndarray], Vector]


# The interpreter indexes memoryviews and lists several times faster than arrays.
INTERPRETED = Engine(sweep, lambda array: array.data, np.ndarray.tolist)


def engine_for(work: float) -> Engine:
    """Return the compiled engine if it is loaded, or if `work` repays loading it."""
    if work >= WORTH_COMPILING or compiled.cache_info().currsize:
        return compiled() or INTERPRETED
    return INTERPRETED


def expect_many() -> None:
    """Load the compiled engine, if there is one, ahead of thousands of small searches."""
    compiled()


@functools.cache
def compiled() -> Engine | None:
    """Compile the kernel, or load it from numba's cache; None if numba cannot."""
    # A broken install can raise anything, and so can a cache that is damaged or cannot be
    # written. None of that may stop the search.
    for cache in (True, False):
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                return Engine(_compile(cache), np.asarray, np.asarray)
        except Exception:
            continue
    return None


def _compile(cache: bool) -> Any:
    from numba import njit

    ints, floats = "int64[::1]", "float64[::1]"
    signature = (
        f"({ints}, {floats}, {ints}, {ints}, Tuple(({ints}, {ints}, {floats}, {ints})),"
        f"UniTuple({floats}, 4), UniTuple({floats}, 4),"
        f"Tuple(({ints}, {floats}, {ints}, {ints}, {ints})),"
        f"Tuple(({floats}, boolean[::1], {ints})), float64, float64, int64, boolean)"
    )
    return njit(signature, cache=cache, nogil=True)(sweep)
