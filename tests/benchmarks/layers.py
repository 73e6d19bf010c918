"""Search layers beside leidenalg, recover planted groups, find flexible nodes, and add layers.

Run as: python -m tests.benchmarks.layers FOLDER [--only PART]

FOLDER holds slices/cow.csv.gz (year,source,target,weight) and series/fmri_200.csv.gz.
"""

import argparse
import tracemalloc
from functools import partial
from itertools import combinations, pairwise
from pathlib import Path
from statistics import mean

import numpy as np

import networkx_damm as nxd
from tests.layers.reference import (
    copies_of,
    flexibilities,
    planted_layers,
    planted_series,
    read_slices,
    with_random_phases,
)

from .harness import figure, header, isolated, measure, row, with_cost


def fmri(folder):
    return np.loadtxt(folder / "series/fmri_200.csv.gz", delimiter=",", skiprows=1)


def real_layers(folder):
    series = fmri(folder)
    return {
        "cow": list(read_slices(folder / "slices/cow.csv.gz").values()),
        "fmri": [nxd.from_correlation(np.corrcoef(w.T)) for w in np.array_split(series, 20)],
    }


def ours(layers, seed, **options):
    return nxd.layered_communities(layers, seed=seed, **options)


def leiden(layers, seed):
    """Two partitions a layer, one for each sign, and one for the ties, all over all copies."""
    import igraph
    import leidenalg

    position = {copy: i for i, copy in enumerate(copies_of(layers))}
    ties = [(i, position[s + 1, u]) for (s, u), i in position.items() if (s + 1, u) in position]
    parts = [
        leidenalg.CPMVertexPartition(igraph.Graph(len(position), ties), resolution_parameter=0)
    ]
    factors = [1]
    for s, G in enumerate(layers):
        edges = [(position[s, u], position[s, v], w) for u, v, w in G.edges(data="weight")]
        total = sum(abs(w) for *_, w in edges)
        for sign in (1, -1):
            if magnitudes := [sign * w for *_, w in edges if sign * w > 0]:
                graph = igraph.Graph(len(position), [(u, v) for u, v, w in edges if sign * w > 0])
                parts.append(
                    leidenalg.RBConfigurationVertexPartition(
                        graph, weights=magnitudes, resolution_parameter=sum(magnitudes) / total
                    )
                )
                factors.append(sign)
    optimiser = leidenalg.Optimiser()
    optimiser.set_rng_seed(seed)
    optimiser.optimise_partition_multiplex(parts, layer_weights=factors, n_iterations=2)
    labels = parts[0].membership
    return [{u: labels[position[s, u]] for u in G} for s, G in enumerate(layers)]


def beside_peer(folder):
    header("Layers", "score", "leidenalg's", "CPU seconds", "leidenalg's", "times as fast")
    for name, layers in real_layers(folder).items():
        own, peer = (
            isolated(partial(measure, method, layers, nxd.layered_modularity, seeds=3))
            for method in (ours, leiden)
        )
        times = map(figure, (own.seconds, peer.seconds, peer.seconds / own.seconds))
        row(name, f"{own.score:.4f}", f"{peer.score:.4f}", *times)


def by_coupling(folder):
    header("Layers", "coupling", "communities", "ties broken", "score within layers")
    for name, layers in real_layers(folder).items():
        for coupling in (0, 0.1, 1, 10, 100):
            found = ours(layers, 1, coupling=coupling)
            labels = list(map(nxd.membership, layers, found))
            broken = mean(a[u] != b[u] for a, b in pairwise(labels) for u in a if u in b)
            within = nxd.layered_modularity(layers, found, coupling=0)
            row(name, coupling, len(found[0]), f"{broken:.1%}", f"{within:.3f}")


def recovery(folder):
    header("Wrong signs", "overlap, each layer alone", "coupling 1")
    for noise in (0.1, 0.2, 0.3):
        alone, together = [], []
        for seed in range(5):
            layers, truth = planted_layers(seed, noise=noise)
            alone += map(
                nxd.communal_overlap, truth, map(partial(nxd.damm_communities, seed=seed), layers)
            )
            found = [list(filter(None, sets)) for sets in ours(layers, seed)]
            together += map(nxd.communal_overlap, truth, found)
        row(noise, f"{mean(alone):.2f}", f"{mean(together):.2f}")


