"""Warnings that point at the caller's line, however deep they are raised."""

import inspect
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_quiet = ContextVar("quiet", default=False)


def warn(message: str) -> None:
    """Issue a `UserWarning` from the first frame outside this package and NetworkX."""
    if _quiet.get():
        return
    frame, level = inspect.currentframe(), 1
    while frame is not None:
        package = frame.f_globals.get("__name__", "").partition(".")[0]
        if package not in ("networkx_damm", "networkx"):
            break
        frame, level = frame.f_back, level + 1
    warnings.warn(message, UserWarning, stacklevel=level)


@contextmanager
def quietly() -> Iterator[None]:
    """Silence `warn` in this thread alone, which `warnings.catch_warnings` cannot do."""
    token = _quiet.set(True)
    try:
        yield
    finally:
        _quiet.reset(token)
