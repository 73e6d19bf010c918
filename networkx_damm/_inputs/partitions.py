"""The one door for a caller's partition, which leaves as a label for each node."""

from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from .._support.messages import Argument, Message
from .._support.types import Ints, Node, Partition
from .._support.warnings import warn
from .frames import plain
from .partition_forms import PartitionError, is_collection, read_grouping

_GRAPH = "the graph"
_SAME_NODES = (
    "Both must cover the same nodes, and a blank or missing label does not cover its node: keep "
    "only those that they share"
)


class Labelling(NamedTuple):
    """The index of each node's community, or -1, and what the caller calls each community."""

    labels: Ints
    names: Sequence[Hashable]


def labels_of(
    nodes: Sequence[Node], partition: Partition, name: str = "communities", whole: str = _GRAPH
) -> Ints:
    """Return the index of each node's community in `partition`, which must cover `whole`."""
    return named_labels(nodes, partition, name, whole).labels


def named_labels(
    nodes: Sequence[Node], partition: Partition, name: str = "communities", whole: str = _GRAPH
) -> Labelling:
    """Do as `labels_of`, and keep the names. Only a graph gives its `nodes` an order."""
    index_of, names = read_grouping(partition, name, nodes, ordered=whole == _GRAPH)
    labels = [index_of.pop(node, -1) for node in nodes]
    if index_of:
        stranger = next(iter(index_of))
        advice = "Remove it, or check its spelling and type."
        if whole != _GRAPH:
            advice = f"{_SAME_NODES}, and check their spelling and type."
        if labels.count(-1) == len(nodes) and (stranger == 0 or 0 in nodes):
            advice = "If labels are in the graph's order, name their nodes: dict(zip(G, labels))."
        raise PartitionError(f"node {stranger!r} is in {name} but not in {whole}. {advice}")
    if -1 in labels:
        advice = "Add it to a community, or as one of its own" if whole == _GRAPH else _SAME_NODES
        raise PartitionError(
            f"node {nodes[labels.index(-1)]!r} of {whole} is missing from {name}. {advice}."
        )
    return Labelling(np.array(labels, dtype=np.int64), names)


def partial_labels(
    nodes: Sequence[Node], partition: Partition, name: str, *, ordered: bool = True
) -> Labelling:
    """Read a partition of some of `nodes`. Others in it are ignored, with a warning."""
    index_of, names = read_grouping(partition, name, nodes, ordered=ordered)
    labels = np.array([index_of.pop(node, -1) for node in nodes], dtype=np.int64)
    if not (labels >= 0).any():
        examples = ""
        if index_of and nodes:
            examples = f" It has {next(iter(index_of))!r}, and the graph has {nodes[0]!r}."
        raise ValueError(
            Message(
                Argument(name),
                f" covers no node of the graph.{examples} Check the nodes' spelling and type.",
            )
        )
    if index_of:
        warn(
            Message(
                Argument(name),
                f" has nodes that are not in the graph, such as {next(iter(index_of))!r} "
                f"({len(index_of):,} in all). They are ignored.",
            )
        )
    return Labelling(labels, names)


def read_partitions(nodes: Sequence[Node], partitions: Iterable[Partition], whole: str) -> Ints:
    """Return a row of labels for each of a caller's `partitions`, which must cover `whole`."""
    # A data frame or a mapping would give its keys.
    keyed = hasattr(partitions, "items") or hasattr(type(partitions), "columns")
    if keyed or not is_collection(partitions):
        raise TypeError(
            "partitions must be an iterable of partitions, such as sample_partitions returns, "
            f"not {type(partitions).__name__}."
        )
    rows = [
        labels_of(nodes, partition, f"partitions[{index}]", whole)
        for index, partition in enumerate(plain(partitions))
    ]
    if not rows:
        raise ValueError("partitions is empty. Pass at least one partition.")
    return np.array(rows)
