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
        turns = np.where(turnable[ones], rng.integers(2, size=len(ones)), 0)
        swapper.attempt(ones.data, others.data, turns.data)
    # Enough swaps leave any weight on any dyad of its kind. Shuffling the weights gets there
    # at once, even where dyads of one kind are too dense to move often.
    return _shuffled_within_kinds(dyads, kinds, rng).into(network)


def shuffle_weights(network: Network, rng: np.random.Generator) -> Network:
    """Shuffle the weights, with their signs, over the same dyads. Mutual arcs move in pairs."""
    dyads = Dyads.of(network)
    return _shuffled_within_kinds(dyads, dyads.kinds(signed=False), rng).into(network)


NULLS: dict[str, Callable[[Any, np.random.Generator], Network]] = {
    "rewire": rewire,
    "weights": shuffle_weights,
    "shift": shift,
}


def share_moved(network: Network, null: Network) -> float:
    """Return the share of a network's edges that `null` lacks, or has with the other sign."""
    before, after = _edge_codes(network), _edge_codes(null)
    kept = np.isin(before, after, assume_unique=True)
    return int(np.count_nonzero(~kept)) / (len(before) or 1)


def _edge_codes(network: Network) -> Ints:
    """Return a number for each edge, which tells its ends and its sign."""
    sources, targets, weights = network.edges()
    return 2 * (sources * network.size + targets) + np.where(weights > 0, 1, 0)


def can_shuffle(network: Network) -> bool:
    """Tell whether `shuffle_weights` can change anything."""
    dyads = Dyads.of(network)
    kinds = dyads.kinds(signed=False)
    _, firsts, index = np.unique(kinds[0], return_index=True, return_inverse=True)
    there, back = dyads.weights
    changes_if_turned = dyads.turnable(kinds) & (there != back)
    unlike_first_of_kind = dyads.weights != dyads.weights[:, firsts[index]]
    return bool(changes_if_turned.any() or unlike_first_of_kind.any())


def _shuffled_within_kinds(dyads: Dyads, kinds: Ints, rng: np.random.Generator) -> Dyads:
    """Shuffle the weights among the dyads of each kind, either way round where that keeps it."""
    donors = np.arange(kinds.shape[1])
    for kind in np.unique(kinds[0]):
        alike = kinds[0] == kind
        donors[alike] = rng.permutation(donors[alike])
    weights, turned = dyads.weights[:, donors], rng.random(len(donors)) < 0.5
    return replace(dyads, weights=np.where(turned & dyads.turnable(kinds), weights[::-1], weights))
