"""Text beside a node or a disc, on the side where it hides least.

To test for overlaps, a line of text is treated as a row of circles that cover it.
"""

import math
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ..._support.types import Floats, Ints
from ..common.axes import POINTS_PER_INCH
from ..common.text import LITERAL, setting
from .layout import Points
from .viewport import Circles, Viewport, intrusions

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# Angles from the preferred side, in steps of 15 degrees, the smallest first.
_TURNS = np.array(sorted(np.arange(-11, 13) * math.pi / 12, key=abs))
_MOST_PLACED = 400  # More captions than this stay on their preferred sides.
_LEADER = {"arrowstyle": "-", "linewidth": 0.6, "shrinkA": 0, "shrinkB": 0}

# In font sizes: the radius of the circles that cover text, and the width that the end ones cover.
_BOX_RADIUS, _TEXT_RADIUS, _WIDTH_OF_ENDS = 0.92, 0.58, 0.8
_LINE_HEIGHT = 2.1  # in those radii
_SOLID_SHARE = 0.9  # of such a radius; the rest is blank, and may overlap
_ALIGNMENT = 4  # Level text starts at its anchor, unless that is nearly straight above or below.
_CLEAR_OF_RIM = 3  # points

# What a place costs, in the units of the harm of hiding edges. Turns count by their square.
_COST_PER_LINE = 2
_COST_OF_LEVEL_TURN, _COST_OF_SPOKE_TURN = 2.5, 20
_COST_OF_CROSSING = 30


class Caption(NamedTuple):
    """Text that stands `pad` points off a circle of the plane, by choice in the direction `away`.

    It is level, or `turned` like a spoke. `width` is in font sizes. A line may join it to the
    point `leader`. A `boxed` caption is a disc's tag.
    """

    text: str
    width: float
    size: float
    centre: complex
    radius: float
    pad: float
    away: complex
    style: dict[str, Any]
    turned: bool = False
    leader: complex | None = None
    boxed: bool = False

    @property
    def thickness(self) -> float:
        """The radius of the circles that cover the text."""
        return (_BOX_RADIUS if self.boxed else _TEXT_RADIUS) * self.size

    def anchors(self, directions: Points) -> Points:
        """Return the point of the plane that the text hangs on, for each direction."""
        return self.centre + self.radius * directions

    def circle_offsets(self, directions: Points) -> Points:
        """Return a row of circles' centres for each direction, in points from its anchor."""
        half_width = max(self.width - _WIDTH_OF_ENDS, 0) * self.size / 2
        row = np.linspace(-half_width, half_width, 1 + math.ceil(2 * half_width / self.thickness))
        outwards = directions[:, None]
        if self.turned:
            along = outwards * (half_width + row)
        else:
            along = half_width * (_ALIGNMENT * outwards.real).clip(-1, 1) + row
        return outwards * (self.pad + self.thickness) + along

    def circle_centres(self, directions: Points, viewport: Viewport) -> Points:
        """Return where on the page those circles are."""
        return viewport.zoom * self.anchors(directions)[:, None] + self.circle_offsets(directions)

    def cover(self, viewport: Viewport) -> Circles:
        """Return the circles that cover the text on the side `away`."""
        (centres,) = self.circle_centres(np.array([self.away]), viewport)
        return Circles.of_radius(centres, self.thickness)

    def outline(self) -> tuple[Points, Points]:
        """Return four corners that bound the text on the side `away`, at any zoom.

        Each corner is an anchor in the plane, which moves with the zoom, and an offset from it in
        points, which does not.
        """
        away = np.array([self.away])
        (offsets,) = self.circle_offsets(away)
        end_circles = offsets[[0, -1], None]
        upper_right, lower_left = 1 + 1j, -1 - 1j
        corners = end_circles + self.thickness * np.array([upper_right, lower_left])
        return self.anchors(away).repeat(corners.size), corners.ravel()


class Placed(NamedTuple):
    """Captions on their best sides, the circles that cover them, and how many found no room."""

    captions: list[Caption]
    cover: Circles
    crowded: int


class _Choice(NamedTuple):
    """A caption at one place, with the number of its overlaps there and the place's cost."""

    caption: Caption
    clashes: int
    cost: float


def place_captions(
    captions: list[Caption],
    viewport: Viewport,
    taken: Circles,
    hidden: Callable[[Circles], Floats],
    required: bool = False,
) -> Placed:
    """Place each caption clear of what is `taken`.

    `hidden` gives the harm of covering each of some circles. A caption that finds no room is
    dropped, unless it is `required`.
    """
    kept, crowded = [], 0
    cover = Circles(np.zeros(0, dtype=complex), np.zeros(0))
    for caption in captions:
        best = _Choice(caption, clashes=0, cost=0)
        if len(captions) <= _MOST_PLACED:
            best = _best_place(caption, viewport, taken.join(cover), hidden)
        if best.clashes:
            crowded += 1
        if required or not best.clashes:
            kept.append(best.caption)
            cover = cover.join(best.caption.cover(viewport))
    return Placed(kept, cover, crowded)


