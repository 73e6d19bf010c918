"""What both pictures share: the axes, the colours of the signs, and nodes' names as text."""

import reprlib
from typing import TYPE_CHECKING, Any

from .._support.extras import require
from .._support.types import Node
from ..analysis.table import printable

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# Blue and vermilion from Okabe and Ito's palette for colour-blind readers.
POSITIVE, NEGATIVE = "#0072B2", "#D55E00"
INK = "#222222"

MOST_NAMES = 50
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


def size_in_points(ax: "Axes") -> tuple[float, float]:
    """Return the width and height of the axes, to which marks and text are scaled."""
    return ax.bbox.width * 72 / ax.figure.dpi, ax.bbox.height * 72 / ax.figure.dpi


def name_of(node: Node) -> str:
    """Return a node's name on one short line."""
    name = printable(str(node))
    half = _LONGEST_NAME // 2
    # Long names often differ only at the end.
    return name if len(name) <= _LONGEST_NAME else f"{name[:half]}…{name[1 - half :]}"
