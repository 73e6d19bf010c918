# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
"""Moving one node: the constraints, its best community, and what that tells of its neighbours."""

import math

from .label_sums import LabelSums
from .level import Level, scratch_floats
from .partition import Partition

INF = math.inf
# The work of a visit, beside that of its entries and communities.
VISIT_WORK = 12


class Rules:
    """With `keep_count`, no move empties or founds a community.

    A community pays `price` times the square of how far it is from having no members, or from
    `least` to `most`. A huge price makes those limits hard, a small one lets nodes change places
    by way of a breach, and 0 lifts them. At a flat price a member, a large community would stay
    whole until the price shattered it.
    """

    def __init__(self, least: int, most: int) -> None:
        self.least, self.most = least, most
        self.keep_count, self.price = False, 0.0

    def breach(self, members: int) -> int:
        """Return the square of how far a community of this size is from the limits."""
        if members >= self.least or not members:
            away = max(members - self.most, 0)
        else:
            away = self.least - members if self.keep_count else min(members, self.least - members)
        return away * away

    def charge(self, partition: Partition, node: int, tally: LabelSums, first: int) -> None:
        """Take from the tallied communities, from `first` on, what having `node` costs them."""
        moving = partition.level.members[node]
        for index in range(first, tally.count):
            label = tally.keys[index]
            others = partition.members[label]
            if label == partition.level.labels[node]:
                others -= moving
            tally.sums[label] -= self.price * (self.breach(others + moving) - self.breach(others))


class Mover:
    """Visits the nodes of one level at a time, and counts its `moves`, `gain` and `work`.

    A node's margin is what it would lose by its best move, lowered as its neighbours move, so
    that sweeps can skip the nodes whose margin is safe. Margins ignore the slow drift of the
    null model's totals. While `refining`, only lone nodes move, and only within their zone,
    and no margin is lowered.
    """

    def __init__(self, top: Level, rules: Rules) -> None:
        self.level, self.rules = top, rules
        self.partition, self.tally = Partition(top), LabelSums(top.size)
        self.margins, self.losses = scratch_floats(top.size), scratch_floats(top.size)
        self.refining = False
        self.moves = self.work = self.target = 0
        self.best = self.second = self.gain = 0.0

    def load(self, level: Level, refining: bool) -> None:
        """Turn to a level, whose labels must have no gaps."""
        self.level, self.refining = level, refining
        self.work += self.partition.load(level)
        self.forget_margins()

    def forget_margins(self) -> None:
        """Have the next sweep visit every node."""
        for node in range(self.level.size):
            self.margins[node] = -INF

    def visit(self, node: int, slack: float) -> float:
        """Move a node to its best other community if that loses less than `slack`.

        Return what that move loses, made or not, which is half the change in score.
        """
        own = self.level.labels[node]
        alone = self.partition.members[own] == self.level.members[node]
        keep_count = self.rules.keep_count and not self.refining
        if (self.refining and not alone) or (keep_count and alone):
            return INF

        # The choice to beat is a new community, the target -1, which is worth 0 before any price.
        self.target, self.best, self.second = -1, 0.0, -INF
        if alone or keep_count:
            self.best = -INF
        elif self.rules.price:
            self.best = -self.rules.price * self.rules.breach(self.level.members[node])
        stay = self._choose(node, slack)

        watching = self._watching()
        # A loss that is not a number, from sums that overflow, moves nothing.
        if stay - self.best < slack:
            self.work += self.partition.move(node, self.target)
            self.moves += 1
            self.gain += 0.0 if self.refining else self.best - stay
            if watching:
                leaving = 0.0 if self.target < 0 else -INF
                self.margins[node] = self.best - max(stay, self.second, leaving)
                self._lower_margins(node, own)
        elif watching:
            # Whoever joins a lone node gives it the option of leaving, which is worth 0.
            self.margins[node] = stay - (max(self.best, 0.0) if alone else self.best)
        elif self.refining:
            self.margins[node] = stay - self.best
        return stay - self.best

    def undo(self, node: int, source: int) -> None:
        """Take back the last move not yet undone, which `node` made from `source`."""
        target = self.level.labels[node]
        # Labels are vacated and reused in stack order, so an emptied source is the next new one.
        self.work += self.partition.move(node, source if self.partition.members[source] else -1)
        self.margins[node] = -INF
        if self._watching():
            self._lower_margins(node, target)

    def _watching(self) -> bool:
        """Tell whether margins are kept up to date as nodes move."""
        # A table makes visits cheap, and under size limits any move may matter to any node.
        return not (self.partition.table.rows or self.rules.price or self.refining)

    def _choose(self, node: int, slack: float) -> float:
        """Find the node's two best other communities, and return what its own is worth."""
        self.work += VISIT_WORK + self.partition.weigh(node, self.tally, self.refining)
        self._apply_rules(node, 0)
        own = self.level.labels[node]
        stay, self.tally.sums[own] = self.tally.sums[own], -INF
        self._rank(0)
        # Some communities are offered to every node, since shared enemies attract. An offer matters
        # only above a floor: it must beat the best so far, and come within `slack` of staying.
        if self.partition.last_offer:
            floor, first = max(self.best, stay - abs(slack)), self.tally.count
            if floor < 0 and not (self.rules.keep_count or self.rules.price):
                floor = 0.0
            self.work += self.partition.weigh_offers(node, self.tally, floor)
            if self.tally.count > first:
                self._apply_rules(node, first)
                self._rank(first)
        return stay

    def _apply_rules(self, node: int, first: int) -> None:
        """Price or rule out the tallied communities, from `first` on."""
        if self.rules.price and not self.refining:
            self.rules.charge(self.partition, node, self.tally, first)
        # An anchored node may not join another. For any other node, this range is empty.
        for index in range(first, self.tally.count if self.level.anchored[node] else 0):
            label = self.tally.keys[index]
            if self.partition.anchors[label] and label != self.level.labels[node]:
                self.tally.sums[label] = -INF

    def _rank(self, first: int) -> None:
        """Update `target`, `best` and `second` with the tallied communities from `first` on."""
        target, best, second = self.target, self.best, self.second
        for index in range(first, self.tally.count):
            label = self.tally.keys[index]
            worth = self.tally.sums[label]
            # Written so, these compile without branches, which could not be predicted.
            lesser = worth if worth < best else best
            second = lesser if lesser > second else second
            target = label if worth > best else target
            best = worth if worth > best else best
        self.target, self.best, self.second = target, best, second

    def _lower_margins(self, node: int, source: int) -> None:
        """Lower each neighbour's margin by the most that the node's move can have taken from it.

        A margin is the worth of the neighbour's own community, less that of its best other one.
        The move adds their weight w to the worth of the target, and takes it from the source's.
        Either of those may be the best other, so the margin changes by at least:

        - in the target, w + min(w, 0), which is 1.5w - 0.5|w|;
        - in the source, -w + min(-w, 0), which is -1.5w - 0.5|w|;
        - elsewhere, -|w|, since one of the two rises by that.
        """
        first, last = self.level.starts[node], self.level.starts[node + 1]
        target, shift = self.level.labels[node], first if self.level.dense else 0
        for entry in range(first, last):
            other, weight = self.level.neighbours[entry - shift], self.level.weights[entry]
            label = self.level.labels[other]
            # `side` is 1, -1 or 0 in the three cases. A branch could not be predicted.
            side = (label == target) - (label == source)
            self.margins[other] += 1.5 * side * weight - (1 - 0.5 * side * side) * abs(weight)
        self.work += last - first
