"""One partition that best agrees with many.

Two nodes gain, by sharing a community, the number of partitions that keep them together less
the number expected by chance. Summed over a community, that depends only on how many of its
nodes lie in each *class*, a community of one of the given partitions. So the search holds those
counts, and nothing for pairs of nodes.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import reduce

import networkx as nx
import numpy as np

from ..._core.entries import sum_entries
from ..._core.graphs import check_graph
from ..._core.partition import common_groups, communities_of, label_count, renumber
from ..._support.seeds import random_stream
from ..._support.types import Communities, Ints, Partition, Seed
from .ensembles import read_partitions

# The search starts afresh until it has done so this often, or has read this many counts.
MOST_STARTS, MOST_WORK = 60, 1_000_000


def consensus_communities(
    G: nx.Graph, partitions: Iterable[Partition], *, seed: Seed = None
) -> Communities:
    """Find the one partition that best agrees with many.

    Two nodes attract if the partitions keep them together more often than chance, and repel
    otherwise. A partition's chance is the probability that two different nodes, drawn at random,
    share a community in it. The search maximises the sum, over pairs in one community, of the
    share of partitions that keep the pair together less the mean chance. By that sum, the result
    is at least as good as each of `partitions`, and no single move or merger improves it.

    Parameters
    ----------
    G : networkx.Graph
        Gives the nodes and their order. Its edges play no part.
    partitions : iterable of partitions
        One or more partitions of the nodes of `G`, from any source.
    seed : int, random generator or None
        As in NetworkX.

    Returns
    -------
    list of sets
        The communities, largest first.

    Examples
    --------
    >>> import networkx as nx, networkx_damm as nxd
    >>> partitions = [[{0, 1, 2}, {3, 4, 5}], [{0, 1}, {2, 3, 4, 5}], [{0, 1, 2}, {3, 4}, {5}]]
    >>> nxd.consensus_communities(nx.path_graph(6), partitions, seed=1)
    [{0, 1, 2}, {3, 4, 5}]
    """
    check_graph(G)
    nodes, rng = list(G), random_stream(seed)
    given = read_partitions(nodes, partitions, "the graph")
    if not nodes:
        return []
    # Nodes that no partition separates are together in a best consensus.
    groups = reduce(common_groups, given, np.zeros(len(nodes), dtype=np.int64))
    _, members, sizes = np.unique(groups, return_index=True, return_counts=True)
    starts = [renumber(labels[members]) for labels in given]
    return communities_of(nodes, _search(_Tally.of(starts, sizes), starts, rng)[groups])


@dataclass(frozen=True)
class _Tally:
    """Groups of nodes, with entries sorted by group that count their nodes in each class.

    Of the `pairs` ordered pairs of nodes, the partitions together keep `kept` in one class.
    Gains are multiplied by `pairs`, which makes them whole numbers that compare exactly.
    """

    groups: Ints
    classes: Ints
    counts: Ints
    sizes: Ints
    pairs: int
    kept: int

    @classmethod
    def of(cls, partitions: list[Ints], sizes: Ints) -> "_Tally":
        """Build from partitions of groups that have these sizes."""
        offsets = np.cumsum([0, *map(label_count, partitions[:-1])])
        classes = (np.array(partitions).T + offsets).ravel()
        groups = np.arange(len(sizes)).repeat(len(partitions))
        totals, n = _sums(classes, sizes[groups]), int(sizes.sum())
        return cls(groups, classes, sizes[groups], sizes, n * (n - 1), int(totals @ (totals - 1)))

    def contract(self, labels: Ints) -> "_Tally":
        """Make each community one group."""
        limit = max(label_count(labels), label_count(self.classes))
        counts = self.counts.astype(np.float64)
        groups, classes, counts = sum_entries(labels[self.groups], self.classes, counts, limit)
        sizes = _sums(labels, self.sizes)
        return _Tally(groups, classes, counts.astype(np.int64), sizes, self.pairs, self.kept)

    def score(self, labels: Ints) -> int:
        """Return a partition's agreement less chance, up to a constant and a factor."""
        whole = self.contract(labels)
        together, possible = int(whole.counts @ whole.counts), int(whole.sizes @ whole.sizes)
        return self.pairs * together - self.kept * possible


def _sums(labels: Ints, counts: Ints) -> Ints:
    return np.bincount(labels, counts).astype(np.int64)


