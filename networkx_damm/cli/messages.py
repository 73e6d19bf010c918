"""The library's messages, reworded for someone who passed flags and a file."""

import argparse
import ast
import re
import shlex
from collections.abc import Sequence
from contextlib import suppress

from .._support.messages import LayerAt, Message
from ..correlations.random_walks import RETURNS
from .flags import READER_OPTIONS, flag

_ARGUMENTS = (
    *(name for name in READER_OPTIONS if name != "layers"),  # As a word, it is too common.
    *("measure", "resolution", "effort", "n_communities", "seed", "runs", "workers"),
    *("min_size", "max_size", "coupling", "remove_common", "skip_undefined", "step"),
)
_PHRASES = {
    "G has": "the graph has",
    "known has": "--known has",
    "known covers": "--known covers",
    "in known,": "in --known,",
    "Use damm_communities": "Use --method damm",
    "optimal_communities": "--method exact",
    "correlate, or the command's": "find",
    "layered_communities, or the command's": "find",
    " or a concurrent.futures.Executor": "",
    RETURNS: "--returns",
    "observations has": "the table has",
    "observations is symmetric": "the table is symmetric",
    "Pass that matrix as G, or a": "To search it, leave out --observations. Or give a",
    "damm_communities needs": "--method damm needs",
    "Test them with significance": "In Python, significance tests them",
    "and correlate takes at most": "and the limit is",
    "pass observations.T": "pass or leave out --transpose",
    "remove_common leaves": "--remove-common leaves",
    "Use a step of": "Use a --step of",
    "Use correlate, or": "Leave out --window, or",
}

_QUOTED = r"""(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")"""
_PAIR = r"\(([\d.e+-]+), ([\d.e+-]+)\)"
_VALUE = rf"{_QUOTED}|\.\.\.|\([^()]*\)|\{{(?:{_QUOTED}|[^{{}}'\"])*\}}|[\w+-]+(?:\.\d[\w+-]*)?"


def name_layers(args: argparse.Namespace, names: Sequence[str]) -> None:
    """Have later messages call the layers by these names, where the library gives positions."""
    args.layer_names = names


def with_flags(message: str, args: argparse.Namespace) -> str:
    """Rewrite a message's arguments, such as ``header=False``, as the command's flags."""
    if names := getattr(args, "layer_names", None):
        message = Message(message).replacing(
            lambda part: names[part.index] if isinstance(part, LayerAt) else part
        )
    paths = filter(None, (getattr(args, name, None) for name in ("file", "known")))
    # Paths and quoted text are the user's own, so they are matched only to be passed over.
    own = [*(f"^{re.escape(path)}[:,]" for path in paths), rf"(?<!\w){_QUOTED}"]
    argument = rf"(?<![^\s(])(?P<name>{'|'.join(_ARGUMENTS)})(?:=(?P<value>{_VALUE})|(?= must be ))"
    phrases = (r"\b" * phrase[0].isalpha() + rf"{re.escape(phrase)}(?!\w)" for phrase in _PHRASES)
    patterns = [*own, argument, rf"(?<=pass )(?P<pair>{_PAIR})", *phrases]
    return re.sub("|".join(patterns), _as_flag, message)


def _as_flag(match: re.Match[str]) -> str:
    name, value = ("resolution", match["pair"]) if match["pair"] else match.group("name", "value")
    if name is None:
        return _PHRASES.get(match[0], match[0])
    if value in (None, "True"):
        return flag(name)
    if value == "False":
        return flag(f"no_{name}")
    if pair := re.fullmatch(_PAIR, value):
        value = ":".join(pair.groups())
    if value[0] == "{":
        with suppress(SyntaxError, ValueError):
            value = repr(",".join(f"{k}={sign}" for k, sign in ast.literal_eval(value).items()))
    if value[0] in "'\"":
        with suppress(SyntaxError, ValueError):
            text = ast.literal_eval(value)
            value = shlex.quote(text) if text.isprintable() and text not in ".," else value
    return f"{flag(name)} {value}"
