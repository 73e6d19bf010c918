"""A matrix of correlations that keeps the observations behind it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from .._model.network import Network
from .._support.types import Floats, Node
from .coefficients import coefficients


class Undefined(NamedTuple):
    """How many pairs have no correlation, the variable in most of them, and a partner of it."""

    pairs: int
    worst: int
    other: int


@dataclass(frozen=True, eq=False, repr=False)
class Correlation:
    """The result of :func:`correlate`. Pass it wherever a function takes `G`.

    ``numpy.asarray`` gives the matrix, read-only, and :func:`from_correlation` a graph.

    Attributes
    ----------
    labels : list
        The variables, which are the nodes, in the order of the matrix's rows.
    observations : numpy.ndarray
        A read-only copy of the table, as floats, with NaN for missing values.
    shape : (int, int)
        The shape of the matrix.
    method, remove_common
        As given to :func:`correlate`.

    Examples
    --------
    >>> import numpy as np, networkx_damm as nxd
    >>> C = nxd.correlate([[1, 6], [2, 4], [3, 5]], ["oil", "air"])
    >>> C.labels, np.asarray(C).round(2).tolist()
    (['oil', 'air'], [[1.0, -0.5], [-0.5, 1.0]])
    """

    labels: list[Node]
    observations: Floats
    method: str
    remove_common: bool

    def __post_init__(self) -> None:
        # `significance` compares the matrix with the observations, so neither may change alone.
        self.observations.flags.writeable = False

    def __reduce__(self) -> tuple[type, tuple[Any, ...]]:
        # The matrix is far larger than the table, and quicker to compute than to send.
        return type(self), (self.labels, self.observations, self.method, self.remove_common)

    @cached_property
    def _computed(self) -> tuple[Floats, Undefined | None]:
        matrix = coefficients(self.observations, self.method, self.remove_common)
        undefined = _zero_undefined(matrix)
        matrix.flags.writeable = False
        return matrix, undefined

    @property
    def _matrix(self) -> Floats:
        return self._computed[0]

    @property
    def shape(self) -> tuple[int, int]:
        """The shape of the matrix."""
        return len(self.labels), len(self.labels)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> np.ndarray:
        return np.array(self._matrix, dtype) if copy else np.asarray(self._matrix, dtype)

    def __repr__(self) -> str:
        return (
            f"<Correlation of {len(self.labels):,} variables over {len(self.observations):,} "
            f"observations, method={self.method!r}, remove_common={self.remove_common}>"
        )


def undefined_pairs(correlation: Correlation) -> Undefined | None:
    """Tell of the pairs whose 0 in the matrix stands for no correlation, if there are any."""
    return correlation._computed[1]


def _zero_undefined(matrix: Floats) -> Undefined | None:
    """Put 0, which is no edge, in the place of each NaN."""
    if not np.isnan(matrix.min()):
        return None
    gaps = np.isnan(matrix)
    matrix[gaps] = 0
    counts = gaps.sum(axis=1)
    worst = int(counts.argmax())
    return Undefined(int(counts.sum()) // 2, worst, int(gaps[worst].argmax()))


def correlated_again(correlation: Correlation, observations: Floats) -> Network:
    """Correlate other observations in the same way. A pair with no correlation has no edge."""
    cells = coefficients(observations, correlation.method, correlation.remove_common)
    _zero_undefined(cells)
    np.fill_diagonal(cells, 0)
    return Network.from_dense(cells, directed=False)


def shift(correlation: Correlation, rng: np.random.Generator) -> Network:
    """Return the network that the same variables would give if they were unrelated."""
    return correlated_again(correlation, shifted(correlation.observations, rng))


def shifted(observations: Floats, rng: np.random.Generator) -> Floats:
    """Roll each variable by its own random offset, which keeps its values and its smoothness."""
    rows, columns = observations.shape
    rolled = (np.arange(rows)[:, None] + rng.integers(rows, size=columns)) % rows
    return np.take_along_axis(observations, rolled, 0)
