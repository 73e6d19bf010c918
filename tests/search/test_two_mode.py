"""Edges directed from one side to the other give Barber's bipartite null model."""

import networkx as nx
import numpy as np
import pytest

import networkx_damm as nxd
from tests.support import all_labellings, labels_in, sets_of


def barber_scores(votes, rows, measure):
    """Score rows of labels from the rectangular table alone: only voter-bill pairs count."""
    total, B = np.abs(votes).sum(), np.zeros(votes.shape)
    for sign in (1, -1):
        part = np.maximum(sign * votes, 0)
        if part.any():
            expected = np.outer(part.sum(axis=1), part.sum(axis=0))
            expected /= total if measure == "damm" else part.sum()
            scale = part.sum() if (measure, sign) == ("rubinov", 1) else total
            B += sign * (part - expected) / scale
    voters, bills = rows[:, : len(votes), None], rows[:, None, len(votes) :]
    return ((voters == bills) * B).sum(axis=(1, 2))


@pytest.mark.parametrize("measure", ["damm", "gomez", "rubinov"])
@pytest.mark.parametrize("values", [(0, 1), (-2, -1, 0, 1, 3)], ids=["unsigned", "signed"])
def test_score_and_optimum_are_barbers(values, measure):
    rows = all_labellings(7)
    for seed in range(4):
        votes = np.random.default_rng(seed).choice(values, (4, 3)).astype(float)
        G = nx.empty_graph(7, nx.DiGraph)
        G.add_weighted_edges_from((i, 4 + j, w) for (i, j), w in np.ndenumerate(votes))
        expected = barber_scores(votes, rows, measure)
        scores = [nxd.signed_modularity(G, sets_of(G, r), measure=measure) for r in rows[::40]]
        assert scores == pytest.approx(expected[::40])
        found = labels_in(G, nxd.damm_communities(G, measure=measure, seed=seed))
        assert barber_scores(votes, found[None], measure)[0] == pytest.approx(expected.max())
