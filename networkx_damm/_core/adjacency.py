"""The one reading of a NetworkX graph's signed weights."""

import networkx as nx
import numpy as np

from .._support.types import Ints, Weight
from .entries import sort_in_place
from .graphs import checked_weight, simple_graph
from .kernels.rows import RowReader
from .matrix import Matrix, check_size, row_starts
from .mistakes import warn_of_likely_mistakes
from .network import Network


def read_graph(G: nx.Graph, weight: Weight) -> Network:
    """Check `G` and its weights, warn of likely mistakes, and return its adjacency matrix."""
    simple = simple_graph(G, weight)
    check_size(len(simple))
    try:
        starts, reader = _read_rows(simple, weight)
        neighbours, weights = np.asarray(reader.neighbours), np.asarray(reader.weights)
        if not np.isfinite(weights).all():
            raise ValueError(f"the edge attribute {weight!r} does not hold finite numbers.")
    except (TypeError, ValueError, OverflowError):
        # Only now is it worth looking for the edge to blame.
        for u, v, data in list(simple.edges(data=True)):
            checked_weight(u, v, data.get(weight, 1))
        raise
    warn_of_likely_mistakes(G, weight, weights, reader.other_attributes or simple is not G)
    if G.is_directed():
        # Sorted rows make a result depend on the order of the nodes alone, as a matrix's does.
        size = len(starts) - 1
        cells = (size * np.arange(size, dtype=np.int64)).repeat(np.diff(starts)) + neighbours
        order = sort_in_place(cells, size * size)
        neighbours, weights = neighbours[order], weights[order]
    return Network.from_matrix(Matrix.from_rows(starts, neighbours, weights), G.is_directed())


def _read_rows(G: nx.Graph, weight: Weight) -> tuple[Ints, RowReader]:
    adjacency = dict(G.adjacency())
    position = {node: index for index, node in enumerate(G)}
    try:
        rows = [adjacency[node] for node in position]
        starts = row_starts(np.fromiter(map(len, rows), np.int64, len(rows)))
        reader = RowReader(position, starts, weight, G.is_directed())
        with np.errstate(over="ignore"):
            # Ctrl-C is seen between rows.
            fits = all(reader.read(source, row) for source, row in enumerate(rows))
    except KeyError as error:
        raise ValueError(
            f"G's nodes and its adjacency disagree about node {error}. "
            "Rebuild it with add_nodes_from and add_edges_from."
        ) from error
    if fits and not G.is_directed():
        fits = all(reader.mirror(source) for source in range(len(rows)))
    if not (fits and np.array_equal(reader.filled, starts[1:])):
        raise ValueError(
            "G changed while it was being read, or is undirected but its adjacency lists some edge "
            "from one end only. Rebuild it with add_edges_from, or use a DiGraph."
        )
    return starts, reader
