"""The one reading of a NetworkX graph's signed weights."""

import networkx as nx
import numpy as np

from .._support.types import Ints, Node, Weight
from .entries import sort_in_place
from .graphs import checked_weight, simple_graph
from .kernels.rows import RowReader
from .matrix import Matrix, check_size, row_starts
from .mistakes import warn_of_likely_mistakes
from .network import Network

_REBUILD = "Rebuild it with add_nodes_from and add_edges_from."


def read_graph(G: nx.Graph, weight: Weight) -> Network:
    """Check `G` and its weights, warn of likely mistakes, and return its adjacency matrix."""
    check_size(len(G))
    nodes, directed = list(G), G.is_directed()
    simple = simple_graph(G, weight)
    try:
        starts, reader = _read_rows(simple, nodes, weight, directed)
        neighbours, weights = np.asarray(reader.neighbours), np.asarray(reader.weights)
        if not np.isfinite(weights).all():
            raise ValueError(f"the edge attribute {weight!r} does not hold finite numbers.")
    except (TypeError, ValueError, OverflowError):
        # Only now is it worth looking for the edge to blame.
        for u, v, data in list(simple.edges(data=True)):
            checked_weight(u, v, data.get(weight, 1))
        raise
    warn_of_likely_mistakes(G, weight, weights, reader.other_attributes or simple is not G)
    if list(G) != nodes:
        raise ValueError("G's nodes changed while it was being read. Pass a copy.")
    if directed:
        # Sorted rows make a result depend on the order of the nodes alone, as a matrix's does.
        size = len(starts) - 1
        cells = (size * np.arange(size, dtype=np.int64)).repeat(np.diff(starts)) + neighbours
        order = sort_in_place(cells, size * size)
        neighbours, weights = neighbours[order], weights[order]
    return Network.from_matrix(Matrix.from_rows(starts, neighbours, weights), directed)


def _read_rows(
    G: nx.Graph, nodes: list[Node], weight: Weight, directed: bool
) -> tuple[Ints, RowReader]:
    adjacency = dict(G.adjacency())
    position = {node: index for index, node in enumerate(nodes)}
    # A position past the last row would reach kernels that do not check their indices.
    if len(position) != len(nodes):
        raise ValueError(f"G lists a node twice, or two nodes have become equal. {_REBUILD}")
    try:
        rows = [adjacency[node] for node in position]
        starts = row_starts(np.fromiter(map(len, rows), np.int64, len(rows)))
        reader = RowReader(position, starts, weight, directed)
        with np.errstate(over="ignore"):
            # Ctrl-C is seen between rows.
            fits = all(reader.read(source, row) for source, row in enumerate(rows))
    except KeyError as error:
        raise ValueError(
            f"G's nodes and its adjacency disagree about node {error}. {_REBUILD}"
        ) from error
    if fits and not directed:
        fits = all(reader.mirror(source) for source in range(len(rows)))
    if not (fits and np.array_equal(reader.filled, starts[1:])):
        raise ValueError(
            "G changed while it was being read, or is undirected but its adjacency lists some edge "
            "from one end only. Rebuild it with add_edges_from, or use a DiGraph."
        )
    return starts, reader
