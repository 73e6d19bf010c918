import math
from collections import Counter

import networkx as nx
import numpy as np
import pytest

from networkx_damm.search.auto_resolution.evidence import Evidence

from ...support import TRIANGLES, all_labellings, objective_of, signed


def judge(G, labels):
    return Evidence(objective_of(G).matrix).judge(np.array(labels))


def picks_of(A):
    """Return how much each pair counts, by sorting the rows of a matrix with no equal weights."""
    friends = np.maximum(A, 0)
    strengths = friends.sum(axis=1)
    excess = friends - np.outer(strengths, strengths) / strengths.sum()
    picks = np.clip((excess / excess.max(axis=1, keepdims=True) - 0.2) / 0.4, 0, 1)
    weaker = np.argsort(-excess)[:, math.ceil(3 * math.log(len(A))) :]
    np.put_along_axis(picks, weaker, 0, axis=1)
    return np.maximum(picks, picks.T)


def test_two_triangles_by_hand():
    # Each node picks both its friends. There are 15 pairs, 6 picked, and 10 such partitions.
    expected = -6 * math.log(6 / 15) - 9 * math.log(9 / 15) - math.log(10)
    assert judge(signed(TRIANGLES), [0, 0, 0, 1, 1, 1]) == pytest.approx((expected, 1, math.log(2)))


@pytest.mark.parametrize("labels", [[0] * 6, range(6)])
def test_a_partition_that_says_nothing_has_no_evidence(labels):
    assert judge(signed(TRIANGLES), labels).evidence == 0


def test_a_partition_that_keeps_no_pick_pays_for_its_own_description():
    G, labels = nx.complete_bipartite_graph(3, 4), [0, 0, 1, 2, 2, 3, 4]
    ways = Counter(tuple(sorted(np.bincount(row))) for row in all_labellings(7))[1, 1, 1, 2, 2]
    assert judge(G, labels)[:2] == pytest.approx((-math.log(ways), 0))


@pytest.mark.parametrize("density", [0.4, 1])
@pytest.mark.parametrize("seed", range(5))
def test_each_node_picks_the_edges_that_most_exceed_chance(seed, density):
    rng = np.random.default_rng(seed)
    upper = np.triu(rng.uniform(-0.5, 1, (70, 70)) * (rng.random((70, 70)) < density), 1)
    picks, labels = picks_of(upper + upper.T), rng.integers(3, size=70)
    inside = picks[labels[:, None] == labels].sum() / picks.sum()
    assert judge(upper + upper.T, labels).inside == pytest.approx(inside)


def test_equal_edges_are_picked_whatever_the_order_of_the_nodes():
    # Half of the pairs of a clique join its first half to its second.
    verdict = judge(np.ones((200, 200)), np.arange(200) // 100)
    assert verdict.inside == pytest.approx(0.5, abs=0.05)
    assert verdict.evidence < 0


def test_nodes_with_no_positive_edge_count_for_nothing():
    G = signed([*TRIANGLES, (0, 6, -1)], isolated=[7])
    assert judge(G, [0, 0, 0, 1, 1, 1, 1, 2]) == pytest.approx(
        judge(signed(TRIANGLES), [0, 0, 0, 1, 1, 1])
    )
