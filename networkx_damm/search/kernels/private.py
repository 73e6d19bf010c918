"""Arrays that NumPy never sees: lists in the interpreter, which indexes those fastest of all."""

from ..._support import vectors
from ..._support.vectors import Vector
from . import level

_INTERPRETED = level.__file__.endswith(".py")


def floats(size: int) -> Vector:
    """Return zeros, for a ``double[::1]``."""
    return [0.0] * size if _INTERPRETED else vectors.floats(size)


def ints(size: int) -> Vector:
    """Return zeros, for an ``int[::1]``."""
    return [0] * size if _INTERPRETED else vectors.ints(size)
