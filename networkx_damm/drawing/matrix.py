"""The adjacency matrix, ordered by community."""

from typing import TYPE_CHECKING

import networkx as nx
import numpy as np

from .._core.formulas import Measure
from .._core.inputs import read_network
from .._core.network import Network
from .._core.partition import labels_of
from .._core.ranking import ranked_members
from .._support.types import Floats, Ints, Node, Partition, Weight
from .canvas import INK, LITERAL, MOST_NAMES, NEGATIVE, POSITIVE, axes, name_of, size_in_points

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_CELLS = 1000
_SMALLEST_DOT = 1.4  # points


def draw_matrix(
    G: nx.Graph, communities: Partition, weight: Weight = "weight", *, ax: "Axes | None" = None
) -> "Axes":
    """Draw the weights as a heat map, with each community as a block on the diagonal.

    Positive weight is blue, zero white and negative vermilion. Rows are sources and columns
    targets. In a block, the members that add most to DAMM come first. Up to 50 nodes are named.
    Above 1,000 nodes, a cell is the mean of several pairs.

    Parameters
    ----------
    G, communities, weight
        As in :func:`damm`. Blocks follow the order of `communities`.
    ax : matplotlib.axes.Axes or None
        Where to draw; the colour bar takes part of its room. None makes a new figure.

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
    network = read_network(G, weight)
    nodes = list(G)
    labels = labels_of(nodes, communities)
    groups = ranked_members(Measure.checked("damm", 1).objective(network), labels)
    ax = axes(ax, (7, 6))
    if not nodes:
        ax.set_axis_off()
        return ax
    order = np.concatenate(list(groups.values()))
    title = "weight" if len(nodes) <= _MOST_CELLS else "mean weight"
    _draw_cells(ax, _cells(network, order), len(nodes), title)
    _draw_blocks(ax, groups)
    if len(nodes) <= MOST_NAMES:
        _name_nodes(ax, [nodes[i] for i in order])
    else:
        _number_blocks(ax, groups, len(nodes))
    ax.tick_params(length=0)
    ax.grid(False)
    ax.spines[:].set(linewidth=0.5, color=INK)
    return ax


def _cells(network: Network, order: Ints) -> Floats:
    """Return the matrix in `order`, averaged over runs of nodes if it is too large to show."""
    side = min(network.size, _MOST_CELLS)
    cell = order.argsort() * side // network.size
    sources, targets, weights = network.edges()
    sums = np.zeros((side, side))
    np.add.at(sums, (cell[sources], cell[targets]), weights)
    if not network.directed:
        np.add.at(sums, (cell[targets], cell[sources]), weights * (sources != targets))
    return sums / np.outer(*[np.bincount(cell)] * 2) * network.unit


def _draw_cells(ax: "Axes", cells: Floats, size: int, title: str) -> None:
    from matplotlib.colors import LinearSegmentedColormap

    rows, columns = cells.nonzero()
    values = cells[rows, columns]
    # A few outliers must not bleach the rest; arrows on the colour bar show that they are cut.
    limit = np.quantile(np.abs(values), 0.98, method="higher") if len(values) else 1
    cut = int(cells.min() < -limit) + 2 * int(cells.max() > limit)
    # An odd number of shades puts pure white at zero.
    palette = LinearSegmentedColormap.from_list("signed", [NEGATIVE, "white", POSITIVE], 255)
    side = min(size_in_points(ax)) / len(cells)
    image = ax.imshow(
        cells,
        cmap=palette,
        vmin=-limit,
        vmax=limit,
        origin="upper",
        extent=(-0.5, size - 0.5, size - 0.5, -0.5),
        interpolation="nearest" if side > 2 else "antialiased",
        interpolation_stage="rgba",
    )
    if side < _SMALLEST_DOT and len(values) < 0.03 * cells.size:
        # The lone cells of a sparse matrix would be too small to see.
        order = np.abs(values).argsort(kind="stable")
        x, y = ((index[order] + 0.5) * size / len(cells) - 0.5 for index in (columns, rows))
        # A hub's row runs along its block's outline. So the dots lie on top, and weak ones are
        # clear rather than white.
        colours = palette(
            1.0 * (values[order] > 0), np.minimum(np.abs(values[order]), limit) / limit
        )
        dots = ax.scatter(x, y, _SMALLEST_DOT**2, colours, marker="s")
        dots.set(linewidth=0, zorder=4, clip_on=False, rasterized=True)
    extend = ("neither", "min", "max", "both")[cut]
    bar = ax.figure.colorbar(image, ax=ax, extend=extend, shrink=0.6, aspect=25, pad=0.03)
    bar.set_label(title, size=9)
    bar.ax.tick_params(labelsize=8, width=0.5)
    bar.ax.spines[:].set(linewidth=0.5)


def _draw_blocks(ax: "Axes", groups: dict[int, Ints]) -> None:
    from matplotlib.collections import PolyCollection

    sizes = np.array([len(group) for group in groups.values()])
    ends = sizes.cumsum() - 0.5
    # The outline of a tiny block would only hide it.
    squares = [
        [(a, a), (a, b), (b, b), (b, a)]
        for a, b in zip(ends - sizes, ends, strict=True)
        if b - a >= sizes.sum() / 150
    ]
    width = 1.4 if sizes.sum() <= MOST_NAMES else 0.7
    outlines = PolyCollection(squares, facecolors="none", edgecolors=INK, linewidths=width)
    ax.add_collection(outlines, autolim=False)


def _name_nodes(ax: "Axes", nodes: list[Node]) -> None:
    names = [name_of(node) for node in nodes]
    size = min(9, 0.7 * min(size_in_points(ax)) / len(names))
    ax.set_xticks(range(len(names)), names, size=size, rotation=90, **LITERAL)
    ax.set_yticks(range(len(names)), names, size=size, **LITERAL)


def _number_blocks(ax: "Axes", groups: dict[int, Ints], size: int) -> None:
    """Number each block that has room for its number."""
    room = 12 * size / min(size_in_points(ax))
    ticks: dict[float, str] = {}
    start, last = 0, -np.inf
    for label, group in groups.items():
        middle = start + (len(group) - 1) / 2
        if len(group) >= room / 2 and middle - last >= room:
            ticks[middle], last = str(label), middle
        start += len(group)
    for axis in (ax.xaxis, ax.yaxis):
        axis.set_ticks(list(ticks), list(ticks.values()), size=8)
        axis.set_label_text("community", size=9)
