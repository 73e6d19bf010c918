"""Nodes against layers, coloured by community."""

import math
from collections import Counter
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np

from ..._inputs.layered_partitions import ABSENT, read_layered
from ..._inputs.partitions import Labelling
from ..._support.types import Floats, Ints, Mask, Node, Partition
from ...results.flexibility import flexibility
from ..common.arguments import Colors, Labels, Names, Options, read_names, read_options
from ..common.axes import MOST_NAMES, apply_layout, axes, fittings
from ..common.axis_labels import Side
from ..common.colours import GREY, MOST_COLOURS, OTHER, Colour
from ..common.legend import Entry, draw_below, swatch
from ..common.text import name_of
from .flexibility_bars import MEAN, draw_bars, name_bands
from .row_order import bands_by_flexibility, order_by_community

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_FLEXIBLE = 10
# A new figure's size in inches. It grows with the lines of text on its side.
_WIDTH, _WIDTH_WITH_BARS = 7, 8.5
_LEAST_HEIGHT, _LINE_HEIGHT, _MOST_LINES = 2, 0.11, 300

_HATCH: dict[str, Any] = {"hatch": "/////", "edgecolor": "white", "linewidth": 0}
_MOST_HATCHED_ROWS = 1000


def draw_layers(
    partitions: Iterable[Partition],
    *,
    ax: "Axes | None" = None,
    names: Names = None,
    colors: Colors = None,
    layer_names: Names = None,
    known: Partition | None = None,
    labels: Labels = None,
) -> "Axes":
    """Draw a row for each node and a column for each layer, coloured by community.

    Rows are grouped by the community that a node spends most layers in. Communities that trade
    members are neighbours, and the nodes that change sides lie along their border. A cell is
    blank where a layer lacks the node.

    With `known`, the picture shows who changes most. Rows are grouped by known group instead, and
    a bar beside each row gives the node's flexibility, as :func:`describe_layers` does for ordered
    layers. The groups are named with their means, and the most flexible comes first.

    A community can replace its members little by little, so one colour need not be the same nodes
    in two distant layers. It is hatched in the layers where it has under half of its members in
    common with its most typical layer.

    Parameters
    ----------
    partitions : sequence of partitions
        One for each layer, as :func:`layered_communities` returns them: community k of one layer
        goes on as community k of the next, and may be empty. A layer may also be a dict from node
        to label. Of several runs, pass one.
    ax : matplotlib.axes.Axes or None
        Where to draw. None makes a new figure.
    names, colors : sequence or None
        One for each community, in order. By default communities are numbered, the 12 largest
        are coloured, and the rest are grey. With `known`, `colors` may instead be a dict from its
        labels to the colours of their bars.
    layer_names : sequence or None
        One for each layer, such as its year. By default layers are numbered.
    known : partition or None
        Other groups, such as the brain's systems, which may leave nodes out. Pass a dict from
        node to label, or sets of nodes. A list of labels suits only the nodes 0, 1, 2, ...
    labels : bool, iterable of nodes, or None
        The nodes to name: all, none, or those given. None names all if every row has room, and
        otherwise, with `known`, up to ten of the most flexible.

    Returns
    -------
    matplotlib.axes.Axes

    Examples
    --------
    >>> import matplotlib.pyplot as plt, networkx_damm as nxd
    >>> partitions = [[{"a", "b"}, {"c"}], [{"a", "b"}, {"c"}], [{"a"}, {"b", "c"}]]
    >>> ax = nxd.draw_layers(partitions, names=["west", "east"], layer_names=[1990, 1995, 2000])
    >>> [label.get_text() for label in ax.get_yticklabels()]
    ['a', 'b', 'c']
    >>> plt.close(ax.figure)
    """
    nodes, table, titles = read_layered(partitions)
    order, main_labels = order_by_community(table)
    found = Labelling(main_labels, titles)
    options = read_options(nodes, found, names, colors, known, labels, layered=True)
    layers = table.shape[1]
    columns = read_names(
        "layer_names", range(layers) if layer_names is None else layer_names, layers, "layer"
    )
    cell_counts = np.bincount(table[table != ABSENT]).tolist()
    sizes = {label: count for label, count in enumerate(cell_counts) if count}
    colours = options.key.palette(sizes, MOST_COLOURS)
    ax = axes(ax, _figure_size(len(nodes), options))
    if not nodes:
        ax.set_axis_off()
        return ax

    shares = flexibility(table, ordered=True)
    bands = bands_by_flexibility(options.known, shares, order)
    if bands:
        order = np.concatenate([band.nodes for band in bands])
    _draw_cells(ax, table[order], colours, len(titles))
    entries = [MEAN] if bands else []
    entries += _hatch_drift(ax, table[order], colours)
    if (table == ABSENT).any():
        entries.append(swatch("absent", "none"))
    entries += _community_entries(colours, options.key.titles, len(sizes))
    bars = draw_bars(ax, bands, shares, layers) if bands else None
    apply_layout(ax)
    for _ in fittings(ax):
        across = Side(ax, "x")
        across.name_steps(columns)
        if layer_names is None:
            across.title("layer")
        everyone = _name_rows(Side(ax, "y"), nodes, order, options, shares)
        if bars is not None:
            name_bands(ax, bars, bands)
        draw_below(ax, entries)
    if everyone:
        ax.hlines(np.arange(1, len(nodes)) - 0.5, -0.5, layers - 0.5, "white", linewidths=0.4)
    return ax


