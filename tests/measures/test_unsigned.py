"""What "unsigned" promises beyond what every measure does."""

import networkx as nx
import numpy as np
import pytest

import networkx_damm as nxd

from ..support import CAMPS, random_graph, random_partition, two_camps
from ..tables import blocks, grouped


@pytest.mark.parametrize("seed", range(20))
def test_equals_networkx_modularity_of_the_absolute_weights(seed):
    G = random_graph(seed, n=8)
    communities = random_partition(G, seed)
    nx.set_edge_attributes(G, {(u, v): abs(w) for u, v, w in G.edges(data="weight")}, "size")
    expected = nx.community.modularity(G, communities, "size", resolution=1.5)
    score = nxd.signed_modularity(G, communities, resolution=1.5, measure="unsigned")
    assert score == pytest.approx(expected)


def test_a_pair_is_refused():
    with pytest.raises(ValueError, match="one number for measure='unsigned'"):
        nxd.signed_modularity(two_camps(), CAMPS, resolution=(2, 1), measure="unsigned")
    with pytest.raises(ValueError, match="has no negative_resolution"):
        nxd.resolution_profile(two_camps(), negative_resolution=1, measure="unsigned")


def test_a_high_resolution_gets_no_warning_of_shared_enemies():
    assert len(nxd.damm_communities(two_camps(), resolution=9, measure="unsigned", seed=1)) == 6
    profile = nxd.resolution_profile(two_camps(), resolutions=[9], measure="unsigned", seed=1)
    assert profile[0].n_communities == 6


@pytest.mark.parametrize("method", ["pearson", "spearman"])
def test_negating_variables_changes_no_community(method):
    rng = np.random.default_rng(1)
    table, signs = rng.normal(size=(30, 25)), rng.choice([-1, 1], 25)
    found = [
        nxd.damm_communities(
            nxd.correlate(one, method=method), measure="unsigned", seed=1, effort=0.1
        )
        for one in (table, table * signs)
    ]
    assert found[0] == found[1]


def test_reversed_items_stay_with_their_scale_in_every_kind_of_search():
    rng = np.random.default_rng(1)
    C = nxd.correlate(grouped(rng, 3, 6, 0.5, 200) * np.tile([1, -1], 9))
    scales, options = blocks(3, 6), {"measure": "unsigned", "seed": 1, "effort": 0.1}
    assert nxd.damm_communities(C, resolution="auto", **options) == scales
    assert nxd.layered_communities([C, C], resolution="auto", **options) == [scales, scales]
    assert nxd.sample_partitions(C, runs=2, **options) == [scales, scales]
    assert nxd.nested_communities(C, **options) == [scales]
    result = nxd.significance(C, runs=4, **options)
    assert (result.communities, result.p_value) == (scales, 0.2)
