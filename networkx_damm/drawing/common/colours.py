"""The colours of signs, of communities and of known groups: ours, and the caller's."""

import reprlib
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, TypeAlias

from ..._support.arguments import in_order
from ..._support.extras import require

Colour: TypeAlias = str | tuple[float, float, float, float]

# Blue and vermilion from Okabe and Ito's palette for colour-blind readers.
POSITIVE, NEGATIVE = "#0072B2", "#D55E00"
INK = "#222222"
GREY, SILVER, OTHER = "#6E6E6E", "#AAAAAA", "#DDDDDD"

# From Paul Tol's light, muted, pale and dark schemes. The first twelve look like neither sign.
PALETTE = (
    *("#44BB99", "#EEDD88", "#FFAABB", "#AA4499", "#AAAA00", "#117733"),
    *("#882255", "#555555", "#CC6677", "#CCDDAA", "#666633", "#BBCC33"),
    *("#99DDFF", "#332288", "#EE8866", "#77AADD", "#225555", "#663333"),
)
MOST_COLOURS = 12


def largest(sizes: Mapping[int, int], count: int) -> list[int]:
    """Return the `count` largest groups, largest first, ties in the order of `sizes`."""
    return sorted(sizes, key=lambda group: -sizes[group])[:count]


def ink_on(colour: Colour) -> str:
    """Return a colour for text that can be read on `colour`."""
    from matplotlib.colors import to_rgb

    red, green, blue = to_rgb(colour)
    brightness = 0.3 * red + 0.59 * green + 0.11 * blue  # The eye is most sensitive to green.
    return INK if brightness > 0.5 else "white"


def read_colours(colors: Iterable[Any], count: int) -> list[Colour]:
    """Read a colour for each community. Spare ones are fine, so that a whole palette will do."""
    given = in_order("colors", colors, "one colour for each community, in order")
    if len(given) < count:
        raise ValueError(
            "colors must have one colour for each community, empty ones included: "
            f"{count:,}, not {len(given):,}."
        )
    return [_read_colour(place, colour) for place, colour in enumerate(given)]


def _read_colour(place: object, colour: Any) -> Colour:
    """Check ``colors[place]``, and return it as red, green, blue and opacity."""
    try:
        return require("matplotlib.colors", "Drawing").to_rgba(colour)
    except (TypeError, ValueError):
        raise ValueError(
            f"colors[{place!r}] is {reprlib.repr(colour)}, which is not a colour. "
            "Use one of matplotlib's, such as 'teal', '#44BB99' or (0.3, 0.7, 0.6)."
        ) from None


def colour_of(label: Hashable, colors: Mapping[Any, Any]) -> Colour:
    """Return the colour that the caller gave to a label of `known`."""
    if label not in colors:
        raise ValueError(
            f"colors has no colour for {label!r}. As a dict it must colour every label of known; "
            "to colour the communities, pass a list."
        )
    return _read_colour(label, colors[label])
