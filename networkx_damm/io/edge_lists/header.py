"""Which row of an edge list is its header, if any is."""

from collections.abc import Sequence

from ..._inputs.weights import sign_of
from ..._support.messages import Argument, Message
from ..edges.fields import ROLES, matches
from ..edges.signs import UNKNOWN
from ..options_and_limits import Source, show
from ..tables.numbers import MISSING, is_entry, is_number, is_value, is_year
from ..tables.rows import (
    SAMPLE_CELLS,
    SAMPLE_ROWS,
    TextTable,
    count_filled,
    name_key,
    resembles,
    usual_width,
)
from ..text.lines import Row

REGULATORS = ("tf", "regulator", "transcriptionfactor")  # Sources, where nothing else is.
EDGE_OR_HEADER = Message(
    "Pass ", Argument("header", False), " to confirm the edge, or ", Argument("header", True), "."
)
_WIDEST_HEADER = 1000  # Cells.
_LONGEST_HEADING = 200  # Characters.
_SECOND_OF_PAIR = {"1": "2", "a": "b"}


def names_both_ends(source: Source, row: Row) -> bool:
    """Tell whether a row is beyond doubt the header of an edge list."""
    if len(row) > _WIDEST_HEADER or any(len(cell) > _LONGEST_HEADING for cell in row):
        return False
    if not (_names_role(source, "source", row) and _names_role(source, "target", row)):
        return False
    if _names_role(source, "weight", row) or _names_role(source, "sign", row):
        return True
    # A value makes the row an edge, but for a pair of headings such as activation and inhibition.
    values = list(filter(is_value, row))
    heads_flags = not any(map(is_number, values)) and set(map(sign_of, values)) == {1, -1}
    return heads_flags or not values


def commented_header(table: TextTable) -> Row:
    """Return the cells of the last comment if it is the header, and otherwise none."""
    row = table.last_comment()
    return row if len(row) == usual_width(table.rows) and names_both_ends(table.source, row) else ()


def _names_role(source: Source, role: str, row: Row) -> bool:
    return any(not is_number(row[i]) for i in matches(source, role, row))


def numbered_pair(names: Sequence[str]) -> list[int]:
    """Return the positions of two headings such as node1 and node2, or gene_a and gene_b."""
    keys = [name_key(name) for name in names[:SAMPLE_ROWS]]
    for i, key in enumerate(keys):
        stem, last = key[:-1], key[-1:]
        if stem[:1].isalpha() and last in _SECOND_OF_PAIR:
            partner = stem + _SECOND_OF_PAIR[last]
            if partner in keys:
                return [i, keys.index(partner)]
    return []


def find_header(table: TextTable) -> tuple[Row, int | None, int]:
    """Return the header (empty if none), its line, and the position of the first edge's row."""
    source, rows, lines = table.source, table.rows, table.lines
    if source.header is not False and (i := _row_that_names_ends(table)) is not None:
        return rows[i], lines[i], i + 1
    if commented := commented_header(table):
        return commented, table.preamble[-1][0], 0

    start, width = 0, usual_width(rows)
    while start + 1 < len(rows) and width > 1 and _is_title(rows[start], width):
        start += 1
    is_header = _is_header(table, start) if source.header is None else source.header
    if is_header:
        return rows[start], lines[start], start + 1
    if start:
        source.warn(
            lines[0],
            f"{show(' '.join(rows[0]).strip())} was skipped as a title. If so, put '# ' first.",
        )
    return (), None, start


def _row_that_names_ends(table: TextTable) -> int | None:
    """Return the position of a row above the edges that has headings for a source and a target."""
    source, rows = table.source, table.rows
    width = usual_width(rows)
    for i, row in enumerate(rows[:SAMPLE_ROWS]):
        # A title may hold the words "from" and "to", too.
        is_sentence = source.delimiter == " " and abs(len(row) - width) > 1 and i + 1 < len(rows)
        if not is_sentence and heads_edges(table, i):
            has_number = any(is_number(cell) and not is_year(cell) for cell in row)
            if has_number and not source.header and not names_both_ends(source, row):
                _warn_of_guessed_header(table, i)
            return i
        if any(map(is_value, row)) and resembles(row, rows[-1]):
            break  # The edges have begun.
    return None


def heads_edges(table: TextTable, position: int) -> bool:
    """Tell the header of an edge list, with the help of the rows below it.

    A heading may be a number, as in source,target,2019, unless the others come again as names.
    It may be a word such as "friend", unless signs stand below it.
    """
    if position >= len(table.rows) or len(table.rows[position]) > _WIDEST_HEADER:
        return False
    row, below = table.rows[position], table.rows[position + 1 : position + SAMPLE_ROWS]
    words = {cell for cell in row if cell and not is_value(cell)}
    if len(words) < 2 or not below:
        return names_both_ends(table.source, row)

    def only_looks_like_value(i: int) -> bool:
        if is_number(row[i]):
            return not any(words.intersection(each) for each in below if each != row)
        words_below = (each[i] for each in below if i < len(each) and not is_number(each[i]))
        return row[i].isalpha() and is_value(row[i]) and not any(map(is_value, words_below))

    cells = tuple("" if only_looks_like_value(i) else cell for i, cell in enumerate(row))
    return names_both_ends(table.source, cells)


