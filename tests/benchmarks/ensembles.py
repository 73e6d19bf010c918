"""Measure ensembles: two workers against one, the consensus's memory, and the calibration of p.

Run as: python -m tests.benchmarks.ensembles DATA_FOLDER [--only workers|memory|calibration]

The first part compares wall-clock times, so it needs two idle cores; the second needs Linux.
Most searches use less than the default effort, so as to end in minutes.
"""

import argparse
import importlib.util
import os
import pickle
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import networkx as nx
import numpy as np

import networkx_damm as nxd
from networkx_damm._workers import map_tasks
from tests.support import read_edges

TIMED = """
import pathlib, sys, time
import networkx_damm as nxd
from tests.support import read_edges
G, effort, workers = read_edges(pathlib.Path(sys.argv[1])), float(sys.argv[2]), int(sys.argv[3])
start = time.perf_counter()
runs = nxd.sample_partitions(G, runs=50, effort=effort, seed=1, workers=workers)
print(time.perf_counter() - start, [len(run[0]) for run in runs])
"""

# In a new interpreter, whose peak the searches have not raised. Sizes are in kB.
WEIGHED = """
import pickle, sys, time
import networkx as nx, networkx_damm as nxd
def size(name):
    return open("/proc/self/status").read().split(name + ":")[1].split()[0]
nodes, partitions = pickle.load(sys.stdin.buffer)
G = nx.empty_graph(nodes)
before, start = size("VmRSS"), time.process_time()
nxd.consensus_communities(G, partitions, seed=1)
print(before, size("VmHWM"), time.process_time() - start)
"""


def timed(path, effort, workers, compiled):
    """Time 50 runs in a new interpreter, which pays for starting workers and loading numba."""
    with tempfile.TemporaryDirectory() as folder:
        if not compiled:
            Path(folder, "numba.py").write_text("raise ImportError('hidden by the benchmark')")
        environment = {**os.environ, "PYTHONPATH": os.pathsep.join([folder, *sys.path])}
        command = [sys.executable, "-c", TIMED, str(path), str(effort), str(workers)]
        seconds, sizes = subprocess.check_output(command, env=environment, text=True).split(" ", 1)
    return float(seconds), sizes


def workers(data):
    path = data / "networks/bitcoin_otc.csv.gz"
    engines = [("without numba", False, 0.01)]
    if importlib.util.find_spec("numba"):
        # Fill numba's cache, or the first timing would include compiling.
        nxd.sample_partitions(read_edges(path), runs=3, seed=1)
        engines.append(("with numba", True, 1))
    for name, compiled, effort in engines:
        (one, sizes), (two, same) = (timed(path, effort, count, compiled) for count in (1, 2))
        assert sizes == same
        yield (
            f"50 runs of bitcoin_otc {name}, effort {effort}: one worker {one:.1f} s, "
            f"two {two:.1f} s, {one / two:.2f} times faster (target 1.6)"
        )


def memory(data):
    G = read_edges(data / "networks/epinions.csv.gz")
    partitions = nxd.sample_partitions(G, runs=20, effort=0.01, seed=1, workers=-1)
    command, given = [sys.executable, "-c", WEIGHED], pickle.dumps((list(G), partitions))
    before, peak, seconds = map(float, subprocess.check_output(command, input=given).split())
    yield (
        f"consensus of 20 partitions of epinions: {(peak - before) / 1e3:.0f} MB extra "
        f"(target 1000), {seconds:.0f} s of CPU time"
    )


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
        start = time.perf_counter()
        for line in parts[name](arguments.data):
            print(line, flush=True)
        print(f"({name} took {time.perf_counter() - start:.0f} s)")


if __name__ == "__main__":
    main()
