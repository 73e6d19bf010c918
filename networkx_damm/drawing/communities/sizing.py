"""Where everything goes in `draw_communities`, and how large, for the room that a panel has."""

import math
from typing import NamedTuple

import numpy as np

from ..._model.labels import renumber
from ..._model.network import Network
from ..._support.types import Floats, Ints
from ..common.arguments import Options
from ..common.axes import MOST_NAMES
from ..common.legend import Entry, note
from ..common.text import SMALLEST, font_size, setting, shrinking, width_of
from .captions import Caption, direction
from .disc_tags import Tags
from .layout import Placement, Points, community_layout, move_discs_apart
from .viewport import Circles, Viewport, fit_viewport

_MOST_ON_RINGS = 300
_LONGEST_INSIDE = 3  # letters
_MOST_LEVEL = 10  # On a larger ring level names would collide, so they turn like spokes.
_MOST_LEADERS = 50
_WIDEST_NODE, _NARROWEST_HUB = 10, 12  # points
_LEADER_PAD, _NAME_PAD = 2, 1  # points

# As shares of the distance between adjacent nodes.
_NODE_ON_RING, _NODE_IN_DISC, _NODE_WITH_NAME = 0.36, 0.55, 0.68
_HUB_ON_RING, _HUB_IN_DISC = 0.9, 1.2
_MARGIN = 0.45

# The distance that names need between adjacent nodes, in font sizes. The smallest type gets
# little more than a line; larger type must leave room for the edges too.
_TIGHT_IN_FIGURE, _TIGHT_IN_PANEL, _ROOMY_TURNED, _ROOMY_LEVEL = 1.1, 1.7, 2.4, 3.8
_LEAST_ZOOM = 0.9  # A few names may shrink the picture to this share of its size without them.
_NARROWEST_INSIDE, _HEIGHT_INSIDE = 1.3, 0.9  # The box of a name inside a node, in font sizes.
_BETWEEN_SPOKES, _BETWEEN_LEVEL = 3.2, 1.6  # The room between rings, in mean lengths of a name.
_CROWDING = 0.55  # Nodes at the caller's places lie closer than evenly spaced ones would.

_VISIBLE_HUB = 1.5  # times the highest usual degree


class Scene(NamedTuple):
    """A layout in its viewport, with each node's diameter and disc, and the captions and tags.

    If the names go inside the nodes instead, `inner_size` is their size.
    """

    layout: Placement
    viewport: Viewport
    diameters: Floats
    disc_of: Ints
    captions: list[Caption]
    tags: list[Caption]
    inner_size: float = 0

    def discs(self) -> Circles:
        """Return the discs as they lie on the page."""
        return Circles(
            self.viewport.zoom * self.layout.centres, self.viewport.zoom * self.layout.radii
        )


