"""The resolution that the data choose, or that gives a wanted number of communities."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from itertools import pairwise

from .._inputs.networks import read_network
from .._inputs.wrong_kinds import holds_layers
from .._model.labels import label_count
from .._support import arguments
from .._support.progress import reporting
from .._support.seeds import Streams
from .._support.types import GraphLike, Resolution, Seed, Weight
from ..layers.stack import Stack
from ..search import Request, with_resolution
from ..search.auto_resolution import between, open_ended, rounded

# The range tried grows by this factor at a time, to at most REACH times the usual resolution.
STRIDE, REACH = 4, 10**6
# The ends of the range that gives the nearest count are found to within this factor.
PRECISION = 1.1


def find_resolution(
    G: GraphLike,
    n_communities: int | None = None,
    weight: Weight = "weight",
    *,
    measure: str = "damm",
    effort: float = 1,
    seed: Seed = None,
    progress: bool = False,
) -> Resolution:
    """Choose the resolution from the data, or find one that gives about `n_communities`.

    With no count, this is the choice that ``resolution="auto"`` makes. It runs quick searches at a
    series of resolutions, and keeps the one whose communities have the most *evidence*. Each node
    picks the few positive edges that most exceed chance. The evidence is how much shorter the list
    of those picks becomes if the communities are known, less the length of the list of the
    communities themselves [1]_. For the result of :func:`correlate`, it must also exceed what the
    same variables give when each is shifted by a random number of rows.
    :func:`resolution_profile` can show the searches.

    With a count, it takes about fifteen full searches. That usually gives better groups than
    forcing the count in :func:`damm_communities`, which may reach it by setting single nodes apart.

    Parameters
    ----------
    G : networkx.Graph, matrix, or list of them
        As in :func:`damm`. With no count, it may also be a list of layers. The result is then the
        one resolution that ``"auto"`` gives them all in :func:`layered_communities`.
    weight, measure, progress
        As in :func:`damm_communities`.
    n_communities : int or None
        The number wanted, if you know it. A node that is alone counts as one.
    effort : float
        The effort of each search, when `n_communities` is given. With no count, the searches are
        always quick.
    seed : int, random generator or None
        As in NetworkX. With a count, each search is that of :func:`damm_communities` with this
        seed.

    Returns
    -------
    (float, float) or float
        The `resolution` to pass on: (γ⁺, 1), or one number for ``"cpm"`` and ``"unsigned"``. With
        a count, it is the middle of the range of resolutions that comes nearest to that count.
        Some counts cannot be reached exactly.

    Warns
    -----
    UserWarning
        If there are positive edges, but no resolution gives any evidence of groups. The result is
        then the default. For ``"cpm"`` it is the mean positive weight of a pair of nodes.

    References
    ----------
    .. [1] L. Zhang and T. P. Peixoto, "Statistical inference of assortative community
       structures", 2020.

    Examples
    --------
    >>> import networkx as nx, networkx_damm as nxd
    >>> G = nx.ring_of_cliques(16, 3)
    >>> len(nxd.damm_communities(G, seed=1)) < 16
    True
    >>> resolution = nxd.find_resolution(G, seed=1)
    >>> len(nxd.damm_communities(G, resolution=resolution, seed=1))
    16
    >>> resolution = nxd.find_resolution(G, 4, effort=0.1, seed=1)
    >>> len(nxd.damm_communities(G, resolution=resolution, seed=1))
    4
    """
    request = Request.checked(measure, "auto", effort, None)
    if isinstance(n_communities, str):
        raise TypeError(
            f"n_communities must be a whole number or None, not {n_communities!r}. Leave it out "
            "to let the data choose, and name an edge attribute with weight=."
        )
    wanted = None if n_communities is None else arguments.count("n_communities", n_communities)
    streams = Streams.of(seed)
    if wanted is None:
        networks = (
            Stack.checked(G, weight).networks if holds_layers(G) else [read_network(G, weight)]
        )
        return with_resolution(request, networks, streams, progress).measure.resolution
    network = read_network(G, weight)
    if wanted > network.size:
        raise ValueError(
            f"n_communities={wanted} is more than the graph's {network.size} nodes. Ask for fewer."
        )
    with reporting("find_resolution", progress) as report:

        def count_at(positive: float) -> int:
            report(open_ended(len(scan.counts)))
            here = replace(request, measure=request.measure.at(positive), automatic=False)
            return label_count(here.run(network, streams.numbered(0)))

        usual = request.measure.usual_resolution(network) or 1.0
        scan = _Scan(count_at, wanted, network.size, usual)
        return request.measure.at(scan.middle()).resolution


@dataclass
class _Scan:
    """The counts at the resolutions tried. They rise on the whole, but not at every step.

    `most` is the highest possible count, and the scan starts at the `usual` resolution.
    """

    count_at: Callable[[float], int]
    wanted: int
    most: int
    usual: float
    counts: dict[float, int] = field(default_factory=dict)

    def middle(self) -> float:
        """Return a resolution from the middle of the range that gives the nearest count."""
        value: float | None = self.usual
        while value:
            self._try(value)
            nearest = self._nearest()
            # First look for the count wanted. Then find where the nearest count begins and ends.
            value = (
                self._widen_around(self.wanted)
                or self._halve_jump()
                or self._widen_around(self.counts[nearest[0]])
                or self._halve_end_gap(nearest)
            )
        middle = self._middle_of(nearest[0], nearest[-1])
        self._try(middle)
        return min(self._nearest(), key=lambda value: abs(math.log(value / middle)))

    def _try(self, value: float) -> None:
        value = rounded(value)
        if value not in self.counts:
            self.counts[value] = self.count_at(value)

    def _nearest(self) -> list[float]:
        """Return, in order, the resolutions whose count is the nearest; of two, the smaller."""
        best = min(self.counts.values(), key=lambda count: (abs(count - self.wanted), count))
        return sorted(value for value, count in self.counts.items() if count == best)

    def _widen_around(self, count: int) -> float | None:
        """Return a resolution that widens the range, if it lacks a count above or below `count`."""
        low, high = min(self.counts), max(self.counts)
        # No count is above `most` or below 1, and one more stride must stay a finite float above 0.
        if self.counts[high] <= min(count, self.most - 1) and high < min(self.usual * REACH, 1e307):
            return high * STRIDE
        if self.counts[low] >= max(count, 2) and low > max(self.usual / REACH, 1e-307):
            return low / STRIDE
        return None

    def _halve_jump(self) -> float | None:
        """Return the middle of a gap that jumps over the count wanted, if that is not yet found."""
        if self.wanted not in self.counts.values():
            for low, high in pairwise(sorted(self.counts)):
                jumps = self.counts[low] < self.wanted < self.counts[high]
                if jumps and low < between(low, high) < high:
                    return between(low, high)
        return None

    def _halve_end_gap(self, nearest: list[float]) -> float | None:
        """Return the middle of a gap at either end of `nearest`, if it is wider than PRECISION."""
        for low, high in pairwise(sorted(self.counts)):
            if (high == nearest[0] or low == nearest[-1]) and high > PRECISION * low:
                return between(low, high)
        return None

    def _middle_of(self, low: float, high: float) -> float:
        """Return the middle by ratio. A range with one end counts as one stride long."""
        open_below, open_above = low == min(self.counts), high == max(self.counts)
        if open_below and open_above:
            return self.usual
        return between(high / STRIDE if open_below else low, low * STRIDE if open_above else high)
