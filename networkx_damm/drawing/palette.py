"""The colours of signs, of communities and of known groups."""

from collections.abc import Mapping
from typing import TypeAlias

Colour: TypeAlias = str | tuple[float, float, float, float]

# Blue and vermilion from Okabe and Ito's palette for colour-blind readers.
POSITIVE, NEGATIVE = "#0072B2", "#D55E00"
INK = "#222222"
OTHER = "#DDDDDD"

# From Paul Tol's light, muted, pale and dark schemes. The first twelve look like neither sign.
PALETTE = (
    *("#44BB99", "#EEDD88", "#FFAABB", "#AA4499", "#AAAA00", "#117733"),
    *("#882255", "#555555", "#CC6677", "#CCDDAA", "#666633", "#BBCC33"),
    *("#99DDFF", "#332288", "#EE8866", "#77AADD", "#225555", "#663333"),
)


def largest(sizes: Mapping[int, int], count: int) -> list[int]:
    """Return the `count` largest groups, largest first, ties in the order of `sizes`."""
    return sorted(sizes, key=lambda group: -sizes[group])[:count]


def ink_on(colour: Colour) -> str:
    """Return a colour for text that can be read on `colour`."""
    from matplotlib.colors import to_rgb

    red, green, blue = to_rgb(colour)
    return INK if 0.3 * red + 0.59 * green + 0.11 * blue > 0.5 else "white"
