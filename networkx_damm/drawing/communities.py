"""The network, drawn community by community."""

import math
import reprlib
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import networkx as nx
import numpy as np

from .._core.inputs import read_network
from .._core.partition import is_collection, labels_of
from .._core.ranking import members_by_label
from .._support.numbers import finite_float
from .._support.seeds import random_stream
from .._support.types import Floats, Ints, Node, Partition, Seed, Weight
from .canvas import INK, axes, size_in_points
from .edges import DISC_LAYER, draw_edges
from .layout import Points, community_layout
from .names import Names

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes

_MOST_NODES = 10_000

# Paul Tol's light scheme for colour-blind readers, less its orange and its grey.
_COLOURS = ("#44BB99", "#EEDD88", "#FFAABB", "#99DDFF", "#AAAA00", "#77AADD")
_SHAPES = "osD^vp"


def draw_communities(
    G: nx.Graph,
    communities: Partition,
    weight: Weight = "weight",
    *,
    ax: "Axes | None" = None,
    pos: Mapping[Node, Any] | None = None,
    seed: Seed = None,
) -> "Axes":
    """Draw a signed network with each community in a disc of its own.

    Positive edges are solid blue and negative ones dashed vermilion; stronger ones are wider.
    Up to 50 nodes are named. Of a dense graph only the strongest edges of each sign are drawn,
    and the legend says how many. Self-loops are not drawn.

    Parameters
    ----------
    G, communities, weight
        As in :func:`damm`. The six largest communities are coloured, and the legend numbers
        them by their position in `communities`.
    ax : matplotlib.axes.Axes or None
        Where to draw. None makes a new figure.
    pos : mapping from nodes to (x, y), or None
        Your own place for every node, instead of the discs.
    seed : int, random generator or None
        Decides the seating within discs, and the choice among equally strong edges.

    Returns
    -------
    matplotlib.axes.Axes

    Raises
    ------
    ValueError
        If `G` has more than 10,000 nodes.

    Examples
    --------
    >>> import matplotlib.pyplot as plt, networkx_damm as nxd
    >>> G = nxd.planted_signed_graph([4, 3], z_in=3, z_out=2, seed=1)
    >>> ax = nxd.draw_communities(G, G.graph["partition"], seed=1)
    >>> [text.get_text() for text in ax.get_legend().get_texts()]
    ['positive', 'negative', 'community 0 (4)', 'community 1 (3)']
    >>> plt.close(ax.figure)
    """
    rng = random_stream(seed)
    network = read_network(G, weight)
    if network.size > _MOST_NODES:
        raise ValueError(
            f"G has {network.size:,} nodes, and more than {_MOST_NODES:,} cannot be told apart. "
            "Use draw_matrix, or draw a part, such as G.subgraph of a few communities."
        )
    nodes = list(G)
    labels = labels_of(nodes, communities)
    groups = members_by_label(labels)
    given = None if pos is None else _read_positions(nodes, pos)
    ax = axes(ax, (7, 6.4))
    ax.set_axis_off()
    if not nodes:
        return ax

    names = Names(nodes)
    if given is None:
        layout = community_layout(network, list(groups.values()), rng, names.shown, names.margin)
        points, centres, spacing = layout.points, layout.centres, 1.0
        reach = layout.radii * (1 + 1j) + np.array([names.room(group) for group in groups.values()])
        outline = np.concatenate([centres + side * reach for side in (1, -1)])
        _draw_discs(ax, centres, layout.radii)
    else:
        points, spacing = given, _spacing(given)
        centres = np.array([points[group].mean() for group in groups.values()])
        outline = np.concatenate([points + side * spacing * (0.6 + 0.6j) for side in (1, -1)])

    gap = spacing * _frame(ax, outline)
    diameter = min(0.72 * gap, 26) if names.inside else min(0.6 * gap, 11)
    entries = draw_edges(ax, network, labels, points, spacing, rng)
    entries += _draw_nodes(ax, groups, points, diameter, shapes=given is not None)
    for group, centre in zip(groups.values(), centres, strict=True):
        names.write(ax, group, points, centre, diameter, gap)
    _draw_legend(ax, entries)
    return ax


def _read_positions(nodes: list[Node], pos: Mapping[Node, Any]) -> Points:
    if not isinstance(pos, Mapping):
        raise TypeError(f"pos must be a mapping from nodes to (x, y), not {reprlib.repr(pos)}.")
    points = []
    for node in nodes:
        if node not in pos:
            raise ValueError(f"pos has no place for node {node!r}. Give every node an (x, y).")
        place = list(pos[node]) if is_collection(pos[node]) else []
        x, y = map(finite_float, place) if len(place) == 2 else (None, None)
        if x is None or y is None:
            raise ValueError(
                f"pos[{node!r}] must be two finite numbers, not {reprlib.repr(pos[node])}."
            )
        points.append(complex(x, y))
    return np.array(points)


def _spacing(points: Points) -> float:
    """Return the distance that nodes would keep if they were spread evenly, less some crowding."""
    return 0.55 * (max(np.ptp(points.real), np.ptp(points.imag)) or 1) / math.sqrt(len(points))


def _frame(ax: "Axes", outline: Points) -> float:
    """Show all of `outline` undistorted, and return the points of type in one unit of it."""
    ax.set(aspect="equal", xmargin=0.01, ymargin=0.01)
    ax.update_datalim(np.column_stack([outline.real, outline.imag]))
    ax.autoscale_view()
    width, height = size_in_points(ax)
    return min(width / np.ptp(outline.real), height / np.ptp(outline.imag))


def _draw_discs(ax: "Axes", centres: Points, radii: Floats) -> None:
    from matplotlib.collections import PatchCollection
    from matplotlib.patches import Circle

    discs = [Circle((c.real, c.imag), r) for c, r in zip(centres, radii, strict=True)]
    veil = PatchCollection(discs, facecolor="#EFEFEF88", edgecolor="#C8C8C8", linewidth=0.5)
    veil.set_zorder(DISC_LAYER)
    ax.add_collection(veil)


def _draw_nodes(
    ax: "Axes", groups: dict[int, Ints], points: Points, diameter: float, shapes: bool
) -> list["Artist"]:
    """Draw the nodes, and return the legend's entries for the communities."""
    from matplotlib.lines import Line2D

    ranked = sorted(groups, key=lambda label: -len(groups[label]))
    kinds = [
        (f"community {label} ({len(groups[label]):,})", groups[label], colour, shape)
        for label, colour, shape in zip(ranked, _COLOURS, _SHAPES, strict=False)
    ]
    if rest := [groups[label] for label in ranked[len(kinds) :]]:
        members = np.concatenate(rest)
        kinds.append((f"{len(rest):,} more ({len(members):,})", members, "white", "o"))
    entries: list[Artist] = []
    for label, members, colour, shape in kinds:
        marker = shape if shapes else "o"
        ax.scatter(
            points[members].real,
            points[members].imag,
            s=diameter**2,
            color=colour,
            marker=marker,
            edgecolors=INK,
            linewidths=min(0.6, diameter / 14),
            zorder=2,
        )
        entries.append(
            Line2D([], [], ls="", marker=marker, ms=7, mfc=colour, mec=INK, mew=0.6, label=label)
        )
    return entries


def _draw_legend(ax: "Axes", entries: list["Artist"]) -> None:
    width, _ = size_in_points(ax)
    ax.legend(
        handles=entries,
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        ncols=min(math.ceil(len(entries) / 2), 3),
        fontsize=min(8, max(4, width / 42)),
        borderaxespad=0,
        frameon=False,
    )
