"""Checks of the arguments that name and colour a picture."""

import reprlib
from collections.abc import Iterable, Mapping, Set
from typing import Any

from .._core.partition import is_collection
from .._support.extras import require
from .palette import PALETTE, Colour, largest
from .text import one_line


def in_order(name: str, values: Any, wanted: str) -> list[Any]:
    """Return the items of an argument whose order matters."""
    if not is_collection(values) or isinstance(values, Set | Mapping):
        raise TypeError(f"{name} must be a list with {wanted}, not {reprlib.repr(values)}.")
    return list(values)


def read_names(name: str, names: Iterable[object], count: int, kind: str) -> list[str]:
    """Return the argument `name` as text, one line for each of `count` things of a `kind`."""
    given = in_order(name, names, f"one name for each {kind}, in order")
    if len(given) != count:
        raise ValueError(
            f"{name} must have one name for each {kind}, empty ones included: "
            f"{count:,}, not {len(given):,}."
        )
    return [one_line(item) for item in given]


def community_colours(
    colors: Iterable[Any] | None, count: int, sizes: Mapping[int, int], most: int
) -> dict[int, Colour]:
    """Colour the communities in `sizes`, largest first: as `colors` says, or `most` of them."""
    if colors is None:
        return dict(zip(largest(sizes, most), PALETTE, strict=False))
    given = in_order("colors", colors, "one colour for each community, in order")
    if len(given) < count:
        raise ValueError(
            "colors must have one colour for each community, empty ones included: "
            f"{count:,}, not {len(given):,}."
        )
    colours = [read_colour(place, colour) for place, colour in enumerate(given)]
    return {label: colours[label] for label in largest(sizes, len(sizes))}


def read_colour(place: object, colour: Any) -> Colour:
    """Return ``colors[place]`` as red, green, blue and opacity."""
    try:
        return require("matplotlib.colors", "Drawing").to_rgba(colour)
    except (TypeError, ValueError):
        raise ValueError(
            f"colors[{place!r}] is {reprlib.repr(colour)}, which is not a colour. "
            "Use one of matplotlib's, such as 'teal', '#44BB99' or (0.3, 0.7, 0.6)."
        ) from None
