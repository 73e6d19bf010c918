import networkx as nx
import numpy as np
import pytest

import networkx_damm as nxd

from ..support import (
    MEASURES,
    labels_in,
    pair_matrix,
    random_graph,
    random_partition,
    reference_score,
)


def column(table, field):
    return np.array([getattr(row, field) for row in table])


@pytest.mark.parametrize("seed", range(40))
def test_margin_is_what_the_best_move_loses_when_the_score_is_recomputed(seed):
    G = random_graph(seed)
    communities = random_partition(G, seed)
    score = reference_score(G, communities)
    for node, row in zip(G, nxd.describe_nodes(G, communities), strict=True):
        assert row.node == node
        assert node in communities[row.community]
        rest = [community - {node} for community in communities]
        losses = {None: score - reference_score(G, [*rest, {node}])} if rest[row.community] else {}
        for k in set(range(len(rest))) - {row.community}:
            losses[k] = score - reference_score(G, [*rest[:k], rest[k] | {node}, *rest[k + 1 :]])
        assert row.margin == pytest.approx(min(losses.values()), abs=1e-12)
        assert row.margin == pytest.approx(losses[row.runner_up], abs=1e-12)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("density", [0.005, 0.9])
def test_margin_among_hundreds_of_communities(directed, density):
    rng = np.random.default_rng(1)
    G = nx.gnp_random_graph(320, density, seed=1, directed=directed)
    nx.set_edge_attributes(G, {edge: rng.normal() for edge in G.edges}, "weight")
    labels = rng.integers(250, size=320)
    B = pair_matrix(G)
    worth = (B + B.T) * (1 - np.eye(320)) @ (labels[:, None] == np.arange(251))
    own = worth[np.arange(320), labels]
    worth[np.arange(320), labels] = -np.inf
    sizes = np.bincount(labels, minlength=251)
    worth[np.ix_(sizes[labels] == 1, sizes == 0)] = -np.inf
    table = nxd.describe_nodes(G, labels)
    chosen = [250 if row.runner_up is None else row.runner_up for row in table]
    for best in worth.max(axis=1), worth[np.arange(320), chosen]:
        np.testing.assert_allclose(column(table, "margin"), own - best, rtol=0, atol=1e-15)


@pytest.mark.parametrize("seed", range(20))
def test_strength_and_participation_equal_their_definitions(seed):
    G = random_graph(seed)
    labels = labels_in(G, random_partition(G, seed))
    table = nxd.describe_nodes(G, labels)
    for sign, name in (1, "positive"), (-1, "negative"):
        sums = np.zeros((len(G), len(G)))
        for u, v, w in G.edges(data="weight"):
            np.add.at(sums, ([u, v], labels[[v, u]]), max(sign * w, 0))
        expected = [1 - ((row / row.sum()) ** 2).sum() if row.any() else 0 for row in sums]
        assert column(table, f"strength_{name}") == pytest.approx(sums.sum(axis=1))
        assert column(table, f"participation_{name}") == pytest.approx(expected)


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize(("size", "density"), [(12, 0.3), (60, 0.1), (300, 1)])
def test_roles_equal_bctpy(size, density):
    bct = pytest.importorskip("bct")
    rng = np.random.default_rng(size)
    W = np.triu(rng.normal(size=(size, size)) * (rng.random((size, size)) < density), 1)
    W, labels = W + W.T, rng.integers(1, 6, size)
    table = nxd.describe_nodes(W, labels)
    positive, negative = bct.participation_coef_sign(W, labels)
    assert column(table, "participation_positive") == pytest.approx(positive)
    assert column(table, "participation_negative") == pytest.approx(negative)
    z = bct.module_degree_zscore(np.maximum(W, 0), labels)
    assert column(table, "within_z") == pytest.approx(z)


@pytest.mark.parametrize("scale", [1e-300, 1, 1e300])
def test_within_z_of_a_star_at_any_scale(scale):
    # Strengths 3, 1, 1, 1 have mean 3/2 and standard deviation √3/2.
    table = nxd.describe_nodes(nx.to_numpy_array(nx.star_graph(3)) * scale, [0] * 4)
    assert column(table, "within_z") == pytest.approx([3**0.5, *[-(3**-0.5)] * 3])


def test_strengths_that_differ_by_rounding_have_no_z_score():
    W = np.array([0, 0.1, 0.2, 0.3])[np.arange(4) ^ np.arange(4)[:, None]]
    assert not column(nxd.describe_nodes(W, [0] * 4), "within_z").any()


def test_the_only_node_has_no_move():
    assert nxd.describe_nodes(nx.empty_graph("a"), ["a"])[0] == ("a", 0, 0, 0, 0, 0, 0, 0, None)


@pytest.mark.parametrize("measure", MEASURES)
@pytest.mark.parametrize("seed", range(8))
def test_margins_and_shares_follow_the_measure_and_the_resolution(seed, measure):
    G = random_graph(seed, n=7)
    communities, options = random_partition(G, seed), {"resolution": 0.3, "measure": measure}
    score = reference_score(G, communities, **options)
    assert sum(row.damm for row in nxd.describe(G, communities, **options)) == pytest.approx(score)
    for row in nxd.describe_nodes(G, communities, **options):
        scores = []
        for target in range(len(communities) + (len(communities[row.community]) > 1)):
            moved = [community - {row.node} for community in [*communities, set()]]
            moved[target].add(row.node)
            if target != row.community:
                scores.append(reference_score(G, moved, **options))
        assert row.margin == pytest.approx(score - max(scores))
