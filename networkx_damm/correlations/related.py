"""The variables that are more strongly correlated with some others than chance would make them."""

import math
from collections.abc import Callable

import numpy as np

from .._support import arguments
from .._support.seeds import random_stream
from .._support.types import Floats, Node, Seed
from .coefficients import pearson, standard_scores
from .correlation import Correlation, checked_correlation, unlabelled
from .random_tables import shifted

# A variable is judged by this many times ln n of its correlations, among n variables.
STRONGEST_PER_LOG = 2
# Chance is judged from this many variables of shifted copies, or from all those of MOST_COPIES.
SHIFTED_VARIABLES, FEWEST_COPIES, MOST_COPIES = 10_000, 5, 20
# The cells that are held at a time.
_BLOCK = 2**20


def related_nodes(C: Correlation, *, fdr: float = 0.05, seed: Seed = None) -> set[Node]:
    """Return the variables whose strongest correlations, of either sign, are stronger than chance.

    A search puts every variable in some community, even one that has nothing to do with the rest.
    To leave those out, search ``C.subgraph(related_nodes(C))``.

    Each of the n variables is given the mean of its 2 ln n largest absolute correlations. So are
    those of a few copies of the table, in which each variable is shifted by a random number of
    rows. That keeps its values and its smoothness, but makes it unrelated to the others. Variables
    are kept from the highest mean down, for as long as the copies have few as high.

    Parameters
    ----------
    C : Correlation
        The result of :func:`correlate`.
    fdr : float
        The false discovery rate: at most about this share of the result is noise.
    seed : int, random generator or None
        As in NetworkX.

    Returns
    -------
    set
        The related variables. It is empty if there are none.

    Raises
    ------
    TypeError
        If `C` is a graph or a plain matrix, which has no observations.

    Examples
    --------
    >>> import numpy as np, networkx_damm as nxd
    >>> rng = np.random.default_rng(1)
    >>> table = rng.normal(size=(100, 30))
    >>> table[:, :5] += 2 * rng.normal(size=(100, 1))
    >>> sorted(nxd.related_nodes(nxd.correlate(table), seed=1))
    [0, 1, 2, 3, 4]
    """
    matrix = np.asarray(checked_correlation(C, "related_nodes"))
    if arguments.number("fdr", fdr) >= 1:
        raise ValueError(arguments.must_be("fdr", "a share below 1, such as 0.05", fdr))
    rng, size = random_stream(seed), len(matrix)
    if size < 2:
        return set()
    found = _strongest(lambda rows: matrix[rows], size, size)
    by_chance = np.sort(_strongest_by_chance(unlabelled(C), rng))
    order = (-found).argsort(kind="stable")
    # The one that is added keeps a few copies from passing for proof that chance never gets there.
    as_high = 1 + len(by_chance) - by_chance.searchsorted(found[order])
    false_shares = size * as_high / len(by_chance) / np.arange(1, size + 1)
    count = np.flatnonzero(false_shares <= fdr).max(initial=-1) + 1
    return {C.labels[index] for index in order[:count].tolist()}


def _strongest_by_chance(C: Correlation, rng: np.random.Generator) -> Floats:
    """Return what `_strongest` gives in shifted copies. Of a wide table, a sample is enough."""
    size = len(C.labels)
    copies = min(max(FEWEST_COPIES, SHIFTED_VARIABLES // size), MOST_COPIES)
    sample = min(size, SHIFTED_VARIABLES // copies)

    def in_one_copy() -> Floats:
        observations = shifted(C.observations[:, rng.permutation(size)], rng)
        scores = standard_scores(observations, C.method, C.remove_common)
        # A variable that does not vary is made 0, so that the rest need no care for gaps.
        scores[np.isnan(scores).all(axis=1)] = 0
        between = pearson(scores)
        return _strongest(lambda rows: between(rows, slice(0, size)), sample, size)

    with np.errstate(all="ignore"):
        return np.concatenate([in_one_copy() for _ in range(copies)])


def _strongest(rows_of: Callable[[slice], Floats], count: int, size: int) -> Floats:
    """Return the mean of the strongest correlations of the first `count` of `size` variables."""
    kept = min(math.ceil(STRONGEST_PER_LOG * math.log(size)), size - 1)
    means, step = np.empty(count), max(1, _BLOCK // size)
    for first in range(0, count, step):
        rows = slice(first, min(first + step, count))
        magnitudes = np.abs(rows_of(rows))
        magnitudes[np.isnan(magnitudes)] = 0
        np.fill_diagonal(magnitudes[:, first:], 0)
        magnitudes.partition(size - kept, axis=1)
        means[rows] = magnitudes[:, size - kept :].mean(axis=1)
    return means
