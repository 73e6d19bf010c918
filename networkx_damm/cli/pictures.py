"""``--plot``: a result as a picture, and a figure as an image."""

import io
import warnings
from itertools import chain
from typing import TYPE_CHECKING

from .._inputs.networks import Input
from .._support.extras import require
from .._support.types import Node
from .._support.warnings import warn
from ..drawing import draw_communities, draw_layers, draw_matrix
from .console import UsageError
from .formats import Result, suffix

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_IMAGES = ("png", "svg", "pdf")


def picture(result: Result, path: str, seed: int, known: dict[Node, str] | None) -> bytes:
    """Draw the communities, in the format that `path` ends in."""
    figure = require("matplotlib.figure", "--plot").Figure(figsize=(8, 7.3), layout="compressed")
    ax = figure.subplots()
    if result.layered:
        _, partitions, names, *_ = zip(*result.layers, strict=True)
        draw_layers(partitions, ax=ax, layer_names=names, known=known)
        return image(figure, path)
    layer = result.layers[0]
    G, communities = layer.graph, layer.communities
    if layer.left_out():
        G = Input(G.correlation.subgraph(chain.from_iterable(communities)))
    # Correlations give every pair an edge, and discs could show only a few of them, and no levels.
    if G.correlation is not None or layer.levels:
        draw_matrix(G, layer.levels or communities, ax=ax, known=known)
        return image(figure, path)
    try:
        draw_communities(G, communities, ax=ax, seed=seed, known=known)
    except ValueError:
        # Its one refusal of a valid partition, which must not cost the user a long search.
        draw_matrix(G, communities, ax=ax, known=known)
        size = len(G.nodes)
        warn(f"{size:,} nodes are too many to draw one by one, so {path} shows the matrix.")
    return image(figure, path)


def check_image(path: str) -> None:
    """Refuse a picture that could not be saved under this name."""
    if suffix(path) not in _IMAGES:
        raise UsageError(f"--plot {path} must end in .png, .svg or .pdf.")
    require("matplotlib.figure", "--plot")


def image(figure: "Figure", path: str) -> bytes:
    """Return a figure in the format that `path` ends in."""
    buffer = io.BytesIO()
    with warnings.catch_warnings(record=True) as caught:
        figure.savefig(buffer, format=suffix(path), dpi=150, bbox_inches="tight")
    # matplotlib warns once for each letter, which for Chinese names fills a screen.
    boxes = f"the font lacks some letters of the names, so {path} may show boxes for them."
    messages = (str(warning.message) for warning in caught)
    for message in dict.fromkeys(boxes if m.startswith("Glyph ") else m for m in messages):
        warn(message)
    return buffer.getvalue()
