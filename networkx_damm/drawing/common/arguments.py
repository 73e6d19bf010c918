"""The arguments that name and colour a picture, checked before anything is drawn."""

import reprlib
from collections.abc import Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from ..._inputs.frames import plain
from ..._inputs.partition_forms import is_collection
from ..._inputs.partitions import Labelling, partial_labels
from ..._model.labels import members_by_label
from ..._support.arguments import in_order
from ..._support.numbers import is_real
from ..._support.types import Ints, Node, Partition
from .axes import MOST_NAMES
from .colours import OTHER, PALETTE, SILVER, Colour, colour_of, largest, read_colours
from .text import name_of, one_line

Names: TypeAlias = Iterable[object] | None
Colors: TypeAlias = Iterable[Any] | None
Labels: TypeAlias = bool | Iterable[Node] | None


class Key(NamedTuple):
    """Each community's short tag and its title in a legend, and the caller's colours, if any."""

    tags: list[str]
    titles: list[str]
    colours: list[Colour] | None
    named: bool

    def palette(self, sizes: Mapping[int, int], most: int) -> dict[int, Colour]:
        """Colour the communities, largest first: all if the caller chose, or else `most`."""
        if self.colours is None:
            return dict(zip(largest(sizes, most), PALETTE, strict=False))
        return {label: self.colours[label] for label in largest(sizes, len(sizes))}


class NodeGroup(NamedTuple):
    """Nodes that look alike, and what the legend calls them."""

    text: str
    members: Ints
    colour: Colour


class Options(NamedTuple):
    """Each node's community, the `known` groups, and the names of nodes by their positions.

    Names that the caller asked for are `required`. Others are dropped where they do not fit.
    """

    labels: Ints
    key: Key
    known: list[NodeGroup]
    node_names: dict[int, str]
    required: bool


def read_options(
    nodes: Sequence[Node],
    communities: Labelling,
    names: Names,
    colors: Colors,
    known: Partition | None,
    labels: Labels,
    *,
    layered: bool = False,
) -> Options:
    """Check the arguments that the pictures of partitions share.

    A `layered` result gives its nodes no order, and its known groups are grey by default, because
    the palette is for its communities.
    """
    community_colors = colors
    known_colors: Mapping[Any, Any] = {}
    if known is not None and isinstance(colors, Mapping):
        community_colors, known_colors = None, colors
    return Options(
        labels=communities.labels,
        key=_read_key(communities.names, names, community_colors),
        known=[] if known is None else _known_groups(nodes, known, known_colors, layered),
        node_names={i: name_of(nodes[i]) for i in _nodes_to_name(nodes, plain(labels))},
        required=labels is not None,
    )


def _read_key(labels: Sequence[Hashable], names: Names, colors: Colors) -> Key:
    """Check `names` and `colors` for the communities with these labels."""
    colours = None if colors is None else read_colours(plain(colors), len(labels))
    if names is not None:
        given = read_names("names", names, len(labels), "community")
        return Key(given, given, colours, named=True)
    titles = [f"community {x}" if is_real(type(x)) else one_line(x) for x in labels]
    named = not all(is_real(type(label)) for label in labels)
    return Key([one_line(label) for label in labels], titles, colours, named)


def read_names(name: str, names: Iterable[object], count: int, kind: str) -> list[str]:
    """Return the argument `name` as text, one line for each of `count` things of a `kind`."""
    given = in_order(name, plain(names), f"one name for each {kind}, in order")
    if len(given) != count:
        raise ValueError(
            f"{name} must have one name for each {kind}, empty ones included: "
            f"{count:,}, not {len(given):,}."
        )
    return [one_line(item) for item in given]


def _known_groups(
    nodes: Sequence[Node], known: Partition, colors: Mapping[Any, Any], layered: bool
) -> list[NodeGroup]:
    """Return the known groups in the order of their labels, then the nodes that are left."""
    indices, labels = partial_labels(nodes, known, "known", ordered=not layered)
    groups = members_by_label(indices)
    unknown = groups.pop(-1, None)
    if colors:
        colours = {k: colour_of(labels[k], colors) for k in groups}
    elif layered:
        colours = dict.fromkeys(groups, SILVER)
    else:
        # Colours go by label, not by size, so that two pictures of the same groups agree.
        shown = largest({k: len(group) for k, group in groups.items()}, len(PALETTE))
        colours = dict(zip(sorted(shown), PALETTE, strict=False))
    prefix = "group " if isinstance(labels, range) else ""
    result = [
        NodeGroup(prefix + one_line(labels[k]), groups[k], colour) for k, colour in colours.items()
    ]
    uncoloured = [group for k, group in groups.items() if k not in colours]
    if uncoloured:
        result.append(NodeGroup(f"{len(uncoloured):,} more", np.concatenate(uncoloured), OTHER))
    if unknown is not None:
        result.append(NodeGroup("unknown", unknown, "white"))
    return result


def _nodes_to_name(nodes: Sequence[Node], labels: Any) -> Sequence[int]:
    """Check the argument `labels`, and return the positions of the nodes that it asks for."""
    if labels is None:
        labels = len(nodes) <= MOST_NAMES
    if isinstance(labels, bool | np.bool_):
        return range(len(nodes) if labels else 0)
    if not is_collection(labels) or hasattr(labels, "items"):
        raise TypeError(
            "labels must be True, False or a list of the nodes to name, not "
            f"{reprlib.repr(labels)}. To colour nodes by group, use known; to rename them, "
            "nx.relabel_nodes."
        )
    position = {node: i for i, node in enumerate(nodes)}
    return sorted({_position_of(node, position) for node in labels})


def _position_of(node: Node, position: dict[Node, int]) -> int:
    """Return the position of a node that is listed in `labels`."""
    # True and False equal the nodes 1 and 0, so a mask would name just those two.
    with suppress(KeyError, TypeError):
        if not isinstance(node, bool | np.bool_):
            return position[node]
    raise ValueError(
        f"labels holds {reprlib.repr(node)}, which is not a node of the graph. "
        "List the nodes to name, and check their spelling and type."
    )
