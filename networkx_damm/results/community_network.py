"""How the communities of a partition stand to each other."""

import networkx as nx
import numpy as np

from .._inputs.networks import read_network
from .._inputs.partitions import named_labels
from .._model.blocks import block_sums
from .._model.network import Network
from .._support.types import GraphLike, Ints, Partition, Weight


def community_graph(G: GraphLike, communities: Partition, weight: Weight = "weight") -> nx.Graph:
    """Return the graph of the communities, which shows who is allied with whom, and who opposed.

    Parameters
    ----------
    G, communities, weight
        As in :func:`damm`.

    Returns
    -------
    networkx.Graph
        It has a node for each community that is not empty, named by its position in `communities`
        or by its label, with the attribute ``size``. Two communities have an edge if any of their
        members do. Its attributes ``positive`` and ``negative`` are the total weight of each sign,
        by absolute value. Its ``weight`` is the mean signed weight over all their pairs of nodes,
        so a large community does not look more hostile than a small one.

        A self-loop says the same of a community's inside. The self-loops of `G` add to its totals,
        but not to the number of pairs, which is taken as 1 for a node that is alone. If `G` is
        directed, so is the result, and pairs are ordered.

    Examples
    --------
    >>> import networkx as nx, networkx_damm as nxd
    >>> G = nx.Graph()
    >>> G.add_weighted_edges_from([("a", "b", 2), ("a", "c", -4), ("b", "c", 1)])
    >>> H = nxd.community_graph(G, {"a": "left", "b": "left", "c": "right"})
    >>> H.nodes["left"], H.edges["left", "right"]
    ({'size': 2}, {'positive': 1.0, 'negative': 4.0, 'weight': -1.5})
    """
    network = read_network(G, weight)
    labels, names = named_labels(network.nodes, communities)
    sizes = np.bincount(labels).tolist()
    H = nx.DiGraph() if network.directed else nx.Graph()
    H.add_nodes_from((names[label], {"size": size}) for label, size in enumerate(sizes) if size)
    positives, negatives = (_totals(network, labels, sign) for sign in (1, -1))
    for first, second in sorted(positives.keys() | negatives.keys()):
        positive, negative = (
            positives.get((first, second), 0.0),
            negatives.get((first, second), 0.0),
        )
        pairs = sizes[first] * sizes[second]
        if first == second:
            pairs = (pairs - sizes[first]) // (1 if network.directed else 2) or 1
        H.add_edge(
            names[first],
            names[second],
            positive=positive * network.unit,
            negative=negative * network.unit,
            weight=(positive - negative) / pairs * network.unit,
        )
    return H


def _totals(network: Network, labels: Ints, sign: int) -> dict[tuple[int, int], float]:
    """Map pairs of labels to the magnitude of one sign between them, with each edge once."""
    firsts, seconds, totals = block_sums(
        network.matrix, labels, lambda block: np.maximum(sign * block.weights, 0)
    )
    if not network.directed:
        totals[firsts == seconds] /= 2
        once = firsts <= seconds
        firsts, seconds, totals = firsts[once], seconds[once], totals[once]
    pairs = zip(firsts.tolist(), seconds.tolist(), strict=True)
    return dict(zip(pairs, totals.tolist(), strict=True))
