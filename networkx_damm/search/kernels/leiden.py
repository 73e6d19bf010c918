# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
"""Leiden's loop (Traag, Waltman and van Eck 2019): move, refine, aggregate; cold or heated."""

import math
from collections.abc import Callable

import numpy as np

from ..._support.vectors import Vector, floats, ints
from .contraction import Contractor
from .kicker import Kicker
from .level import Level
from .mover import Mover, Rules
from .sweeper import FEW_OFFERS, Sweeper

# Nodes first join groups that give them these shares of their scale, until JOINED of them have.
BONDS, JOINED = (0.2, 0.1, 0.0), 0.3
# While groups are still small, the best gives a node about this many times its heaviest edge.
# A node is not visited while it would need more than that, which spares hubs the first sweeps.
GROUP_OVER_EDGE = 1.4
# Grouping has stalled if it leaves this share of the nodes.
STALLED = 0.9
# Between two aggregations: the heated work for each entry, and the sweeps of each coarser level.
NODE_WORK, GROUP_SWEEPS = 27, 3
# Each level gets this share of the kicks of the one below, so that their total is bounded.
KICKS_PASSED_ON = 0.7
# A level is stable enough when a sweep moves only one node in this many.
FEW_MOVES = 16
# A level with this share of the entries of the one below gives its memory to the next.
NEARLY_AS_LARGE = 0.7
# Levels with fewer entries take too little memory to be worth sparing.
ROOMY = 100_000


