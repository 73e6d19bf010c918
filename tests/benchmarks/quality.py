"""Score damm_communities at high effort, on faint groups, and against bctpy.

Run as: python -m tests.benchmarks.quality DATA_FOLDER

DATA_FOLDER holds best_known.csv and networks/.
"""

import argparse
from functools import partial
from pathlib import Path
from statistics import mean

import numpy as np

import networkx_damm as nxd
from tests.support import best_known, faint_groups, read_edges

from .harness import figure, header, measure, row
from .methods import BCTPY, installed, ours

CORRELATIONS = ("fmri", "rainfall", "stocks")


def high_effort(graphs, known):
    header("`effort=10`", "% of best known", "Best score", "CPU seconds")
    for name, G in graphs.items():
        if known[name]["proven"] == "no":
            scores = []

            def score(G, found, scores=scores):
                scores.append(nxd.damm(G, found))
                return scores[-1]

            result = measure(partial(ours, effort=10), G, score, seeds=3)
            share = 100 * result.score / float(known[name]["best_known"])
            row(name, f"{share:.3f}", f"{max(scores):.6f}", figure(result.seconds))


def faint():
    shares = []
    for seed in range(3):
        G, truth = faint_groups(30_000, seed)
        shares.append(nxd.damm(G, ours(G, seed)) / nxd.damm(G, ours(G, seed, initial=truth)))
    print(
        f"\nFaint groups, 30,000 nodes: {mean(shares):.2%} of the score from the truth on "
        f"average, and at least {min(shares):.2%}."
    )


def noise(peer):
    score, losses = partial(nxd.signed_modularity, measure="gomez"), 0
    for seed in range(100):
        G = nxd.from_correlation(np.corrcoef(np.random.default_rng(seed).normal(size=(40, 100))))
        best = max(score(G, peer.run(G, run)) for run in range(5))
        losses += score(G, ours(G, seed, measure="gomez")) < best - 1e-12
    print(f"Noise, 40 variables: below the best of bctpy's five runs {losses} times in 100.")


def other_measures(graphs, peers):
    header("Network", "Measure", "Our score", "bctpy's", "Our CPU seconds", "bctpy's")
    for name, G in graphs.items():
        for chosen, peer in peers.items() if name.startswith(CORRELATIONS) else ():
            score = partial(nxd.signed_modularity, measure=chosen)
            both = [measure(run, G, score) for run in (partial(ours, measure=chosen), peer.run)]
            row(name, chosen, *(f"{r.score:.6f}" for r in both), *(figure(r.seconds) for r in both))


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    peers, known = installed(BCTPY), best_known(folder)
    graphs = {name: read_edges(folder / "networks" / f"{name}.csv.gz") for name in known}
    high_effort(graphs, known)
    faint()
    if peers:
        noise(peers["gomez"])
    other_measures(graphs, peers)


if __name__ == "__main__":
    main()
