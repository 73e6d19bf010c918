"""Measure ensembles: two workers against one, the consensus's memory, and the calibration of p.

Run as: python -m tests.benchmarks.ensembles DATA_FOLDER [--only workers|memory|calibration]

The first part compares wall-clock times, so it needs two idle cores. The others search with a
low effort, so as to end in minutes.
"""

import argparse
import importlib.util
from pathlib import Path

import networkx as nx
import numpy as np

import networkx_damm as nxd
from networkx_damm._support.workers import map_tasks
from tests.support import read_edges, run_python

from .harness import isolated, with_cost

# Each timing has a new interpreter, and pays for starting the workers.
TIMED = """
    import pathlib, sys, time
    import networkx_damm as nxd
    from tests.support import read_edges
    {setup}
    G = read_edges(pathlib.Path({path!r}))
    start = time.perf_counter()
    runs = nxd.sample_partitions(G, runs=50, seed=1, workers={workers})
    print(time.perf_counter() - start, [len(run[0]) for run in runs])
"""
WITHOUT_NUMBA = {"without numba": 'sys.modules["numba"] = None'}
WITH_NUMBA = {"with numba loaded": "nxd.search.expect_many()", "with numba yet to load": ""}
REPEATS = 5


def workers(data):
    path = str(data / "networks/bitcoin_otc.csv.gz")
    # Fill numba's cache, or the first timing would include compiling.
    isolated(nxd.search.expect_many)
    cases = WITHOUT_NUMBA | (WITH_NUMBA if importlib.util.find_spec("numba") else {})
    for case, setup in cases.items():
        outputs = [
            run_python(TIMED.format(path=path, setup=setup, workers=count)).split(" ", 1)
            for count in (1, 2) * REPEATS
        ]
        assert len({sizes for _, sizes in outputs}) == 1
        one, two = (min(float(seconds) for seconds, _ in outputs[first::2]) for first in (0, 1))
        yield (
            f"50 runs of bitcoin_otc {case}, best of {REPEATS}: one worker {one:.1f} s, "
            f"two {two:.1f} s, ratio {one / two:.2f}"
        )


def memory(data):
    G = read_edges(data / "networks/epinions.csv.gz")
    # The workers search, so this process holds no freed memory for the consensus to reuse.
    partitions = nxd.sample_partitions(G, runs=20, effort=0.01, seed=1, workers=2)
    _, seconds, megabytes = with_cost(lambda: nxd.consensus_communities(G, partitions, seed=1))
    yield f"consensus of 20 partitions of epinions: {megabytes:.0f} MB extra, {seconds:.0f} CPU s"


def p_of_noise(null, seed):
    rng = np.random.default_rng(seed)
    G = nx.gnp_random_graph(24, rng.uniform(0.15, 0.6), seed=seed, directed=seed % 2)
    for *_, data in G.edges(data=True):
        data["weight"] = -1 if rng.random() < 0.4 else 1
    return nxd.significance(G, runs=19, null=null, effort=0.01, seed=seed).p_value


def calibration(data):
    for null in ("rewire", "weights"):
        # Through the module's name, so that spawned workers can find the function.
        function = importlib.import_module(__spec__.name).p_of_noise
        p_values = np.array(map_tasks(function, null, range(200), workers=-1))
        yield (
            f"200 random graphs, null={null!r}: p <= 0.05 for {np.mean(p_values <= 0.05):.1%} "
            f"(target 1% to 10%), mean p {p_values.mean():.3f} (0.525 if uniform)"
        )


def main():
    parts = {part.__name__: part for part in (workers, memory, calibration)}
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path, help="the folder that holds networks/")
    parser.add_argument("--only", choices=parts)
    arguments = parser.parse_args()
    for name in [arguments.only] if arguments.only else parts:
        for line in parts[name](arguments.data):
            print(line, flush=True)


if __name__ == "__main__":
    main()
