"""Labels along the sides of a picture whose rows and columns are cells one unit wide."""

from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np

from ..._support.types import Floats
from .axes import in_points, scale_of, size_in_points
from .text import LINE, LITERAL, SMALLEST, fitted, font_size, setting, shrinking, width_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# In points. A leader is a line from a label to the cell that it names.
_LEADER_LENGTH = 11  # in a whole figure
_LABEL_PAD = 2
_NOTICEABLE_MOVE, _FURTHEST_MOVE = 0.5, 20

# In font sizes.
_LINE_HEIGHT = 1.2
_GAP_BETWEEN_STEPS, _GAP_BETWEEN_NAMES = 0.8, 0.5
_THINNEST_BLOCK = 0.5

# The largest font size, as a share of the room that each label has.
_FILL_OF_CELL, _FILL_OF_SHARE = 0.85, 0.8

_LONGEST = 0.4  # of the figure's width or height
_COMFORTABLE = 0.6  # Type shrinks once a name takes this share of the longest allowed.
_MOST_BLOCKS, _FEW_BLOCKS = 200, 12
_MOST_MEASURED, _SHORT_NAME = 200, 3  # letters


class Side:
    """The x or the y axis, with the room that it has for labels.

    `across` is true for the x axis. In points, `size` is the size of its type, `cell` the length
    of one cell along it, and `depth` the length of the other axis.
    """

    def __init__(self, ax: "Axes", which: str, scale: float | None = None) -> None:
        self.ax, self.across = ax, which == "x"
        self.axis = ax.xaxis if self.across else ax.yaxis
        self.scale = scale or scale_of(ax)
        self.size = font_size(f"{which}tick.labelsize", self.scale)
        width, height = size_in_points(ax)
        length, self.depth = (width, height) if self.across else (height, width)
        self.cell = length / np.ptp(self.axis.get_view_interval())  # points

    def holds_every_cell(self) -> bool:
        """Tell whether each cell has room for a line of the smallest text."""
        return self.cell >= SMALLEST

    def lines(self, count: int) -> int:
        """Return how many lines of the smallest text fit beside `count` cells."""
        return max(1, int(count * self.cell / (LINE * SMALLEST)))

    def name_cells(self, names: Sequence[str]) -> None:
        """Name every cell."""
        size = max(SMALLEST, min(self.size, _FILL_OF_CELL * self.cell))
        self.write(range(len(names)), names, size, turned=self.across)

    def name_rows(self, names: Mapping[int, str], count: int) -> None:
        """Name all of `count` rows or some of them, which then get leaders."""
        if len(names) == count:
            self.name_cells(list(names.values()))
        else:
            rows = np.array(list(names), dtype=float)
            self._write_apart(rows, list(names.values()), count, leaders=True)

    def name_steps(self, names: Sequence[str]) -> None:
        """Name the columns that there is room for, at even steps."""
        widest = (max(map(width_of, names)) + _GAP_BETWEEN_STEPS) * self.size
        # A few years are enough to read the rest from, but names must each be shown if they can.
        turned = widest > self.cell and not all(name.isdigit() for name in names)
        room = _LINE_HEIGHT * self.size if turned else widest
        step = next(step for step in _round_steps() if step * self.cell >= room)
        self.write(range(0, len(names), step), names[::step], self.size, turned)

    def name_blocks(self, names: Sequence[str], sizes: Sequence[int], every: bool) -> None:
        """Name runs of cells.

        Of many, only those wide enough are named, unless `every` one matters. Then the smallest
        go without only if the side has too few lines.
        """
        lengths, count = np.array(sizes), sum(sizes)
        kept = (-lengths).argsort(kind="stable")[: min(self.lines(count), _MOST_BLOCKS)]
        if not every and len(names) > _FEW_BLOCKS:
            kept = kept[lengths[kept] * self.cell >= _THINNEST_BLOCK * self.size]
        kept.sort()
        middles = lengths.cumsum() - lengths / 2 - 0.5
        shown = self._fit_to_page([names[i] for i in kept])
        self._write_apart(middles[kept], shown, count, leaders=False)
        if every and len(kept) < len(names):
            self.title(f"no room to name the smallest {len(names) - len(kept):,}")

    def _fit_to_page(self, names: Sequence[str]) -> list[str]:
        """Shrink the side's type if names are long. Return them, cut short if need be."""
        figure = self.ax.figure.bbox
        page = in_points(self.ax, figure.height if self.across else figure.width)
        longest = max((width_of(name[:_MOST_MEASURED]) for name in names), default=0)
        self.size = max(SMALLEST, min(self.size, _COMFORTABLE * _LONGEST * page / (longest or 1)))
        return [fitted(name, _LONGEST * page / self.size) for name in names]

    def title(self, text: str) -> None:
        """Say what the axis counts."""
        self.axis.set_label_text(text, size=font_size("axes.labelsize", self.scale), **LITERAL)

    def write(
        self, at: Sequence[float], names: Sequence[str], size: float, turned: bool = False
    ) -> None:
        """Replace the side's labels, leaders and title with these labels."""
        from matplotlib.ticker import FixedFormatter, FixedLocator, NullLocator

        # set_ticks would do this inside warnings.catch_warnings, which is not safe in threads.
        self.axis.set_major_locator(FixedLocator(at))
        self.axis.set_major_formatter(FixedFormatter(names))
        self.axis.set_minor_locator(NullLocator())
        self.axis.set_tick_params(pad=_LABEL_PAD)
        for tick, place, name in zip(self.axis.get_major_ticks(len(at)), at, names, strict=True):
            tick.update_position(place)
            for label in (tick.label1, tick.label2):
                label.set(text=name, size=size, rotation=90 if turned else 0, **LITERAL)
        for leaders in [c for c in self.ax.collections if c.get_label() == self._leaders_label]:
            leaders.remove()
        self.title("")

    @property
    def _leaders_label(self) -> str:
        return "_leaders across" if self.across else "_leaders down"

    def _write_apart(
        self, wanted: Floats, names: Sequence[str], count: int, *, leaders: bool
    ) -> None:
        """Write names near their `wanted` places among `count` cells, moved so as not to overlap.

        They get leaders if `leaders` asks for them, or if any has moved.
        """
        cells_each = count / max(len(names), 1)
        largest = max(SMALLEST, min(self.size, _FILL_OF_SHARE * cells_each * self.cell))
        # Smaller type is better than a name far from its place.
        for size in shrinking(largest):
            rooms = np.full(len(names), min(_LINE_HEIGHT * size / self.cell, cells_each))
            turned = False
            if self.across:
                widths = np.array([width_of(name) + _GAP_BETWEEN_NAMES for name in names])
                level_rooms = widths * size / self.cell
                turned = _must_turn(names, wanted, level_rooms, count)
                if not turned:
                    rooms = level_rooms
            places = _apart(wanted, rooms, count)
            moved = np.abs(places - wanted).max(initial=0) * self.cell
            if moved <= _FURTHEST_MOVE:
                break
        self.write(places.tolist(), names, size, turned)
        if leaders or moved > _NOTICEABLE_MOVE:
            self._draw_leaders(places, wanted)

    def _draw_leaders(self, places: Floats, targets: Floats) -> None:
        """Join each label to what it names."""
        from matplotlib.collections import LineCollection

        length = _LEADER_LENGTH * self.scale
        self.axis.set_tick_params(pad=length + _LABEL_PAD)
        # The leaders' two ends, as shares of the other axis.
        if self.axis.get_label_position() == "right":
            near, far = 1, 1 + length / self.depth
        else:
            near, far = 0, -length / self.depth
        lines = np.array([[(far, a), (near, b)] for a, b in zip(places, targets, strict=True)])
        along = self.ax.get_xaxis_transform() if self.across else self.ax.get_yaxis_transform()
        leaders = LineCollection(
            list(lines[..., ::-1] if self.across else lines),
            colors=setting("ytick.color"),
            linewidths=0.4,
            transform=along,
            clip_on=False,
            label=self._leaders_label,
        )
        self.ax.add_collection(leaders, autolim=False)


def _round_steps() -> Iterator[int]:
    """Yield 1, 2, 5, 10, 20, 50 and so on."""
    for power in range(12):
        for first in (1, 2, 5):
            yield first * 10**power


def _must_turn(names: Sequence[str], places: Floats, rooms: Floats, count: int) -> bool:
    """Tell whether level names would overlap, and are too many or too long to be moved aside."""
    overlap = (np.diff(places) < (rooms[1:] + rooms[:-1]) / 2).any()
    if not overlap:
        return False
    return rooms.sum() > count or max(map(len, names)) > _SHORT_NAME


def _apart(places: Floats, rooms: Floats, count: int) -> Floats:
    """Move ascending places a little, until their `rooms` keep apart among `count` cells."""
    if len(places) < 2:
        return places
    packed = rooms.cumsum() - (rooms + rooms[0]) / 2  # Their places if they all touched.
    # No two overlap as long as the slack never falls from one to the next.
    slack = places - packed
    pushed_forwards = np.maximum.accumulate(slack)
    pushed_back = np.minimum.accumulate(slack[::-1])[::-1]
    slack = (pushed_forwards + pushed_back) / 2
    return slack.clip(0, count - 1 - packed[-1]) + packed
