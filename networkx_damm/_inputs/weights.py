"""What counts as a sign, how weights add up, and when two differ only by rounding."""

import math
import re
import sys
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._support.numbers import finite_float

_SIGN_WORDS = {
    1: "+ -> --> pos positive friend ally trust copresence activate activates activating "
    "activation activator stimulates stimulation stimulatory excitatory increases promotes",
    -1: "- -| --| neg negative foe enemy distrust mutualexclusion inhibit inhibits inhibiting "
    "inhibition inhibitor inhibitory repress represses repression repressor decreases suppresses",
}
_SIGNS = {word: sign for sign, words in _SIGN_WORDS.items() for word in words.split()}
# Such as SIGNOR's "down-regulates quantity by repression", or "negatively correlated".
_PHRASE = re.compile(r"(up|down)[-_ ]?regulat|(positive|negative)(ly)?[-_ ](regulat|correlat)")

# Weights this close differ only by rounding: in single precision, or in a sixth decimal.
_TOLERANCE = 2e-6


def sign_of(value: object) -> int | None:
    """Return 1, 0 or -1 for a number or for text such as "-1" or "negative"; else None."""
    if isinstance(value, str):
        text = value.strip().lower().replace("\N{MINUS SIGN}", "-")
        if text in _SIGNS:
            return _SIGNS[text]
        if phrase := _PHRASE.match(text):
            return 1 if phrase[0].startswith(("up", "positive")) else -1
        try:
            value = float(text)
        except ValueError:
            return None
    number = finite_float(value)
    if number is None:
        return None
    if number == 0:
        return 0
    return 1 if number > 0 else -1


def net_weight(weights: Sequence[float]) -> float:
    """Add up parallel edges; what is left of 0.1 + 0.2 - 0.3 is rounding, and counts as zero.

    The result is infinite when no float holds the sum.
    """
    try:
        total = math.fsum(weights)
    except OverflowError:
        return math.inf
    rounding = sum(sys.float_info.epsilon * abs(weight) for weight in weights)
    return total if abs(total) > rounding else 0.0


def changed_only_by_rounding(bands: list[tuple[float, float]]) -> bool:
    """Tell whether mirroring a matrix made only changes within which any two weights `agree`.

    Each band of rows gives its largest magnitude and its largest change.
    """
    largest, change = np.max([(0, 0), *bands], axis=0)
    return bool(change <= _TOLERANCE * min(largest, 1))


def agree(first: NDArray, second: ArrayLike, largest: float) -> NDArray[np.bool_]:
    """Compare weights, given the largest magnitude in their matrix.

    A correlation near 0 is as inexact as one near 1, so the tolerance has a floor. The floor
    stops at 1, or one huge weight would hide real differences between small ones.
    """
    size = np.maximum(np.maximum(np.abs(first), np.abs(second)), min(largest, 1))
    with np.errstate(over="ignore"):
        return np.abs(first - np.asarray(second)) <= _TOLERANCE * size


def is_symmetric(matrix: np.ndarray) -> bool:
    """Tell whether a square array of numbers agrees with its transpose. Gaps count as 0."""
    with np.errstate(over="ignore"):
        values = np.nan_to_num(matrix.astype(float), posinf=0, neginf=0)
    return bool(agree(values, values.T, np.abs(values).max(initial=0)).all())
