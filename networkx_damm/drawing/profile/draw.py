"""The number of communities, and the evidence for them, against the resolution."""

import reprlib
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ..._support.arguments import number
from ..._support.numbers import finite_float
from ..._support.types import Floats
from ...search.auto_resolution import chosen_rung
from ..common.axes import apply_layout, axes, make_room, scale_of, size_in_points
from ..common.colours import NEGATIVE, POSITIVE, Colour
from ..common.legend import Entry, draw_below
from ..common.text import font_size, setting, width_of
from .scales import scale_counts, scale_evidence, scale_resolutions, written

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_EXPECTED = "profile must be the table that resolution_profile returns, or some of its rows"
_FIGURE_SIZE = (7, 4.4)  # inches
_CIRCLE_DIAMETER = 11  # points, round the chosen row


class _Profile(NamedTuple):
    """A profile's columns. `pairs` has γ⁺ and γ⁻ in each row, and what a row lacks is NaN."""

    pairs: Floats
    counts: Floats
    overlaps: Floats
    evidence: Floats


def draw_profile(profile: Iterable[Any], *, ax: "Axes | None" = None) -> "Axes":
    """Draw the number of communities against the resolution, and mark the resolution chosen.

    A profile made with ``resolutions="auto"`` also has the evidence for each partition. That is
    drawn against a second axis on the right, and a vertical line marks the row that
    :func:`find_resolution` would choose: that with the most evidence, or the middle one of equals.
    A sharp peak is a clear choice; a flat top means that several are about as good. Evidence
    of 0 is what chance could give, and if no row has more, the usual resolution is chosen. Far
    below 0 the axis is logarithmic.

    Any other profile has no evidence and no choice. Its second axis shows each row's overlap with
    the row before, which is 1 while the partition stays the same.

    Parameters
    ----------
    profile : Table
        As :func:`resolution_profile` returns it. A list of its rows, or one row, will do.
    ax : matplotlib.axes.Axes or None
        Where to draw. None makes a new figure.

    Returns
    -------
    matplotlib.axes.Axes
        The axes of the number of communities.

    Examples
    --------
    >>> import matplotlib.pyplot as plt, networkx as nx, networkx_damm as nxd
    >>> G = nx.barbell_graph(4, 0)
    >>> ax = nxd.draw_profile(nxd.resolution_profile(G, resolutions=[0.1, 1, 5], seed=1))
    >>> ax.lines[0].get_ydata().tolist()
    [1.0, 2.0, 8.0]
    >>> plt.close(ax.figure)
    """
    rows = _read_profile(profile)
    ax = axes(ax, _FIGURE_SIZE)
    apply_layout(ax)
    places, title = scale_resolutions(ax, rows.pairs)
    ax.set_xlabel(title, size=font_size("axes.labelsize", scale_of(ax)))
    entries = [_draw_curve(ax, places, rows.counts, "communities", setting("text.color"), "o")]
    scale_counts(ax, rows.counts)
    if not np.isnan(rows.evidence).any():
        right = ax.twinx()
        entries.append(_draw_curve(right, places, rows.evidence, "evidence (nats)", POSITIVE, "D"))
        right.axhline(0, color=POSITIVE, lw=0.6, ls=":")
        scale_evidence(right, rows.evidence)
        _mark_choice(ax, right, places, rows)
    elif not np.isnan(rows.overlaps).all():
        right = ax.twinx()
        name = "overlap with the row before"
        entries.append(_draw_curve(right, places, rows.overlaps, name, POSITIVE, "D"))
        right.set_ylim(0, 1.05)
    draw_below(ax, entries, overhang=20)
    make_room(ax)
    return ax


