"""Which columns of an edge list are its ends and its weight, where no usual heading says so."""

import re
from collections.abc import Sequence
from itertools import combinations, pairwise

from ..._support.messages import Argument, Message
from ..edges.fields import ENDS, ROLES, Fields, matches
from ..edges.signs import assign_codes, could_be_sign_words, find_signs, holds_words
from ..options_and_limits import show, show_several
from ..tables.contents import example_signs
from ..tables.numbers import MISSING, is_entry, is_negative, is_number, is_year
from ..tables.rows import OTHER_TABLES, SAMPLE_CELLS, SAMPLE_ROWS, name_key
from .header import REGULATORS, numbered_pair

HINT = Message(
    Argument("source_field", ...),
    ", ",
    Argument("target_field", ...),
    " and ",
    Argument("weight_field", ...),
    " (columns count from 1)",
)
_UNNAMED = re.compile(r"((v|x|col|column)?\d)?")  # Headings that a program made up.
_SIGNED_OR_SMALL = re.compile(r"\+|\d?[.,]")  # +1, .5 and 0.5 are hardly names.
_DECIMAL = re.compile(r"\d+[.,]\d*[1-9]")
_UNIX_TIME = re.compile(r"\d{9,13}(\.\d*)?")  # As in SNAP's and KONECT's files.
_PUBMED_IDS = re.compile(r"\d{3,}(\D.*)?")  # As in TRRUST's.
_THIRD_COLUMN = 2
_SMALLEST_TABLE_OF_VOTES = 4  # Rows, and columns.
_FEWEST_MEASUREMENTS = 5
_DISTINCT_SHARE = 0.9  # Of measurements, more than this share differ.
_GRID_SAMPLE = 20  # The cells of each column that must be numbers.
_WIDE_GRID = 5  # So many columns of numbers may share values without being the two ends.
_MANY_VARIABLES = 9  # Among so many, one may well be called W or R.


def assign_roles(fields: Fields) -> None:
    """Go by the headings, and then by the usual order, unless the content is against it."""
    fields.assign(*ROLES, by_number=True)
    missing = [role for role in ENDS if role not in fields.roles]
    if len(missing) == len(ENDS):
        _refuse_votes(fields)
    if missing and any(fields.names):
        positions = _likely_ends(fields, missing)
    else:
        positions = [ENDS.index(role) for role in missing]
    for role, position in zip(missing, positions, strict=True):
        fields.give(role, position)
        _refuse_weights_as_names(fields, role, position)
    assign_codes(fields)
    if "weight" not in fields.roles and fields.source.weight_field is None:
        _take_third_as_weight(fields, ends_known=not missing)


def warn_of_likelier_ends(fields: Fields) -> None:
    """Warn if the two ends share no name, while two other columns do.

    A column headed source may cite a source, and from and to may be years.
    """
    if fields.source.source_field is not None or fields.source.target_field is not None:
        return
    tail, head = fields.ends()
    # The two ends of a database's row come with a type or an id each, which are alike too.
    if numbered_pair(fields.names) == [tail, head] or fields.names[tail].endswith("torName"):
        return
    others = [i for i in fields.unused() if not fields.holds_values(i)]
    names = {i: set(fields.sample(i)) for i in sorted([tail, head, *others])}
    overlapping = [(i, j) for i, j in combinations(names, 2) if names[i] & names[j]]
    if overlapping and names[tail].isdisjoint(names[head]):
        first, second = map(fields.key, overlapping[0])
        fields.source.warn(
            fields.header_line,
            f"the ends were read from {fields.title(tail)} and {fields.title(head)}, which have "
            "no name in common. If others are meant, pass ",
            Argument("source_field", first),
            " and ",
            Argument("target_field", second),
            ".",
        )


def _likely_ends(fields: Fields, missing: list[str]) -> list[int]:
    """Return a column for each `missing` end, where the headings are not the usual ones."""
    free = [i for i in fields.unused() if fields.names[i]]
    if len(missing) == 1:  # The other end's column is lost, more likely than a column of dates.
        dates = matches(fields.source, "layer", fields.names)
        free = [i for i in free if i not in dates]
    pair = [i for i in numbered_pair(fields.names) if i in free]
    if pair and not fields.has_weight_or_sign() and _begins_a_series(fields, pair[0]):
        raise _not_a_list(fields, fields.header_line, "the headings number a series of columns")
    if len(pair) == len(missing):
        return pair
    if len(free) == len(missing):
        return free
    if len(free) == len(missing) + 1 and _last_is_the_weight(fields, free):
        return free[:-1]
    neighbours = _neighbours_with_shared_names(fields, free)
    if len(neighbours) == 1 and len(missing) == 2 and not _is_grid(fields, least=_WIDE_GRID):
        return neighbours[0]
    regulators = [i for i in free if name_key(fields.names[i]) in REGULATORS]
    if missing == ["source"] and len(regulators) == 1:
        return regulators
    before_signs = _before_sign_words(fields, free)
    if len(before_signs) == len(missing):
        return before_signs
    raise _not_a_list(fields, fields.header_line, f"no heading says which is the {missing[0]}")


def _last_is_the_weight(fields: Fields, free: list[int]) -> bool:
    if fields.has_weight_or_sign():
        return False
    return fields.holds_values(free[-1]) and not holds_words(fields, free[-2])


def _neighbours_with_shared_names(fields: Fields, free: list[int]) -> list[list[int]]:
    """Return each pair of adjacent `free` columns that have a name in common."""
    names = {i: set(fields.sample(i)) for i in free}
    return [[left, right] for left, right in pairwise(free) if names[left] & names[right]]


