"""How near each published group comes to some community of any level.

Run as: DAMM_DATA=DATA python -m tests.benchmarks.levels [--seeds 3]
It needs what tests.benchmarks.recovery needs.
"""

import argparse
import warnings

import networkx as nx
import numpy as np

import networkx_damm as nxd

from . import labelled
from .harness import header, row
from .recovery import nearest_neighbours


def louvain_levels(matrix, seed):
    return list(nx.community.louvain_partitions(nx.from_numpy_array(matrix), seed=seed))


METHODS = {
    "nested_communities": lambda network, seed: nxd.nested_communities(network.G, seed=seed),
    '"auto" alone': lambda network, seed: [
        nxd.damm_communities(network.G, resolution="auto", seed=seed)
    ],
    "Louvain's levels, nearest neighbours": lambda network, seed: louvain_levels(
        nearest_neighbours(network.matrix, seed), seed
    ),
}


def mean_f1(grouping, communities):
    """Match each group with its nearest community, and average the F1 over the labelled nodes."""
    known = set(np.flatnonzero(grouping != "").tolist())
    candidates = [community & known for community in communities]
    total = 0
    for name in set(grouping) - {""}:
        group = set(np.flatnonzero(grouping == name).tolist())
        total += len(group) * max(2 * len(group & c) / (len(group) + len(c)) for c in candidates)
    return total / len(known)


def judged(network, levels):
    """Return the F1 for the nearer grouping, and the numbers of levels and distinct communities."""
    communities = {frozenset(community) for level in levels for community in level}
    return (
        max(mean_f1(one, communities) for one in network.groupings),
        len(levels),
        len(communities),
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seeds", type=int, default=3)
    seeds = range(parser.parse_args().seeds)
    warnings.simplefilter("ignore", UserWarning)
    networks = [labelled.read(path) for path in labelled.paths()]
    header("Method", "Mean F1", "Levels, mean", "Communities, mean", "Communities, median")
    for name, method in METHODS.items():
        f1, levels, counts = np.array(
            [judged(network, method(network, seed)) for network in networks for seed in seeds]
        ).T
        row(
            name,
            f"{f1.mean():.3f}",
            f"{levels.mean():.1f}",
            f"{counts.mean():.0f}",
            f"{np.median(counts):.0f}",
        )


if __name__ == "__main__":
    main()
