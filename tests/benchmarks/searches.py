"""Run our searches and the peers side by side, and print score, time and memory as Markdown.

Run as: python -m tests.benchmarks.searches FOLDER [--plot FILE]

FOLDER holds edge lists, as source,target,weight CSV with a header, gzipped or not. Scores are
shares of the values in a best_known.csv beside FOLDER, or else of the best score in this run.
"""

import argparse
import sys
from functools import partial
from pathlib import Path
from statistics import geometric_mean, mean

import networkx_damm as nxd
from tests.support import best_known, read_edges

from .harness import figure, header, isolated, measure, row
from .methods import METHODS, installed

LARGE = 20_000  # Edges.
TIMEOUT = 900  # Seconds for all seeds of one method.


def run_one(method, G):
    given = method.prepare(G)
    # Touch every object, so that no timed run pays for this fork's copying on write.
    nxd.damm(G, [G])
    return measure(method.run, given, lambda _, found: nxd.damm(G, found), method.seeds)


def run_all(path, methods):
    """Return a network's size and each method's result, or nothing if it is left out."""
    G = read_edges(path)
    results = {}
    for name, method in methods.items():
        task = partial(run_one, method, G)
        if len(G) <= method.most_nodes and (result := isolated(task, TIMEOUT)):
            results[name] = result
    return len(G), G.number_of_edges(), results


def print_tables(networks, best, methods):
    cells = {
        "Score, % of best known": lambda name, result: f"{100 * result.score / best[name]:.2f}",
        "CPU seconds": lambda name, result: figure(result.seconds),
        "Peak extra MB": lambda name, result: f"{result.megabytes:.0f}",
    }
    for title, cell in cells.items():
        header(title, "nodes", "edges", *methods)
        for name, (nodes, edges, results) in networks.items():
            values = (cell(name, results[m]) if m in results else "" for m in methods)
            row(name, f"{nodes:,}", f"{edges:,}", *values)


def print_summary(networks, best, ours):
    results = {name: found for name, (_, _, found) in networks.items()}
    shares = {name: found[ours].score / best[name] for name, found in results.items()}
    print(f"\nScore: mean {mean(shares.values()):.3%}, least {min(shares.values()):.3%}.")
    large = [results[name] for name, (_, edges, _) in networks.items() if edges >= LARGE]
    for slow, quick in [("leidenalg", "fast"), ("plain", "Louvain")]:
        ratios = [r[slow].seconds / r[quick].seconds for r in large if slow in r and quick in r]
        if ratios:
            print(
                f"From {LARGE:,} edges, time of {slow} over {quick}: geometric mean "
                f"{geometric_mean(ratios):.2f}, from {min(ratios):.2f} to {max(ratios):.2f}."
            )
    for name, found in results.items():
        for peer, result in found.items():
            if peer not in ("fast", "plain") and result.score > found[ours].score + 1e-9:
                print(f"Lost on {name}: {peer} {result.score:.6f}, ours {found[ours].score:.6f}.")


def plot(networks, best, methods, path):
    from matplotlib.figure import Figure

    ax = Figure(figsize=(7.5, 4.5), layout="constrained").subplots()
    colours = ["#0072B2", "#56B4E9", "#009E73", "#D55E00", "#CC79A7", "#E69F00", "#555555"]
    for method, colour, marker in zip(methods, colours, "oo^sDvX", strict=False):
        points = [
            (results[method].seconds, max(100 - 100 * results[method].score / best[name], 0.01))
            for name, (_, edges, results) in networks.items()
            if edges >= LARGE and method in results
        ]
        if points:
            ax.scatter(*zip(*points, strict=True), c=colour, marker=marker, label=method, alpha=0.8)
    ax.set(xscale="log", yscale="log", ylim=(100, 0.007), xlabel="CPU seconds")
    ax.set(ylabel="Score, % of best known", title=f"Networks of {LARGE:,} edges or more")
    ax.set_yticks([100, 10, 1, 0.1, 0.01], ["0", "90", "99", "99.9", "≥ 99.99"])
    ax.grid(alpha=0.25)
    ax.figure.legend(loc="outside right center", frameon=False)
    ax.figure.savefig(path, dpi=110)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--plot", type=Path, help="save a plot of score against time")
    arguments = parser.parse_args()
    methods, networks = installed(METHODS), {}
    for path in sorted(arguments.folder.glob("*.csv*")):
        name = path.name.partition(".csv")[0]
        networks[name] = isolated(partial(run_all, path, methods))
        print(name, networks[name], file=sys.stderr, flush=True)
    networks = dict(sorted(networks.items(), key=lambda item: item[1][1]))

    best = {name: max(r.score for r in found.values()) for name, (*_, found) in networks.items()}
    if (arguments.folder.parent / "best_known.csv").exists():
        known = best_known(arguments.folder.parent)
        best |= {name: float(values["best_known"]) for name, values in known.items()}
    print_tables(networks, best, methods)
    print_summary(networks, best, "fast" if "fast" in methods else "plain")
    if arguments.plot:
        plot(networks, best, methods, arguments.plot)


if __name__ == "__main__":
    main()
