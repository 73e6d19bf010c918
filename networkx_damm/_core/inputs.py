"""What a caller passes as `G`, a graph or a matrix: its nodes and its weights."""

from numbers import Real
from typing import Any

import networkx as nx
import numpy as np

from .._support.numbers import to_floats
from .._support.types import GraphLike, Node, Weight
from .adjacency import read_graph
from .cells import FROM_CORRELATION, Cells
from .edge_arrays import EdgeArrays
from .graphs import check_weight
from .mistakes import warn_of_absent_weight
from .network import Network
from .signs import sign_of
from .square import Square, is_frame
from .views import steady_graph, steady_nodes

_ENDS = [{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"node1", "node2"}, {"u", "v"}]


def nodes_of(G: GraphLike) -> list[Node]:
    """Return the nodes of `G`, in the order of its network's rows."""
    if isinstance(G, EdgeArrays):
        return list(G.nodes)
    return steady_nodes(G) if isinstance(G, nx.Graph) else _square(G).nodes


def read_network(G: GraphLike, weight: Weight) -> Network:
    """Check `G` and its weights, warn of likely mistakes, and return its adjacency matrix."""
    if isinstance(G, nx.Graph):
        return read_graph(steady_graph(G), weight)
    if isinstance(G, EdgeArrays):
        return G.network
    cells = Cells.checked(_square(G))
    check_weight(weight)
    if isinstance(weight, Real):
        raise TypeError(
            f"weight={weight} names an edge attribute, and a matrix has none. If that is a "
            f"resolution, pass resolution={weight}."
        )
    weights = cells.matrix.weights
    if weight != "weight" and weights.any():
        if weight is not None:
            warn_of_absent_weight(weight, ["weight"])
        np.not_equal(weights, 0, out=weights)
    return Network.from_matrix(cells.matrix, cells.directed)


def graph_of(G: GraphLike) -> nx.Graph:
    """Return `G` itself, a copy of a view, or the graph that a matrix stands for."""
    if isinstance(G, nx.Graph):
        return steady_graph(G)
    if isinstance(G, EdgeArrays):
        return G.graph()
    square = _square(G)
    return Cells.checked(square).graph(square.nodes)


def holds_correlations(G: GraphLike, network: Network) -> bool:
    """Tell whether the weights of `G`, read as `network`, seem to be correlations.

    A plain matrix does if it is symmetric, and either its diagonal is 1 or, as when that has been
    cleared, nine cells in ten hold fractions.
    """
    if isinstance(G, nx.Graph):
        return bool(G.graph.get(FROM_CORRELATION))
    if isinstance(G, EdgeArrays) or network.directed or not network.weighted_nodes().any():
        return False
    if np.allclose(to_floats(_square(G).cells().diagonal()), 1):
        return True
    fractions = network.matrix.row_sums(lambda block: block.weights * network.unit % 1 != 0)
    return bool(fractions.sum() >= 0.9 * network.size * (network.size - 1))


def _square(G: object) -> Square:
    """Return what is no NetworkX graph as a matrix, or say how to make a graph of it."""
    if is_frame(G) and _lists_edges(G):
        raise TypeError(
            "G is a data frame that seems to list edges, not a square matrix. Make a graph with "
            "nx.from_pandas_edgelist(frame, source, target, edge_attr=True)."
        )
    if hasattr(G, "shape"):
        return Square.checked(G, "G")
    advice = "To load a file, use read_signed_graph."
    if hasattr(G, "to_networkx"):
        advice = "Convert it with G.to_networkx()."
    elif isinstance(G, list | tuple):
        # Three weighted edges would pass for a matrix.
        advice = (
            "Pass a matrix as numpy.array(rows) or from_correlation(rows), and edges to "
            "nx.Graph().add_weighted_edges_from."
        )
    kind = f"{type(G).__module__.partition('.')[0]}.{type(G).__name__}".removeprefix("builtins.")
    raise TypeError(f"G must be a NetworkX graph or a square matrix, not {kind}. {advice}")


def _lists_edges(frame: Any) -> bool:
    """Tell an edge list by its headings, or by its two first columns of names."""
    headings = {str(label).lower() for label in frame.columns}
    if any(ends <= headings for ends in _ENDS):
        return headings != {str(label).lower() for label in frame.index}
    first_row = frame.iloc[:1, :2].to_numpy().ravel()
    return len(first_row) == 2 and all(
        isinstance(cell, str) and sign_of(cell) is None for cell in first_row
    )