def _read_profile(profile: Any) -> _Profile:
    """Check a table, a list of its rows or one row, and return the columns."""
    if hasattr(profile, "columns"):
        raise TypeError(f"{_EXPECTED}, not a data frame. Pass the table itself.")
    one_row = hasattr(profile, "_fields")
    if not one_row and not isinstance(profile, Iterable):
        raise TypeError(f"{_EXPECTED}, not {reprlib.repr(profile)}.")
    rows = [_read_row(i, row) for i, row in enumerate([profile] if one_row else profile)]
    if not rows:
        raise ValueError(f"{_EXPECTED}, but it is empty.")
    positive, negative, counts, overlaps, evidence = np.array(rows, dtype=float).T
    return _Profile(np.column_stack([positive, negative]), counts, overlaps, evidence)


def _read_row(index: int, row: Any) -> list[float | None]:
    """Check a row. Return its γ⁺, γ⁻, number of communities, overlap and evidence."""
    if not (hasattr(row, "resolution") and hasattr(row, "n_communities")):
        raise TypeError(
            f"{_EXPECTED}, but it holds {reprlib.repr(row)}, which lacks the field resolution or "
            "n_communities. Pass resolution_profile(G, resolutions='auto')."
        )
    pair = row.resolution
    if not isinstance(pair, tuple | list) or len(pair) != 2:
        pair = (pair, pair)
    name = f"profile[{index}]"
    values: list[float | None] = [number(f"{name}.resolution", x, zero_allowed=True) for x in pair]
    values.append(number(f"{name}.n_communities", row.n_communities, zero_allowed=True))
    for field in ("overlap", "evidence"):
        value = getattr(row, field, None)
        values.append(finite_float(value))
        if value is not None and values[-1] is None:
            raise ValueError(f"{name}.{field} must be a finite number, not {reprlib.repr(value)}.")
    return values


def _draw_curve(
    ax: "Axes", places: Floats, values: Floats, name: str, colour: Colour, marker: str
) -> Entry:
    """Draw a curve and name its y axis in its colour. Return its entry for the legend."""
    scale, order = scale_of(ax), places.argsort(kind="stable")
    style: dict[str, Any] = {"color": colour, "marker": marker, "lw": 1.4 * scale}
    ax.plot(places[order], values[order], ms=4 * scale, label=name, **style)
    ax.set_ylabel(name, color=colour, size=font_size("axes.labelsize", scale))
    ax.tick_params(labelsize=font_size("ytick.labelsize", scale))
    ax.tick_params("y", labelcolor=colour)
    ax.grid(False)
    return Entry(name, style)


def _mark_choice(ax: "Axes", right: "Axes", places: Floats, rows: _Profile) -> None:
    """Mark the row that "auto" chooses, on both curves, and name it in the title."""
    best, scale = chosen_rung(rows.evidence.tolist()), scale_of(ax)
    remarks = ["no evidence of groups"] if best is None else []
    if best is None:
        # "auto" then keeps the usual resolution, which for CPM the rows do not tell.
        usual = np.flatnonzero(rows.pairs[:, 0] == 1)
        best = int(usual[0]) if len(usual) else None
    size = font_size("axes.titlesize", scale)
    if best is None:
        ax.set_title(remarks[0], color=NEGATIVE, size=size)
        return
    ax.axvline(places[best], color=NEGATIVE, ls="--", lw=1.2 * scale, zorder=1)
    area = (_CIRCLE_DIAMETER * scale) ** 2
    for each, values in ((ax, rows.counts), (right, rows.evidence)):
        each.scatter(places[best], values[best], s=area, c="none", edgecolors=NEGATIVE)
    count = int(rows.counts[best])
    found = ", ".join([f"{count:,} {'community' if count == 1 else 'communities'}", *remarks])
    all_equal = (rows.pairs[:, 0] == rows.pairs[:, 1]).all()
    title = f"chosen: resolution {written(rows.pairs[best], as_number=all_equal)}, {found}"
    if width_of(title) * size > size_in_points(ax)[0]:
        title = title.replace(f", {found}", f"\n{found}")
    ax.set_title(title, color=NEGATIVE, size=size)
