"""Random tables made from one: with its variables unrelated, or with its rows drawn anew."""

from dataclasses import replace

import numpy as np

from .._model.network import Network
from .._support.types import Floats
from .coefficients import standard_scores
from .correlation import Correlation, correlated_again, unlabelled

# A sample has at least this many blocks, however smooth the series are.
FEWEST_BLOCKS = 4


def shift(correlation: Correlation, rng: np.random.Generator) -> Network:
    """Return the network that the same variables would give if they were unrelated."""
    source = unlabelled(correlation)
    rows, columns = source.observations.shape
    offsets = np.asarray(rng.integers(rows, size=columns))
    return correlated_again(source, rolled(source.observations, offsets))


def rolled(observations: Floats, offsets: np.ndarray) -> Floats:
    """Roll each variable by its own offset, which keeps its values and its smoothness."""
    rows = len(observations)
    return np.take_along_axis(observations, (np.arange(rows)[:, None] + offsets) % rows, 0)


def resampled(correlation: Correlation, block: int, rng: np.random.Generator) -> Correlation:
    """Draw as many rows with replacement, in runs of `block` rows that wrap around the end."""
    source = unlabelled(correlation)
    rows = len(source.observations)
    firsts = rng.integers(rows, size=-(-rows // block))
    drawn = (firsts[:, None] + np.arange(block)).ravel()[:rows] % rows
    return replace(source, observations=source.observations[drawn])


def block_length(correlation: Correlation) -> int:
    """Return how many consecutive rows to draw together: 1, unless each row is like the last.

    A correlation is a mean of products, and the product of two unrelated series has the product
    of their autocorrelations. This is the best length for the mean of such a series, if it is
    autoregressive (Politis and White 2004).
    """
    source = unlabelled(correlation)
    scores = standard_scores(source.observations, source.method, source.remove_common)
    products = scores[:, 1:] * scores[:, :-1]
    products = products[~np.isnan(products)]
    memory = float(products.mean()) ** 2 if len(products) else 0.0
    rows = len(source.observations)
    longest = rows / FEWEST_BLOCKS
    length = (6 * rows * (memory / (1 - memory**2)) ** 2) ** (1 / 3) if memory < 1 else longest
    return max(1, round(min(length, longest)))
