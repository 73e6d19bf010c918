"""The adjacency matrix, ordered by community."""

from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from ..._inputs.networks import Input
from ..._model.labels import members_by_label
from ..._support.arguments import number
from ..._support.types import GraphLike, Ints, Partition, Weight
from ..common.arguments import Colors, Key, Labels, Names, Options, read_options
from ..common.axes import MOST_NAMES, apply_layout, axes, fittings, scale_of
from ..common.axis_labels import Side
from ..common.colours import INK, Colour
from ..common.legend import Entry, draw_below, swatch
from ..common.text import width_of
from .colour_bar import explain_colours, quantity_of
from .heat_map import cells_of, draw_cells
from .row_order import read_levels, row_order

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# A strip's distance from the matrix and its far side, as shares of the matrix's side.
_STRIP = np.array([0.008, 0.04])
# With levels, the broadest outline as a multiple of the usual one, each next as a share of the one
# before, and the thinnest in points.
_BROADEST, _THINNER, _THINNEST = 2.2, 0.45, 0.3


def draw_matrix(
    G: GraphLike,
    communities: Partition,
    weight: Weight = "weight",
    *,
    ax: "Axes | None" = None,
    names: Names = None,
    colors: Colors = None,
    known: Partition | None = None,
    labels: Labels = None,
    vmax: float | None = None,
) -> "Axes":
    """Draw the weights as a heat map, with each community as a block on the diagonal.

    Positive weight is blue, zero white and negative orange. Rows are sources and columns targets.
    In a block, the members that add most to DAMM come first. If a community has two opposed sides,
    as one with reversed items has, they are ordered apart, each by its :func:`node_loadings`.

    Above 1,000 nodes, a cell is the mean of several pairs. Weights that differ only in sign get a
    key, not a colour bar. The bar says "correlation" for the result of :func:`correlate`, and
    otherwise names `weight`.

    Parameters
    ----------
    G, communities, weight
        As in :func:`damm`. Blocks follow the order of `communities`. That may also be a list of
        levels, as :func:`nested_communities` returns. Finer communities are then outlined more
        thinly inside the broader ones, and `names` and `colors` are for the broadest.
    ax : matplotlib.axes.Axes or None
        Where to draw; the colour bar takes part of its room. None makes a new figure.
    names, colors, known, labels
        As in :func:`draw_communities`. The communities' colours go under the matrix, and their
        names beside it, with a line to the block if a name had to make way for another.
        `known` colours a strip on its left, and keeps each of its groups together in a block.
    vmax : float or None
        The magnitude that gets the fullest colour; one value puts several figures on one scale.
        None takes the 98th percentile of the magnitudes that are not zero.

    Returns
    -------
    matplotlib.axes.Axes

    Examples
    --------
    >>> import matplotlib.pyplot as plt, networkx as nx, networkx_damm as nxd
    >>> G = nx.Graph([("a", "b", {"weight": -1}), ("a", "c", {"weight": 2})])
    >>> ax = nxd.draw_matrix(G, [{"a", "c"}, {"b"}])
    >>> [label.get_text() for label in ax.get_yticklabels()]
    ['a', 'c', 'b']
    >>> plt.close(ax.figure)
    """
    limit = None if vmax is None else number("vmax", vmax)
    G = Input.of(G)
    network = G.network(weight)
    levels = read_levels(network.nodes, communities)
    options = read_options(network.nodes, levels[0], names, colors, known, labels)
    groups = members_by_label(options.labels)
    lines = max(len(options.node_names), 1.3 * len(groups) * options.key.named)
    growth = 0.11 * min(max(0, lines - 40), 250)
    ax = axes(ax, (7 + growth, 6 + growth))
    if not groups:
        ax.set_axis_off()
        return ax

    kinds = np.zeros(network.size, dtype=np.int64)
    for index, kind in enumerate(options.known):
        kinds[kind.members] = index
    order = row_order(network, [level.labels for level in levels], kinds)
    apply_layout(ax)
    cells = cells_of(network, order)
    image = draw_cells(ax, cells, network.size, limit)
    quantity = quantity_of(G, weight, cells)
    entries = explain_colours(ax, image, cells, quantity, averaged=len(cells) < network.size)
    entries += [swatch(kind.text, kind.colour) for kind in options.known]
    _outline_blocks(ax, [level.labels[order] for level in levels])
    if options.known:
        _draw_strip(ax, kinds[order], [kind.colour for kind in options.known], across=False)
    if options.key.colours:
        _draw_strip(ax, options.labels[order], options.key.colours, across=True)
    ax.tick_params(length=0, pad=2)
    ax.grid(False)
    ax.spines[:].set_visible(False)
    ax.apply_aspect()
    _label_sides(ax, options, groups, order, entries)
    return ax


