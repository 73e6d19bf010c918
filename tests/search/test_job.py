"""The kernels' steps, against the formulas pair by pair."""

import networkx as nx
import numpy as np
import pytest

import networkx_damm as nxd
from networkx_damm._model.labels import renumber
from networkx_damm.search.job import Job
from networkx_damm.search.limits import Limits

from ..support import (
    MEASURES,
    best_single_move,
    faint_groups,
    objective_of,
    pair_matrix,
    random_graph,
    reference_score,
    sets_of,
    signed,
)


def job_on(G, measure="damm", resolution=0.4, units=None, seed=0):
    """Return a job, and the factor from its units to shares of the score."""
    objective = objective_of(G, measure, resolution)
    units = np.arange(len(G)) if units is None else units
    anchored = np.zeros(units.max() + 1, dtype=bool)
    return Job(objective, units, anchored, Limits(), np.random.default_rng(seed)), objective.scale


def thinned(seed, size, share):
    G, rng = random_graph(seed, size), np.random.default_rng(seed)
    G.remove_edges_from([edge for edge in G.edges if rng.random() > share])
    return G


def best_losses(G, labels, measure, resolution):
    """Return what each node loses by its best move. One that is alone has no new community."""
    B = pair_matrix(G, measure, resolution)
    places = labels[:, None] == np.arange(labels.max() + 2)
    worth = ((B + B.T) * (1 - np.eye(len(G)))) @ places
    others = np.where(places, -np.inf, worth)
    others[np.bincount(labels)[labels] == 1, -1] = -np.inf
    return worth[places] - others.max(axis=1)


@pytest.mark.parametrize("measure", MEASURES)
@pytest.mark.parametrize("share", [1, 0.2])
def test_predicted_loss_of_the_best_move_equals_the_change_in_score(measure, share):
    for seed in range(15):
        G = thinned(seed, 24, share)
        job, scale = job_on(G, measure, seed=seed)
        labels = job.rng.permutation(24) % 4
        expected = best_losses(G, labels, measure, 0.4)
        assert 2 * scale * job.margins(labels) == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize("measure", MEASURES)
def test_aggregation_keeps_differences_in_score(measure):
    for seed in range(0, 30, 3):
        rng, G = np.random.default_rng(seed), thinned(seed, 60, 1 - seed / 30)
        groups = renumber(rng.integers(rng.choice([4, 200]), size=len(G)))
        job, scale = job_on(G, measure, units=groups)
        labels, alone = rng.integers(3, size=job.size), np.arange(job.size)
        scores = [reference_score(G, sets_of(G, x[groups]), measure, 0.4) for x in (labels, alone)]
        found = scale * job.attachments(labels).sum()
        assert found == pytest.approx(scores[0] - scores[1], abs=1e-12)


@pytest.mark.parametrize("measure", MEASURES)
@pytest.mark.parametrize("share", [0.05, 1], ids=["margins", "table"])
def test_polish_leaves_no_gaining_move_to_any_community(measure, share):
    for seed in range(12):
        G = thinned(seed, 60, share)
        labels = job_on(G, measure)[0].polish(np.arange(60) % (60 if seed % 2 else 2))
        assert best_single_move(G, sets_of(G, labels), measure, 0.4) < 1e-12


def test_a_node_finds_its_best_community_when_senders_and_receivers_differ():
    # One-way arcs make the skew terms as large as the others. Six friendly pairs, of which the
    # first three only send hostile arcs and the others only receive them. Node 12 likes the first.
    for seed in range(60):
        rng = np.random.default_rng(seed)
        G = signed(((u, u + 1, rng.uniform(0.1, 1)) for u in range(0, 12, 2)), nx.DiGraph)
        G.add_weighted_edges_from((u, u + 6, -rng.uniform(0.1, 1)) for u in range(6))
        G.add_edge(12, 1, weight=rng.uniform(1, 3))
        job, scale = job_on(G, "gomez", (2, 2))
        labels = np.arange(13) // 2
        # Node 12 is alone, and weighs a stranger's community only if that gains.
        expected = best_losses(G, labels, "gomez", (2, 2))[:12]
        assert 2 * scale * job.margins(labels)[:12] == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize("measure", MEASURES)
