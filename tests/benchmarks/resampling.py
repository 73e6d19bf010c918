"""Stability over bootstrap samples, beside that over truly new samples and over seeds.

Run as: python -m tests.benchmarks.resampling [--tables 8] [--runs 25]
"""

import argparse
import warnings
from functools import partial
from statistics import mean

import numpy as np

import networkx_damm as nxd
from tests.tables import grouped, smoothed

from .harness import header, row

GROUPS, SIZE, MEMORY = 6, 10, 0.8
# The rows, and the correlations inside a group, from noise to clear groups.
KINDS = {
    "Independent": (150, [0, 0.1, 0.15, 0.25, 0.4]),
    "Smooth": (600, [0, 0.1, 0.15, 0.25, 0.4]),
}


def draw(rng, kind, r):
    table = grouped(rng, GROUPS, SIZE, r, KINDS[kind][0])
    return nxd.correlate(smoothed(table, MEMORY) if kind == "Smooth" else table)


def stabilities(kind, r, seed, runs):
    rng = np.random.default_rng(seed)
    C, options = draw(rng, kind, r), {"resolution": "auto", "seed": seed}
    ensembles = (
        [nxd.damm_communities(draw(rng, kind, r), **options) for _ in range(runs)],
        nxd.sample_partitions(C, runs=runs, resample=True, **options),
        nxd.sample_partitions(C, runs=runs, **options),
    )
    stability = partial(nxd.node_stability, nxd.damm_communities(C, **options))
    return [mean(stability(partitions).values()) for partitions in ensembles]


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--tables", type=int, default=8)
    parser.add_argument("--runs", type=int, default=25)
    arguments = parser.parse_args()
    warnings.simplefilter("ignore", UserWarning)
    header("Rows", "Correlation in a group", "New samples", "Resampled", "Other seeds")
    for kind, (_, correlations) in KINDS.items():
        for r in correlations:
            found = [stabilities(kind, r, seed, arguments.runs) for seed in range(arguments.tables)]
            row(kind, r, *(f"{value:.2f}" for value in np.mean(found, axis=0)))


if __name__ == "__main__":
    main()
