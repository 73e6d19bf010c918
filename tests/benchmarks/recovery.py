"""How well each method finds known groups, by the adjusted Rand index, and what "auto" costs.

Run as: python -m tests.benchmarks.recovery [--seeds 3] [--only real|planted|noise|time]
It needs leidenalg, bctpy and scikit-learn, and DAMM_DATA for the real networks.
"""

import argparse
import os
import warnings
from functools import partial
from pathlib import Path
from statistics import median

import bct
import igraph
import leidenalg
import numpy as np

import networkx_damm as nxd
from tests.support import read_edges
from tests.tables import NOISE

from . import labelled
from .harness import figure, header, row, with_cost
from .planted import PLANTED

NEIGHBOURS, FEWEST_TIMED, NOISE_TABLES = 15, 20_000, 50


def ours(network, seed, resolution):
    return network.labels(nxd.damm_communities(network.G, resolution=resolution, seed=seed))


def auto_on_positive_edges(network, seed):
    return ours(network._replace(G=network.matrix.clip(min=0)), seed, "auto")


def leiden(matrix, seed):
    graph = igraph.Graph.Weighted_Adjacency(matrix.clip(min=0), "undirected")
    kind = leidenalg.ModularityVertexPartition
    return leidenalg.find_partition(graph, kind, weights="weight", seed=seed).membership


def nearest_neighbours(matrix, seed):
    """Keep an edge if it is among the strongest of either end. Of equals, chance decides."""
    chance = np.random.default_rng(seed).random(matrix.shape)
    kept = np.zeros(matrix.shape, dtype=bool)
    np.put_along_axis(kept, np.lexsort((chance, -matrix))[:, :NEIGHBOURS], True, axis=1)
    return matrix.clip(min=0) * (kept | kept.T)


METHODS = {
    "Default": partial(ours, resolution=1),
    '"auto"': partial(ours, resolution="auto"),
    '"auto", positive edges': auto_on_positive_edges,
    "bctpy": lambda network, seed: bct.modularity_louvain_und_sign(network.matrix, seed=seed + 1)[
        0
    ],
    "Leiden, positive edges": lambda network, seed: leiden(network.matrix, seed),
    "Leiden, nearest neighbours": lambda network, seed: leiden(
        nearest_neighbours(network.matrix, seed), seed
    ),
}


def planted_set(make, seed):
    matrix, labels = make(np.random.default_rng([1, seed]))
    return labelled.Labelled(matrix, [labels.astype(str)])


def recovery(title, sets):
    """Print a row for each name, which has a network for each seed."""
    header(title, "Nodes", *METHODS)
    means = []
    for name, networks in sets:
        indices = [
            [network.agreement(run(network, seed)) for run in METHODS.values()]
            for seed, network in enumerate(networks)
        ]
        means.append(np.mean(indices, axis=0))
        row(name, f"{networks[0].G.shape[0]:,}", *(f"{index:.2f}" for index in means[-1]))
    row("Mean", "", *(f"{index:.3f}" for index in np.mean(means, axis=0)))


def warnings_on_noise():
    sizes = (30, 100, 500)
    header("Noise", *(f"{size} variables" for size in sizes))
    for name, make in NOISE.items():
        row(name, *(f"{share_warned(make, size):.0%}" for size in sizes))


def share_warned(make, size):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        for seed in range(NOISE_TABLES):
            nxd.find_resolution(nxd.correlate(make(np.random.default_rng(seed), size)), seed=seed)
    return sum("no evidence" in str(warning.message) for warning in caught) / NOISE_TABLES


def cost(inputs, seeds):
    header("Network", "Given as", "Edges", "Default, seconds", '"auto" / default', "nested / auto")
    searches = (
        nxd.damm_communities,
        partial(nxd.damm_communities, resolution="auto"),
        nxd.nested_communities,
    )
    for name, kind, G, edges in inputs:
        if edges >= FEWEST_TIMED:
            times = [
                [with_cost(partial(search, G, seed=seed))[1] for search in searches]
                for seed in range(seeds)
            ]
            default, auto, nested = map(median, zip(*times, strict=True))
            row(name, kind, f"{edges:,}", *map(figure, (default, auto / default, nested / auto)))


def timed_inputs():
    for path in sorted(Path(os.environ["DAMM_DATA"], "networks").glob("*.csv.gz")):
        G = read_edges(path)
        yield path.name.removesuffix(".csv.gz"), "graph", G, G.number_of_edges()
    for path in labelled.paths():
        network = labelled.read(path)
        edges = np.count_nonzero(np.triu(network.matrix))
        yield path.stem, "matrix", network.matrix, edges
        if isinstance(network.G, nxd.Correlation):
            yield path.stem, "Correlation", network.G, edges


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--only", choices=["real", "planted", "noise", "time"])
    arguments = parser.parse_args()
    seeds = range(arguments.seeds)
    warnings.simplefilter("ignore", UserWarning)
    if arguments.only in (None, "planted"):
        sets = (
            (name, [planted_set(make, seed) for seed in seeds]) for name, make in PLANTED.items()
        )
        recovery("Planted network", sets)
    if arguments.only in (None, "real"):
        sets = ((path.stem, [labelled.read(path)] * len(seeds)) for path in labelled.paths())
        recovery("Real network", sets)
    if arguments.only in (None, "noise"):
        warnings_on_noise()
    if arguments.only in (None, "time"):
        cost(timed_inputs(), arguments.seeds)


if __name__ == "__main__":
    main()
