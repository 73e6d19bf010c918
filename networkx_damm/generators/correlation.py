"""A signed graph from a matrix of correlations."""

from collections.abc import Hashable, Iterable
from typing import Any

import networkx as nx
import numpy as np

from .._core.square import checked_labels, floats_of, pairs, square
from .._core.symmetry import agree
from .._support.numbers import finite_float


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
    matrix, own_labels = square(matrix)
    nodes = own_labels if labels is None else checked_labels(labels, len(own_labels))
    rows, columns, upper, lower = pairs(matrix)
    weights = floats_of(upper, rows, columns, nodes)
    mirror = floats_of(lower, columns, rows, nodes)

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
