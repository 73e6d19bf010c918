"""How much work a search may do: linear in the graph, and less as independent runs agree."""

# Partitions this far apart have nothing in common that would show either to be the best.
FAR = 0.4
# What is left of the doubt after one run that agrees.
AGREED = 0.25


class Budget:
    """Work, in the kernels' units, for a graph of `size` nodes and `entries` stored weights."""

    def __init__(self, size: int, entries: int, effort: float) -> None:
        degree = entries / size
        # On a dense graph with no clear groups only a long cooling comes near the best.
        dense = size * min(2 * degree**2, 400 * degree, 400_000)
        self.main = effort * max(500 * size + 70 * entries, dense)
        # A small graph can afford many runs, and more than one that agrees.
        self.small = effort * min(120_000 * size, 13_000_000)
        self.floor = effort * min(6_000 * size, 1_000_000)
        self.shortest_cooling = 2 * entries + 200 * size
        self.longest_cooling = max(4_000 * size, dense) * max(1, effort) ** 0.5
        self.doubt = 1.0

    @property
    def total(self) -> float:
        """All the work allowed, as things stand."""
        return max(self.main * self.doubt, self.small * self.doubt**0.5, self.floor)

    def note(self, distance: float) -> None:
        """Note how far an independent run ended from the best partition, from 0 to 1."""
        self.doubt *= min(1, max(AGREED, distance / FAR))
