"""One τ-EO bisection. Edges are read from NetworkX's adjacency dicts; no matrix is built."""

import math
from collections.abc import Iterator

import numpy as np

from .._inputs.networks import Input
from .._support import arguments
from .._support.seeds import Streams
from .._support.types import Floats, GraphLike, Ints, Mask, Resolution, Seed, Weight
from ..search import Request, with_resolution

# Ranks are drawn in batches of so many for each node, which is about what one bisection needs.
_DRAWS_PER_NODE = 4


class Bisector:
    """Splits communities of one graph, given as positions in `nodes`, against its totals."""

    def __init__(
        self,
        G: GraphLike,
        weight: Weight,
        resolution: Resolution,
        seed: Seed,
        alpha: float,
        tau: float | None,
    ) -> None:
        request = Request.checked("damm", resolution, effort=1, n_communities=None)
        self.alpha = arguments.number("alpha", alpha)
        self.tau = None if tau is None else arguments.number("tau", tau, zero_allowed=True)
        streams = Streams.of(seed)
        self.rng = streams.numbered(0)
        given = Input.of(G)
        self.graph, network = given.graph, given.network(weight)
        self.nodes = list(self.graph)
        self.weighted = network.weighted_nodes()
        self.null = with_resolution(request, [network], streams).measure.null_model(network)
        self.weight = weight
        self.unit = network.unit
        self.total = float(network.strengths[:, 0].sum())
        graph = given.simple_graph(weight)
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
        random_half = self.rng.permutation(size) < size // 2
        cut = Cut(self, members, moved=random_half)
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
        masses = bisector.null.masses[:, members]
        factors = bisector.null.coefficients * masses
        # Per rank-one term: each node's factor, and its mass times its side.
        self._terms = [
            (term_factors.tolist(), term_masses.copy())
            for term_factors, term_masses in zip(factors, masses, strict=True)
            if term_factors.any()
        ]

        # With all on one side, a node gains what binds it to the rest, negated.
        self.sides = np.ones(len(members))
        masses_of_rest = masses.sum(axis=1, keepdims=True) - masses
        self.gains = -2 * (factors * masses_of_rest).sum(axis=0)
        self.gain = 0.0
        for u in range(len(members)):
            self._add_to_neighbours(u, step=-2)
        for u in moved.nonzero()[0].tolist():
            self.move(u)

    def move(self, m: int) -> None:
        """Move node m to the other side, and update each gain in constant time.

        ``Δ²Q = 4 D Bᵤₘ``, where D is +1 if u would move the way m did, and -1 otherwise.
        """
        gains, side = self.gains, self.sides.item(m)
        gain = gains.item(m)
        for factors, signed_masses in self._terms:
            if factors[m]:
                gains += 4 * side * factors[m] * signed_masses
                signed_masses[m] *= -1
        self._add_to_neighbours(m, step=4 * side)
        gains[m] = -gain
        self.sides[m] = -side
        self.gain += gain

    def _add_to_neighbours(self, m: int, step: float) -> None:
        """Add `step` times its side times its weight to m, over T, to each neighbour's gain."""
        bisector, position = self._bisector, self._position
        weight, unit = bisector.weight, bisector.unit
        step /= bisector.total * len(bisector.adjacencies)
        gains, sides = self.gains.data, self.sides.data
        for adjacency in bisector.adjacencies:
            for neighbour, data in adjacency[self._nodes[m]].items():
                u = position.get(neighbour)
                if u is not None and u != m:
                    gains[u] += float(data.get(weight, 1)) / unit * step * sides[u]


def ranks(size: int, tau: float | None, rng: np.random.Generator) -> Iterator[int]:
    """Yield ranks q from 1 to `size` without end, in proportion to q to the power of -τ."""
    exponent = 1 + 1 / math.log(size) if tau is None else tau
    with np.errstate(under="ignore"):
        cumulative = (np.arange(1.0, size + 1) ** -exponent).cumsum()
    while True:
        draws = rng.random(_DRAWS_PER_NODE * size) * cumulative[-1]
        yield from (cumulative.searchsorted(draws) + 1).tolist()


def node_of_rank(gains: Floats, rank: int, rng: np.random.Generator) -> int:
    """Return the node with the rank-th highest gain.

    Ties are drawn at random: `argpartition` would break them differently on each processor.
    """
    if rank == 1:
        value = gains[gains.argmax()]
    else:
        ranked = gains.copy()
        ranked.partition(len(gains) - rank)
        value = ranked[-rank]
    tied = (gains == value).nonzero()[0]
    if len(tied) == 1:
        return int(tied[0])
    return int(tied[int(rng.random() * len(tied))])
