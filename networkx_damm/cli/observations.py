"""``--observations``: correlate the variables of a table, whole or in windows."""

import argparse
from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np

from .._inputs.networks import Input
from .._inputs.symmetry import is_symmetric
from .._support.messages import flag
from .._support.types import Floats, Node
from .._support.warnings import warn
from ..correlations import correlate, correlate_windows
from ..correlations.coefficients import FEWEST_OBSERVATIONS
from ..io import read_variables
from ..io.matrices.rectangular import Rectangle
from . import flags
from .messages import name_layers
from .summary import counted

_SWITCHES = {
    "observations": "FILE has a row for each observation and a column for each variable; "
    "correlate the variables",
    "transpose": "each variable is a row instead, as genes usually are",
    "returns": "the values are prices, so correlate their changes (differences of logarithms)",
    "spearman": "correlate ranks, not values",
    "remove_common": "first take out what all variables share: the market, or the global signal",
    "skip_undefined": "give no edge to a pair that has no correlation, because a variable is "
    "constant or the two share too few rows",
}
# With these flags, the order of the rows matters.
_IN_TIME = ("returns", "window", "resample")
_OF_EDGES = ("directed", "source_field", "target_field", "weight_field", "sign_field")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("a table of observations")
    for name, meaning in _SWITCHES.items():
        group.add_argument(flag(name), action="store_true", default=None, help=meaning)


def check_flags(args: argparse.Namespace) -> None:
    for name in _SWITCHES:
        flags.check_needs(args, name, "observations")
    flags.check_excludes(args, "observations", _OF_EDGES)


def read_graph(args: argparse.Namespace) -> tuple[Input, list[str]]:
    """Return the file's graph, or else its correlations with a line that says of what."""
    if not args.observations:
        return Input(flags.read_input(args)), []
    (_, labels, values), line = _read(args)
    return Input(correlate(values, labels, **_options(args))), [line]


def read_windows(args: argparse.Namespace) -> tuple[dict[str, Input], list[str]]:
    """Return the correlations in each window, named by its dates or rows, and a line of summary."""
    (rows, labels, values), line = _read(args)
    if args.window > len(values):
        held = counted(len(values), "return" if args.returns else "observation")
        raise ValueError(f"--window {args.window} is wider than the {held} in the table.")
    step, unit = args.step or args.window, _unit(args)
    span = args.window + bool(args.returns)  # So many returns come from one row more.
    starts = range(0, len(values) - args.window + 1, step)
    names = [_name(unit, rows[start : start + span]) for start in starts]
    name_layers(args, [f"the window of {name}" for name in names])
    windows = correlate_windows(values, labels, width=args.window, step=step, **_options(args))
    if rest := len(values) - starts[-1] - args.window:
        line += f"; no whole window holds the last {counted(rest, unit)}"
    return dict(zip(names, map(Input, windows), strict=True)), [line]


def _read(args: argparse.Namespace) -> tuple[Rectangle, str]:
    """Return the file's rows and variables, the values to correlate, and a line of counts."""
    with flags.opening(args) as source:
        in_time = any(getattr(args, name, None) for name in _IN_TIME)
        rows, labels, values = read_variables(source, bool(args.transpose), in_time)
    symmetric = len(values) == len(labels) and is_symmetric(values)
    if symmetric and not np.allclose(values.diagonal(), 1):  # With ones, `correlate` says so.
        warn("the table is symmetric. If it holds correlations already, leave out --observations.")
    gaps = int(np.isnan(values).sum())
    line = f"{counted(len(values), 'observation')} of {counted(len(labels), 'variable')}"
    if gaps:
        line += f" ({gaps:,} missing)"
    if args.returns:
        values = _returns(args, values, list(labels))
        line += f", which give {counted(len(values), 'return')} each"
    return Rectangle(rows, list(labels), values), line


def _returns(args: argparse.Namespace, prices: Floats, labels: list[Node]) -> Floats:
    """Return the differences of logarithms. Those on both sides of a gap are missing."""
    bad = prices <= 0
    if bad.any():
        row, column = np.unravel_index(bad.argmax(), bad.shape)
        fix = "If the values are changes already, leave out --returns."
        if not (prices < 0).any():
            fix = "If 0 marks a gap, write NA instead, or pass --missing 0."
        raise ValueError(
            f"{args.file}: --returns takes logarithms, so every value must be above 0, but "
            f"variable {labels[column]!r} is {prices[row, column]:g} in observation {row + 1:,} "
            f"({counted(int(bad.sum()), 'such value')} in all). {fix}"
        )
    if len(prices) <= FEWEST_OBSERVATIONS:
        raise ValueError(
            f"{args.file}: --returns needs {FEWEST_OBSERVATIONS + 1} observations or more to "
            f"correlate their changes, but the table has {len(prices)}."
        )
    return np.diff(np.log(prices), axis=0)


def _options(args: argparse.Namespace) -> dict[str, Any]:
    method = "spearman" if args.spearman else "pearson"
    switches = {name: bool(getattr(args, name)) for name in ("remove_common", "skip_undefined")}
    return {"method": method, **switches}


def _unit(args: argparse.Namespace) -> str:
    return "column" if args.transpose else "row"


def _name(unit: str, rows: Sequence[Hashable]) -> str:
    if not isinstance(rows, range):
        return f"{rows[0]}..{rows[-1]}"
    # Without the word, a spreadsheet would take 1-12 for a date.
    return f"{unit}s {rows.start + 1}-{rows.stop}"
