"""A NetworkX graph's signed weights: checked, reduced to one edge a pair, and read as arrays."""

import reprlib
from collections.abc import Hashable

import networkx as nx
import numpy as np

from .._model.matrix import Matrix, row_starts, sort_in_place
from .._model.network import Network
from .._support.numbers import finite_float
from .._support.types import Ints, Node, Weight
from .bad_entries import advice_on_text
from .kernels.rows import RowReader
from .likely_mistakes import warn_of_likely_mistakes
from .weights import net_weight

_REBUILD = "Rebuild it with add_nodes_from and add_edges_from."


def read_graph(G: nx.Graph, simple: nx.Graph, weight: Weight) -> Network:
    """Check `G` and its `simple_graph`, warn of likely mistakes, and return the weights."""
    nodes, directed = list(G), G.is_directed()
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
    """Return where each node's row starts, and a reader that holds the neighbours and weights."""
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
            consistent = all(reader.read(source, row) for source, row in enumerate(rows))
    except KeyError as error:
        raise ValueError(
            f"G's nodes and its adjacency disagree about node {error}. {_REBUILD}"
        ) from error
    if consistent and not directed:
        # So far, each edge is in the row of its later end alone.
        consistent = all(reader.mirror(source) for source in range(len(rows)))
    rows_are_full = np.array_equal(reader.filled, starts[1:])
    if not (consistent and rows_are_full):
        raise ValueError(
            "G changed while it was being read, or is undirected but its adjacency lists some edge "
            "from one end only. Rebuild it with add_edges_from, or use a DiGraph."
        )
    return starts, reader


def check_weight(weight: object) -> None:
    """Refuse what cannot name an edge attribute."""
    if callable(weight) or not isinstance(weight, Hashable):
        raise TypeError(
            f"weight must be the name of an edge attribute, or None, not {reprlib.repr(weight)}."
        )


def simple_graph(G: nx.Graph, weight: Weight) -> nx.Graph:
    """Return a graph with one edge per pair, whose weights are ``data.get(weight, 1)``.

    That is `G` itself if it keeps one edge a pair in plain dicts.
    """
    check_weight(weight)
    if not G.is_multigraph() and all(type(row) is dict for _, row in G.adjacency()):
        return G
    parallel: dict[tuple[Node, Node], list[float]] = {}
    for u, v, data in G.edges(data=True):
        parallel.setdefault((u, v), []).append(checked_weight(u, v, data.get(weight, 1)))
    simple = nx.DiGraph() if G.is_directed() else nx.Graph()
    simple.add_nodes_from((node, {}) for node in G)
    simple.add_edges_from(
        (u, v, {weight: checked_weight(u, v, net_weight(values))})
        for (u, v), values in parallel.items()
    )
    return simple


def checked_weight(u: Node, v: Node, value: object) -> float:
    """Return an edge's weight as a float, or say what is wrong with it."""
    number = finite_float(value)
    if number is None:
        advice = "Remove the edge or give it a value."
        if isinstance(value, str | bytes):
            advice = advice_on_text(value) or "Put a number in place of the text."
        raise ValueError(
            f"edge {(u, v)!r} has weight {reprlib.repr(value)}; "
            f"weights must be finite real numbers. {advice}"
        )
    return number
