"""Prove the known optima, and check the bound on a network that takes too long.

Run as ``python -m tests.benchmarks.proofs DATA_FOLDER``. Exits with 1 if a check fails.
"""

import argparse
import os
import sys
import time
from pathlib import Path

import networkx_damm as nxd
from tests.support import best_known, read_edges, reference_score

NFL_OPTIMUM = 0.4141335
ROUNDING = 1e-6  # The known values are rounded down.
HARD, HARD_LIMIT, GRACE = "cow_1996_99", 5, 3


def attempt(name, G, known, time_limit, must_prove):
    """Print one row, and return whether it agrees with the known value."""
    cpu, wall = sum(os.times()[:4]), time.perf_counter()
    try:
        score = bound = reference_score(G, nxd.optimal_communities(G, time_limit=time_limit))
        proved = True
    except nxd.NotProven as stopped:
        score, bound, proved = stopped.score, stopped.bound, False
    cpu, wall = sum(os.times()[:4]) - cpu, time.perf_counter() - wall
    passed = bound >= known and wall <= time_limit + GRACE
    if must_prove:
        passed = passed and proved and score <= known + ROUNDING
    print(
        f"{name:26}{len(G):6}{known:10.6f}{score:11.7f}{bound:11.7f}"
        f"{'yes' if proved else 'no':>8}{cpu:8.2f}{wall:8.2f}{'' if passed else '  FAILED'}",
        flush=True,
    )
    return passed


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="holds best_known.csv and networks/")
    folder = parser.parse_args().folder
    print(
        f"{'network':26}{'nodes':>6}{'known':>10}{'score':>11}{'bound':>11}"
        f"{'proved':>8}{'cpu s':>8}{'wall s':>8}"
    )
    passed = [attempt("nfl_2005", nxd.nfl_2005_graph(), NFL_OPTIMUM, 60, must_prove=True)]
    for name, row in best_known(folder).items():
        proven = row["proven"] == "yes"
        if proven or name == HARD:
            G = read_edges(folder / "networks" / f"{name}.csv.gz")
            limit = 60 if proven else HARD_LIMIT
            passed.append(attempt(name, G, float(row["best_known"]), limit, proven))
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