class SceneFitter:
    """Fits a picture into the room that it has, trying ways to name the nodes until one fits."""

    def __init__(
        self, options: Options, groups: dict[int, Ints], degrees: Ints, scale: float
    ) -> None:
        self.options, self.groups, self.scale = options, groups, scale
        self.room = 0j  # The width and height in points that the legend leaves.
        self.degrees, self.disc_of = degrees, renumber(options.labels)
        self.size = font_size("font.size", scale)
        self.widths = {node: width_of(name) for node, name in options.node_names.items()}
        self.all_named = len(self.widths) == len(options.labels)
        self.spacing, self.rings = 1.0, False
        self.tags: Tags | None = None

    def lay_out(self, network: Network, rng: np.random.Generator) -> Placement:
        """Give each community a disc."""
        self.rings = network.size <= (_MOST_ON_RINGS if self.all_named else MOST_NAMES)
        return community_layout(network, list(self.groups.values()), rng, self.rings)

    def in_discs(self, layout: Placement, tags: Tags | None) -> Scene:
        """Fit the discs, with these tags beside them."""
        self.tags = tags
        return self._fit(layout)

    def at(self, points: Points) -> Scene:
        """Keep the nodes at the caller's places, with no discs."""
        extent = max(np.ptp(points.real), np.ptp(points.imag)) or 1
        self.spacing = _CROWDING * extent / math.sqrt(len(points))
        centres = np.array([points[group].mean() for group in self.groups.values()])
        return self._fit(Placement(points, centres, np.zeros(len(centres))))

    def _fit(self, layout: Placement) -> Scene:
        """Put the names inside the nodes, or beside them in the largest type that has room."""
        bare = self._scene(layout, size=0)
        if not self.widths:
            return bare
        if inner := self._named_inside(bare):
            return inner
        for size in shrinking(self.size):
            scene = self._scene(self._with_room_for_names(bare, size), size)
            if self._has_room(scene, size, bare):
                return scene
        return scene if self.options.required else bare

    def _has_room(self, scene: Scene, size: float, bare: Scene) -> bool:
        """Tell whether names of `size` leave the nodes far enough apart."""
        if not self.all_named:
            needed = _LEAST_ZOOM * self._node_distance(bare.viewport)
        elif size == SMALLEST:
            needed = size * (_TIGHT_IN_FIGURE if self.scale == 1 else _TIGHT_IN_PANEL)
        elif any(caption.turned for caption in scene.captions):
            needed = size * _ROOMY_TURNED
        else:
            needed = size * _ROOMY_LEVEL
        return self._node_distance(scene.viewport) >= needed

    def _node_distance(self, viewport: Viewport) -> float:
        """Return the distance between adjacent nodes, in points."""
        return self.spacing * viewport.zoom

    def _named_inside(self, bare: Scene) -> Scene | None:
        """Return the scene with short names inside the nodes, if they can be read there."""
        if not self.all_named or max(map(len, self.options.node_names.values())) > _LONGEST_INSIDE:
            return None
        diagonal = math.hypot(max(*self.widths.values(), _NARROWEST_INSIDE), _HEIGHT_INSIDE)
        size = min(self.size, _NODE_WITH_NAME * self._node_distance(bare.viewport) / diagonal)
        diameters = self._diameters(size * diagonal, bare.viewport)
        return bare._replace(diameters=diameters, inner_size=size) if size >= SMALLEST else None

    def _diameters(self, usual: float, viewport: Viewport) -> Floats:
        """Enlarge the hubs, but not so much that they swallow their neighbours."""
        distance = self._node_distance(viewport)
        if self.rings:
            widest = _HUB_ON_RING * distance
        else:
            widest = max(_HUB_IN_DISC * distance, _NARROWEST_HUB * self.scale)
        widest = min(widest, 2 * _WIDEST_NODE * self.scale)
        return _hub_diameters(self.degrees, usual, max(usual, widest))

    def _with_room_for_names(self, bare: Scene, size: float) -> Placement:
        """Move rings apart, to make room for the names between them."""
        if not self.rings:
            return bare.layout
        groups = list(self.groups.values())
        name_length = np.mean(list(self.widths.values())) * size
        lengths = _BETWEEN_SPOKES if any(map(self._has_spokes, groups)) else _BETWEEN_LEVEL
        between = min(lengths * name_length, self.room.real / 2) / bare.viewport.zoom
        return move_discs_apart(bare.layout, groups, between)

    def _has_spokes(self, group: Ints) -> bool:
        """Tell whether a group's names turn like spokes."""
        return self.rings and self.all_named and len(group) > _MOST_LEVEL

    def _scene(self, layout: Placement, size: float) -> Scene:
        """Zoom to a layout whose nodes have captions of `size`, or none if that is 0."""
        diagonal = np.array([[1 + 1j], [-1 - 1j]])
        disc_corners = layout.centres + diagonal * layout.radii
        node_corners = layout.points + diagonal * _MARGIN * self.spacing
        corners = np.append(disc_corners, node_corners)
        no_offsets = np.zeros_like(corners)
        viewport = fit_viewport(corners, no_offsets, self.room)
        tags = self.tags.beside(layout, viewport.zoom, size or self.size) if self.tags else []
        fill = _NODE_ON_RING if self.rings else _NODE_IN_DISC
        # The nodes' size and the zoom depend on each other, and agree after two rounds.
        for _ in range(2):
            usual = min(fill * self._node_distance(viewport), _WIDEST_NODE * self.scale)
            diameters = self._diameters(usual, viewport)
            captions = self._captions(layout, size, diameters) if size else []
            outlines = [caption.outline() for caption in captions + tags]
            places = np.concatenate([corners, *(anchors for anchors, _ in outlines)])
            offsets = np.concatenate([no_offsets, *(offsets for _, offsets in outlines)])
            viewport = fit_viewport(places, offsets, self.room)
        return Scene(layout, viewport, diameters, self.disc_of, captions, tags)

    def _captions(self, layout: Placement, size: float, diameters: Floats) -> list[Caption]:
        """Return a caption for each named node, on its side that faces away from the centre."""
        paper = (setting("figure.facecolor"), 0.7)  # Edges show faintly through a name.
        style = {"bbox": {"boxstyle": "round,pad=0.08", "facecolor": paper, "linewidth": 0}}
        # In a filled disc a name would cover other nodes, so a few names go outside it.
        outside = not self.rings and len(self.widths) <= _MOST_LEADERS
        captions = []
        discs = zip(self.groups.values(), layout.centres, layout.radii, strict=True)
        for group, centre, radius in discs:
            for node in group.tolist():
                if node not in self.widths:
                    continue
                point = layout.points[node]
                caption = Caption(
                    self.options.node_names[node],
                    width=self.widths[node],
                    size=size,
                    centre=point,
                    radius=0,
                    pad=diameters[node] / 2 + _NAME_PAD,
                    away=direction(point - centre),
                    style=style,
                    turned=self._has_spokes(group),
                )
                if outside and radius:
                    caption = _outside_disc(caption, centre, radius)
                captions.append(caption)
        return captions


