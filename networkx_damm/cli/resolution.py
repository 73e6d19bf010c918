"""``--resolution``: one number, one for each sign, or ``auto``."""

import argparse

from .._model.formulas import is_auto
from .._support.types import GraphLike, Resolution
from ..resolutions import find_resolution
from .console import on_terminal


def add_argument(parser: argparse._ActionsContainer, default: int | None = 1) -> None:
    parser.add_argument(
        "--resolution",
        type=_parse,
        default=default,
        metavar="R",
        help="the scale of the communities: auto chooses it from the data, which is best for "
        "correlations; or give a number, or POSITIVE:NEGATIVE with one for each sign (default: 1)",
    )


def chosen(
    args: argparse.Namespace, G: GraphLike | list[GraphLike], measure: str, seed: int
) -> tuple[Resolution, list[str]]:
    """Return the resolution as numbers and, if they were left to us, a line that tells them."""
    if not is_auto(args.resolution):
        return args.resolution, []
    found = find_resolution(G, measure=measure, seed=seed, progress=on_terminal())
    return found, [told(found)]


def told(resolution: Resolution) -> str:
    """Return the line that tells the user what auto chose."""
    return f"auto chose --resolution {written(resolution)}"


def written(resolution: Resolution) -> str:
    """Write a resolution with every digit, so that passing the text back repeats the search."""
    numbers = resolution if isinstance(resolution, tuple) else (resolution,)
    return ":".join(repr(float(number)).removesuffix(".0") for number in numbers)


def _parse(text: str) -> Resolution:
    if is_auto(text):
        return "auto"
    # Not a comma between the two, or 0,5 with a decimal comma would pass for a pair.
    first, colon, second = text.partition(":")
    try:
        return (float(first), float(second)) if colon else float(first)
    except ValueError:
        raise argparse.ArgumentTypeError(
            f"expected auto, a number such as 0.5, or a pair such as 1:0.5, not {text!r}"
        ) from None
