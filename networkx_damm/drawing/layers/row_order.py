"""The order of the rows of `draw_layers`: by main community, or by known group and flexibility."""

from collections import Counter
from typing import NamedTuple

import numpy as np

from ..._inputs.layered_partitions import ABSENT
from ..._support.types import Floats, Ints
from ..common.arguments import NodeGroup


class Band(NamedTuple):
    """A known group's nodes in the order of their rows, and their mean flexibility."""

    group: NodeGroup
    nodes: Ints
    mean: float


def bands_by_flexibility(known: list[NodeGroup], shares: Floats, order: Ints) -> list[Band]:
    """Put the most flexible groups first, and in each its most flexible nodes, else in `order`."""
    rank, bands = order.argsort(), []
    for group in known:
        own = shares[group.members]
        defined = own[~np.isnan(own)]
        nodes = group.members[np.lexsort((rank[group.members], -own))]
        bands.append(Band(group, nodes, float(defined.mean()) if len(defined) else np.nan))
    return [bands[i] for i in np.argsort([-band.mean for band in bands], kind="stable")]


def order_by_community(table: Ints) -> tuple[Ints, Ints]:
    """Return an order for the rows of a table of labels, and each row's commonest label.

    Rows form a band for each commonest, or main, label. In a band, rows lie towards the band of
    their second commonest label, and the nearer to it the longer they hold that label.
    """
    if len(table) == 0:
        return np.zeros(0, dtype=np.int64), np.zeros(0, dtype=np.int64)
    main, second, layers_in_second = np.array([_two_commonest(row) for row in table.tolist()]).T
    bands = _order_of_bands(main, second)
    place = np.zeros(table.max() + 1, dtype=np.int64)
    place[bands] = np.arange(len(bands))
    distance = place[second] - place[main]
    side = np.sign(distance)
    first_layer = (table != ABSENT).argmax(axis=1)
    layers_in_main = np.count_nonzero(table == main[:, None], axis=1)
    keys = [
        place[main],
        side,
        -distance,  # Those bound for the next band go outermost, to touch it.
        side * layers_in_second,
        first_layer,
        -layers_in_main,
        *table.T,
    ]
    return np.lexsort(keys[::-1]), main  # lexsort takes the weightiest key last.


def _two_commonest(row: list[int]) -> tuple[int, int, int]:
    """Return a row's commonest label, the next (or the same again), and how often that occurs."""
    counts = Counter(row)
    del counts[ABSENT]
    ranked = counts.most_common(2)
    main, _ = ranked[0]
    second, count = ranked[1] if len(ranked) > 1 else (main, 0)
    return main, second, count


def _order_of_bands(main: Ints, second: Ints) -> list[int]:
    """Line the labels up so that those that share rows are adjacent, with large bands on top."""
    rows = Counter(main.tolist())

    def depth_of_rows(chain: list[int]) -> int:
        return sum(position * rows[label] for position, label in enumerate(chain))

    chains = [min(chain, chain[::-1], key=depth_of_rows) for chain in _chains(main, second)]
    chains.sort(key=lambda chain: -sum(rows[label] for label in chain))
    return [label for chain in chains for label in chain]


def _chains(main: Ints, second: Ints) -> list[list[int]]:
    """Join labels end to end into chains, starting with the pairs that share most rows."""
    pairs = Counter(map(tuple, np.sort([main, second], axis=0).T.tolist()))
    ending_in = {label: [label] for pair in pairs for label in pair}
    for (a, b), _ in pairs.most_common():
        left, right = ending_in.get(a), ending_in.get(b)
        if left is None or right is None or left is right:
            continue
        if left[-1] != a:
            left = left[::-1]
        if right[0] != b:
            right = right[::-1]
        joined = left + right
        del ending_in[a], ending_in[b]
        ending_in[joined[0]] = ending_in[joined[-1]] = joined
    # A chain is listed under both of its ends.
    return [chain for end, chain in sorted(ending_in.items()) if end == min(chain[0], chain[-1])]
