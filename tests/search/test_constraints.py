import random

import networkx as nx
import numpy as np
import pytest

import networkx_damm as nxd
from networkx_damm.search.constraints import read_start
from networkx_damm.search.job import Job

from ..support import (
    CAMPS,
    MEASURES,
    all_labellings,
    brute_force,
    labels_in,
    random_graph,
    random_partition,
    reference_score,
    sets_of,
    signed,
    two_camps,
)
from .workout import is_allowed


@pytest.mark.parametrize(("counted", "pinned"), [(True, False), (False, True), (True, True)])
def test_meets_the_constraints_and_finds_their_brute_force_optimum(counted, pinned):
    trials, hits = (40 if counted and pinned else 100), 0
    for seed in range(trials):
        rng, measure = random.Random(seed), MEASURES[seed % 4]
        G = random_graph(seed, rng.randint(4, 8))
        G.add_weighted_edges_from((node, (node + 1) % len(G), 1) for node in list(nx.isolates(G)))
        initial = random_partition(G, seed)
        fixed = rng.sample(list(G), rng.randint(1, len(G) - 1)) if pinned else []
        start = labels_in(G, initial)[fixed]
        groups = len(set(start))
        k = rng.randint(max(groups, 1), groups + len(G) - len(fixed)) if counted else None

        def allowed(rows, fixed=fixed, start=start, k=k):
            together = rows[:, fixed, None] == rows[:, None, fixed]
            kept = (together == (start[:, None] == start)).all(axis=(1, 2))
            return kept if k is None else kept & (rows.max(axis=1) == k - 1)

        options = {"initial": initial, "fixed": fixed} if pinned else {}
        found = nxd.damm_communities(
            G, "weight", 0.04, seed=seed, measure=measure, n_communities=k, **options
        )
        assert allowed(labels_in(G, found)[None])
        best = brute_force(G, measure, 0.04, allowed)
        hits += reference_score(G, found, measure, 0.04) > best - 1e-12
    assert hits >= 0.98 * trials


@pytest.mark.parametrize("k", [1, 2, 3, 7, 40, 64])
def test_gives_exactly_the_number_asked_for(k):
    G = nxd.planted_signed_graph(seed=1)
    assert len(nxd.damm_communities(G, seed=k, effort=0.3, n_communities=k)) == k


def test_weightless_nodes_join_the_largest_and_use_up_no_community():
    G = two_camps()
    G.add_edge(5, 6)
    G.add_nodes_from("xy")
    assert nxd.damm_communities(G, seed=1, n_communities=2) == [{3, 4, 5, 6, "x", "y"}, {0, 1, 2}]


def test_weightless_nodes_stand_alone_only_to_make_up_the_number():
    G = nx.path_graph(2)
    G.add_nodes_from("xyz")
    assert nxd.damm_communities(G, n_communities=3) == [{0, "y", "z"}, {1}, {"x"}]
    assert len(nxd.damm_communities(G, n_communities=5)) == 5
    assert nxd.damm_communities(nx.empty_graph(3), n_communities=2) == [{0, 2}, {1}]


def test_never_scores_below_the_initial_partition():
    G = nxd.planted_signed_graph([100], 3, 0, false_negatives=3, seed=1)
    good = nxd.damm_communities(G, seed=1)
    for seed in range(5):
        assert nxd.damm(G, nxd.damm_communities(G, seed=seed, effort=1e-9)) < nxd.damm(G, good)
        found = nxd.damm_communities(G, seed=seed, effort=1e-9, initial=good)
        assert nxd.damm(G, found) >= nxd.damm(G, good) - 1e-12


@pytest.mark.parametrize("measure", MEASURES)
@pytest.mark.parametrize("fixed", [[], [0, 3]])
def test_never_scores_below_any_initial_partition_with_a_count_and_weightless_nodes(measure, fixed):
    G = signed([(0, 1, 1), (1, 2, 1), (0, 2, 1)], isolated=[3, 4])
    for labels in all_labellings(5):
        initial = sets_of(G, labels)
        options = {"initial": initial, "fixed": fixed, "n_communities": len(initial)}
        found = nxd.damm_communities(
            G, "weight", 0.3, seed=0, measure=measure, effort=0.01, **options
        )
        assert is_allowed(G, found, options | {"initial": labels})
        least = reference_score(G, initial, measure, 0.3)
        assert reference_score(G, found, measure, 0.3) >= least - 1e-12


def test_initial_may_leave_nodes_out_and_name_nodes_that_have_left():
    with pytest.warns(UserWarning, match="1 of the 3 nodes of initial, such as 'gone'"):
        found = nxd.damm_communities(two_camps(), initial=[{0, 5}, {"gone"}], fixed=["gone"])
    assert found == CAMPS


def test_nodes_that_initial_leaves_out_start_alone():
    G = nx.path_graph(5)
    assert sets_of(G, read_start(G, [{1, 3}], ()).labels) == [{0}, {1, 3}, {2}, {4}]


def test_fixed_weightless_nodes_keep_their_grouping_too():
    G = two_camps()
    G.add_nodes_from("wxyz")
    options = {"initial": [{0, "w"}, {"x", "y"}], "fixed": [0, "w", "x", "y"], "seed": 1}
    assert nxd.damm_communities(G, **options) == [{0, 1, 2, "w"}, {3, 4, 5}, {"x", "y"}, {"z"}]
    found = nxd.damm_communities(G, n_communities=2, **options)
    assert found == [{3, 4, 5, "x", "y", "z"}, {0, 1, 2, "w"}]


