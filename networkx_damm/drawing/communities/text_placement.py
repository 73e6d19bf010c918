"""Room for the names of nodes, the tags of discs and the legend, so that none covers the rest."""

from functools import partial
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..._model.network import Network
from ..._support.types import Floats, Ints
from ..common.axes import scale_of, size_in_points
from ..common.legend import Entry, Legend
from ..common.text import shrinking
from .captions import Caption, place_captions
from .disc_tags import ways_to_tag, with_leader
from .edges import DrawnEdges
from .layout import Points
from .nodes_and_discs import Marks
from .sizing import Scene, SceneFitter, hub_entries
from .viewport import Circles, intrusions

if TYPE_CHECKING:
    from matplotlib.axes import Axes

LEGEND_GAP = 5  # points

_MOST_AVOIDED = 1100  # Among more edges, text covers some wherever it goes.
_LEAST_ZOOM = 0.72  # Tags may shrink the discs to this share of their size without them.
_CLEAR_OF_NAMES = 1.3  # A tag squeezed between two names would be lost among them.


class Page(NamedTuple):
    """A scene with its text in place, and the legend in `below` points under it.

    The `obstacles` cover the nodes, then the text. `crowded` tags were left out for lack of room.
    """

    scene: Scene
    captions: list[Caption]
    obstacles: Circles
    crowded: int
    legend: Legend
    below: float


class PageFitter:
    """Tries smaller tags, and then numbers that the legend explains, until every tag has room."""

    def __init__(self, ax: "Axes", marks: Marks, edges: DrawnEdges, degrees: Ints) -> None:
        self.ax, self.marks, self.edges = ax, marks, edges
        self.scenes = SceneFitter(marks.options, marks.groups, degrees, scale_of(ax))
        self.hubs = hub_entries(degrees)

    def at(self, points: Points) -> Page:
        """Keep the nodes at the caller's places."""
        legend, below = self._share_room(self.marks.entries())
        return self._page(self.scenes.at(points), legend, below)

    def in_discs(self, network: Network, rng: np.random.Generator) -> Page:
        """Give each community a disc and a tag."""
        marks, scenes = self.marks, self.scenes
        layout = scenes.lay_out(network, rng)
        for tags in ways_to_tag(marks.options, list(marks.groups), marks.disc_colours):
            entries = marks.numbered_entries() if tags.numbered else marks.entries()
            legend, below = self._share_room(entries)
            least = _LEAST_ZOOM * scenes.in_discs(layout, tags=None).viewport.zoom
            for size in shrinking(scenes.size):
                scene = scenes.in_discs(layout, tags._replace(size=size))
                if scene.viewport.zoom >= least:
                    page = self._page(scene, legend, below)
                    if not page.crowded:
                        return page
        return self._page(scene, legend, below)

    def _share_room(self, entries: list[Entry]) -> tuple[Legend, float]:
        """Return the legend and the height that it takes from the picture."""
        width, height = size_in_points(self.ax)
        legend = Legend(self.ax, self.edges.entries + entries + self.hubs)
        below = min(legend.height + LEGEND_GAP, height / 2)
        self.scenes.room = complex(width, height - below)
        return legend, below

    def _page(self, scene: Scene, legend: Legend, below: float) -> Page:
        """Place a scene's names, and then its tags."""
        points, discs = scene.viewport.zoom * scene.layout.points, scene.discs()
        nodes = Circles(points, scene.diameters / 2)
        hidden = partial(_hidden_edges, self.edges, points)
        names_go_outside = any(caption.leader is not None for caption in scene.captions)
        taken = discs if names_go_outside else nodes
        required = self.marks.options.required
        names = place_captions(scene.captions, scene.viewport, taken, hidden, required)
        taken = discs.join(Circles(names.cover.centres, _CLEAR_OF_NAMES * names.cover.radii))
        tags = place_captions(scene.tags, scene.viewport, taken, hidden)
        obstacles = nodes.join(names.cover).join(tags.cover)
        captions = [with_leader(tag, scene.viewport, discs) for tag in tags.captions]
        captions = names.captions + captions
        # Text that is written later lies over the leaders.
        captions.sort(key=lambda each: each.leader is None)
        return Page(scene, captions, obstacles, tags.crowded, legend, below)


def _hidden_edges(edges: DrawnEdges, points: Points, circles: Circles) -> Floats:
    """Return the total importance of the edges under each circle."""
    if len(edges.weights) > _MOST_AVOIDED:
        return np.zeros(len(circles.radii))
    starts, ends = points[edges.sources], points[edges.targets]
    near = intrusions(starts, ends, circles.hull())[:, 0] > 0
    return edges.importance()[near] @ intrusions(starts[near], ends[near], circles)
