"""Partitions as callers hold them (sets of nodes) and as we do (one label per node)."""

import reprlib
from collections.abc import Iterable, Sequence

import networkx as nx
import numpy as np
from networkx.algorithms.community.quality import NotAPartition

from .._support.types import Communities, Ints, Node, Partition


class PartitionError(NotAPartition, ValueError):
    """A partition misses, repeats or invents a node."""

    def __init__(self, message: str) -> None:
        # NotAPartition's own constructor prints the whole partition and breaks unpickling.
        nx.NetworkXError.__init__(self, message)


def membership(partition: Partition, name: str) -> dict[Node, int]:
    """Map each node of the argument `name` to the position of its community."""
    shape = f"{name} must be an iterable of communities, each an iterable of nodes"
    if hasattr(partition, "items"):  # A pandas Series is no Mapping, but is used as one.
        raise TypeError(
            f"{shape}, not a mapping. For a mapping from nodes to labels, "
            "pass nx.utils.groups(mapping).values()."
        )
    if not is_collection(partition):
        raise TypeError(f"{shape}, not {reprlib.repr(partition)}.")
    labels: dict[Node, int] = {}
    for label, community in enumerate(partition):
        if not isinstance(community, Iterable):
            raise TypeError(f"{shape}, but it holds {reprlib.repr(community)}.")
        for node in community:
            try:
                repeated = node in labels
            except TypeError:
                raise TypeError(f"{shape}, but {reprlib.repr(node)} cannot be a node.") from None
            if repeated and isinstance(community, str):
                raise TypeError(f"{shape}, but it holds the name or label {community!r}.")
            if repeated:
                raise PartitionError(
                    f"node {node!r} appears more than once in {name}. Keep it in one community."
                )
            labels[node] = label
    return labels


def is_collection(value: object) -> bool:
    """Tell an iterable of things from one thing; text counts as one thing."""
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


def labels_of(
    nodes: Sequence[Node], partition: Partition, name: str = "communities", whole: str = "the graph"
) -> Ints:
    """Return each node's community, by its position in `partition`, which must cover `whole`."""
    label_of = membership(partition, name)
    labels = [label_of.pop(node, -1) for node in nodes]
    if label_of:
        raise PartitionError(
            f"node {next(iter(label_of))!r} is in {name} but not in {whole}. "
            "Remove it, or check its spelling and type."
        )
    if -1 in labels:
        raise PartitionError(
            f"node {nodes[labels.index(-1)]!r} of {whole} is missing from {name}. "
            "Add it to a community, or as one of its own."
        )
    return np.array(labels, dtype=np.int64)


def communities_of(nodes: Sequence[Node], labels: Ints) -> Communities:
    """Return new sets of nodes, largest first, ties in the order of their first nodes."""
    groups: dict[int, set[Node]] = {}
    for node, label in zip(nodes, labels.tolist(), strict=True):
        if label in groups:
            groups[label].add(node)
        else:
            groups[label] = {node}
    return sorted(groups.values(), key=len, reverse=True)


def renumber(labels: Ints) -> Ints:
    """Relabel as 0, 1, 2, ... with no gaps, keeping the labels' order."""
    used = np.bincount(labels) > 0
    return (used.cumsum(dtype=np.int64) - 1)[labels]


def label_count(labels: Ints) -> int:
    """Return the number of communities, for labels with no gaps."""
    return int(labels.max(initial=-1)) + 1


def common_groups(first: Ints, second: Ints) -> Ints:
    """Label the groups of nodes that both partitions keep together."""
    return np.unique(first * label_count(second) + second, return_inverse=True)[1]
