"""The edges of `draw_communities`: which are drawn, and how boldly."""

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ..._model.network import Network
from ..._support.types import Floats, Ints, Mask
from ..common.colours import NEGATIVE, POSITIVE
from ..common.legend import Entry
from .layout import Points
from .viewport import xy

if TYPE_CHECKING:
    from matplotlib.axes import Axes

DISC_ZORDER = 1.5

# A whole figure shows about this many edges, or so many for each node if that is more.
_READABLE_EDGES, _READABLE_PER_NODE = 1000, 3
_FEWEST_OF_A_SIGN = 100  # A rare sign must not be thinned away.

_SIGNS = ((1, "positive", POSITIVE, "-"), (-1, "negative", NEGATIVE, "--"))
_MOST_ARROWS = 300
_THINNEST = 0.25  # points; print loses finer lines.
_WIDEST, _DASH, _DASH_GAP = 1.4, 4.5, 3  # points, in a whole figure
_FAINTEST = 0.25  # The boldness of the weakest edge, where the strongest has 1.
_MOST_OPAQUE = 0.9
_UNCROWDED = 100  # edges of full strength

# An arrowhead of length 1 that points along the real axis, and its place along an edge.
_ARROWHEAD = np.array([0.5, -0.5 + 0.35j, -0.5 - 0.35j])
_BEFORE_ARROW, _AT_ARROW, _AFTER_ARROW = 0.56, 0.625, 0.69
# Edges between communities pass under the discs, so that a disc's own stay clear.
_BETWEEN_ZORDER, _INSIDE_ZORDER = DISC_ZORDER - 0.1, DISC_ZORDER + 0.1


class DrawnEdges(NamedTuple):
    """The edges to draw, with weights from -1 to 1, and the legend's entry for each sign."""

    sources: Ints
    targets: Ints
    weights: Floats
    inside: Mask
    entries: list[Entry]

    def importance(self) -> Floats:
        """Say how much it matters that each edge is seen: most if few others are of its kind."""
        positive = self.weights > 0
        alike = np.zeros(len(self.weights))
        for place in (self.inside, ~self.inside):
            for sign in (positive, ~positive):
                alike[place & sign] = np.count_nonzero(place & sign)
        # A lone edge matters 200 times as much as one of a crowd.
        return 0.1 + 20 / alike**1.5


def choose_edges(
    network: Network, labels: Ints, scale: float, rng: np.random.Generator
) -> DrawnEdges:
    """Choose as many edges as stay readable in a panel of this `scale`."""
    sources, targets, weights = network.edges()
    weights = np.where(sources == targets, 0, weights)
    readable = scale**2 * max(_READABLE_EDGES, _READABLE_PER_NODE * network.size)
    share = readable / (np.count_nonzero(weights) or 1)
    kept, entries = [], []
    for sign, name, colour, line in _SIGNS:
        edges = (sign * weights > 0).nonzero()[0]
        magnitudes = sign * weights[edges]
        chosen = _strongest(magnitudes, share, rng)
        kept.append(edges[chosen])
        if len(edges):
            style = {"color": colour, "ls": line, "lw": 1.2}
            entries.append(_entry(name, style, len(chosen), magnitudes))
    drawn = np.concatenate(kept)
    sources, targets, weights = sources[drawn], targets[drawn], weights[drawn]
    weights /= np.abs(weights).max(initial=0)
    return DrawnEdges(sources, targets, weights, labels[sources] == labels[targets], entries)


def _strongest(magnitudes: Floats, share: float, rng: np.random.Generator) -> Ints:
    """Choose a share of one sign's edges, at random among equals."""
    count = len(magnitudes)
    quota = max(round(share * count), _FEWEST_OF_A_SIGN)
    if count <= quota:
        return np.arange(count)
    weakest_kept = np.partition(magnitudes, -quota)[-quota]
    strong = rng.permutation(np.flatnonzero(magnitudes >= weakest_kept))
    return strong[magnitudes[strong].argsort(kind="stable")[-quota:]]


