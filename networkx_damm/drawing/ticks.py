"""Labels along the sides of a picture whose rows and columns are cells one unit wide."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np

from .canvas import scale_of, size_in_points
from .text import LINE, LITERAL, SMALLEST, font_size, width_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Side:
    """The x or the y axis, with the room that it has for labels."""

    def __init__(self, ax: "Axes", which: str) -> None:
        self.across = which == "x"
        self.axis = ax.xaxis if self.across else ax.yaxis
        self.size = font_size(f"{which}tick.labelsize", scale_of(ax))
        self.title_size = font_size("axes.labelsize", scale_of(ax))
        length = size_in_points(ax)[0 if self.across else 1]
        self.cell = length / np.ptp(self.axis.get_view_interval())  # points

    def holds_every_cell(self) -> bool:
        """Tell whether each cell has room for a line of the smallest text."""
        return self.cell >= LINE * SMALLEST

    def name_cells(self, names: Sequence[str]) -> None:
        """Name every cell."""
        size = max(SMALLEST, min(self.size, 0.85 * self.cell))
        self.write(dict(enumerate(names)), size, turned=self.across)

    def name_steps(self, names: Sequence[str]) -> None:
        """Name every cell that there is room for, at even steps."""
        widest = (max(map(width_of, names)) + 0.8) * self.size
        # A few years are enough to read the rest from, but names must each be shown if they can.
        turned = widest > self.cell and not all(name.isdigit() for name in names)
        room = 1.2 * self.size if turned else widest
        steps = (first * 10**power for power in range(12) for first in (1, 2, 5))
        step = next(step for step in steps if step * self.cell >= room)
        self.write(dict(list(enumerate(names))[::step]), self.size, turned)

    def name_blocks(self, names: Sequence[str], sizes: Sequence[int], least: float) -> None:
        """Name runs of cells, largest first, if they are `least` lines wide and have room."""
        lengths = np.array(sizes) * self.cell
        middles = lengths.cumsum() - lengths / 2
        wide = [i for i in (-lengths).argsort(kind="stable") if lengths[i] >= least * self.size]

        def clear(rooms: Mapping[int, float]) -> list[int]:
            kept: list[int] = []
            for i, room in rooms.items():
                if all(abs(middles[i] - middles[j]) >= (room + rooms[j]) / 2 for j in kept):
                    kept.append(i)
            return sorted(kept)

        stacked = clear(dict.fromkeys(wide, 1.2 * self.size))
        level = clear({i: (width_of(names[i]) + 0.4) * self.size for i in stacked})
        turned = self.across and level != stacked and any(len(names[i]) > 3 for i in stacked)
        kept = level if self.across and not turned else stacked
        self.write({middles[i] / self.cell - 0.5: names[i] for i in kept}, self.size, turned)

    def write(
        self, names: Mapping[float, str] | Mapping[int, str], size: float, turned: bool
    ) -> None:
        """Put each name at its place."""
        style = {"size": size, "rotation": 90 * turned, **LITERAL}
        self.axis.set_ticks(list(names), list(names.values()), **style)
        self.axis.set_ticks([], minor=True)

    def title(self, text: str) -> None:
        """Say what the axis counts."""
        self.axis.set_label_text(text, size=self.title_size)
