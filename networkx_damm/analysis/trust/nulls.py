"""Null models: random networks that keep some features of a given one."""

from collections.abc import Callable

import numpy as np

from ..._core.entries import sum_entries
from ..._core.network import Network
from ..._support.types import Floats, Ints, Mask

# In each round, about this share of each sign's edges try a swap. More would mostly get in each
# other's way on a dense graph.
ROUNDS, SHARE = 80, 0.25


def shuffle_weights(network: Network, rng: np.random.Generator) -> Network:
    """Deal the weights, with their signs, over the same edges."""
    sources, targets, weights = network.edges()
    return _with_edges(network, sources, targets, rng.permutation(weights))


def rewire(network: Network, rng: np.random.Generator) -> Network:
    """Move the edges, keeping each node's numbers of positive and negative ones, in and out.

    Self-loops stay as they are, and no new one is made.
    """
    sources, targets, weights = network.edges()
    loops, cells = sources == targets, _cells(network, sources, targets)
    signs = ~loops & (weights > 0), ~loops & (weights < 0)
    positive, negative = (np.sort(cells[sign]) for sign in signs)
    for _ in range(ROUNDS):
        _swap(network, positive, negative, rng)
        _swap(network, negative, positive, rng)
    # Enough swaps leave any weight on any edge of its sign. Dealing the weights out gets there
    # at once, even where edges of one sign are too dense to move often.
    weights = weights.copy()
    for sign, moved in zip(signs, (positive, negative), strict=True):
        cells[sign], weights[sign] = moved, rng.permutation(weights[sign])
    return _with_edges(network, *np.divmod(cells, max(network.size, 1)), weights)


NULLS: dict[str, Callable[[Network, np.random.Generator], Network]] = {
    "rewire": rewire,
    "weights": shuffle_weights,
}


def share_moved(network: Network, null: Network) -> float:
    """Return the share of a network's edges that `null` lacks, or has with the other sign."""
    before, after = (
        2 * _cells(network, sources, targets) + (weights > 0)
        for sources, targets, weights in (network.edges(), null.edges())
    )
    return float(np.isin(before, after, assume_unique=True, invert=True).sum() / (len(before) or 1))


def _swap(network: Network, own: Ints, other: Ints, rng: np.random.Generator) -> None:
    """Turn random pairs of edges a-b and c-d of one sign into a-d and c-b, in place.

    `own` and `other` are the sorted cells of the two signs. The new cells must both be empty
    (Maslov and Sneppen 2002), or both hold the other sign, whose edges then take the old cells
    (Rubinov and Sporns 2011). Every round is as likely as the round that undoes it, so all
    the networks within reach become equally likely.
    """
    pairs = rng.binomial(len(own) // 2, SHARE)
    if not pairs:
        return
    chosen = rng.choice(len(own), (2, pairs), replace=False)
    old = own[chosen]
    tails, heads = np.divmod(old, network.size)
    if not network.directed:
        turned = rng.random(old.shape) < 0.5
        tails, heads = np.where(turned, heads, tails), np.where(turned, tails, heads)
    heads = heads[::-1]
    new = _cells(network, tails, heads)

    # Swaps that share a cell are all dropped, allowed or not: that keeps the round reversible.
    touched, index, uses = np.unique(np.append(old, new), return_inverse=True, return_counts=True)
    index = index.reshape(4, pairs)
    taken = _find(own, touched)[0][index[2:]]
    opposed, places = (found[index[2:]] for found in _find(other, touched))
    allowed = (uses[index] == 1).all(axis=0) & ~(taken | (tails == heads)).any(axis=0)
    allowed &= opposed[0] == opposed[1]

    own[chosen[:, allowed]] = new[:, allowed]
    own.sort()
    exchanged = allowed & opposed[0]
    if exchanged.any():
        other[places[:, exchanged]] = old[:, exchanged]
        other.sort()


def _find(cells: Ints, wanted: Ints) -> tuple[Mask, Ints]:
    """Return whether each of `wanted` is among the sorted `cells`, and if so where."""
    places = cells.searchsorted(wanted)
    if not len(cells):
        return np.zeros(len(wanted), dtype=bool), places
    return cells.take(places, mode="clip") == wanted, places


def _cells(network: Network, sources: Ints, targets: Ints) -> Ints:
    """Number pairs of nodes; the two orders of an undirected pair get the same number."""
    if not network.directed:
        sources, targets = np.minimum(sources, targets), np.maximum(sources, targets)
    return sources * network.size + targets


def _with_edges(network: Network, sources: Ints, targets: Ints, weights: Floats) -> Network:
    """Return a network on the same nodes whose `edges` are these."""
    if not network.directed:
        sources, targets = np.append(sources, targets), np.append(targets, sources)
        weights = np.tile(weights, 2)
    # The two entries of an undirected self-loop add up to one of twice its weight.
    sources, targets, weights = sum_entries(sources, targets, weights, network.size)
    return network.with_entries(sources, targets, weights)
