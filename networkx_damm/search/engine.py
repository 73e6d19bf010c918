"""The kernels' two speeds: compiled by numba, or interpreted."""

import functools
import signal
import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np

from .kernels import Vector, aggregate, sweep

# A second or more of the interpreter: less does not repay importing numba, let alone compiling.
WORTH_COMPILING = 10_000_000

# Two threads inside `catch_warnings` can leave the caller's warnings switched off for good.
_LOADING = threading.Lock()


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
    if work >= WORTH_COMPILING or _load.cache_info().currsize:
        return compiled() or INTERPRETED
    return INTERPRETED


def expect_many() -> None:
    """Load the compiled engine, if there is one, ahead of thousands of small searches."""
    compiled()


def compiled() -> Engine | None:
    """Compile the kernels, or load them from numba's cache; None if numba cannot."""
    with _LOADING:
        return _load()


@functools.cache
def _load() -> Engine | None:
    # A broken install can raise anything, and so can a cache that is damaged or cannot be
    # written. None of that may stop the search.
    for cache in (True, False):
        try:
            with warnings.catch_warnings(), _keeping_ctrl_c(at_once=True):
                warnings.simplefilter("ignore")
                return _compile(cache)
        except Exception:
            continue
    return None


@contextmanager
def _keeping_ctrl_c(at_once: bool) -> Iterator[None]:
    """Raise a Ctrl-C at the end of the block, even if it was swallowed, as LLVM's callbacks do."""
    usual, raised = signal.getsignal(signal.SIGINT), []
    if not callable(usual) or threading.current_thread() is not threading.main_thread():
        yield
        return

    def handle(*arguments: Any) -> None:
        try:
            usual(*arguments)
        except BaseException as interrupt:
            raised.append(interrupt)
            if at_once:
                raise

    signal.signal(signal.SIGINT, handle)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, usual)
        if raised:
            raise raised[0]


def _compile(cache: bool) -> Engine:
    # Half imported, numba could never be imported again in this process.
    with _keeping_ctrl_c(at_once=False):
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
