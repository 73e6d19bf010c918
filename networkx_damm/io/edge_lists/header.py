"""Which row of an edge list is its header, if any is."""

from collections.abc import Sequence

from ..._inputs.signs import sign_of
from ..._support.messages import Argument, Message
from ..edges.fields import ROLES, matches
from ..edges.signs import UNKNOWN
from ..options_and_limits import Source, show
from ..tables.numbers import MISSING, is_entry, is_number, is_value, is_year
from ..tables.rows import HEAD, Table, filled, name_key, resembles, usual_width
from ..text.cells import Row

REGULATORS = ("tf", "regulator", "transcriptionfactor")  # Sources, where nothing else is.
EDGE_OR_HEADER = Message(
    "Pass ", Argument("header", False), " to confirm the edge, or ", Argument("header", True), "."
)


def names_both_ends(source: Source, row: Row) -> bool:
    """Tell whether a row is beyond doubt the header of an edge list."""
    if len(row) > 1000 or any(len(cell) > 200 for cell in row):
        return False
    tail, head, weight, sign = (_named(source, role, row) for role in ROLES)
    values = list(filter(is_value, row))
    flags = not any(map(is_number, values)) and set(map(sign_of, values)) == {1, -1}
    return tail and head and (weight or sign or flags or not values)


def commented_header(table: Table) -> Row:
    row = table.last_comment()
    return row if len(row) == usual_width(table.rows) and names_both_ends(table.source, row) else ()


def _named(source: Source, role: str, row: Row) -> bool:
    return any(not is_number(row[i]) for i in matches(source, role, row))


def numbered_pair(names: Sequence[str]) -> list[int]:
    """Return the positions of two headings such as node1 and node2, or gene_a and gene_b."""
    keys = [name_key(name) for name in names[:HEAD]]
    for i, key in enumerate(keys):
        partner = key[:-1] + {"1": "2", "a": "b"}.get(key[-1:], "?")
        if key[:1].isalpha() and len(key) > 1 and partner in keys:
            return [i, keys.index(partner)]
    return []


def find_header(table: Table) -> tuple[Row, int | None, int]:
    """Return the header (empty if none), its line, and the position of the first edge's row."""
    source, rows, lines = table.source, table.rows, table.lines
    width = usual_width(rows)
    if source.header is not False:
        for i, row in enumerate(rows[:HEAD]):
            # A title may hold the words "from" and "to", too.
            fits = i + 1 == len(rows) or abs(len(row) - width) < 2 or source.delimiter != " "
            if fits and heads_edges(table, i):
                if any(is_number(cell) and not is_year(cell) for cell in row) and not (
                    source.header or names_both_ends(source, row)
                ):
                    _guess_header(table, i)
                return row, lines[i], i + 1
            if any(map(is_value, row)) and resembles(row, rows[-1]):
                break
    if commented := commented_header(table):
        return commented, table.preamble[-1][0], 0

    start = 0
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


def heads_edges(table: Table, position: int) -> bool:
    """Tell the header of an edge list, with the help of the rows below it.

    A heading may be a number, as in source,target,2019, unless the others come again as names.
    It may be a word such as "friend", unless signs stand below it.
    """
    if position >= len(table.rows) or len(table.rows[position]) > 1000:
        return False
    row, below = table.rows[position], table.rows[position + 1 : position + HEAD]

    def is_heading(i: int) -> bool:
        if is_number(row[i]):
            return not any(words.intersection(each) for each in below if each != row)
        worded = (each[i] for each in below if each[i:] and not is_number(each[i]))
        return row[i].isalpha() and is_value(row[i]) and not any(map(is_value, worded))

    words = {cell for cell in row if cell and not is_value(cell)}
    if len(words) < 2:
        return names_both_ends(table.source, row)
    cells = tuple("" if below and is_heading(i) else cell for i, cell in enumerate(row))
    return names_both_ends(table.source, cells)


def _is_title(row: Row, width: int) -> bool:
    if filled(row) == 1:
        return True
    return not width - 1 <= len(row) <= width and not any(map(is_value, row[-1:] + row[2:3]))


def _is_header(table: Table, start: int) -> bool:
    """Judge a first row that does not call its columns source and target."""
    source, (row, *below) = table.source, table.rows[start : start + 10 * HEAD]
    names = {cell for each in below for cell in each[:2]}
    if below and [cell for cell in row if cell] == [str(i) for i in range(filled(row))]:
        # pandas numbers unnamed columns. Among numeric names, though, 0,1,2 may be an edge.
        if not row[0] or not any(map(is_number, names)):
            return True
        if len(row) > 2 or names.isdisjoint(row):  # Many a list does begin with the pair 0,1.
            source.warn(
                table.lines[start],
                f"{show(', '.join(row))} was taken as an edge, but pandas heads unnamed columns "
                "so. ",
                EDGE_OR_HEADER,
            )
        return False
    if not below or names.intersection(row[:2]) - {""} or is_value(row[1 % len(row)]):
        return False
    # pandas heads an unnamed series with 0, as in the level_0,level_1,0 of a stacked matrix.
    if len(row) > 2 and row[-1] == "0" and not any(map(is_value, row[:-1])):
        return _guess_header(table, start)
    if row[2:] and all(is_year(cell) or not is_value(cell) for cell in row) and is_year(row[-1]):
        return _years_are_headings(table, start, below)
    if any(map(is_number, row)) or any(map(is_value, row[2:])):
        return False
    if len(row) > 2 and row[2].lower() in MISSING | UNKNOWN and (row[2] or not numbered_pair(row)):
        return False
    if numbered_pair(row) or name_key(row[0]) in REGULATORS:
        return True
    if any(_named(source, role, row) for role in ROLES):
        return True
    if not any(map(is_value, below[0] + below[-1])) or len(row) < len(below[0]):
        return False
    if not all(cell[:1].isalpha() for cell in row[2:3]):
        return False
    return _guess_header(table, start)


def _years_are_headings(table: Table, start: int, below: Sequence[Row]) -> bool:
    """Judge a row such as exporter,importer,2019, whose names do not come again."""
    row = table.rows[start]
    years = [i for i, cell in enumerate(row) if is_year(cell)]
    cells = [each[i] for each in below for i in years if each[i:]]
    if is_year(row[0]) or 2 * sum(map(is_year, cells)) > len(cells):
        return False  # A column of years.
    if not all(map(is_entry, cells)):
        return False
    if len(years) > 1 or not any(cell.lstrip("+-").isdigit() and len(cell) > 3 for cell in cells):
        return _guess_header(table, start)
    table.source.warn(
        table.lines[start],
        f"{show(', '.join(row))} was taken as an edge, but a year may head a column. ",
        EDGE_OR_HEADER,
    )
    return False


def _guess_header(table: Table, start: int) -> bool:
    table.source.warn(
        table.lines[start],
        f"{show(', '.join(table.rows[start]))} was taken as a header. Pass ",
        Argument("header", True),
        " to confirm that, or ",
        Argument("header", False),
        " if it is an edge.",
    )
    return True
