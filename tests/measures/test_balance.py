import networkx as nx
import pytest

import networkx_damm as nxd

from ..support import labels_in, random_graph, random_partition, signed


@pytest.mark.parametrize("seed", range(30))
def test_equals_the_definition_edge_by_edge(seed):
    G = random_graph(seed)
    communities = random_partition(G, seed)
    label = labels_in(G, communities)
    edges = sorted(G.edges(data="weight"))
    wrong = [(u, v, w) for u, v, w in edges if (label[u] == label[v]) == (w < 0)]
    assert nxd.frustrated_edges(G, communities) == wrong
    total = sum(abs(w) for *_, w in edges) or 1
    share = sum(abs(w) for *_, w in wrong) / total
    assert nxd.frustration(G, communities) == pytest.approx(share)


def test_parallel_edges_are_summed_first():
    G = signed([("a", "b", 2), ("b", "a", -5), ("b", "c", 1), ("b", "c", -1)], nx.MultiGraph)
    assert nxd.frustrated_edges(G, ["ab", "c"]) == [("a", "b", -3.0)]
    assert nxd.frustration(G, ["ab", "c"]) == 1


def test_no_weight_is_no_frustration():
    assert nxd.frustration(nx.Graph(), []) == nxd.frustration(nx.empty_graph(2), [0, 0]) == 0
    assert nxd.frustrated_edges(nx.Graph(), []) == []
