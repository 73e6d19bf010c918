"""The flags that commands share, and their place in the library's messages."""

import argparse
import ast
import re
import secrets
import shlex
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import networkx as nx

from .._support.types import Resolution
from .._support.warnings import warn
from ..io import is_delimiter, read_signed_graph
from .console import UsageError

_FIELDS = {
    "source_field": "the column of an edge's first node, by heading or by number from 1",
    "target_field": "the column of its second node",
    "weight_field": "the column or attribute of its weight",
    "sign_field": "the column or attribute of a sign kept apart from the weight",
}
_READER_OPTIONS = ("format", "directed", "delimiter", "decimal", "header", "encoding", *_FIELDS)
_SEARCH_OPTIONS = ("measure", "resolution", "effort", "n_communities", "seed")
_PHRASES = {
    "G has": "the graph has",
    "Use damm_communities": "Use --method damm",
    "optimal_communities": "--method exact",
}

_QUOTED = r"""(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")"""
_VALUE = rf"{_QUOTED}|\.\.\.|\([^()]*\)|[\w+-]+(?:\.\d[\w+-]*)?"


def flag(name: str) -> str:
    """Return the flag that sets one of the library's arguments."""
    return "--" + name.removeprefix("n_").replace("_", "-")


def add_input(parser: argparse.ArgumentParser) -> None:
    """Add the graph's file and the options of `read_signed_graph`."""
    parser.add_argument(
        "file", metavar="FILE", help="an edge list, matrix, GraphML, GML or Pajek file, or its .gz"
    )
    add = parser.add_argument_group("reading FILE (each is detected if left out)").add_argument
    add("--format", choices=("edgelist", "matrix", "graphml", "gml", "pajek"))
    switch = argparse.BooleanOptionalAction
    add("--directed", action=switch, help="keep the edges' directions, or add them up")
    add("--delimiter", type=_delimiter, metavar="CHAR", help=r"what separates cells; '\t' is a tab")
    add("--decimal", choices=(".", ","), metavar="MARK", help="the decimal mark, . or ,")
    add("--header", action=switch, help="whether the first row holds headings")
    add("--encoding", metavar="NAME", help="the text's encoding, such as cp1250")
    for name, meaning in _FIELDS.items():
        add(flag(name), type=_field, metavar="FIELD", help=meaning)


def read_input(args: argparse.Namespace) -> nx.Graph:
    G = read_signed_graph(args.file, **{name: getattr(args, name) for name in _READER_OPTIONS})
    if min((weight for *_, weight in G.edges(data="weight")), default=-1) > 0:
        warn(
            "no edge is negative, so every tie draws its nodes together. If low numbers mean "
            "opposition, as on a scale of 1 to 5, subtract the neutral value first."
        )
    return G


def add_resolution_and_seed(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--resolution",
        type=_resolution,
        default=1,
        metavar="R",
        help="one number, or POSITIVE:NEGATIVE for each sign its own (default: 1)",
    )
    parser.add_argument(
        "--seed", type=int, metavar="N", help="repeat an earlier run (default: a new seed)"
    )


def chosen_seed(args: argparse.Namespace) -> int:
    """Return the user's seed, or a new one that can be reported so that the run can be repeated."""
    return secrets.randbelow(10**6) if args.seed is None else args.seed


@contextmanager
def checking() -> Iterator[None]:
    """Blame the command line for what the library's checks refuse."""
    try:
        yield
    except ValueError as error:
        raise UsageError(str(error)) from None


def with_flags(message: str, args: argparse.Namespace) -> str:
    """Rewrite a message's arguments, such as ``header=False``, as the command's flags."""
    names = "|".join((*_READER_OPTIONS, *_SEARCH_OPTIONS))
    paths = filter(None, (getattr(args, name, None) for name in ("file", "known")))
    # Paths and quoted text are the user's own, so they are matched only to be passed over.
    own = [*(f"^{re.escape(path)}[:,]" for path in paths), rf"(?<!\w){_QUOTED}"]
    argument = rf"(?<![^\s(])(?P<name>{names})(?:=(?P<value>{_VALUE})|(?= must be ))"
    return re.sub("|".join([*own, argument, *(rf"\b{p}\b" for p in _PHRASES)]), _as_flag, message)


def _as_flag(match: re.Match[str]) -> str:
    name, value = match["name"], match["value"]
    if name is None:
        return _PHRASES.get(match[0], match[0])
    if value in (None, "True"):
        return flag(name)
    if value == "False":
        return flag(f"no_{name}")
    if value[0] in "'\"":
        with suppress(SyntaxError, ValueError):
            text = ast.literal_eval(value)
            value = shlex.quote(text) if text.isprintable() and text not in ".," else value
    return f"{flag(name)} {value}"


def _delimiter(text: str) -> str:
    if text == r"\t":
        return "\t"
    if not is_delimiter(text):
        raise argparse.ArgumentTypeError(f"expected one character, and no quote, not {text!r}")
    return text


def _field(text: str) -> str | int:
    if text.isdecimal() and not int(text):
        raise argparse.ArgumentTypeError("columns count from 1")
    return int(text) if text.isdecimal() else text


def _resolution(text: str) -> Resolution:
    # Not a comma between the two, or 0,5 with a decimal comma would pass for a pair.
    first, colon, second = text.partition(":")
    try:
        return (float(first), float(second)) if colon else float(first)
    except ValueError:
        raise argparse.ArgumentTypeError(
            f"expected a number such as 0.5, or a pair such as 1:0.5, not {text!r}"
        ) from None
