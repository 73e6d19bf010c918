import networkx as nx
import numpy as np
import pytest

import networkx_damm as nxd

from ..awkward import AWKWARD
from ..support import (
    MEASURES,
    TRIANGLES,
    best_known,
    best_single_move,
    brute_force,
    random_graph,
    read_edges,
    reference_score,
    signed,
    two_camps,
)


@pytest.mark.parametrize("measure", MEASURES)
def test_finds_the_brute_force_optimum_of_small_graphs(measure):
    resolution, trials = (0.04 if measure == "cpm" else 1), (100 if measure == "damm" else 50)
    hits = 0
    for seed in range(trials):
        G = random_graph(seed, 5 + seed % 4)
        found = nxd.damm_communities(G, "weight", resolution, seed=seed, measure=measure)
        score = reference_score(G, found, measure, resolution)
        hits += score > brute_force(G, measure, resolution) - 1e-12
    assert hits >= 0.99 * trials


@pytest.mark.parametrize("name", AWKWARD)
def test_finds_the_optimum_of_awkward_graphs(name):
    G = AWKWARD[name]
    assert reference_score(G, nxd.damm_communities(G, seed=1)) == pytest.approx(brute_force(G))


def test_finds_the_nfl_optimum():
    G = nxd.nfl_2005_graph()
    scores = [nxd.damm(G, nxd.damm_communities(G, seed=seed)) for seed in range(10)]
    assert sum(score > 0.4141335 for score in scores) >= 9


def test_recovers_communities_from_enmity_alone():
    G = nxd.planted_signed_graph(z_in=0, z_out=24, seed=1)
    assert nxd.damm_communities(G, seed=1) == G.graph["partition"]


def test_recovers_many_small_communities():
    G = nxd.planted_signed_graph([10] * 40, z_in=9, z_out=2, seed=1)
    found = nxd.damm_communities(G, seed=1, measure="cpm", resolution=0.3, effort=0.1)
    assert found == G.graph["partition"]


@pytest.mark.parametrize("effort", [1e-9, 0.2])
@pytest.mark.parametrize("resolution", [1, (8, 0.5), (0, 1e6), (1e9, 1)])
def test_no_single_move_gains_at_any_effort(effort, resolution):
    G = nxd.planted_signed_graph([5] * 40, 1.5, 1.5, false_positives=0.5, seed=1)
    found = nxd.damm_communities(G, resolution=resolution, seed=1, effort=effort)
    assert best_single_move(G, found, "damm", resolution) < 1e-12 * np.max(resolution)


def test_the_last_pass_alone_leaves_no_gaining_move(monkeypatch):
    monkeypatch.setattr("networkx_damm.search.job.Job.improve", lambda _, labels, *__: labels)
    G = random_graph(1, 30)
    assert best_single_move(G, nxd.damm_communities(G, seed=1, effort=1e-9)) < 1e-12


@pytest.mark.compiled
def test_more_effort_scores_higher_on_a_frustrated_graph():
    G = nxd.planted_signed_graph([150], 3, 0, false_negatives=3, seed=1)
    low, high = (
        np.mean([nxd.damm(G, nxd.damm_communities(G, seed=s, effort=effort)) for s in range(2)])
        for effort in (0.01, 1.5)
    )
    assert high > 1.01 * low


@pytest.mark.parametrize("effort", [0, -1, np.inf, "high"])
def test_bad_effort_is_named(effort):
    with pytest.raises((TypeError, ValueError), match="effort must be"):
        nxd.damm_communities(nx.path_graph(2), effort=effort)


def test_cpm_warns_when_nothing_can_join_and_names_a_range_that_works():
    G = signed([(0, 1, 0.8), (1, 2, 0.4), (2, 3, -0.9), (3, 4, 0.6)])
    with pytest.warns(UserWarning, match=r"weighs 0\.8\. Try a resolution from 0 to 0\.3\."):
        assert len(nxd.damm_communities(G, measure="cpm")) == 5
    assert nxd.damm_communities(G, resolution=0.3, measure="cpm") == [{0, 1}, {3, 4}, {2}]


def test_cpm_warns_at_the_strongest_weight_itself_and_ignores_loops():
    with pytest.warns(UserWarning, match="the strongest pair weighs 1"):
        nxd.damm_communities(signed([(0, 1, 1), (1, 1, 5)]), measure="cpm")


def test_beats_leidenalg_on_small_real_networks(data):
    for name, row in best_known(data).items():
        if int(row["edges"]) < 5000:
            G = read_edges(data / "networks" / f"{name}.csv.gz")
            score = nxd.damm(G, nxd.damm_communities(G, seed=0))
            assert score >= 0.98 * float(row["best_known"]), name
            assert score >= float(row["leidenalg_mean"]) - 1e-6, name


@pytest.mark.parametrize("search", [nxd.damm_communities, nxd.sample_partitions])
def test_a_number_above_1_warns_where_enmity_is_strong(search):
    options = {"effort": 0.01, "seed": 0}
    with pytest.warns(UserWarning, match=r"resolution=3 also raises.*pair resolution=\(3, 1\)"):
        search(two_camps(), resolution=3, **options)
    # Warnings are errors here.
    for resolution in (1, 0.5, (3, 1), (3, 3)):
        search(two_camps(), resolution=resolution, **options)
    search(signed([*TRIANGLES, (2, 3, -1)]), resolution=3, **options)
