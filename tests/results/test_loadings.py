import tracemalloc

import networkx as nx
import numpy as np
import pytest

import networkx_damm as nxd

from ..support import random_graph, signed
from ..tables import blocks, grouped

SCALES = blocks(3, 5)


def items(seed=1):
    rng = np.random.default_rng(seed)
    keys = np.tile([1, 1, -1, 1, -1], 3)
    return (
        (grouped(rng, 3, 5, 0.4, 120) + rng.normal(size=(120, 1)) / 3)
        * keys
        * rng.uniform(1, 9, 15)
    )


def standardised(table):
    return (table - table.mean(axis=0)) / table.std(axis=0)


def as_correlated(table, method, remove_common):
    if remove_common:
        table = standardised(table)
        common = table.mean(axis=1, keepdims=True)
        table = table - common @ np.linalg.lstsq(common, table, rcond=None)[0]
    return standardised(table.argsort(axis=0).argsort(axis=0) if method == "spearman" else table)


@pytest.mark.parametrize("remove_common", [False, True])
@pytest.mark.parametrize("method", ["pearson", "spearman"])
@pytest.mark.parametrize("kept", [15, 10])
def test_equal_a_singular_value_decomposition(method, remove_common, kept):
    C = nxd.correlate(items(), method=method, remove_common=remove_common).subgraph(range(kept))
    values, scales = as_correlated(items(), method, remove_common), SCALES[: kept // 5]
    loadings, series = nxd.node_loadings(C, scales), nxd.community_series(C, scales)
    assert series.shape == (120, len(scales))
    for own, members in zip(series.T, map(sorted, scales), strict=True):
        left, _, right = np.linalg.svd(values[:, members], full_matrices=False)
        component = np.sign(right[0].sum()) * left[:, 0] * 120**0.5
        np.testing.assert_allclose(own, component, atol=1e-9)
        expected = [np.corrcoef(values[:, node], component)[0, 1] for node in members]
        assert [loadings[node] for node in members] == pytest.approx(expected)


def test_missing_values_change_little_and_an_empty_row_has_no_value():
    table = items()
    whole = nxd.community_series(nxd.correlate(table), SCALES)
    table[np.random.default_rng(2).random(table.shape) < 0.1] = np.nan
    table[0, :5] = np.nan
    series = nxd.community_series(nxd.correlate(table), SCALES)
    assert np.argwhere(np.isnan(series)).tolist() == [[0, 0]]
    np.testing.assert_allclose(np.nanvar(series, axis=0), 1)
    assert np.corrcoef(whole[1:].T, series[1:].T).diagonal(3).min() > 0.95


def test_a_lone_variable_is_its_own_series_and_an_empty_community_has_none():
    C = nxd.correlate(items()[:, :2])
    series = nxd.community_series(C, [{1}, set(), {0}])
    np.testing.assert_allclose(series[:, [2, 0]], standardised(items()[:, :2]))
    assert np.isnan(series[:, 1]).all()
    assert nxd.node_loadings(C, [{1}, {0}]) == {0: 1, 1: 1}


@pytest.mark.parametrize("size", [9, 150])
@pytest.mark.parametrize("seed", range(6))
def test_a_graph_gives_the_leading_eigenvector_of_each_community(seed, size):
    G = random_graph(seed, n=size)
    members = list(range(1, size))
    A = nx.to_numpy_array(G, members) * (1 - np.eye(size - 1))
    expected = np.linalg.eigh(A + A.T)[1][:, -1]
    expected *= np.sign(expected.sum()) / np.abs(expected).max()
    loadings = nxd.node_loadings(G, [{0}, set(members)])
    assert list(loadings.values()) == pytest.approx([1, *expected], abs=1e-7)


def test_sides_that_balance_are_found_and_the_first_member_leads():
    G = signed([(0, 1, 1), (2, 3, 1), (0, 2, -1), (1, 3, -1)])
    assert nxd.node_loadings(G, [set(G)]) == pytest.approx({0: 1, 1: 1, 2: -1, 3: -1})


def test_unconnected_friends_are_never_reversed():
    G = nx.disjoint_union_all([nx.complete_graph(size) for size in (4, 4, 3, 2, 1)])
    loadings = list(nxd.node_loadings(G, [set(G)]).values())
    assert min(loadings[:8]) > 0
    assert loadings[8:] == [0] * 6


@pytest.mark.parametrize("scale", [1e-300, 1e300])
def test_the_scale_of_the_weights_changes_nothing(scale):
    G = signed([(0, 1, 3 * scale), (1, 2, -4 * scale)])
    assert nxd.node_loadings(G, [set(G)]) == pytest.approx({0: 0.6, 1: 1, 2: -0.8})


@pytest.mark.compiled
def test_a_large_sparse_community_gets_no_dense_copy():
    G = nx.star_graph(10_000)
    tracemalloc.start()
    loadings = nxd.node_loadings(G, [set(G)])
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (loadings[0], loadings[1]) == pytest.approx((1, 0.01))
    assert peak < 8 * len(G) ** 2 / 20


@pytest.mark.parametrize("G", [nx.path_graph(3), np.eye(3)])
def test_a_series_needs_observations(G):
    with pytest.raises(TypeError, match=r"community_series needs.*correlate\(observations\)"):
        nxd.community_series(G, [{0, 1, 2}])
