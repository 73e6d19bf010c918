"""Measure how time and memory grow on planted graphs, and what loading numba costs.

Run as: python -m tests.benchmarks.growth
"""

import tempfile
from functools import partial

import networkx_damm as nxd
from tests.support import run_python

from .harness import figure, header, isolated, measure, row, with_cost
from .methods import METHODS, installed

LOAD = """
    import time, networkx_damm as nxd
    start = time.perf_counter()
    nxd.search.expect_many()
    print(time.perf_counter() - start)
"""


def planted(edges):
    """Ten communities; a node has 20 edges, of which 4 have the wrong sign."""
    sizes = [edges // 100] * 10
    return nxd.planted_signed_graph(sizes, 8, 8, false_positives=2, false_negatives=2, seed=1)


def measure_growth(method, edges, seeds):
    G, _, size = with_cost(planted, edges)
    result = measure(method.run, G, seeds=seeds)
    share = result.score / nxd.damm(G, G.graph["partition"])
    return f"{share:.4f}", figure(result.seconds), f"{result.megabytes:.0f}", f"{size:.0f}"


def main():
    methods = installed(METHODS)
    header("Search", "Edges", "Score over planted", "CPU seconds", "Peak extra MB", "Graph's MB")
    plan = [("fast", 100_000, 5), ("fast", 1_000_000, 3), ("fast", 5_000_000, 1)]
    for name, edges, seeds in [*plan, ("EO", 10_000, 1), ("EO", 20_000, 1), ("EO", 40_000, 1)]:
        if name in methods:
            row(name, f"{edges:,}", *isolated(partial(measure_growth, methods[name], edges, seeds)))

    header("First large call of a process", "Seconds to get the kernel")
    with tempfile.TemporaryDirectory() as cache:
        for state in ("Empty cache: import numba and compile", "Later: import numba and load"):
            row(state, figure(float(run_python(LOAD, NUMBA_CACHE_DIR=cache))))


if __name__ == "__main__":
    main()
