import networkx as nx
import numpy as np
import pytest

from networkx_damm.search.engine import INTERPRETED
from networkx_damm.search.level import Job, Level
from networkx_damm.search.sweeps import NO_LABELS, Sweeper

from ..support import (
    MEASURES,
    best_single_move,
    objective_of,
    pair_matrix,
    random_graph,
    reference_score,
    sets_of,
    signed,
)


def sweeper_on(G, measure, labels, n_communities=None):
    level = Level(objective_of(G, measure, 0.4), np.zeros(len(G), dtype=np.int64), n_communities)
    return Sweeper(level, labels, Job(np.random.default_rng(0), INTERPRETED, 1))


@pytest.mark.parametrize("measure", MEASURES)
def test_predicted_gain_of_a_move_equals_the_change_in_score(measure):
    changes = 0
    for seed in range(30):
        G, rng = random_graph(seed, 10), np.random.default_rng(seed)
        sweeper = sweeper_on(G, measure, rng.integers(4, size=10))
        score = reference_score(G, sets_of(G, sweeper.result()), measure, 0.4)
        for node in rng.integers(10, size=15):
            # Endless slack forces the move, gain or not.
            gain = sweeper._sweep(node[None], np.array([np.inf]), sweeper._offers(10), NO_LABELS)
            after = reference_score(G, sets_of(G, sweeper.result()), measure, 0.4)
            assert gain == pytest.approx(after - score, abs=1e-12)
            changes += after != score
            score = after
    assert changes > 300


@pytest.mark.parametrize("measure", MEASURES)
def test_polish_leaves_no_gaining_move_to_any_community(measure):
    for seed in range(20):
        G, rng = random_graph(seed, 60), np.random.default_rng(seed)
        G.remove_edges_from([edge for edge in G.edges if rng.random() < 0.95])
        sweeper = sweeper_on(G, measure, np.arange(60))
        sweeper.polish()
        assert best_single_move(G, sets_of(G, sweeper.result()), measure, 0.4) < 1e-12


def test_margins_never_overstate_what_a_node_would_lose_on_edges_alone():
    for seed in range(20):
        G, rng = random_graph(seed, 12), np.random.default_rng(seed)
        level = Level(objective_of(G, "damm", 0), np.zeros(12, dtype=np.int64), None)
        sweeper = Sweeper(level, rng.integers(3, size=12), Job(rng, INTERPRETED, 1))
        gains = level.objective.pair_gains() / 2
        for _ in range(10):
            sweeper.heat(0.3)
            labels = sweeper.result()
            own = labels[:, None] == np.arange(labels.max() + 2)
            worth = gains @ own
            loss = worth[own] - np.where(own, -np.inf, worth).max(axis=1)
            in_company = np.bincount(labels)[labels] > 1
            assert (sweeper.margins <= loss + 1e-12)[in_company].all()


def test_groups_stay_within_their_zones():
    G = random_graph(1, 40)
    zones = np.arange(40) % 3
    sweeper = sweeper_on(G, "damm", np.arange(40))
    sweeper.group_within(zones)
    groups = sets_of(G, sweeper.result())
    assert len(groups) < 30
    assert all(len(set(zones[list(group)])) == 1 for group in groups)


def test_a_node_finds_its_best_community_when_senders_and_receivers_differ():
    # One-way arcs make the skew terms as large as the others. Six friendly pairs, of which the
    # first three only send hostile arcs and the others only receive them. Node 12 likes the first.
    labels = np.arange(13) // 2
    for seed in range(60):
        rng = np.random.default_rng(seed)
        G = signed(((u, u + 1, rng.uniform(0.1, 1)) for u in range(0, 12, 2)), nx.DiGraph)
        G.add_weighted_edges_from((u, u + 6, -rng.uniform(0.1, 1)) for u in range(6))
        G.add_edge(12, 1, weight=rng.uniform(1, 3))
        B = pair_matrix(G, "gomez", (2, 2))
        worth = ((B + B.T) * (1 - np.eye(13))) @ (labels[:, None] == np.arange(8))
        level = Level(objective_of(G, "gomez", (2, 2)), np.zeros(13, dtype=np.int64), None)
        for node in range(12):
            sweeper = Sweeper(level, labels, Job(rng, INTERPRETED, 1))
            gain = sweeper._climb(np.array([node]), sweeper._offers(12), NO_LABELS)
            assert gain == pytest.approx(worth[node].max() - worth[node, labels[node]], abs=1e-12)


def test_a_long_sweep_is_cut_into_calls_without_changing_it(monkeypatch):
    G = random_graph(1, 40)
    whole, cut = (sweeper_on(G, "damm", np.arange(40)) for _ in range(2))
    whole.heat(1)
    monkeypatch.setattr("networkx_damm.search.sweeps.LONGEST_CALL", 3000)
    cut.heat(1)
    assert cut.result().tolist() == whole.result().tolist() != list(range(40))


def test_a_tie_moves_no_node():
    level = Level(objective_of(nx.path_graph(3), "cpm", 1), np.zeros(3, dtype=np.int64), None)
    sweeper = Sweeper(level, np.arange(3), Job(np.random.default_rng(0), INTERPRETED, 1))
    sweeper.settle()
    assert sweeper.result().tolist() == [0, 1, 2]
