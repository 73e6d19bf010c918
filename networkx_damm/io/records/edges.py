"""Edges as a file lists them."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

from numpy.typing import ArrayLike

from .columns import Periods


@dataclass
class Edges:
    """What every format's reader returns. The arrays have one entry for each edge listed."""

    nodes: Sequence[Hashable]
    tails: ArrayLike  # Positions in `nodes`.
    heads: ArrayLike
    weights: ArrayLike
    lines: ArrayLike
    directed: ArrayLike | None  # What the file declares: of each edge, of all, or nothing.
    periods: Periods | None = None
    from_matrix: bool = False
