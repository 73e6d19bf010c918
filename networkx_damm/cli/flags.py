"""The flags that commands share."""

import argparse
import csv
import re
import secrets
import time
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager

from .._inputs.edge_arrays import EdgeArrays
from .._support.messages import flag, message_of
from .._support.progress import Report, reporting
from .._support.warnings import warn
from ..io import FORMATS, Source, is_delimiter, read_edge_arrays
from .console import UsageError, on_terminal

_FIELDS = {
    "source_field": "the column of an edge's first node, by heading or by number from 1",
    "target_field": "the column of its second node",
    "weight_field": "the column or attribute of its weight",
    "sign_field": "the column or attribute of a sign kept apart from the weight",
}
READER_OPTIONS = (
    *("format", "directed", "delimiter", "decimal", "header", "encoding", *_FIELDS),
    *("signs", "missing", "part", "name_field", "layer_field", "layers", "layer_order"),
)
_PATIENCE = 0.3  # Seconds of reading before its progress is shown.


def add_input(parser: argparse.ArgumentParser) -> None:
    """Add the graph's file and the options of `read_signed_graph`."""
    parser.add_argument(
        "file", metavar="FILE", help="an edge list, a matrix, a graph or a table, gzipped or not"
    )
    add = parser.add_argument_group("reading FILE (each is detected if left out)").add_argument
    add("--format", choices=FORMATS, metavar="FORMAT", help=", ".join(FORMATS))
    switch = argparse.BooleanOptionalAction
    add("--directed", action=switch, help="keep the edges' directions, or add them up")
    add("--delimiter", type=_delimiter, metavar="CHAR", help=r"what separates cells; '\t' is a tab")
    add("--decimal", choices=(".", ","), metavar="MARK", help="the decimal mark, . or ,")
    add("--header", action=switch, help="whether the first row holds headings")
    add("--encoding", metavar="NAME", help="the text's encoding, such as cp1250")
    for name, meaning in _FIELDS.items():
        add(flag(name), type=field, metavar="FIELD", help=meaning)
    add("--signs", type=_signs, metavar="CODES", help="what codes stand for, such as 0=1,1=-1")
    meaning = "the cells that mean no value, such as 99,.a"
    add("--missing", type=_missing, default=frozenset(), metavar="CODES", help=meaning)
    add("--part", metavar="NAME", help="one network, sheet or variable, by name or number from 1")
    add("--name-field", metavar="FIELD", help="the node attribute that holds the names")


@contextmanager
def opening(args: argparse.Namespace) -> Iterator[Source]:
    """Yield the file with the reader's options, and show progress while a long one is read."""
    options = {name: value for name, value in vars(args).items() if name in READER_OPTIONS}
    start = time.monotonic()
    shown: list[Report] = []
    with ExitStack() as stack:

        def report(share: float) -> None:
            if not shown and time.monotonic() - start > _PATIENCE:
                shown.append(stack.enter_context(reporting("reading", on_terminal())))
            for show in shown:
                show(share)

        yield Source(args.file, report=report, **options)


def read_input(args: argparse.Namespace) -> EdgeArrays:
    with opening(args) as source:
        edges = read_edge_arrays(source)
    warn_if_none_is_negative([edges])
    return edges


def warn_if_none_is_negative(graphs: Iterable[EdgeArrays]) -> None:
    least = min((edges.weights.min() for edges in graphs if edges.weights.size), default=-1)
    cause = "no edge is negative, so every edge draws its nodes together."
    if least >= 1:  # Ratings and codes are, and correlations are not.
        warn(
            f"{cause} If low numbers mean opposition, as on a scale of 1 to 5, subtract the "
            "neutral value first. If they are codes, pass --signs ..."
        )
    elif least > 0:
        warn(cause)


def add_seed(parser: argparse._ActionsContainer) -> None:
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
        raise UsageError(message_of(error)) from None


def check_needs(args: argparse.Namespace, name: str, *needed: str) -> None:
    """Refuse a flag that is given without any of those that it depends on."""
    if getattr(args, name) is not None and all(getattr(args, other) is None for other in needed):
        others = " or ".join(map(flag, needed))
        which = "one" if needed[1:] else "it"
        raise UsageError(f"{flag(name)} needs {others}. Add {which}, or leave this out.")


def check_excludes(args: argparse.Namespace, name: str, others: Iterable[str]) -> None:
    """Refuse a flag that is given with any of the `others`."""
    for other in others:
        if getattr(args, name) is not None and getattr(args, other) is not None:
            raise UsageError(f"{flag(name)} cannot use {flag(other)}. Leave one out.")


def _delimiter(text: str) -> str:
    if text == r"\t":
        return "\t"
    if not is_delimiter(text):
        raise argparse.ArgumentTypeError(f"expected one character, and no quote, not {text!r}")
    return text


def field(text: str) -> str | int:
    if text.isdecimal() and not int(text):
        raise argparse.ArgumentTypeError("columns count from 1")
    return int(text) if text.isdecimal() else text


def names(text: str) -> list[str]:
    """Split a flag's value at its commas, except inside double quotes."""
    try:
        found = [name.strip() for name in next(csv.reader([text], skipinitialspace=True), [])]
    except csv.Error:
        found = []
    if not found or not all(found):
        raise argparse.ArgumentTypeError(f"expected names with commas between them, not {text!r}")
    return found


def _missing(text: str) -> frozenset[str]:
    return frozenset(map(str.lower, names(text)))


def _signs(text: str) -> dict[str, int]:
    signs = {}
    for item in re.split(r"(?<=[01+-]),", text):
        pair = re.fullmatch(r"(.+)[=:]\s*([+-]?[01]|[+-])\s*", item)
        if pair is None:
            expected = "codes with their signs 1, -1 or 0, such as 0=1,1=-1"
            raise argparse.ArgumentTypeError(f"expected {expected}, not {item!r}")
        signs[pair[1].strip()] = int(pair[2] + "1" * (pair[2] in "+-"))
    return signs
