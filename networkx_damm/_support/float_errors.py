"""NumPy's usual treatment of floating-point errors, whatever the caller has set.

Products of tiny weights underflow to zero by design, which ``np.seterr(all="raise")`` would turn
into an error.
"""

import functools
import inspect
from collections.abc import Callable, Iterator
from typing import Any, ParamSpec, TypeVar

import numpy as np

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


def usual_floats(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Run `function`, and each step of a generator that it returns, under NumPy's defaults.

    The result has the signature, the docstring and the place in the source of `function`.
    """
    # On one line, so that a traceback through it shows the first line of `function`.
    guarded = lambda *args, **kwargs: _call(function, args, kwargs)  # noqa: E731
    # `inspect.getsourcefile` and editors' links read the code's own place, and not `__wrapped__`.
    source = inspect.unwrap(function).__code__
    guarded.__code__ = guarded.__code__.replace(
        co_filename=source.co_filename, co_firstlineno=source.co_firstlineno, co_name=source.co_name
    )
    return functools.update_wrapper(guarded, function)


def guard_exports(namespace: dict[str, Any]) -> None:
    """Put `usual_floats` on each function in the ``__all__`` of a module's `globals()`."""
    for name in namespace["__all__"]:
        if inspect.isfunction(namespace[name]):
            namespace[name] = usual_floats(namespace[name])
            # Pickle finds a function by its module, and the one that defines it has the bare one.
            namespace[name].__module__ = namespace["__name__"]


def _call(function: Callable[..., Any], args: tuple[Any, ...], kwargs: dict[str, Any]) -> Any:
    """Call `function` under NumPy's defaults."""
    with _defaults():
        result = function(*args, **kwargs)
    return _stepwise(result) if inspect.isgenerator(result) else result


def _defaults() -> np.errstate:
    return np.errstate(all="warn", under="ignore")


def _stepwise(generator: Iterator[Result]) -> Iterator[Result]:
    """Give the caller's own settings back between steps."""
    while True:
        with _defaults():
            try:
                item = next(generator)
            except StopIteration:
                return
        yield item
