"""A signed graph from a matrix of correlations."""

from collections import Counter
from collections.abc import Hashable, Iterable
from typing import Any

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from .._support.numbers import finite_float
from ._symmetry import agree


def from_correlation(
    matrix: Any, labels: Iterable[Hashable] | None = None, *, threshold: float = 0
) -> nx.Graph:
    """Return the graph whose edge weights are the entries of a symmetric matrix.

    Parameters
    ----------
    matrix : array-like, pandas.DataFrame or SciPy sparse matrix
        Correlations, or any signed similarities. The diagonal is ignored, whatever it holds.
        Where the two triangles differ by rounding, the upper one is used. A data frame's
        columns are matched to its rows by label.
    labels : iterable, optional
        The nodes, in the order of the rows. By default they are a data frame's labels, or
        0 to n - 1.
    threshold : float, default 0
        Entries of smaller magnitude give no edge, so strong negative ties survive. An entry
        equal to it is kept. Zeros never give an edge.

    Returns
    -------
    networkx.Graph
        A node for every row, and a float ``weight`` on every edge.

    Raises
    ------
    ValueError
        If the matrix is not square or not symmetric, a label is repeated, or an entry is not
        a finite real number. The message names the row and column.

    See Also
    --------
    read_signed_graph : The same for a matrix in a file.

    Examples
    --------
    >>> import networkx_damm as nxd
    >>> matrix = [[1.0, 0.8, -0.6], [0.8, 1.0, 0.1], [-0.6, 0.1, 1.0]]
    >>> G = nxd.from_correlation(matrix, ["oil", "gas", "air"], threshold=0.5)
    >>> list(G.edges(data="weight"))
    [('oil', 'gas', 0.8), ('oil', 'air', -0.6)]
    """
    cut = finite_float(threshold)
    if cut is None or cut < 0:
        raise ValueError(f"threshold must be a magnitude, 0 or more, not {threshold!r}.")
    matrix, own_labels = _square(matrix)
    nodes = own_labels if labels is None else _checked_labels(labels, len(own_labels))
    rows, columns, upper, lower = _pairs(matrix)
    weights = _floats(upper, rows, columns, nodes)
    mirror = _floats(lower, columns, rows, nodes)

    unequal = np.flatnonzero(~agree(weights, mirror, np.abs(weights).max(initial=0)))
    if unequal.size:
        i = unequal[0]
        u, v = nodes[rows[i]], nodes[columns[i]]
        fix = "(matrix + matrix.T) / 2" if weights.any() and mirror.any() else "matrix + matrix.T"
        raise ValueError(
            f"matrix is not symmetric: row {u!r}, column {v!r} is {weights[i]}, but row {v!r}, "
            f"column {u!r} is {mirror[i]}. Pass {fix}, or build a DiGraph if direction matters."
        )
    # In single precision 0.7 is below 0.7, so round the threshold as the entries were rounded.
    if upper.dtype.kind == "f" and cut <= float(np.finfo(upper.dtype).max):
        cut = float(upper.dtype.type(cut))
    keep = (weights != 0) & (np.abs(weights) >= cut)
    G = nx.Graph()
    G.add_nodes_from(nodes)
    ends = (map(nodes.__getitem__, end[keep].tolist()) for end in (rows, columns))
    G.add_weighted_edges_from(zip(*ends, weights[keep].tolist(), strict=True))
    return G


