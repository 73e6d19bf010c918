"""One τ-EO bisection. Edges are read from NetworkX's adjacency dicts; no matrix is built."""

import math
from collections.abc import Iterator

import networkx as nx
import numpy as np

from .. import _arguments
from .._formulas import Measure
from .._network import read_network, simple_graph
from .._seeds import random_stream
from .._types import Floats, Ints, Mask, Resolution, Seed, Weight


class Bisector:
    """Splits communities of one graph, given as positions in `nodes`, against its totals."""

    def __init__(
        self,
        G: nx.Graph,
        weight: Weight,
        resolution: Resolution,
        seed: Seed,
        alpha: float,
        tau: float | None,
    ) -> None:
        measure = Measure.checked("damm", resolution)
        self.alpha = _arguments.number("alpha", alpha)
        self.tau = None if tau is None else _arguments.number("tau", tau, zero_allowed=True)
        self.rng = random_stream(seed)
        network = read_network(G, weight)
        self.nodes = list(G)
        self.weighted = network.weighted_nodes()
        self.null = measure.null_model(network)
        self.weight = weight
        self.unit = network.unit
        self.total = float(np.abs(network.weights).sum())
        graph = simple_graph(G, weight)
        # An arc counts half from each end, as only the symmetric part of a matrix matters.
        sides = [graph, graph.reverse(copy=False)] if graph.is_directed() else [graph]
        self.adjacencies = [dict(side.adjacency()) for side in sides]

    def split(self, members: Ints) -> tuple[float, Ints, Ints]:
        """Return the gain of the best split found, and its parts, the larger first.

        With no gain the second part is empty.
        """
        size = len(members)
        if size < 2:
            return 0.0, members, members[:0]
        cut = Cut(self, members, self.rng.random(size) < 0.5)
        best_gain, best_sides = cut.gain, cut.sides.copy()
        tolerance, idle = self.null.tolerance, 0
        for rank in ranks(size, self.tau, self.rng):
            cut.move(node_of_rank(cut.gains, rank, self.rng))
            idle += 1
            if cut.gain > best_gain + tolerance:
                best_gain, best_sides, idle = cut.gain, cut.sides.copy(), 0
            if idle >= self.alpha * size:
                break
        with_first = best_sides == best_sides[0]
        if best_gain <= tolerance or with_first.all():
            return 0.0, members, members[:0]
        larger, smaller = sorted([members[with_first], members[~with_first]], key=len, reverse=True)
        return best_gain, larger, smaller


class Cut:
    """A community in two sides, +1 and -1, with the exact gain ΔQ of each node changing sides.

    With B the signed weight over T plus the null model's terms, node u's gain is
    ``-2 sᵤ Σ Bᵤᵥ sᵥ`` over the community's other nodes v. `gain` is the score of the two sides
    less that of the whole community.
    """

    def __init__(self, bisector: Bisector, members: Ints, moved: Mask) -> None:
        self._bisector = bisector
        self._nodes = [bisector.nodes[i] for i in members.tolist()]
        self._position = {node: i for i, node in enumerate(self._nodes)}
        masses, coefficients = bisector.null.masses[:, members], bisector.null.coefficients
        used = masses.any(axis=1)
        masses, factors = masses[used], (coefficients * masses)[used]

        self.sides = np.where(moved, -1.0, 1.0)
        pull = np.zeros(len(members))
        cut_weight = 0.0
        for u, side in enumerate(self.sides.tolist()):
            for neighbours, weights in self._edges(u):
                neighbour_sides = self.sides[neighbours]
                pull[u] += (weights * neighbour_sides).sum()
                cut_weight += weights[neighbour_sides != side].sum()
        self._factors, self._signed_masses = factors, masses * self.sides
        others = self._signed_masses.sum(axis=1, keepdims=True) - self._signed_masses
        self.gains = -2 * self.sides * (pull + (factors * others).sum(axis=0))
        across = factors[:, moved].sum(axis=1) * masses[:, ~moved].sum(axis=1)
        self.gain = float(-cut_weight - 2 * across.sum())

    def move(self, m: int) -> None:
        """Move node m to the other side, and update each gain in constant time.

        ``Δ²Q = 4 D Bᵤₘ``, where D is +1 if u would move the way m did, and -1 otherwise.
        """
        gain, step = float(self.gains[m]), 4 * float(self.sides[m])
        for factor, signed_mass in zip(
            self._factors[:, m].tolist(), self._signed_masses, strict=True
        ):
            if factor:
                self.gains += step * factor * signed_mass
        for neighbours, weights in self._edges(m):
            self.gains[neighbours] += step * weights * self.sides[neighbours]
        self.gains[m] = -gain
        self.gain += gain
        self.sides[m] *= -1
        self._signed_masses[:, m] *= -1

    def _edges(self, u: int) -> Iterator[tuple[Ints, Floats]]:
        """Yield u's neighbours in the community and its weights to them over T, by direction."""
        bisector, position = self._bisector, self._position
        for adjacency in bisector.adjacencies:
            neighbours, weights = [], []
            for neighbour, data in adjacency[self._nodes[u]].items():
                v = position.get(neighbour, u)
                if v != u:
                    neighbours.append(v)
                    weights.append(data.get(bisector.weight, 1))
            scaled = np.array(weights, dtype=np.float64) / bisector.unit
            scaled /= bisector.total * len(bisector.adjacencies)
            yield np.array(neighbours, dtype=np.int64), scaled


def ranks(size: int, tau: float | None, rng: np.random.Generator) -> Iterator[int]:
    """Yield ranks q from 1 to `size` without end, in proportion to q to the power of -τ."""
    exponent = 1 + 1 / math.log(size) if tau is None else tau
    with np.errstate(under="ignore"):
        cumulative = (np.arange(1.0, size + 1) ** -exponent).cumsum()
    while True:
        yield from (cumulative.searchsorted(rng.random(4 * size) * cumulative[-1]) + 1).tolist()


def node_of_rank(gains: Floats, rank: int, rng: np.random.Generator) -> int:
    """Return the node with the rank-th highest gain.

    Ties are drawn at random: `argpartition` would break them differently on each processor.
    """
    value = gains.max() if rank == 1 else np.partition(gains, -rank)[-rank]
    tied = (gains == value).nonzero()[0]
    return int(tied[int(rng.random() * len(tied))] if len(tied) > 1 else tied[0])
