"""The searches that `compare` runs, each made ready so that only the search itself is timed."""

import math
import reprlib
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import NamedTuple, TypeAlias

import networkx as nx
import numpy as np

from ..._inputs.networks import Input
from ..._model.formulas import Measure
from ..._model.matrix import half_of
from ..._model.network import Network
from ..._support.progress import reporting
from ..._support.types import Partition, Seed, Weight
from ..._support.warnings import warn
from ...eo import eo_communities
from ...search import damm_communities
from .louvain import louvain

Methods: TypeAlias = Mapping[str, Callable[[nx.Graph], Partition]]
Search: TypeAlias = Callable[[], Partition]

# The most nodes with edges, and the most edges, on which a search ends in about two minutes. Sizes
# decide, not the clock, so that a graph gets the same rows on every machine.
LIMITS = {
    "eo": (12_000, 1_000_000),
    "louvain": (500_000, 1_000_000),
    "greedy": (2_500, 500_000),
}


class Scores(NamedTuple):
    """DAMM as the signed searches get it, and as it is for the positive edges alone."""

    signed: Measure
    positive: Measure


def given_searches(G: Input, methods: Methods) -> Iterator[tuple[str, Search]]:
    """Check a caller's methods, then yield each with its own copy of `G`."""
    shape = "methods must be a mapping from names to functions of G"
    if not isinstance(methods, Mapping):
        raise TypeError(f"{shape}, not {reprlib.repr(methods)}.")
    for name, method in methods.items():
        if not callable(method):
            raise TypeError(
                f"{shape}, but {name!r} is {reprlib.repr(method)}. "
                "To score a partition that you have, pass lambda G: partition."
            )
    for name, method in methods.items():
        yield name, partial(method, _copy_in_order(G.graph))


def default_searches(
    G: Input, weight: Weight, scores: Scores, positive: Network, seed: Seed, progress: bool
) -> Iterator[tuple[str, Search]]:
    """Yield the signed searches, then NetworkX's on the positive edges, less the slow ones."""
    nodes, network = G.nodes, G.network(weight)
    slow = _too_slow({"eo": network, "louvain": positive, "greedy": positive})
    resolution = scores.signed.resolution
    yield "damm", partial(damm_communities, G, weight, resolution, seed=seed, progress=progress)
    if "eo" not in slow:
        yield "eo", partial(eo_communities, G, weight, resolution, seed=seed, progress=progress)

    def on_positive_edges(name: str, search: Callable[..., Partition], part: nx.Graph) -> Partition:
        with reporting(name, progress):
            found = search(part, weight="weight", resolution=scores.positive.positive_resolution)
        return [[nodes[i] for i in community] for community in found]

    unsigned = {
        "louvain": partial(louvain, seed=seed),
        "greedy": nx.community.greedy_modularity_communities,
    }
    for name, search in unsigned.items():
        if name not in slow:
            yield name, partial(on_positive_edges, name, search, _numbered_graph(positive))


def positive_network(network: Network) -> Network:
    """Return the positive entries alone."""
    return replace(network, matrix=half_of(network.matrix, sign=1))


def _edge_count(network: Network) -> int:
    """Count the edges. An undirected one has two entries in the matrix, unless it is a loop."""
    entries = int(np.count_nonzero(network.matrix.weights))
    return entries if network.directed else (entries + len(network.matrix.diagonal())) // 2


def _too_slow(inputs: dict[str, Network]) -> list[str]:
    """Name the searches whose input is beyond their limits, and warn of them."""
    reasons: dict[str, str] = {}
    for name, network in inputs.items():
        sizes = int(network.weighted_nodes().sum()), _edge_count(network)
        for size, limit, things in zip(sizes, LIMITS[name], ("nodes", "edges"), strict=True):
            if size > limit:
                reasons.setdefault(name, f"{name} ({size:,} {things}; its limit is {limit:,})")
    if reasons:
        warn(
            f"left out what would take minutes on this graph: {', '.join(reasons.values())}. "
            "In Python, compare(G, methods=...) runs any method at any size."
        )
    return list(reasons)


def _numbered_graph(network: Network) -> nx.Graph:
    """Return a graph that NetworkX's searches are safe on.

    They sort nodes, walk sets of them and square the total weight. So the nodes are numbers,
    and the weights are scaled to about 1, by a power of two, which changes no comparison.
    """
    sources, targets, weights = network.edges()
    _, exponent = math.frexp(weights.max(initial=0))
    weights = np.ldexp(weights, -exponent)
    graph = nx.empty_graph(network.size, nx.DiGraph if network.directed else nx.Graph)
    graph.add_weighted_edges_from(
        zip(sources.tolist(), targets.tolist(), weights.tolist(), strict=True)
    )
    return graph


def _copy_in_order(G: nx.Graph) -> nx.Graph:
    """Copy `G` with each node's neighbours in their order, on which a seeded search depends."""
    copy = G.copy()
    for node, row in copy.adjacency():
        for neighbour in G[node]:
            row[neighbour] = row.pop(neighbour)
    return copy
