"""The order of the rows of `draw_matrix`: by level, then by known group, side and strength."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ..._inputs.partitions import Labelling, named_labels
from ..._model.blocks import inside_blocks
from ..._model.formulas import Measure
from ..._model.labels import common_groups, label_count
from ..._model.matrix import Matrix
from ..._model.network import Network
from ..._model.objective import ranked_members
from ..._support.types import Floats, Ints, Node
from ...results.loadings import leading_eigenpair, undirected

# A community has two sides if the mean weight between them is negative, and at least this share
# of the mean magnitude of all its weights. Less is what chance gives a member that hardly belongs.
LEAST_OPPOSITION = 0.3


def read_levels(nodes: list[Node], communities: Any) -> list[Labelling]:
    """Read one partition, or a list of partitions in which each splits the one before."""
    if not _holds_levels(nodes, communities):
        return [named_labels(nodes, communities)]
    levels = [named_labels(nodes, one, f"communities[{i}]") for i, one in enumerate(communities)]
    for index in range(1, len(levels)):
        broad, fine = levels[index - 1].labels, levels[index].labels
        if label_count(common_groups(broad, fine)) > len(np.unique(fine)):
            raise ValueError(
                f"communities is a list of partitions, but communities[{index}] joins nodes that "
                "the one before keeps apart. Pass one partition, or levels from the broadest to "
                "the finest, as nested_communities returns them."
            )
    return levels


def _holds_levels(nodes: list[Node], communities: Any) -> bool:
    """Tell a list of lists of sets from a list of lists of nodes, which may be frozen sets."""
    if not isinstance(communities, list | tuple) or not communities:
        return False
    level = communities[0]
    if not isinstance(level, list | tuple) or not level:
        return False
    first = level[0]
    return isinstance(first, set) or (isinstance(first, frozenset | list) and first not in nodes)


def row_order(network: Network, levels: Sequence[Ints], kinds: Ints) -> Ints:
    """Return the nodes in the order of the rows. `kinds` numbers the known groups."""
    ranks = np.empty(network.size, dtype=np.int64)
    for members in ranked_members(
        Measure.checked("damm", 1).objective(network), levels[-1]
    ).values():
        ranks[members] = np.arange(len(members))
    for members, loadings in _two_sided(network, levels[-1]):
        by_side = np.lexsort((-np.abs(loadings).round(9), loadings < 0))
        ranks[members[by_side]] = np.arange(len(members))
    return np.lexsort((ranks, kinds, *reversed(levels)))


def _two_sided(network: Network, labels: Ints) -> Iterator[tuple[Ints, Floats]]:
    """Yield the members of each community that has two opposed sides, and their loadings."""
    # Two nodes have no order that would show their sides better.
    for members, inside in inside_blocks(network.matrix, labels, smallest=3):
        if inside.weights.min(initial=0) < 0:
            matrix = undirected(inside, network.directed)
            _, loadings = leading_eigenpair(matrix)
            if _are_opposed(matrix, (loadings < 0).astype(np.int64)):
                yield members, loadings


def _are_opposed(matrix: Matrix, sides: Ints) -> bool:
    size, reversed_members = matrix.size, int(sides.sum())
    if not reversed_members:
        return False
    between = matrix.weights.sum() - matrix.inside_sums(sides).sum()
    mean_between = between / (2 * reversed_members * (size - reversed_members))
    magnitude = matrix.row_sums(lambda block: np.abs(block.weights)).sum() / (size * (size - 1))
    return bool(mean_between <= -LEAST_OPPOSITION * magnitude)
