"""Made-up tables of observations, with a row for each observation."""

import numpy as np


def grouped(rng, groups, size, r, rows):
    """Return a table whose groups of neighbouring columns have the correlation r."""
    factors = rng.normal(size=(rows, groups)).repeat(size, axis=1)
    return r**0.5 * factors + (1 - r) ** 0.5 * rng.normal(size=factors.shape)


def nested(rng, groups, subgroups, size, rows):
    """Return a table with a correlation of 2/3 in each subgroup, and 1/3 in the rest of a group."""
    factors = grouped(rng, groups, subgroups, 0.5, rows).repeat(size, axis=1)
    return 2**0.5 * factors + rng.normal(size=factors.shape)


def blocks(groups, size):
    """Return the groups of `grouped`."""
    return [set(range(first, first + size)) for first in range(0, groups * size, size)]


def smoothed(table, memory=0.9):
    """Make each row remember the one before, as a series in time does."""
    series = table.copy()
    series[0] /= np.sqrt(1 - memory**2)
    for row in range(1, len(series)):
        series[row] += memory * series[row - 1]
    return series


# Unrelated variables whose correlations are clumped all the same.
NOISE = {
    "6 rows": lambda rng, size: rng.normal(size=(6, size)),
    "12 rows": lambda rng, size: rng.normal(size=(12, size)),
    "skewed": lambda rng, size: rng.lognormal(size=(100, size)),
    "smooth": lambda rng, size: smoothed(rng.normal(size=(100, size)), 0.8),
}
