import math
import pickle
import statistics

import networkx as nx
import numpy as np
import pytest

import networkx_damm as nxd
from tests.benchmarks.false_alarms import mutual, smoothed_noise, two_mode_mutual
from tests.support import MEASURES, brute_force, random_graph, reference_score, signed

NULLS = ["rewire", "weights"]


@pytest.mark.parametrize("null", NULLS)
@pytest.mark.parametrize("degree", [6, 100], ids=["sparse", "complete"])
def test_a_planted_graph_gets_the_smallest_p(null, degree):
    G = nxd.planted_signed_graph([10] * 3, z_in=degree, z_out=degree, seed=1)
    result = nxd.significance(G, runs=9, null=null, effort=0.02, seed=1)
    assert result.p_value == 0.1
    assert result.z_score > 3
    assert result.communities == G.graph["partition"]


@pytest.mark.parametrize("null", NULLS)
def test_random_graphs_beat_a_null_about_half_of_the_time(null):
    # The benchmark checks the tail.
    graphs = (random_graph(seed, n=14, loops=False) for seed in range(40))
    options = {"runs": 1, "null": null, "effort": 0.001}
    wins = sum(
        nxd.significance(G, seed=seed, **options).p_value == 0.5 for seed, G in enumerate(graphs)
    )
    assert 10 <= wins <= 30


@pytest.mark.parametrize("null", NULLS)
@pytest.mark.parametrize("noise", [mutual, two_mode_mutual])
def test_mutual_arcs_and_two_modes_are_not_taken_for_communities(noise, null):
    graphs = (noise(np.random.default_rng(seed)) for seed in range(40))
    options = {"runs": 1, "null": null, "effort": 0.001, "seed": 1}
    assert 10 <= sum(nxd.significance(G, **options).p_value == 0.5 for G in graphs) <= 30


def test_a_correlation_gets_the_shift_null_which_is_fair_to_smooth_noise():
    wins = 0
    for seed in range(40):
        C = smoothed_noise(np.random.default_rng(seed), variables=12)
        wins += nxd.significance(C, runs=1, effort=0.001, seed=seed).p_value == 0.5
    assert 10 <= wins <= 30


@pytest.mark.parametrize("options", [{}, {"method": "spearman", "remove_common": True}])
def test_planted_factors_beat_every_shift(options):
    rng = np.random.default_rng(1)
    table = rng.normal(size=(80, 3)).repeat(5, axis=1) + 0.5 * rng.normal(size=(80, 15))
    table[rng.random(table.shape) < 0.05] = np.nan
    C = nxd.correlate(table, **options)
    result = nxd.significance(C, runs=9, effort=0.02, seed=1)
    assert result == nxd.significance(C, runs=9, null="shift", effort=0.02, seed=1)
    assert result.p_value == 0.1
    assert result.communities == [set(range(first, first + 5)) for first in (0, 5, 10)]
    assert result.score == pytest.approx(reference_score(nxd.from_correlation(C), result[-1]))


@pytest.mark.compiled
def test_a_brain_scan_gets_the_least_p(data):
    table = np.loadtxt(data / "series" / "fmri_200.csv.gz", delimiter=",", skiprows=1)
    assert nxd.significance(nxd.correlate(table), runs=9, effort=0.05, seed=1).p_value == 0.1


@pytest.mark.parametrize(
    ("form", "null"),
    [
        (nxd.from_correlation, None),
        (nxd.from_correlation, "weights"),
        (np.asarray, None),
        (lambda C: C, "rewire"),
    ],
)
def test_correlations_without_the_shift_null_warn_of_flattery(form, null):
    G = form(smoothed_noise(np.random.default_rng(1), variables=12))
    with pytest.warns(UserWarning, match=r"flatters.* correlate\(observations\)") as caught:
        nxd.significance(G, runs=1, null=null, effort=0.001, seed=1)
    assert [warning.filename for warning in caught] == [__file__]


def test_the_shift_null_needs_observations():
    C = smoothed_noise(np.random.default_rng(1), variables=4)
    for G, weight in (np.asarray(C), "weight"), (nx.path_graph(3), "weight"), (C, None):
        with pytest.raises(ValueError, match=r"Pass correlate\(observations\) as G"):
            nxd.significance(G, weight, null="shift")


