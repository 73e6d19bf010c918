"""A partition as a label for each node."""

import math
from collections.abc import Hashable, Sequence
from itertools import count
from typing import Any

import numpy as np

from .._inputs.graph_views import as_listed
from .._inputs.networks import Input
from .._inputs.partition_forms import Grouping, read_grouping
from .._inputs.partitions import named_labels
from .._model.labels import matches, shared_nodes
from .._support.numbers import finite_float
from .._support.types import GraphLike, Ints, Node, Partition
from .._support.warnings import warn


def membership(
    G: GraphLike, communities: Partition, *, like: Partition | None = None
) -> dict[Node, Any]:
    """Map each node, in the graph's order, to the index of its community.

    Parameters
    ----------
    G, communities
        As in :func:`damm`. Labels that are whole numbers count as indices, and are kept.
    like : partition or None
        An earlier membership whose labels to reuse. Its nodes may differ. Each of its labels goes
        to at most one community, starting with the pair that shares the most nodes. Communities
        that are left over get numbers above all of its labels.

    Returns
    -------
    dict
        Ready for ``pandas.Series``, ``nx.set_node_attributes`` or, as a list of its values,
        scikit-learn's scores.

    Warns
    -----
    UserWarning
        If a community takes a name that under half of its labelled members have. To see what
        communities are made of, use :func:`describe` with `known`.

    Examples
    --------
    >>> import networkx as nx, networkx_damm as nxd
    >>> G = nx.path_graph("abcd")
    >>> nxd.membership(G, [{"c", "d"}, {"a"}, {"b"}])
    {'a': 1, 'b': 2, 'c': 0, 'd': 0}
    >>> nxd.membership(G, [{"c", "d"}, {"a"}, {"b"}], like={"a": 0, "b": 1, "c": 1, "d": 1})
    {'a': 0, 'b': 2, 'c': 1, 'd': 1}
    """
    nodes = as_listed(Input.of(G).nodes)
    labels, names = named_labels(nodes, communities)
    if like is not None:
        names = _inherited(nodes, labels, read_grouping(like, "like", nodes))
    elif not all(type(name) is int for name in names):
        names = range(len(names))
    return {node: names[label] for node, label in zip(nodes, labels.tolist(), strict=True)}


def _inherited(nodes: Sequence[Node], labels: Ints, like: Grouping) -> list[Hashable]:
    """Return a name for each label: that of the earlier community matched to it, or a new one."""
    earlier = np.array([like.index_of.get(node, -1) for node in nodes], dtype=np.int64)
    if (earlier < 0).all() and set(map(str, nodes)).intersection(map(str, like.index_of)):
        warn("like has no node of the graph, though some are spelt alike. Check their types.")
    sizes = np.bincount(labels)
    names: list[Hashable] = [None] * len(sizes)
    own, earlier = labels[earlier >= 0], earlier[earlier >= 0]
    pairs = matches(own, earlier)
    for label, match in pairs.items():
        names[label] = like.names[match]
    _warn_of_poor_names(own, earlier, pairs, like)
    numbers = [name for name in like.names if finite_float(name) is not None]
    fresh = count(math.floor(max([-1, *numbers])) + 1)  # type: ignore[call-overload, type-var]
    for label in np.flatnonzero(sizes).tolist():
        if names[label] is None:
            names[label] = next(fresh)
    return names


def _warn_of_poor_names(labels: Ints, earlier: Ints, pairs: dict[int, int], like: Grouping) -> None:
    """Warn if a community inherits a name that under half of its labelled members have."""
    sizes = np.bincount(labels).tolist()
    poor = []
    for label, match, shared in shared_nodes(labels, earlier):
        size = sizes[label]
        if pairs.get(label) == match and shared < size / 2:
            poor.append((shared / size, shared, size, match))
    if poor:
        _, shared, size, match = min(poor)
        others = f" In all, {len(poor):,} names fit under half." if len(poor) > 1 else ""
        warn(
            f"a community takes the name {like.names[match]!r} from like, though only {shared:,} "
            f"of its {size:,} labelled members have it.{others} To see what each community is "
            "made of, use describe(G, communities, known=...)."
        )
