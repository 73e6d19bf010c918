import math
from itertools import islice

import networkx as nx
import numpy as np
import pytest

import networkx_damm as nxd
from networkx_damm.eo import bisection
from networkx_damm.eo.bisection import Bisector, Cut, node_of_rank, ranks

from ..awkward import AWKWARD
from ..support import pair_matrix, random_graph


def test_updated_gains_equal_recomputed_ones_after_any_moves():
    graphs = [random_graph(seed, 9) for seed in range(30)]
    graphs += [AWKWARD["parallel edges"], AWKWARD["parallel arcs"]]
    for seed, G in enumerate(graphs):
        rng = np.random.default_rng(seed)
        members = np.sort(rng.permutation(len(G))[2:])
        B = pair_matrix(G, "damm", (0.8, 1.3))[np.ix_(members, members)]

        def score(sides, B=B):
            return B[sides[:, None] == sides].sum()

        sides = rng.random(len(members)) < 0.5
        cut = Cut(Bisector(G, "weight", (0.8, 1.3), 0, 3, None), members, sides.copy())
        for moved in rng.integers(len(members), size=25).tolist():
            flips = sides ^ np.eye(len(members), dtype=bool)
            expected = [score(flipped) - score(sides) for flipped in flips]
            assert cut.gains == pytest.approx(expected, abs=1e-12)
            assert cut.gain == pytest.approx(score(sides) - B.sum(), abs=1e-12)
            cut.move(moved)
            sides = flips[moved]


@pytest.mark.parametrize(("tau", "exponent"), [(None, 1 + 1 / math.log(10)), (2.5, 2.5), (0, 0)])
def test_ranks_are_drawn_in_proportion_to_a_power_law(tau, exponent):
    draws = 100_000
    counts = np.bincount(list(islice(ranks(10, tau, np.random.default_rng(1)), draws)))
    odds = np.arange(1.0, 11) ** -exponent
    expected = draws * odds / odds.sum()
    assert counts[0] == 0
    # The 99.9th percentile of chi-squared with 9 degrees of freedom.
    assert ((counts[1:] - expected) ** 2 / expected).sum() < 27.88


def test_rank_one_is_the_highest_gain_and_ties_are_shared():
    gains, rng = np.array([0.5, -1.0, 2.0, 0.5]), np.random.default_rng(1)
    chosen = [{node_of_rank(gains, rank, rng) for _ in range(40)} for rank in (1, 2, 3, 4)]
    assert chosen == [{2}, {0, 3}, {0, 3}, {1}]


@pytest.mark.parametrize("alpha", [1, 3, 4.5])
def test_stops_after_alpha_times_size_steps_with_no_new_best(alpha, monkeypatch):
    history = []

    class Recorded(Cut):
        def move(self, m):
            super().move(m)
            history.append(self.gain)

    monkeypatch.setattr(bisection, "Cut", Recorded)
    G = nx.karate_club_graph()
    parts = nxd.eo_bisection(G, seed=1, alpha=alpha)
    last_best = np.argmax(np.array(history) > max(history) - 1e-13)
    assert len(history) - 1 - last_best == alpha * len(G)
    assert nx.community.modularity(G, parts) == pytest.approx(max(history))
