"""Ordinary tables that mislead a rule for the resolution, and noise."""

import warnings

import networkx as nx
import numpy as np
import pytest

import networkx_damm as nxd

from ...support import labels_in
from ...tables import NOISE, blocks, grouped

several_seeds = pytest.mark.parametrize("seed", range(3))


def auto(G, seed, among=None):
    """Return the communities in the order of their first nodes, perhaps of some nodes only."""
    found = nxd.damm_communities(G, resolution="auto", seed=seed)
    if among:
        found = [community & set(range(among)) for community in found]
    return sorted(filter(None, found), key=min)


@pytest.mark.compiled
@several_seeds
def test_index_funds_do_not_hide_the_sectors(seed):
    rng = np.random.default_rng(seed)
    stocks = grouped(rng, 6, 10, 0.35, 500) + rng.normal(size=(500, 1))
    funds = stocks.mean(axis=1, keepdims=True) + 0.1 * rng.normal(size=(500, 5))
    assert auto(nxd.correlate(np.c_[stocks, funds]), seed, among=60) == blocks(6, 10)


@pytest.mark.compiled
@several_seeds
def test_groups_stay_apart_among_unrelated_variables(seed):
    rng = np.random.default_rng(seed)
    table = np.c_[grouped(rng, 8, 15, 0.5, 200), rng.normal(size=(200, 500))]
    assert auto(nxd.correlate(table), seed, among=120) == blocks(8, 15)


@several_seeds
def test_covariances_with_unequal_variances(seed):
    rng = np.random.default_rng(seed)
    table = grouped(rng, 4, 5, 0.5, 300) * rng.lognormal(size=20)
    assert auto(np.cov(table.T), seed) == blocks(4, 5)


@pytest.mark.compiled
@several_seeds
def test_faint_groups_are_found_as_well_as_by_default(seed):
    C = nxd.correlate(grouped(np.random.default_rng(seed), 4, 50, 0.06, 200))
    chosen, default = auto(C, seed), nxd.damm_communities(C, seed=seed)
    overlaps = [nxd.communal_overlap(blocks(4, 50), found) for found in (chosen, default)]
    assert overlaps[0] > overlaps[1] - 0.03


@pytest.mark.compiled
@several_seeds
def test_copies_of_a_variable_are_not_a_group(seed):
    table = grouped(np.random.default_rng(seed), 8, 15, 0.5, 200).repeat(6, axis=1)
    assert auto(nxd.correlate(table), seed) == blocks(8, 90)


@several_seeds
@pytest.mark.parametrize(("groups", "size"), [(10, 3), (2, 4)])
def test_tiny_groups(seed, groups, size):
    table = grouped(np.random.default_rng(seed), groups, size, 0.5, 200)
    assert auto(nxd.correlate(table), seed) == blocks(groups, size)


@pytest.mark.compiled
@several_seeds
def test_real_groups_in_a_short_table_get_no_warning(seed):
    C = nxd.correlate(grouped(np.random.default_rng(seed), 5, 60, 0.7, 15))
    assert nxd.communal_overlap(blocks(5, 60), auto(C, seed)) > 0.7


@pytest.mark.compiled
@pytest.mark.parametrize("kind", NOISE)
def test_nine_in_ten_tables_of_noise_get_the_warning(kind):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        for seed in range(10):
            C = nxd.correlate(NOISE[kind](np.random.default_rng(seed), 500))
            nxd.find_resolution(C, seed=seed)
    assert sum("no evidence of groups" in str(warning.message) for warning in caught) >= 9


def test_with_no_evidence_it_is_the_default_with_a_warning():
    G = nx.gnm_random_graph(40, 200, seed=1)
    with pytest.warns(UserWarning, match="no evidence of groups"):
        found = nxd.damm_communities(G, resolution="auto", seed=1, effort=0.1)
    assert found == nxd.damm_communities(G, seed=1, effort=0.1)


@pytest.mark.compiled
def test_the_profile_and_layers_are_judged_against_shifted_rows_too():
    C = nxd.correlate(NOISE["6 rows"](np.random.default_rng(1), 250))
    for G, has_evidence in ((np.asarray(C), True), (C, False)):
        profile = nxd.resolution_profile(G, resolutions="auto", seed=1)
        assert (max(row.evidence for row in profile) > 0) == has_evidence
    with pytest.warns(UserWarning, match="no evidence of groups"):
        assert nxd.find_resolution([C, C], seed=1) == (1, 1)


@pytest.mark.compiled
def test_nodes_with_no_weight_stay_alone_in_the_profile_of_a_dense_network():
    matrix = np.pad(np.corrcoef(grouped(np.random.default_rng(1), 3, 80, 0.5, 100).T), (2, 0))
    for row in nxd.resolution_profile(matrix, resolutions="auto", seed=1):
        labels = labels_in(range(242), row.communities)
        assert np.bincount(labels)[labels[:2]].tolist() == [1, 1]