def _figure_size(node_count: int, options: Options) -> tuple[float, float]:
    """Return the width and height of a new figure, in inches."""
    lines = max(min(node_count, MOST_NAMES), len(options.node_names), len(options.known))
    height = _LEAST_HEIGHT + _LINE_HEIGHT * min(lines, _MOST_LINES)
    return (_WIDTH_WITH_BARS if options.known else _WIDTH), height


def _draw_cells(ax: "Axes", table: Ints, colours: dict[int, Colour], count: int) -> None:
    """Draw a table of labels below `count`, each in its colour."""
    from matplotlib.colors import ListedColormap, NoNorm

    ax.imshow(
        np.ma.masked_equal(table, ABSENT),
        cmap=ListedColormap([colours.get(label, OTHER) for label in range(count)]),
        norm=NoNorm(),
        origin="upper",
        aspect="auto",
        # A blend of two colours would look like a third community.
        interpolation="nearest",
        interpolation_stage="rgba",
    )
    ax.set_facecolor("none")
    ax.grid(False)
    ax.spines[:].set(linewidth=0.5)
    ax.tick_params("x", length=2, width=0.5, pad=2)
    ax.tick_params("y", length=0, pad=2)


def _community_entries(colours: dict[int, Colour], titles: list[str], used: int) -> list[Entry]:
    """Return an entry for each coloured community, and one for the rest of those `used`."""
    entries = [swatch(titles[label], colour) for label, colour in sorted(colours.items())]
    if used > len(colours):
        entries.append(swatch(f"{used - len(colours):,} more", OTHER))
    return entries


def _hatch_drift(ax: "Axes", table: Ints, labels: Iterable[int]) -> list[Entry]:
    """Hatch the cells where these communities have drifted. Return the legend's entry, if any."""
    from matplotlib.collections import PolyCollection

    step = math.ceil(len(table) / _MOST_HATCHED_ROWS)
    rows = table[::step]
    marked = np.zeros(rows.shape, dtype=bool)
    for label in labels:
        marked |= (rows == label) & _drifted(table, label)
    if not marked.any():
        return []
    # In each column, runs of marked cells start and end by turns.
    columns, ends = np.diff(marked, axis=0, prepend=False, append=False).T.nonzero()
    heights = (step * ends - 0.5).reshape(-1, 2)
    boxes = [
        [(x - 0.5, top), (x + 0.5, top), (x + 0.5, bottom), (x - 0.5, bottom)]
        for x, (top, bottom) in zip(columns[::2], heights, strict=True)
    ]
    ax.add_collection(PolyCollection(boxes, facecolor="none", **_HATCH), autolim=False)
    return [Entry("unlike its usual members", {"facecolor": GREY, **_HATCH})]


def _drifted(table: Ints, label: int) -> Mask:
    """Mark the layers in which a community shares under half of its members with its typical one.

    That is the layer most like what the community holds on average. Half is of the mean of the two
    sizes. Only nodes in both layers count, since a newcomer to the network replaces nobody.
    """
    ever_members = table[(table == label).any(axis=1)]
    is_member, is_present = ever_members == label, ever_members != ABSENT
    layers_as_member, sizes = is_member.sum(axis=1), is_member.sum(axis=0)
    likeness = layers_as_member @ is_member / np.sqrt(sizes.clip(min=1))
    typical = likeness.argmax()
    size_here = is_member[is_present[:, typical]].sum(axis=0)
    size_in_typical = is_present[is_member[:, typical]].sum(axis=0)
    shared = is_member[is_member[:, typical]].sum(axis=0)
    mean_size = (size_here + size_in_typical) / 2
    return shared < mean_size / 2


def _name_rows(
    side: Side, nodes: list[Node], order: Ints, options: Options, shares: Floats
) -> bool:
    """Name the nodes, some of them, or else their main communities. Tell whether all are named."""
    title = f"{len(nodes):,} nodes"
    if options.required:
        named = set(options.node_names)
    elif side.holds_every_cell():
        named = set(range(len(nodes)))
    elif options.known:
        named = _most_flexible(shares, min(_MOST_FLEXIBLE, side.lines(len(nodes)) // 2))
        if named:
            title += "; the most flexible are named"
    else:
        named = set()
    if named:
        rows = {row: name_of(nodes[i]) for row, i in enumerate(order.tolist()) if i in named}
        side.name_rows(rows, len(nodes))
    elif options.known:
        side.write([], [], side.size)
    else:
        bands = Counter(options.labels[order].tolist())
        tags = [options.key.tags[label] for label in bands]
        side.name_blocks(tags, list(bands.values()), every=options.key.named)
    if len(named) < len(nodes) and not side.axis.get_label_text():
        side.title(title if options.known else f"{title}, by main community")
    return len(named) == len(nodes)


def _most_flexible(shares: Floats, most: int) -> set[int]:
    """Return up to `most` nodes that are more flexible than all the rest."""
    shares = np.nan_to_num(shares)
    ranked = np.append(np.sort(shares)[::-1], 0)
    highest_left_out = ranked[min(most, len(shares))]
    return set(np.flatnonzero(shares > highest_left_out).tolist())
