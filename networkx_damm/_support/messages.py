"""Messages that carry the arguments they speak of, so that each caller can word those.

Pass a `Message` to any exception or to `warn`::

    raise ValueError(Message("row 1 could be an edge. Pass ", Argument("header", False), "."))

Python shows ``header=False``, and the command shows ``--no-header``.
"""

from dataclasses import dataclass
from typing import Any, TypeAlias


class _NoValue:
    """Marks an argument that is only named. It is a class, so that it pickles as itself."""


@dataclass(frozen=True)
class Argument:
    """An argument, and any value for it. The value ``...`` is one for the user to choose."""

    name: str
    value: Any = _NoValue

    @property
    def has_value(self) -> bool:
        return self.value is not _NoValue

    def __str__(self) -> str:
        if not self.has_value:
            return self.name
        return f"{self.name}=..." if self.value is ... else f"{self.name}={self.value!r}"


@dataclass(frozen=True)
class InPython:
    """Words that only a Python caller can use, and what any other caller is told instead."""

    text: str
    otherwise: "Part" = ""

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class LayerAt:
    """A layer or a window by its position, which a caller may know by a name."""

    index: int
    text: str

    def __str__(self) -> str:
        return self.text


Part: TypeAlias = str | Argument | InPython | LayerAt


class Message(str):
    """Text as Python callers read it, which remembers the parts that it was joined from.

    A part may be another message. Never put one into an f-string, which would keep only its text.
    """

    parts: tuple[Part, ...]

    def __new__(cls, *parts: Part) -> "Message":
        message = super().__new__(cls, "".join(map(str, parts)))
        message.parts = tuple(piece for part in parts for piece in _parts(part))
        return message


def flag(name: str) -> str:
    """Return the command's flag for an argument."""
    return "--" + name.removeprefix("n_").replace("_", "-")


def function_or_flag(function: str, name: str) -> InPython:
    """Point to a function for data in memory, whose work on a file only the command does."""
    both = f"{function}, or the command's {flag(name)}"
    return InPython(both, otherwise=Message("find ", Argument(name)))


def message_of(problem: BaseException) -> Message:
    """Return the message of any error or warning, with its parts if it has them."""
    return problem.args[0] if carries_message(problem) else Message(str(problem))


def carries_message(problem: BaseException) -> bool:
    """Tell whether an error or a warning was made from a `Message`."""
    return len(problem.args) == 1 and isinstance(problem.args[0], Message)


def _parts(part: Part) -> tuple[Part, ...]:
    return part.parts if isinstance(part, Message) else (part,)
