"""Pearson's and Spearman's coefficients of all pairs of variables, with values missing or not.

Inside this module a table has a row for each variable, and NaN where a value is missing.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import TypeAlias

import numpy as np

from .._support.types import Floats, Ints, Mask

METHODS = ("pearson", "spearman")
# Any two points lie on a line.
FEWEST_OBSERVATIONS = 3
# The cells of one temporary array.
_BLOCK = 2**21
# A spread that is this small beside the one it was taken from is only rounding.
_ROUNDING = 1e-12


# Gives the correlations between some variables and others; NaN where a pair has none.
Between: TypeAlias = Callable[[slice, slice], Floats]


def coefficients(observations: Floats, method: str, remove_common: bool) -> Floats:
    """Return the exactly symmetric correlations of the columns; NaN where a pair has none."""
    with np.errstate(all="ignore"):
        table = np.ascontiguousarray(observations.T)
        if remove_common:
            table = _without_common(table)
        matrix = (
            _spearman(table) if method == "spearman" else _symmetric(len(table), pearson(table))
        )
        np.fill_diagonal(matrix, 1)
        return matrix


def residuals(observations: Floats) -> Floats:
    """Return the columns of `observations` with their common signal removed."""
    with np.errstate(all="ignore"):
        return _without_common(np.ascontiguousarray(observations.T)).T


def standard_scores(observations: Floats, method: str, remove_common: bool) -> Floats:
    """Return the values or ranks that are correlated, in a row for each column of `observations`.

    Each row has mean 0 and variance 1, or is all NaN if it does not vary.
    """
    with np.errstate(all="ignore"):
        table = np.ascontiguousarray((residuals(observations) if remove_common else observations).T)
        present = ~np.isnan(table)
        if method == "spearman":
            _, below, through = _places(table)
            table = (below + through).astype(np.float64)
        scores = _unit(table, present) * np.sqrt(present.sum(axis=1, keepdims=True))
        return np.where(present, scores, np.nan)


def pearson(table: Floats) -> Between:
    """Prepare a table, so that Pearson's coefficients can be had a block at a time."""
    present = ~np.isnan(table)
    if not present.all():
        return _on_shared_values(table, present)
    unit = _unit(table, present)
    return lambda rows, columns: unit[rows] @ unit[columns].T


def _centred(table: Floats, present: Mask) -> Floats:
    """Subtract each row's mean over the cells marked, and put 0 in the others.

    Rows are also scaled to about 1, so that their squares neither overflow nor underflow.
    """
    table = np.where(present, table, 0)
    table = np.ldexp(table, -np.frexp(np.abs(table).max(axis=1, keepdims=True))[1])
    # Measured from one of its own values, a constant row is exactly 0.
    table -= np.take_along_axis(table, present.argmax(axis=1)[:, None], axis=1)
    table *= present
    table -= table.sum(axis=1, keepdims=True) / np.maximum(present.sum(axis=1, keepdims=True), 1)
    table *= present
    return table


def _unit(table: Floats, present: Mask) -> Floats:
    """Centre each row and scale it to length 1; a constant one becomes NaN."""
    table = _centred(table, present)
    table /= np.sqrt(_dots(table, table))[:, None]
    return table


def _dots(first: Floats, second: Floats) -> Floats:
    return np.einsum("ij,ij->i", first, second)


def _without_common(table: Floats) -> Floats:
    """Return what is left of each variable after regressing it on the standardised ones' mean."""
    present = ~np.isnan(table)
    scores = _unit(table, present) * np.sqrt(present.sum(axis=1, keepdims=True) - 1)
    # A variable that does not vary has no scores, and no part in the mean.
    varies = ~np.isnan(scores).any(axis=1)
    scores[~varies] = 0
    common = scores.sum(axis=0) / present[varies].sum(axis=0)
    if not varies.any() or np.nanmax(common) - np.nanmin(common) <= _ROUNDING:
        return table
    directions = np.nan_to_num(_unit(np.broadcast_to(common, table.shape), present))
    left = scores - _dots(scores, directions)[:, None] * directions
    left[np.abs(left).max(axis=1) <= _ROUNDING] = 0
    return np.where(present, left, np.nan)


