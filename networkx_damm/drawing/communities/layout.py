"""A layout with a disc for each community, in which nodes lie near their friends.

Each disc has as many evenly spaced slots as nodes. In each round, the nodes are drawn towards
their friends, and then take the slots that best keep that arrangement.
"""

import math
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..._model.network import Network
from ..._support.types import Floats, Ints

# Points of the plane are complex numbers, in units of the distance between adjacent slots.
Points: TypeAlias = NDArray[np.complex128]

_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))
_ROUNDS = 20
_MOST_FRIENDS = 50  # for each node, on average
_MOST_PACKED = 150
# Round a circle every disc has an open side for its tag, and few edges pass a third disc.
_MOST_IN_CIRCLE = 12

_RING_MARGIN, _FILLED_MARGIN = 0.45, 0.6  # from the outermost slots to the rim
_FEWEST_TO_FILL = 7  # nodes
_SPIRAL_SCALE = 0.6  # This puts adjacent slots about 1 apart.
_PULLS_ON_RING = 8  # A ring's slots are so far apart that one pull would seldom change their order.
_LEAST_PULL = 1e-9
_ROOM_GROWTH, _ROOM_MARGIN = 1.15, 0.15
_LOOSENESS_IN_CIRCLE = 1.08
_MOST_STRETCH = 2
_GRID_POINTS, _GRID_REACH = 301, 2.5  # The reach is in radii of one disc with the area of them all.
_COST_OF_HEIGHT = 1.3  # Pages are wider than they are tall.


class Placement(NamedTuple):
    """Each node's place, and the centre and radius of each community's disc."""

    points: Points
    centres: Points
    radii: Floats


def community_layout(
    network: Network, groups: list[Ints], rng: np.random.Generator, rings: bool
) -> Placement:
    """Place each group's nodes on a ring, or all over a disc."""
    if rings:
        make_slots, assign, margin, pulls = _ring, _assign_on_ring, _RING_MARGIN, _PULLS_ON_RING
    else:
        make_slots, assign, margin, pulls = _spiral, _assign_by_halving, _FILLED_MARGIN, 1
    slots = [make_slots(len(group)) for group in groups]
    radii = np.array([np.abs(places).max() + margin for places in slots])
    centres = _disc_centres(room_of(radii))
    slots = [places + centre for places, centre in zip(slots, centres, strict=True)]
    points = np.zeros(network.size, dtype=np.complex128)
    for group, places in zip(groups, slots, strict=True):
        points[group] = rng.permutation(places)

    node, friend, share = _pulls(network)
    for _ in range(_ROUNDS):
        pulled = points.copy()
        for _ in range(pulls):
            # Going only half way keeps two friends from swapping slots for ever.
            np.add.at(pulled, node, share * (pulled[friend] - pulled[node]) / 2)
        for group, places in zip(groups, slots, strict=True):
            assign(group, places, pulled, points)
    return Placement(points, centres, radii)


def room_of(radii: Floats) -> Floats:
    """Return the radius round each disc that it has to itself."""
    return _ROOM_GROWTH * (radii + _ROOM_MARGIN)


def move_discs_apart(layout: Placement, groups: list[Ints], between: float) -> Placement:
    """Move the discs apart until their rims are `between` apart, but at most twice as far."""
    stretch = _stretch(layout.centres, layout.radii + between / 2)
    centres = layout.centres * np.clip(stretch, 1, _MOST_STRETCH)
    points = layout.points.copy()
    for group, shift in zip(groups, centres - layout.centres, strict=True):
        points[group] += shift
    return Placement(points, centres, layout.radii)


def _stretch(centres: Points, radii: Floats) -> float:
    """Return the least multiple of the centres at which no two discs overlap."""
    first, second = np.triu_indices(len(radii), 1)
    needed = (radii[first] + radii[second]) / np.abs(centres[first] - centres[second])
    return needed.max(initial=0)


def _pulls(network: Network) -> tuple[Ints, Ints, Floats]:
    """List nodes, a friend of each, and that friend's share of all the pull on the node."""
    sources, targets, weights = network.edges()
    positive = np.flatnonzero(weights > 0)
    most = _MOST_FRIENDS * network.size
    if len(positive) > most:
        positive = positive[weights[positive].argpartition(-most)[-most:]]
    node = np.append(sources[positive], targets[positive])
    friend = np.append(targets[positive], sources[positive])
    strengths = weights[positive] / weights[positive].max(initial=0)
    pull = np.append(strengths, strengths) ** 2 + _LEAST_PULL
    return node, friend, pull / np.bincount(node, pull)[node]