def test_fixed_weightless_nodes_use_up_no_community_and_stay_apart():
    G = signed([(0, 1, 5), (1, 2, 5), (0, 2, 5), (2, 3, 1)], isolated="xyz")
    options = {"initial": [{"x"}, {"y"}], "fixed": ["x", "y"], "resolution": 0, "seed": 1}
    assert nxd.damm_communities(G, n_communities=2, **options) == [{0, 1, 2, "x", "z"}, {3, "y"}]
    G = signed([(0, 1, 1)], isolated="zx")
    found = nxd.damm_communities(G, n_communities=3, initial=[{0}, {1}, {"x"}], fixed=[0, 1, "x"])
    assert found == [{0, "z"}, {1}, {"x"}]


@pytest.mark.filterwarnings("ignore:.*too high for any two nodes to join")
def test_rounding_in_huge_penalties_is_not_taken_for_gain(monkeypatch):
    # With an odd number of nodes in two halves, one can always cross at no cost.
    def watch(job, report, budget, show=Job.show_progress):
        def check(share):
            assert job.work < 20_000_000, "the search is going round in circles"

        show(job, check, budget)

    monkeypatch.setattr(Job, "show_progress", watch)
    G = signed((i, (i + 1) % 4001, 1e-4) for i in range(4001))
    found = nxd.damm_communities(G, measure="cpm", n_communities=2, seed=1, effort=0.01)
    assert [len(community) for community in found] == [2001, 2000]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"n_communities": 0}, "n_communities must be"),
        ({"n_communities": 2.0}, "n_communities must be"),
        ({"n_communities": True}, "n_communities must be"),
        ({"n_communities": 7}, "more than the graph's 6 nodes"),
        ({"fixed": [0]}, "fixed needs initial"),
        ({"initial": CAMPS[:1], "fixed": [4]}, "node 4 is in fixed but not in initial"),
        ({"initial": CAMPS, "fixed": 0}, "fixed must be an iterable"),
        ({"initial": CAMPS, "fixed": CAMPS}, "fixed must hold single nodes"),
        ({"initial": [{0, 1}, {1}]}, "node 1 appears more than once in initial"),
        ({"initial": CAMPS, "fixed": [0, 3], "n_communities": 1}, "keeps 2 communities .* apart"),
        ({"initial": CAMPS, "fixed": np.arange(3), "n_communities": 5}, "at most 4 communities"),
    ],
)
def test_contradictions_say_which(options, message):
    with pytest.raises((TypeError, ValueError), match=message):
        nxd.damm_communities(two_camps(), **options)


@pytest.mark.parametrize(
    "mask", [np.ones(6, bool), [True, False] * 3, {node: node < 2 for node in range(6)}]
)
def test_a_mask_as_fixed_is_refused_with_the_way_to_write_it(mask):
    with pytest.raises(TypeError, match=r"not True and False.*zip\(G, mask\)"):
        nxd.damm_communities(two_camps(), initial=CAMPS, fixed=mask)


def test_a_mask_of_numbers_as_fixed_is_warned_of():
    with pytest.warns(UserWarning, match="read as the nodes 0 and 1"):
        nxd.damm_communities(two_camps(), initial=CAMPS, fixed=np.ones(6, int))


def test_true_and_false_may_be_nodes():
    G = signed([(True, False, -1), (True, "a", 1)])
    found = nxd.damm_communities(G, initial=[{True, False}], fixed=[True, False])
    assert {True, False} <= found[0]


@pytest.mark.parametrize("effort", [1e-9, 1])
def test_an_initial_partition_that_only_ties_with_others_is_kept(effort):
    # On a ring at this resolution, the other four pairs score the same.
    G, initial = nx.cycle_graph(8), [{1, 2}, {3, 4}, {5, 6}, {7, 0}]
    for seed in range(5):
        found = nxd.damm_communities(
            G, resolution=0.5, measure="cpm", initial=initial, seed=seed, effort=effort
        )
        assert sorted(map(sorted, found)) == sorted(map(sorted, initial))


def test_a_count_that_leaves_nodes_alone_finds_which_to_leave():
    # The two loosest nodes lie in different camps, but the best choice breaks up one camp alone.
    arcs = [(0, 5, 0.1173), (0, 1, 0.5919), (0, 0, 0.1301), (0, 2, 0.7469), (1, 0, 0.2035)]
    arcs += [(1, 1, 0.1842), (1, 4, 0.4087), (2, 1, 0.8491), (2, 5, 0.5125), (3, 5, 0.2633)]
    arcs += [(3, 1, 0.1602), (4, 2, 0.3826), (4, 3, 0.1291), (4, 5, 0.8828)]
    G = signed(arcs, nx.DiGraph)
    best = brute_force(G, allowed=lambda rows: rows.max(axis=1) == 3)
    for seed in range(10):
        found = nxd.damm_communities(G, n_communities=4, seed=seed)
        assert reference_score(G, found) == pytest.approx(best)


@pytest.mark.compiled
def test_a_high_count_reaches_the_optimum_of_small_friendly_graphs():
    misses = 0
    for seed in range(200):
        G = random_graph(seed, 7)
        G = signed(((u, v, abs(w)) for u, v, w in G.edges(data="weight")), type(G))
        count = max(len(G) - 2 - seed % 2, 1)
        best = brute_force(G, allowed=lambda rows, count=count: rows.max(axis=1) == count - 1)
        found = nxd.damm_communities(G, n_communities=count, seed=seed)
        misses += reference_score(G, found) < best - 1e-12
    assert misses <= 1
