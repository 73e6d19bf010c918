"""Correlations from a table of observations."""

import math
from collections.abc import Hashable, Iterable
from typing import Any, NamedTuple

import numpy as np

from .._support import arguments
from .._support.messages import Argument, Message
from .._support.warnings import warn
from .coefficients import FEWEST_OBSERVATIONS, METHODS
from .correlation import Correlation, Undefined, undefined_pairs
from .table import read_table

OR_SKIP = Message("Or pass ", Argument("skip_undefined", True), " to give such pairs no edge.")


def correlate(
    observations: Any,
    labels: Iterable[Hashable] | None = None,
    *,
    method: str = "pearson",
    remove_common: bool = False,
    skip_undefined: bool = False,
) -> Correlation:
    """Correlate every two variables of a table, for use wherever a function takes `G`.

    Parameters
    ----------
    observations : array-like or data frame
        A row for each observation and a column for each variable. There may be up to 40,000
        variables. NaN and None are missing: each pair uses the rows that it shares, as in
        ``DataFrame.corr``. The frame may be from pandas, polars, pyarrow or xarray.
    labels : iterable, optional
        The variables' names. By default they are a data frame's columns, or 0 to n - 1.
    method : {"pearson", "spearman"}
        Whether to correlate the values or their ranks.
    remove_common : bool
        Whether first to regress out the mean of the standardised variables, such as the market
        or the global signal, which would make most correlations positive.
    skip_undefined : bool
        Whether to give no edge, instead of an error, to a pair that has no correlation. That is
        a pair with fewer than three shared rows, or one with a variable that is constant on
        them. The matrix has 0 there, and every variable stays a node.

    Returns
    -------
    Correlation
        The matrix, with the observations that :func:`significance` needs for a fair test.

    Raises
    ------
    ValueError
        If a value is text or infinite, or a label is repeated. Without `skip_undefined`, also if
        a pair has no correlation. The message names it.

    Warns
    -----
    UserWarning
        If most variables wander as prices do. Such series correlate by chance, so correlate
        their changes instead. Also, once, if `skip_undefined` left any pair without an edge.

    Examples
    --------
    >>> import networkx_damm as nxd
    >>> table = [[1, 2, 9, 7], [2, 3, 7, 8], [3, 5, 4, 3], [4, 6, 1, 2]]
    >>> C = nxd.correlate(table, ["oil", "gas", "air", "sea"])
    >>> [sorted(community) for community in nxd.damm_communities(C, seed=1)]
    [['gas', 'oil'], ['air', 'sea']]
    """
    arguments.choice("method", method, METHODS)
    remove_common = arguments.flag("remove_common", remove_common)
    skip_undefined = arguments.flag("skip_undefined", skip_undefined)
    table = read_table(observations, labels)
    correlation = Correlation(table.variables, table.values, method, remove_common)
    if flaw := find_flaw(correlation):
        if not skip_undefined:
            raise ValueError(Message(flaw.cause, ". ", flaw.fix, " ", OR_SKIP))
        _warn_of_skipped(correlation, flaw)
    return correlation


class Flaw(NamedTuple):
    """Why some correlation is undefined, and how to mend a whole table."""

    cause: str
    fix: str


def find_flaw(correlation: Correlation) -> Flaw | None:
    """Check the variables, and only then compute the matrix and check the pairs."""
    table, nodes = correlation.observations, correlation.labels
    counts = (~np.isnan(table)).sum(axis=0)
    if counts.min() < FEWEST_OBSERVATIONS:
        return Flaw(f"variable {nodes[counts.argmin()]!r} has {_too_few(counts.min())}", "Drop it.")
    constant = np.flatnonzero(np.nanmin(table, axis=0) == np.nanmax(table, axis=0))
    if len(constant):
        return Flaw(
            f"variable {nodes[constant[0]]!r} is constant, so it has no correlations",
            f"Drop all such ({len(constant):,} here).",
        )
    undefined = undefined_pairs(correlation)
    return _flaw_of_pair(correlation, undefined) if undefined else None


def _flaw_of_pair(correlation: Correlation, undefined: Undefined) -> Flaw:
    """Say why the variable with most undefined correlations has none with some other."""
    worst, other = correlation.labels[undefined.worst], correlation.labels[undefined.other]
    shared = correlation.observations[:, [undefined.worst, undefined.other]]
    shared = shared[~np.isnan(shared).any(axis=1)]
    pair = f"variables {worst!r} and {other!r}"
    if len(shared) < FEWEST_OBSERVATIONS:
        return Flaw(f"{pair} share {_too_few(len(shared))}", "Drop one.")
    if (shared == shared[0]).all(axis=0).any():
        return Flaw(f"one of the {pair} is constant on the rows that they share", "Drop one.")
    nothing = f" leaves nothing of variable {worst!r}, which follows the mean of all variables"
    return Flaw(
        Message(Argument("remove_common"), nothing, " exactly"),
        "Drop it, or keep the common signal.",
    )


def _warn_of_skipped(correlation: Correlation, flaw: Flaw) -> None:
    if undefined := undefined_pairs(correlation):
        share = f"{undefined.pairs:,} of {math.comb(len(correlation.labels), 2):,}"
        skipped = f"pairs of variables with no correlation get no edge ({share}). For example, "
        warn(Message(skipped, flaw.cause, "."))


def _too_few(count: int) -> str:
    return (
        f"too few observations: {count}, where a correlation needs at least {FEWEST_OBSERVATIONS}"
    )
