"""The bars beside `draw_layers`: each node's flexibility, and each known group's name and mean."""

from typing import TYPE_CHECKING

import numpy as np

from ..._support.types import Floats
from ..common.axes import scale_of
from ..common.axis_labels import Side
from ..common.colours import INK, NEGATIVE, SILVER
from ..common.legend import Entry
from ..common.text import font_size
from .row_order import Band

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MEAN = Entry("mean of the group", {"color": NEGATIVE, "lw": 1.5}, "mean")

# The right edge of the cells and the left edge of the bars, as shares of the axes' width.
_CELLS, _BARS = 0.75, 0.77
# The strip of a group's colour left of the bars, as shares of their axes' width.
_STRIP = {"xmin": -0.08, "xmax": -0.01}
_HEADROOM = 1.05  # times the longest bar


def draw_bars(ax: "Axes", bands: list[Band], shares: Floats, layers: int) -> "Axes":
    """Draw the bars on the right of the axes, and rule off the groups. Return the bars' axes."""
    from matplotlib.collections import PolyCollection
    from matplotlib.ticker import MaxNLocator

    last = layers - 0.5
    ax.set_xlim(-0.5, layers / _CELLS - 0.5)
    ax.spines[["top", "bottom"]].set_bounds(-0.5, last)
    ax.spines["right"].set_position(("data", last))
    ax.xaxis.label.set_x(_CELLS / 2)
    bars = ax.inset_axes((_BARS, 0, 1 - _BARS, 1))
    borders = np.cumsum([0, *(len(band.nodes) for band in bands)]) - 0.5
    outlines = []
    for band, top in zip(bands, borders, strict=False):
        # A staircase with two corners for each row, which starts and ends at 0.
        lengths = np.pad(np.nan_to_num(shares[band.nodes]).repeat(2), 1)
        rows = top + np.arange(len(band.nodes) + 1).repeat(2)
        outlines.append(np.column_stack([lengths, rows]))
        if band.group.colour != SILVER:
            # A group that never changes has no bars to show the caller's colour.
            bars.axhspan(top, rows[-1], color=band.group.colour, lw=0, clip_on=False, **_STRIP)
    fills = [band.group.colour for band in bands]
    bars.add_collection(PolyCollection(outlines, facecolors=fills, edgecolors=INK, linewidths=0.3))
    bars.vlines([band.mean for band in bands], borders[:-1], borders[1:], **MEAN.style)
    longest = np.nan_to_num(shares).max()
    bars.set(xlim=(0, _HEADROOM * longest if longest else 1), ylim=ax.get_ylim())
    ax.hlines(borders[1:-1], -0.5, last, INK, linewidths=0.6, zorder=3)
    bars.hlines(borders[1:-1], *bars.get_xlim(), INK, linewidths=0.3)
    bars.grid(False)
    bars.spines[:].set(linewidth=0.5)
    bars.xaxis.set_major_locator(MaxNLocator(2, steps=[1, 2, 2.5, 5, 10]))
    bars.xaxis.set_major_formatter("{x:g}")
    bars.yaxis.tick_right()
    bars.yaxis.set_label_position("right")
    bars.tick_params("y", length=0)
    return bars


def name_bands(ax: "Axes", bars: "Axes", bands: list[Band]) -> None:
    """Name each group with its mean, in type that suits the whole picture."""
    scale = scale_of(ax)
    bars.tick_params("x", labelsize=font_size("xtick.labelsize", scale), length=2, width=0.5, pad=2)
    Side(bars, "x", scale).title("flexibility")
    side = Side(bars, "y", scale)
    names = [
        band.group.text if np.isnan(band.mean) else f"{band.group.text} ({band.mean:.2f})"
        for band in bands
    ]
    side.name_blocks(names, [len(band.nodes) for band in bands], every=True)
