import warnings
from concurrent.futures import ThreadPoolExecutor
from statistics import mean

import networkx as nx
import numpy as np
import pytest

import networkx_damm as nxd
from networkx_damm._inputs.networks import read_network
from networkx_damm.correlations.random_tables import block_length, resampled
from networkx_damm.trust.bootstrap import _with_edges_redrawn

from ..support import MEASURES, signed
from ..tables import blocks, grouped, smoothed

QUICK = {"resample": True, "effort": 0.1, "seed": 1}


def stability(G, runs=30, **options):
    communities = nxd.damm_communities(G, seed=1, effort=0.1, **options)
    samples = nxd.sample_partitions(G, runs=runs, **QUICK, **options)
    return dict(sorted(nxd.node_stability(communities, samples).items()))


@pytest.mark.compiled
def test_a_variable_that_follows_two_factors_is_the_least_stable():
    table = grouped(np.random.default_rng(1), 3, 15, 0.5, 300)
    first, second = (table[:, span].mean(axis=1) for span in (slice(15), slice(15, 30)))
    between = first / first.std() + second / second.std()
    *clear, doubtful = stability(nxd.correlate(np.c_[table, between])).values()
    assert doubtful < 0.8 < 0.9 < min(clear)


@pytest.mark.compiled
def test_a_node_with_equal_ties_to_three_groups_is_the_least_stable():
    G = nx.disjoint_union_all([nx.complete_graph(14)] * 3)
    G.add_edges_from((42, 14 * group + member) for group in range(3) for member in range(3))
    *clear, doubtful = stability(G).values()
    assert doubtful < 0.6 < 0.9 < min(clear)


@pytest.mark.compiled
def test_smooth_noise_is_unstable_though_single_rows_would_flatter_it():
    table = smoothed(np.random.default_rng(1).normal(size=(400, 60)), 0.85)
    in_blocks = mean(stability(nxd.correlate(table)).values())
    by_rows = mean(stability(nxd.correlate(np.random.default_rng(2).permutation(table))).values())
    assert in_blocks < min(0.55, by_rows - 0.1)


def test_blocks_are_as_long_as_the_formula_gives():
    noise = np.random.default_rng(1).normal(size=(2000, 40))
    assert block_length(nxd.correlate(noise)) == 1
    # Products have an autocorrelation of 0.64, and (6 * 2000 * (0.64 / (1 - 0.64²))²)^(1/3) = 24.
    assert block_length(nxd.correlate(smoothed(noise, 0.8))) == pytest.approx(24, abs=1)


def test_rows_are_drawn_whole_in_blocks_that_wrap():
    C = nxd.correlate(np.c_[np.arange(10), np.arange(10) ** 2])
    drawn, squares = resampled(C, 4, np.random.default_rng(1)).observations.T
    np.testing.assert_array_equal(squares, drawn**2)
    assert len(drawn) == 10
    assert (np.diff(drawn)[[0, 1, 2, 4, 5, 6, 8]] % 10 == 1).all()


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_each_edge_is_multiplied_by_a_poisson_count(kind):
    network = read_network(signed([(0, 1, 3), (2, 1, -1), (2, 2, 5)], kind), "weight")
    cells, rng = network.matrix.to_dense(), np.random.default_rng(1)
    draws = np.array([_with_edges_redrawn(network, rng).matrix.to_dense() for _ in range(1000)])
    assert not draws[:, cells == 0].any()
    assert (draws == draws.transpose(0, 2, 1)).all() == (kind is nx.Graph)
    counts = draws[:, cells != 0] / cells[cells != 0]
    assert (counts == counts.round()).all()
    np.testing.assert_allclose([counts.mean(axis=0), counts.var(axis=0)], 1, atol=0.2)


@pytest.mark.parametrize("measure", MEASURES)
def test_every_option_gives_the_groups_and_the_same_runs_anywhere(measure):
    rng = np.random.default_rng(1)
    table = grouped(rng, 4, 4, 0.8, 150) + rng.normal(size=(150, 1))
    table[rng.random(table.shape) < 0.03] = np.nan
    labels = [lambda: None for _ in range(16)]  # These cannot be pickled.
    C = nxd.correlate(table, labels, method="spearman", remove_common=True)
    options = {"resolution": "auto", "measure": measure, **QUICK}
    found = nxd.sample_partitions(C, runs=2, **options)
    assert found == [[{labels[i] for i in group} for group in blocks(4, 4)]] * 2
    assert nxd.sample_partitions(C, runs=2, workers=2, **options) == found


def test_runs_differ_and_more_runs_leave_the_first_alone():
    C = nxd.correlate(np.random.default_rng(1).normal(size=(30, 15)))
    found = nxd.sample_partitions(C, runs=4, **QUICK)
    assert len({frozenset(map(frozenset, run)) for run in found}) == 4
    with ThreadPoolExecutor(2) as executor:
        assert nxd.sample_partitions(C, runs=3, workers=executor, **QUICK) == found[:3]


@pytest.mark.parametrize("workers", [1, 2])
def test_each_kind_of_warning_comes_once(workers):
    # The last variable is constant in any sample that lacks the first row.
    table = np.c_[np.random.default_rng(1).normal(size=(40, 10)), np.eye(40)[0]]
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        nxd.sample_partitions(
            nxd.correlate(table), "weight", "auto", runs=8, workers=workers, **QUICK
        )
    undefined, evidence = (str(warning.message) for warning in caught)
    assert "of 8 samples, some pairs of variables had no correlation" in undefined
    assert "of 8 samples, the positive edges show no evidence" in evidence


def test_a_plain_matrix_of_correlations_is_told_of_correlate():
    matrix = np.corrcoef(grouped(np.random.default_rng(1), 2, 4, 0.6, 50).T)
    for G in (matrix, nxd.from_correlation(matrix)):
        with pytest.warns(UserWarning, match=r"no rows to draw.*correlate\(observations\)"):
            nxd.sample_partitions(G, runs=2, **QUICK)


@pytest.mark.parametrize("resample", [False, True])
def test_size_limits_hold_in_every_run(resample):
    options = QUICK | {"resample": resample, "min_size": 2, "max_size": 3}
    for run in nxd.sample_partitions(nx.barbell_graph(5, 0), runs=3, **options):
        assert {len(community) for community in run} <= {2, 3}


def test_resample_is_true_or_false():
    with pytest.raises(TypeError, match="resample must be True or False"):
        nxd.sample_partitions(nx.path_graph(3), resample=100)
