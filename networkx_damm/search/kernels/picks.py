# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
"""Each node's positive edges that most exceed what their ends' strengths would give by chance."""

import numpy as np

from ..._support.vectors import Vector, floats, ints, view


class Picks:
    """Row i of a symmetric `Matrix` fills the places from ``places[i]`` to ``places[i + 1]``.

    They get the largest excesses ``w - kᵢkⱼ/T`` above 0, largest first, and the nodes at their
    other ends. A place that is left over keeps an excess of 0. Each node has a random whole number
    in `lots`, and those of an edge's two ends decide between equal excesses.
    """

    def __init__(self, matrix: Vector, strengths: Vector, places: Vector, lots: Vector) -> None:
        self.starts, self.weights = view(matrix.starts, np.longlong), view(matrix.weights, float)
        self.neighbours, self.dense = view(matrix.neighbours, np.intc), matrix.dense
        self.strengths, self.total = view(strengths, float), float(strengths.sum())
        self.lots, self.places = view(lots, np.longlong), view(places, np.longlong)
        room = int(places[matrix.size])
        self.excesses, self.targets = floats(room), ints(room)

    def choose(self, first: int, last: int) -> None:
        """Make the picks of some rows."""
        for row in range(first, last):
            if self.places[row] < self.places[row + 1]:
                self._choose_for(row)

    def _choose_for(self, row: int) -> None:
        share, weakest = self.strengths[row] / self.total, self.places[row + 1] - 1
        for entry in range(self.starts[row], self.starts[row + 1]):
            column = entry - self.starts[row] if self.dense else self.neighbours[entry]
            excess = self.weights[entry] - share * self.strengths[column]
            if excess > self.excesses[weakest]:
                # A product's remainder by a prime serves as a random number for each pair. Its
                # effect is far above rounding, and far below any difference that matters.
                draw = self.lots[row] * self.lots[column] % 65_521
                excess *= 1 - 1e-12 * draw
                if excess > self.excesses[weakest]:
                    self._insert(row, column, excess)

    def _insert(self, row: int, column: int, excess: float) -> None:
        """Put a pick in its place in the row's order, which pushes the weakest out."""
        place = self.places[row + 1] - 1
        while place > self.places[row] and excess > self.excesses[place - 1]:
            self.excesses[place] = self.excesses[place - 1]
            self.targets[place] = self.targets[place - 1]
            place -= 1
        self.excesses[place] = excess
        self.targets[place] = column
