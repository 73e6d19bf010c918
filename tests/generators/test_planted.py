from collections import Counter

import networkx as nx
import pytest

import networkx_damm as nxd


def mean_degrees(G):
    """Count edges per node by (inside a community, weight)."""
    label = {node: i for i, community in enumerate(G.graph["partition"]) for node in community}
    counts = Counter((label[u] == label[v], w) for u, v, w in G.edges.data("weight"))
    return {kind: 2 * count / len(G) for kind, count in counts.items()}


def test_mean_degrees_are_those_asked_for():
    sizes = [500, 1000, 500, 2000]
    G = nxd.planted_signed_graph(sizes, 6, 9, false_positives=3, false_negatives=2, seed=1)
    expected = {(True, 1): 6, (False, -1): 9, (False, 1): 3, (True, -1): 2}
    assert mean_degrees(G) == pytest.approx(expected, rel=0.05)
    assert [len(community) for community in G.graph["partition"]] == sizes
    assert nx.number_of_selfloops(G) == 0


def test_a_node_is_not_its_own_partner_in_small_communities():
    G = nxd.planted_signed_graph([3] * 2000, z_in=1, z_out=0, seed=1)
    assert mean_degrees(G) == pytest.approx({(True, 1): 1}, rel=0.05)


def test_degrees_saturate_and_true_edges_come_first():
    G = nxd.planted_signed_graph(z_in=16, z_out=99, false_positives=5, false_negatives=5, seed=1)
    assert mean_degrees(G) == {(True, 1): 15, (False, -1): 48}
    G = nxd.planted_signed_graph(z_in=0, z_out=0, false_negatives=20, seed=1)
    assert mean_degrees(G) == {(True, -1): 15}


@pytest.mark.parametrize(("sizes", "edges"), [([], 0), ([1], 0), ([3], 3), ([1, 1, 1], 3)])
def test_degenerate_sizes(sizes, edges):
    G = nxd.planted_signed_graph(sizes, seed=1)
    assert (len(G), G.number_of_edges()) == (sum(sizes), edges)


def test_seed_repeats_the_graph():
    first, again, other = (nxd.planted_signed_graph(seed=seed) for seed in (1, 1, 2))
    assert first.adj == again.adj != other.adj


@pytest.mark.parametrize(
    "options",
    [{"sizes": 16}, {"sizes": [4, 0]}, {"sizes": [2.5]}, {"z_in": -1}, {"false_positives": "1"}],
)
def test_bad_arguments_are_named(options):
    with pytest.raises((TypeError, ValueError), match=next(iter(options))):
        nxd.planted_signed_graph(**options)
