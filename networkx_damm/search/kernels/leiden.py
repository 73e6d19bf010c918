# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
"""Leiden's loop (Traag, Waltman and van Eck 2019): move, refine, aggregate; cold or heated."""

import math
from collections.abc import Callable

from ..._support.vectors import Vector, floats, ints
from .contraction import Contractor
from .kicker import Kicker
from .level import Level
from .mover import Mover
from .rules import Rules
from .sweeper import FEW_OFFERS, Sweeper

# Heated sweeps before each aggregation. Whole groups need less heat than single nodes.
NODE_SWEEPS, GROUP_SWEEPS, GROUP_HEAT = 5, 3, 0.7
# With a table of links, sweeps are cheap beside an aggregation, and get this much work an entry.
TABLE_WORK = 60


class Leiden:
    """Works on the `labels` of a level no finer than `top`, which have no gaps before or after."""

    def __init__(
        self, top: Level, rules: Rules, seed: int, tolerance: float, report: Callable[[int], object]
    ) -> None:
        self.mover, self.contractor = Mover(top, rules), Contractor(top)
        self.sweeper = Sweeper(self.mover, seed, tolerance, report)
        self.kicker = Kicker(self.mover, tolerance)
        self.began = self.span = self.hot = self.cold = 0.0

    def work(self) -> int:
        """Return the work done so far."""
        return self.mover.work

    def spend(self, work: int) -> None:
        """Count work that was done elsewhere."""
        self.mover.work += work

    def improve(self, level: Level, kicks: float) -> None:
        """Make gaining moves, of nodes and then of ever larger groups. The score never falls.

        Up to about `kicks` of work goes to chains that begin with a loss, and less on each level.
        """
        self.mover.load(level, False)
        if self.sweeper.sweep(0.0, FEW_OFFERS, True):
            # The long tail of a few moves a sweep is left to the coarser levels and the last pass.
            self.sweeper.settle(FEW_OFFERS, level.size // 32)
        until, node = self.mover.work + kicks, self.sweeper.below(level.size)
        for step in range(level.size):
            if self.mover.work >= until:
                break
            self.kicker.kick((node + step) % level.size)
            self.sweeper.pause()
        count = self._result()
        if count < level.size:
            self.improve(self.contract(level, self._refine(level, count)), 0.7 * kicks)
            self.expand(level)

    def anneal(self, level: Level, hot: float, cold: float, work: float) -> None:
        """Repeat the loop with losing moves allowed, cooling over about `work`.

        Heating every level lets whole groups cross a barrier that stops their members one by one.
        """
        self.began, self.span, self.hot, self.cold = self.mover.work, work, hot, cold
        last = 0.0
        # Stop at the end of the pass that comes nearest to `work`.
        while self.mover.work + last / 2 < self.began + work:
            last = self.mover.work
            self._heat(level, NODE_SWEEPS, 1.0)
            last = self.mover.work - last

    def _heat(self, level: Level, sweeps: int, factor: float) -> None:
        level.measure_strengths()
        self.mover.load(level, False)
        until = self.began + self.span if factor == 1 else 0.0
        until = min(until, self.mover.work + TABLE_WORK * level.entries)
        while sweeps > 0 or (self.mover.partition.table.rows and self.mover.work < until):
            share = min((self.mover.work - self.began) / self.span, 1.0)
            temperature = factor * (self.hot + share * (self.cold - self.hot))
            self.sweeper.sweep(temperature, FEW_OFFERS, False)
            sweeps -= 1
        count = self._result()
        if self.mover.partition.table.rows and self.mover.work >= self.began + self.span:
            return  # An aggregation would cost more than all the sweeps of a short cooling.
        # Heat on a handful of whole communities would only undo the work below.
        if 2 * count < level.size:
            self._heat(self.contract(level, self._refine(level, count)), GROUP_SWEEPS, GROUP_HEAT)
            self.expand(level)

    def _refine(self, level: Level, count: int) -> int:
        """Split the `count` communities into groups that hold together, and count those."""
        for node in range(level.size):
            level.zones[node], level.labels[node] = level.labels[node], node
        self.mover.load(level, True)
        self.sweeper.sweep(0.0, 0, True)
        groups = self._result()
        if groups < 0.9 * level.size:
            return groups
        # Communities held together by shared enemies alone have no edge to group along.
        for node in range(level.size):
            level.labels[node] = level.zones[node]
        return count

    def contract(self, level: Level, count: int) -> Level:
        """Return the level of the `count` groups in `level.labels`, partitioned by their zones."""
        self.sweeper.pause()
        self.mover.work += 100 + level.entries + 10 * level.parts
        return self.contractor.contract(level, count)

    def expand(self, level: Level) -> None:
        """Give each node its group's label in the coarser level."""
        for node in range(level.size):
            level.labels[node] = level.coarser.labels[level.labels[node]]

    def polish(self, level: Level) -> bool:
        """Move nodes until none gains by joining any other community, or a new one.

        Return whether any moved. Only a sweep of all nodes that moves none is a proof.
        """
        self.mover.load(level, False)
        moved = False
        while self.sweeper.settle(level.size, 0):
            self.mover.forget_margins()
            moved = True
        self._result()
        return moved

    def split_pieces(self, level: Level) -> None:
        """Make a community of each piece of one that positive weights connect."""
        for node in range(level.size):
            level.zones[node], level.labels[node] = level.labels[node], -1
        stack, count = ints(level.size), 0
        for root in range(level.size):
            if level.labels[root] >= 0:
                continue
            level.labels[root], stack[0], height = count, root, 1
            while height:
                height -= 1
                node = stack[height]
                first = level.starts[node]
                for entry in range(first, level.starts[node + 1]):
                    other = level.neighbours[entry - first if level.dense else entry]
                    if (
                        level.labels[other] < 0
                        and level.weights[entry] > 0
                        and level.zones[other] == level.zones[root]
                    ):
                        level.labels[other], stack[height] = count, other
                        height += 1
            count += 1

    def attachments(self, level: Level) -> Vector:
        """Return what each node has from being in its community. They add up to the score."""
        self.mover.load(level, False)
        worths = floats(level.size)
        for node in range(level.size):
            self.mover.work += self.mover.partition.weigh(node, self.mover.tally)
            worths[node] = self.mover.tally.sums[level.labels[node]]
            self.sweeper.pause()
        return worths

    def margins(self, level: Level) -> Vector:
        """Return what each node would lose by its best move."""
        self.mover.load(level, False)
        self.mover.work += self.mover.partition.offer(FEW_OFFERS)
        losses = floats(level.size)
        for node in range(level.size):
            losses[node] = self.mover.visit(node, -math.inf)
            self.sweeper.pause()
        return losses

    def _result(self) -> int:
        self.mover.partition.close_gaps()
        return self.mover.partition.count