def _entry(sign: str, style: dict[str, Any], shown: int, magnitudes: Floats) -> Entry:
    """Return a sign's entry for the legend, which says if only some of its edges are shown."""
    count = len(magnitudes)
    if shown == count:
        return Entry(sign, style)
    how, briefly = ("strongest", "top") if np.ptp(magnitudes) else ("random", "random")
    percent = f"{min(100 * shown / count, 99):.2g}%"  # Rounding must not make it look like all.
    return Entry(f"{sign} ({how} {shown:,} of {count:,})", style, f"{sign} ({briefly} {percent})")


def draw_edges(
    ax: "Axes", edges: DrawnEdges, paths: list[list[Points]], scale: float, arrow: float
) -> None:
    """Draw each edge along its path's parts, with arrowheads of length `arrow` if there are few."""
    from matplotlib.collections import LineCollection, PolyCollection
    from matplotlib.colors import to_rgba_array

    if not paths:
        return
    widths, opacity = _boldness(edges, paths, scale)
    for sign, _, colour, line in _SIGNS:
        has_sign = sign * edges.weights > 0
        for place, layer in ((~edges.inside, _BETWEEN_ZORDER), (edges.inside, _INSIDE_ZORDER)):
            group = np.flatnonzero(has_sign & place)
            if len(group) == 0:
                continue
            # The rarer sign lies on top.
            zorder = layer - 0.01 * len(group) / len(paths)
            parts = [xy(part) for i in group for part in paths[i]]
            edge_of = group.repeat([len(paths[i]) for i in group])
            colours, part_widths = to_rgba_array(colour, opacity[edge_of]), widths[edge_of]
            # matplotlib measures dashes in line widths, which would blur those of thin lines.
            dashes = [
                (0, (_DASH * scale / width, _DASH_GAP * scale / width)) for width in part_widths
            ]
            lines = LineCollection(parts, linewidths=part_widths, color=colours, zorder=zorder)
            lines.set_linestyle(line if line == "-" else dashes)  # type: ignore[arg-type]
            ax.add_collection(lines, autolim=False)
            if arrow and len(paths) <= _MOST_ARROWS:
                heads = [xy(_arrowhead(paths[i], arrow)) for i in group]
                colours = to_rgba_array(colour, opacity[group])
                arrows = PolyCollection(heads, linewidths=0, color=colours, zorder=zorder)
                ax.add_collection(arrows, autolim=False)


def _boldness(edges: DrawnEdges, paths: list[list[Points]], scale: float) -> tuple[Floats, Floats]:
    """Return widths and opacities, which fall as edges multiply, so that a crowd is not a blot."""
    strengths = np.abs(edges.weights)
    boldness = _FAINTEST + (1 - _FAINTEST) * strengths
    # The exponents are below 1, so that a larger crowd still looks darker.
    thinning = min(1, (_UNCROWDED / strengths.sum()) ** 0.4)
    widths = np.maximum(_WIDEST * scale**1.5 * thinning * boldness, _THINNEST)
    ink_of_edge = _relative_lengths(paths) * widths / scale
    ink_between, ink_inside = np.bincount(edges.inside, ink_of_edge, minlength=2)
    ink = np.where(edges.inside, ink_inside, ink_between)
    opacity = np.minimum(_MOST_OPAQUE, 4 / (1 + ink) ** 0.42)
    return widths, opacity * boldness**0.5


def _relative_lengths(paths: list[list[Points]]) -> Floats:
    """Return the distance between each edge's ends, as a share of about the picture's width."""
    starts = np.array([parts[0][0] for parts in paths])
    ends = np.array([parts[-1][-1] for parts in paths])
    extent = np.abs(np.append(starts, ends) - starts[0]).max()
    return np.abs(starts - ends) / (extent or 1)


def _arrowhead(parts: list[Points], length: float) -> Points:
    """Return a triangle a little past the middle of the longest part, where no node covers it."""
    curve = max(parts, key=lambda part: abs(part[-1] - part[0]))
    shares = [_BEFORE_ARROW, _AT_ARROW, _AFTER_ARROW]
    before, at, after = np.interp(shares, np.linspace(0, 1, len(curve)), curve)
    direction = np.exp(1j * np.angle(after - before))
    return at + length * direction * _ARROWHEAD
