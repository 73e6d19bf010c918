"""The ties between a node's copies: their weight, and which communities they make the same one."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

import networkx as nx
import numpy as np

from .._model.labels import common_groups, label_count, matches, renumber
from .._support import arguments
from .._support.types import Ints
from .stack import Stack


@dataclass(frozen=True)
class Coupling:
    """A caller's `coupling` and `ordered`."""

    weight: float
    ordered: bool

    @classmethod
    def checked(cls, coupling: float, ordered: bool) -> "Coupling":
        """Build from a caller's arguments."""
        return cls(
            arguments.number("coupling", coupling, zero_allowed=True),
            arguments.flag("ordered", ordered),
        )


@dataclass(frozen=True)
class Ties:
    """Copies that ties connect make a chain: all of a node's or, if ordered, an unbroken run."""

    stack: Stack
    coupling: Coupling

    @cached_property
    def chains(self) -> Ints:
        """The chain of each copy."""
        node_of, layer_of = self.stack.node_of, self.stack.layer_of
        if not self.coupling.ordered:
            return node_of
        order = node_of.argsort(kind="stable")
        new_node = np.diff(node_of[order], prepend=-1) != 0
        after_gap = np.diff(layer_of[order], prepend=0) != 1
        chains = np.empty_like(node_of)
        chains[order] = (new_node | after_gap).cumsum() - 1
        return chains

    def weightless(self) -> "Ties":
        """Return the same ties, at a coupling of 0."""
        return replace(self, coupling=replace(self.coupling, weight=0))

    def kept(self, labels: Ints) -> int:
        """Count the ties whose two copies have one label."""
        return int(kept_ties(self.chains, labels, self.coupling.ordered).sum())

    @cached_property
    def total(self) -> Fraction:
        """The score's denominator: the weight of all layers and ties, or 1 if there is none."""
        ties = 2 * Fraction(self.coupling.weight) * self.kept(self.chains)
        return sum(self.stack.totals, ties) or Fraction(1)

    def share(self, weight: Fraction) -> float:
        """Return a weight as a share of the total."""
        return float(weight / self.total)


def kept_ties(chains: Ints, labels: Ints, ordered: bool) -> Ints:
    """Count, for each copy, its ties to the earlier copies of its chain that have its label."""
    kept = np.zeros(len(chains), dtype=np.int64)
    if ordered:
        earlier, later = pairs_within(chains)
        kept[later] = labels[earlier] == labels[later]
    else:
        alike = common_groups(chains, labels)
        order = alike.argsort(kind="stable")
        first_alike = alike[order].searchsorted(alike[order])
        kept[order] = np.arange(len(order)) - first_alike
    return kept


def pairs_within(groups: Ints, step: int = 1) -> tuple[Ints, Ints]:
    """Pair each item with the one that comes `step` places later in its group."""
    order = groups.argsort(kind="stable")
    earlier, later = order[:-step], order[step:]
    together = groups[earlier] == groups[later]
    return earlier[together], later[together]


def tied_pieces(ties: Ties, labels: Ints) -> Ints:
    """Split each community into the runs of layers that its kept ties connect, at no loss."""
    cells = common_groups(ties.stack.layer_of, labels)  # A cell is a community in one layer.
    count = label_count(cells)
    earlier, later = pairs_within(common_groups(ties.chains, labels))
    if ties.coupling.ordered:
        adjacent = ties.stack.layer_of[later] - ties.stack.layer_of[earlier] == 1
        earlier, later = earlier[adjacent], later[adjacent]
    pieces = nx.utils.UnionFind(range(count))
    # Each pair of cells is coded as one number, so that it is joined only once.
    for pair in np.unique(cells[earlier] * count + cells[later]).tolist():
        one, other = divmod(pair, count)
        pieces.union(one, other)
    firsts: dict[int, int] = {}
    numbers = [firsts.setdefault(pieces[cell], len(firsts)) for cell in range(count)]
    return np.array(numbers, dtype=np.int64)[cells]


def linked(stack: Stack, pieces: Ints) -> Ints:
    """Give each piece the label of the ended community that last held most of its nodes.

    No layer's partition changes and no kept tie breaks, so the score cannot fall.
    """
    count = label_count(pieces)
    last_layer = np.zeros(count, dtype=np.int64)
    np.maximum.at(last_layer, pieces, stack.layer_of)
    label_of, begun = np.arange(count), np.zeros(count, dtype=bool)
    latest_label = np.full(label_count(stack.node_of), -1)  # of each node; -1 until it appears
    for layer, span in enumerate(stack.spans):
        own, nodes = pieces[span], stack.node_of[span]
        before = latest_label[nodes]
        has_ended = (before >= 0) & (last_layer[before] < layer)
        free = has_ended & ~begun[own]
        for piece, label in matches(own[free], before[free]).items():
            label_of[piece] = label
            last_layer[label] = last_layer[piece]
        begun[own] = True
        latest_label[nodes] = label_of[own]
    return renumber(label_of[pieces])