def _best_place(
    caption: Caption, viewport: Viewport, taken: Circles, hidden: Callable[[Circles], Floats]
) -> _Choice:
    """Return the place with the fewest overlaps, and among those the lowest cost."""
    choices = []
    for lines in _distances_to_try(caption):
        choice = _best_side(caption, lines, viewport, taken, hidden)
        if caption.boxed and lines == 0 and not choice.clashes:
            return choice  # A tag that touches its disc needs no leader.
        choices.append(choice)
    return min(choices, key=lambda choice: (choice.clashes, choice.cost))


def _distances_to_try(caption: Caption) -> Sequence[float]:
    """Return how many lines further off a caption may stand. With a leader it can go far."""
    if caption.boxed:
        return (0, 0.6, 1.2, 2, 3, 4.5)
    if caption.leader is not None:
        return (0, 1, 2, 3, 4)
    return (0, 0.4)


def _turns_to_try(caption: Caption) -> Floats:
    """Return the angles by which a caption may leave its preferred side."""
    if caption.turned:
        return _TURNS[:3]  # One step either way.
    if caption.leader is not None:
        return _TURNS / 2
    return _TURNS


def _best_side(
    caption: Caption,
    lines: float,
    viewport: Viewport,
    taken: Circles,
    hidden: Callable[[Circles], Floats],
) -> _Choice:
    """Return the best side for a caption that stands so many `lines` further off."""
    caption = caption._replace(pad=caption.pad + _LINE_HEIGHT * lines * caption.thickness)
    turns = _turns_to_try(caption)
    directions = caption.away * np.exp(1j * turns)
    centres = caption.circle_centres(directions, viewport)
    clashes = _count_clashes(centres, caption.thickness, taken, viewport)
    fewest = clashes == clashes.min()
    turns, directions, centres = turns[fewest], directions[fewest], centres[fewest]

    harm = hidden(Circles.of_radius(centres.ravel(), caption.thickness))
    costs = harm.reshape(centres.shape).sum(axis=1) + _COST_PER_LINE * lines
    costs += (_COST_OF_SPOKE_TURN if caption.turned else _COST_OF_LEVEL_TURN) * turns**2
    if caption.boxed and lines:
        # A tag's leader had better cross nothing.
        rims = viewport.zoom * caption.anchors(directions)
        starts, ends = rims + _CLEAR_OF_RIM * directions, rims + caption.pad * directions
        costs += _COST_OF_CROSSING * np.count_nonzero(intrusions(starts, ends, taken), axis=1)
    return _Choice(caption._replace(away=directions[costs.argmin()]), clashes.min(), costs.min())


def _count_clashes(centres: Points, radius: float, taken: Circles, viewport: Viewport) -> Ints:
    """Count, for each row of circles, how often one touches something or leaves the picture."""
    middle, reach = Circles.of_radius(centres.ravel(), radius).hull()
    near = np.abs(taken.centres - middle) < reach + taken.radii
    distances = np.abs(centres[..., None] - taken.centres[near])
    touching = distances < _SOLID_SHARE * radius + taken.radii[near]
    outside = ~viewport.holds(centres, margin=radius)
    return np.count_nonzero(touching, axis=(1, 2)) + np.count_nonzero(outside, axis=1)


def write_caption(ax: "Axes", caption: Caption) -> None:
    """Write a caption where it was placed."""
    from matplotlib.transforms import ScaledTranslation

    away = np.array([caption.away])
    (anchor,) = caption.anchors(away)
    offset = caption.circle_offsets(away).mean() / POINTS_PER_INCH
    upright = caption.away if caption.away.real > 0 else -caption.away
    target = anchor if caption.leader is None else caption.leader
    ax.annotate(
        caption.text,
        xy=(target.real, target.imag),
        xytext=(anchor.real, anchor.imag),
        textcoords=ax.transData
        + ScaledTranslation(offset.real, offset.imag, ax.figure.dpi_scale_trans),
        arrowprops=None if caption.leader is None else {**_LEADER, "color": setting("text.color")},
        size=caption.size,
        ha="center",
        va="center_baseline",
        rotation=math.degrees(np.angle(upright)) if caption.turned else 0,
        rotation_mode="anchor",
        annotation_clip=False,
        **caption.style,
        **LITERAL,
    )


def direction(offset: complex) -> complex:
    """Return an offset at length 1, or straight up if it has none."""
    return offset / abs(offset) if offset else 1j
