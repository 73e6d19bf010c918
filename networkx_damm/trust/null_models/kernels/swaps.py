# cython: boundscheck=False, wraparound=False, initializedcheck=False
"""Swaps that keep each node's number of dyads of every kind."""

import numpy as np

from ...._support.types import Ints
from ...._support.vectors import Vector, longs


class Swapper:
    """Changes `tails` and `heads` in place, and finds a dyad by its ends in a chained hash table.

    A dyad's `kinds` entry says what it is from its tail, and `reverses` what it is from its head.
    `first` holds each bucket's first dyad, and `after` each dyad's successor; -1 ends the list.
    """

    def __init__(self, tails: Ints, heads: Ints, kinds: Ints, reverses: Ints) -> None:
        self.tails, self.heads = tails.data, heads.data
        self.kinds, self.reverses = kinds.data, reverses.data
        # The buckets are a power of two in number, and over twice as many as the dyads.
        self.mask = (2 << len(tails).bit_length()) - 1
        self.first = np.full(self.mask + 1, -1, dtype=np.int64).data
        self.after = longs(len(tails))
        for dyad in range(len(tails)):
            self._enter(dyad)

    def attempt(self, ones: Vector, others: Vector, turns: Vector) -> None:
        """Try to swap each of `ones` with one of `others`, taken from its head if turned."""
        for index in range(len(ones)):
            one, other = ones[index], others[index]
            a, b, c, d = self.tails[one], self.heads[one], self.tails[other], self.heads[other]
            if turns[index]:
                c, d = d, c
            if a != c and a != d and b != c and b != d:
                self._swap(one, other, a, b, c, d)

    def _swap(self, one: int, other: int, a: int, b: int, c: int, d: int) -> None:
        """Turn a-b and c-d into a-d and c-b.

        Those places must both be empty (Maslov and Sneppen 2002), or hold two dyads of one kind,
        which then take the old places (Rubinov and Sporns 2011).
        """
        third, fourth = self._find(a, d), self._find(c, b)
        if third >= 0 or fourth >= 0:
            if third < 0 or fourth < 0 or self._kind(third, a) != self._kind(fourth, c):
                return
            if self._kind(third, a) == self._kind(one, a):
                return
            self._move(third, d, b)
            self._move(fourth, b, d)
        self._move(one, b, d)
        self._move(other, d, b)

    def _kind(self, dyad: int, end: int) -> int:
        """Return a dyad's kind as seen from one of its ends."""
        return self.kinds[dyad] if self.tails[dyad] == end else self.reverses[dyad]

    def _move(self, dyad: int, old: int, new: int) -> None:
        """Move one end of a dyad from the node `old` to the node `new`."""
        self._remove(dyad)
        if self.tails[dyad] == old:
            self.tails[dyad] = new
        else:
            self.heads[dyad] = new
        self._enter(dyad)

    def _bucket(self, u: int, v: int) -> int:
        """Hash a pair of nodes, in either order. The large odd factor scatters the pairs."""
        return (min(u, v) * 1_640_531_527 + max(u, v)) & self.mask

    def _find(self, u: int, v: int) -> int:
        """Return the dyad between two nodes, or -1."""
        dyad = self.first[self._bucket(u, v)]
        while dyad >= 0:
            tail, head = self.tails[dyad], self.heads[dyad]
            if (tail == u and head == v) or (tail == v and head == u):
                break
            dyad = self.after[dyad]
        return dyad

    def _enter(self, dyad: int) -> None:
        """Put a dyad at the front of its bucket."""
        bucket = self._bucket(self.tails[dyad], self.heads[dyad])
        self.after[dyad] = self.first[bucket]
        self.first[bucket] = dyad

    def _remove(self, dyad: int) -> None:
        """Take a dyad out of its bucket."""
        bucket = self._bucket(self.tails[dyad], self.heads[dyad])
        before = self.first[bucket]
        if before == dyad:
            self.first[bucket] = self.after[dyad]
            return
        while self.after[before] != dyad:
            before = self.after[before]
        self.after[before] = self.after[dyad]
