# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
"""Sweeps over a level's nodes, cold or heated, with their random numbers and their accounts."""

import math
from collections.abc import Callable
from contextlib import nullcontext
from typing import TYPE_CHECKING

import numpy as np

from .level import Level
from .mover import Mover

if TYPE_CHECKING:
    from cython import nogil  # Cython reads this, and the interpreter must not.
else:
    globals()["nogil"] = nullcontext()

# Offered to each node beside its neighbours' communities, except in a last pass.
FEW_OFFERS = 12
# A shuffled sweep takes the nodes in this many runs or more. Runs keep memory access in order.
RUNS = 1024
# Work between two returns to Python, which is where Ctrl-C is seen and progress shown.
STRETCH = 2_000_000
# Smaller sweeps keep the GIL, as getting it back from a busy thread takes milliseconds.
WORTH_RELEASING = 20_000
# Quantiles of the exponential distribution, rounded so that every machine has the same.
QUANTILES = 4096  # A power of two, so that a mask wraps an index.
NOISE = (-np.log((np.arange(QUANTILES) + 0.5) / QUANTILES)).round(6).data
# The work of beginning a sweep, and of passing a node even if it is not visited.
SWEEP_WORK, NODE_WORK = 50, 2


class Sweeper:
    """Runs a `Mover`. Work is counted, never timed, so that a seed gives one result anywhere."""

    def __init__(
        self, mover: Mover, seed: int, tolerance: float, report: Callable[[int], object]
    ) -> None:
        self.mover, self.tolerance, self.report = mover, tolerance, report
        self.state, self.noise = 1 + seed % 2147483646, NOISE
        self.next_report = 0
        self.noise_start = self.noise_step = 0
        # Where a paused sweep resumes: the last node passed, and the number of turns left.
        self.node = self.left = 0
        # The nodes in a run, in all runs with the last one padded, and skipped after each run.
        self.run = self.span = self.jump = 0
        self.temperature = 0.0

    def sweep_until_stable(self, n_offers: int, enough: int) -> bool:
        """Make gaining moves until a sweep makes at most `enough`; return whether any was made."""
        moves = self.mover.moves
        while self.sweep(0.0, n_offers, False) > enough:
            pass
        return self.mover.moves != moves

    def sweep(self, temperature: float, n_offers: int, shuffled: bool) -> int:
        """Give each node a turn, and return how many moved.

        A move that loses is made with probability exp(-loss / (temperature × scale)). Below
        zero, a move must gain -temperature × scale. `Level.measure_scales` defines the scale.
        A node may join a neighbour's community, or one of the `n_offers` that attract most.
        """
        level: Level = self.mover.level
        moves = self.mover.moves
        if not self.mover.refining:
            self._tabulate()
        # A community without neighbours is worth joining only for shared enemies or for a rule.
        if not (level.attracts or self.mover.rules.keep_count or self.mover.rules.price):
            n_offers = 0
        self.mover.work += SWEEP_WORK + NODE_WORK * level.size
        self.mover.work += self.mover.partition.offer(n_offers)
        self.temperature = temperature
        # Nodes take their noise from the table in steps. An odd step reaches every quantile.
        self.noise_start = self.below(QUANTILES)
        self.noise_step = 1 + 2 * self.below(QUANTILES // 2)
        self._order(level.size, shuffled)
        while self.left:
            self.pause()
            if level.entries < WORTH_RELEASING:
                self._sweep_to_pause(level)
            else:
                with nogil:
                    self._sweep_to_pause(level)
        return self.mover.moves - moves

    def pause(self) -> None:
        """Return to Python for a moment, if it is time."""
        if self.mover.work >= self.next_report:
            self.next_report = self.mover.work + STRETCH
            self.report(self.mover.work)

    def _order(self, size: int, shuffled: bool) -> None:
        """Choose where a sweep begins, and how far it jumps after each run of nodes."""
        self.run = 1
        while 2 * self.run * RUNS <= size:
            self.run *= 2
        runs = (size + self.run - 1) // self.run
        stride = 1 + self.below(runs) if shuffled else 1
        # A stride reaches every run only if it shares no factor with their number.
        while stride > 1 and math.gcd(stride, runs) != 1:
            stride -= 1
        self.left = self.span = runs * self.run
        self.node, self.jump = self.below(self.span), (stride - 1) * self.run

    def _tabulate(self) -> None:
        """Begin a table of each node's weight to each community, if the level is dense enough."""
        work = self.mover.partition.tabulate()
        if work:
            self.mover.work += work
            self.mover.forget_margins()

    def _sweep_to_pause(self, level: Level) -> None:
        """Sweep until the end, or until the next pause.

        A node moves if that loses less than its `slack`, so a negative slack demands a gain.
        """
        node, slack, size = self.node, -self.tolerance, level.size
        for left in range(self.left - 1, -1, -1):
            node += 1
            if (node & (self.run - 1)) == 0:  # A run has ended; its length is a power of two.
                node += self.jump
            if node >= self.span:
                node -= self.span
            if node >= size:  # The padding of the last run.
                continue
            if self.temperature < 0:
                slack = self.temperature * level.scales[node] - self.tolerance
            elif self.temperature:
                noise = self.noise[(self.noise_start + left * self.noise_step) & (QUANTILES - 1)]
                slack = self.temperature * level.scales[node] * noise
            if self.mover.margins[node] < slack:
                self.mover.losses[node] = self.mover.visit(node, slack)
                if self.mover.work >= self.next_report:
                    self.node, self.left = node, left
                    return
        self.left = 0

    def below(self, limit: int) -> int:
        """Return a random integer below `limit`.

        This is Park and Miller's generator, which is the same in C and in Python.
        """
        self.state = self.state * 48271 % 2147483647
        return self.state * limit >> 31
