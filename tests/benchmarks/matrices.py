"""From a table to communities, against np.corrcoef and bctpy's community_louvain.

Run as: OPENBLAS_NUM_THREADS=1 python -m tests.benchmarks.matrices

Each variable follows one of four factors, with noise of the same size, over 200 observations.
No threshold is applied.
"""

import argparse
from functools import partial
from itertools import product

import numpy as np

import networkx_damm as nxd

from .harness import figure, header, isolated, measure, row, with_cost

BCTPY_NAMES = {"gomez": "negative_sym", "rubinov": "negative_asym"}


def planted(variables):
    """Return the observations, and the factor of each variable."""
    rng = np.random.default_rng(0)
    factors = rng.integers(4, size=variables)
    return rng.normal(size=(200, 4))[:, factors] + rng.normal(size=(200, variables)), factors


def against_corrcoef(sizes):
    header("Variables", "Seconds", "÷ `np.corrcoef`", "Peak memory ÷ one matrix", "Overlap")
    for size in sizes:
        row(f"{size:,}", *table_to_communities(*planted(size)))


def table_to_communities(table, factors):
    def search():
        return nxd.damm_communities(nxd.correlate(table), seed=1)

    reference = min(isolated(lambda: with_cost(np.corrcoef, table.T)[1]) for _ in range(3))
    found, seconds, megabytes = isolated(partial(with_cost, search))
    # The kernel counts memory in units of 1,024 bytes.
    matrices = megabytes * 1000 * 1024 / (8 * len(factors) ** 2)
    overlap = nxd.communal_overlap(factors, found)
    return figure(seconds), figure(seconds / reference), f"{matrices:.2f}", f"{overlap:.3f}"


def against_bctpy(sizes, seeds):
    import bct

    def ours(W, seed, name):
        return nxd.damm_communities(W, measure=name, seed=seed)

    def theirs(W, seed, name):
        return bct.community_louvain(W, B=BCTPY_NAMES[name], seed=seed)[0]

    header("Variables", "Measure", "Seconds", "bctpy's", "Times as fast", "Score", "bctpy's")
    for size, name in product(sizes, BCTPY_NAMES):
        W = np.corrcoef(planted(size)[0].T)
        np.fill_diagonal(W, 0)
        score = partial(nxd.signed_modularity, measure=name)
        a, b = (measure(partial(run, name=name), W, score, seeds) for run in (ours, theirs))
        times = map(figure, (a.seconds, b.seconds, b.seconds / a.seconds))
        row(f"{size:,}", name, *times, f"{a.score:.6f}", f"{b.score:.6f}")


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--variables", type=int, nargs="*", default=[10_000])
    parser.add_argument("--bctpy", type=int, nargs="*", default=[400, 2000])
    parser.add_argument("--seeds", type=int, default=10)
    arguments = parser.parse_args()
    if arguments.variables:
        against_corrcoef(arguments.variables)
    if arguments.bctpy:
        against_bctpy(arguments.bctpy, arguments.seeds)


if __name__ == "__main__":
    main()
