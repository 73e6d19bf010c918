"""The part of the plane that `draw_communities` shows, and what lies where on the page."""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..._support.types import Floats, Mask
from .layout import Points

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# In points.
_CLEARANCE = 2
_ROUNDING = 0.01
_CURVE_MARGIN, _OUTER_MARGIN = 2.0, 0.5

# Text that cannot fit at any zoom sticks out, rather than shrink the picture below this share.
_LEAST_ZOOM = 0.3
_BISECTIONS = 16


class Circles(NamedTuple):
    """Things on the page that text and edges should keep clear of, in points."""

    centres: Points
    radii: Floats

    @classmethod
    def of_radius(cls, centres: Points, radius: float) -> "Circles":
        """Return circles that are all of one size."""
        return cls(centres, np.full(len(centres), radius))

    def join(self, other: "Circles") -> "Circles":
        """Return both sets as one."""
        return Circles(np.append(self.centres, other.centres), np.append(self.radii, other.radii))

    def hull(self) -> "Circles":
        """Return one circle that holds them all."""
        middle = self.centres.mean(keepdims=True)
        return Circles(middle, (np.abs(self.centres - middle) + self.radii).max(keepdims=True))


def intrusions(starts: Points, ends: Points, circles: Circles, bend: float = 0) -> Floats:
    """Return how far each edge cuts into each circle's clearance: 0 if not, 1 at its centre."""
    chords = np.where(starts == ends, 1e-9, ends - starts)[:, None]
    # The centres as seen from each edge, which then runs from 0 to 1 along the real axis.
    seen = (circles.centres - starts[:, None]) / chords
    along = seen.real.clip(0, 1)
    sag, slope = bend * along * (1 - along), bend * (1 - 2 * along)
    aside = (seen.imag + sag) / np.hypot(1, slope)
    distances = np.hypot(seen.real - along, aside) * np.abs(chords)
    return np.maximum(1 - distances / (circles.radii + _CLEARANCE), 0) ** 0.5


class Viewport(NamedTuple):
    """The points of type in one unit of the plane, and the picture's corners in points."""

    zoom: float
    low: complex
    high: complex

    def holds(self, places: Points, margin: float = 0) -> Mask:
        """Mark the places on the page that are at least `margin` inside the picture."""
        above, below = places - self.low, self.high - places
        nearest_side = np.minimum.reduce([above.real, above.imag, below.real, below.imag])
        return nearest_side >= margin - _ROUNDING

    def around(self, circles: Circles, paths: list[Points]) -> "Viewport":
        """Return the viewport at this zoom that just holds the circles, and the plane's `paths`."""
        curves = [path for path in paths if len(path) > 2]
        if curves:
            on_page = self.zoom * np.concatenate(curves)
            circles = circles.join(Circles.of_radius(on_page, _CURVE_MARGIN))
        centres, radii = xy(circles.centres), circles.radii[:, None] + _OUTER_MARGIN
        low, high = (centres - radii).min(axis=0), (centres + radii).max(axis=0)
        return Viewport(self.zoom, complex(*low), complex(*high))

    def show(self, ax: "Axes", below: float) -> None:
        """Show the picture undistorted, with `below` points left free under it."""
        ax.set(aspect="equal", xmargin=0, ymargin=0)
        ax.update_datalim(xy(np.array([self.low - 1j * below, self.high]) / self.zoom))
        ax.autoscale_view()


def fit_viewport(places: Points, offsets: Points, room: complex) -> Viewport:
    """Zoom in as far as `room` holds each of `places` moved by its offset in points."""
    span = max(np.ptp(places.real) / room.real, np.ptp(places.imag) / room.imag)
    low, high = _LEAST_ZOOM / span, 1 / span
    for _ in range(_BISECTIONS):
        zoom = (low + high) / 2
        page = zoom * places + offsets
        if np.ptp(page.real) <= room.real and np.ptp(page.imag) <= room.imag:
            low = zoom
        else:
            high = zoom
    shown = xy(low * places + offsets)
    middle = complex(*(shown.min(axis=0) + shown.max(axis=0))) / 2
    return Viewport(low, middle - room / 2, middle + room / 2)


def xy(points: Points) -> Floats:
    """Return points as matplotlib takes them."""
    return np.stack([points.real, points.imag], axis=-1)