def _outside_disc(caption: Caption, centre: complex, radius: float) -> Caption:
    """Move a node's caption to above or below its disc, with a leader to the node."""
    offset = caption.centre - centre
    away = direction(complex(offset.real, math.copysign(radius, offset.imag)))
    return caption._replace(
        centre=centre, radius=radius, pad=_LEADER_PAD, away=away, leader=caption.centre
    )


def degrees_of(network: Network) -> Ints:
    """Count each node's edges of either sign, whether or not they are drawn."""
    sources, targets, weights = network.edges()
    real = (sources != targets) & (weights != 0)
    return np.bincount(np.append(sources[real], targets[real]), minlength=network.size)


def hub_entries(degrees: Ints) -> list[Entry]:
    """Return the legend's entry for the nodes' sizes, if they differ enough to be seen."""
    if degrees.max() < _VISIBLE_HUB * _highest_usual(degrees):
        return []
    entry = note(f"large nodes: hubs, up to {degrees.max():,} edges")
    return [entry._replace(brief="large nodes: hubs")]


def _hub_diameters(degrees: Ints, usual: float, widest: float) -> Floats:
    """Return diameters whose areas grow in step with the degree, once that is unusual."""
    highest_usual = _highest_usual(degrees)
    excess = np.maximum(degrees - highest_usual, 0)
    area_per_edge = min(usual**2 / highest_usual, (widest**2 - usual**2) / (excess.max() or 1))
    return np.sqrt(usual**2 + area_per_edge * excess)


def _highest_usual(degrees: Ints) -> float:
    """Return the degree above which a node is a hub: twice the median of the linked nodes."""
    return 2 * float(np.median(degrees[degrees > 0])) if degrees.any() else 1
