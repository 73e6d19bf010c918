import networkx as nx
import pytest

import networkx_damm as nxd

from ..support import signed

EDGES = [(0, 1, 3), (1, 2, -1), (0, 3, -4), (4, 1, 1), (3, 4, 2), (5, 5, 7)]
GROUPS = {0: "a", 1: "a", 2: "a", 3: "b", 4: "b", 5: "c", 6: "d"}


def edges_of(H):
    return {(u, v): (d["positive"], d["negative"], d["weight"]) for u, v, d in H.edges(data=True)}


def test_by_hand():
    H = nxd.community_graph(signed(EDGES, isolated=[6]), GROUPS)
    assert type(H) is nx.Graph
    assert dict(H.nodes(data="size")) == {"a": 3, "b": 2, "c": 1, "d": 1}
    assert edges_of(H) == {
        ("a", "a"): (3, 1, 2 / 3),
        ("a", "b"): (1, 4, -3 / 6),
        ("b", "b"): (2, 0, 2),
        ("c", "c"): (7, 0, 7),
    }


def test_directed_by_hand():
    H = nxd.community_graph(signed(EDGES, nx.DiGraph, isolated=[6]), GROUPS)
    assert type(H) is nx.DiGraph
    assert edges_of(H) == {
        ("a", "a"): (3, 1, 2 / 6),
        ("a", "b"): (0, 4, -4 / 6),
        ("b", "a"): (1, 0, 1 / 6),
        ("b", "b"): (2, 0, 1),
        ("c", "c"): (7, 0, 7),
    }


def test_a_matrix_has_no_diagonal_and_communities_keep_their_positions():
    matrix = [[1, 0.5, -0.25], [0.5, 1, 0.25], [-0.25, 0.25, 1]]
    H = nxd.community_graph(nxd.from_correlation(matrix), [{2}, set(), {0, 1}])
    assert list(H) == [0, 2]
    assert edges_of(H) == {(0, 2): (0.25, 0.25, 0), (2, 2): (0.5, 0, 0.5)}


def test_the_empty_graph():
    assert len(nxd.community_graph(nx.Graph(), [])) == 0


@pytest.mark.compiled
def test_many_communities_need_no_matrix_of_their_pairs():
    # Such a matrix would take 51 GB.
    G = nx.path_graph(80_000)
    assert nxd.community_graph(G, [{node} for node in G]).number_of_edges() == 79_999
