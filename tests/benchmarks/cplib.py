"""DAMM at resolution 0, which is clique partitioning: published optima, and the quick setting.

Run as: python -m tests.benchmarks.cplib DATA_FOLDER

DATA_FOLDER holds networks/, cplib/ with an edge list for each instance of CP-Lib, and
cplib_published.csv, whose columns are name, nodes, value (the weight inside) and proven.
"""

import argparse
import csv
from pathlib import Path
from statistics import geometric_mean, mean

from tests.support import read_edges

from .first_call import first_calls
from .harness import figure, header, row, with_cost
from .methods import AT_ZERO, installed

SPARSE = ["bitcoin_otc", "wiki_elec", "wiki_rfa"]


def quick_setting(folder):
    header("Network", "`effort=0.1`, score", "igraph's", "Seconds", "igraph's")
    ratios = []
    for name in SPARSE:
        path = folder / "networks" / f"{name}.csv.gz"
        both = [first_calls(method, path, 10) for method in ("effort=0.1", "igraph")]
        ratios.append(both[1].seconds / both[0].seconds)
        row(name, *(f"{r.score:.6f}" for r in both), *(figure(r.seconds) for r in both))
    print(f"\nGeometric mean: {geometric_mean(ratios):.2f} times as fast.")


def runs(method, G, value):
    """Return each seed's share of the published value, and the mean time."""
    results = [with_cost(method.run, G, seed) for seed in range(method.seeds)]
    labels = [{node: i for i, nodes in enumerate(found) for node in nodes} for found, *_ in results]
    edges = list(G.edges(data="weight"))
    shares = [sum(w for u, v, w in edges if label[u] == label[v]) / value for label in labels]
    return shares, mean(seconds for _, seconds, _ in results)


def published(folder, methods):
    with open(folder / "cplib_published.csv", encoding="utf-8") as file:
        instances = list(csv.DictReader(file))
    results = {name: [] for name in methods}
    for instance in instances:
        G = read_edges(folder / "cplib" / f"{instance['name']}.csv.gz")
        for name, method in methods.items():
            results[name].append((instance, *runs(method, G, float(instance["value"]))))
    header("Search", "Runs at the optimum", "Below records", "At worst", "Seconds, 500 nodes")
    for name, found in results.items():
        hits = [s >= 1 for i, shares, _ in found if i["proven"] == "yes" for s in shares]
        gaps = [1 - s for i, shares, _ in found if i["proven"] == "no" for s in shares]
        seconds = mean(seconds for i, _, seconds in found if i["nodes"] == "500")
        row(name, f"{mean(hits):.1%}", f"{mean(gaps):.2%}", f"{max(gaps):.2%}", figure(seconds))
        for instance, shares, _ in found:
            if max(shares) > 1:
                print(f"New record on {instance['name']}: {max(shares):.6f} of the old.")


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    folder, methods = parser.parse_args().folder, installed(AT_ZERO)
    if "igraph" in methods:
        quick_setting(folder)
    published(folder, {name: method for name, method in methods.items() if name != "effort=0.1"})


if __name__ == "__main__":
    main()
