"""The forms in which callers write a partition, and how they are told apart."""

import reprlib
from collections.abc import Collection, Hashable, Iterable, Sequence, Set, ValuesView
from contextlib import suppress
from itertools import chain, islice
from typing import Any, NamedTuple

import networkx as nx
import numpy as np
from networkx.algorithms.community.quality import NotAPartition
from networkx.classes.reportviews import NodeDataView

from .._support.messages import Argument, Message
from .._support.types import Node, Partition
from .._support.warnings import warn
from .frames import Frame, Keyed, as_series, is_blank, is_missing, listed, plain
from .graph_views import as_listed
from .likely_mistakes import find_misspelling

# The arguments whose labels people have typed.
_TYPED_BY_HAND = ("known", "like")


class PartitionError(NotAPartition, ValueError):
    """A partition misses, repeats or invents a node."""

    def __init__(self, message: str) -> None:
        # NotAPartition's own constructor prints the whole partition and breaks unpickling.
        nx.NetworkXError.__init__(self, message)


class LengthError(PartitionError, TypeError):
    """A flat list is either labels of the wrong length, or not a list of communities."""


class Grouping(NamedTuple):
    """The index of each node's community, and each community's label or else its index."""

    index_of: dict[Node, int]
    names: Sequence[Hashable]


def read_grouping(
    partition: Partition, name: str, nodes: Sequence[Node] | None = None, *, ordered: bool = True
) -> Grouping:
    """Read the argument `name` in any of its forms. It may miss some `nodes`, or hold others.

    A list of labels follows `nodes`. If there are none it labels the nodes 0, 1, 2, ..., and nodes
    that are not `ordered` must be those. A label of None or NaN leaves its node out. Communities
    keep the order given; those made from labels are sorted by label.
    """
    given = dict(partition) if isinstance(partition, NodeDataView) else as_series(partition, name)
    _check_form(given, name)
    grouping = _from_any_form(given, name, nodes, ordered)
    if name in _TYPED_BY_HAND:
        grouping = _without_blanks(grouping)
        texts = [str(label) for label in grouping.names if isinstance(label, str)]
        if misspelling := find_misspelling(texts, "groups"):
            warn(Message("in ", Argument(name), f", the labels {misspelling.message}"))
    return grouping


def _without_blanks(grouping: Grouping) -> Grouping:
    """Leave out the nodes whose label is blank, as an empty cell of a spreadsheet is."""
    kept = [i for i, label in enumerate(grouping.names) if not is_blank(label)]
    if len(kept) == len(grouping.names):
        return grouping
    new_index = {old: new for new, old in enumerate(kept)}
    index_of = {node: new_index[i] for node, i in grouping.index_of.items() if i in new_index}
    return Grouping(index_of, [grouping.names[i] for i in kept])


def _from_any_form(given: Any, name: str, nodes: Sequence[Node] | None, ordered: bool) -> Grouping:
    """Read a mapping, an iterable of communities, or a list of labels."""
    if _has_unrelated_index(given, nodes):
        given = given.values
    if hasattr(given, "items"):  # A pandas Series is no Mapping, but is used as one.
        return _from_mapping(list(given.items()), name, nodes)
    if isinstance(given, np.ndarray) and given.ndim == 2 and 1 in given.shape:
        # Such labels, as from MATLAB, would pass for communities if none were repeated.
        with suppress(TypeError):
            given = given.ravel() if len(set(given.ravel().tolist())) < given.size else given
    # Communities may be lazy, and spent once the next is asked for, so only one is looked at.
    whole = isinstance(given, list | tuple) or getattr(given, "ndim", None) == 1
    rest = iter(listed(given) if whole else given)
    first = list(islice(rest, 1))
    if not first or (is_collection(first[0]) and not isinstance(first[0], tuple)):
        return _from_groups(chain(first, rest), name)
    items = [*first, *rest]
    if _are_groups(items, nodes):
        return _from_groups(items, name)
    if isinstance(given, Set | ValuesView | nx.Graph):
        raise TypeError(
            f"{_expected(name)}, but it holds {reprlib.repr(items[0])}, and a "
            f"{type(given).__name__} does not say whose label that is. Pass a dict or a list."
        )
    return _from_list_of_labels(items, name, nodes, ordered)


def _from_list_of_labels(
    items: list[Any], name: str, nodes: Sequence[Node] | None, ordered: bool
) -> Grouping:
    """Give the labels to the `nodes` in turn, or else to 0, 1, 2 and so on."""
    if nodes is not None and len(items) != len(nodes):
        raise LengthError(
            f"{_expected(name)}, but it has {len(items):,} labels for {len(nodes):,} nodes. "
            "To label only some nodes, pass a dict from node to label."
        )
    if not ordered and nodes is not None and set(nodes) != set(range(len(items))):
        raise PartitionError(
            f"{name} is a list of labels, but the nodes have no order for it to follow. If labels "
            "are in the graph's order, name their nodes: dict(zip(G, labels))."
        )
    owners = as_listed(nodes) if ordered and nodes is not None else range(len(items))
    return _from_labels(zip(owners, items, strict=True), name)


def _has_unrelated_index(given: Any, nodes: Sequence[Node] | None) -> bool:
    """Tell an Arrow column whose default index, which it has from pandas, is not of the nodes."""
    if not (isinstance(given, Keyed) and isinstance(given.keys, range)) or nodes is None:
        return False
    return len(nodes) == len(given.keys) and set(nodes) != set(given.keys)


