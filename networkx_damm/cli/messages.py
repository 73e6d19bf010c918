"""The library's messages, worded for someone who passed flags and a file."""

import argparse
import shlex
from collections.abc import Mapping, Sequence

from .._support.messages import Argument, InPython, LayerAt, Message, Part, flag


def name_layers(args: argparse.Namespace, names: Sequence[str]) -> None:
    """Have later messages call the layers by these names, where the library gives positions."""
    args.layer_names = names


def with_flags(part: Part, args: argparse.Namespace) -> str:
    """Word a message, or a part of one, so that ``header=False`` becomes ``--no-header``."""
    if isinstance(part, Message):
        return "".join(with_flags(each, args) for each in part.parts)
    if isinstance(part, InPython):
        return with_flags(part.otherwise, args)
    if isinstance(part, Argument):
        return _as_flag(part)
    if isinstance(part, LayerAt) and "layer_names" in args:
        return str(args.layer_names[part.index])
    return str(part)


def _as_flag(argument: Argument) -> str:
    if argument.value is True or not argument.has_value:
        return flag(argument.name)
    if argument.value is False:
        return flag(f"no_{argument.name}")
    return f"{flag(argument.name)} {_as_typed(argument.value)}"


def _as_typed(value: object) -> str:
    """Write a flag's value as it would be typed in a shell."""
    if value is ...:
        return "..."
    if isinstance(value, tuple):
        return ":".join(map(_as_typed, value))
    if isinstance(value, Mapping):
        value = ",".join(f"{code}={sign}" for code, sign in value.items())
    if not isinstance(value, str):
        return str(value)
    # A bare full stop or comma would be lost in the sentence.
    return shlex.quote(value) if value.isprintable() and value not in (".", ",") else repr(value)