class Leiden:
    """Works on the `labels` of a level no finer than `top`, which have no gaps before or after.

    Where a method takes the `finer` level, it may replace `level` with a coarser grouping of that.
    A caller that keeps hold of `level` passes None.
    """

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

    def build(self, level: Level, kicks: float, finer: Level | None) -> None:
        """Partition a level from nothing: group its nodes first, and move them on the way back.

        Moving first would let a few communities spread over everything, small groups included.
        """
        for node in range(level.size):
            level.labels[node] = 0
        groups = self._refine(level, 1)
        if groups >= STALLED * level.size:
            self.improve(level, kicks, None)
            return
        size, members = level.size, np.array([] if finer is None else finer.labels, np.intc).data
        base = self._coarsen(level, groups, finer)
        self.build(base.coarser, kicks, base)
        self.expand(base)
        if base is finer:
            # The level gave up its room, and is made again.
            for node in range(finer.size):
                finer.zones[node], finer.labels[node] = finer.labels[node], members[node]
            self.contract(finer, size)
        self._move(level, kicks)

    def improve(self, level: Level, kicks: float, finer: Level | None) -> None:
        """Make gaining moves, of nodes and then of ever larger groups. The score never falls.

        Up to about `kicks` of work goes to chains that begin with a loss, and less on each level.
        """
        count = self._move(level, kicks)
        if count < level.size:
            base = self._coarsen(level, self._group(level, count), finer)
            self.improve(base.coarser, KICKS_PASSED_ON * kicks, base)
            if base is level:
                self.expand(level)

    def _move(self, level: Level, kicks: float) -> int:
        """Move the nodes of one level, and count its communities."""
        self.mover.load(level, False)
        if self.sweeper.sweep(0.0, FEW_OFFERS, True):
            # The long tail of a few moves a sweep is left to the other levels and the last pass.
            self.sweeper.sweep_until_stable(FEW_OFFERS, level.size // FEW_MOVES)
        until, node = self.mover.work + kicks, self.sweeper.below(level.size)
        for step in range(level.size):
            if self.mover.work >= until:
                break
            self.kicker.kick((node + step) % level.size)
            self.sweeper.pause()
        return self._result()

    def anneal(self, level: Level, hot: float, cold: float, work: float) -> None:
        """Repeat the loop with losing moves allowed, cooling over about `work`.

        Heating every level lets whole groups cross a barrier that stops their members one by one.
        """
        self.began, self.span, self.hot, self.cold = self.mover.work, work, hot, cold
        stage = NODE_WORK * (level.entries + 1)
        while self.mover.work + 2 * stage < self.began + work:
            self._heat(level, self.mover.work + stage, True, None)
        # What is left would not pay for an aggregation.
        self._heat(level, self.began + work, False, None)

    def _heat(self, level: Level, until: float, upwards: bool, finer: Level | None) -> None:
        """Sweep until the work reaches `until`, and then perhaps heat the coarser levels."""
        level.measure_scales()
        self.mover.load(level, False)
        sweeps = 0
        while sweeps < GROUP_SWEEPS or self.mover.work < until:
            share = min((self.mover.work - self.began) / self.span, 1.0)
            self.sweeper.sweep(self.hot + share * (self.cold - self.hot), FEW_OFFERS, False)
            sweeps += 1
        count = self._result()
        # Heat on a handful of whole communities would only undo the work below.
        if upwards and 2 * count < level.size:
            base = self._coarsen(level, self._group(level, count), finer)
            self._heat(base.coarser, 0.0, True, base)
            if base is level:
                self.expand(level)

    def _coarsen(self, level: Level, count: int, finer: Level | None) -> Level:
        """Make the level of `count` groups, and return the one whose `coarser` it is.

        Edges thin out slowly among hubs, and a stack of such levels would take several times the
        memory of the graph. So a level nearly as large as the `finer` gives its room to the next.
        """
        if finer is None or level.entries < max(NEARLY_AS_LARGE * finer.entries, ROOMY):
            self.contract(level, count)
            return level
        for node in range(finer.size):
            finer.zones[node] = level.zones[finer.labels[node]]
        self.expand(finer)
        self.contract(finer, count)
        return finer

    def _group(self, level: Level, count: int) -> int:
        """Label the groups that hold together within the `count` communities, and count them."""
        groups = self._refine(level, count)
        if groups < STALLED * level.size:
            return groups
        # Communities held together by shared enemies alone have no edge to group along.
        for node in range(level.size):
            level.labels[node] = level.zones[node]
        return count

    def _refine(self, level: Level, count: int) -> int:
        """Group nodes within the `count` communities, strongest bonds first. Count the groups.

        A hub that joined whichever neighbour came first would tie that to its own fate.
        """
        level.measure_scales()
        for node in range(level.size):
            level.zones[node], level.labels[node] = level.labels[node], node
        self.mover.load(level, True)
        for node in range(level.size):
            self.mover.margins[node] = -GROUP_OVER_EDGE * level.heaviest[node]
        joined = 0
        for bond in BONDS:
            joined += self.sweeper.sweep(-bond, 0, True)
            if joined > JOINED * (level.size - count):
                break
        return self._result()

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
        while self.sweeper.sweep_until_stable(level.size, 0):
            self.mover.forget_margins()
            moved = True
        self._result()
        return moved

    def split_pieces(self, level: Level) -> None:
        """Make a community of each piece of one that positive weights connect."""
        for node in range(level.size):
            level.labels[node] = -1 - level.labels[node]
        queue, count = ints(level.size + 1), 0
        for root in range(level.size):
            waiting = level.labels[root]
            if waiting >= 0:
                continue
            level.labels[root], queue[0], done, length = count, root, 0, 1
            while done < length:
                first, last = level.starts[queue[done]], level.starts[queue[done] + 1]
                for entry in range(first, last):
                    other = level.neighbours[entry - first if level.dense else entry]
                    # Written so, this compiles without a branch, which could not be predicted.
                    joins = (level.labels[other] == waiting) & (level.weights[entry] > 0)
                    level.labels[other] += joins * (count - waiting)
                    queue[length] = other
                    length += joins
                done += 1
            count += 1

    def attachments(self, level: Level) -> Vector:
        """Return what each node has from being in its community. They add up to the score."""
        self.mover.load(level, False)
        worths = floats(level.size)
        for node in range(level.size):
            self.mover.work += self.mover.partition.weigh(node, self.mover.tally, False)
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
