"""Tables with one variable a row, as of genes: reading them, and noticing them."""

import re
from itertools import compress

import numpy as np

from ..._support.messages import Argument, Message
from ..._support.types import Floats
from ..matrices.rectangular import Rectangle, holds_ids
from ..matrices.square import check_distinct
from ..options_and_limits import Source, show, show_several
from ..tables.contents import OBSERVED, is_empty, is_numeric, names_an_index, names_variables
from ..tables.headings import Grid
from ..tables.numbers import MISSING, counts_up, has_fraction, is_date, is_year
from ..tables.rows import SAMPLE_ROWS, name_key, refuse_total
from .counters_and_totals import (
    BEYOND_CHANCE,
    FEWEST_COUNTED,
    check_sums,
    is_sorted,
    without_counters,
)
from .dates import named_by_dates
from .odd_cells import read_values, too_few_columns

# Numbers that describe a row's variable, and are no observation of it.
_ANNOTATION = re.compile(
    r"(gene|effective|transcript)?(start|end|stop|length)|strand|chr(om(osome)?)?|pos(ition)?"
    r"|(row)?(mz|rt|retentiontime)|mass|gweight|(ncbi)?taxid|basemean"
)
_SAMPLE = re.compile(r"(?i)(sample|subject|patient|time|day|week|rep|gsm|[sed]rr|tcga)[\W_]?\d.*")
_CLOCK = re.compile(r"(?:^| )\d\d?:\d\d\b")
_NUMBERED = re.compile(r"(?i)[stvx]?\d[\d.]*")
_GENE = re.compile(r"(?i)(ens[a-z]*[gt]|gene|otu|asv|zotu|probe|ilmn|cg)[\W_]?\d+(\.\d+)?|.+_at")
TRANSPOSE = Message("If each row is a variable, pass ", Argument("transpose", True), ".")
_STEM = 3  # Letters at the start of a heading.
_DISTINCT_SHARE = 0.9  # Of the rows' names, more than this share differ.
# A table is tall if it has so many rows, and so many for each column.
_TALL = 1000
_TALL_RATIO = 10
_WIDE = 8  # A table is wide if it has so many columns, and two for each row.


def read_rows(source: Source, grid: Grid) -> tuple[Rectangle, list[list[str]]]:
    """Return the variables, and any row of headings, which may date the observations."""
    top, top_line, cells, lines, _ = grid
    describing = [i for i in range(cells.shape[1]) if _describes_rows(source, grid, i)]
    kept = sorted(set(range(cells.shape[1])).difference(describing))
    if len(kept) < 2:
        raise too_few_columns(source, grid, kept)
    refuse_total(source, top[kept[-1]] if top else "", top_line, "the column")
    describing = [i for i in describing if not is_empty(cells[:, i].tolist())]
    leading = [i for i in describing if i < kept[0]]
    values = read_values(source, cells[:, kept], lines)
    full = np.asarray(~np.isnan(values).all(axis=1))  # The rows that hold any number.
    side = _column_of_names(cells[full], leading, describing)
    names = np.arange(len(lines)) if side is None else cells[:, side]
    labels = names[full].tolist()
    if side is not None:
        check_distinct(source, labels, list(compress(lines, full)))
        if all(map(is_date, labels)):
            fix = Message(
                "Unless those are the variables, leave out ", Argument("transpose", True), "."
            )
            source.warn(lines[0], "the rows are dates. ", fix)
    if dropped := [i for i in describing if i != side and grid.heading(i) != ""]:
        cause = "columns that describe the rows are not observations, and were left out"
        source.warn(top_line, f"{cause}: {grid.titles(dropped)}.")
    if not full.all():
        cause = "rows that hold no number are not variables, and were left out"
        source.warn(lines[full.argmin()], f"{cause}: {show_several(names[~full].tolist())}.")
    check_sums(source, grid, kept, values)
    table = without_counters(source, None, labels, values[full].T)
    headings = [[top[i] for i in kept]] if top else []
    return named_by_dates(table, headings), headings


def _column_of_names(cells: np.ndarray, leading: list[int], describing: list[int]) -> int | None:
    """Choose the first column that tells the rows apart. Row numbers are the last resort."""
    unique = [i for i in leading or describing if len(set(cells[:, i]) - {""}) == len(cells)]
    worded = [i for i in leading or unique if not counts_up(cells[:, i].tolist())]
    best = [i for i in unique if i in worded] or worded or unique
    return best[0] if best else None