def is_collection(value: object) -> bool:
    """Tell an iterable of things from one thing; text counts as one thing."""
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


def _check_form(given: Any, name: str) -> None:
    """Refuse what is no partition in any form."""
    if isinstance(given, Frame):
        fix = "a dict from node to label, or the labels alone in the order of the nodes"
        if given.is_pandas:
            fix = "frame.set_index('node')['label']"
        raise TypeError(
            f"{name} must be one column of a data frame, indexed by node, but has "
            f"{given.shape[1]:,} columns. Pass {fix}."
        )
    if "communities" in getattr(given, "_fields", ()):
        raise TypeError(f"{name} is a whole {type(given).__name__}. Pass its .communities.")
    if not (is_collection(given) or isinstance(given, Keyed)) or getattr(given, "ndim", None) == 0:
        raise TypeError(f"{_expected(name)}, not {reprlib.repr(given)}.")


def _expected(name: str) -> str:
    return f"{name} must be an iterable of communities, or a label for each node"


def _are_groups(items: list[Any], nodes: Collection[Node] | None) -> bool:
    """Tell whether a list holds communities. Text and tuples could be those, or labels."""
    if not all(isinstance(item, Iterable) for item in items):
        return False
    if not all(isinstance(item, str | bytes | tuple) for item in items):
        return True
    members = list(chain.from_iterable(items))
    try:
        distinct = set(members)
    except TypeError:
        return True
    disjoint = len(distinct) == len(members)
    text = not any(map(is_collection, items))  # Otherwise there are tuples.
    if nodes is None:
        return disjoint or not text
    placed = len(distinct.intersection(nodes))  # The nodes that they would hold as communities.
    if len(items) != len(nodes):
        return not text or (disjoint and placed > 0)
    if text:
        # Distinct letters, some of which are no nodes, can only be labels.
        letters = set(map(len, items)) == {1}
        return disjoint and placed >= (len(distinct) if letters else 1)
    return placed == len(distinct) or (placed > 0 and len(set(items)) == len(items))


def _from_mapping(
    pairs: list[tuple[Any, Any]], name: str, nodes: Collection[Node] | None
) -> Grouping:
    """Read the items of a mapping from names to communities, or from nodes to labels."""
    keys, values = listed(key for key, _ in pairs), listed(value for _, value in pairs)
    if all(map(is_collection, values)) and _maps_to_groups(keys, values, nodes):
        return Grouping(_from_groups(values, name).index_of, keys)
    return _from_labels(zip(keys, values, strict=True), name)


def _maps_to_groups(keys: list[Any], values: list[Any], nodes: Collection[Node] | None) -> bool:
    """Tell communities from labels that are tuples or frozensets, by which places more nodes."""
    try:
        filled = [value for value in values if len(value)]
        if len(set(filled)) < len(filled):
            return False
        members = set(chain.from_iterable(filled))
    except TypeError:
        return True
    if nodes is None:
        return len(members) == sum(map(len, filled))
    return len(members.intersection(nodes)) > len(set(keys).intersection(nodes))


def _from_groups(groups: Iterable[Any], name: str) -> Grouping:
    index_of: dict[Node, int] = {}
    index = -1
    for index, community in enumerate(groups):
        if not isinstance(community, Iterable):
            raise TypeError(f"{_expected(name)}, but it holds {reprlib.repr(community)}.")
        for node in plain(community):
            try:
                repeated = node in index_of
            except TypeError:
                problem = f"{_expected(name)}, but {reprlib.repr(node)} cannot be a node."
                if isinstance(node, set):
                    problem += f" If {name} is a list of partitions, pass one: {name}[0]."
                raise TypeError(problem) from None
            if repeated:
                raise _repeated(node, name)
            index_of[node] = index
    return Grouping(index_of, range(index + 1))


def _from_labels(pairs: Iterable[tuple[Node, Any]], name: str) -> Grouping:
    label_of: dict[Node, Hashable] = {}
    used: dict[Hashable, None] = {}
    for node, label in pairs:
        if node in label_of:
            raise _repeated(node, name)
        try:
            used[label] = None
        except TypeError:
            raise TypeError(
                f"{_expected(name)}, but it gives node {node!r} the label {reprlib.repr(label)}, "
                "which is not hashable. Give each node one number or name."
            ) from None
        label_of[node] = label
    names: list[Any] = [_plain(label) for label in used if not is_missing(label)]
    with suppress(TypeError):  # Labels of mixed types stay in the order of their first nodes.
        names = sorted(names)
    index = {label: i for i, label in enumerate(names)}
    return Grouping({node: index[x] for node, x in label_of.items() if x in index}, names)


def _plain(label: Hashable) -> Hashable:
    """Make an int of a whole number, which NumPy, or a column with gaps, may hold otherwise."""
    if isinstance(label, np.number | np.str_ | np.bool_) and not isinstance(label, np.timedelta64):
        label = label.item()
    return int(label) if isinstance(label, float) and label.is_integer() else label


def _repeated(node: Node, name: str) -> PartitionError:
    return PartitionError(
        f"node {node!r} appears more than once in {name}. Keep it in one community."
    )
