"""`min_size` and `max_size`, alone and with the other constraints."""

import random
from itertools import product

import networkx as nx
import numpy as np
import pytest

import networkx_damm as nxd
from networkx_damm._support.builds import compiled
from tests.support import (
    CAMPS,
    MEASURES,
    all_labellings,
    brute_force,
    labels_in,
    random_graph,
    random_partition,
    reference_score,
    signed,
    two_camps,
)

pytestmark = pytest.mark.filterwarnings("ignore:.*resolution=")


def meets(rows, min_size=None, max_size=None, n_communities=None, initial=(), fixed=()):
    """Mark the rows of labels, for the nodes 0, 1, 2, ..., that meet the constraints."""
    sizes = (rows[:, :, None] == rows[:, None, :]).sum(axis=2)
    allowed = (sizes.min(axis=1) >= (min_size or 1)) & (sizes.max(axis=1) <= (max_size or np.inf))
    if n_communities:
        allowed &= rows.max(axis=1) + 1 == n_communities
    for u, v in product(fixed, repeat=2):
        allowed &= (rows[:, u] == rows[:, v]) == any({u, v} <= group for group in initial)
    return allowed


def random_case(seed, combined):
    """Return a graph of 7 or 8 nodes, perhaps some weightless, and constraints that may clash."""
    rng = random.Random(seed)
    G = random_graph(seed, rng.choice([7, 8]))
    lonely = set(rng.sample(list(G), rng.choice([0, 0, 1, 3])))
    G.remove_edges_from([edge for edge in G.edges if lonely.intersection(edge)])
    least = rng.choice([None, 2, 2, 3, 4])
    most = rng.choice([2, 3, 4, 5] + [None] * 3 * bool(least))
    constraints = {"min_size": least, "max_size": most}
    if combined:
        constraints["n_communities"] = rng.choice([None, None, 2, 3, 4])
        constraints["initial"] = random_partition(G, seed)
        constraints["fixed"] = rng.sample(list(G), rng.randint(0, 4))
    return G, constraints


@pytest.mark.parametrize("combined", [False, True])
@pytest.mark.parametrize("measure", MEASURES)
def test_limits_hold_and_the_best_partition_within_them_is_found(measure, combined):
    found = []
    for seed in range(120 if compiled() else 2):
        G, constraints = random_case(4 * seed + MEASURES.index(measure), combined)
        resolution = (0.3, 1, 2)[seed % 3]
        options = {"measure": measure, "resolution": resolution, "seed": seed} | constraints
        allowed = meets(all_labellings(len(G)), **constraints)
        if not allowed.any():
            with pytest.raises(ValueError, match=r"m(in|ax)_size=|n_communities="):
                nxd.damm_communities(G, **options)
            continue
        communities = nxd.damm_communities(G, **options)
        assert meets(labels_in(G, communities)[None], **constraints)
        best = brute_force(G, measure, resolution, lambda _, allowed=allowed: allowed)
        found.append(reference_score(G, communities, measure, resolution) > best - 1e-12)
    assert np.mean(found) >= 0.95 or not compiled()


def test_a_single_fixed_node_constrains_nothing():
    for node in range(6):
        assert nxd.damm_communities(two_camps(), initial=[{node}], fixed=[node], seed=1) == CAMPS


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"min_size": 0}, ValueError, "min_size must be a whole number, 1 or more"),
        ({"max_size": 2.5}, TypeError, "max_size must be a whole number"),
        ({"min_size": 3, "max_size": 2}, ValueError, "min_size=3 is above max_size=2"),
        ({"min_size": 7}, ValueError, "min_size=7 is more than the graph's 6 nodes"),
        ({"min_size": 4, "max_size": 5}, ValueError, "at least 2 communities, .* at most 1"),
        ({"max_size": 2, "n_communities": 2}, ValueError, "make from 3 to 6 communities"),
        ({"max_size": 2, "initial": CAMPS, "fixed": CAMPS[0]}, ValueError, "keeps 3 nodes"),
        ({"min_size": 4, "initial": CAMPS, "fixed": [0, 3]}, ValueError, "2 groups of them fixed"),
    ],
)
def test_impossible_limits_are_refused_with_the_reason(options, error, message):
    with pytest.raises(error, match=message):
        nxd.damm_communities(two_camps(), **options)


def test_weightless_nodes_fill_places_where_needed_and_otherwise_stay_alone():
    G = two_camps()
    G.add_nodes_from("xy")
    assert nxd.damm_communities(G, max_size=3, seed=1) == [*CAMPS, {"x"}, {"y"}]
    for options in ({"min_size": 4}, {"max_size": 4, "n_communities": 2}):
        found = nxd.damm_communities(G, seed=1, **options)
        assert list(map(len, found)) == [4, 4]
        assert sorted(sorted(c - set("xy")) for c in found) == [[0, 1, 2], [3, 4, 5]]
    assert list(map(len, nxd.damm_communities(nx.empty_graph(6), min_size=3, max_size=4))) == [3, 3]
    assert nxd.damm_communities(nx.Graph(), min_size=2) == []


@pytest.mark.compiled
def test_a_start_within_the_limits_is_never_made_worse():
    for seed in range(20):
        G = random_graph(seed, 12)
        options = {"min_size": 3, "max_size": 4 + seed % 4, "seed": seed}
        start = nxd.damm_communities(G, **options)
        found = nxd.damm_communities(G, initial=start, effort=0.01, **options)
        assert reference_score(G, found) >= reference_score(G, start) - 1e-12


@pytest.mark.compiled
@pytest.mark.parametrize("limits", [{"max_size": 10}, {"min_size": 10, "max_size": 10}])
def test_a_group_that_is_too_large_is_cut_along_its_weakest_seams(limits):
    rng = np.random.default_rng(1)
    groups = rng.permutation(120) // 10
    noise = np.triu(rng.uniform(0, 1, (120, 120)), 1)
    cells = 1 + 0.5 * (groups[:, None] == groups) + noise + noise.T
    found = nxd.damm_communities(cells, resolution=0, seed=1, **limits)
    assert nxd.communal_overlap(groups, found) == 1


@pytest.mark.compiled
def test_limits_hold_on_larger_graphs_with_hubs_and_weightless_nodes():
    for seed in range(30):
        rng = random.Random(seed)
        edges = nx.barabasi_albert_graph(150, rng.randint(1, 6), seed).edges
        G = signed([(u, v, rng.choice([-1, 1, 50])) for u, v in edges], isolated=range(150, 160))
        G, least = nx.convert_node_labels_to_integers(G), rng.choice([1, 2, 8, 20])
        count = rng.choice([None, 160 // (least + 1) + 1])
        constraints = {"min_size": least, "max_size": least + rng.choice([1, 3, 40])}
        constraints |= {"n_communities": count, "initial": [{0, 159}, {1}], "fixed": [0, 1, 159]}
        found = nxd.damm_communities(G, seed=seed, effort=0.1, **constraints)
        assert meets(labels_in(G, found)[None], **constraints)
