"""Read a table of observations from any kind of file."""

from ..csv.reading import read_table
from ..edge_lists.header import heads_edges
from ..edges.records import Edges
from ..formats.detection import FORMATS, load
from ..matrices.arrays import Array, as_rectangle
from ..matrices.rectangular import Rectangle
from ..options_and_limits import FIELDS, Source, check_arguments
from ..tables.headings import is_commented_header, split_header
from ..tables.rows import Table
from .dates import in_order_of_dates
from .row_counters import without_counters
from .variables_in_columns import read_columns
from .variables_in_rows import TRANSPOSE, read_rows, warn_if_wide


def read_variables(source: Source, transpose: bool = False, in_time: bool = False) -> Rectangle:
    """Return a table of observations with one variable a column.

    `transpose` if the file has one variable a row. Dates, names and counters are not variables.
    `in_time` if the order of the observations matters, so that they must follow any dates.
    """
    check_arguments(source, FORMATS)
    source.refuse((*FIELDS, "directed"), "observations")
    content = load(source, lambda source, text: read_table(source, text, is_commented_header))
    if isinstance(content, Edges):
        raise source.error(None, "this is a graph, and no table of observations.")
    if isinstance(content, Table) and any(heads_edges(content, i) for i in range(5)):
        raise source.error(None, "this is a list of edges, and no table of observations.")
    with source:
        if isinstance(content, Array):
            table = _read_array(source, content, transpose)
            names = [list(content.labels if transpose else content.row_labels)]
        else:
            grid = split_header(content, distinct=not transpose)
            table, names = (read_rows if transpose else read_columns)(content.source, grid)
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
