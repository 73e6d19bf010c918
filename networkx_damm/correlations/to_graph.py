"""A signed graph from a matrix of correlations."""

from collections.abc import Hashable, Iterable
from typing import Any

import networkx as nx
import numpy as np

from .._inputs.axis_labels import checked_labels
from .._inputs.matrices import Cells, Square
from .._model.matrix import Matrix
from .._support.numbers import finite_float
from .._support.types import Node


def from_correlation(
    matrix: Any, labels: Iterable[Hashable] | None = None, *, threshold: float = 0
) -> nx.Graph:
    """Return the graph whose edge weights are the entries of a symmetric matrix.

    Parameters
    ----------
    matrix : array-like, data frame, SciPy sparse matrix or Correlation
        Correlations, or any signed similarities. The diagonal is ignored, whatever it holds.
        Where the two triangles differ by rounding, the upper one is used. A data frame's
        columns are matched to its rows by label, and so are an xarray DataArray's. In polars
        and Arrow, which have no index, a first column may hold the rows' labels.
    labels : iterable, optional
        The nodes, in the order of the rows. By default they are the matrix's own labels, or
        0 to n - 1.
    threshold : float, default 0
        Entries of smaller magnitude give no edge, so strong negative edges survive. An entry
        equal to it is kept. Zeros never give an edge.

    Returns
    -------
    networkx.Graph
        A node for every row, and a float ``weight`` on every edge.
        ``G.graph["from_correlation"]`` is True, which makes :func:`significance` warn.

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
    if isinstance(matrix, nx.Graph | str) or hasattr(matrix, "__fspath__"):
        fix = "it needs no converting" if isinstance(matrix, nx.Graph) else "use read_signed_graph"
        raise TypeError(f"matrix must be an array, not a {type(matrix).__name__}; {fix}.")
    square = Square.checked(matrix, "matrix")
    if labels is not None:
        square = square._replace(nodes=checked_labels(labels, len(square.nodes)))
    square = Square(square.cells(), square.name, square.nodes)
    cells, kind = Cells.checked(square), square.matrix.dtype
    if cells.asymmetry:
        raise _not_symmetric(cells.matrix, square.nodes, *cells.asymmetry)
    # In single precision 0.7 is below 0.7, so round the threshold as the entries were rounded.
    if kind.kind == "f" and cut <= float(np.finfo(kind).max):
        cut = float(kind.type(cut))
    return cells.graph(square.nodes, cut)


def _not_symmetric(matrix: Matrix, nodes: list[Node], i: int, j: int) -> ValueError:
    rows, columns, weights = matrix.entries()
    upper, lower = (weights[(rows == a) & (columns == b)].sum() for a, b in ((i, j), (j, i)))
    triangle = (rows < columns).all() or (rows > columns).all()
    symmetric = "matrix + matrix.T" if triangle else "(matrix + matrix.T) / 2"
    return ValueError(
        f"matrix is not symmetric: row {nodes[i]!r}, column {nodes[j]!r} is {upper}, but row "
        f"{nodes[j]!r}, column {nodes[i]!r} is {lower}. "
        f"With matrix as a NumPy array, pass {symmetric}. Or, if direction matters, use the "
        "matrix itself as G."
    )
