"""Measure how time and memory grow on planted graphs.

Run as: python -m tests.benchmarks.growth
"""

from functools import partial
from statistics import median

import networkx_damm as nxd
from tests.support import faint_groups

from .harness import figure, header, isolated, measure, row, with_cost
from .methods import METHODS


def planted(edges):
    """Ten communities; a node has 20 edges, of which 4 have the wrong sign."""
    sizes = [edges // 100] * 10
    return nxd.planted_signed_graph(sizes, 8, 8, false_positives=2, false_negatives=2, seed=1)


def measure_growth(method, edges, seeds):
    G, _, size = with_cost(planted, edges)
    result = measure(method.run, G, seeds=seeds)
    share = result.score / nxd.damm(G, G.graph["partition"])
    return f"{share:.4f}", figure(result.seconds), f"{result.megabytes:.0f}", f"{size:.0f}"


def interleaved(edges):
    """Twenty communities whose nodes alternate; a node has 10 edges, and 1 has the wrong sign."""
    return faint_groups(edges // 5, seed=0, count=20, wrong=0.1)[0]


def tenfold(make):
    """Time 100,000 edges and a million by turns, so that both meet the same load on the machine."""
    small, large, run = make(100_000), make(1_000_000), METHODS["ours"].run
    ratios = [with_cost(run, large, seed)[1] / with_cost(run, small, seed)[1] for seed in range(5)]
    return f"{median(ratios):.1f} times as long ({min(ratios):.1f} to {max(ratios):.1f})"


def main():
    for make in (planted, interleaved):
        print(f"{make.__name__}: ten times the edges take {isolated(partial(tenfold, make))}.")
    header("Search", "Edges", "Score over planted", "CPU seconds", "Peak extra MB", "Graph's MB")
    plan = [("ours", 100_000, 5), ("ours", 1_000_000, 3), ("ours", 5_000_000, 1)]
    for name, edges, seeds in [*plan, ("EO", 10_000, 1), ("EO", 40_000, 1)]:
        row(name, f"{edges:,}", *isolated(partial(measure_growth, METHODS[name], edges, seeds)))


if __name__ == "__main__":
    main()
