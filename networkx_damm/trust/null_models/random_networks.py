"""Rewiring the edges and shuffling the weights, and the table of all null models."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from ..._model.network import Network
from ..._support.types import Ints
from ...correlations.random_tables import shift
from .kernels.swaps import Swapper
from .linked_pairs import Dyads

# Swaps tried for each dyad, and at a time: Ctrl-C is answered between two batches.
ATTEMPTS, BATCH = 10, 2**15


def rewire(network: Network, rng: np.random.Generator) -> Network:
    """Move the dyads, keeping each node's number of each kind, and a two-mode network's sides.

    The kinds are positive and negative; if directed, out, in or mutual, with each arc's sign.
    Every swap is as likely as the one that undoes it, so all networks within reach become equally
    likely. Self-loops stay as they are, and no new one is made.
    """
    dyads = Dyads.of(network)
    dyads = dyads.take(dyads.kinds(signed=True)[0].argsort(kind="stable"))
    kinds = dyads.kinds(signed=True)
    own, turnable = kinds[0], dyads.turnable(kinds)
    firsts, lasts = own.searchsorted(own), own.searchsorted(own, side="right")
    swapper = Swapper(dyads.ends[0], dyads.ends[1], own, kinds[1])
    for left in range(ATTEMPTS * len(own), 0, -BATCH):
        ones = rng.integers(len(own), size=min(left, BATCH))
        others = rng.integers(firsts[ones], lasts[ones])
        turns = rng.integers(2, size=len(ones)) * turnable[ones]
        swapper.attempt(ones.data, others.data, turns.data)
    # Enough swaps leave any weight on any dyad of its kind. Dealing the weights out gets there
    # at once, even where dyads of one kind are too dense to move often.
    return _dealt(dyads, kinds, rng).into(network)


def shuffle_weights(network: Network, rng: np.random.Generator) -> Network:
    """Deal the weights, with their signs, over the same dyads. Mutual arcs are dealt in pairs."""
    dyads = Dyads.of(network)
    return _dealt(dyads, dyads.kinds(signed=False), rng).into(network)


NULLS: dict[str, Callable[[Any, np.random.Generator], Network]] = {
    "rewire": rewire,
    "weights": shuffle_weights,
    "shift": shift,
}


def share_moved(network: Network, null: Network) -> float:
    """Return the share of a network's edges that `null` lacks, or has with the other sign."""
    before, after = (
        2 * (sources * network.size + targets) + (weights > 0)
        for sources, targets, weights in (network.edges(), null.edges())
    )
    return float(np.isin(before, after, assume_unique=True, invert=True).sum() / (len(before) or 1))


def can_shuffle(network: Network) -> bool:
    """Tell whether `shuffle_weights` can change anything."""
    dyads = Dyads.of(network)
    kinds = dyads.kinds(signed=False)
    _, firsts, index = np.unique(kinds[0], return_index=True, return_inverse=True)
    lopsided = dyads.turnable(kinds) & (dyads.weights[0] != dyads.weights[1])
    return bool(lopsided.any() or (dyads.weights != dyads.weights[:, firsts[index]]).any())


def _dealt(dyads: Dyads, kinds: Ints, rng: np.random.Generator) -> Dyads:
    """Shuffle the weights among the dyads of each kind, either way round where that keeps it."""
    donors = np.arange(kinds.shape[1])
    for kind in np.unique(kinds[0]):
        alike = kinds[0] == kind
        donors[alike] = rng.permutation(donors[alike])
    weights, turned = dyads.weights[:, donors], rng.random(len(donors)) < 0.5
    return replace(dyads, weights=np.where(turned & dyads.turnable(kinds), weights[::-1], weights))
