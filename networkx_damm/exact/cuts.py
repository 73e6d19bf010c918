"""Inequalities that every partition obeys and a relaxed solution breaks.

With x 1 for a pair in one community and 0 otherwise, a *star* of a centre and some leaves says

    sum of x(centre, leaf) - sum of x(leaf, other leaf) <= 1.

A star of two leaves is a triangle: two nodes that are both with a third are with each other.
"""

from itertools import combinations
from typing import Any, TypeAlias

import numpy as np

from .._support.types import Floats, Ints, Mask

Star: TypeAlias = tuple[int, ...]  # The centre, then the leaves in order.

# Above the solver's own tolerance, so that a star it was given never looks broken.
NOISE = 1e-5
TRIANGLES_PER_PAIR = 2
STARS_PER_CENTRE = 5
# One of a broken triangle's three pairs is at least this far from its value in any partition.
PAIR_NOISE = NOISE / 3
# Only triangles whose third node is in the community at hand can help to prove it optimal.
OUTSIDER_PRIORITY = 0.01
# Priorities are raised at random by up to this factor, to use many of the nodes that are alike.
JITTER = 1.3
# A larger star is worth its row in the program only if its left-hand side exceeds this.
CLEARLY_BROKEN = 1.05
FEWEST_LEAVES = 3


def broken_triangles(
    x: Floats, gains: Floats, together: Mask, rng: np.random.Generator
) -> set[Star]:
    """Return a few broken triangles for each pair on which `x` departs from a partition.

    The partition breaks none, so every broken triangle has such a pair. Triangles in which
    neither leaf attracts the centre are never needed: cutting such links costs nothing.
    """
    found: set[Star] = set()
    attract, stakes = gains > 0, np.abs(gains) + 1
    too_close = ~together & (x > PAIR_NOISE)
    too_far = np.triu(together & (x < 1 - PAIR_NOISE))
    departs = too_close | too_far
    for a in np.flatnonzero(departs.any(axis=1)).tolist():
        # Rows are a's partners b, and columns the third nodes. The centre is a if b is too
        # close to it, and otherwise the third node.
        b = np.flatnonzero(departs[a])
        close = too_close[a, b, None]
        excess = x[a] - 1 + np.where(close, 1, -1) * (x[a, b, None] - x[b])
        needed = attract[a] | np.where(close, attract[a, b, None], attract[b])
        # A triangle lowers the bound by no more than its least stake.
        priority = excess * np.minimum(stakes[a], stakes[b])
        priority *= np.where(together[a], 1, OUTSIDER_PRIORITY)
        priority *= rng.uniform(1, JITTER, priority.shape)
        priority = np.where(needed & (excess > NOISE), priority, 0)
        best = np.argsort(-priority, axis=1, kind="stable")[:, :TRIANGLES_PER_PAIR]
        rows, ranks = np.take_along_axis(priority, best, axis=1).nonzero()
        for partner, third in zip(b[rows].tolist(), best[rows, ranks].tolist(), strict=True):
            centre, *leaves = (a, partner, third) if too_close[a, partner] else (third, a, partner)
            found.add((centre, *sorted(leaves)))
    return found


def broken_stars(x: Floats) -> set[Star]:
    """Grow a star greedily from each undecided pair, and return the most broken ones."""
    found: set[Star] = set()
    for centre in range(len(x)):
        leaves = np.flatnonzero((x[centre] > NOISE) & (x[centre] < 1 - NOISE))
        if len(leaves) < FEWEST_LEAVES:
            continue
        chosen, totals = _grow_stars(x[centre, leaves], x[np.ix_(leaves, leaves)])
        for row in np.argsort(-totals, kind="stable")[:STARS_PER_CENTRE]:
            if totals[row] > CLEARLY_BROKEN:
                found.add((centre, *leaves[chosen[row]].tolist()))
    return found


def _grow_stars(to_centre: Floats, among: Floats) -> tuple[Mask, Floats]:
    """Start a star from each leaf, and add the best leaf while that raises its left-hand side.

    Return a row that marks each star's leaves, and the left-hand sides.
    """
    chosen, totals = np.eye(len(among), dtype=bool), to_centre.copy()
    additions = to_centre - among  # What each leaf would add to each star.
    while True:
        growing = np.flatnonzero(additions.max(axis=1) > NOISE)
        if len(growing) == 0:
            return chosen, totals
        added = additions[growing].argmax(axis=1)
        totals[growing] += additions[growing, added]
        chosen[growing, added] = True
        additions[growing] -= among[added]


def star_matrix(stars: list[Star], column_of: Ints) -> Any:
    """Return the stars' left-hand sides, as a sparse matrix with a column for each pair."""
    from scipy.sparse import csr_matrix

    column = column_of.tolist()
    columns, signs, starts = [], [], [0]
    for centre, *leaves in stars:
        columns += [column[centre][leaf] for leaf in leaves]
        signs += [1.0] * len(leaves)
        columns += [column[a][b] for a, b in combinations(leaves, 2)]
        signs += [-1.0] * (len(columns) - len(signs))
        starts.append(len(columns))
    size = len(column)
    return csr_matrix((signs, columns, starts), shape=(len(stars), size * (size - 1) // 2))
