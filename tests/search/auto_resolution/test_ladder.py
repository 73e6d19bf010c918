"""resolution="auto"."""

import tracemalloc
import warnings
from functools import partial

import networkx as nx
import numpy as np
import pytest

import networkx_damm as nxd
from networkx_damm.search.auto_resolution import choice, ladder

from ...benchmarks.planted import factor_model
from ...support import (
    CAMPS,
    MEASURES,
    NO_PAIR,
    SIGNED_MEASURES,
    read_edges,
    sets_of,
    signed,
    two_camps,
)
from ...tables import grouped

auto = partial(nxd.damm_communities, resolution="auto", seed=1, effort=0.1)


def ring(cliques=16, size=4):
    G = nx.ring_of_cliques(cliques, size)
    return G, [set(range(first, first + size)) for first in range(0, len(G), size)]


@pytest.mark.parametrize("size", [3, 5])
def test_finds_every_clique_of_a_ring_that_the_default_merges(size):
    G, cliques = ring(60, size)
    assert len(nxd.damm_communities(G, seed=1, effort=0.1)) < 45
    assert auto(G) == cliques


def test_finds_the_three_groups_of_the_highland_tribes(data):
    G = read_edges(data / "networks" / "highland_tribes.csv.gz")
    for seed in range(3):
        assert [len(c) for c in auto(G, seed=seed, effort=1)] == [7, 5, 4]


@pytest.mark.compiled
@pytest.mark.parametrize(("measure", "market"), [*((m, 0.7) for m in MEASURES), ("damm", 3)])
def test_finds_planted_factors_under_a_market(measure, market):
    matrix, labels = factor_model(np.random.default_rng(0), 200, 10, rows=600, market=market)
    truth = sets_of(range(200), labels)
    assert nxd.communal_overlap(truth, auto(matrix, measure=measure)) > 0.85


@pytest.mark.compiled
@pytest.mark.parametrize("measure", MEASURES)
@pytest.mark.parametrize("scale", [1, 1e-7, 3e9, 1e-310, 1e308])
@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_any_measure_direction_and_scale(measure, scale, kind):
    G, cliques = ring(10)
    edges = [(u, v, scale) for u, v in G.edges] + [(1, 22, -scale)]
    assert sorted(auto(signed(edges, kind), measure=measure), key=min) == cliques


@pytest.mark.parametrize("measure", MEASURES)
def test_equals_passing_what_find_resolution_chose(measure):
    G = nxd.nfl_2005_graph()
    chosen = nxd.find_resolution(G, measure=measure, seed=1)
    assert isinstance(chosen, float) if measure in NO_PAIR else chosen[1] == 1
    assert auto(G, measure=measure) == auto(G, resolution=chosen, measure=measure)


@pytest.mark.parametrize(
    "search",
    [
        partial(nxd.sample_partitions, runs=2, effort=0.1, seed=0),
        partial(nxd.significance, runs=2, effort=0.1, seed=0),
        partial(nxd.eo_communities, seed=0),
        lambda *args, **options: nxd.compare(*args, **options, seed=0)[0]._replace(seconds=0),
        nxd.optimal_communities,
    ],
)
def test_every_search_takes_it(search):
    if search is nxd.optimal_communities:
        pytest.importorskip("scipy")
    G, _ = ring(10, 3)
    chosen = nxd.find_resolution(G, seed=0)
    assert search(G, resolution="auto") == search(G, resolution=chosen) != search(G)


@pytest.mark.parametrize("score", [nxd.damm, nxd.signed_modularity])
def test_a_score_refuses_it(score):
    with pytest.raises(ValueError, match="find_resolution"):
        score(two_camps(), CAMPS, resolution="auto")


def test_constraints_hold_at_the_resolution_chosen_without_them():
    G, _ = ring(10)
    found = auto(G, n_communities=5)
    assert found == auto(G, resolution=nxd.find_resolution(G, seed=1), n_communities=5)
    assert len(found) == 5


@pytest.mark.parametrize("measure", SIGNED_MEASURES)
@pytest.mark.parametrize(
    "G", [nx.Graph(), nx.empty_graph(3), signed([(0, 2, -1), (1, 2, -1), (3, 3, 1)])]
)
def test_with_no_positive_edge_it_is_the_default(G, measure):
    assert auto(G, measure=measure) == auto(G, resolution=1, measure=measure)


def test_layers_share_one_resolution():
    G, cliques = ring(20)
    chosen = nxd.find_resolution([G, nx.Graph(), nx.to_numpy_array(G)], seed=1)
    assert auto(G, resolution=chosen) == cliques
    stack = np.array([nx.to_numpy_array(G)] * 2)
    assert auto(G, resolution=nxd.find_resolution(stack, seed=1)) == cliques


@pytest.mark.compiled
def test_the_shifted_copy_is_climbed_no_further_than_the_chosen_scale(monkeypatch):
    ladders = []

    def climb(*args, **kwargs):
        ladders.append(ladder.climb(*args, **kwargs))
        return ladders[-1]

    monkeypatch.setattr(choice, "climb", climb)
    table = grouped(np.random.default_rng(0), 2, 110, 0.5, 100)
    assert len(auto(nxd.correlate(table))) == 2
    # At the usual resolution, noise already falls into more than two communities.
    _, shifted = ladders
    assert max(rung.measure.resolution for rung in shifted) == (1, 1)


def test_shows_progress(capsys):
    auto(two_camps(), progress=True)
    assert "find_resolution: 100%" in capsys.readouterr().err


@pytest.mark.compiled
@pytest.mark.parametrize("measure", ["damm", "cpm"])
def test_makes_no_second_copy_of_a_dense_matrix(measure):
    # Equal weights, of which every one shares in the picks.
    groups = np.arange(1500) % 3
    matrix = np.where(groups[:, None] == groups, 1.0, -1.0)
    peaks = []
    for resolution in (0.5, "auto"):
        tracemalloc.start()
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "with measure")
            assert len(auto(matrix, resolution=resolution, measure=measure)) == 3
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[1] < peaks[0] + 0.4 * matrix.nbytes