@pytest.mark.parametrize("share", [0.1, 1])
def test_kicks_and_recombination_never_lower_the_score(measure, share):
    for seed in range(6):
        G = thinned(seed, 40, share)
        job, scale = job_on(G, measure, seed=seed)
        first, second = (job.polish(job.rng.integers(5, size=40)) for _ in range(2))
        child, lead = job.recombine([first, second], 0)
        scores = [
            reference_score(G, sets_of(G, labels), measure, 0.4)
            for labels in (first, second, child, job.improve(child, 20_000))
        ]
        assert scale * lead == pytest.approx(scores[1] - scores[0], abs=1e-12)
        assert max(scores[:2]) - 1e-12 <= scores[2] <= scores[3] + 1e-12


def test_a_kick_makes_an_exchange_that_no_gaining_move_begins():
    # The hub gains 1 by swapping its guest for the guest's enemy, but can hold only one of them.
    G = signed([("hub", "guest", 5), ("hub", "enemy", 6), ("guest", "enemy", -9), ("hub", "x", 9)])
    job, _ = job_on(G, resolution=0)
    start = np.array([0, 0, 1, 0])
    assert sets_of(G, job.improve(start)) == sets_of(G, start)
    assert sets_of(G, job.improve(start, 1000)) == [{"hub", "enemy", "x"}, {"guest"}]


def test_pieces_are_connected_by_positive_edges_within_a_community():
    G = signed([(0, 1, 1), (1, 2, -1), (2, 3, 1), (3, 4, 1), (4, 0, 1)])
    pieces = job_on(G)[0].connected_pieces(np.array([0, 0, 0, 0, 1]))
    assert sets_of(G, pieces) == [{0, 1}, {2, 3}, {4}]


def test_a_tie_moves_no_node():
    job, _ = job_on(nx.path_graph(3), "cpm", 1)
    assert job.polish(np.arange(3)).tolist() == [0, 1, 2]


@pytest.fixture
def as_if_large(monkeypatch):
    """Have small graphs swept in runs of nodes, and their levels give up their room."""
    monkeypatch.setattr("networkx_damm.search.kernels.sweeper.RUNS", 3)
    monkeypatch.setattr("networkx_damm.search.kernels.leiden.ROOMY", 0)


@pytest.mark.parametrize("measure", MEASURES)
def test_the_gains_on_all_levels_add_up_to_the_change_in_score(measure, as_if_large):
    for seed in range(6):
        G = thinned(seed, 101, 0.06)
        job, scale = job_on(G, measure, 0.01, seed=seed)
        start = job.rng.integers(3, size=job.size)
        before, after = (
            reference_score(G, sets_of(G, labels), measure, 0.01)
            for labels in (start, job.improve(start, 2000))
        )
        assert 2 * scale * job.leiden.mover.gain == pytest.approx(after - before, abs=1e-12)


def test_a_sweep_in_runs_leaves_no_node_out(as_if_large):
    for size in range(24, 60, 5):
        G = thinned(size, size, 0.2)
        labels = job_on(G, seed=size)[0].polish(np.arange(size) % 2)
        assert best_single_move(G, sets_of(G, labels), "damm", 0.4) < 1e-12


@pytest.mark.parametrize("seed", range(4))
def test_the_first_run_alone_finds_plain_groups(seed, as_if_large):
    G = nxd.planted_signed_graph([60, 30, 20, 10], z_in=7, z_out=8, seed=seed)
    assert sets_of(G, job_on(G, resolution=0, seed=seed)[0].build(0)) == G.graph["partition"]


@pytest.mark.compiled
@pytest.mark.parametrize("resolution", [0, 1])
def test_a_graph_that_outgrows_the_cache_keeps_its_gains_exact(resolution):
    # Its levels are read ahead, up to the last node, which has no edge but a loop.
    G = faint_groups(30_000, 0)[0]
    G.add_edge("last", "last")
    job, scale = job_on(G, resolution=resolution)
    start = job.rng.integers(3, size=job.size)
    before, after = (
        nxd.damm(G, labels, resolution=resolution) for labels in (start, job.improve(start, 1e6))
    )
    assert 2 * scale * job.leiden.mover.gain == pytest.approx(after - before, abs=1e-9)
