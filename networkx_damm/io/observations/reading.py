"""Read a table of observations from any kind of file. It usually has one variable a column."""

from typing import Literal

import numpy as np

from ..csv.reading import read_table
from ..edge_lists.header import heads_edges
from ..edges.records import FileEdges
from ..formats.detection import FORMATS, load
from ..matrices.arrays import Array, as_rectangle
from ..matrices.rectangular import Rectangle
from ..matrices.square import check_distinct
from ..options_and_limits import FIELDS, Source, check_arguments
from ..tables.contents import CALENDAR, is_empty, is_numeric, names_an_index
from ..tables.headings import Grid, is_commented_header, split_header
from ..tables.numbers import counts_up, is_date, is_decorated, is_entry
from ..tables.rows import SAMPLE_ROWS, TextTable, name_key
from .counters_and_totals import check_sums, is_key, is_sorted, is_time_axis, without_counters
from .dates import in_order_of_dates, named_by_dates
from .odd_cells import advice_on_text, read_values, too_few_columns
from .variables_in_rows import TRANSPOSE, read_rows, warn_if_transposed, warn_if_wide

_TITLE_ROWS = 5  # The header of an edge list is looked for in so many rows.


def read_variables(source: Source, transpose: bool = False, in_time: bool = False) -> Rectangle:
    """Return a table of observations with one variable a column.

    `transpose` if the file has one variable a row. Dates, names and counters are not variables.
    `in_time` if the order of the observations matters, so that they must follow any dates.
    """
    check_arguments(source, FORMATS)
    source.refuse((*FIELDS, "directed"), "observations")
    content = load(source, lambda source, text: read_table(source, text, is_commented_header))
    if isinstance(content, FileEdges):
        raise source.error(None, "this is a graph, and no table of observations.")
    if isinstance(content, TextTable) and any(heads_edges(content, i) for i in range(_TITLE_ROWS)):
        raise source.error(None, "this is a list of edges, and no table of observations.")
    with source:
        if isinstance(content, Array):
            table = _read_array(source, content, transpose)
            names = [list(content.labels if transpose else content.row_labels)]
        else:
            grid = split_header(content, distinct=not transpose)
            read = read_rows if transpose else _read_columns
            table, names = read(content.source, grid)
        return in_order_of_dates(source, table, names) if in_time else table


def _read_array(source: Source, array: Array, transpose: bool) -> Rectangle:
    rows, columns, values = as_rectangle(source, array)
    if transpose:
        columns, values = array.row_labels or rows, values.T
    elif not array.labels and array.row_labels:
        source.warn(None, "the file names the rows, and not the columns. ", TRANSPOSE)
    elif not array.labels:
        warn_if_wide(source, values)
    return without_counters(source, None, columns, values)


def _read_columns(source: Source, grid: Grid) -> tuple[Rectangle, list[list[str]]]:
    """Return the variables, and the other columns, which may date the observations."""
    top, top_line, cells, lines, _ = grid
    kept, dropped = _find_variables(source, grid)
    if len(kept) < 2:
        raise too_few_columns(source, grid, kept)
    labels = [top[i] for i in kept] if top else []
    seems_transposed = warn_if_transposed(source, grid, kept)
    if seems_transposed and len(set(labels)) < len(labels):
        raise source.error(top_line, "some columns have the same heading. ", TRANSPOSE)
    check_distinct(source, labels, [top_line] * len(kept))
    values = read_values(source, cells[:, kept], lines)
    if dropped:
        cause = "columns that hold text, an index or nothing are not variables, and were left out"
        source.warn(
            top_line, f"{cause}: {grid.titles(dropped)}.", advice_on_text(source, grid, dropped)
        )
    if not seems_transposed and (not top or counts_up(labels)) and not is_date(cells[0, 0]):
        warn_if_wide(source, values)
    check_sums(source, grid, kept, values)
    table = without_counters(source, top_line, labels or range(len(kept)), values)
    others = np.delete(cells, kept, axis=1).T.tolist()
    return named_by_dates(table, others[: kept[0]]), others


def _find_variables(source: Source, grid: Grid) -> tuple[list[int], list[int]]:
    """Return the positions of the variables, and of the other columns that could be missed."""
    kept: list[int] = []
    dropped: list[int] = []
    width = grid.cells.shape[1]
    for i in range(grid.index_width, width):
        kind = _kind_of_column(source, grid, i, leading=not kept and i < width - 1)
        if kind == "variable":
            kept.append(i)
        elif kind == "doubtful":
            dropped.append(i)
    return kept, dropped


def _kind_of_column(
    source: Source, grid: Grid, position: int, leading: bool
) -> Literal["variable", "doubtful", "no variable"]:
    """Judge a column. `leading` if it stands where an index may: before all the variables."""
    column, heading = grid.cells[:, position].tolist(), grid.heading(position)
    if is_empty(column):
        return "doubtful" if heading else "no variable"
    if not is_numeric(source, column):
        nearly_numbers = all(is_decorated(text) or is_entry(text) for text in column[:SAMPLE_ROWS])
        names_the_rows = names_an_index(heading) or (leading and not nearly_numbers)
        return "no variable" if names_the_rows else "doubtful"
    if names_an_index(heading):
        if is_sorted(column) or (leading and not heading):
            return "no variable"
        if leading and "".join(column).isdigit():
            # Unsorted ids, or months; but a variable may go by such a name, too.
            return "no variable" if CALENDAR.fullmatch(name_key(heading or "")) else "doubtful"
    is_index = is_time_axis(source, column, grid.lines) if leading else is_key(heading, column)
    return "doubtful" if is_index else "variable"
