"""A legend that fits its panel. Its text shrinks first, then loses letters, then entries."""

import math
import re
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from .axes import POINTS_PER_INCH, in_points, scale_of, size_in_points
from .colours import INK, Colour
from .text import LITERAL, SMALLEST, fitted, font_size, measuring, name_of, width_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# In font sizes.
_SPACING: dict[str, Any] = {
    "handletextpad": 0.4,
    "columnspacing": 1.1,
    "labelspacing": 0.25,
    "borderpad": 0,
}
_ROW = 1.3
_LINE_HANDLE, _MARKER_HANDLE = 1.7, 0.9
_MARKER = 0.85
_NARROWEST_COLUMN = 3

_SHRINK_STEP = 0.5  # points
_GAP_ABOVE = 0.07  # inches
_WIDEST_OVERHANGING = 0.9  # of the page's width
_FEW_ROWS = 3

# Shares of the panel's height: what larger text may take, and what the smallest may.
_MODEST, _TALLEST = 0.16, 0.36


class Entry(NamedTuple):
    """A text, the style of the line or hatched patch beside it, and any text for a small panel."""

    text: str
    style: dict[str, Any]
    brief: str = ""


def swatch(text: str, colour: Colour, marker: str = "s") -> Entry:
    """Return an entry that shows a coloured marker."""
    style = {"ls": "", "marker": marker, "mfc": colour, "mec": INK, "mew": 0.5}
    return Entry(text, style, brief=re.sub(r"^community (?=\d)", "", text))


def note(text: str) -> Entry:
    """Return an entry that is only text."""
    return Entry(text, {"ls": "", "marker": ""})


class Legend:
    """Entries, the most needed first, set in columns as wide as the axes and their `overhang`."""

    def __init__(self, ax: "Axes", entries: list[Entry], overhang: float = 0) -> None:
        self.ax = ax
        has_lines = any("marker" not in entry.style for entry in entries)
        self.handle = _LINE_HANDLE if has_lines else _MARKER_HANDLE
        self.size = font_size("legend.fontsize", scale_of(ax))
        width, height = size_in_points(ax)
        # A square picture in a tall panel leaves room under it.
        height *= ax.get_position(original=True).height / ax.get_position().height
        page = in_points(ax, ax.figure.bbox.width)
        self.width = min(width + 2 * overhang, _WIDEST_OVERHANGING * page if overhang else page)
        # In font sizes.
        self.longest_text = self.width / SMALLEST - self.handle - _SPACING["handletextpad"]
        self._fit(entries, height)

    def _fit(self, entries: list[Entry], panel_height: float) -> None:
        """Choose the size of type, and the entries to show."""

        def modest_rows() -> float:
            return _MODEST * panel_height / (_ROW * self.size)

        most_rows = max(2, int(_TALLEST * panel_height / (_ROW * SMALLEST)))
        most_columns = 1 + int(self.width / (_NARROWEST_COLUMN * SMALLEST))
        # Measuring is slow, and further entries could never be shown.
        self._keep(entries, most_rows * most_columns)
        while self.size > SMALLEST and not self._fits(modest_rows()):
            self.size = max(SMALLEST, self.size - _SHRINK_STEP)
        if self._rows() > max(_FEW_ROWS, modest_rows()):
            entries = [entry._replace(text=entry.brief or entry.text) for entry in entries]
            self._keep(entries, len(self.entries))
        if self._rows() > most_rows:
            entries = [entry._replace(text=name_of(entry.text)) for entry in entries]
            self._keep(entries, len(self.entries))
        while self._rows() > most_rows:
            self._keep(entries, len(self.entries) - 2)  # One goes, and one gives way to "…".

    @property
    def height(self) -> float:
        """The height in points."""
        return self._rows() * _ROW * self.size

    def draw(self, **place: Any) -> None:
        """Put the legend on the axes."""
        if not self.entries:
            return
        legend = self.ax.legend(
            [self._symbol(entry) for entry in self.entries],
            # matplotlib leaves out labels that start with an underscore, so ours go in afterwards.
            ["label"] * len(self.entries),
            ncols=math.ceil(len(self.entries) / self._rows()),
            fontsize=self.size,
            handlelength=self.handle,
            borderaxespad=0,
            frameon=False,
            **_SPACING,
            **place,
        )
        for text, entry in zip(legend.get_texts(), self.entries, strict=True):
            text.set(text=entry.text, **LITERAL)

    def _keep(self, entries: list[Entry], count: int) -> None:
        """Show the first `count` entries, and say if there are more."""
        self.entries = [e._replace(text=fitted(e.text, self.longest_text)) for e in entries[:count]]
        if count < len(entries):
            self.entries.append(note("…"))
        self.widths = np.array([width_of(entry.text) for entry in self.entries])

    def _span(self, columns: int) -> float:
        """Return the width in points, with the columns filled as matplotlib fills them."""
        texts = sum(column.max() for column in np.array_split(self.widths, columns))
        gaps = columns * (self.handle + _SPACING["handletextpad"] + _SPACING["columnspacing"])
        return (texts + gaps - _SPACING["columnspacing"]) * self.size

    def _rows(self) -> int:
        """Return the fewest rows that are narrow enough."""
        count = len(self.entries)
        for rows in range(1, count):
            if self._span(columns=math.ceil(count / rows)) <= self.width:
                return rows
        return count

    def _fits(self, rows: float) -> bool:
        """Tell whether the entries need at most so many rows, and none is too wide."""
        if not self.entries:
            return True
        return self._rows() <= rows and self._span(columns=1) <= self.width

    def _symbol(self, entry: Entry) -> Any:
        """Return the patch, line or marker that stands beside an entry's text."""
        from matplotlib.lines import Line2D
        from matplotlib.patches import Patch

        if "hatch" in entry.style:
            return Patch(**entry.style)
        return Line2D([], [], ms=_MARKER * self.size, **entry.style)


def draw_below(ax: "Axes", entries: list[Entry], overhang: float = 0) -> None:
    """Put a legend under the axes and the labels on their left, clear of those beneath them."""
    from matplotlib.transforms import ScaledTranslation

    with measuring():
        # Inset axes have labels of their own, which may reach lower.
        labelled = [ax.xaxis, *ax.child_axes]
        bottom = min((part.get_tightbbox() or ax.bbox).y0 for part in labelled)
        left = (ax.yaxis.get_tightbbox() or ax.bbox).x0
    # In inches, so that they hold at any dpi.
    depth = max(0, ax.bbox.y0 - bottom) / ax.figure.dpi
    shift = max(0, ax.bbox.x0 - left) / ax.figure.dpi / 2
    # Moved left by half the labels' width, and widened by as much on each side, the legend spans
    # both labels and axes. If the caller's overhang is at least as wide, it stays centred.
    if POINTS_PER_INCH * shift > overhang:
        overhang = POINTS_PER_INCH * shift
    else:
        shift = 0
    offset = ScaledTranslation(-shift, -depth - _GAP_ABOVE, ax.figure.dpi_scale_trans)
    Legend(ax, entries, overhang).draw(
        loc="upper center", bbox_to_anchor=(0.5, 0), bbox_transform=ax.transAxes + offset
    )
