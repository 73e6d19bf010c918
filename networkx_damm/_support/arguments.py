"""Checks of plain arguments, with errors that name the argument."""

import reprlib
from collections.abc import Collection, Iterable, Mapping
from numbers import Integral
from typing import Any

import numpy as np

from .messages import Argument, Message
from .numbers import REAL_TYPES, finite_float


def must_be(name: str, wanted: str, value: object) -> Message:
    """Say what an argument must be, and what it is instead."""
    return Message(Argument(name), " must be ", wanted, f", not {reprlib.repr(value)}.")


def number(name: str, value: object, *, zero_allowed: bool = False) -> float:
    """Return a finite positive number as a float."""
    wanted = "a finite number, 0 or more" if zero_allowed else "a finite number above 0"
    problem = must_be(name, wanted, value)
    if not isinstance(value, REAL_TYPES):
        raise TypeError(problem)
    result = finite_float(value)
    if result is None or result < 0:
        raise ValueError(problem)
    if result == 0 and not zero_allowed:
        raise ValueError(problem)
    return result


def count(name: str, value: object) -> int:
    """Return a whole number that is at least 1."""
    problem = must_be(name, "a whole number, 1 or more", value)
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise TypeError(problem)
    if value < 1:
        raise ValueError(problem)
    return int(value)


def choice(name: str, value: object, options: Collection[str]) -> str:
    """Return one of the named options."""
    if not isinstance(value, str) or value not in options:
        listed = ", ".join(map(repr, options))
        raise ValueError(must_be(name, f"one of {listed}", value))
    return value


def flag(name: str, value: object) -> bool:
    """Return True or False."""
    if not isinstance(value, bool | np.bool_):
        raise TypeError(must_be(name, "True or False", value))
    return bool(value)


def in_order(name: str, values: Any, wanted: str) -> list[Any]:
    """Return the items of an argument whose order matters."""
    problem = f"{name} must be a list with {wanted}"
    if isinstance(values, Mapping):
        raise TypeError(f"{problem}, not a mapping. Pass [{name}[key] for key in sorted({name})].")
    if not isinstance(values, Iterable) or isinstance(values, str | bytes | set | frozenset):
        raise TypeError(f"{problem}, not {reprlib.repr(values)}.")
    return list(values)
