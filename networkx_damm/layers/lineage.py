"""Which communities of different layers are the same one, where no kept tie says so."""

import networkx as nx
import numpy as np

from .._model.labels import common_groups, label_count, matches, renumber
from .._support.types import Ints
from .stack import Stack
from .ties import Ties, pairs_within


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
    """Let each piece go on with the ended community that last held most of its nodes.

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
