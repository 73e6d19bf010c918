"""What a caller passes as `G`: its nodes and its weights."""

import networkx as nx

from .._support.types import Node, Weight
from .adjacency import read_graph
from .network import Network


def nodes_of(G: nx.Graph) -> list[Node]:
    """Return the nodes of `G`, in the order of its network's rows."""
    return list(G)


def read_network(G: nx.Graph, weight: Weight) -> Network:
    """Check `G` and its weights, warn of likely mistakes, and return its adjacency matrix."""
    return read_graph(G, weight)
