"""The kernels' two speeds: compiled by numba, or interpreted."""

import functools
import warnings
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .kernels import Vector, aggregate, sweep

# About a second of the interpreter: less than this does not repay importing numba.
WORTH_COMPILING = 10_000_000


class Engine(NamedTuple):
    """The kernels, with how to hand them arrays that NumPy shares, and ones that it does not."""

    sweep: Callable[..., tuple[float, int, int]]
    aggregate: Callable[..., int]
    shared: Callable[[np.ndarray], Vector]
    private: Callable[[np.ndarray], Vector]


# The interpreter indexes memoryviews and lists several times faster than arrays.
INTERPRETED = Engine(sweep, aggregate, lambda array: array.data, np.ndarray.tolist)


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
    """Compile the kernels, or load them from numba's cache; None if numba cannot."""
    # A broken install can raise anything, and so can a cache that is damaged or cannot be
    # written. None of that may stop the search.
    for cache in (True, False):
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                return _compile(cache)
        except Exception:
            continue
    return None


def _compile(cache: bool) -> Engine:
    from numba import njit

    # With signatures numba compiles now, where a failure can be caught.
    ints, floats = "int64[::1]", "float64[::1]"
    matrix = f"{ints}, {ints}, {floats}"
    of_sweep = (
        f"({ints}, {floats}, {ints}, {ints}, Tuple(({matrix}, {ints})),"
        f"UniTuple({floats}, 4), UniTuple({floats}, 4),"
        f"Tuple(({ints}, {floats}, {ints}, {ints}, {ints})),"
        f"Tuple(({floats}, boolean[::1], {ints})), float64, float64, int64, boolean)"
    )
    of_aggregate = f"({ints}, {ints}, Tuple(({matrix})), Tuple(({matrix})), {floats}, {ints})"
    return Engine(
        njit(of_sweep, cache=cache, nogil=True)(sweep),
        njit(of_aggregate, cache=cache, nogil=True)(aggregate),
        np.asarray,
        np.asarray,
    )
