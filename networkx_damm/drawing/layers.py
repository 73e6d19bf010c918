"""Nodes against layers, coloured by community."""

import reprlib
from collections import Counter
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np

from .._core.partition import membership
from .._support.types import Ints, Node, Partition
from .canvas import MOST_NAMES, axes, settle
from .legend import Entry, draw_below, swatch
from .options import community_colours, in_order, read_names
from .palette import OTHER, Colour
from .story import ABSENT, story_order
from .text import name_of
from .ticks import Side

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_COLOURS = 12


def draw_layers(
    partitions: Iterable[Partition],
    *,
    ax: "Axes | None" = None,
    names: Iterable[object] | None = None,
    colors: Iterable[Any] | None = None,
    layer_names: Iterable[object] | None = None,
) -> "Axes":
    """Draw a row for each node and a column for each layer, coloured by community.

    Rows are grouped by the community that a node spends most layers in. Communities that trade
    members are neighbours, and the nodes that change sides lie along their border. A cell is
    blank where a layer lacks the node. Nodes are named if every row has room for a name.

    Parameters
    ----------
    partitions : sequence of partitions
        One for each layer, as :func:`layered_communities` returns them: index k is the same
        community in every layer, and may be empty.
    ax : matplotlib.axes.Axes or None
        Where to draw. None makes a new figure.
    names, colors : sequence or None
        One for each community, in order. By default communities are numbered, the 12 largest
        are coloured, and the rest are grey.
    layer_names : sequence or None
        One for each layer, such as its year. By default layers are numbered.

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
    nodes, table, numbers = _read_layers(partitions)
    count, layers = len(numbers), table.shape[1]
    tags = numbers if names is None else read_names("names", names, count, "community")
    columns = read_names(
        "layer_names", range(layers) if layer_names is None else layer_names, layers, "layer"
    )
    sizes = {k: n for k, n in enumerate(np.bincount(table[table != ABSENT]).tolist()) if n}
    colours = community_colours(colors, count, sizes, _MOST_COLOURS)
    ax = axes(ax, (7, 2 + 0.11 * min(len(nodes), MOST_NAMES)))
    if not nodes:
        ax.set_axis_off()
        return ax

    order, homes = story_order(table)
    _draw_cells(ax, table[order], colours, count)
    settle(ax)
    across = Side(ax, "x")
    across.name_steps(columns)
    if layer_names is None:
        across.title("layer")
    titles = [f"community {tag}" for tag in tags] if names is None else tags
    draw_below(ax, _entries(colours, titles, len(sizes), (table == ABSENT).any()))
    settle(ax)
    _name_rows(ax, [nodes[i] for i in order], homes[order], tags)
    return ax


def _read_layers(partitions: Iterable[Partition]) -> tuple[list[Node], Ints, list[str]]:
    """Return the nodes, their community in each layer, and the communities' numbers as text."""
    layers = []
    count = 0
    for index, layer in enumerate(in_order("partitions", partitions, "a partition for each layer")):
        name = f"partitions[{index}]"
        communities = in_order(name, layer, "that layer's communities, each a set of nodes")
        if any(isinstance(community, str) for community in communities):
            raise TypeError(f"{name} must hold sets of nodes, not {reprlib.repr(layer)}.")
        layers.append(membership(communities, name))
        count = max(count, len(communities))
    # Sets have no order that lasts from one run to the next.
    nodes = sorted(set().union(*layers), key=lambda node: (type(node).__name__, _sortable(node)))
    table = np.empty((len(nodes), len(layers)), dtype=np.int64)
    for column, label_of in zip(table.T, layers, strict=True):
        column[:] = [label_of.get(node, ABSENT) for node in nodes]
    return nodes, table, [str(number) for number in range(count)]


def _sortable(node: Node) -> Any:
    return node if isinstance(node, int | np.integer) else str(node)


def _draw_cells(ax: "Axes", table: Ints, colours: dict[int, Colour], count: int) -> None:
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
    ax.grid(False)
    ax.spines[:].set(linewidth=0.5)
    ax.tick_params("x", length=2, width=0.5, pad=2)
    ax.tick_params("y", length=0, pad=2)


def _entries(colours: dict[int, Colour], titles: list[str], used: int, gaps: bool) -> list[Entry]:
    entries = [swatch(titles[label], colour) for label, colour in sorted(colours.items())]
    if used > len(colours):
        entries.append(swatch(f"{used - len(colours):,} more", OTHER))
    return [swatch("absent", "none")] * bool(gaps) + entries


def _name_rows(ax: "Axes", nodes: list[Node], homes: Ints, tags: list[str]) -> None:
    side = Side(ax, "y")
    if side.holds_every_cell():
        side.name_cells([name_of(node) for node in nodes])
        ax.hlines(np.arange(1, len(nodes)) - 0.5, *ax.get_xlim(), colors="white", linewidths=0.4)
    else:
        bands = Counter(homes.tolist())
        side.name_blocks([tags[home] for home in bands], list(bands.values()), 0.5)
        side.title(f"{len(nodes):,} nodes, by main community")