def _outline_blocks(ax: "Axes", levels: list[Ints]) -> None:
    """Outline the blocks of each level, whose labels are in the rows' order, and the whole."""
    from matplotlib.collections import PolyCollection

    total = len(levels[0])
    usual = (1.4 if total <= MOST_NAMES else 0.8) * scale_of(ax)
    width_of_span: dict[tuple[float, float], float] = {}
    for depth, labels in enumerate(levels):
        width = usual if len(levels) == 1 else usual * _BROADEST * _THINNER**depth
        for first, last in _runs(labels):
            # The outline of a tiny block would only hide it.
            if last - first >= total / 150:
                width_of_span.setdefault((first, last), max(width, _THINNEST))
    spans, widths = [*width_of_span, (-0.5, total - 0.5)], [*width_of_span.values(), 0.5]
    squares = [[(a, a), (a, b), (b, b), (b, a)] for a, b in spans]
    outlines = PolyCollection(squares, facecolors="none", edgecolors=INK, linewidths=widths)
    outlines.set_clip_on(False)
    ax.add_collection(outlines, autolim=False)


def _runs(labels: Ints) -> list[tuple[float, float]]:
    """Return where, on an axis, each run of equal labels begins and ends."""
    borders = np.diff(labels, prepend=-1, append=-1).nonzero()[0] - 0.5
    return list(pairwise(borders.tolist()))


def _draw_strip(ax: "Axes", kinds: Ints, colours: list[Colour], across: bool) -> None:
    """Show the colour of each column's kind under the matrix, or of each row's on its left."""
    from matplotlib.collections import PolyCollection

    size = len(kinds)
    near, far = (size + size * _STRIP if across else -size * _STRIP) - 0.5
    spans = _runs(kinds)
    boxes = np.array([[(near, a), (far, a), (far, b), (near, b)] for a, b in spans])
    faces = [colours[kinds[round(first + 0.5)]] for first, _ in spans]
    strip = PolyCollection(list(boxes[..., ::-1] if across else boxes), facecolors=faces, lw=0)
    ax.add_collection(strip, autolim=False)
    (ax.set_ylim if across else ax.set_xlim)(far, -0.5 if across else size - 0.5)


def _label_sides(
    ax: "Axes", options: Options, groups: dict[int, Ints], order: Ints, entries: list[Entry]
) -> None:
    """Name the rows' nodes if they fit, and the columns' unless the communities need that side."""
    names = options.node_names
    rows = {row: names[node] for row, node in enumerate(order.tolist()) if node in names}
    everyone = len(rows) == len(order)
    some = bool(rows) and not everyone
    repeated = not _too_long_to_repeat(Side(ax, "x"), options.key, groups)
    for _ in fittings(ax):
        across, down = Side(ax, "x"), Side(ax, "y")
        everyone = everyone and (options.required or down.holds_every_cell())
        if everyone or some:
            down.name_rows(rows, len(order))
        else:
            _name_blocks(down, options.key, groups)
        if everyone and not options.key.named:
            across.name_cells(list(rows.values()))
        elif everyone or some or repeated:
            _name_blocks(across, options.key, groups)
        else:
            across.write([], [], across.size)
        draw_below(ax, entries, overhang=20)


def _too_long_to_repeat(across: Side, key: Key, groups: dict[int, Ints]) -> bool:
    """Tell whether the names on the left would, under the matrix too, leave it little room."""
    longest = max((key.tags[label] for label in groups), key=len)
    return key.named and width_of(longest[:200]) * across.size > across.depth / 2


def _name_blocks(side: Side, key: Key, groups: dict[int, Ints]) -> None:
    sizes = [len(group) for group in groups.values()]
    side.name_blocks([key.tags[label] for label in groups], sizes, every=key.named)
    if not key.named:
        side.title("community")