def _ring(count: int) -> Points:
    """Return slots on a circle, where no edge passes behind a third node."""
    radius = 0.5 / math.sin(math.pi / count) if count > 1 else 0
    return radius * 1j * np.exp(2j * np.pi * np.arange(count) / count)


def _spiral(count: int) -> Points:
    """Return slots that fill a disc evenly, as the seeds of a sunflower do."""
    if count < _FEWEST_TO_FILL:
        return _ring(count)
    steps = np.arange(count)
    return _SPIRAL_SCALE * np.sqrt(steps + 0.5) * np.exp(1j * _GOLDEN_ANGLE * steps)


def _assign_on_ring(nodes: Ints, slots: Points, pulled: Points, points: Points) -> None:
    """Write slots into `points`, in the order of the `pulled` places round their middle."""
    offsets = pulled[nodes] - pulled[nodes].mean()
    order = np.angle(offsets).argsort(kind="stable")
    rotations = np.array([np.roll(slots, step) for step in range(len(slots))])
    agreement = (rotations.conj() * offsets[order]).real.sum(axis=1)  # Sums of dot products.
    points[nodes[order]] = rotations[agreement.argmax()]


def _assign_by_halving(nodes: Ints, slots: Points, pulled: Points, points: Points) -> None:
    """Write slots into `points`, by halving the slots and the `pulled` places along one axis."""
    if len(nodes) == 1:
        points[nodes] = slots
        return
    along = np.real if np.ptp(slots.real) > np.ptp(slots.imag) else np.imag
    nodes = nodes[along(pulled[nodes]).argsort(kind="stable")]
    slots = slots[along(slots).argsort(kind="stable")]
    half = len(nodes) // 2
    _assign_by_halving(nodes[:half], slots[:half], pulled, points)
    _assign_by_halving(nodes[half:], slots[half:], pulled, points)


def _disc_centres(radii: Floats) -> Points:
    """Place discs of these radii so that none overlaps another."""
    if 1 < len(radii) <= _MOST_IN_CIRCLE:
        return _circle(_LOOSENESS_IN_CIRCLE * radii)
    return _pack(radii)


def _circle(radii: Floats) -> Points:
    """Place a few discs round a circle, with the first two side by side."""
    turns = (radii.cumsum() - radii / 2) / radii.sum()
    directions = -1j * np.exp(2j * np.pi * (turns - turns[:2].mean()))
    return directions * _stretch(directions, radii)


def _pack(radii: Floats) -> Points:
    """Place discs, largest first, each on the free point of a grid that is nearest to the rest."""
    centres = np.zeros(len(radii), dtype=np.complex128)
    reach = _GRID_REACH * math.sqrt((radii**2).sum())
    steps = np.linspace(-reach, reach, _GRID_POINTS)
    grid = (steps[:, None] + 1j * steps).ravel()
    room = np.full(len(grid), np.inf)
    moment, area = 0j, 0.0  # Their ratio is the centre of mass of the discs so far.
    packed, rest = np.split((-radii).argsort(kind="stable"), [_MOST_PACKED])
    for disc in packed:
        free = grid[room >= radii[disc]]
        offsets = free - moment / (area or 1)
        centres[disc] = free[(offsets.real**2 + _COST_OF_HEIGHT * offsets.imag**2).argmin()]
        room = np.minimum(room, np.abs(grid - centres[disc]) - radii[disc])
        moment += centres[disc] * radii[disc] ** 2
        area += radii[disc] ** 2
    centres[rest] = _outer_circles(radii[rest], inner=(np.abs(centres) + radii).max())
    return centres


def _outer_circles(radii: Floats, inner: float) -> list[complex]:
    """Place small discs, largest first, in circles outside `inner`: quicker than packing them."""
    centres: list[complex] = []
    while len(centres) < len(radii):
        largest = radii[len(centres)]
        capacity = int(math.pi / math.asin(largest / (inner + largest)))
        count = min(capacity, len(radii) - len(centres))
        centres.extend((inner + largest) * np.exp(2j * np.pi * np.arange(count) / count))
        inner += 2 * largest
    return centres
