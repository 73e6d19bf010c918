"""What is wrong with an entry of a caller's matrix or table that is no number."""

import re
import reprlib
from typing import Any

import numpy as np

from .._support.types import Ints, Mask, Node
from .frames import is_missing
from .weights import sign_of

_NUMBER = r"[-+−]?(\d[\d,.]*|\.\d+)(e[-+]?\d+)?"
# Text that stands for a value, and what to do about it.
_TEXTS = {
    rf"[<>≤≥]=?\s*({_NUMBER}|lod|loq)": (
        "That is a limit. Put a number in its place, such as the limit itself or half of it."
    ),
    "y|n|yes|no|yea|nay|true|false": (
        "Code such answers as numbers, such as 1 for yes and -1 for no."
    ),
    r"|[-.?]|#?n/?a|nan|null|none": "If that marks a missing value, put NaN in its place.",
    rf"{_NUMBER}\s*%?": "That is a number kept as text. Convert the text to float.",
}


def advice_on_text(value: object) -> str | None:
    """Say how to make a number of text that stands for one. None for any other value."""
    if not isinstance(value, str):
        return None
    text = value.strip().lower()
    return next((fix for form, fix in _TEXTS.items() if re.fullmatch(form, text)), None)


def is_name(value: object) -> bool:
    """Tell text that stands for no value."""
    return isinstance(value, str) and sign_of(value) is None and not advice_on_text(value)


def cell_to_blame(array: np.ndarray, bad: Mask) -> tuple[int, int]:
    """Return the first of the `bad` cells, but pass over numbers that are merely stored as text.

    A reader keeps a whole column as text if one cell of it is no number.
    """
    for row in np.flatnonzero(bad.any(axis=1)).tolist():
        for column in np.flatnonzero(bad[row]).tolist():
            value = array[row, column]
            if not (isinstance(value, str) and re.fullmatch(_NUMBER, value.strip().lower())):
                return row, column
    return divmod(int(bad.argmax()), bad.shape[1])


def bad_entry(
    name: str, nodes: list[Node], row: int, column: int, value: Any, gaps: Ints
) -> ValueError:
    """Name an entry that is no number. `gaps` counts those in each node's row and column."""
    if isinstance(value, np.generic) and not isinstance(value, np.datetime64):
        value = value.item()
    fix = f"Entries must be finite real numbers. {advice_on_text(value) or ''}".strip()
    if is_missing(value):
        # A constant variable spoils its whole row and column.
        cause = (
            "a constant variable, which has no correlations"
            if gaps.max() == 2 * (len(nodes) - 1)
            else "two series that share too few observations, or one that is constant on those"
        )
        fix = (
            f"The likely cause is {cause}: check {nodes[int(gaps.argmax())]!r} and drop it, or "
            "put 0 for no edge, as correlate(observations, skip_undefined=True) does."
        )
    place = f"row {nodes[row]!r}, column {nodes[column]!r}"
    return ValueError(f"{name} has {reprlib.repr(value)} at {place}. {fix}")
