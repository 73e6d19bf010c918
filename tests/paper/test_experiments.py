import random
from statistics import mean

import pytest

import networkx_damm as nxd
from networkx_damm.paper import EXPERIMENTS
from networkx_damm.paper.experiments import nfl_alignments
from tests.support import reference_score


def signs(G):
    weights = [w for *_, w in G.edges(data="weight")]
    return sum(w > 0 for w in weights), sum(w < 0 for w in weights)


def test_sizes_are_the_papers():
    first, second, third = EXPERIMENTS.values()
    assert [first.networks, second.networks, third.networks] == [100, 40, 40]
    assert first.steps == list(range(17))
    assert {s["z_in"] + s["z_out"] for s in first.panels[0]} == {16}
    assert second.steps == list(range(9))
    assert [(p[0]["z_in"], p[0]["z_out"]) for p in second.panels] == [(5, 16), (7, 16), (5, 22)]
    assert third.steps == [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]
    assert [s["p_negative"] for s in third.panels[0]] == third.steps[::-1]


def test_quick_keeps_both_ends_and_the_middle():
    assert [e.quick().steps for e in EXPERIMENTS.values()] == [[0, 8, 16], [0, 4, 8], [0, 0.5, 1]]


def test_the_curves_of_one_sign_come_from_the_same_network():
    (both, positive, negative), _ = EXPERIMENTS[1].sample(random.Random(1), z_in=16, z_out=5)
    assert signs(positive) == (4 * 120, 0)
    assert signs(negative)[0] == 0
    assert set(both.edges) == set(positive.edges) | set(negative.edges)


def test_each_graph_has_one_kind_of_false_edge():
    graphs, _ = EXPERIMENTS[2].sample(random.Random(1), z_in=5, z_out=16, false_edges=4)
    false_signs = [
        {w for u, v, w in G.edges(data="weight") if (w > 0) != (u // 16 == v // 16)} for G in graphs
    ]
    assert dict(zip(EXPERIMENTS[2].curves, false_signs, strict=True)) == {
        "false positives": {1},
        "false negatives": {-1},
    }


@pytest.mark.parametrize("p", [0, 0.3, 1])
def test_nfl_edges_are_kept_with_their_signs_chance(p):
    rng = random.Random(1)
    samples = [EXPERIMENTS[3].sample(rng, p_positive=p, p_negative=1 - p) for _ in range(10)]
    positive, negative = zip(*(signs(sample.graphs[0]) for sample in samples), strict=True)
    slack = 45 * p * (1 - p)  # Over three standard errors, and 0 at the ends.
    assert mean(positive) == pytest.approx(176 * p, abs=slack)
    assert mean(negative) == pytest.approx(320 * (1 - p), abs=slack)
    assert all(len(G) == 32 for G in samples[0].graphs)


def test_the_nfl_alignments_score_the_proved_optimum_and_the_two_near_it():
    G = nxd.nfl_2005_graph()
    scores = [reference_score(G, alignment) for alignment in nfl_alignments()]
    assert scores == pytest.approx([0.4141336] * 4 + [0.4067617, 0.3679503], abs=1e-7)


def test_the_nfl_alignments_are_six_different_partitions_of_the_papers_sizes():
    alignments = nfl_alignments()
    assert [list(map(len, each)) for each in alignments] == [[12, 12, 8]] * 4 + [[8] * 4] * 2
    assert len({frozenset(map(frozenset, each)) for each in alignments}) == 6
    assert all(set().union(*each) == set(nxd.nfl_2005_graph()) for each in alignments)
