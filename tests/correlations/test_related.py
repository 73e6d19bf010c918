import tracemalloc

import networkx as nx
import numpy as np
import pytest

import networkx_damm as nxd

from ..tables import NOISE, grouped


@pytest.mark.parametrize(("rows", "r", "noise"), [(20, 0.7, 100), (60, 0.5, 400), (200, 0.3, 600)])
@pytest.mark.parametrize(
    ("options", "gaps"), [({}, 0), ({"method": "spearman"}, 0), ({"remove_common": True}, 0.05)]
)
def test_keeps_the_modules_and_little_else(rows, r, noise, options, gaps):
    rng = np.random.default_rng(1)
    table = np.c_[grouped(rng, 6, 25, r, rows), rng.normal(size=(rows, noise))]
    table *= rng.choice([-1, 1], table.shape[1])
    table[rng.random(table.shape) < gaps] = np.nan
    kept = nxd.related_nodes(nxd.correlate(table, **options), seed=1)
    members = len(kept & set(range(150)))
    assert members >= 0.8 * 150
    assert members >= 0.9 * len(kept)


@pytest.mark.parametrize("kind", NOISE)
def test_keeps_next_to_nothing_of_noise(kind):
    for seed in range(3):
        C = nxd.correlate(NOISE[kind](np.random.default_rng(seed), 300))
        assert len(nxd.related_nodes(C, seed=seed)) < 0.03 * 300


def test_a_higher_rate_keeps_more_and_a_seed_repeats():
    C = nxd.correlate(grouped(np.random.default_rng(1), 10, 10, 0.15, 50), map(str, range(100)))
    strict, loose = (nxd.related_nodes(C, fdr=fdr, seed=1) for fdr in (0.02, 0.5))
    assert strict < loose <= set(C.labels)
    assert loose == nxd.related_nodes(C, fdr=0.5, seed=1)


def test_a_constant_variable_is_related_to_nothing():
    table = np.c_[grouped(np.random.default_rng(1), 1, 6, 0.8, 60), np.ones(60)]
    with pytest.warns(UserWarning, match="no edge"):
        C = nxd.correlate(table, skip_undefined=True)
    assert nxd.related_nodes(C, seed=1) == set(range(6))
    assert nxd.related_nodes(C.subgraph([0])) == set()


@pytest.mark.compiled
def test_makes_no_second_matrix():
    C = nxd.correlate(np.random.default_rng(1).normal(size=(20, 4000)))
    tracemalloc.start()
    nxd.related_nodes(C, seed=1)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < np.asarray(C).nbytes / 3


@pytest.mark.parametrize("G", [nx.path_graph(3), np.eye(3)])
def test_needs_observations(G):
    with pytest.raises(TypeError, match=r"related_nodes needs.*correlate\(observations\)"):
        nxd.related_nodes(G)


@pytest.mark.parametrize("fdr", [0, 1, 5, float("nan")])
def test_the_rate_is_a_share(fdr):
    with pytest.raises(ValueError, match="fdr must be"):
        nxd.related_nodes(nxd.correlate(np.eye(4)), fdr=fdr)
