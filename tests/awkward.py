"""Small graphs of the kinds that break community detection tools."""

import networkx as nx

from .support import TRIANGLES, signed

# Equal gains in inexact weights: a search without a tolerance cycles here.
RING = [(i, (i + 1) % 6, 0.1) for i in range(6)] + [(i, i + 3, -0.3) for i in range(3)]
OPINIONS = [(0, 1, 3), (1, 0, 1), (1, 2, -1), (2, 1, 2), (2, 3, 2), (3, 0, -2), (4, 3, 1)]

AWKWARD = {
    "one hostile edge outweighs the rest": signed([*TRIANGLES, (1, 4, -9)]),
    "weights sum to zero": signed([(0, 1, 2), (1, 2, -1), (2, 3, -1)]),
    "weights sum below zero": signed([(0, 1, 1), (0, 2, -2), (1, 2, -3)]),
    "only negative": signed((i, (i + 1) % 6, -1) for i in range(6)),
    "only positive": signed([*TRIANGLES, (2, 3, 1)]),
    "one negative edge": signed([(0, 1, -2)]),
    "only a loop": signed([(0, 0, 1)]),
    "friends by common opposition": signed([*TRIANGLES[:3], (0, 3, -1), (2, 4, -1)]),
    "disconnected": signed([*TRIANGLES[:4], (4, 5, -2)], isolated=[6, 7]),
    "no edges": signed([], isolated=range(4)),
    "zero weights": signed([(0, 1, 0), (1, 2, 0.0), (2, 0, -0.0)]),
    "loops of both signs": signed([*TRIANGLES, (2, 3, -1), (1, 1, 3), (4, 4, -2)]),
    "parallel edges": signed([*TRIANGLES, (2, 3, 2), (3, 2, -4), (4, 5, -1)], nx.MultiGraph),
    "ties in inexact weights": signed(RING),
    "unsortable nodes": signed([("x", 3, 2), (3, (1, 2), 1), ((1, 2), "3", -2), ("3", 0.5, 2)]),
    "opinions not returned": signed(OPINIONS, nx.DiGraph),
    "parallel arcs": signed([*OPINIONS, (2, 3, -3), (4, 4, -1)], nx.MultiDiGraph),
}
