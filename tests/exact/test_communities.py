import json
import os
import pickle
import random
import signal
import subprocess
import sys
import time

import networkx as nx
import numpy as np
import pytest

import networkx_damm as nxd
from networkx_damm.exact import solver
from networkx_damm.exact.proof import Proof
from networkx_damm.exact.worker import Worker
from tests.support import (
    MEASURES,
    best_known,
    brute_force,
    pair_matrix,
    random_graph,
    read_edges,
    reference_score,
    sets_of,
    signed,
    usual_ctrl_c,
)

pytest.importorskip("scipy")

NFL_OPTIMUM = 0.4141336


class Rationed(solver.Solver):
    """Runs out of time after a number of programs, so that no test depends on the clock."""

    def __init__(self, programs=10**6):
        super().__init__(time.monotonic() + 600)
        self.programs = programs

    def maximise(self, *program):
        if self.programs == 0:
            raise TimeoutError
        self.programs -= 1
        return super().maximise(*program)


def proof_from_singletons(G, measure="damm", resolution=1):
    """The search nearly always starts the proof at the optimum, which would hide a false proof."""
    B = pair_matrix(G, measure, resolution)
    np.fill_diagonal(B, 0)
    return Proof(B + B.T, np.arange(len(G)), np.random.default_rng(0))


def frustrated_ring(seed):
    """Friends next door and foes beyond, where fractions beat every partition."""
    rng = random.Random(seed)
    n = rng.choice([5, 7, 8])
    return signed(
        (u, v, (1 if v - u in (1, n - 1) else -rng.choice([1, 3])) + 1e-6 * rng.random())
        for u, v in nx.complete_graph(n).edges
    )


def noise(n, seed=1):
    rng = random.Random(seed)
    return signed((u, v, rng.gauss(0, 1)) for u, v in nx.complete_graph(n).edges)


@pytest.fixture
def workers(monkeypatch):
    """Send every program to a worker, and list the processes started."""
    started, popen = [], subprocess.Popen

    def record(*arguments, **options):
        started.append(popen(*arguments, **options))
        return started[-1]

    monkeypatch.setattr(solver, "SMALL", 0)
    monkeypatch.setattr(subprocess, "Popen", record)
    return started


@pytest.mark.parametrize("measure", MEASURES)
def test_equals_brute_force(measure):
    for seed in range(8):
        G = random_graph(seed)
        choices = {"cpm": [0.01] * 4, "unsigned": [1, 0, 2, 0.5]}
        resolution = choices.get(measure, [1, 0, (2, 2), (0.5, 3)])[seed % 4]
        found = nxd.optimal_communities(G, resolution=resolution, measure=measure)
        assert reference_score(G, found, measure, resolution) == pytest.approx(
            brute_force(G, measure, resolution), abs=1e-9
        )


@pytest.mark.parametrize("measure", MEASURES)
def test_the_proof_finds_the_optimum_without_the_search(measure):
    resolution = 0.1 if measure == "cpm" else 1
    for G in [*(random_graph(seed, n=7) for seed in range(20)), *map(frustrated_ring, range(8))]:
        proof = proof_from_singletons(G, measure, resolution)
        proof.run(Rationed())
        assert reference_score(G, sets_of(G, proof.labels), measure, resolution) == pytest.approx(
            brute_force(G, measure, resolution), abs=1e-9
        )


def test_splitting_loses_no_partition(monkeypatch):
    # Graphs this small need splitting only if it is done at the first chance.
    monkeypatch.setattr("networkx_damm.exact.proof.PATIENCE", 0)
    for seed in range(20):
        G = noise(8, seed)
        proof = proof_from_singletons(G)
        proof.run(Rationed())
        assert reference_score(G, sets_of(G, proof.labels)) == pytest.approx(brute_force(G))


@pytest.mark.parametrize("seed", range(6))
def test_the_bound_is_true_and_never_rises_wherever_time_runs_out(seed):
    G = frustrated_ring(seed) if seed % 2 else noise(8, seed)
    optimum, proof, bounds = brute_force(G), proof_from_singletons(G), []
    while not proof.complete:
        bounds.append(reference_score(G, sets_of(G, proof.labels)) + proof.shortfall)
        try:
            proof.run(Rationed(1))
        except TimeoutError:
            continue
    assert min(bounds) >= optimum
    assert np.diff(bounds).max() <= 1e-12


def test_the_proof_finds_the_nfl_optimum_which_needs_branching():
    G = nxd.nfl_2005_graph()
    proof = proof_from_singletons(G)
    proof.run(Rationed())
    assert reference_score(G, sets_of(G, proof.labels)) == pytest.approx(NFL_OPTIMUM, abs=1e-7)


def test_a_worker_gives_the_same_partition_and_is_gone_afterwards(request):
    G = nx.cycle_graph(8)  # It has many optimal partitions.
    here = nxd.optimal_communities(G)
    workers = request.getfixturevalue("workers")
    assert nxd.optimal_communities(G) == here
    assert reference_score(G, here) == pytest.approx(brute_force(G))
    assert [process.returncode is not None for process in workers] == [True]


def test_a_program_that_outlasts_its_brief_turn_goes_to_a_worker(workers, monkeypatch):
    monkeypatch.setattr(solver, "SMALL", 10**9)
    monkeypatch.setattr(solver, "BRIEF", 1e-9)
    G = noise(8)
    assert reference_score(G, nxd.optimal_communities(G)) == pytest.approx(brute_force(G))
    assert len(workers) == 1


