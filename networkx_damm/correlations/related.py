"""The variables that are more strongly correlated with some others than chance would make them."""

import math
from collections.abc import Callable

import numpy as np

from .._support import arguments
from .._support.seeds import random_stream
from .._support.types import Floats, Ints, Node, Seed
from .coefficients import pearson, standard_scores
from .correlation import Correlation, checked_correlation, unlabelled
from .random_tables import rolled

# A variable is judged by this many times ln n of its correlations, among n variables.
STRONGEST_PER_LOG = 2
# Chance is judged from this many shifted copies of each variable, up to so many in all.
COPIES, MOST_COPIES = 20, 10_000
# The cells that are held at a time.
_BLOCK = 2**20


def related_nodes(C: Correlation, *, fdr: float = 0.05, seed: Seed = None) -> set[Node]:
    """Return the variables whose strongest correlations, of either sign, are stronger than chance.

    A search puts every variable in some community, even one that has nothing to do with the rest.
    To leave those out, search ``C.subgraph(related_nodes(C))``.

    Each of the n variables is given the mean of its 2 ln n largest absolute correlations. So are
    copies of the variables that are shifted by a random number of rows. That keeps a variable's
    values and its smoothness, but makes it unrelated to the rest. Variables are kept from the
    highest mean down, for as long as few copies are as high.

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
    found = _strongest(lambda rows: matrix[rows], np.arange(size), size)
    by_chance = np.sort(_strongest_by_chance(unlabelled(C), rng))
    order = (-found).argsort(kind="stable")
    # The one that is added keeps a few copies from passing for proof that chance never gets there.
    as_high = 1 + len(by_chance) - by_chance.searchsorted(found[order])
    # Half of the unrelated variables lie below the copies' median, and few others (Storey 2002).
    unrelated = min(size, 2 * (1 + int(np.count_nonzero(found <= np.median(by_chance)))))
    false_shares = unrelated * as_high / len(by_chance) / np.arange(1, size + 1)
    count = np.flatnonzero(false_shares <= fdr).max(initial=-1) + 1
    return {C.labels[index] for index in order[:count].tolist()}


def _strongest_by_chance(C: Correlation, rng: np.random.Generator) -> Floats:
    """Return what `_strongest` gives shifted copies, beside the other variables as they are."""
    rows, size = C.observations.shape
    scores = standard_scores(C.observations, C.method, C.remove_common)
    # A variable that does not vary is made 0, so that the rest need no care for gaps.
    scores[np.isnan(scores).all(axis=1)] = 0
    originals = np.resize(rng.permutation(size), min(COPIES * size, MOST_COPIES))

    def of_copies(some: Ints) -> Floats:
        copies = rolled(scores[some].T, rng.integers(1, rows, size=len(some))).T
        between = pearson(np.concatenate([scores, copies]))
        return _strongest(
            lambda part: between(slice(size + part.start, size + part.stop), slice(0, size)),
            some,
            size,
        )

    with np.errstate(all="ignore"):
        batches = np.array_split(originals, math.ceil(len(originals) / size))
        return np.concatenate([of_copies(batch) for batch in batches])


def _strongest(rows_of: Callable[[slice], Floats], own: Ints, size: int) -> Floats:
    """Return the mean of the strongest of `size` correlations in each row, bar its `own` column."""
    kept = min(math.ceil(STRONGEST_PER_LOG * math.log(size)), size - 1)
    means, step = np.empty(len(own)), max(1, _BLOCK // size)
    for first in range(0, len(own), step):
        rows = slice(first, min(first + step, len(own)))
        magnitudes = np.abs(rows_of(rows))
        magnitudes[np.isnan(magnitudes)] = 0
        magnitudes[np.arange(len(magnitudes)), own[rows]] = 0
        magnitudes.partition(size - kept, axis=1)
        means[rows] = magnitudes[:, size - kept :].mean(axis=1)
    return means
