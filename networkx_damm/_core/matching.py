"""Which community of one partition is which of another."""

import numpy as np

from .._support.types import Ints
from .entries import sum_entries


def matches(first: Ints, second: Ints) -> dict[int, int]:
    """Pair labels off by the nodes that they share; of equal pairs, the one with fewer others."""
    size = int(max(first.max(initial=0), second.max(initial=0))) + 1
    own, other, shared = sum_entries(first, second, np.ones(len(first)), size)
    order = np.lexsort((np.bincount(first)[own] + np.bincount(second)[other], -shared))
    pairs: dict[int, int] = {}
    taken: set[int] = set()
    for label, match in zip(own[order].tolist(), other[order].tolist(), strict=True):
        if label not in pairs and match not in taken:
            pairs[label] = match
            taken.add(match)
    return pairs
