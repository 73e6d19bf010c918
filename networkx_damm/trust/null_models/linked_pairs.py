"""A network as dyads: one for each linked pair of nodes, with its weight in both directions."""

from dataclasses import dataclass, replace

import numpy as np

from ..._model.matrix import sum_entries
from ..._model.network import Network
from ..._support.types import Floats, Ints, Mask
from .kernels.sides import join_sides


@dataclass(frozen=True)
class Dyads:
    """`ends` has rows of tails and heads, and `weights` rows for tail to head and for the way back.

    Self-loops are left out. If the network is `two_mode`, all tails are on one side. Otherwise a
    lone arc runs from the tail, and of two opposed arcs the positive one does.
    """

    ends: Ints
    weights: Floats
    two_mode: bool

    @classmethod
    def of(cls, network: Network) -> "Dyads":
        """Read a network."""
        paired = _paired(network)
        there, back = paired.weights
        dyads = paired._turned((there == 0) | ((there < 0) & (back > 0)))
        sides = _sides(dyads.ends, network.size)
        if sides is None:
            return dyads
        tails, _ = dyads.ends
        return replace(dyads._turned(sides[tails]), two_mode=True)

    def into(self, network: Network) -> Network:
        """Return `network` with these dyads in place of its own."""
        sources, targets, weights = network.matrix.entries()
        loops, arcs = sources == targets, self.weights != 0
        sources = np.append(self.ends[arcs], sources[loops])
        targets = np.append(self.ends[::-1][arcs], targets[loops])
        weights = np.append(self.weights[arcs], weights[loops])
        return network.with_entries(*sum_entries(sources, targets, weights, network.size))

    def kinds(self, signed: bool) -> Ints:
        """Number dyads by which arcs they have, and of which sign: from the tail, from the head."""
        arcs = (np.sign(self.weights) if signed else self.weights != 0).astype(np.int64)
        # An arc is -1, 0 or 1, so the arcs there and back are two digits in base 3.
        return 3 * arcs + arcs[::-1]

    def turnable(self, kinds: Ints) -> Mask:
        """Mark the dyads that would be of the same kind if their ends were exchanged."""
        from_tail, from_head = kinds
        if self.two_mode:
            return np.zeros(len(from_tail), dtype=bool)
        return from_tail == from_head

    def take(self, order: Ints) -> "Dyads":
        """Return a copy in another order."""
        return Dyads(self.ends.take(order, axis=1), self.weights.take(order, axis=1), self.two_mode)

    def _turned(self, marked: Mask) -> "Dyads":
        """Exchange the ends of the marked dyads."""
        ends = np.where(marked, self.ends[::-1], self.ends)
        weights = np.where(marked, self.weights[::-1], self.weights)
        return Dyads(ends, weights, self.two_mode)


def _paired(network: Network) -> Dyads:
    """Make one dyad of the arcs between each two nodes, from the lower node to the higher."""
    sources, targets, weights = network.edges()
    no_loop = sources != targets
    sources, targets, weights = sources[no_loop], targets[no_loop], weights[no_loop]
    cells = np.minimum(sources, targets) * network.size + np.maximum(sources, targets)
    cells, dyad_of = np.unique(cells, return_inverse=True)
    both_ways = np.zeros((2, len(cells)))
    both_ways[np.where(sources < targets, 0, 1), dyad_of] = weights
    if not network.directed:
        both_ways[1] = both_ways[0]
    ends = np.array(np.divmod(cells, max(network.size, 1)))
    return Dyads(ends, both_ways, two_mode=False)


def _sides(ends: Ints, size: int) -> Mask | None:
    """Mark the nodes of one side, if every dyad joins two sides.

    Each component's first dyad leaves an unmarked node, so that rows stay with rows.
    """
    tails, heads = ends
    roots = np.arange(2 * size, dtype=np.int64)
    if not join_sides(tails.data, heads.data, roots.data):
        return None
    own, facing = roots[::2], roots[1::2]
    component = np.minimum(own, facing)
    _, first_dyads = np.unique(component[tails], return_index=True)
    return np.isin(facing, own[tails[first_dyads]])
