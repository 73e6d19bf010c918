"""NetworkX's Louvain, made to end.

It compares gains without a tolerance, so rounding can send a node back and forth for ever
between two equally good communities. It looks up a node's attributes at each move, which lets us
count the moves without changing or slowing the search.
"""

from numbers import Integral
from typing import Any

import networkx as nx
import numpy as np

from .._types import Partition, Seed

_MOST_MOVES = 100


class _Cycling(Exception):
    """A node has moved too often."""


class _CountedAttributes(dict):
    moves = 0

    def get(self, *args: Any) -> Any:
        self.moves += 1
        if self.moves > _MOST_MOVES:
            raise _Cycling
        return super().get(*args)


class WatchedGraph(nx.Graph):
    node_attr_dict_factory = _CountedAttributes


class WatchedDiGraph(nx.DiGraph):
    node_attr_dict_factory = _CountedAttributes


def louvain(graph: nx.Graph, weight: str, resolution: float, seed: Seed) -> Partition:
    """Run Louvain on a watched graph; if it cycles, break the ties in `graph` and run it again."""
    # NetworkX refuses NumPy's integers as seeds.
    seed = int(seed) if isinstance(seed, Integral) else seed
    noise = np.random.default_rng(0)
    while True:
        try:
            return nx.community.louvain_communities(graph, weight, resolution, seed=seed)
        except _Cycling:
            resolution *= 1 + 1e-9
            for *_, data in graph.edges(data=True):
                data[weight] *= 1 + 1e-9 * noise.random()
