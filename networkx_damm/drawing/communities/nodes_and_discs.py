"""The nodes and discs of `draw_communities`: their colours and shapes."""

from collections.abc import Iterable
from itertools import chain, repeat
from typing import TYPE_CHECKING

import numpy as np

from ..._support.types import Floats, Ints
from ..common.arguments import NodeGroup, Options
from ..common.colours import INK, MOST_COLOURS, SILVER, ink_on, largest
from ..common.legend import Entry, note, swatch
from ..common.text import LITERAL, setting
from .disc_tags import MOST_TAGS
from .edges import DISC_ZORDER
from .sizing import Scene
from .viewport import xy

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_SHAPES = "osD^vp"
_OTHER_SHAPE = "X"
_SQUARES, _SQUARE_AREA = "sD", 0.7  # At one size, they would look larger than the other shapes.
_WIDEST_RIM, _DIAMETER_PER_RIM = 0.6, 14  # A node's outline: in points, and against its size.
_TINT = 0.16  # The opacity of a disc's colour.
# The more edges run between discs, the more opaque is the paper under each disc.
_CROWDS, _PAPER_OPACITIES = [50, 400, 5000], [0, 0.55, 0.85]


class Marks:
    """Nodes have the colour of their known group, or else of their community.

    Without `discs` to tell communities apart, nodes have the community's shape too.
    """

    def __init__(self, options: Options, groups: dict[int, Ints], discs: bool) -> None:
        self.options, self.groups, self.discs = options, groups, discs
        key = options.key
        most = MOST_COLOURS if key.named and self.discs else len(_SHAPES)
        self.sizes = {label: len(group) for label, group in groups.items()}
        self.colours = colours = key.palette(self.sizes, most)
        self.communities = [
            NodeGroup(f"{key.titles[label]} ({self.sizes[label]:,})", groups[label], colour)
            for label, colour in colours.items()
        ]
        rest = [group for label, group in groups.items() if label not in colours]
        if rest:
            members = np.concatenate(rest)
            self.communities.append(
                NodeGroup(f"{len(rest):,} more ({len(members):,})", members, "white")
            )
        # Our palette cannot stand for the known groups and for the communities at once.
        self.disc_colours = {} if options.known and key.colours is None else colours

    def entries(self) -> list[Entry]:
        """Return the legend's entries."""
        known = self.options.known
        if known and not self.discs:
            outlines = [
                swatch(group.text, "#888888", marker)
                for group, marker in self._groups_with_markers()
            ]
            return [swatch(group.text, group.colour, "o") for group in known] + outlines
        return [
            swatch(group.text, group.colour, marker)
            for group, marker in self._groups_with_markers()
        ]

    def numbered_entries(self) -> list[Entry]:
        """Return the entries for discs that bear numbers, since their names found no room."""
        sizes, entries = self.sizes, []
        for label in sorted(largest(sizes, MOST_TAGS)):
            text = f"{label}: {self.options.key.titles[label]}"
            if self.options.known:
                entry = note(text)
            else:
                entry = swatch(text, self.colours.get(label, "white"), marker="o")
            entries.append(entry._replace(text=f"{text} ({sizes[label]:,})", brief=text))
        if len(sizes) > MOST_TAGS:
            entries.append(note(f"{len(sizes) - MOST_TAGS:,} more"))
        return entries + (self.entries() if self.options.known else [])

    def _groups_with_markers(self) -> Iterable[tuple[NodeGroup, str]]:
        """Return the groups of nodes that share a marker."""
        if not self.discs:
            return zip(self.communities, chain(_SHAPES, repeat(_OTHER_SHAPE)), strict=False)
        if not self.options.known:
            return zip(self.communities, repeat("o"), strict=False)
        # Few colours can be told apart, so each further round of known groups has a new shape.
        rounds = "".join(shape * len(_SHAPES) for shape in _SHAPES)
        return zip(self.options.known, chain(rounds, repeat("o")), strict=False)

    def draw(self, ax: "Axes", scene: Scene, crowd: float) -> None:
        """Draw the discs and the nodes. A `crowd` of edges between discs fades behind them."""
        from matplotlib.colors import to_rgba

        if self.discs:
            self._draw_discs(ax, scene, opacity=np.interp(crowd, _CROWDS, _PAPER_OPACITIES))
        points = scene.layout.points
        enlargement = scene.diameters / scene.diameters.min()
        rims = np.minimum(_WIDEST_RIM, scene.diameters / _DIAMETER_PER_RIM) * enlargement**0.5
        fills = np.zeros((len(points), 4))  # red, green, blue and opacity
        for group in self.options.known or self.communities:
            fills[group.members] = to_rgba(group.colour)
        for group, marker in self._groups_with_markers():
            # Hubs go first, so that they hide no other node.
            nodes = group.members[(-scene.diameters[group.members]).argsort(kind="stable")]
            ax.scatter(
                points[nodes].real,
                points[nodes].imag,
                s=scene.diameters[nodes] ** 2 * (_SQUARE_AREA if marker in _SQUARES else 1),
                facecolors=fills[nodes],
                marker=marker,
                edgecolors=INK,
                linewidths=rims[nodes],
                zorder=2,
                clip_on=False,
            )
        if scene.inner_size:
            self._write_names_inside(ax, scene, fills)

    def _write_names_inside(self, ax: "Axes", scene: Scene, fills: Floats) -> None:
        """Write each node's name on it, in a colour that can be read on its fill."""
        points = scene.layout.points
        style = {"size": scene.inner_size, "ha": "center", "va": "center_baseline", **LITERAL}
        for node, name in self.options.node_names.items():
            ax.annotate(name, tuple(xy(points[node])), color=ink_on(tuple(fills[node])), **style)

    def _draw_discs(self, ax: "Axes", scene: Scene, opacity: float) -> None:
        """Draw each disc twice: as paper of this opacity, and then as a tint with a rim."""
        from matplotlib.collections import PatchCollection
        from matplotlib.colors import to_rgba
        from matplotlib.patches import Circle

        _, centres, radii = scene.layout
        discs = [Circle((c.real, c.imag), r) for c, r in zip(centres, radii, strict=True)]
        colours = [self.disc_colours.get(label, SILVER) for label in self.groups]
        paper = to_rgba(setting("figure.facecolor"), opacity)
        tints = [to_rgba(colour, _TINT) for colour in colours]
        for faces, rims in ((paper, "none"), (tints, colours)):
            layer = PatchCollection(discs, facecolors=faces, edgecolors=rims, linewidths=0.6)
            layer.set(zorder=DISC_ZORDER, clip_on=False)
            ax.add_collection(layer, autolim=False)
