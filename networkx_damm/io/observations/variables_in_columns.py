"""The usual table, with one variable a column."""

import numpy as np

from ..matrices.rectangular import Rectangle
from ..matrices.square import check_distinct
from ..options_and_limits import Source
from ..tables.column_kinds import CALENDAR, is_empty, is_numeric, names_an_index
from ..tables.headings import Grid
from ..tables.numbers import counts_up, is_adorned, is_date, is_entry
from ..tables.rows import HEAD, name_key
from .dates import dated
from .odd_cells import advice_on_text, read_values, too_few
from .row_counters import is_key, is_sorted, is_steady, without_counters
from .totals import check_sums
from .variables_in_rows import TRANSPOSE, warn_if_transposed, warn_if_wide


def read_columns(source: Source, grid: Grid) -> tuple[Rectangle, list[list[str]]]:
    """Return the variables, and the other columns, which may date the observations."""
    top, top_line, cells, lines, _ = grid
    kept, dropped = _find_variables(source, grid)
    if len(kept) < 2:
        raise too_few(source, grid, kept)
    labels = [top[i] for i in kept] if top else []
    hinted = warn_if_transposed(source, grid, kept)
    if hinted and len(set(labels)) < len(labels):
        raise source.error(top_line, "some columns have the same heading. ", TRANSPOSE)
    check_distinct(source, labels, [top_line] * len(kept))
    values = read_values(source, cells[:, kept], lines)
    if dropped:
        cause = "columns that hold text, an index or nothing are not variables, and were left out"
        source.warn(
            top_line, f"{cause}: {grid.titles(dropped)}.", advice_on_text(source, grid, dropped)
        )
    if not hinted and (not top or counts_up(labels)) and not is_date(cells[0, 0]):
        warn_if_wide(source, values)
    check_sums(source, grid, kept, values)
    table = without_counters(source, top_line, labels or range(len(kept)), values)
    others = np.delete(cells, kept, axis=1).T.tolist()
    return dated(table, others[: kept[0]]), others


def _find_variables(source: Source, grid: Grid) -> tuple[list[int], list[int]]:
    """Return the positions of the variables, and of the other columns that could be missed."""
    top, _, cells, lines, labelling = grid
    kept: list[int] = []
    dropped: list[int] = []
    for i, column in enumerate(cells.T[labelling:], labelling):
        heading = top[i] if top else None
        leading = not kept and i < cells.shape[1] - 1
        if is_empty(column):
            dropped += [i] if heading else []
        elif not is_numeric(source, column):
            names = leading and not all(is_adorned(t) or is_entry(t) for t in column[:HEAD])
            dropped += [] if names or names_an_index(heading) else [i]
        elif names_an_index(heading) and (is_sorted(column) or (leading and not heading)):
            continue
        elif names_an_index(heading) and leading and "".join(column).isdigit():
            # Unsorted ids, or months; but a variable may go by such a name, too.
            dropped += [] if CALENDAR.fullmatch(name_key(heading or "")) else [i]
        elif is_steady(source, column, lines) if leading else is_key(heading, column):
            dropped.append(i)
        else:
            kept.append(i)
    return kept, dropped
