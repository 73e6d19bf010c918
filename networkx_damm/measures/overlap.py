"""How alike two partitions are."""

import math

import numpy as np

from .._inputs.partition_forms import read_grouping
from .._inputs.partitions import labels_of
from .._model.labels import common_groups
from .._support.types import Floats, Ints, Partition


def communal_overlap(known: Partition, detected: Partition) -> float:
    """Return how well two partitions agree, by Kaplan and Forrest's communal overlap Ω.

    Each node has one community in each partition. Count the nodes that are in both of these, and
    divide by the number that are in either. Ω is the mean of that ratio over all nodes.

    Parameters
    ----------
    known, detected : partition
        Two partitions of the same nodes, in any of the forms that :func:`damm` takes. Swapping them
        gives the same result. A plain list of labels is taken to describe the nodes 0, 1, 2 and so
        on.

    Returns
    -------
    float
        Above 0, and 1 when the partitions are the same.

    Examples
    --------
    >>> import networkx_damm as nxd
    >>> nxd.communal_overlap([{0, 1}, {2, 3}], [{0, 1}, {2}, {3}])
    0.75
    """
    label_of = read_grouping(known, "known").index_of
    other = labels_of(list(label_of), detected, "detected", "known")
    if not label_of:
        return 1.0
    # An exact sum, because the order of the nodes in a set varies from process to process.
    return math.fsum(jaccard_by_node(np.array(list(label_of.values())), other)) / len(other)


def jaccard_by_node(first: Ints, second: Ints) -> Floats:
    """Return, for each node, the Jaccard index of its communities in two labellings."""
    shared = _own_sizes(common_groups(first, second))
    return shared / (_own_sizes(first) + _own_sizes(second) - shared)


def _own_sizes(labels: Ints) -> Ints:
    """Return the size of each node's community."""
    return np.bincount(labels)[labels]
