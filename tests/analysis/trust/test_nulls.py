from collections import Counter
from itertools import combinations, permutations, product

import networkx as nx
import numpy as np
import pytest

from networkx_damm._core.inputs import read_network
from networkx_damm.analysis.trust.nulls import NULLS, rewire, share_moved, shuffle_weights
from tests.support import signed


def graph(density, directed, n=40):
    """Return a graph with self-loops, in which no two weights are equal."""
    rng = np.random.default_rng(1)
    G = nx.gnp_random_graph(n, density, seed=1, directed=directed)
    G.add_edges_from([(0, 0), (5, 5), (6, 6)])
    for *_, data in G.edges(data=True):
        data["weight"] = rng.normal(0.3)
    return G


def matrix(network):
    A = np.zeros((network.size, network.size))
    A[network.sources, network.targets] = network.weights * network.unit
    assert np.count_nonzero(A) == len(network.weights)
    assert (np.diff(network.sources) >= 0).all()
    if not network.directed:
        assert (A == A.T).all()
        A[np.diag_indices_from(A)] /= 2
    return A


def sorted_weights(A, directed):
    return np.sort(A if directed else np.triu(A), axis=None).tolist()


every_kind = pytest.mark.parametrize(
    ("density", "directed"), list(product([0.1, 0.6, 1], [False, True]))
)


@every_kind
def test_rewiring_keeps_signed_degrees_weights_and_loops_and_nothing_else(density, directed):
    G = graph(density, directed)
    A, network = nx.to_numpy_array(G), read_network(G, "weight")
    B = matrix(rewire(network, np.random.default_rng(0)))
    for sign, axis in product([1, -1], [0, 1]):
        assert ((sign * A > 0).sum(axis) == (sign * B > 0).sum(axis)).all()
    assert sorted_weights(B, directed) == sorted_weights(A, directed)
    assert (B.diagonal() == A.diagonal()).all()
    assert (np.sign(A) != np.sign(B))[A != 0].mean() > 0.4
    assert (A == B)[A != 0].mean() < 0.1
    assert (matrix(network) == A).all()


@every_kind
def test_shuffling_keeps_the_edges_and_the_weights_and_nothing_else(density, directed):
    G = graph(density, directed)
    A, network = nx.to_numpy_array(G), read_network(G, "weight")
    B = matrix(shuffle_weights(network, np.random.default_rng(0)))
    assert ((A != 0) == (B != 0)).all()
    assert sorted_weights(B, directed) == sorted_weights(A, directed)
    assert (np.sign(A) != np.sign(B))[A != 0].mean() > 0.3
    assert (matrix(network) == A).all()


@pytest.mark.parametrize(("density", "directed"), list(product([0.1, 1], [False, True])))
def test_rewiring_forgets_two_hostile_camps(density, directed):
    G = nx.gnp_random_graph(120, density, seed=2, directed=directed)
    for u, v, data in G.edges(data=True):
        data["weight"] = 1 if u % 2 == v % 2 else -1
    B = matrix(rewire(read_network(G, "weight"), np.random.default_rng(0)))
    side = (-1) ** np.arange(120)
    # This is 1 for the graph itself, and 0 on average for a random one.
    assert abs(side @ B @ side) / abs(B).sum() < 0.1


@pytest.mark.parametrize(
    ("kind", "edges"),
    [
        (nx.Graph, [(0, 1, 1), (0, 2, 1), (3, 4, 1), (1, 2, -1), (0, 3, -1)]),
        (nx.DiGraph, [(0, 2, 1), (1, 3, 1), (0, 3, -1), (1, 2, -1), (2, 0, 1)]),
    ],
)
def test_rewiring_makes_every_graph_with_those_degrees_equally_likely(kind, edges):
    def signed_degrees(edges):
        ends = [(u, w, True) for u, _, w in edges]
        return Counter(ends + [(v, w, kind is nx.Graph) for _, v, w in edges])

    G = signed(sorted(edges), kind)
    pairs = (combinations if kind is nx.Graph else permutations)(range(len(G)), 2)
    candidates = (
        [(u, v, 1 if (u, v) in friends else -1) for u, v in chosen]
        for chosen in combinations(pairs, 5)
        for friends in combinations(chosen, 3)
    )
    possible = sum(signed_degrees(one) == signed_degrees(edges) for one in candidates)
    network, rng, draws = read_network(G, "weight"), np.random.default_rng(0), 25 * possible
    seen = Counter(matrix(rewire(network, rng)).tobytes() for _ in range(draws))
    assert len(seen) == possible > 2
    assert 10 < min(seen.values()) <= max(seen.values()) < 42


@pytest.mark.parametrize("null", NULLS)
@pytest.mark.parametrize("edges", [[], [(0, 0, -2)], [(0, 1, 3)]])
def test_a_graph_with_nothing_to_move_is_kept(null, edges):
    G = signed(edges)
    kept = NULLS[null](read_network(G, "weight"), np.random.default_rng(0))
    assert (matrix(kept) == nx.to_numpy_array(G)).all()


def test_an_edge_has_moved_if_it_is_gone_or_has_the_other_sign():
    before = signed([(0, 1, 1), (1, 2, 1), (2, 3, 1), (3, 4, -1)])
    after = signed([(0, 1, 5), (1, 2, -1), (2, 3, 1), (2, 4, -1)])
    assert share_moved(read_network(before, "weight"), read_network(after, "weight")) == 0.5
