"""The paths of edges: curved round what is in their way, and broken off at other discs.

An edge that ran up to a disc's rim would seem to end in it. So it breaks off short of the rim, and
the only edges that touch a disc are its own.
"""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from ..._support.types import Floats, Ints
from .edges import DrawnEdges
from .layout import Points, room_of
from .sizing import Scene
from .viewport import Circles, intrusions

# An edge of bend b strays from the straight line by b / 4 of its length, to its right.
_BENDS = np.arange(-20, 21) / 20
_USUAL_ARC_BEND, _LEAST_ARC_BEND = 0.3, 0.12
_STEPS = np.linspace(0, 1, 17)

# In a crowd nobody follows one edge, and curves would only add clutter.
_MOST_NODES, _MOST_INSIDE, _MOST_BETWEEN = 100, 400, 150

# What a path costs. Crossing a name is a blemish, but crossing a third node or disc misleads.
_COST_OF_TEXT, _MOST_COST_OF_TEXT = 0.25, 0.7  # The first is multiplied by the edge's importance.
_COST_OF_NODE, _COST_OF_DISC, _COST_OF_LEAVING = 2, 6, 10
_COST_OF_BENDING = 0.8

_WIDEST_MARGIN = 6  # points between a disc and the edges that pass it
_MOST_DISCS = 150  # Among more, the smallest are mere dots.


def routes(edges: DrawnEdges, directed: bool, scene: Scene, obstacles: Circles) -> list[Points]:
    """Return each edge's path in the plane. The first of the `obstacles` are the nodes."""
    points = scene.layout.points
    bends = np.full(len(edges.weights), _usual_bend(directed))
    for kind, most in ((edges.inside, _MOST_INSIDE), (~edges.inside, _MOST_BETWEEN)):
        if len(points) <= _MOST_NODES and np.count_nonzero(kind) <= most:
            ends = np.stack([edges.sources[kind], edges.targets[kind]])
            bends[kind] = _best_bends(ends, edges.importance()[kind], directed, scene, obstacles)
    curves = _curves(points[edges.sources], points[edges.targets], bends[:, None])
    # A straight path needs only its two ends.
    return [curve if bend else curve[[0, -1]] for curve, bend in zip(curves, bends, strict=True)]


def _usual_bend(directed: bool) -> float:
    """Every arc bends to its right, so that it does not hide the arc that comes back."""
    return _USUAL_ARC_BEND if directed else 0.0


def _best_bends(
    ends: Ints, importance: Floats, directed: bool, scene: Scene, obstacles: Circles
) -> Floats:
    """Return the slightest bends that clear the obstacles and stay in the picture."""
    starts, stops = obstacles.centres[ends]
    harm = np.hstack(
        [_obstacle_costs(ends, importance, scene, obstacles), _disc_costs(ends, scene)]
    )
    in_the_way = obstacles.join(scene.discs())
    choices = _BENDS[_BENDS > _LEAST_ARC_BEND] if directed else _BENDS
    costs = []
    for bend in choices:
        crossing = (intrusions(starts, stops, in_the_way, bend) * harm).sum(axis=1)
        stays_inside = scene.viewport.holds(_curves(starts, stops, bend)).all(axis=1)
        leaving = np.where(stays_inside, 0, _COST_OF_LEAVING)
        costs.append(crossing + leaving + _COST_OF_BENDING * abs(bend - _usual_bend(directed)))
    return choices[np.argmin(costs, axis=0)]


def _obstacle_costs(ends: Ints, importance: Floats, scene: Scene, obstacles: Circles) -> Floats:
    """Return the cost of crossing each node and each circle of text, with a row for each edge."""
    index = np.arange(len(obstacles.radii))
    is_node = index < len(scene.layout.points)
    is_own_end = (index == ends[..., None]).any(axis=0)
    text_costs = np.minimum(_COST_OF_TEXT * importance[:, None], _MOST_COST_OF_TEXT)
    return np.where(is_own_end, 0, np.where(is_node, _COST_OF_NODE, text_costs))


def _disc_costs(ends: Ints, scene: Scene) -> Floats:
    """Return the cost of crossing each disc, with a row for each edge."""
    radii = scene.layout.radii
    is_foreign = (np.arange(len(radii)) != scene.disc_of[ends][..., None]).all(axis=0)
    return np.where(is_foreign & (radii > 0), _COST_OF_DISC, 0.0)


def _curves(starts: Points, ends: Points, bends: float | Floats) -> Points:
    """Return a row of points along a parabola, for each edge."""
    shape = _STEPS - 1j * bends * _STEPS * (1 - _STEPS)
    return starts[:, None] * (1 - shape) + ends[:, None] * shape


def visible_parts(edges: DrawnEdges, paths: list[Points], scene: Scene) -> list[list[Points]]:
    """Return, for each edge, the parts of its path that keep clear of other communities' discs."""
    parts = [[path] for path in paths]
    between = np.flatnonzero(~edges.inside)
    if len(between) and scene.layout.radii.any():
        own_discs = scene.disc_of[[edges.sources[between], edges.targets[between]]]
        for i, gaps in _gaps([paths[edge] for edge in between], own_discs, scene).items():
            parts[between[i]] = list(_without(paths[between[i]], gaps))
    return parts


def _gaps(paths: list[Points], own_discs: Ints, scene: Scene) -> dict[int, list[Floats]]:
    """Return where each path enters and leaves other discs' margins, counted in its steps."""
    _, centres, radii = scene.layout
    outer_radii = np.minimum(room_of(radii), radii + _WIDEST_MARGIN / scene.viewport.zoom)
    path_of = np.repeat(np.arange(len(paths)), [len(path) - 1 for path in paths])
    step_of = np.arange(len(path_of)) - path_of.searchsorted(path_of)
    starts = np.concatenate([path[:-1] for path in paths])
    chords = np.concatenate([path[1:] for path in paths]) - starts
    gaps = defaultdict(list)
    for disc in (-radii).argsort(kind="stable")[:_MOST_DISCS]:
        # The disc as seen from each step, which then runs from 0 to 1 along the real axis.
        centre = (centres[disc] - starts) / chords
        radius = outer_radii[disc] / np.abs(chords)
        half_gap = np.sqrt(np.maximum(radius**2 - centre.imag**2, 0))
        spans = np.stack([centre.real - half_gap, centre.real + half_gap], axis=1).clip(0, 1)
        is_foreign = (own_discs != disc).all(axis=0)[path_of]
        cut = is_foreign & (spans[:, 0] < spans[:, 1])
        for path, span in zip(path_of[cut].tolist(), spans[cut] + step_of[cut, None], strict=True):
            gaps[path].append(span)
    return gaps


def _without(path: Points, gaps: list[Floats]) -> Iterator[Points]:
    """Yield what is left of a path between its gaps, which do not overlap."""
    steps = np.arange(len(path))
    bounds = np.sort(np.append(gaps, [0, len(path) - 1]))
    for start, end in bounds.reshape(-1, 2):
        if start < end:
            corners = steps[(start < steps) & (steps < end)]
            yield np.interp([start, *corners, end], steps, path)