def _symmetric(size: int, upper: Between) -> Floats:
    """Build a matrix from `upper(rows, columns)`, asked only from the diagonal rightwards."""
    matrix, step = np.empty((size, size)), max(1, min(_BLOCK // max(size, 1), size // 16 + 32))
    for first in range(0, size, step):
        rows, columns = slice(first, first + step), slice(first, size)
        block = upper(rows, columns)
        np.clip(block, -1, 1, out=block)
        corner = np.triu(block[:, : len(block)], 1)
        block[:, : len(block)] = corner + corner.T
        matrix[rows, columns], matrix[columns, rows] = block, block.T
    return matrix


def _on_shared_values(table: Floats, present: Mask) -> Between:
    """Correlate each pair on the observations that it shares, from sums over those."""
    values, ones = _centred(table, present), present.astype(np.float64)
    squares = values**2

    def between(rows: slice, columns: slice) -> Floats:
        counts = ones[rows] @ ones[columns].T
        sums = values[rows] @ ones[columns].T, ones[rows] @ values[columns].T
        block = values[rows] @ values[columns].T - sums[0] * sums[1] / counts
        inexact = np.zeros(block.shape, dtype=bool)
        for total, left, right in zip(sums, (squares, ones), (ones, squares), strict=True):
            raw = left[rows] @ right[columns].T
            spread = raw - total**2 / counts
            inexact |= spread <= 1e-3 * raw
            block /= np.sqrt(spread)
        # Where the shared values lie far from their variable's mean, the sums lose their digits.
        for i in np.flatnonzero(inexact.any(axis=1)):
            own, others = rows.start + i, columns.start + np.flatnonzero(inexact[i])
            shared = present[own] & present[others]
            block[i, inexact[i]] = _row_by_row(table[own], table[others], shared)
        block[counts < FEWEST_OBSERVATIONS] = np.nan
        return block

    return between


def _row_by_row(first: Floats, second: Floats, shared: Mask) -> Floats:
    """Correlate each row of one table with the same row of another, on the cells marked."""
    found = np.clip(_dots(_unit(first, shared), _unit(second, shared)), -1, 1)
    return np.where(shared.sum(axis=1) < FEWEST_OBSERVATIONS, np.nan, found)


def _places(table: Floats) -> tuple[Ints, Ints, Ints]:
    """Return what sorts each row, and how many of its values are below and up to each value."""
    order = table.argsort(axis=1)
    below, through = np.empty_like(order), np.empty_like(order)
    for index, row in enumerate(table):
        in_order = row[order[index]]
        below[index] = in_order.searchsorted(row, "left")
        through[index] = in_order.searchsorted(row, "right")
    return order, below, through


def _spearman(table: Floats) -> Floats:
    """Correlate ranks. As in pandas, a pair is ranked on the observations that it shares."""
    present, (order, below, through) = ~np.isnan(table), _places(table)
    matrix = _symmetric(len(table), pearson((below + through).astype(np.float64)))
    ranks = partial(_ranks_among, order, below, through)
    for own, others in _pairs_with_gaps(present):
        shared = present[own] & present[others]
        found = _row_by_row(ranks(np.array([own]), shared), ranks(others, shared), shared)
        matrix[own, others] = matrix[others, own] = found
    return matrix


def _pairs_with_gaps(present: Mask) -> Iterator[tuple[int, Ints]]:
    """Yield each variable that misses values, with the variables not yet paired with it."""
    waiting = np.ones(len(present), dtype=bool)
    for own in np.flatnonzero(~present.all(axis=1)).tolist():
        waiting[own] = False
        yield own, np.flatnonzero(waiting)


def _ranks_among(order: Ints, below: Ints, through: Ints, rows: Ints, kept: Mask) -> Floats:
    """Return twice the mean rank, less 1, that the values of `rows` have among the kept ones.

    `order` sorts each row, and a value's ties fill its places from `below` to `through`.
    """
    counts = np.zeros((len(kept), kept.shape[1] + 1))
    np.take_along_axis(kept, order[rows], axis=1).cumsum(axis=1, out=counts[:, 1:])
    return np.take_along_axis(counts, below[rows], 1) + np.take_along_axis(counts, through[rows], 1)