def _describes_rows(source: Source, grid: Grid, position: int) -> bool:
    """In a table with one variable a row, tell names and annotations from observations."""
    column, heading = grid.cells[:, position].tolist(), grid.heading(position)
    if position < grid.index_width or _counts_rows(grid, position):
        return True
    if not is_numeric(source, column) or is_empty(column):
        return True
    if heading and (names_an_index(heading) or names_variables(heading)):
        return position == 0 or all(text.isdigit() or text.lower() in MISSING for text in column)
    if heading and _ANNOTATION.fullmatch(name_key(heading)):
        return True
    if position > 0:
        return False
    if heading == "":  # The corner above an index.
        return True
    if not _begins_with_ids(grid):
        return False
    cause = f"the whole numbers in column {grid.titles([0])} were taken as the rows' names"
    source.warn(grid.top_line, f"{cause}. If they are values, put a column of names before them.")
    return True


def _counts_rows(grid: Grid, position: int) -> bool:
    """Tell a counter from a sample, which over a few rows may count up by chance."""
    column = grid.cells[:, position].tolist()
    if len(column) < FEWEST_COUNTED or not counts_up(column):
        return False
    stems = list(map(_stem, grid.top))
    headed_unlike_others = bool(stems) and stems.count(stems[position]) == 1
    return len(column) >= BEYOND_CHANCE or headed_unlike_others


def _stem(heading: str) -> str:
    """Return what the headings of samples have in common."""
    return re.sub(r"\d+", "", heading)[:_STEM]


def _begins_with_ids(grid: Grid) -> bool:
    """Tell ids from the counts of a first sample, which may well all differ too."""
    if not holds_ids(grid.cells):
        return False
    if grid.top:
        return len(set(map(_stem, grid.top[:2]))) > 1
    first, rest = grid.cells[:, 0].tolist(), list(grid.cells[:SAMPLE_ROWS, 1:SAMPLE_ROWS].flat)
    longer_than_values = min(map(len, first)) > max(map(len, rest), default=0)
    return any(map(has_fraction, rest)) or is_sorted(first) or longer_than_values


def warn_if_transposed(source: Source, grid: Grid, kept: list[int]) -> bool:
    """Warn if the rows seem to be the variables, and not the `kept` columns. Return whether so."""
    for position in range(max(kept[0], 1)):
        if cause := _evidence_of_transposing(source, grid, position, kept):
            cause += ", but the columns were taken as the variables. "
            source.warn(grid.top_line, cause, TRANSPOSE)
            return True
    return False


def _evidence_of_transposing(
    source: Source, grid: Grid, position: int, kept: list[int]
) -> str | None:
    """Say why the column at `position` seems to name variables, or the headings observations."""
    names, corner = grid.cells[:SAMPLE_ROWS, position].tolist(), grid.heading(position) or ""
    if len(set(names)) <= _DISTINCT_SHARE * len(names):
        return None
    if any(is_date(name) or _CLOCK.search(name) for name in names):
        return None
    worded = not is_numeric(source, names)
    if names_variables(corner) and (worded or all(map(str.isdigit, names))):
        return f"the rows are headed {show(corner)}"
    if not worded:
        return None
    if all(map(_GENE.fullmatch, names)):
        return f"the rows have names such as {show(names[0])}"
    if OBSERVED.match(name_key(corner)):
        return None
    headings = [grid.top[i] for i in kept] if grid.top else []
    if headings and all(is_date(h) or is_year(h) or _SAMPLE.fullmatch(h) for h in headings):
        return f"headings such as {show(headings[0])} sound like observations"
    if (corner and names_an_index(corner)) or any(map(_SAMPLE.fullmatch, names)):
        return None
    height, width = len(grid.lines), len(kept)
    if not corner and height >= max(_TALL_RATIO * width, _TALL):
        return f"there are {height:,} named rows and only {width:,} columns"
    if width > height and all(map(_NUMBERED.fullmatch, headings)):
        return "the rows have names, and the columns only numbers"
    return None


def warn_if_wide(source: Source, values: Floats) -> None:
    """Warn if there are far more variables than observations."""
    height, width = values.shape
    if width >= max(2 * height, _WIDE):
        cause = f"{width:,} variables were read, from only {height:,} observations"
        source.warn(None, f"{cause}. ", TRANSPOSE)
