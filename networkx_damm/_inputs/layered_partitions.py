"""Read a caller's layered result, or several runs of one, into tables of labels."""

from collections.abc import Hashable, Iterable, Iterator, Sequence, Set
from contextlib import suppress
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from .._support.arguments import in_order
from .._support.types import Ints, Node, Partition
from .._support.warnings import warn
from .frames import Frame, Keyed, adapted, listed
from .partition_forms import Grouping, is_collection, read_grouping

ABSENT = -1
_DEEPEST = 4  # Runs hold layers, which hold communities, which hold nodes.
_WANTED = "a partition for each layer"


class Layered(NamedTuple):
    """A layered result: ``table[node, layer]`` is an index into `labels`, or ABSENT."""

    nodes: list[Node]
    table: Ints
    labels: list[Hashable]


def read_layered(partitions: Iterable[Partition]) -> Layered:
    """Read one layered result. Nodes and labels are sorted."""
    given = _eager(per_layer(partitions))
    if _holds_runs(given):
        raise TypeError(
            f"partitions must have {_WANTED}, but is a list of runs. Pass one, such as "
            "partitions[0]."
        )
    return _read(given, "partitions")


def read_runs(partitions: Iterable[Any]) -> list[Layered]:
    """Read a list of runs on the same layers, or one layered result as one run."""
    given = _eager(per_layer(partitions))
    return _read_each(given) if _holds_runs(given) else [_read(given, "partitions")]


def per_layer(partitions: Any, name: str = "partitions") -> list[Any]:
    """Return the partition of each layer, not yet read. A table has one in each column."""
    frame = adapted(partitions, name)
    if not isinstance(frame, Frame):
        return in_order(name, partitions, _WANTED)
    warn(
        f"{name} is a data frame, so its {frame.shape[1]:,} columns are taken as the layers, and "
        f"its {frame.shape[0]:,} rows as the nodes. To say which is which, pass a list with a dict "
        "or a series of labels for each layer."
    )
    columns = list(map(frame.column, range(frame.shape[1])))
    return columns if frame.rows is None else [Keyed(listed(frame.rows), x) for x in columns]


def _eager(item: Any, depth: int = _DEEPEST) -> Any:
    """Make lists of what may be lazy, so that it can be looked at twice."""
    if depth and isinstance(item, Iterator | list):
        return [_eager(part, depth - 1) for part in item]
    if depth > 1 and isinstance(item, tuple):  # It may be a label, which must stay hashable.
        return tuple(_eager(list(item), depth))
    return item


def _is_sequence(item: Any) -> bool:
    """Tell a collection with an order from a set, a mapping or a single value."""
    if isinstance(item, Set) or hasattr(item, "items"):
        return False
    return is_collection(item) and getattr(item, "ndim", None) != 0


def _holds_runs(given: list[Any]) -> bool:
    """Tell whether the items are runs, whose parts are partitions, and not layers."""
    if not all(map(_is_sequence, given)):
        return False
    parts = list(chain.from_iterable(given))
    if any(hasattr(part, "items") for part in parts):
        return True
    if not all(map(_is_sequence, parts)):
        return False
    members = list(chain.from_iterable(parts))
    if not all(isinstance(member, Hashable) for member in members):
        return True
    # Lists of hashable things are communities of nodes, or else layers: of labels, or of
    # communities that are tuples or frozensets. Only a run can repeat one.
    if not members or not _are_runs(given):
        return False
    if any(map(_repeats_a_member, given)):
        return True
    if any(map(is_collection, members)):
        raise TypeError(
            "partitions could be one result whose nodes are tuples or frozensets, or runs whose "
            "communities are. Make each community a set."
        )
    return False


def _repeats_a_member(parts: Any) -> bool:
    members = list(chain.from_iterable(parts))
    return len(set(members)) < len(members)


def _are_runs(given: list[Any]) -> bool:
    try:
        _read_each(given)
    except (TypeError, ValueError):
        return False
    return True


def _read_each(given: list[Any]) -> list[Layered]:
    """Read several runs, which must have the same nodes in the same layers."""
    runs = [_read(given[0], "partitions[0]")]
    for i, run in enumerate(given[1:], 1):
        runs.append(_read(run, f"partitions[{i}]", runs[0].nodes))
        if difference := _difference(runs[0], runs[i]):
            raise ValueError(
                f"the runs partitions[0] and partitions[{i}] differ in {difference}. Runs must "
                "be of the same layers; describe other results one at a time."
            )
    return runs


def _difference(first: Layered, second: Layered) -> str | None:
    """Say how two results differ in their layers' nodes, if they do."""
    counts = first.table.shape[1], second.table.shape[1]
    if counts[0] != counts[1]:
        return f"their numbers of layers, {counts[0]:,} and {counts[1]:,}"
    if len(second.nodes) > len(first.nodes):
        return f"whether they have node {second.nodes[-1]!r}"
    unlike = np.argwhere((first.table == ABSENT) != (second.table == ABSENT))
    if len(unlike):
        row, layer = unlike[0]
        return f"whether layer {layer} has node {first.nodes[row]!r}"
    return None


def _read(given: Any, name: str, first: Sequence[Node] = ()) -> Layered:
    """Read one result. The `first` nodes have the first rows, whether it holds them or not."""
    layers = _groupings(per_layer(given, name), name)
    labels = _sorted(label for layer in layers for label in layer.names)
    present = {node for layer in layers for node in layer.index_of}
    nodes = [*first, *_sorted(present.difference(first))]
    row = {node: i for i, node in enumerate(nodes)}
    index = {label: i for i, label in enumerate(labels)}
    table = np.full((len(nodes), len(layers)), ABSENT, dtype=np.int64)
    for column, (index_of, names) in zip(table.T, layers, strict=True):
        column[[row[node] for node in index_of]] = [index[names[i]] for i in index_of.values()]
    return Layered(nodes, table, labels)


def _groupings(layers: list[Any], name: str) -> list[Grouping]:
    """Read the partition of each layer."""
    groupings = []
    for i, layer in enumerate(layers):
        if isinstance(layer, set | frozenset):
            raise TypeError(
                f"{name}[{i}] must be a list of that layer's communities, not a set. "
                "To take one partition as one layer, pass [partition]."
            )
        groupings.append(read_grouping(layer, f"{name}[{i}]"))
    # Text in which no letter recurs passes for communities, unless another layer shows otherwise.
    texts = [i for i, layer in enumerate(layers) if _is_list_of_texts(layer)]
    any_read_as_labels = any(not isinstance(groupings[i].names, range) for i in texts)
    if any_read_as_labels:
        for i in texts:
            groupings[i] = read_grouping(dict(enumerate(layers[i])), f"{name}[{i}]")
    return groupings


def _is_list_of_texts(layer: Any) -> bool:
    return _is_sequence(layer) and len(layer) > 0 and all(isinstance(item, str) for item in layer)


def _sorted(items: Iterable[Any]) -> list[Any]:
    """Return the distinct items in an order that, unlike a set's, lasts from run to run."""
    distinct = sorted(set(items), key=repr)
    with suppress(TypeError):
        return sorted(distinct)
    return distinct
