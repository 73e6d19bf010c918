from itertools import pairwise

import networkx as nx
import numpy as np
import pytest

import networkx_damm as nxd

from ..support import MEASURES, random_graph
from ..tables import NOISE, blocks, grouped, nested


def in_order(levels):
    return [sorted(level, key=min) for level in levels]


def cliques_in_pairs(kind):
    """Return eight cliques of six, of which each two are joined by weaker edges."""
    nodes = np.arange(48)
    weights = (nodes[:, None] // 6 == nodes // 6) + 0.6 * (nodes[:, None] // 12 == nodes // 12)
    weights[0, 47] = weights[47, 0] = -1
    return nx.from_numpy_array(weights * (1 - np.eye(48)), create_using=kind)


@pytest.mark.compiled
@pytest.mark.parametrize("size", [5, 8, 10])
@pytest.mark.parametrize("seed", range(3))
def test_three_groups_of_four_subgroups_give_both_levels(seed, size):
    C = nxd.correlate(nested(np.random.default_rng(seed), 3, 4, size, 300))
    levels = nxd.nested_communities(C, seed=seed)
    assert in_order(levels) == [blocks(3, 4 * size), blocks(12, size)]


@pytest.mark.compiled
@pytest.mark.parametrize(
    ("rows", "given"), [(60, nxd.correlate), (400, lambda X: np.corrcoef(X.T))]
)
def test_six_flat_groups_are_the_only_level_in_nine_tables_of_ten(rows, given):
    tables = (grouped(np.random.default_rng(seed), 6, 25, 0.5, rows) for seed in range(10))
    found = [in_order(nxd.nested_communities(given(table), seed=1)) for table in tables]
    assert found.count([blocks(6, 25)]) >= 9


def test_the_neighbours_in_a_ring_of_cliques_are_no_level():
    found = nxd.nested_communities(nx.ring_of_cliques(30, 4), seed=1, effort=0.1)
    assert in_order(found) == [blocks(30, 4)]


@pytest.mark.compiled
@pytest.mark.parametrize("kind", NOISE)
def test_noise_gets_one_warning_and_no_further_level(kind):
    C = nxd.correlate(NOISE[kind](np.random.default_rng(1), 300))
    with pytest.warns(UserWarning, match="no evidence of groups") as caught:
        assert len(nxd.nested_communities(C, seed=1)) == 1
    assert len(caught) == 1


@pytest.mark.parametrize("measure", MEASURES)
@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_any_measure_and_direction(measure, kind):
    levels = nxd.nested_communities(cliques_in_pairs(kind), measure=measure, seed=1, effort=0.1)
    assert in_order(levels) == [blocks(4, 12), blocks(8, 6)]


@pytest.mark.filterwarnings("ignore:the positive edges show no evidence")
@pytest.mark.parametrize("seed", range(8))
def test_each_level_splits_the_one_before_and_one_is_that_of_auto(seed):
    G = nx.disjoint_union(cliques_in_pairs(nx.Graph), random_graph(seed, n=9, directed=False))
    G.add_node("alone")
    levels = nxd.nested_communities(G, seed=seed, effort=0.1)
    assert nxd.damm_communities(G, resolution="auto", seed=seed, effort=0.1) in levels
    assert all(nx.community.is_partition(G, level) and {"alone"} in level for level in levels)
    assert len(levels) > 1
    for broad, fine in pairwise(levels):
        assert len(broad) < len(fine)
        assert all(any(part <= whole for whole in broad) for part in fine)


@pytest.mark.parametrize("size", [0, 3])
def test_a_graph_with_no_edge_has_one_level(size):
    assert nxd.nested_communities(nx.empty_graph(size)) == [[{node} for node in range(size)]]


def test_shows_progress(capsys):
    nxd.nested_communities(cliques_in_pairs(nx.Graph), seed=1, effort=0.1, progress=True)
    assert "nested_communities: 100%" in capsys.readouterr().err
