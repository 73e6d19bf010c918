"""Score damm_communities at high effort, against proved optima, and against bctpy.

Run as: python -m tests.benchmarks.quality DATA_FOLDER

DATA_FOLDER holds best_known.csv and networks/.
"""

import argparse
from functools import partial
from pathlib import Path

import networkx_damm as nxd
from tests.support import best_known, read_edges

from .harness import figure, header, measure, row
from .methods import BCTPY, compiled, installed
from .proofs import NFL_OPTIMUM

CORRELATIONS = ("fmri", "rainfall", "stocks")


def high_effort(graphs, known):
    header("`effort=10`", "% of best known", "% of the best run of any peer", "CPU seconds")
    for name, G in graphs.items():
        result = measure(partial(compiled, effort=10), G)
        peer = max(float(known[name][column] or 0) for column in ("leidenalg_best", "pycombo"))
        shares = (100 * result.score / x for x in (float(known[name]["best_known"]), peer))
        row(name, *(f"{share:.3f}" for share in shares), figure(result.seconds))


def optima(graphs, known):
    header("Proved optimum", "Seeds of 100 that reach it")
    proved = {"NFL 2005": (nxd.nfl_2005_graph(), NFL_OPTIMUM)} | {
        name: (graphs[name], float(values["best_known"]))
        for name, values in known.items()
        if values["proven"] == "yes"
    }
    for name, (G, optimum) in proved.items():
        row(name, sum(nxd.damm(G, compiled(G, seed)) >= optimum for seed in range(100)))


def other_measures(graphs, peers):
    header("Network", "Measure", "Our score", "bctpy's", "Our CPU seconds", "bctpy's")
    for name, G in graphs.items():
        for chosen, peer in peers.items() if name.startswith(CORRELATIONS) else ():
            score = partial(nxd.signed_modularity, measure=chosen)
            both = [measure(run, G, score) for run in (partial(compiled, measure=chosen), peer.run)]
            row(name, chosen, *(f"{r.score:.6f}" for r in both), *(figure(r.seconds) for r in both))


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    peers, known = installed(BCTPY), best_known(folder)
    graphs = {
        name: read_edges(folder / "networks" / f"{name}.csv.gz")
        for name, values in known.items()
        if int(values["edges"]) <= 300_000
    }
    high_effort(graphs, known)
    optima(graphs, known)
    other_measures(graphs, peers)


if __name__ == "__main__":
    main()