def _search(tally: _Tally, starts: list[Ints], rng: np.random.Generator) -> Ints:
    """Improve the best few of `starts`, and then the best partition so far, shaken."""
    starts = sorted(starts, key=tally.score, reverse=True)[: MOST_STARTS // 6]
    best, best_score, climber = starts[0], tally.score(starts[0]), _Climber(rng)
    for attempt in range(MOST_STARTS):
        labels = climber.climb(
            tally, starts[attempt] if attempt < len(starts) else _shake(best, rng)
        )
        score = tally.score(labels)
        if score > best_score:
            best, best_score = labels, score
        if climber.work > MOST_WORK:
            break
    return best


def _shake(labels: Ints, rng: np.random.Generator) -> Ints:
    """Scatter a random share of the groups over the communities and a new one."""
    scattered = rng.integers(label_count(labels) + 1, size=len(labels))
    return renumber(np.where(rng.random(len(labels)) < rng.uniform(0.2, 1), scattered, labels))


@dataclass
class _Climber:
    """A local search, with its random stream and the number of counts that it has read."""

    rng: np.random.Generator
    work: int = 0

    def climb(self, tally: _Tally, labels: Ints) -> Ints:
        """Move groups and merge communities until neither gains."""
        while True:
            labels = self._settle(tally, labels)
            merged = self._settle(tally.contract(labels), np.arange(label_count(labels)))
            if label_count(merged) == len(merged):
                return labels
            labels = merged[labels]

    def _settle(self, tally: _Tally, labels: Ints) -> Ints:
        while True:
            whole = tally.contract(labels)
            self.work += len(tally.counts) // 4
            restless = self.rng.permutation(_restless(tally, whole, labels))
            moved = self._sweep(tally, whole, labels, restless) if len(restless) else labels
            if np.array_equal(moved, labels):
                return labels
            labels = renumber(moved)

    def _sweep(self, tally: _Tally, whole: _Tally, start: Ints, order: Ints) -> Ints:
        """Move each group of `order` to its best community. `whole` tallies the communities."""
        shares: dict[int, dict[int, int]] = defaultdict(dict)
        entries = whole.classes.tolist(), whole.groups.tolist(), whole.counts.tolist()
        for kind, community, count in zip(*entries, strict=True):
            shares[kind][community] = count
        labels, sizes = start.copy(), whole.sizes.tolist()
        bounds = tally.groups.searchsorted([order, order + 1]).tolist()
        for group, first, last in zip(order.tolist(), *bounds, strict=True):
            own, size = int(labels[group]), int(tally.sizes[group])
            kinds, counts = tally.classes[first:last].tolist(), tally.counts[first:last].tolist()
            row = [(shares[kind], count) for kind, count in zip(kinds, counts, strict=True)]
            sizes[own] -= size
            links: dict[int, int] = defaultdict(int)
            for share, count in row:
                share[own] -= count
                if not share[own]:
                    del share[own]
                for community, present in share.items():
                    links[community] += count * present
                self.work += len(share) + 4

            cost = tally.kept * size
            target, best = own, tally.pairs * links[own] - cost * sizes[own]
            if best < 0:
                target, best = len(sizes), 0
                sizes.append(0)
            for community, link in links.items():
                worth = tally.pairs * link - cost * sizes[community]
                if worth > best:
                    target, best = community, worth

            labels[group] = target
            sizes[target] += size
            for share, count in row:
                share[target] = share.get(target, 0) + count
        return labels


def _restless(tally: _Tally, whole: _Tally, labels: Ints) -> Ints:
    """Return the groups that might gain by moving, which spares the sweep most of them.

    A community's worth to a group is a sum over the group's classes. No other community is worth
    more than the sum of the best that any other offers in each class.
    """
    n_classes, own = label_count(tally.classes), labels[tally.groups]
    n_partitions = tally.counts.sum() / tally.sizes.sum()
    chance = tally.kept / max(tally.pairs, 1) / n_partitions
    offers = whole.counts - chance * whole.sizes[whole.groups]
    best, second = np.zeros(n_classes), np.zeros(n_classes)
    np.maximum.at(best, whole.classes, offers)
    leaders, leading = np.full(n_classes, -1), offers == best[whole.classes]
    leaders[whole.classes[leading]] = whole.groups[leading]
    np.maximum.at(second, whole.classes, offers * (whole.groups != leaders[whole.classes]))
    rival = np.where(leaders[tally.classes] == own, second[tally.classes], best[tally.classes])

    cells = whole.groups * n_classes + whole.classes
    stay = offers[cells.searchsorted(own * n_classes + tally.classes)]
    stay -= tally.counts - chance * tally.sizes[tally.groups]
    return (np.bincount(tally.groups, tally.counts * (rival - stay)) > 0).nonzero()[0]
