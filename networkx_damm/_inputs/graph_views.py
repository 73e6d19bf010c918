"""A steady order for graph views, which may list nodes in the order of a set."""

from collections.abc import Sequence

import networkx as nx

from .._support.types import Node


class _Reordered(list[Node]):
    """A view's nodes in its parent's order, which remember how the view itself lists them."""

    listed: list[Node]


def steady_nodes(G: nx.Graph) -> list[Node]:
    """Return the nodes of `G`; those of a view follow the graph that it shows."""
    listed, parent = list(G), G
    while _is_view(parent):
        parent = parent._graph
    if parent is G:
        return listed
    shown = set(listed)
    nodes = _Reordered(node for node in parent if node in shown)
    nodes.listed = listed
    return nodes


def as_listed(nodes: Sequence[Node]) -> Sequence[Node]:
    """Return `nodes` as the caller sees them in ``list(G)``, which a list of labels follows."""
    return nodes.listed if isinstance(nodes, _Reordered) else nodes


def steady_graph(G: nx.Graph) -> nx.Graph:
    """Return `G` itself, or a copy of a view with its nodes and edges in a steady order.

    Views are also slow to walk, and an undirected view of a directed graph may show a different
    weight from each end of an edge.
    """
    if not _is_view(G):
        return G
    position = {node: i for i, node in enumerate(steady_nodes(G))}
    with_keys = {"keys": True} if G.is_multigraph() else {}
    edges = G.edges(list(position), data=True, **with_keys)
    copy = G.__class__()
    copy.graph.update(G.graph)
    copy.add_nodes_from((node, G.nodes[node]) for node in position)
    copy.add_edges_from(sorted(edges, key=lambda edge: (position[edge[0]], position[edge[1]])))
    return copy


def _is_view(G: nx.Graph) -> bool:
    return isinstance(getattr(G, "_graph", None), nx.Graph) and nx.is_frozen(G)
