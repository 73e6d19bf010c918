"""The edges of `draw_communities`."""

from typing import TYPE_CHECKING, Any

import numpy as np

from .._core.network import Network
from .._support.types import Floats, Ints
from .canvas import NEGATIVE, POSITIVE
from .layout import Points

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes

DISC_LAYER = 1.5

_SIGNS = (("positive", POSITIVE, "-"), ("negative", NEGATIVE, "--"))
_MOST_ARROWS = 300


def draw_edges(
    ax: "Axes",
    network: Network,
    labels: Ints,
    points: Points,
    spacing: float,
    rng: np.random.Generator,
) -> list["Artist"]:
    """Draw as many edges as stay readable, and return the legend's entry for each sign."""
    from matplotlib.colors import to_rgba_array
    from matplotlib.lines import Line2D

    sources, targets, weights = network.edges()
    weights = np.where(sources == targets, 0, weights)
    if not weights.any():
        return []
    strengths = np.abs(weights) / np.abs(weights).max()
    share = max(1000, 3 * network.size) / np.count_nonzero(weights)
    signs = [
        _strongest(of.nonzero()[0], strengths, share, rng) for of in (weights > 0, weights < 0)
    ]
    drawn = np.concatenate([chosen for chosen, _ in signs])
    # Lines get thinner and paler as they multiply, so that a crowd of them is not a blot.
    boldness = 0.25 + 0.75 * strengths
    widths = np.maximum(1.5 * min(1, (100 / strengths[drawn].sum()) ** 0.4) * boldness, 0.3)
    lengths = np.abs(points[sources] - points[targets]) / (np.abs(points - points[0]).max() or 1)
    inside = labels[sources] == labels[targets]
    ink = np.bincount(inside[drawn], (lengths * widths)[drawn], 2)[inside.astype(int)]
    opacity = np.minimum(0.9, 4 / (1 + ink) ** 0.4) * boldness**0.5

    arrow = 0.13 * spacing if network.directed and len(drawn) <= _MOST_ARROWS else 0
    entries: list[Artist] = []
    for (name, colour, line), (chosen, note) in zip(_SIGNS, signs, strict=True):
        if len(chosen):
            entries.append(Line2D([], [], color=colour, ls=line, label=name + note))
        # Edges between communities pass under the discs, whose own edges then stay clear.
        for edges, layer in ((chosen[~inside[chosen]], -0.1), (chosen[inside[chosen]], 0.1)):
            if len(edges) == 0:
                continue
            ends = points[sources[edges]], points[targets[edges]]
            paths = _curves(*ends) if network.directed else np.stack(ends, axis=1)
            style = {"color": to_rgba_array(colour, opacity[edges]), "zorder": DISC_LAYER + layer}
            _draw_paths(ax, paths, widths[edges], line, arrow, style)
    return entries


def _draw_paths(
    ax: "Axes", paths: Points, widths: Floats, line: str, arrow: float, style: dict[str, Any]
) -> None:
    from matplotlib.collections import LineCollection, PolyCollection

    # matplotlib measures dashes in line widths, which would blur those of thin lines.
    dashes = line if line == "-" else [(0, (4.5 / width, 3 / width)) for width in widths]
    lines = LineCollection(list(_xy(paths)), linewidths=widths, linestyles=dashes, **style)
    ax.add_collection(lines)
    if arrow:
        heads = list(_xy(_arrowheads(paths, arrow)))
        ax.add_collection(PolyCollection(heads, linewidths=0, **style))


def _strongest(
    edges: Ints, magnitudes: Floats, share: float, rng: np.random.Generator
) -> tuple[Ints, str]:
    """Choose a share of one sign's edges, at random among equals, and say so for the legend."""
    # A rare sign must not be thinned away.
    quota = max(round(share * len(edges)), 100)
    if len(edges) <= quota:
        return edges, ""
    edges = rng.permutation(edges)
    chosen = edges[magnitudes[edges].argsort(kind="stable")[-quota:]]
    how = "strongest" if np.ptp(magnitudes[edges]) else "random"
    return chosen, f" ({how} {quota:,} of {len(edges):,})"


def _curves(starts: Points, ends: Points) -> Points:
    """Bend each arc to its right, so that it does not hide the arc that comes back."""
    along = np.linspace(0, 1, 17)
    return starts[:, None] + (ends - starts)[:, None] * (along - 0.3j * along * (1 - along))


def _arrowheads(curves: Points, length: float) -> Points:
    """Return a triangle a little past the middle of each curve, where no node covers it."""
    directions = np.exp(1j * np.angle(curves[:, 11] - curves[:, 9]))
    corners = np.array([0.5, -0.5 + 0.35j, -0.5 - 0.35j])
    return curves[:, 10, None] + length * directions[:, None] * corners


def _xy(points: Points) -> Floats:
    return np.stack([points.real, points.imag], axis=-1)
