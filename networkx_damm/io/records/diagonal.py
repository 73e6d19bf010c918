"""The diagonal of a matrix of correlations, which says nothing and would sway every score."""

import numpy as np

from ..._core.symmetry import agree
from ..._support.types import Floats

# Fisher's z of a correlation of 1 is infinite, or else: of 1 clipped to 0.999; of 1 less a few
# roundings in single precision; of 1 less one rounding in double precision.
_CLIPPED, _ROUNDED, _LARGEST = 3.8, 7.2, 19.1


def is_self_correlation(diagonal: Floats, others: Floats) -> bool:
    """Tell whether a diagonal holds ones, or their Fisher z, given the entries off it."""
    if (diagonal > 1e37).any() or agree(diagonal, 1, 1).all():  # nan_to_num makes infinity huge.
        return True
    least, most = diagonal.min(), diagonal.max()
    if most > _LARGEST or least < (_CLIPPED if least == most else _ROUNDED) or most > 1.2 * least:
        return False
    return bool((diagonal % 1).all() and np.abs(others).max(initial=0) < _CLIPPED)
