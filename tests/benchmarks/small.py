"""Time warm calls on textbook graphs, by turns with NetworkX's Louvain on their positive edges.

Run as: python -m tests.benchmarks.small DATA_FOLDER

DATA_FOLDER holds networks/.
"""

import argparse
import time
from pathlib import Path
from statistics import geometric_mean, median

import networkx as nx

import networkx_damm as nxd
from tests.support import read_edges

from .harness import figure, header, row
from .methods import METHODS

REAL = ["highland_tribes", "sampson_affect_t4", "cow_1946_49", "egfr", "cow_1996_99", "yeast"]
SEEDS = 41


def median_seconds(G, methods):
    """Return each method's median CPU time over the seeds."""
    graphs, seconds = [method.prepare(G) for method in methods], [[] for _ in methods]
    for seed in range(SEEDS):
        for method, graph, times in zip(methods, graphs, seconds, strict=True):
            start = time.process_time()
            method.run(graph, seed)
            times.append(time.process_time() - start)
    return list(map(median, seconds))


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder / "networks"
    graphs = {
        "karate": nx.karate_club_graph(),
        "les_miserables": nx.les_miserables_graph(),
        "nfl_2005": nxd.nfl_2005_graph(),
    } | {name: read_edges(folder / f"{name}.csv.gz") for name in REAL}
    header("Network", "Nodes", "Edges", "Our CPU milliseconds", "Louvain's", "Ours ÷ Louvain's")
    ratios = []
    for name, G in graphs.items():
        ours, louvain = median_seconds(G, [METHODS["ours"], METHODS["Louvain"]])
        ratios.append(ours / louvain)
        times = map(figure, (1000 * ours, 1000 * louvain, ratios[-1]))
        row(name, len(G), f"{G.number_of_edges():,}", *times)
    print(f"\nGeometric mean: {geometric_mean(ratios):.2f} times Louvain's time.")


if __name__ == "__main__":
    main()
