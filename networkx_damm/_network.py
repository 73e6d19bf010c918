"""The one reading of a NetworkX graph's signed weights."""

import math
import reprlib
import sys
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain
from operator import contains, itemgetter

import networkx as nx
import numpy as np

from ._entries import sort_in_place
from ._numbers import finite_float, is_real, net_weight, sign_of
from ._types import Floats, Ints, Mask, Node, Weight
from ._warnings import warn


@dataclass(frozen=True)
class Network:
    """The non-zero entries of a signed adjacency matrix, over the positions of ``list(G)``.

    Entries are sorted by source. An undirected edge is two entries, and an undirected
    self-loop is one of twice its weight. `weights` are in multiples of `unit`, a power of two
    near the largest magnitude, so that their sums and products neither overflow nor underflow.
    A weight too small to hold in that unit becomes the least that can be held, of the same sign.
    """

    size: int
    sources: Ints
    targets: Ints
    weights: Floats
    unit: float
    directed: bool

    def weighted_nodes(self) -> Mask:
        """Mark the nodes that have any strength."""
        marked = np.zeros(self.size, dtype=bool)
        marked[self.sources] = True
        if self.directed:
            marked[self.targets] = True
        return marked

    def edges(self) -> tuple[Ints, Ints, Floats]:
        """Return the sources, targets and weights of the graph's edges, each edge once."""
        if self.directed:
            return self.sources, self.targets, self.weights
        once = self.sources <= self.targets
        sources, targets, weights = self.sources[once], self.targets[once], self.weights[once]
        weights[sources == targets] /= 2
        return sources, targets, weights


def read_network(G: nx.Graph, weight: Weight) -> Network:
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
    _warn_of_likely_mistakes(G, weight, values)
    weights = np.empty(len(sources))
    weights[fetched] = values
    if not G.is_directed():
        _mirror(sources, targets, weights, len(rows))

    largest = max(values.max(initial=0), -values.min(initial=0))
    unit = math.ldexp(0.5, math.frexp(largest)[1])
    if not values.all():
        kept = weights != 0
        sources, targets, weights = sources[kept], targets[kept], weights[kept]
    weights /= unit
    if not weights.all():
        np.copysign(sys.float_info.min, weights, out=weights, where=weights == 0)
    if not G.is_directed():
        weights[sources == targets] *= 2
    return Network(len(rows), sources, targets, weights, unit, G.is_directed())


def check_graph(G: object) -> None:
    """Refuse anything but a NetworkX graph."""
    if isinstance(G, nx.Graph):
        return
    advice = "To load a file, use read_signed_graph."
    if hasattr(G, "shape") or isinstance(G, list | tuple):
        advice = "To make one from a matrix, use from_correlation(matrix)."
    raise TypeError(f"G must be a NetworkX graph, not {type(G).__name__}. {advice}")


def simple_graph(G: nx.Graph, weight: Weight) -> nx.Graph:
    """Return a graph with one edge per pair, whose weights are ``data.get(weight, 1)``.

    That is `G` itself unless it is a multigraph or a view. Views are copied because they are
    slow to walk, and because an undirected view of a directed graph may show a different
    weight from each end of an edge.
    """
    check_graph(G)
    if callable(weight) or not isinstance(weight, Hashable):
        raise TypeError(
            f"weight must be the name of an edge attribute, or None, not {reprlib.repr(weight)}."
        )
    if not G.is_multigraph() and all(type(row) is dict for _, row in G.adjacency()):
        return G
    parallel: dict[tuple[Node, Node], list[float]] = {}
    for u, v, data in G.edges(data=True):
        parallel.setdefault((u, v), []).append(_checked(u, v, data.get(weight, 1)))
    simple = nx.DiGraph() if G.is_directed() else nx.Graph()
    simple.add_nodes_from((node, {}) for node in G)
    simple.add_edges_from(
        (u, v, {weight: _checked(u, v, net_weight(values))}) for (u, v), values in parallel.items()
    )
    return simple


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
        _checked(u, v, data.get(weight, 1))
    raise ValueError(f"the edge attribute {weight!r} does not hold numbers.")


def _checked(u: Node, v: Node, value: object) -> float:
    number = finite_float(value)
    if number is None:
        advice = "Remove the edge or give it a value."
        if isinstance(value, str | bytes):
            advice = "Convert the text with float()."
        raise ValueError(
            f"edge {(u, v)!r} has weight {reprlib.repr(value)}; "
            f"weights must be finite real numbers. {advice}"
        )
    return number


def _warn_of_likely_mistakes(G: nx.Graph, weight: Weight, weights: Floats) -> None:
    if len(weights) == 0 or weights.min() < 0:
        return
    if weight not in ("weight", None) and not any(weight in d for *_, d in G.edges(data=True)):
        names = list(next(iter(G.edges(data=True)))[2])
        warn(
            f"no edge has the attribute weight={weight!r}, so every edge counts as +1. "
            f"The first edge has the attributes {names}."
        )
        return
    if weight == "sign":
        return
    for u, v, data in G.edges(data=True):
        # A negative weight can be left only in a parallel edge that others outweigh.
        if "sign" in data and sign_of(data["sign"]) == -1 and data.get(weight, 1) > 0:
            warn(
                f"no weight is negative, but edge {(u, v)!r} has sign={data['sign']!r}, which is "
                "ignored. Multiply each weight by its sign or, if signs are numbers, "
                "pass weight='sign'."
            )
            return
