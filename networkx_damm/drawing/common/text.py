"""Text that follows matplotlib's rcParams, stays readable, and is never typeset."""

from contextlib import AbstractContextManager
from functools import lru_cache
from typing import Any

import numpy as np

from ..._support.warnings import ignoring_warnings
from ...results.table import printable

SMALLEST = 6.0  # points
LINE = 1.1  # The least distance between lines, in font sizes.

# matplotlib would typeset a name that holds two dollar signs, or fail on it.
LITERAL: dict[str, Any] = {"parse_math": False, "usetex": False}

_SHORT_NAME, _FEWEST_LETTERS = 24, 12  # letters
_NARROWEST_LETTER = 0.25  # font sizes
_PANEL_FONT = 8.0  # points; type of this size or less is the same in a panel of any size.


def setting(key: Any) -> Any:
    """Return the current value of one of matplotlib's rcParams."""
    from matplotlib import rcParams

    return rcParams[key]


def font_size(key: str, scale: float) -> float:
    """Return the rcParams' size `key` in points. Only large type shrinks with a panel's `scale`."""
    from matplotlib.font_manager import FontProperties

    wanted = FontProperties(size=setting(key)).get_size_in_points()
    return max(SMALLEST, min(wanted, max(_PANEL_FONT, wanted * scale)))


def width_of(text: str, weight: str | None = None) -> float:
    """Return the width of a line in the rcParams' font, in font sizes."""
    from matplotlib.font_manager import FontProperties, findfont

    font = FontProperties(size=1, weight=weight)
    return _width_in(text, font, findfont(font))


@lru_cache(maxsize=4096)
def _width_in(text: str, font: Any, file: str) -> float:
    """Measure a line once. `file` tells apart the fonts that a name such as "serif" may mean."""
    from matplotlib.textpath import text_to_path

    with measuring():
        width, _, _ = text_to_path.get_text_width_height_descent(text, font, ismath=False)
    return width


def measuring() -> AbstractContextManager[None]:
    """Keep quiet about missing letters and lack of room, which rendering will report anyway."""
    return ignoring_warnings()


def shrinking(size: float) -> list[float]:
    """Return the sizes of type to try, from `size` down to the smallest."""
    return [*np.arange(size, SMALLEST, -1).tolist(), SMALLEST]


def one_line(value: object) -> str:
    """Return a name in full, on one line."""
    return printable(str(value))


def name_of(value: object, letters: int = _SHORT_NAME) -> str:
    """Return a name on one line of at most so many `letters`."""
    name = one_line(value)
    if len(name) <= letters:
        return name
    # Long names often differ only at the end, so the middle is left out.
    head = letters // 2
    tail = letters - head - 1
    return f"{name[:head]}…{name[-tail:]}"


def fitted(name: str, room: float) -> str:
    """Return a name in full if it fits in `room` font sizes, or else as much of it as does."""
    letters = min(len(name), int(room / _NARROWEST_LETTER))
    while letters > _FEWEST_LETTERS and width_of(name_of(name, letters)) > room:
        letters -= 1 + letters // 20  # Measuring is slow, so a long name loses 5% at a time.
    return name_of(name, max(letters, _FEWEST_LETTERS))
