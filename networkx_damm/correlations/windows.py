"""Correlations in windows that slide along a table of series."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from .._support import arguments
from .._support.messages import Argument, InPython, LayerAt, Message
from .._support.warnings import warn
from .coefficients import FEWEST_OBSERVATIONS, METHODS
from .correlation import Correlation
from .observations import OR_SKIP, find_flaw
from .table import read_table

# The cells of all matrices together. They take 2 GB, and a layered search six to nine times that.
MAX_CELLS = 250_000_000
# However few its variables, a window costs about a kilobyte and a fraction of a millisecond.
MAX_WINDOWS = 100_000


def correlate_windows(
    observations: Any,
    labels: Iterable[Hashable] | None = None,
    *,
    width: int,
    step: int | None = None,
    method: str = "pearson",
    remove_common: bool = False,
    skip_undefined: bool = False,
) -> list[Correlation]:
    """Correlate a table of series in each window of rows, for use as `layers`.

    Parameters
    ----------
    observations, labels, method, remove_common, skip_undefined
        As in :func:`correlate`, with the rows in order of time. The common signal is removed
        within each window. One warning tells of the pairs that were skipped in any window.
    width : int
        The number of rows in a window, at least 3.
    step : int or None
        The number of rows from the start of one window to that of the next. None means `width`,
        so that windows do not overlap.

    Returns
    -------
    list of Correlation
        One for each whole window. Window k has the `width` rows from row ``k * step``, counting
        from 0. Rows after the last whole window are left out.

    Raises
    ------
    ValueError
        Without `skip_undefined`, if a pair has no correlation in some window; the message names
        the variable or the pair, and the window. Also, before any window is correlated, if
        there would be over 100,000 windows, or over 250 million cells (2 GB) in their matrices.

    Notes
    -----
    Short windows are noisy, so series whose correlations never change still show some
    flexibility. To see how much, repeat the analysis on a few tables made like this from an array
    ``X`` with no missing values::

        spectrum = np.fft.rfft(X, axis=0)
        turns = np.exp(2j * np.pi * rng.random((len(spectrum), 1)))
        unchanging = np.fft.irfft(spectrum * turns, len(X), axis=0)

    All variables get the same random phases, which keeps their correlations over the whole table
    and their smoothness. Shuffling the rows would lose the smoothness, and show too little.
    Compare :func:`layered_modularity` too. Real change blurs the groups of the whole table, so
    these tables can be as flexible as series that do change, but they then score lower.

    Examples
    --------
    >>> import networkx_damm as nxd
    >>> oil, air, gas = [1, 2, 3, 1, 2, 3], [6, 5, 3, 6, 5, 3], [2, 3, 5, 5, 4, 1]
    >>> table = list(zip(oil, air, gas))
    >>> windows = nxd.correlate_windows(table, ["oil", "air", "gas"], width=3)
    >>> runs = nxd.sample_layered_partitions(windows, runs=3, coupling=0.1, seed=1)
    >>> nxd.describe_layers(runs)
    node  layers  flexibility  spread
    air        2       0.0000  0.0000
    gas        2       1.0000  0.0000
    oil        2       0.0000  0.0000
    """
    arguments.choice("method", method, METHODS)
    remove_common = arguments.flag("remove_common", remove_common)
    skip_undefined = arguments.flag("skip_undefined", skip_undefined)
    width = arguments.count("width", width)
    step = width if step is None else arguments.count("step", step)
    table = read_table(observations, labels)
    windows, flaws = [], []
    for index, first in enumerate(_starts(len(table.values), len(table.variables), width, step)):
        values, variables = table.values[first : first + width], list(table.variables)
        windows.append(Correlation(variables, values, method, remove_common))
        if flaw := find_flaw(windows[-1]):
            rows = _rows_in_words(table.rows, first, first + width - 1)
            flaws.append(
                Message("in ", LayerAt(index, f"window {index} ({rows})"), ", ", flaw.cause)
            )
            if not skip_undefined:
                fix = ". Drop the variable or those rows, or make the windows wider. "
                raise ValueError(Message(flaws[0], fix, OR_SKIP))
    if flaws:
        share = f"{len(flaws):,} of {len(windows):,} windows"
        skipped = f"pairs of variables with no correlation get no edge (in {share}). For example, "
        warn(Message(skipped, flaws[0], "."))
    return windows


def _starts(rows: int, variables: int, width: int, step: int) -> range:
    """Return the first row of each window, unless there would be none or too many."""
    if not FEWEST_OBSERVATIONS <= width <= rows:
        raise ValueError(
            f"width must be from {FEWEST_OBSERVATIONS}, the fewest rows that give a correlation, "
            f"to the table's {rows:,} rows, not {width:,}."
        )
    starts = range(0, rows - width + 1, step)
    most = min(MAX_WINDOWS, MAX_CELLS // variables**2)
    if len(starts) > most:
        if most:
            fix = Message("Use a ", Argument("step"), f" of {(rows - width) // most + 1:,} or more")
        else:
            fix = Message(InPython("Use correlate", Message("Leave out ", Argument("window"))))
        cause = (
            f"{len(starts):,} windows of {variables:,} variables are too many: the limits are "
            f"{MAX_WINDOWS:,} windows, and {MAX_CELLS:,} cells in all their matrices. "
        )
        fewer = "rows" if most == MAX_WINDOWS else "variables"
        raise ValueError(Message(cause, fix, f", or keep fewer {fewer}."))
    return starts


def _rows_in_words(rows: Sequence[Hashable], first: int, last: int) -> str:
    places, names = f"{first} to {last}", f"{rows[first]} to {rows[last]}"
    return f"rows {places}" if names == places else f"rows {places}, labelled {names}"
