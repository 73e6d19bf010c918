"""The scales of a profile's three axes, whose values can span orders of magnitude."""

import math
from typing import TYPE_CHECKING

import numpy as np

from ..._support.types import Floats
from ..common.axes import size_in_points
from ..common.axis_labels import Side

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.axis import Axis

_MOST_LINEAR = 30  # communities
_TICK_ROOM = 32  # points
_FEWEST_TICKS = 3
# Resolutions go on a logarithmic axis if there are this many, and they span this ratio.
_FEWEST_ON_LOG, _LEAST_LOG_RATIO = 3, 4
_STEP_TO_ZERO = 1 / 8  # of the logarithmic part of the axis
_DEEPEST_LINEAR = 3  # Evidence stays linear down to this many times its peak below 0.
# The leading digits of ticks on a logarithmic axis, from the finest set to the coarsest.
_LEADING_DIGITS = ((1, 1.5, 2, 3, 5, 7), (1, 2, 5), (1, 3), (1,))


def written(pair: Floats, as_number: bool = False) -> str:
    """Return a resolution as callers write it."""
    return f"{pair[0]:.4g}" if as_number else f"({pair[0]:.4g}, {pair[1]:.4g})"


def scale_resolutions(ax: "Axes", pairs: Floats) -> tuple[Floats, str]:
    """Set up the x axis. Return each row's place on it, and its title."""
    distinct = len(np.unique(pairs, axis=0))
    positive, negative = pairs.T
    choices = [(positive, "γ⁺", negative, "γ⁻"), (negative, "γ⁻", positive, "γ⁺")]
    for own, name, other, other_name in choices:
        if len(np.unique(own)) == distinct:
            _scale_by_ratio(ax, own)
            if (own == other).all():
                return own, "resolution"
            span = f"{other.min():.4g}"
            if other.max() > other.min():
                span += f" to {other.max():.4g}"
            return own, f"resolution {name} ({other_name} = {span})"
    # Neither number alone tells the rows apart, so they stand in their order.
    ax.set_xlim(-0.5, len(pairs) - 0.5)
    Side(ax, "x").name_steps([written(pair) for pair in pairs])
    return np.arange(len(pairs), dtype=float), "resolution (γ⁺, γ⁻)"


def scale_counts(ax: "Axes", counts: Floats) -> None:
    """Show whole numbers from 0, or by ratio if there are many."""
    from matplotlib.ticker import MaxNLocator

    if counts.max() > _MOST_LINEAR and counts.min() > 0:
        ax.set_yscale("log")
        ax.set_ylim(0.85, counts.max() ** 1.05)
        _tick(ax.yaxis, _round_numbers(1, counts.max(), size_in_points(ax)[1]))
    else:
        ax.set_ylim(0, 1.08 * max(counts.max(), 1))
        ax.yaxis.set_major_locator(MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10]))


def scale_evidence(ax: "Axes", evidence: Floats) -> None:
    """Keep the peak on a linear scale, and squeeze the depths below 0 that would flatten it."""
    from matplotlib.ticker import MaxNLocator

    low, peak = evidence.min(), evidence.max()
    if peak <= 0 or low >= -_DEEPEST_LINEAR * peak:
        ax.margins(y=0.08)
        return
    decades = math.log10(-low / peak)
    ax.set_yscale("symlog", linthresh=peak, linscale=2 * decades)
    ax.margins(y=0.05)
    near = MaxNLocator(5, steps=[1, 2, 5, 10]).tick_values(-peak, peak)
    ticks = [tick for tick in near if abs(tick) <= peak]
    _tick(ax.yaxis, [float(f"{low:.2g}"), *ticks])


def _scale_by_ratio(ax: "Axes", values: Floats) -> None:
    """Make the x axis logarithmic if the values spread widely, with any 0 a step to the left."""
    positive = values[values > 0]
    if (
        len(np.unique(positive)) < _FEWEST_ON_LOG
        or positive.max() < _LEAST_LOG_RATIO * positive.min()
    ):
        return
    low, high = positive.min(), positive.max()
    ticks = _round_numbers(low, high, size_in_points(ax)[0])
    if values.min() > 0:
        ax.set_xscale("log")
    else:
        ax.set_xscale("symlog", linthresh=low, linscale=math.log10(high / low) * _STEP_TO_ZERO)
        ticks.insert(0, 0)
    _tick(ax.xaxis, ticks)


def _round_numbers(low: float, high: float, length: float) -> list[float]:
    """Return ticks for a logarithmic axis of `length` points."""
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    most = max(_FEWEST_TICKS, int(length / _TICK_ROOM))
    for digits in _LEADING_DIGITS:
        candidates = [digit * 10.0**power for power in powers for digit in digits]
        ticks = [tick for tick in candidates if low <= tick <= high]
        if len(ticks) <= most:
            return ticks
    return ticks[:: math.ceil(len(ticks) / most)]


def _tick(axis: "Axis", ticks: list[float]) -> None:
    """Put plain numbers on an axis, where matplotlib would write powers of ten."""
    axis.set_ticks(ticks)
    axis.set_ticks([], minor=True)
    axis.set_major_formatter(_plain)


def _plain(value: float, _: object) -> str:
    """Write a tick's value in full, with a true minus sign."""
    return f"{value:,.10g}".replace("-", "−")
