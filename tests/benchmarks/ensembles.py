"""Measure ensembles: two workers against one, and the consensus's likeness, score and memory.

Run as: python -m tests.benchmarks.ensembles DATA_FOLDER [--only workers|consensus|memory]

The first part compares wall-clock times, so it needs two idle cores.
"""

import argparse
import multiprocessing
from pathlib import Path
from statistics import mean

import networkx_damm as nxd
from tests.support import read_edges, run_python

from .harness import with_cost

# Each timing has a new interpreter, and pays for starting the workers.
TIMED = """
    import multiprocessing, pathlib, time
    import networkx_damm as nxd
    from tests.support import read_edges
    multiprocessing.set_start_method({method!r})
    G = read_edges(pathlib.Path({path!r}))
    start = time.perf_counter()
    runs = nxd.sample_partitions(G, runs={runs}, seed=1, workers={workers})
    print(time.perf_counter() - start, [len(run[0]) for run in runs])
"""
RUNS, REPEATS = 200, 3
# Sparse networks, on which runs disagree.
DISPUTED = ["cow_1996_99", "egfr", "toll_like", "yeast", "bitcoin_otc", "wiki_elec"]


def workers(data):
    path = str(data / "networks/bitcoin_otc.csv.gz")
    for method in sorted({"fork", "spawn"} & set(multiprocessing.get_all_start_methods())):
        outputs = [
            run_python(TIMED.format(path=path, method=method, runs=RUNS, workers=count)).split(
                " ", 1
            )
            for count in (1, 2) * REPEATS
        ]
        assert len({sizes for _, sizes in outputs}) == 1
        one, two = (min(float(seconds) for seconds, _ in outputs[first::2]) for first in (0, 1))
        yield (
            f"{RUNS} runs of bitcoin_otc, {method}, best of {REPEATS}: one worker {one:.1f} s, "
            f"two {two:.1f} s, ratio {one / two:.2f}"
        )


def consensus(data):
    for name in DISPUTED:
        G = read_edges(data / f"networks/{name}.csv.gz")
        runs = nxd.sample_partitions(G, runs=20, seed=1)
        found = nxd.consensus_communities(G, runs, seed=1)
        own, *others = (
            mean(nxd.communal_overlap(one, run) for run in runs) for one in [found, *runs]
        )
        share = nxd.damm(G, found) / min(nxd.damm(G, run) for run in runs)
        yield (
            f"consensus of 20 runs of {name}: mean overlap with them {own:.3f} "
            f"(the best run's {max(others):.3f}), {share:.1%} of the worst run's DAMM"
        )


def memory(data):
    G = read_edges(data / "networks/epinions.csv.gz")
    # The workers search, so this process holds no freed memory for the consensus to reuse.
    partitions = nxd.sample_partitions(G, runs=20, effort=0.01, seed=1, workers=2)
    _, seconds, megabytes = with_cost(lambda: nxd.consensus_communities(G, partitions, seed=1))
    yield f"consensus of 20 partitions of epinions: {megabytes:.0f} MB extra, {seconds:.0f} CPU s"


def main():
    parts = {part.__name__: part for part in (workers, consensus, memory)}
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path, help="the folder that holds networks/")
    parser.add_argument("--only", choices=parts)
    arguments = parser.parse_args()
    for name in [arguments.only] if arguments.only else parts:
        for line in parts[name](arguments.data):
            print(line, flush=True)


if __name__ == "__main__":
    main()
