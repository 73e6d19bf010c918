"""NetworkX's Louvain, made to end.

It compares gains without a tolerance, so rounding can send a node back and forth for ever
between two equally good communities. On each level it has the seed shuffle a list of the nodes,
and then sweeps that list until no node moves. We put into the list a node that counts how often
it is looked up, and raises an error at a limit. That neither changes nor slows the search.

In NetworkX 3.4.2 to 3.7, no plainer way keeps its results:

- `threshold`, `max_level` and `louvain_partitions` act between levels, and the loop is in one.
- The sweep reads NetworkX's own copy of the graph, so a subclass of `Graph` would see nothing.
- Breaking ties in every graph beforehand would change the partition that a seed gives.
- A time limit would make the result depend on the machine.
"""

import random
from typing import Any

import networkx as nx
import numpy as np

from ..._support.seeds import python_stream
from ..._support.types import Partition, Seed

# About 300 sweeps of one level.
_MOST_LOOKUPS = 1000
# Weights change by up to this share: more than rounding, and too little to matter otherwise.
_TIE_BREAK = 1e-9


class _Cycling(Exception):
    """A level has been swept too often."""


class _CountedNode(int):
    """A node that is hashed at each lookup in a dict, and so can count the sweeps."""

    lookups_left: int

    def __hash__(self) -> int:
        self.lookups_left -= 1
        if self.lookups_left < 0:
            raise _Cycling
        return super().__hash__()


def _counting_seed(seed: Seed, lookups: int) -> random.Random:
    """Return a seed that shuffles as `seed` does, and plants a counted node."""
    source = python_stream(seed)

    class CountingSeed(random.Random):
        def shuffle(self, nodes: Any, *_: Any) -> None:
            source.shuffle(nodes)
            nodes[0] = _CountedNode(nodes[0])
            nodes[0].lookups_left = lookups

    return CountingSeed()


def louvain(graph: nx.Graph, weight: str, resolution: float, seed: Seed) -> Partition:
    """Run Louvain on numbered nodes; if it cycles, break the ties in `graph` and run it again."""
    noise, lookups = np.random.default_rng(0), _MOST_LOOKUPS
    while True:
        try:
            counting = _counting_seed(seed, lookups)
            return nx.community.louvain_communities(graph, weight, resolution, seed=counting)
        except _Cycling:
            lookups *= 2  # It may only have been slow.
            resolution *= 1 + _TIE_BREAK
            for _, _, data in graph.edges(data=True):
                data[weight] *= 1 + _TIE_BREAK * noise.random()
