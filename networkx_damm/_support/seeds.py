"""From a caller's `seed` to a stream of random numbers."""

import random
import reprlib
from dataclasses import dataclass
from numbers import Integral

import networkx as nx
import numpy as np

from .types import Seed


def python_stream(seed: Seed) -> random.Random:
    """Return NetworkX's reading of `seed`, taking NumPy's integers too, which it refuses."""
    try:
        return nx.utils.create_py_random_state(int(seed) if isinstance(seed, Integral) else seed)
    except ValueError:
        raise ValueError(
            "seed must be None, an integer, a random.Random or a NumPy random generator, "
            f"not {reprlib.repr(seed)}."
        ) from None


def random_stream(seed: Seed) -> np.random.Generator:
    """Return a new generator, derived from `seed`."""
    return np.random.Generator(np.random.PCG64(_entropy(seed)))


def _entropy(seed: Seed) -> list[int]:
    """Return two `random()` draws of NetworkX's reading of `seed`."""
    source = python_stream(seed)
    return [int(source.random() * 2**53) for _ in range(2)]


@dataclass(frozen=True)
class Streams:
    """Independent streams by number, the same in any process. Stream 0 is `random_stream`'s."""

    origin: np.random.PCG64

    @classmethod
    def of(cls, seed: Seed) -> "Streams":
        """Build from a caller's `seed`."""
        return cls(np.random.PCG64(_entropy(seed)))

    def numbered(self, number: int) -> np.random.Generator:
        """Return a new generator at the start of one stream."""
        return np.random.Generator(self.origin.jumped(number))
