"""The axes that a picture is drawn on, and how much room they give."""

import math
import reprlib
from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from ..._support.extras import require
from .text import measuring

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MOST_NAMES = 50

POINTS_PER_INCH = 72

_FULL_SIDE = 300  # points
_MOST_LAID_OUT = 12  # panels
_MOST_REFITS = 3
_NEGLIGIBLE_CHANGE = 0.03  # of the axes' size
_USUAL_MARGINS = (32, 24, 24)  # points, on the left, below and on the right


def axes(ax: "Axes | None", size: tuple[float, float]) -> "Axes":
    """Return the caller's axes, or those of a new figure of `size` inches."""
    if ax is None:
        pyplot = require("matplotlib.pyplot", "Drawing")
        _, new_axes = pyplot.subplots(figsize=size, layout="compressed")
        return new_axes
    if not isinstance(ax, require("matplotlib.axes", "Drawing").Axes):
        raise TypeError(f"ax must be one matplotlib Axes, or None, not {reprlib.repr(ax)}.")
    return ax


def apply_layout(ax: "Axes") -> None:
    """Let the figure's layout engine give the axes the size that they will have on the page."""
    figure = ax.figure.figure
    engine = figure.get_layout_engine()
    # Laying out a large grid once for each panel is slow, and its panels have no room to gain.
    if engine is not None and len(figure.axes) <= _MOST_LAID_OUT:
        with measuring():
            engine.execute(figure)
    ax.apply_aspect()


def make_room(ax: "Axes") -> None:
    """Shrink a subplot that no engine lays out, until its labels need only the usual margins."""
    if ax.figure.figure.get_layout_engine() is not None or ax.get_subplotspec() is None:
        return
    with measuring():
        needed = ax.get_tightbbox() or ax.bbox
    box = ax.get_position(original=True).transformed(ax.figure.transSubfigure)
    overhangs = np.append(ax.bbox.p0 - needed.p0, needed.x1 - ax.bbox.x1)
    excess = overhangs - np.array(_USUAL_MARGINS) * ax.figure.dpi / POINTS_PER_INCH
    if (excess > 0).any():
        box = box.frozen()
        left_and_below, right = excess[:2], excess[2]
        box.p0 = box.p0 + left_and_below.clip(0, np.array(box.size) / 2)
        box.x1 -= right.clip(0, box.width / 2)
        ax.set_position(box.transformed(ax.figure.transSubfigure.inverted()))
        ax.set_in_layout(True)  # Setting a position would hide it from a later tight_layout.
        ax.apply_aspect()


def fittings(ax: "Axes") -> Iterator[None]:
    """Yield each time that labels must be fitted: they take room from the axes that they label."""
    yield
    make_room(ax)
    apply_layout(ax)
    for _ in range(_MOST_REFITS):
        before = size_in_points(ax)
        yield
        apply_layout(ax)
        if np.allclose(size_in_points(ax), before, rtol=_NEGLIGIBLE_CHANGE):
            break


def scale_of(ax: "Axes") -> float:
    """Return the size of the axes as a share of a whole figure's, at most 1."""
    return min(1, math.sqrt(math.prod(size_in_points(ax))) / _FULL_SIDE)


def size_in_points(ax: "Axes") -> tuple[float, float]:
    """Return the width and height of the axes, to which marks and text are scaled."""
    return in_points(ax, ax.bbox.width), in_points(ax, ax.bbox.height)


def in_points(ax: "Axes", pixels: float) -> float:
    """Convert a length on the axes' figure from pixels to points."""
    return pixels * POINTS_PER_INCH / ax.figure.dpi
