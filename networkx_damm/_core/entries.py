"""Sorting and summing the entries of a sparse matrix, with NumPy alone."""

import numpy as np

from .._support.types import Floats, Ints


def sum_entries(rows: Ints, columns: Ints, weights: Floats, size: int) -> tuple[Ints, Ints, Floats]:
    """Add up the entries of a square matrix that share a cell, and sort them by row."""
    bits = size.bit_length()
    cells = rows << bits
    cells |= columns
    del rows, columns
    if size << bits <= 4 * len(cells) + 1024:
        sums = np.bincount(cells, weights).astype(np.float64, copy=False)
        cells = (sums != 0).nonzero()[0]
        sums = sums[cells]
    else:
        order = sort_in_place(cells, size << bits)
        opens = np.ones(len(cells), dtype=bool)
        np.not_equal(cells[1:], cells[:-1], out=opens[1:])
        sums = np.bincount(opens.cumsum(), weights[order])[1:].astype(np.float64, copy=False)
        cells = cells[opens.nonzero()[0]]
    return cells >> bits, cells & ((1 << bits) - 1), sums


def sort_in_place(keys: Ints, limit: int) -> Ints:
    """Sort `keys`, all below `limit`, stably, and return their former positions."""
    bits = len(keys).bit_length()
    if limit.bit_length() + bits > 63:
        order = keys.argsort(kind="stable")
        keys[:] = keys[order]
        return order
    # Sorting keys with their positions packed in is several times faster than argsort.
    keys <<= bits
    keys |= np.arange(len(keys))
    keys.sort()
    order = keys & ((1 << bits) - 1)
    keys >>= bits
    return order
