"""The file being read: the caller's arguments, the limits on its size, and its messages."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import islice
from numbers import Integral

import numpy as np

from .._support.messages import Argument, Message, Part, carries_message
from .._support.numbers import finite_float
from .._support.progress import Report, silent
from .._support.warnings import ignoring_warnings, warn

LIMITS = {
    "bytes": 500_000_000,
    "nodes": 5_000_000,
    "edges": 25_000_000,
    "lines": 25_000_000,
    "cells": 100_000_000,
    "characters in a line": 1_000_000,
    "levels of nesting": 100,
}

Field = str | int | None

FIELDS = ("source_field", "target_field", "weight_field", "sign_field", "layer_field")

# The share of the work that is done once a file has been parsed, and once its edges are listed.
PARSED = 0.7
LISTED = 0.9
_LONGEST_SHOWN = 60  # Characters of a file's text in a message.


@dataclass(frozen=True)
class Source:
    """A file's name and what the caller said about it; None means detect."""

    name: str
    format: str | None = None
    directed: bool | None = None
    delimiter: str | None = None
    decimal: str | None = None
    header: bool | None = None
    encoding: str | None = None
    source_field: Field = None
    target_field: Field = None
    weight_field: Field = None
    sign_field: Field = None
    layer_field: Field = None
    layers: bool | None = None  # Whether an array file is a stack of matrices.
    layer_order: Sequence[str] | None = None
    name_field: str | None = None
    signs: Mapping[Hashable, int] | None = None
    missing: frozenset[str] = frozenset()  # The cells that mean no value, in lower case.
    part: Field = None
    report: Report = silent
    place: str = "line"  # What messages count: a sheet or an array has rows.
    held: list[Message] = field(default_factory=list)  # Warnings, until the reading has succeeded.

    def error(self, line: int | None, *cause: Part) -> ValueError:
        return ValueError(self._locate(line, cause))

    def warn(self, line: int | None, *cause: Part) -> None:
        self.held.append(self._locate(line, cause))

    def __enter__(self) -> None:
        """Begin a reading, which gives its warnings at the end."""

    def __exit__(self, error: object, *details: object) -> None:
        # Before an error they would only distract from it.
        if error is None:
            for message in dict.fromkeys(self.held):
                warn(message)

    def limit(self, count: int, unit: str, line: int | None = None) -> None:
        """Raise if there are more of a `unit`, such as "nodes", than can be read."""
        if count > LIMITS[unit]:
            raise self.error(line, f"more than {LIMITS[unit]:,} {unit}, the most that can be read.")

    def refuse(self, arguments: Iterable[str], kind: Part) -> None:
        """Refuse the arguments that mean nothing for this kind of file."""
        for name in arguments:
            if (value := getattr(self, name)) is not None:
                raise self.error(
                    None, Argument(name, value), " does not apply to ", kind, ". Leave it out."
                )

    def choose(self, kind: str, names: Sequence[str], lines: Sequence[int] = ()) -> int:
        """Return the position of the network, sheet or variable that `part` names or counts.

        `lines` are where each begins. An error points to the second, or to the only one.
        """
        if self.part is None and len(names) == 1:
            return 0
        titles = [name or number for number, name in enumerate(names, 1)]
        if self.part is None:
            cause = f"there is a second {kind}; the file holds {show_several(titles)}"
        else:
            wanted = str(self.part)
            numbers = map(str, range(1, len(names) + 1))
            for found in (
                [i for i, name in enumerate(names) if name == wanted],
                [i for i, name in enumerate(names) if name.casefold() == wanted.casefold()],
                [i for i, number in enumerate(numbers) if number == wanted],
            ):
                if len(found) == 1:
                    return found[0]
            cause = Message(
                Argument("part", shortened(self.part)),
                f" does not pick one {kind} of {show_several(titles)}",
            )
        fix = Message(
            "Choose one by its name or its number from 1, such as ",
            Argument("part", shortened(titles[0])),
            ".",
        )
        line = lines[min(1, len(lines) - 1)] if lines else None
        raise self.error(line, cause, ". ", fix)

    def _locate(self, line: int | None, cause: Sequence[Part]) -> Message:
        """Return a message whose first part is the place."""
        name = self.name if self.name.isprintable() else repr(self.name)
        return Message(f"{name}: " if line is None else f"{name}, {self.place} {line}: ", *cause)


def show(text: object) -> str:
    """Quote a file's text for a message: short, on one line, and with no control characters."""
    return repr(shortened(text))


def shortened(text: object) -> object:
    """Cut a file's text to a length that suits a message."""
    if isinstance(text, str) and len(text) > _LONGEST_SHOWN:
        return text[: _LONGEST_SHOWN - len("...")] + "..."
    return text


def show_several(texts: Iterable[object], most: int = 12) -> str:
    """Quote the first few of several texts."""
    shown = list(map(show, islice(texts, most + 1)))
    if len(shown) > most:
        shown[most] = "..."
    return ", ".join(shown)


def is_delimiter(value: object) -> bool:
    return isinstance(value, str) and len(value) == 1 and value not in '"\r\n\0'


def check_arguments(source: Source, formats: Sequence[str]) -> None:
    """Raise if any of the caller's arguments is of the wrong kind, whatever the file holds."""

    def check(name: str, value: object, valid: bool, expected: str) -> None:
        if value is not None and not valid:
            raise ValueError(
                Message(Argument(name, value), f" is not valid; it must be {expected}.")
            )

    expected = "one of " + ", ".join(map(repr, formats))
    check("format", source.format, source.format in formats, expected)
    check("name_field", source.name_field, isinstance(source.name_field, str), "a name")
    signs = source.signs
    meanings = set(map(finite_float, signs.values())) if isinstance(signs, Mapping) else set()
    expected = "a dict from codes to 1, -1 or 0, such as {'0': 1, '1': -1}"
    check("signs", signs, bool(meanings) and meanings <= {1, 0, -1}, expected)
    check("decimal", source.decimal, source.decimal in (".", ","), "'.' or ','")
    check("encoding", source.encoding, isinstance(source.encoding, str), "a name like 'cp1252'")
    delimiter = source.delimiter
    check(
        "delimiter", delimiter, is_delimiter(delimiter), "one character, and no quote or line end"
    )
    for name in ("directed", "header"):
        # header=0 means "the first row" to pandas, so it must not pass for False.
        flag = getattr(source, name)
        check(name, flag, isinstance(flag, bool | np.bool_), "True or False")
    for name in (*FIELDS, "part"):
        field = getattr(source, name)
        number = isinstance(field, Integral) and not isinstance(field, bool) and int(field) > 0
        check(name, field, number or isinstance(field, str), "a name, or a number counted from 1")


@contextmanager
def parsing(source: Source, library: str) -> Iterator[None]:
    """Turn whatever a library raises on a damaged file into our one kind of error."""
    try:
        with ignoring_warnings(Warning):  # They speak of styles and defaults that we do not use.
            yield
    except MemoryError:
        raise
    except Exception as error:
        if carries_message(error):  # It is one of our own.
            raise
        cause = show(str(error) or type(error).__name__)
        fix = "It may be damaged or cut short; save it again."
        raise source.error(None, f"{library} cannot read this file ({cause}). {fix}") from None
