"""Checks of a NetworkX graph's weights, and its reduction to one edge a pair."""

import reprlib
from collections.abc import Hashable

import networkx as nx

from .._support.numbers import finite_float
from .._support.types import Node, Weight
from .signs import net_weight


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
            advice = "Convert the text with float()."
        raise ValueError(
            f"edge {(u, v)!r} has weight {reprlib.repr(value)}; "
            f"weights must be finite real numbers. {advice}"
        )
    return number
