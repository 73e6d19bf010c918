# cython: boundscheck=False, wraparound=False, initializedcheck=False
"""The two sides of a two-mode network, by union and find."""

from ...._support.vectors import Vector


def join_sides(tails: Vector, heads: Vector, roots: Vector) -> bool:
    """Give nodes that must share a side one root, or return False if an odd cycle forbids it.

    `roots` starts as 0, 1, 2, ... Entry 2v is node v's side, and 2v + 1 is the side that it faces.
    """
    for dyad in range(len(tails)):
        tail, head = 2 * tails[dyad], 2 * heads[dyad]
        if _root(roots, tail) == _root(roots, head):
            return False
        _join(roots, tail, head + 1)
        _join(roots, head, tail + 1)
    for entry in range(len(roots)):
        roots[entry] = _root(roots, entry)
    return True


def _join(roots: Vector, one: int, other: int) -> None:
    """Give two entries the lower of their roots."""
    one, other = _root(roots, one), _root(roots, other)
    roots[max(one, other)] = min(one, other)


def _root(roots: Vector, entry: int) -> int:
    """Return an entry's root, and halve the path to it on the way."""
    while roots[entry] != entry:
        roots[entry] = roots[roots[entry]]
        entry = roots[entry]
    return entry