@pytest.mark.parametrize("factor", [1e-200, 1e200])
def test_the_scale_of_the_weights_does_not_matter(factor):
    G = noise(8)
    scaled = signed((u, v, w * factor) for u, v, w in G.edges(data="weight"))
    assert reference_score(G, nxd.optimal_communities(scaled)) == pytest.approx(brute_force(G))


def test_one_overwhelming_edge_does_not_hide_the_others():
    G = signed([(0, 1, 2), (1, 2, 3), (2, 3, 2), (0, 2, -9), (1, 3, -9), (0, 3, -1e30)])
    proof = proof_from_singletons(G, resolution=0)
    proof.run(Rationed())
    assert sorted(map(sorted, sets_of(G, proof.labels))) == [[0, 1], [2, 3]]


def test_a_partition_just_short_of_the_optimum_is_not_proved():
    gains = nx.to_numpy_array(signed([(0, 1, 1), (2, 3, 1e-8)]))
    proof = Proof(gains, np.array([0, 0, 1, 2]), np.random.default_rng(0))
    proof.run(Rationed())
    assert proof.labels[2] == proof.labels[3]


def test_weightless_nodes_stay_alone_and_do_not_count_towards_the_size_limit():
    G = signed([("a", "b", 1), ("b", "c", -1), ("c", 0, 0)], isolated=range(1000))
    assert nxd.optimal_communities(G) == [{"a", "b"}, {"c"}, *({i} for i in range(1000))]
    assert nxd.optimal_communities(nx.empty_graph(2)) == [{0}, {1}]
    assert nxd.optimal_communities(nx.Graph()) == []


def test_refuses_a_large_graph():
    with pytest.raises(ValueError, match=r"301 nodes.*at most 300.*damm_communities"):
        nxd.optimal_communities(nx.path_graph(301))


@pytest.mark.parametrize("time_limit", [0, -1, float("nan"), None, "60"])
def test_refuses_a_bad_time_limit(time_limit):
    with pytest.raises((TypeError, ValueError), match="time_limit"):
        nxd.optimal_communities(nx.path_graph(3), time_limit=time_limit)


def test_warns_when_cpm_joins_nothing():
    with pytest.warns(UserWarning, match="too high"):
        found = nxd.optimal_communities(signed([(0, 1, 0.5), (1, 2, -0.5)]), measure="cpm")
    assert found == [{0}, {1}, {2}]


def test_names_the_extra_without_scipy(monkeypatch):
    monkeypatch.setitem(sys.modules, "scipy.optimize", None)
    with pytest.raises(ImportError, match=r"networkx-damm\[exact\]"):
        nxd.optimal_communities(nx.path_graph(3))


def test_not_proven_holds_a_partition_its_score_and_a_bound_and_pickles():
    G = noise(7)
    G.add_edge(0, 0, weight=3)
    with pytest.raises(nxd.NotProven, match="time_limit") as caught:
        nxd.optimal_communities(G, measure="rubinov", time_limit=1e-9)
    stopped = pickle.loads(pickle.dumps(caught.value))
    assert stopped.score == pytest.approx(reference_score(G, stopped.communities, "rubinov"))
    assert stopped.bound >= brute_force(G, "rubinov")
    # With no time for any program, the bound has every attracting pair together.
    B = pair_matrix(G, "rubinov")
    assert stopped.bound == pytest.approx(B.trace() + 2 * np.triu(B, 1).clip(0).sum())
    assert str(stopped) == str(caught.value)


def test_the_worker_is_gone_after_the_time_limit(workers):
    with pytest.raises(nxd.NotProven):
        nxd.optimal_communities(noise(60), time_limit=1)
    assert all(process.returncode is not None for process in workers)


def test_the_worker_is_gone_after_ctrl_c(workers, monkeypatch):
    def interrupt(*arguments, **options):
        signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr("networkx_damm.exact.worker.wait", interrupt)
    with usual_ctrl_c(), pytest.raises(KeyboardInterrupt):
        nxd.optimal_communities(noise(8))
    assert [process.returncode is not None for process in workers] == [True]


def test_a_worker_passes_on_errors_ignores_printing_and_reports_its_own_death():
    worker, deadline = Worker(), time.monotonic() + 60
    try:
        assert worker.call(deadline, print, end="noise", flush=True) is None
        with pytest.raises(json.JSONDecodeError):
            worker.call(deadline, json.loads, s="{")
        with pytest.raises(RuntimeError, match="ended early"):
            worker.call(deadline, os._exit, status=1)
    finally:
        worker.close()


def test_finds_a_best_partition_of_the_awkward_cases(data):
    for case in json.loads((data / "cases.json").read_text(encoding="utf-8")):
        G = signed(case["edges"], getattr(nx, case["graph"]), case["isolated"])
        found = set(map(frozenset, nxd.optimal_communities(G)))
        assert found in [set(map(frozenset, p)) for p in case["best_partitions"]], case["name"]


def test_proves_the_small_real_networks(data):
    rows = [row for row in best_known(data).values() if int(row["nodes"]) <= 35]
    assert rows
    for row in rows:
        G = read_edges(data / "networks" / f"{row['name']}.csv.gz")
        score = reference_score(G, nxd.optimal_communities(G))
        assert score == pytest.approx(float(row["best_known"]), abs=1e-6), row["name"]
