import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import numpy as np
import pytest

import networkx_damm as nxd
from tests.plumbing.test_workers import ENVIRONMENT
from tests.support import brute_force, random_graph, random_partition, reference_score

NOISE = random_graph(3, n=40, directed=False)
SERIES = np.random.default_rng(1).normal(size=(30, 8))
FUNCTIONS = [nxd.sample_partitions, nxd.significance, nxd.resolution_profile]


def analyse(G, workers):
    options = {"effort": 0.02, "seed": 5, "workers": workers}
    return (
        nxd.sample_partitions(G, runs=6, **options),
        nxd.significance(G, runs=5, **options),
        nxd.resolution_profile(G, resolutions=[0.9, 1, 1.1, 3], negative_resolution=1, **options),
        nxd.significance(nxd.correlate(SERIES, list(G)[:8]), runs=3, **options),
        nxd.sample_partitions(G, runs=2, resample=True, **options),
        nxd.sample_partitions(nxd.correlate(SERIES), runs=2, resample=True, **options),
    )


def test_runs_are_independent_and_the_first_is_the_plain_search():
    runs = nxd.sample_partitions(NOISE, runs=8, effort=0.001, seed=1)
    assert len(runs) == 8
    assert any(run != runs[0] for run in runs)
    assert runs[0] == nxd.damm_communities(NOISE, effort=0.001, seed=1)
    assert runs[:3] == nxd.sample_partitions(NOISE, runs=3, effort=0.001, seed=1)
    assert runs != nxd.sample_partitions(NOISE, runs=8, effort=0.001, seed=2)


def test_options_reach_every_run():
    G = random_graph(7, n=7)
    best = brute_force(G, "gomez", (2, 0.5), lambda rows: rows.max(axis=1) == 3)
    H = type(G)((u, v, {"trust": w}) for u, v, w in G.edges(data="weight"))
    options = {"measure": "gomez", "n_communities": 4, "effort": 0.3, "seed": 1}
    for run in nxd.sample_partitions(H, "trust", (2, 0.5), runs=2, **options):
        assert len(run) == 4
        assert reference_score(G, run, "gomez", (2, 0.5)) == pytest.approx(best)


def test_processes_and_threads_give_the_results_of_one_worker():
    with ThreadPoolExecutor(3) as threads:
        assert analyse(NOISE, 1) == analyse(NOISE, threads)
    assert analyse(NOISE, 1) == analyse(NOISE, 2)


def test_neither_the_graph_nor_its_nodes_travel():
    class Local:
        """Its instances cannot be pickled."""

    class Pickling(ThreadPoolExecutor):
        def submit(self, *call):
            return super().submit(*pickle.loads(pickle.dumps(call)))

    G = nx.relabel_nodes(NOISE, {node: Local() for node in NOISE})
    with Pickling(1) as executor:
        assert analyse(G, executor) == analyse(G, 1)


def test_arrays_may_arrive_read_only_and_unaligned():
    class Wire(ThreadPoolExecutor):
        def submit(self, *call):
            buffers = []
            message = pickle.dumps(call, 5, buffer_callback=buffers.append)
            received = [memoryview(b"\0" + bytes(buffer))[1:] for buffer in buffers]
            return super().submit(*pickle.loads(message, buffers=received))

    G = random_graph(3, n=12, directed=False, loops=False)
    with Wire(1) as executor:
        assert analyse(G, executor) == analyse(G, 1)


def test_dask_gives_the_same_results_even_when_it_loses_a_worker():
    pytest.importorskip("distributed")
    # In a process of its own, so that the cluster's threads and warnings stay out of this one.
    command = [sys.executable, "-m", "tests.trust.on_dask"]
    result = subprocess.run(command, env=ENVIRONMENT, capture_output=True, text=True, timeout=300)
    assert result.returncode == 0, result.stderr


@pytest.mark.parametrize("function", FUNCTIONS)
def test_progress_goes_to_standard_error(function, capsys, monkeypatch):
    monkeypatch.setitem(sys.modules, "tqdm", None)
    few = {"resolutions": [0.5, 1]} if function is nxd.resolution_profile else {"runs": 2}
    function(NOISE, effort=0.001, progress=True, **few)
    output, errors = capsys.readouterr()
    assert not output
    assert errors.endswith(f"{function.__name__}: 100%\n")
    assert errors.count("%") > 2


@pytest.mark.parametrize("function", FUNCTIONS)
@pytest.mark.parametrize(
    ("name", "value"), [("workers", 0), ("effort", -1), ("measure", "potts"), ("seed", "x")]
)
def test_bad_options_are_named(function, name, value):
    with pytest.raises(ValueError, match=f"{name} must be"):
        function(NOISE, **{name: value})


@pytest.mark.parametrize("function", FUNCTIONS[:2])
def test_runs_must_be_a_count(function):
    with pytest.raises(ValueError, match="runs must be"):
        function(NOISE, runs=0)


def test_an_error_in_a_worker_reaches_the_caller():
    with pytest.raises(ValueError, match="more than the graph's 40 nodes"):
        nxd.sample_partitions(NOISE, n_communities=41, workers=2)


def test_an_empty_graph_has_empty_partitions():
    assert nxd.sample_partitions(nx.Graph(), runs=2) == [[], []]
    assert nxd.node_stability([], [[], []]) == {}


@pytest.mark.parametrize("seed", range(5))
def test_stability_is_the_mean_jaccard_index(seed):
    G = nx.empty_graph([*range(9), "a", (1, 2)])
    own, *others = (random_partition(G, 10 * seed + index) for index in range(5))
    expected = {
        node: np.mean([len(c & d) / len(c | d) for other in others for d in other if node in d])
        for c in own
        for node in c
    }
    assert nxd.node_stability(iter([[], *own]), iter(others)) == pytest.approx(expected)


def test_stability_takes_labels():
    runs = [{"a": 1, "b": 1, "c": 2}, {"x": ["a"], "y": ["b", "c"]}]
    expected = {"a": 0.75, "b": 2 / 3, "c": 0.75}
    assert nxd.node_stability({"a": "p", "b": "p", "c": "q"}, runs) == pytest.approx(expected)


def test_stability_needs_partitions_of_the_same_nodes():
    with pytest.raises(ValueError, match=r"node 1 of communities is missing from partitions\[1\]"):
        nxd.node_stability([{0, 1}], [[{0}, {1}], [{0}]])