def _square(matrix: Any) -> tuple[Any, list[Hashable]]:
    """Return an array or a sparse matrix, and the labels that came with it."""
    if isinstance(matrix, nx.Graph | str) or hasattr(matrix, "__fspath__"):
        fix = "it needs no converting" if isinstance(matrix, nx.Graph) else "use read_signed_graph"
        raise TypeError(f"matrix must be an array, not a {type(matrix).__name__}; {fix}.")
    frame = matrix if hasattr(matrix, "columns") and hasattr(matrix, "index") else None
    if np.ma.is_masked(matrix):
        matrix = matrix.astype(float).filled(np.nan)
    elif not hasattr(matrix, "tocsr"):
        try:
            array = np.asarray(matrix)
        except ValueError:
            raise ValueError("matrix must be square, but its rows differ in length.") from None
        # One piece of text would turn every number into text, and hide where it is.
        matrix = np.asarray(matrix, dtype=object) if array.dtype.kind in "US" else array
    shape = matrix.shape
    if len(shape) != 2 or shape[0] != shape[1]:
        found = f"{shape[0]} rows and {shape[1]} columns" if len(shape) == 2 else f"shape {shape}"
        raise ValueError(
            f"matrix must be square, but has {found}. If it holds observations, correlate them "
            "first: frame.corr() or numpy.corrcoef(data, rowvar=False). If a column holds the "
            "labels, make it the index."
        )
    numbers: list[Hashable] = list(range(shape[0]))
    if frame is None:
        return matrix, numbers
    index = _checked_labels(frame.index, shape[0], "row")
    columns = _checked_labels(frame.columns, shape[0], "column")
    # read_csv(index_col=0) makes numbers of the row labels, but leaves the headings as text.
    for key in (lambda label: label, str):
        positions = {key(label): i for i, label in enumerate(columns)}
        if len(positions) == len(index) and set(positions) == set(map(key, index)):
            return matrix[:, [positions[key(label)] for label in index]], index
    if numbers in (index, columns):
        return matrix, columns if index == numbers else index
    row = next(label for label in index if label not in frame.columns)
    column = next(label for label in columns if label not in frame.index)
    raise ValueError(
        f"matrix has a row {row!r} and a column {column!r} that the other side lacks. "
        "Give both the same labels, or pass matrix.to_numpy()."
    )


def _checked_labels(labels: Iterable[Hashable], size: int, side: str = "row") -> list[Hashable]:
    if isinstance(labels, set | frozenset) or not isinstance(labels, Iterable):
        raise TypeError(f"labels must be in the order of the rows, not a {type(labels).__name__}.")
    nodes = labels.tolist() if hasattr(labels, "tolist") else list(labels)
    if len(nodes) != size:
        raise ValueError(f"labels has {len(nodes)} entries, but the matrix has {size} rows.")
    seen: dict[Hashable, int] = {}
    for i, node in enumerate(nodes):
        if not isinstance(node, Hashable):
            raise TypeError(f"labels must be hashable, but {side} {i} has {node!r}.")
        if node is None or (isinstance(node, float) and np.isnan(node)):
            raise ValueError(f"labels lacks a name for {side} {i}: it is {node!r}.")
        if seen.setdefault(node, i) != i:
            raise ValueError(
                f"labels must differ, but {side}s {seen[node]} and {i} are both {node!r}. "
                "Rename or drop one."
            )
    return nodes


def _pairs(matrix: Any) -> tuple[NDArray, NDArray, NDArray, NDArray]:
    """Return positions above the diagonal, the entries there, and their mirror images."""
    if isinstance(matrix, np.ndarray):
        rows, columns = np.triu_indices(len(matrix), 1)
        return rows, columns, matrix[rows, columns], matrix[columns, rows]
    matrix = matrix.tocsr(copy=True)
    matrix.sum_duplicates()
    stored = matrix != 0
    rows, columns = (stored + stored.T).sorted_indices().nonzero()
    rows, columns = rows[rows < columns], columns[rows < columns]
    if not rows.size:
        return rows, columns, np.zeros(0), np.zeros(0)
    upper, lower = (np.asarray(matrix[at]).ravel() for at in ((rows, columns), (columns, rows)))
    return rows, columns, upper, lower


def _floats(values: NDArray, rows: NDArray, columns: NDArray, nodes: list[Hashable]) -> NDArray:
    if values.dtype.kind in "biuf":
        with np.errstate(over="ignore"):
            floats = values.astype(float)
    else:
        floats = np.array([finite_float(value) for value in values.tolist()], dtype=float)
    bad = np.flatnonzero(~np.isfinite(floats))
    if not bad.size:
        return floats
    value = values[bad[:1]].tolist()[0]
    fix = "Entries must be finite real numbers."
    if repr(value) in ("nan", "<NA>", "None"):
        # A constant variable spoils its whole row and column.
        (worst, gaps), *_ = Counter([*rows[bad].tolist(), *columns[bad].tolist()]).most_common(1)
        cause = (
            "a constant variable, which has no correlations"
            if gaps == len(nodes) - 1
            else "two series that share too few observations, or one that is constant on those"
        )
        fix = (
            f"The likely cause is {cause}: check {nodes[worst]!r} and drop it, or put 0 for no "
            "tie, as frame.corr().fillna(0) does."
        )
    u, v = nodes[rows[bad[0]]], nodes[columns[bad[0]]]
    raise ValueError(f"matrix has {value!r} at row {u!r}, column {v!r}. {fix}")
