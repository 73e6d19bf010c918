"""A matrix cut into blocks by a partition: the block inside each community, and those between."""

from collections.abc import Callable, Iterator

import numpy as np

from .._support.types import Floats, Ints
from .labels import label_count, members_by_label
from .matrix import Block, Matrix, row_starts, sum_entries


def inside_blocks(matrix: Matrix, labels: Ints, smallest: int) -> Iterator[tuple[Ints, Matrix]]:
    """Yield the members of each community that has at least so many, and a matrix of their own."""
    position = np.zeros(matrix.size, dtype=np.int32)
    for members in members_by_label(labels).values():
        if len(members) < smallest:
            continue
        if matrix.dense:
            yield members, Matrix.from_dense(matrix.to_dense()[np.ix_(members, members)])
            continue
        position[members] = np.arange(len(members))
        degrees = matrix.degrees[members]
        starts = row_starts(degrees)
        entries = np.arange(starts[-1]) + (matrix.starts[members] - starts[:-1]).repeat(degrees)
        neighbours = matrix.neighbours[entries]
        weights = np.where(labels[neighbours] == labels[members[0]], matrix.weights[entries], 0)
        yield members, Matrix.from_rows(starts, position[neighbours], weights)


def block_sums(
    matrix: Matrix, labels: Ints, values: Callable[[Block], Floats]
) -> tuple[Ints, Ints, Floats]:
    """Add up the number that `values` gives each weight, by the labels of its row and column.

    Only pairs of labels that have such a number are listed, so many communities cost no more.
    """
    count = label_count(labels)
    parts = [(labels[:0], labels[:0], np.zeros(0))]
    for block in matrix.blocks():
        numbers = values(block)
        kept = numbers != 0
        ends = labels[block.sources[kept]], labels[block.targets[kept]]
        parts.append(sum_entries(*ends, numbers[kept], count))
    sources, targets, sums = map(np.concatenate, zip(*parts, strict=True))
    return sum_entries(sources, targets, sums, count)
