"""One search's graph, limits and accounts, and the kernels' steps as functions of labels."""

import functools
import math
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from .._model.labels import common_groups, label_count, renumber, same_partition
from .._model.matrix import check_size
from .._model.objective import Objective
from .._support.progress import Report
from .._support.types import Floats, Ints, Mask
from .kernels.leiden import Leiden
from .kernels.level import Level
from .kernels.mover import Rules
from .limits import Limits

# Work is counted in visits to an edge. This is the cost of the calls into NumPy around a step.
CALL_WORK = 1_500
# From this mean degree, moves of single nodes alone are cheap, and go most of the way.
DENSE = 64
# With fewer entries, Leiden's whole loop is cheap too.
DENSE_ENTRIES = 50_000
# The price that makes size limits hard: above any gain, yet finite so that 0 times it is 0.
FORBIDDEN = 1e290


class Job:
    """Searches the partitions of `units`, the groups of an objective's nodes that move as one.

    Scores and gains are in the units of the objective's matrix, and leave out what no move
    changes. No two units that are `anchored` may share a community.
    """

    def __init__(
        self,
        objective: Objective,
        units: Ints,
        anchored: Mask,
        limits: Limits,
        rng: np.random.Generator,
    ) -> None:
        self.rng, self.limits, self.anchored = rng, limits, anchored
        self.size, self.members = len(anchored), np.bincount(units)
        self.limited = limits.bind(len(units))
        # Under a huge resolution, keep gains far below FORBIDDEN.
        scale = max(objective.scale or 1, 1e-100 * objective.null.tolerance)
        self.tolerance = objective.null.tolerance / scale
        self.level = Level()
        masses, layers = objective.parts()
        check_size(layers.size)
        self.level.fill(objective.matrix, masses / math.sqrt(scale), layers)
        self.rules = Rules(limits.least, limits.most(len(units)))
        self.rules.keep_count = limits.keeps_count
        self.rules.price = FORBIDDEN * self.limited
        seed = int(rng.integers(2**31))
        self.leiden = Leiden(self.level, self.rules, seed, self.tolerance, lambda work: None)
        self._labels = np.asarray(self.level.labels)
        if (units != np.arange(len(units))).any():
            self.level = self._contract(units, units)
            self._labels = np.asarray(self.level.labels)
        np.asarray(self.level.anchored)[: self.size] = anchored
        self.dense = self.level.entries > max(DENSE * self.size, DENSE_ENTRIES)
        self.dense &= not self.limited

    def show_progress(self, report: Report, budget: float) -> None:
        """Report from now on the share of `budget` that is spent."""
        self.leiden.sweeper.report = lambda work: report(min(work / budget, 0.99))

    @property
    def work(self) -> int:
        """The work done so far."""
        return self.leiden.work()

    @property
    def gain_scales(self) -> Floats:
        """The scale of each unit's gains."""
        self.level.measure_scales()
        return np.asarray(self.level.scales)[: self.size]

    @contextmanager
    def relaxed(self, *, price: float, keep_count: bool = True) -> Iterator[None]:
        """Let sizes break their limits at a `price`, and perhaps the count go free, for a while."""
        before = self.rules.price, self.rules.keep_count
        self.rules.price, self.rules.keep_count = price * self.limited, keep_count and before[1]
        yield
        self.rules.price, self.rules.keep_count = before

    def build(self, kicks: float) -> Ints:
        """Partition the units from nothing, with no regard to the limits."""
        with self.relaxed(price=0, keep_count=False):
            self.leiden.build(self.level, kicks, None)
        return self._get()

    def improve(self, labels: Ints, kicks: float = 0) -> Ints:
        """Run Leiden's loop cold, with `kicks` of work a level in chains. The score never falls."""
        return self._get() if self._gains(self._put(labels), kicks) else renumber(labels)

    def anneal(self, labels: Ints, hot: float, cold: float, work: float) -> Ints:
        """Run Leiden's loop heated, cooling over about `work`."""
        self.leiden.anneal(self._put(labels), hot, cold, work)
        return self._get()

    def polish(self, labels: Ints) -> Ints:
        """Move units until none gains by joining any other community, or a new one."""
        self.leiden.polish(self._put(labels))
        return self._get()

    def last_margins(self) -> Floats:
        """Return what each unit would lose by its best move, right after `polish`."""
        return np.asarray(self.leiden.mover.losses[: self.size])

    def connected_pieces(self, labels: Ints) -> Ints:
        """Split each community into the pieces that positive weights connect."""
        self.leiden.split_pieces(self._put(labels))
        return self._get()

    def attachments(self, labels: Ints) -> Floats:
        """Return what each unit has from being in its community. They add up to the score."""
        return np.asarray(self.leiden.attachments(self._put(labels)))

    def score(self, labels: Ints) -> float:
        """Return a partition's score."""
        return float(self.attachments(labels).sum())

    def margins(self, labels: Ints) -> Floats:
        """Return what each unit would lose by its best move, sizes aside; inf if it has none."""
        with self.relaxed(price=0):
            return np.asarray(self.leiden.margins(self._put(labels)))

    def recombine(self, parents: list[Ints], kicks: float) -> tuple[Ints, float]:
        """Improve the better of the first two `parents` with the pieces of all.

        The groups that all keep together make a small graph, on which that is cheap.
        Return the result, and by how much the second parent outscores the first.
        """
        first, second = parents[:2]
        if same_partition(first, second):
            return first, 0.0
        groups = functools.reduce(common_groups, parents)
        coarse = self._contract(groups, first)
        labels = np.asarray(coarse.labels)[: coarse.size]

        def score(partition: Ints) -> float:
            labels[groups] = partition
            return float(np.asarray(self.leiden.attachments(coarse)).sum())

        lead = score(second) - score(first)
        if lead > 0:
            labels[groups] = second
        if self._gains(coarse, kicks) or lead > self.tolerance:
            return labels.astype(np.int64)[groups], lead
        return first, lead

    def _gains(self, level: Level, kicks: float) -> bool:
        """Improve a level, and tell whether that did more than wander among ties."""
        self.leiden.mover.gain = 0
        self.leiden.improve(level, kicks, None)
        return self.leiden.mover.gain > self.tolerance

    def _contract(self, groups: Ints, labels: Ints) -> Level:
        np.asarray(self._put(groups).zones)[: self.level.size] = labels
        return self.leiden.contract(self.level, label_count(groups))

    def _put(self, labels: Ints) -> Level:
        self.leiden.spend(CALL_WORK + 4 * self.size)
        # Compiled code trusts the labels to have no gaps, and so to be below the level's size.
        self._labels[: self.level.size] = renumber(labels)
        return self.level

    def _get(self) -> Ints:
        return self._labels[: self.size].astype(np.int64)
