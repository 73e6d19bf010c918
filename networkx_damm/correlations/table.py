"""A caller's table of observations, read and checked once."""

import reprlib
from collections.abc import Hashable, Iterable, Sequence
from datetime import date
from typing import Any, NamedTuple

import numpy as np

from .._inputs.axis_labels import checked_labels, distinct_labels
from .._inputs.bad_entries import advice_on_text, cell_to_blame
from .._inputs.frames import Frame, adapted, as_array, is_missing, listed, shape_in_words
from .._inputs.weights import is_symmetric
from .._inputs.wrong_kinds import refuse_anndata
from .._support.messages import Argument, InPython, Message
from .._support.numbers import is_real, to_floats
from .._support.types import Floats, Node
from .._support.warnings import warn
from .coefficients import FEWEST_OBSERVATIONS
from .correlation import Correlation
from .random_walks import warn_if_wandering

# Their matrix takes 12.8 GB, and a search as much again.
MAX_VARIABLES = 40_000
_TABLE = InPython("observations", otherwise="the table")
_LAYOUT = "a row for each observation and a column for each variable"


class Observations(NamedTuple):
    """A table as floats of our own, with NaN for missing values, and its labels."""

    values: Floats
    variables: list[Node]
    rows: Sequence[Hashable]


def read_table(observations: Any, labels: Iterable[Hashable] | None) -> Observations:
    """Check the shape, the labels and every cell, and warn of likely mistakes."""
    given = _checked_table(observations)
    height, width = given.shape
    frame = given if isinstance(given, Frame) else Frame(given, given.shape, None, None)
    if labels is not None:
        nodes = checked_labels(labels, width, "column")
    else:
        headings = range(width) if frame.columns is None else frame.columns
        nodes = distinct_labels(headings, "observations", "column")
    rows = range(height) if frame.rows is None else listed(frame.rows)
    table = _numbers(as_array(given, "observations"), nodes, rows, frame.is_pandas)
    if hasattr(type(frame.cells), "dims") and frame.cells.dims[1] == "time":
        warn(
            "the dimension 'time' of observations is its columns, so the times are correlated. "
            f"It needs {_LAYOUT}: pass observations.T, or rename the dimension if that is meant."
        )
    _warn_if_correlated_already(table)
    warn_if_wandering(table)
    return Observations(table, nodes, rows)


def _checked_table(observations: Any) -> Any:
    """Return a table of a fit shape, before anything as large as it has been made."""
    if isinstance(observations, Correlation):
        raise TypeError("observations is a Correlation already. Pass it on as G.")
    table = adapted(observations, "observations")
    refuse_anndata(table, "observations")
    if isinstance(table, list | tuple):
        table = as_array(table, "observations")
    if not hasattr(table, "shape"):
        raise TypeError(
            f"observations must be an array or a data frame with {_LAYOUT}, "
            f"not {type(table).__name__}."
        )
    shape = tuple(table.shape)
    has = Message(_TABLE, f" has {shape_in_words(shape)}")
    if len(shape) != 2 or shape[1] == 0:
        raise ValueError(Message(has, f", but needs {_LAYOUT}."))
    if shape[1] > MAX_VARIABLES:
        limit = f", and the limit is {MAX_VARIABLES:,} variables. Is the table transposed? "
        turn = InPython(
            "transpose it", otherwise=Message("pass or leave out ", Argument("transpose"))
        )
        raise ValueError(
            Message(has, limit, f"It needs {_LAYOUT}: ", turn, ", or keep fewer variables.")
        )
    if shape[0] < FEWEST_OBSERVATIONS:
        cause = f": too few observations, since a correlation needs at least {FEWEST_OBSERVATIONS}"
        raise ValueError(Message(has, cause, f". It needs {_LAYOUT}."))
    return table.toarray() if hasattr(table, "toarray") else table


def _numbers(
    array: np.ndarray, nodes: list[Node], rows: Sequence[Hashable], indexed: bool
) -> Floats:
    """Copy a table as floats, with NaN for what is missing. `indexed` if it has an index."""
    table = to_floats(array)
    if array.dtype.kind in "biuf":
        bad = np.isinf(table)
    else:
        bad = ~np.isfinite(table)
        bad[bad] = [not is_missing(value) for value in array[bad]]
    if not bad.any():
        return table
    row, column = cell_to_blame(array, bad)
    value = array[row, column]
    value = value.item() if array.dtype.kind in "fc" else value
    shown = str(value) if isinstance(value, date | np.datetime64) else reprlib.repr(value)
    fix = (
        f"Values must be finite real numbers, or NaN if missing. {_advice(value, indexed)}".strip()
    )
    place = f"row {rows[row]!r} of variable {nodes[column]!r}"
    raise ValueError(Message(_TABLE, f" has {shown} at {place}. {fix}"))


def _advice(value: object, indexed: bool) -> str:
    if is_real(type(value)):
        return ""
    drop = "Drop a column of names or dates" + (", or make it the index." if indexed else ".")
    if isinstance(value, str):
        return advice_on_text(value) or f"{drop} Code answers or categories as numbers."
    return drop


def _warn_if_correlated_already(table: Floats) -> None:
    # An identity matrix is as likely to be a table of indicators.
    square = table.shape[0] == table.shape[1] < np.count_nonzero(table)
    if square and np.allclose(table.diagonal(), 1) and is_symmetric(table):
        cause = (
            " is symmetric with a diagonal of 1, as a matrix of correlations is, and its columns"
        )
        unflagged = Message("To search it, leave out ", Argument("observations"), ". Or give")
        fix = InPython("Pass that matrix as G, or", otherwise=unflagged)
        warn(Message(_TABLE, cause, " are correlated again. ", fix, f" a table with {_LAYOUT}."))
