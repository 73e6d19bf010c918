"""The edges that a partition leaves on the wrong side."""

import numpy as np

from .._inputs.networks import read_network
from .._inputs.partitions import labels_of
from .._model.matrix import Block
from .._model.network import Network
from .._support.types import GraphLike, Ints, Mask, Node, Partition, Weight


def frustration(G: GraphLike, communities: Partition, weight: Weight = "weight") -> float:
    """Return the share of all weight that is negative inside communities or positive between.

    Parameters
    ----------
    G, communities, weight
        As in :func:`damm`.

    Returns
    -------
    float
        From 0, for a partition that agrees with every sign or a graph with no weight, to 1.

    Examples
    --------
    >>> import networkx as nx, networkx_damm as nxd
    >>> G = nx.Graph()
    >>> G.add_weighted_edges_from([(0, 1, 1), (1, 2, 2), (0, 2, -5)])
    >>> nxd.frustration(G, [{0}, {1, 2}])
    0.125
    """
    network = read_network(G, weight)
    return frustrated_share(network, labels_of(network.nodes, communities))


def frustrated_edges(
    G: GraphLike, communities: Partition, weight: Weight = "weight"
) -> list[tuple[Node, Node, float]]:
    """List the edges that are negative inside a community, or positive between two.

    Parameters
    ----------
    G, communities, weight
        As in :func:`damm`.

    Returns
    -------
    list of (node, node, float)
        Each edge once, with its signed weight, in the order of the nodes. Parallel edges are
        summed first.

    Examples
    --------
    >>> import networkx as nx, networkx_damm as nxd
    >>> G = nx.Graph()
    >>> G.add_weighted_edges_from([(0, 1, 1), (1, 2, 2), (0, 2, -5)])
    >>> nxd.frustrated_edges(G, [{0, 2}, {1}])
    [(0, 1, 1.0), (0, 2, -5.0), (1, 2, 2.0)]
    """
    network = read_network(G, weight)
    nodes = network.nodes
    labels = labels_of(nodes, communities)
    edges: list[tuple[Node, Node, float]] = []
    for block in network.matrix.blocks():
        weights = network.edge_weights(block) * network.unit
        edges.extend(block.edges(nodes, weights, _frustrated(block, labels), network.directed))
    return edges


def frustrated_share(network: Network, labels: Ints) -> float:
    """Return what :func:`frustration` does, for a network that has been read."""
    wrong = network.matrix.row_sums(
        lambda block: np.where(_frustrated(block, labels), np.abs(block.weights), 0)
    )
    # Summed in the same order, so that the share is at most 1.
    total = network.matrix.row_sums(lambda block: np.abs(block.weights))
    return float(wrong.sum() / (total.sum() or 1))


def _frustrated(block: Block, labels: Ints) -> Mask:
    """Mark the entries that are negative inside a community, or not negative between two."""
    return block.inside(labels) == (block.weights < 0)
