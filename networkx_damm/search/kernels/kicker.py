# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
"""Chains of moves that begin with a loss, and are undone unless they make it up."""

from .level import scratch_ints
from .mover import Mover

# The most moves in a chain.
LONGEST = 24
# A slack that allows any loss, but not the price of breaking a hard limit.
ANY_LOSS = 1e280


class Kicker:
    """Forces a node to make its best move, and lets its neighbours, and theirs, answer.

    That finds exchanges, as when a node can join a community only if its enemy leaves. Heat
    finds them too, but only at a temperature that undoes as many as it makes.
    """

    def __init__(self, mover: Mover, tolerance: float) -> None:
        self.mover, self.tolerance = mover, tolerance
        self.nodes, self.sources = scratch_ints(LONGEST + 1), scratch_ints(LONGEST + 1)
        self.length, self.loss = 0, 0.0

    def kick(self, node: int) -> None:
        """Try a chain from `node`, and keep it unless it loses."""
        self.length, self.loss, gain = 0, 0.0, self.mover.gain
        self._try(node, ANY_LOSS)
        done = 0
        while done < self.length:
            self._answer(self.nodes[done])
            done += 1
        if self.length > 1:
            self._try(node, -self.tolerance)
        if self.loss > 0:
            self.mover.gain = gain
            for step in range(self.length - 1, -1, -1):
                self.mover.undo(self.nodes[step], self.sources[step])

    def _answer(self, node: int) -> None:
        first, last = self.mover.level.starts[node], self.mover.level.starts[node + 1]
        self.mover.work += last - first
        if self.mover.level.outgrows_cache():
            for entry in range(first, last):
                other = self.mover.level.neighbours[entry]
                if self.mover.margins[other] < -self.tolerance:
                    self.mover.level.read_ahead(other)
        for entry in range(first, last):
            other = self.mover.level.neighbours[entry - first if self.mover.level.dense else entry]
            restless = self.mover.margins[other] < -self.tolerance
            if restless and other != self.nodes[0] and self.length < LONGEST:
                self._try(other, -self.tolerance)

    def _try(self, node: int, slack: float) -> None:
        source = self.mover.level.labels[node]
        loss = self.mover.visit(node, slack)
        if loss < slack:
            self.nodes[self.length], self.sources[self.length] = node, source
            self.length += 1
            self.loss += loss
