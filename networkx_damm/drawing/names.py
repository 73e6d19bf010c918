"""The nodes' names in `draw_communities`."""

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from .._support.types import Ints, Node
from .canvas import INK, LITERAL, MOST_NAMES, name_of
from .layout import Points

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_LONGEST_INSIDE = 3
_MOST_LEVEL = 10  # In a larger community level names would collide, so they turn like spokes.
_LETTER = 0.13  # A letter's width, in seats of the layout.


class Names:
    """Short names go inside the nodes, long ones beside them; a large graph has none."""

    def __init__(self, nodes: list[Node]) -> None:
        self.texts = [name_of(node) for node in nodes] if len(nodes) <= MOST_NAMES else []
        self.longest = max(map(len, self.texts), default=0)
        self.shown = self.longest > 0
        self.inside = 0 < self.longest <= _LONGEST_INSIDE
        self.length = 0 if self.inside else _LETTER * self.longest
        self.margin = 0.3 * self.length

    def room(self, group: Ints) -> complex:
        """Return the width and height that a community's names need beyond its disc."""
        return self.length * (0.8 + 1j if len(group) > _MOST_LEVEL else 0.35)

    def write(
        self, ax: "Axes", group: Ints, points: Points, centre: complex, diameter: float, gap: float
    ) -> None:
        """Name one community's nodes, which are `diameter` points wide and `gap` points apart."""
        style: dict[str, Any]
        for i in group if self.shown else ():
            if self.inside:
                size = min(10, diameter / max(0.9 * self.longest, 2))
                offset, style = 0j, {"ha": "center", "va": "center_baseline"}
            else:
                size = min(9, max(4, gap / 3.7))
                away = np.exp(1j * np.angle(points[i] - centre)) if len(group) > 1 else 1j
                offset, style = away * (diameter / 2 + 3), _facing(away, len(group) > _MOST_LEVEL)
                style["bbox"] = {"boxstyle": "round,pad=0.12", "fc": "#FFFFFFCC", "lw": 0}
            place, shift = (points[i].real, points[i].imag), (offset.real, offset.imag)
            style.update(LITERAL, textcoords="offset points", size=size, color=INK)
            ax.annotate(self.texts[i], place, shift, **style)


def _facing(away: complex, turned: bool) -> dict[str, Any]:
    """Return the alignment of a name that reads outward in the direction `away`."""
    side = "left" if away.real > 0 else "right"
    if turned:
        angle = math.degrees(np.angle(away if away.real > 0 else -away))
        return {"ha": side, "va": "center", "rotation": angle, "rotation_mode": "anchor"}
    level = "bottom" if away.imag > 0 else "top"
    return {
        "ha": side if abs(away.real) > 0.2 else "center",
        "va": level if abs(away.imag) > 0.7 else "center",
    }