def _before_sign_words(fields: Fields, free: list[int]) -> list[int]:
    """Return the `free` columns that come before one of words for signs, if there is one."""
    for count, position in enumerate(free):
        if holds_words(fields, position):
            return free[:count]
    return []


def _refuse_votes(fields: Fields) -> None:
    """Raise if every column after the first answers in the same few words, such as y and n."""
    if min(len(fields.names), len(fields.lines)) < _SMALLEST_TABLE_OF_VOTES:
        return
    answers = [set(column[1:SAMPLE_ROWS]) - {None} for column in fields.columns[1:]]
    texts = map(str, set().union(*answers))
    words = sorted(text for text in texts if text.lower() not in MISSING)
    if could_be_sign_words(words) and answers[0] & answers[1] & answers[-1]:
        cause = f"the columns hold {show_several(words)}, so this is no list of edges"
        fix = Message("Say what the words stand for, as in ", example_signs(words), ".")
        raise fields.source.error(fields.lines[0], f"{cause}. ", OTHER_TABLES, " ", fix)


def _begins_a_series(fields: Fields, position: int) -> bool:
    """Tell bill1, bill2, bill3 from node1, node2."""
    key = name_key(fields.names[position])
    third = key[:-1] + ("3" if key.endswith("1") else "c")
    return third in map(name_key, fields.names) and not _UNNAMED.fullmatch(key)


def _refuse_weights_as_names(fields: Fields, role: str, position: int) -> None:
    """Raise if the column that was guessed to be an end holds what looks like a weight."""
    measurements = _holds_measurements(fields, role, position)
    for cell, line in zip(fields.columns[position][:SAMPLE_CELLS], fields.lines, strict=False):
        if not cell or not is_number(cell):
            continue
        measured = measurements and _DECIMAL.match(cell)
        if measured or is_negative(cell) or _SIGNED_OR_SMALL.match(cell):
            cause = f"{show(cell)} looks like a weight, but stands where a {role} is expected"
            raise _not_a_list(fields, line, cause)


def _holds_measurements(fields: Fields, role: str, position: int) -> bool:
    """Tell measurements, which hardly repeat, from names that are codes such as 250.01."""
    cells = fields.sample(position)
    if fields.source.format is not None or not all(map(is_number, cells)):
        return False
    other_end = min(position + 1, len(fields.names) - 1) if role == "source" else 0
    both = cells + fields.sample(other_end)
    return len(both) >= _FEWEST_MEASUREMENTS and len(set(both)) > _DISTINCT_SHARE * len(both)


def _take_third_as_weight(fields: Fields, ends_known: bool) -> None:
    """Make the first unused column the weight, if its heading says nothing, as V3 does."""
    free = [i for i in fields.unused() if fields.names[i] or not any(fields.names)]
    if not free:
        return
    third, *rest = free
    only_year = is_year(fields.names[third]) and not any(map(fields.holds_values, rest))
    if not (only_year or _UNNAMED.fullmatch(name_key(fields.names[third]))):
        return
    if "sign" in fields.roles and (third != _THIRD_COLUMN or not fields.holds_values(third)):
        return
    if holds_words(fields, third):
        fields.give("weight", third)
        _refuse_second_weight(fields, rest, no_weight=_PUBMED_IDS)
    elif fields.holds_values(third):
        fields.give("weight", third)
        _refuse_second_weight(fields, rest, no_weight=_UNIX_TIME)
    elif not (sign := find_signs(fields, None)):
        fields.give("weight", third)  # Reading it will report what is no number.
    elif not ends_known:
        cause = f"column {sign + 1} holds signs, but no header says which columns are the ends"
        raise fields.source.error(fields.lines[0], f"{cause}. Pass ", HINT, ".")


def _refuse_second_weight(
    fields: Fields, others: Sequence[int], no_weight: re.Pattern[str]
) -> None:
    """Raise if another column holds values too, unless they have the form `no_weight`."""
    weight = fields.roles["weight"]
    for other in others:
        if fields.holds_values(other) and not no_weight.fullmatch(fields.sample(other)[0]):
            raise fields.source.error(
                fields.lines[0],
                f"columns {weight + 1} and {other + 1} could both be weights or signs; no "
                "header says which. Pass ",
                Argument("weight_field", weight + 1),
                ", ",
                Argument("weight_field", other + 1),
                " or ",
                Argument("sign_field", other + 1),
                "; for a matrix, ",
                Argument("format", "matrix"),
                Message(". ", OTHER_TABLES) if _is_grid(fields) else ".",
            )


def _is_grid(fields: Fields, least: int = 2) -> bool:
    """Tell whether all the columns after the first, at `least` so many, are plain numbers."""
    columns = range(1, len(fields.names))
    if len(columns) < least:
        return False
    if fields.has_weight_or_sign() and len(columns) < _MANY_VARIABLES:
        return False
    return all(is_entry(cell) for i in columns for cell in fields.sample(i)[:_GRID_SAMPLE])


def _not_a_list(fields: Fields, line: int | None, cause: str) -> ValueError:
    """Return the error for a table that is no edge list, with advice that suits its shape."""
    blank_corner = not fields.names[0] and fields.names[-1]
    has_row_labels = blank_corner or not fields.holds_values(0)
    width = len(fields.names) - 1 if has_row_labels else len(fields.names)
    if _is_grid(fields) and width != len(fields.lines):
        cause = (
            f"this table of {len(fields.lines):,} rows and {width:,} columns of numbers is not "
            f"square. A matrix must be square, and it is no list of edges either: {cause}"
        )
        return fields.source.error(line, f"{cause}. ", OTHER_TABLES, " For edges pass ", HINT, ".")
    return fields.source.error(line, f"{cause}. For edges pass ", HINT, ". ", OTHER_TABLES)