def _is_title(row: Row, width: int) -> bool:
    """Tell a lone cell, or a row of the wrong width with no value where a weight would be."""
    if count_filled(row) == 1:
        return True
    third_and_last = row[2:3] + row[-1:]
    return len(row) not in (width - 1, width) and not any(map(is_value, third_and_last))


def _is_header(table: TextTable, start: int) -> bool:
    """Judge a first row that does not call its columns source and target. A guess warns."""
    row, *below = table.rows[start : start + SAMPLE_CELLS]
    if not below:
        return False
    names = {cell for each in below for cell in each[:2]}
    if list(filter(None, row)) == [str(i) for i in range(count_filled(row))]:
        return _column_numbers_are_headings(table, start, names)
    target = row[1] if len(row) > 1 else row[0]
    if names.intersection(row[:2]) - {""} or is_value(target):
        return False
    # pandas heads an unnamed series with 0, as in the level_0,level_1,0 of a stacked matrix.
    if len(row) > 2 and row[-1] == "0" and not any(map(is_value, row[:-1])):
        _warn_of_guessed_header(table, start)
        return True
    if len(row) > 2 and is_year(row[-1]) and all(map(is_year, filter(is_value, row))):
        return _years_are_headings(table, start, below)
    if _has_place_for_weight(row):
        return False
    if _has_known_heading(table.source, row):
        return True
    if _stands_above_values(row, below):
        _warn_of_guessed_header(table, start)
        return True
    return False


def _has_place_for_weight(row: Row) -> bool:
    """Tell whether a row holds a number or a sign, or a third cell that says it is not known."""
    if any(map(is_number, row)) or any(map(is_value, row[2:])):
        return True
    if len(row) < 3:
        return False
    if not row[2]:
        return not numbered_pair(row)  # In "node1,node2," the weight's heading is blank.
    return row[2].lower() in MISSING | UNKNOWN


def _has_known_heading(source: Source, row: Row) -> bool:
    if numbered_pair(row) or name_key(row[0]) in REGULATORS:
        return True
    return any(_names_role(source, role, row) for role in ROLES)


def _stands_above_values(row: Row, below: Sequence[Row]) -> bool:
    """Tell whether a full row of words is followed by rows that hold values."""
    if len(row) < len(below[0]) or not any(map(is_value, below[0] + below[-1])):
        return False
    return len(row) < 3 or row[2][:1].isalpha()


def _column_numbers_are_headings(table: TextTable, start: int, names: set[str]) -> bool:
    """Judge the row 0,1,2. pandas heads unnamed columns so, but among numbers it may be an edge."""
    row = table.rows[start]
    if not row[0] or not any(map(is_number, names)):
        return True
    if len(row) > 2 or names.isdisjoint(row):  # Many a list does begin with the pair 0,1.
        _warn_of_guessed_edge(table, start, "pandas heads unnamed columns so")
    return False


def _years_are_headings(table: TextTable, start: int, below: Sequence[Row]) -> bool:
    """Judge a row such as exporter,importer,2019, whose names do not come again."""
    row = table.rows[start]
    years = [i for i, cell in enumerate(row) if is_year(cell)]
    cells = [each[i] for each in below for i in years if i < len(each)]
    if is_year(row[0]) or 2 * sum(map(is_year, cells)) > len(cells):
        return False  # A column of years.
    if not all(map(is_entry, cells)):
        return False
    as_long_as_years = (cell for cell in cells if len(cell) >= len("2019"))
    if len(years) == 1 and any(cell.lstrip("+-").isdigit() for cell in as_long_as_years):
        _warn_of_guessed_edge(table, start, "a year may head a column")
        return False
    _warn_of_guessed_header(table, start)
    return True


def _warn_of_guessed_edge(table: TextTable, start: int, doubt: str) -> None:
    cause = f"{show(', '.join(table.rows[start]))} was taken as an edge, but {doubt}. "
    table.source.warn(table.lines[start], cause, EDGE_OR_HEADER)


def _warn_of_guessed_header(table: TextTable, start: int) -> None:
    table.source.warn(
        table.lines[start],
        f"{show(', '.join(table.rows[start]))} was taken as a header. Pass ",
        Argument("header", True),
        " to confirm that, or ",
        Argument("header", False),
        " if it is an edge.",
    )
