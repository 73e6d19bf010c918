"""The one reading of a NetworkX graph's signed weights."""

from collections.abc import Iterable, Iterator
from itertools import chain
from operator import contains, itemgetter

import networkx as nx
import numpy as np

from .._support.numbers import is_real
from .._support.types import Floats, Ints, Node, Weight
from .entries import sort_in_place
from .graphs import checked_weight, simple_graph
from .mistakes import warn_of_likely_mistakes
from .network import Network


def read_graph(G: nx.Graph, weight: Weight) -> Network:
    """Check `G` and its weights, warn of likely mistakes, and return its adjacency matrix."""
    adjacency = dict(simple_graph(G, weight).adjacency())
    position = {node: index for index, node in enumerate(G)}
    rows = [adjacency[node] for node in position]
    degrees = np.fromiter(map(len, rows), np.int64, len(rows))
    sources = np.arange(len(rows), dtype=np.int64).repeat(degrees)
    attributes = np.fromiter(chain.from_iterable(map(dict.values, rows)), object, len(sources))
    # Reading is the largest cost of a compiled search, so an undirected edge is read once.
    targets = None
    if not G.is_directed():
        targets = _other_ends(attributes, sources, n_loops=sum(map(contains, rows, position)))
    if targets is None:
        targets = np.fromiter(chain.from_iterable(_look_up(position, rows)), np.int64, len(sources))
    fetched = G.is_directed() | (sources <= targets)
    values = _floats([data.get(weight, 1) for data in attributes[fetched]], G, weight)
    del attributes
    warn_of_likely_mistakes(G, weight, values)
    weights = np.empty(len(sources))
    weights[fetched] = values
    if not G.is_directed():
        _mirror(sources, targets, weights, len(rows))

    return Network.from_entries(len(rows), sources, targets, weights, G.is_directed())


def _other_ends(attributes: np.ndarray, sources: Ints, n_loops: int) -> Ints | None:
    """Find each entry's target from the one attribute dict that both ends of an edge hold.

    That is faster than looking up each neighbour's position. Return None if the dicts do not
    pair up, as when a subclass gives all edges the same one.
    """
    # An array of objects holds their addresses.
    addresses = np.frombuffer(attributes.tobytes(), np.intp)
    keys = np.subtract(addresses.max(initial=0), addresses, dtype=np.int64)
    order = sort_in_place(keys, int(keys.max(initial=0)) + 1)
    pairs = (keys[1:] == keys[:-1]).nonzero()[0]
    first, second = order[pairs], order[pairs + 1]
    targets = sources.copy()
    targets[first], targets[second] = sources[second], sources[first]
    if (np.diff(pairs) == 1).any() or np.count_nonzero(sources == targets) != n_loops:
        return None
    return targets


def _look_up(position: dict[Node, int], rows: list[dict]) -> Iterator[Iterable[int]]:
    """Yield the positions of each row's nodes. `itemgetter` is the fastest way, from two keys."""
    for row in rows:
        yield itemgetter(*row)(position) if len(row) > 1 else map(position.__getitem__, row)


def _mirror(sources: Ints, targets: Ints, weights: Floats, size: int) -> None:
    """Overwrite the entries below the diagonal with the reverses of those above it."""
    above, below = (sources < targets).nonzero()[0], (sources > targets).nonzero()[0]
    ends = targets[above]
    above = above[sort_in_place(ends, size)]
    if not np.array_equal(ends, sources[below]):
        raise ValueError(
            "G is undirected, but its adjacency lists some edge from one end only. "
            "Rebuild it with add_edges_from, or use a DiGraph."
        )
    targets[below], weights[below] = sources[above], weights[above]


def _floats(values: list[object], G: nx.Graph, weight: Weight) -> Floats:
    """Convert all weights at once; only if that fails, look for the edge to blame."""
    # NumPy alone would read the text "1.5" as a number, and None as NaN.
    if all(map(is_real, set(map(type, values)))):
        try:
            with np.errstate(over="ignore"):
                floats = np.fromiter(values, np.float64, len(values))
            if np.isfinite(floats).all():
                return floats
        except (OverflowError, ValueError):
            pass
    for u, v, data in G.edges(data=True):
        checked_weight(u, v, data.get(weight, 1))
    raise ValueError(f"the edge attribute {weight!r} does not hold numbers.")
