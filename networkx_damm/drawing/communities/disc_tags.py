"""The tag that names or numbers each disc: bold on a filled box, unlike the name of a node."""

from typing import Any, NamedTuple

import numpy as np

from ..common.arguments import Options
from ..common.colours import GREY, Colour, ink_on
from ..common.text import SMALLEST, width_of
from .captions import Caption, direction
from .layout import Placement
from .viewport import Circles, Viewport

MOST_TAGS = 60

_FEW_TAGS = 12
_INSIDE_RIM = 0.3  # of the distance between nodes, which stops short of them
_LARGEST_TYPE = 0.6  # of the disc's radius
_BOX_PAD = 0.2  # font sizes
_NEARLY_CENTRED = 0.01  # Rounding must not decide the side of a disc on the middle line.


class Tags(NamedTuple):
    """Each disc's text and colour, and the largest size of type.

    Tags that are `numbered` stand for names, which the legend must then give.
    """

    texts: list[str]
    colours: list[Colour]
    named: bool
    numbered: bool = False
    size: float = SMALLEST

    def beside(self, layout: Placement, zoom: float, largest: float) -> list[Caption]:
        """Return a tag for each disc, largest first, but among many none for a disc too small."""
        tags = []
        for i in (-layout.radii).argsort(kind="stable")[:MOST_TAGS]:
            centre, radius, text = layout.centres[i], layout.radii[i], self.texts[i]
            size = min(largest, self.size, max(SMALLEST, _LARGEST_TYPE * radius * zoom))
            dispensable = not self.named and len(self.texts) > _FEW_TAGS
            if dispensable and radius * zoom < size:
                continue
            tag = Caption(
                text,
                width=width_of(text, "bold") + 2 * _BOX_PAD,
                size=size,
                centre=centre,
                radius=radius,
                pad=0,
                away=_outer_corner(centre - layout.centres.mean()),
                style=_style(self.colours[i]),
                boxed=True,
            )
            tags.append(tag)
        return tags


def _style(colour: Colour) -> dict[str, Any]:
    """Return matplotlib's arguments for bold text on a box of this colour."""
    box = {"boxstyle": f"round,pad={_BOX_PAD}", "fc": colour, "ec": "#888888", "lw": 0.4}
    return {"bbox": box, "color": ink_on(colour), "weight": "bold", "zorder": 4}


def ways_to_tag(options: Options, labels: list[int], colours: dict[int, Colour]) -> list[Tags]:
    """Return tags for the communities with these labels, and shorter ones if they are names."""
    key, fills = options.key, [colours.get(label, GREY) for label in labels]
    texts = [key.tags[label] for label in labels]
    if len(options.node_names) < len(options.labels):
        # A node that is picked out as 7 must not be taken for community 7.
        names = set(options.node_names.values())
        texts = [key.titles[k] if key.tags[k] in names else key.tags[k] for k in labels]
    ways = [Tags(texts, fills, named=key.named)]
    if key.named:
        ways.append(Tags([str(label) for label in labels], fills, named=True, numbered=True))
    return ways


def _outer_corner(offset: complex) -> complex:
    """Return the side for a disc's tag: a corner, which discs leave free."""
    right = 1 if offset.real > _NEARLY_CENTRED else -1
    up = 1 if offset.imag > -_NEARLY_CENTRED else -1
    return direction(complex(right, up))


def with_leader(tag: Caption, viewport: Viewport, discs: Circles) -> Caption:
    """Give a placed tag a line into its disc, if it stands off or is about as near to another."""
    centres = tag.cover(viewport).centres
    gaps = (np.abs(centres[:, None] - discs.centres) - discs.radii).min(axis=0)
    discs_nearby = np.count_nonzero(gaps < 2 * tag.thickness)
    if tag.pad == 0 and discs_nearby <= 1:
        return tag
    return tag._replace(leader=tag.centre + (tag.radius - _INSIDE_RIM) * tag.away)
