"""A matrix of correlations that keeps the observations behind it."""

import reprlib
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from .._inputs.frames import plain
from .._inputs.partition_forms import is_collection
from .._model.network import Network
from .._support.types import Floats, Node
from .coefficients import coefficients, residuals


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
    # In a subgraph, what was left of these variables when the whole table's signal was removed.
    _residuals: Floats | None = None

    def __post_init__(self) -> None:
        # `significance` compares the matrix with the observations, so neither may change alone.
        self.observations.flags.writeable = False

    def __reduce__(self) -> tuple[type, tuple[Any, ...]]:
        # The matrix is far larger than the table, and quicker to compute than to send.
        fields = self.labels, self.observations, self.method, self.remove_common
        return type(self), fields if self._residuals is None else (*fields, self._residuals)

    def subgraph(self, nodes: Iterable[Node]) -> "Correlation":
        """Return the correlations of some of the variables.

        They keep their order, their observations and their correlations. If a common signal was
        removed, it stays that of all the variables, and is not removed again.

        Parameters
        ----------
        nodes : iterable
            The variables to keep, such as a community or the result of :func:`related_nodes`.

        Returns
        -------
        Correlation

        Raises
        ------
        ValueError
            If one of `nodes` is not a variable. The message names it.

        Examples
        --------
        >>> import numpy as np, networkx_damm as nxd
        >>> C = nxd.correlate([[1, 0, 6], [2, 9, 4], [3, 1, 5]], ["oil", "gas", "air"])
        >>> part = C.subgraph({"air", "oil"})
        >>> part.labels, np.asarray(part).round(2).tolist()
        (['oil', 'air'], [[1.0, -0.5], [-0.5, 1.0]])
        """
        kept = _positions(self.labels, nodes)
        left = None
        if self.remove_common:
            left = residuals(self.observations) if self._residuals is None else self._residuals
            left = left[:, kept]
        labels = [self.labels[position] for position in kept]
        part = Correlation(
            labels, self.observations[:, kept], self.method, self.remove_common, left
        )
        matrix = self._matrix[np.ix_(kept, kept)]
        matrix.flags.writeable = False
        vars(part)["_computed"] = matrix, None  # This is where cached_property looks.
        return part

    @cached_property
    def _computed(self) -> tuple[Floats, Undefined | None]:
        source = unlabelled(self)
        matrix = coefficients(source.observations, source.method, source.remove_common)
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


def _positions(labels: list[Node], nodes: Iterable[Node]) -> list[int]:
    """Return where `nodes` are among the `labels`, in order and each once."""
    if not is_collection(nodes):
        raise TypeError(f"nodes must be an iterable of variables, not {reprlib.repr(nodes)}.")
    position, found = {label: index for index, label in enumerate(labels)}, set()
    for node in plain(nodes):
        # True and False equal the labels 1 and 0, so a mask would keep just those two.
        if (
            isinstance(node, bool | np.bool_)
            or not isinstance(node, Hashable)
            or node not in position
        ):
            raise ValueError(
                f"nodes holds {reprlib.repr(node)}, which is not one of the variables. List those "
                "to keep, and check their spelling and type."
            )
        found.add(position[node])
    return sorted(found)


def checked_correlation(C: object, function: str) -> Correlation:
    """Refuse what has no observations behind it."""
    if not isinstance(C, Correlation):
        raise TypeError(
            f"{function} needs the observations behind the weights, which a {type(C).__name__} "
            "does not keep. Pass correlate(observations) as C."
        )
    return C


def unlabelled(correlation: Correlation) -> Correlation:
    """Return the same correlations, as those of a table of their own with numbered variables.

    Its observations can be rearranged and correlated again. It can also go to a worker, whereas a
    caller's labels need not pickle.
    """
    numbers: list[Node] = list(range(len(correlation.labels)))
    if correlation._residuals is None:
        return replace(correlation, labels=numbers)
    return Correlation(numbers, correlation._residuals, correlation.method, remove_common=False)


def undefined_pairs(correlation: Correlation) -> Undefined | None:
    """Tell of the pairs whose 0 in the matrix stands for no correlation, if there are any."""
    return correlation._computed[1]


def _zero_undefined(matrix: Floats) -> Undefined | None:
    """Put 0, which is no edge, in the place of each NaN."""
    if not np.isnan(matrix.min(initial=0)):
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
