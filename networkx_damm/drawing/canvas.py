"""The axes that a picture is drawn on, and how much room they give."""

import math
import reprlib
from typing import TYPE_CHECKING, Any

from .._support.extras import require
from .._support.types import Node
from ..analysis.table import printable
from .text import measuring

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# Blue and vermilion from Okabe and Ito's palette for colour-blind readers.
POSITIVE, NEGATIVE = "#0072B2", "#D55E00"
INK = "#222222"

MOST_NAMES = 50
_FULL_SIDE = 300  # points
_MOST_SETTLED = 12
_LONGEST_NAME = 24

# matplotlib would typeset a name that holds two dollar signs, or fail on it.
LITERAL: dict[str, Any] = {"parse_math": False, "usetex": False}


def axes(ax: "Axes | None", size: tuple[float, float]) -> "Axes":
    """Return the caller's axes, or those of a new figure of `size` inches."""
    if ax is None:
        pyplot = require("matplotlib.pyplot", "Drawing")
        return pyplot.subplots(figsize=size, layout="compressed")[1]
    if not isinstance(ax, require("matplotlib.axes", "Drawing").Axes):
        raise TypeError(f"ax must be one matplotlib Axes, or None, not {reprlib.repr(ax)}.")
    return ax


def settle(ax: "Axes") -> None:
    """Let the figure's layout engine give the axes the size that they will have on the page."""
    figure = ax.figure.figure
    engine = figure.get_layout_engine()
    # Laying out a large grid once for each panel is slow, and its panels have no room to gain.
    if engine is not None and len(figure.axes) <= _MOST_SETTLED:
        with measuring():
            engine.execute(figure)
    ax.apply_aspect()


def scale_of(ax: "Axes") -> float:
    """Return the size of the axes as a share of a whole figure's, at most 1."""
    return min(1, math.sqrt(math.prod(size_in_points(ax))) / _FULL_SIDE)


def size_in_points(ax: "Axes") -> tuple[float, float]:
    """Return the width and height of the axes, to which marks and text are scaled."""
    return ax.bbox.width * 72 / ax.figure.dpi, ax.bbox.height * 72 / ax.figure.dpi


def name_of(node: Node) -> str:
    """Return a node's name on one short line."""
    name = printable(str(node))
    half = _LONGEST_NAME // 2
    # Long names often differ only at the end.
    return name if len(name) <= _LONGEST_NAME else f"{name[:half]}…{name[1 - half :]}"