@pytest.mark.parametrize("measure", MEASURES)
def test_the_fields_follow_their_definitions(measure):
    G = random_graph(5, n=14)
    resolution = 1 if measure == "unsigned" else 0.2
    options = {"resolution": resolution, "measure": measure, "effort": 0.01, "seed": 3}
    result = nxd.significance(G, runs=5, **options)
    score, nulls, p_value, z_score, communities = result
    assert communities == nxd.damm_communities(G, **options)
    assert score == pytest.approx(reference_score(G, communities, measure, resolution))
    assert len(set(nulls)) == 5
    assert p_value == (1 + sum(null >= score for null in nulls)) / 6
    assert z_score == pytest.approx((score - statistics.mean(nulls)) / statistics.stdev(nulls))
    assert pickle.loads(pickle.dumps(result)) == result
    assert "null_scores=<5 scores>" in repr(result)


def test_nulls_get_the_same_search():
    # Shuffled, this path is itself, its mirror image, or has the negative edge in the middle.
    paths = [signed(zip(range(3), range(1, 4), w, strict=True)) for w in ([-1, 1, 1], [1, -1, 1])]
    best = {round(brute_force(G, "gomez", 2, lambda rows: rows.max(1) == 2), 9) for G in paths}
    options = {"measure": "gomez", "n_communities": 3, "effort": 0.1, "seed": 1}
    result = nxd.significance(paths[0], resolution=2, runs=12, null="weights", **options)
    assert {round(score, 9) for score in result.null_scores} == best


@pytest.mark.parametrize("seed", range(4))
def test_scores_that_differ_only_by_rounding_are_ties(seed):
    # Every shuffle of a matching's weights gives the same graph under other names.
    weights = np.random.default_rng(seed).uniform(0.1, 1, 30)
    G = signed((2 * i, 2 * i + 1, w) for i, w in enumerate(weights))
    result = nxd.significance(G, runs=9, null="weights", effort=0.001, seed=1)
    assert result.p_value == 1
    assert math.isnan(result.z_score)


@pytest.mark.parametrize(
    ("G", "null", "message"),
    [
        (nx.complete_graph(6), "rewire", "hardly be rewired.* only 0.0% of the edges"),
        (nx.star_graph(6), "rewire", "hardly be rewired"),
        (nx.star_graph(6), "weights", "all weights are equal"),
        (signed([(0, 1, 1), (1, 0, 1), (1, 2, -1), (2, 0, -1)], nx.DiGraph), "weights", "equal"),
    ],
)
def test_a_null_that_changes_nothing_warns_the_caller(G, null, message):
    with pytest.warns(UserWarning, match=message) as caught:
        result = nxd.significance(G, runs=2, null=null, effort=0.05, seed=1)
    assert [warning.filename for warning in caught] == [__file__]
    assert result.p_value == 1


def test_rewiring_that_moves_only_a_few_edges_warns_too():
    G = nx.complete_graph(12)
    G.add_weighted_edges_from((u, u + 1, -1) for u in range(12, 20, 2))
    with pytest.warns(UserWarning, match=r"only [1-5]\.\d% of the edges move"):
        nxd.significance(G, runs=3, effort=0.001, seed=1)


@pytest.mark.parametrize("null", NULLS)
@pytest.mark.parametrize("n", [0, 2])
def test_a_graph_with_no_weight_is_not_significant(null, n):
    result = nxd.significance(nx.empty_graph(n), runs=2, null=null)
    assert result[:3] == (0, [0, 0], 1)
    assert math.isnan(result.z_score)
    assert result.communities == [{node} for node in range(n)]


def test_an_unknown_null_is_refused():
    with pytest.raises(ValueError, match="null must be one of 'rewire', 'weights'"):
        nxd.significance(nx.path_graph(3), null="signs")


def test_a_common_signal_that_hides_groups_from_the_shift_null_is_named():
    rng = np.random.default_rng(0)
    table = rng.normal(size=(300, 3)).repeat(10, axis=1) + rng.normal(size=(300, 30))
    table += 3 * rng.normal(size=(300, 1))
    options = {"runs": 19, "effort": 0.01, "seed": 1}
    with pytest.warns(UserWarning, match="remove_common=True"):
        assert nxd.significance(nxd.correlate(table), **options).p_value == 1
    assert nxd.significance(nxd.correlate(table, remove_common=True), **options).p_value == 0.05


def test_size_limits_hold_for_the_graph_and_for_its_nulls():
    G, options = nx.barbell_graph(4, 0), {"runs": 3, "effort": 0.1, "seed": 1}
    # Only the partition into single nodes is allowed, and rewiring keeps the degrees that score it.
    result = nxd.significance(G, max_size=1, **options)
    alone = nx.community.modularity(G, [{node} for node in G])
    assert [result.score, *result.null_scores] == pytest.approx([alone] * 4)
    assert nxd.significance(G, min_size=5, **options).communities == [set(G)]
