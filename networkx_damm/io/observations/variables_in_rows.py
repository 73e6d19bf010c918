"""Tables with one variable a row, as of genes: reading them, and noticing them."""

import re
from itertools import compress

import numpy as np

from ..._support.messages import Argument, Message
from ..._support.types import Floats
from ..matrices.rectangular import Rectangle, holds_ids
from ..matrices.square import check_distinct
from ..options_and_limits import Source, listed, show
from ..tables.column_kinds import OBSERVED, is_empty, is_numeric, names_an_index, names_variables
from ..tables.headings import Grid
from ..tables.numbers import MISSING, counts_up, is_date, is_year
from ..tables.rows import HEAD, name_key, refuse_total
from .dates import dated
from .odd_cells import read_values, too_few
from .row_counters import BEYOND_CHANCE, is_sorted, without_counters
from .totals import check_sums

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


def read_rows(source: Source, grid: Grid) -> tuple[Rectangle, list[list[str]]]:
    """Return the variables, and any row of headings, which may date the observations."""
    top, top_line, cells, lines, _ = grid
    aside = [i for i in range(cells.shape[1]) if _describes_rows(source, grid, i)]
    kept = sorted(set(range(cells.shape[1])).difference(aside))
    if len(kept) < 2:
        raise too_few(source, grid, kept)
    refuse_total(source, top[kept[-1]] if top else "", top_line, "the column")
    aside = [i for i in aside if not is_empty(cells[:, i].tolist())]
    leading = [i for i in aside if i < kept[0]]
    values = read_values(source, cells[:, kept], lines)
    full = np.asarray(~np.isnan(values).all(axis=1))
    side = _column_of_names(cells[full], leading, aside)
    names = np.arange(len(lines)) if side is None else cells[:, side]
    labels = names[full].tolist()
    if side is not None:
        check_distinct(source, labels, list(compress(lines, full)))
        if all(map(is_date, labels)):
            fix = Message(
                "Unless those are the variables, leave out ", Argument("transpose", True), "."
            )
            source.warn(lines[0], "the rows are dates. ", fix)
    if dropped := [i for i in aside if i != side and (not top or top[i])]:
        cause = "columns that describe the rows are not observations, and were left out"
        source.warn(top_line, f"{cause}: {grid.titles(dropped)}.")
    if not full.all():
        cause = "rows that hold no number are not variables, and were left out"
        source.warn(lines[full.argmin()], f"{cause}: {listed(names[~full].tolist())}.")
    check_sums(source, grid, kept, values)
    table = without_counters(source, None, labels, values[full].T)
    headings = [[top[i] for i in kept]] if top else []
    return dated(table, headings), headings


def _column_of_names(cells: np.ndarray, leading: list[int], aside: list[int]) -> int | None:
    """Choose the first column that tells the rows apart. Row numbers are the last resort."""
    unique = [i for i in leading or aside if len(set(cells[:, i]) - {""}) == len(cells)]
    worded = [i for i in leading or unique if not counts_up(cells[:, i].tolist())]
    return next(iter([i for i in unique if i in worded] or worded or unique), None)


def _describes_rows(source: Source, grid: Grid, position: int) -> bool:
    """In a table with one variable a row, tell names and annotations from observations."""
    column, heading = grid.cells[:, position].tolist(), grid.top[position] if grid.top else None
    if position < grid.labelling or _counts_rows(grid, position):
        return True
    if not is_numeric(source, column) or is_empty(column):
        return True
    if heading and (names_an_index(heading) or names_variables(heading)):
        return position == 0 or all(text.isdigit() or text.lower() in MISSING for text in column)
    if heading and _ANNOTATION.fullmatch(name_key(heading)):
        return True
    if position or heading == "" or not _begins_with_ids(grid):
        return position == 0 and heading == ""
    cause = f"the whole numbers in column {grid.titles([0])} were taken as the rows' names"
    source.warn(grid.top_line, f"{cause}. If they are values, put a column of names before them.")
    return True


def _counts_rows(grid: Grid, position: int) -> bool:
    """Tell a counter from a sample, which over a few rows may count up by chance."""
    column = grid.cells[:, position].tolist()
    if len(column) < 4 or not counts_up(column):
        return False
    stems = list(map(_stem, grid.top))
    return len(column) >= BEYOND_CHANCE or bool(stems and stems.count(stems[position]) == 1)


def _stem(heading: str) -> str:
    """Return what the headings of samples have in common."""
    return re.sub(r"\d+", "", heading)[:3]


def _begins_with_ids(grid: Grid) -> bool:
    """Tell ids from the counts of a first sample, which may well all differ too."""
    if not holds_ids(grid.cells):
        return False
    if grid.top:
        return len(set(map(_stem, grid.top[:2]))) > 1
    first, rest = grid.cells[:, 0].tolist(), list(grid.cells[:HEAD, 1:HEAD].flat)
    fractions = any(re.search(r"[.,]\d*[1-9]", text) for text in rest)
    return fractions or is_sorted(first) or min(map(len, first)) > max(map(len, rest), default=0)


def warn_if_transposed(source: Source, grid: Grid, kept: list[int]) -> bool:
    """Point out rows that are named like variables, or columns that are named like observations."""
    top, top_line, cells, lines, _ = grid
    named = (i for i in range(kept[0] or 1) if len(set(cells[:HEAD, i])) > 0.9 * len(lines[:HEAD]))
    headings = [top[i] for i in kept] if top else []
    for i in named:
        names, corner = cells[:HEAD, i].tolist(), top[i] if top else ""
        worded = not is_numeric(source, names)
        if any(is_date(name) or _CLOCK.search(name) for name in names):
            continue
        if not (worded or all(map(str.isdigit, names))):
            continue
        if names_variables(corner):
            cause = f"the rows are headed {show(corner)}"
        elif not worded:
            continue
        elif all(map(_GENE.fullmatch, names)):
            cause = f"the rows have names such as {show(names[0])}"
        elif OBSERVED.match(name_key(corner)):
            continue
        elif top and all(is_date(h) or is_year(h) or _SAMPLE.fullmatch(h) for h in headings):
            cause = f"headings such as {show(headings[0])} sound like observations"
        elif (corner and names_an_index(corner)) or any(map(_SAMPLE.fullmatch, names)):
            continue
        elif not corner and len(lines) >= max(10 * len(kept), 1000):
            cause = f"there are {len(lines):,} named rows and only {len(kept):,} columns"
        elif len(kept) > len(lines) and all(map(_NUMBERED.fullmatch, headings)):
            cause = "the rows have names, and the columns only numbers"
        else:
            continue
        source.warn(top_line, f"{cause}, but the columns were taken as the variables. ", TRANSPOSE)
        return True
    return False


def warn_if_wide(source: Source, values: Floats) -> None:
    height, width = values.shape
    if width >= 2 * max(height, 4):
        cause = f"{width:,} variables were read, from only {height:,} observations"
        source.warn(None, f"{cause}. ", TRANSPOSE)
