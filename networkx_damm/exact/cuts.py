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


def broken_triangles(
    x: Floats, gains: Floats, together: Mask, rng: np.random.Generator
) -> set[Star]:
    """Return a few broken triangles for each pair on which `x` departs from a partition.

    The partition breaks none, so every broken triangle has such a pair. Triangles in which
    neither leaf attracts the centre are never needed: cutting such links costs nothing.
    """
    found: set[Star] = set()
    attract, stakes = gains > 0, np.abs(gains) + 1
    too_close, too_far = ~together & (x > NOISE / 3), np.triu(together & (x < 1 - NOISE / 3))
    for a in np.flatnonzero((too_close | too_far).any(axis=1)).tolist():
        # Rows are a's partners b, and columns the third nodes. The centre is a if b is too
        # close to it, and otherwise the third node.
        b = (too_close[a] | too_far[a]).nonzero()[0]
        close = too_close[a, b, None]
        excess = x[a] - 1 + np.where(close, 1, -1) * (x[a, b, None] - x[b])
        needed = attract[a] | np.where(close, attract[a, b, None], attract[b])
        # A triangle lowers the bound by no more than its least stake, and only those with the
        # third node in a's community can help to prove that partition optimal. Chance spreads
        # the load over third nodes that are alike.
        promise = excess * np.minimum(stakes[a], stakes[b]) * np.where(together[a], 1, 0.01)
        promise *= rng.uniform(1, 1.3, promise.shape) * (needed & (excess > NOISE))
        best = np.argsort(-promise, axis=1, kind="stable")[:, :TRIANGLES_PER_PAIR]
        rows, ranks = np.take_along_axis(promise, best, axis=1).nonzero()
        for partner, third in zip(b[rows].tolist(), best[rows, ranks].tolist(), strict=True):
            centre, *leaves = (a, partner, third) if too_close[a, partner] else (third, a, partner)
            found.add((centre, *sorted(leaves)))
    return found


def broken_stars(x: Floats) -> set[Star]:
    """Grow a star greedily from each undecided pair, and return the most broken ones."""
    found: set[Star] = set()
    for centre in range(len(x)):
        leaves = ((x[centre] > NOISE) & (x[centre] < 1 - NOISE)).nonzero()[0]
        if len(leaves) < 3:
            continue
        among, totals = x[np.ix_(leaves, leaves)], x[centre, leaves]
        chosen = np.eye(len(leaves), dtype=bool)
        additions = totals - among
        while len(growing := (additions.max(axis=1) > NOISE).nonzero()[0]):
            added = additions[growing].argmax(axis=1)
            totals[growing] += additions[growing, added]
            chosen[growing, added] = True
            additions[growing] -= among[added]
        for row in np.argsort(-totals, kind="stable")[:STARS_PER_CENTRE]:
            if totals[row] > 1.05:
                found.add((centre, *leaves[chosen[row]].tolist()))
    return found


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
