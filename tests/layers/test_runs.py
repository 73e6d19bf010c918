import pickle
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context

import networkx as nx
import numpy as np
import pytest

import networkx_damm as nxd
from tests.support import run_python, signed

from .reference import (
    brute_force,
    flexibilities,
    planted_layers,
    planted_series,
    random_layers,
    reference_score,
    with_random_phases,
)

NOISE, _ = planted_layers(1, count=3, nodes=20, groups=2, degree=3, noise=0.5)
QUICK = {"coupling": 0.2, "effort": 0.001}


def sample(layers=NOISE, **options):
    return nxd.sample_layered_partitions(layers, **{"runs": 4, "seed": 1} | QUICK | options)


def test_runs_are_independent_and_the_first_is_the_plain_search():
    runs = sample()
    assert len(runs) == 4
    assert any(run != runs[0] for run in runs)
    assert runs[0] == nxd.layered_communities(NOISE, seed=1, **QUICK)
    assert runs[:2] == sample(iter(NOISE), runs=2)
    assert runs != sample(seed=2)


@pytest.mark.compiled
def test_options_reach_every_run():
    for seed in range(5):
        layers = random_layers(seed, (3, 2, 3), 3)
        named = [type(G)(G) for G in layers]
        for G in named:
            for *_, attributes in G.edges(data=True):
                attributes["trust"] = attributes.pop("weight")
        options = {"resolution": (2, 0.5), "coupling": 0.4, "ordered": False, "measure": "gomez"}
        best = brute_force(layers, **options)
        for run in nxd.sample_layered_partitions(named, "trust", runs=2, seed=1, **options):
            assert reference_score(layers, run, **options) == pytest.approx(best)


def test_threads_and_processes_give_the_results_of_one_worker():
    expected = sample()
    assert sample(workers=2) == expected
    for executor in (ThreadPoolExecutor(3), ProcessPoolExecutor(1, get_context("spawn"))):
        with executor:
            assert sample(workers=executor) == expected


def test_dask_gives_the_results_of_one_worker():
    pytest.importorskip("distributed")
    code = """
        import warnings
        warnings.simplefilter("ignore")
        import numpy as np, networkx_damm as nxd
        from distributed import Client
        windows = nxd.correlate_windows(np.random.default_rng(1).normal(size=(30, 20)), width=10)
        options = {"runs": 4, "coupling": 0.2, "effort": 0.001, "seed": 1}
        with Client(n_workers=1, host="127.0.0.1", dashboard_address=None) as client:
            found = nxd.sample_layered_partitions(windows, workers=client.get_executor(), **options)
        print(found == nxd.sample_layered_partitions(windows, **options))
    """
    assert run_python(code) == "True"


@pytest.mark.parametrize("options", [{}, {"coupling": 0}, {"ordered": False}])
def test_nodes_do_not_travel_and_arrays_may_arrive_read_only_and_unaligned(options):
    class Local:
        """Its instances cannot be pickled."""

    class Wire(ThreadPoolExecutor):
        def submit(self, *call):
            buffers = []
            message = pickle.dumps(call, 5, buffer_callback=buffers.append)
            received = [memoryview(b"\0" + bytes(buffer))[1:] for buffer in buffers]
            return super().submit(*pickle.loads(message, buffers=received))

    names = {node: Local() for node in NOISE[0]}
    layers = [nx.relabel_nodes(G, names) for G in NOISE]
    with Wire(1) as executor:
        assert sample(layers, runs=2, workers=executor, **options) == sample(
            layers, runs=2, **options
        )


@pytest.mark.parametrize("resolution", [1, "auto"])
def test_layers_with_nothing_to_search(resolution):
    assert sample([], runs=2, resolution=resolution) == [[], []]
    assert sample([nx.Graph()] * 2, runs=1, resolution=resolution) == [[[], []]]
    assert sample([nx.empty_graph(1)] * 2, runs=1, resolution=resolution) == [[[{0}], [{0}]]]


def test_progress_goes_to_standard_error(capsys, monkeypatch):
    monkeypatch.setitem(sys.modules, "tqdm", None)
    sample(runs=2, progress=True)
    lines = [f"sample_layered_partitions: {percent}%\n" for percent in (0, 50, 100)]
    assert capsys.readouterr() == ("", "".join(lines))


def test_a_poor_resolution_is_warned_of_once_for_all_runs():
    with pytest.warns(UserWarning, match="too high for any two nodes to join") as caught:
        sample([signed([(0, 1, 0.1)])] * 2, measure="cpm")
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize(
    ("name", "value"), [("runs", 0), ("workers", 0), ("effort", -1), ("coupling", -1), ("seed", "")]
)
def test_bad_options_are_named(name, value):
    with pytest.raises(ValueError, match=f"{name} must be"):
        sample(**{name: value})


@pytest.mark.compiled
@pytest.mark.parametrize("measure", ["damm", "gomez", "rubinov", "cpm"])
def test_auto_finds_every_clique_of_a_ring_in_every_layer(measure):
    ring = nx.ring_of_cliques(30, 4)
    cliques = [set(range(first, first + 4)) for first in range(0, 120, 4)]
    assert len(nxd.layered_communities([ring] * 2, seed=1)[0]) < 30
    layers, options = [ring, nx.Graph(), ring, ring], {"measure": measure, "seed": 1}
    found = nxd.layered_communities(iter(layers), resolution="auto", **options)
    assert found == [cliques, [set()] * 30, cliques, cliques]


@pytest.mark.compiled
def test_auto_equals_passing_the_resolution_that_is_found_for_all_layers():
    layers, _ = planted_layers(1, count=3, nodes=60, groups=6, noise=0.1)
    resolution = nxd.find_resolution(layers, seed=1)
    runs = sample(layers, resolution="auto", workers=2)
    assert runs == sample(layers, resolution=resolution) != sample(layers)
    assert runs[0] == nxd.layered_communities(layers, resolution="auto", seed=1, **QUICK)


@pytest.mark.compiled
@pytest.mark.parametrize("seed", range(3))
def test_the_six_series_that_change_group_are_the_most_flexible(seed):
    found = flexibilities(planted_series(seed, noise=1.5), runs=2)
    assert found[:6].min() > found[6:].max()


@pytest.mark.compiled
def test_two_seeds_agree_on_which_brain_regions_are_flexible(data):
    series = np.loadtxt(data / "series/fmri_200.csv.gz", delimiter=",", skiprows=1)
    assert np.corrcoef([flexibilities(series, 3, seed) for seed in (1, 2)])[0, 1] > 0.9


def test_random_phases_keep_the_correlations_and_the_smoothness():
    series = planted_series(1, rows=301, memory=0.8)
    changed = with_random_phases(series, np.random.default_rng(1))
    assert not np.allclose(series, changed)
    for lag in (0, 1):
        before, after = (np.corrcoef(x.T, np.roll(x, lag, axis=0).T) for x in (series, changed))
        assert np.allclose(before, after)


@pytest.mark.parametrize("workers", [1, 2])
def test_the_search_returns_the_best_of_its_runs(workers):
    runs = sample()
    scores = [reference_score(NOISE, run, coupling=QUICK.get("coupling", 1)) for run in runs]
    assert max(scores) > min(scores)
    best = nxd.layered_communities(NOISE, runs=4, workers=workers, seed=1, **QUICK)
    assert best == runs[scores.index(max(scores))]
