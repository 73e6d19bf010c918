"""Graphs that lie or change while they are read get an exception or a right answer, not a crash."""

import random
from collections import OrderedDict, UserDict
from contextlib import suppress
from fractions import Fraction
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import networkx_damm as nxd
from networkx_damm._inputs.networks import read_network

from ..support import CAMPS, random_graph, two_camps

KINDS = pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])


def cells(G):
    network = read_network(G, "weight")
    return network.matrix.to_dense() * network.unit


def weight_that(act):
    """Return a weight of 1 that calls `act` when it is converted."""

    class Acting(Fraction):
        def __float__(self):
            act()
            return 1.0

    return Acting(1)


class Meddler:
    """A node that calls its `act` whenever it is hashed."""

    def __init__(self, name):
        self.name, self.act = name, lambda: None

    def __hash__(self):
        act, self.act = self.act, lambda: None
        act()
        self.act = act
        return self.name

    def __eq__(self, other):
        return self.name == getattr(other, "name", other)


@KINDS
@pytest.mark.parametrize("mapping", [dict, OrderedDict, UserDict])
@pytest.mark.parametrize("part", ["adjlist_outer", "adjlist_inner", "edge_attr"])
def test_subclasses_with_other_mappings_read_as_networkx_does(kind, mapping, part):
    G = random_graph(3, 9, kind is nx.DiGraph, loops=False)
    odd = type("Odd", (kind,), {f"{part}_dict_factory": mapping})(G)
    np.testing.assert_array_equal(cells(odd), nx.to_numpy_array(G))


def test_every_edge_that_is_listed_from_one_end_only_is_refused():
    arcs = list(two_camps().to_directed().edges)
    # Two lost ends can leave every count as it should be.
    for lost in [*combinations(arcs, 1), *combinations(arcs, 2)]:
        if lost[0] != lost[-1][::-1]:
            G = two_camps()
            for u, v in lost:
                del G._adj[u][v]
            with pytest.raises(ValueError, match="from one end only"):
                nxd.damm_communities(G)


def test_a_cycle_of_one_sided_edges_is_refused():
    G = nx.empty_graph(4)
    for u, v in [(0, 2), (2, 1), (1, 3), (3, 0)]:
        G._adj[u][v] = {}
    with pytest.raises(ValueError, match="from one end only"):
        nxd.damm_communities(G)


@KINDS
@pytest.mark.parametrize("table", ["_node", "_adj"])
def test_nodes_and_adjacency_that_disagree_are_refused(kind, table):
    G = two_camps(kind)
    del getattr(G, table)[5]
    with pytest.raises(ValueError, match="disagree about node 5"):
        nxd.damm_communities(G)


@KINDS
def test_a_node_that_is_listed_twice_is_refused(kind):
    stutters = type("Stutters", (kind,), {"__iter__": lambda G: iter([*G._node, 5, 5, 5])})
    with pytest.raises(ValueError, match="lists a node twice"):
        nxd.damm_communities(two_camps(stutters))


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph])
def test_more_nodes_than_the_indices_can_number_are_refused_before_they_are_listed(kind):
    huge = type("Huge", (kind,), {"__len__": lambda G: 2**31, "__iter__": None})
    with pytest.raises(ValueError, match="2,147,483,648 nodes, and at most 2,147,483,647"):
        nxd.damm_communities(two_camps(huge))


@KINDS
@pytest.mark.parametrize("error", [ZeroDivisionError, MemoryError, KeyboardInterrupt])
def test_an_error_in_converting_a_weight_reaches_the_caller(kind, error):
    def fail():
        raise error

    G = two_camps(kind)
    G[1][2]["weight"] = weight_that(fail)
    with pytest.raises(error):
        nxd.damm_communities(G)


@KINDS
def test_the_value_that_signals_an_error_in_c_is_a_weight_like_any_other(kind):
    G = kind([(0, 1, {"weight": -1.5}), (1, 2, {"weight": -1})])
    np.testing.assert_array_equal(cells(G), nx.to_numpy_array(G))


@KINDS
@pytest.mark.parametrize(
    "edit",
    [
        lambda G: G.add_node("new"),
        lambda G: G.add_edge(3, "new"),
        lambda G: G.add_edges_from([(3, 1), (1, 5)]),
        lambda G: G.remove_edges_from([(4, 5)]),
        lambda G: (G.remove_nodes_from([5]), G.add_node("new")),
        lambda G: G.clear(),
    ],
)
def test_a_weight_that_edits_the_rest_of_the_graph_is_refused(kind, edit):
    G = two_camps(kind)
    G[0][1]["weight"] = weight_that(lambda: edit(G))
    with pytest.raises(ValueError, match=r"changed while|disagree"):
        nxd.damm_communities(G)


def test_a_weight_that_frees_its_own_attributes_is_still_read():
    G = two_camps()
    G[0][1]["weight"] = weight_that(G[0][1].clear)
    assert nxd.damm_communities(G, seed=1) == CAMPS


def meddled_with(seed):
    """Return a graph with a node or a weight that edits it at random, now and then."""
    rng, node = random.Random(seed), Meddler(3)
    G = nx.relabel_nodes(random_graph(seed, 12), {3: node})

    def meddle():
        u, v = rng.randrange(14), rng.randrange(14)
        row = G._adj.get(u, {})
        edits = [row.clear, lambda: row.pop(v, None), lambda: row.update({v: {}}), G._adj.clear]
        edits += [lambda: G.add_edge(u, v), lambda: setattr(node, "name", u)]
        if rng.random() < 0.1:
            with suppress(KeyError):
                rng.choice(edits)()

    for _, _, data in G.edges(data=True) if seed % 2 else ():
        data["weight"] = weight_that(meddle) if rng.random() < 0.3 else data["weight"]
    node.act = node.act if seed % 2 else meddle
    return G


def test_whatever_is_read_from_a_graph_that_keeps_changing_is_safe_for_the_kernels():
    read = 0
    for seed in range(600):
        with suppress(ValueError, RuntimeError):
            network = read_network(meddled_with(seed), "weight")
            matrix, read = network.matrix, read + 1
            assert matrix.size == 12
            assert set(matrix.neighbours.tolist()) <= set(range(12))
            assert matrix.starts[-1] == len(matrix.weights)
            assert network.directed or np.array_equal(matrix.to_dense(), matrix.to_dense().T)
    assert 100 < read < 500


def test_nodes_whose_hashes_are_equal_or_alike_are_told_apart():
    # -1 and -2 have one hash, and multiples of a large power of two share their lower bits.
    nodes = [-1, -2, "a", (1, 2), 0.5, *(step << 40 for step in range(-3, 4)), *range(1, 40)]
    G = nx.Graph((u, v, {"weight": i + 1}) for i, (u, v) in enumerate(nx.utils.pairwise(nodes)))
    network = read_network(G, "weight")
    assert (network.matrix.to_dense() * network.unit == nx.to_numpy_array(G)).all()
