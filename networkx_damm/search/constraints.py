"""A caller's `initial` and `fixed`, checked and put as labels."""

import reprlib
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from .._core.grouping import is_collection, read_grouping
from .._core.partition import label_count, renumber
from .._support.types import Ints, Mask, Node, Partition
from .._support.warnings import warn


class Start(NamedTuple):
    """A partition to start from, and the nodes that must keep their grouping in it."""

    labels: Ints
    fixed: Mask


def read_start(nodes: list[Node], initial: Partition | None, fixed: Iterable[Node]) -> Start | None:
    """Check `initial` and `fixed` against `nodes`; None if there is no partition to start from."""
    if not is_collection(fixed):
        raise TypeError(f"fixed must be an iterable of nodes, such as [{reprlib.repr(fixed)}].")
    label_of = {} if initial is None else read_grouping(initial, "initial", nodes).index_of
    held = set()
    for node in fixed:
        if initial is None:
            raise ValueError("fixed needs initial, the partition whose grouping its nodes keep.")
        try:
            known = node in label_of
        except TypeError:
            raise TypeError(f"fixed must hold single nodes, not {reprlib.repr(node)}.") from None
        if not known:
            raise ValueError(
                f"node {node!r} is in fixed but not in initial, so it has no grouping to keep. "
                "Add it to initial, or remove it from fixed."
            )
        held.add(node)
    if initial is None:
        return None
    present = set(nodes)
    gone = [node for node in label_of if node not in present]
    if gone:
        warn(
            f"{len(gone)} of the {len(label_of)} nodes of initial, such as {gone[0]!r}, "
            "are not in the graph and are ignored."
        )
    labels = np.array([label_of.get(node, -1) for node in nodes], dtype=np.int64)
    labels = np.where(labels < 0, label_count(labels) + np.arange(len(nodes)), labels)
    return Start(renumber(labels), np.array([node in held for node in nodes], dtype=bool))


def units_of(size: int, start: Start | None) -> Ints:
    """Label what the search moves as one: each fixed group, and each other node."""
    units = np.arange(size)
    if start is not None:
        units[start.fixed] = size + start.labels[start.fixed]
    return renumber(units)


def check_room(n_communities: int, units: Ints, anchored: Mask) -> None:
    """Refuse a number of communities that the nodes, or the fixed groups, cannot make."""
    asked = f"n_communities={n_communities}"
    if n_communities > len(units):
        raise ValueError(f"{asked} is more than the graph's {len(units)} nodes. Ask for fewer.")
    if n_communities > len(anchored):
        raise ValueError(
            f"{asked} contradicts fixed, which keeps so many nodes together that at most "
            f"{len(anchored)} communities are possible. Ask for fewer, or fix fewer nodes."
        )
    if n_communities < anchored.sum():
        raise ValueError(
            f"{asked} contradicts fixed, which keeps {anchored.sum()} communities of initial "
            "apart. Ask for more, or fix fewer nodes."
        )
