"""The edges of one sign."""

import networkx as nx

from .._inputs.networks import Input
from .._support.types import GraphLike, Weight


def positive_part(G: GraphLike, weight: Weight = "weight") -> nx.Graph:
    """Return a new simple graph with all the nodes of `G` and only its positive edges.

    Parameters
    ----------
    G : networkx.Graph or matrix
        As in :func:`damm`. Parallel edges are summed first, and keep only their weight.
    weight : hashable or None
        The edge attribute that holds the signed weight. The result has floats under the same
        name, or under ``"weight"`` if this is None.

    Returns
    -------
    networkx.Graph or networkx.DiGraph
        With shallow copies of the graph's, the nodes' and the edges' attributes.

    Examples
    --------
    >>> import networkx as nx, networkx_damm as nxd
    >>> G = nx.Graph([(0, 1, {"weight": 2}), (1, 2, {"weight": -1})])
    >>> list(nxd.positive_part(G).edges(data="weight"))
    [(0, 1, 2.0)]
    """
    return _part(G, weight, sign=1)


def negative_part(G: GraphLike, weight: Weight = "weight") -> nx.Graph:
    """Return a new simple graph with all the nodes of `G` and only its negative edges.

    Parameters
    ----------
    G, weight
        As in :func:`positive_part`.

    Returns
    -------
    networkx.Graph or networkx.DiGraph
        Its weights stay negative.

    Examples
    --------
    >>> import networkx as nx, networkx_damm as nxd
    >>> G = nx.Graph([(0, 1, {"weight": 2}), (1, 2, {"weight": -1})])
    >>> list(nxd.negative_part(G).edges(data="weight"))
    [(1, 2, -1.0)]
    """
    return _part(G, weight, sign=-1)


def _part(G: GraphLike, weight: Weight, sign: int) -> nx.Graph:
    """Return a simple graph of the edges that have this sign."""
    given = Input.of(G)
    G = given.graph
    given.network(weight)  # For its checks only: its scaling would round very small weights.
    name = "weight" if weight is None else weight
    part = nx.DiGraph() if G.is_directed() else nx.Graph()
    part.graph.update(G.graph)
    part.add_nodes_from(G.nodes(data=True))
    for u, v, data in given.simple_graph(weight).edges(data=True):
        value = float(data.get(weight, 1))
        if value * sign > 0:
            attributes = {} if G.is_multigraph() else G.get_edge_data(u, v)
            # Unlike add_edge, this takes attributes whose names are not strings.
            part.add_edges_from([(u, v, {**attributes, name: value})])
    return part