def cost(count, ordered):
    """Memory is traced, since the process's own peak hides whatever fits in what it has freed."""
    layers, _ = planted_layers(1, count, nodes=100, noise=0.2)
    search = partial(ours, ordered=ordered, coupling=1 if ordered else 2 / count)
    seconds = measure(search, layers, lambda *_: 0, seeds=2).seconds
    tracemalloc.start()
    search(layers, 0, effort=0.1)
    return seconds, tracemalloc.get_traced_memory()[1] / 1e6


def growth(folder):
    header("ordered", "CPU seconds, 20 layers", "200", "ratio", "peak MB, 20", "200", "ratio")
    for ordered in (True, False):
        _compare_costs(ordered, partial(cost, ordered=ordered))


def flexible_nodes(folder):
    header("Planted series: noise", "memory", "the six on top", "their flexibility", "the others'")
    for noise, memory in ((1, 0), (2, 0), (3, 0), (1, 0.8), (1.5, 0.8)):
        found = np.array(
            [flexibilities(planted_series(s, noise=noise, memory=memory), 3) for s in range(10)]
        )
        movers, others = found[:, :6], found[:, 6:]
        on_top = (movers.min(axis=1) > others.max(axis=1)).sum()
        row(noise, memory, f"{on_top} of 10", f"{movers.mean():.3f}", f"{others.mean():.3f}")
    header("fMRI: runs", "correlation of two seeds", "least", "shared of the ten most flexible")
    for runs in (1, 12):
        found = [flexibilities(fmri(folder), runs, seed) for seed in range(6)]
        correlations = [np.corrcoef(pair)[0, 1] for pair in combinations(found, 2)]
        tops = [set(each.argsort(kind="stable")[-10:]) for each in found]
        shared = mean(len(first & second) for first, second in combinations(tops, 2))
        row(runs, f"{mean(correlations):.3f}", f"{min(correlations):.3f}", f"{shared:.1f}")


def flexibility_and_score(series, seed):
    windows = nxd.correlate_windows(series, width=100, step=50)
    found = ours(windows, seed)
    flexibility = mean(each.flexibility for each in nxd.describe_layers(found))
    return flexibility, nxd.layered_modularity(windows, found)


def by_chance(folder):
    """Means and deviations over ten planted tables, or over ten changes of the one fMRI table."""
    cases = {
        f"{movers} change, noise {noise}, memory {memory}": [
            planted_series(s, movers=movers, noise=noise, memory=memory) for s in range(10)
        ]
        for movers, noise, memory in ((0, 3, 0), (0, 1.5, 0.8), (6, 1.5, 0.8), (60, 1.5, 0.8))
    }
    cases["fMRI"], rng = [fmri(folder)] * 10, np.random.default_rng(1)
    header("Series", "", "as they are", "with rows shuffled", "with random phases")
    for name, tables in cases.items():
        columns = []
        for change in (np.asarray, rng.permutation, partial(with_random_phases, rng=rng)):
            found = np.array([flexibility_and_score(change(x), s) for s, x in enumerate(tables)])
            columns.append([f"{each.mean():.3f} ± {each.std():.3f}" for each in found.T])
        for what, *cells in zip(("mean flexibility", "score"), *columns, strict=True):
            row(name, what, *cells)


def cost_of_windows(series, step, count):
    """The cost of all three calls, with five runs."""
    calls = partial(flexibilities, series[: 100 + step * (count - 1)], 5, step=step)
    seconds = with_cost(calls)[1]
    tracemalloc.start()
    calls(effort=0.1)
    return seconds, tracemalloc.get_traced_memory()[1] / 1e6


def more_windows(folder):
    header("Series", "CPU seconds, 20 windows", "200", "ratio", "peak MB, 20", "200", "ratio")
    planted = planted_series(1, rows=10_050, noise=1.5, memory=0.8)
    for name, series, step in (("60 planted", planted, 50), ("fMRI", fmri(folder), 5)):
        _compare_costs(name, partial(cost_of_windows, series, step))


def _compare_costs(name, cost_at):
    few, many = (isolated(partial(cost_at, count)) for count in (20, 200))
    row(name, *(figure(x) for a, b in zip(few, many, strict=True) for x in (a, b, b / a)))


def main():
    parts = {"peer": beside_peer, "coupling": by_coupling, "planted": recovery, "growth": growth}
    parts |= {"flexibility": flexible_nodes, "chance": by_chance, "windows": more_windows}
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--only", choices=parts)
    arguments = parser.parse_args()
    for name in [arguments.only] if arguments.only else parts:
        parts[name](arguments.folder)


if __name__ == "__main__":
    main()
