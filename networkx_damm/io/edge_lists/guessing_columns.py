"""Which columns of an edge list are its ends and its weight, where no usual heading says so."""

import re
from itertools import combinations

from ..._support.messages import Argument, Message
from ..edges.fields import ROLES, Fields, matches
from ..edges.signs import assign_codes, find_signs, holds_words
from ..options_and_limits import listed, show
from ..tables.codes import example_signs
from ..tables.numbers import MISSING, is_entry, is_negative, is_number, is_year
from ..tables.rows import HEAD, OTHER_TABLES, name_key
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


def assign_roles(fields: Fields) -> None:
    """Go by the headings, and then by the usual order, unless the content is against it."""
    fields.assign(*ROLES, by_number=True)
    missing = [role for role in ROLES[:2] if role not in fields.roles]
    if len(missing) == 2:
        _refuse_votes(fields)
    named = missing and any(fields.names)
    positions = _likely_ends(fields, missing) if named else list(map(ROLES.index, missing))
    for role, position in zip(missing, positions, strict=True):
        fields.give(role, position)
        _refuse_weights_as_names(fields, role, position)
    assign_codes(fields)
    if "weight" not in fields.roles and fields.source.weight_field is None:
        _take_third_as_weight(fields, ends_known=not missing)


def warn_of_likelier_ends(fields: Fields) -> None:
    """A column headed source may cite a source, and from and to may be years."""
    if fields.source.source_field is not None or fields.source.target_field is not None:
        return
    tail, head = (fields.roles[role] for role in ROLES[:2])
    others = [i for i in fields.unused() if not fields.holds_values(i)]
    names = {i: set(fields.sample(i)) for i in sorted([tail, head, *others])}
    linked = [pair for pair in combinations(names, 2) if names[pair[0]] & names[pair[1]]]
    # The two ends of a database's row come with a type or an id each, which are alike too.
    paired = numbered_pair(fields.names) == [tail, head] or fields.names[tail].endswith("torName")
    if linked and names[tail].isdisjoint(names[head]) and not paired:
        first, second = map(fields.key, linked[0])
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
    """Choose among headings that are not the usual ones for a source and a target."""
    free = [i for i in fields.unused() if fields.names[i]]
    if len(missing) == 1:  # The other end's column is lost, more likely than a column of dates.
        free = [i for i in free if i not in matches(fields.source, "layer", fields.names)]
    pair = [i for i in numbered_pair(fields.names) if i in free]
    weighted = "weight" in fields.roles or "sign" in fields.roles
    if pair and not weighted and _begins_a_series(fields, pair[0]):
        raise _not_a_list(fields, fields.header_line, "the headings number a series of columns")
    if len(pair) == len(missing):
        return pair
    if len(free) == len(missing):
        return free
    one_more = len(free) == len(missing) + 1 and not weighted
    if one_more and fields.holds_values(free[-1]) and not holds_words(fields, free[-2]):
        return free[:-1]
    # The two ends are the only neighbouring columns with names in common.
    names = [set(fields.sample(i)) for i in free]
    linked = [free[i : i + 2] for i in range(len(free) - 1) if names[i] & names[i + 1]]
    if len(linked) == 1 and len(missing) == 2 and not _is_grid(fields, least=5):
        return linked[0]
    regulators = [i for i in free if name_key(fields.names[i]) in REGULATORS]
    if missing == ["source"] and len(regulators) == 1:
        return regulators
    # Or they are all that comes before a column of words for signs.
    before = free[: next((n for n, i in enumerate(free) if holds_words(fields, i)), 0)]
    if len(before) == len(missing):
        return before
    raise _not_a_list(fields, fields.header_line, f"no heading says which is the {missing[0]}")


def _refuse_votes(fields: Fields) -> None:
    """In no list do the target and every later column answer in the same words, such as y and n."""
    if len(fields.names) < 4 or len(fields.lines) < 4:
        return
    kinds = [set(column[1:HEAD]) - {None} for column in fields.columns[1:]]
    words = sorted({str(w) for kind in kinds for w in kind if str(w).lower() not in MISSING})
    if 1 < len(words) <= 3 and all(map(str.isalpha, words)) and kinds[0] & kinds[1] & kinds[-1]:
        cause = f"the columns hold {listed(words)}, so this is no list of edges"
        fix = Message("Say what the words stand for, as in ", example_signs(words), ".")
        raise fields.source.error(fields.lines[0], f"{cause}. ", OTHER_TABLES, " ", fix)


def _begins_a_series(fields: Fields, position: int) -> bool:
    """Tell bill1, bill2, bill3 from node1, node2."""
    key = name_key(fields.names[position])
    third = key[:-1] + {"1": "3", "a": "c"}[key[-1]]
    return third in map(name_key, fields.names) and not _UNNAMED.fullmatch(key)


def _refuse_weights_as_names(fields: Fields, role: str, position: int) -> None:
    cells = fields.sample(position)
    # Names may be codes such as 250.01, but those come again, as measurements hardly do.
    ends = cells + fields.sample(
        min(position + 1, len(fields.names) - 1) if role == "source" else 0
    )
    measured = fields.source.format is None and len(set(ends)) > 0.9 * len(ends) > 4
    pattern = r"\+|\d?[.,]" + r"|\d+[.,]\d*[1-9]" * (measured and all(map(is_number, cells)))
    for cell, line in zip(fields.columns[position][:1000], fields.lines, strict=False):
        if cell and is_number(cell) and (is_negative(cell) or re.match(pattern, cell)):
            cause = f"{show(cell)} looks like a weight, but stands where a {role} is expected"
            raise _not_a_list(fields, line, cause)


def _take_third_as_weight(fields: Fields, ends_known: bool) -> None:
    """Do so where the headings, such as V3 or none at all, say nothing about the columns."""
    free = [i for i in fields.unused() if fields.names[i] or not any(fields.names)]
    if not free:
        return
    third, *rest = free
    year = is_year(fields.names[third]) and not any(map(fields.holds_values, rest))
    if not (year or _UNNAMED.fullmatch(name_key(fields.names[third]))):
        return
    if "sign" in fields.roles and (third != 2 or not fields.holds_values(third)):
        return
    worded = holds_words(fields, third)
    if not (worded or fields.holds_values(third)) and (sign := find_signs(fields, None)):
        if ends_known:
            return
        cause = f"column {sign + 1} holds signs, but no header says which columns are the ends"
        raise fields.source.error(fields.lines[0], f"{cause}. Pass ", HINT, ".")
    fields.give("weight", third)
    # Unix times, as in SNAP's and KONECT's files, are not weights; nor are TRRUST's PubMed ids.
    other = r"\d{3,}(\D.*)?" if worded else r"\d{9,13}(\.\d*)?"
    for rival in rest if worded or fields.holds_values(third) else ():
        if fields.holds_values(rival) and not re.fullmatch(other, fields.sample(rival)[0]):
            raise fields.source.error(
                fields.lines[0],
                f"columns {third + 1} and {rival + 1} could both be weights or signs; no "
                "header says which. Pass ",
                Argument("weight_field", third + 1),
                ", ",
                Argument("weight_field", rival + 1),
                " or ",
                Argument("sign_field", rival + 1),
                "; for a matrix, ",
                Argument("format", "matrix"),
                Message(". ", OTHER_TABLES) if _is_grid(fields) else ".",
            )


def _is_grid(fields: Fields, least: int = 2) -> bool:
    """Tell whether all the columns after the first, at least so many, are plain numbers."""
    columns = range(1, len(fields.names))
    numeric = all(all(map(is_entry, fields.sample(i)[:20])) for i in columns)
    # Among many variables, one may well be called W or R.
    unweighted = len(columns) > 8 or not fields.roles.keys() & {"weight", "sign"}
    return numeric and len(columns) >= least and unweighted


def _not_a_list(fields: Fields, line: int | None, cause: str) -> ValueError:
    width = len(fields.names) - (
        not fields.holds_values(0) or fields.names[0] == "" != fields.names[-1]
    )
    if _is_grid(fields) and width != len(fields.lines):
        cause = (
            f"this table of {len(fields.lines):,} rows and {width:,} columns of numbers is not "
            f"square. A matrix must be square, and it is no list of edges either: {cause}"
        )
        return fields.source.error(line, f"{cause}. ", OTHER_TABLES, " For edges pass ", HINT, ".")
    return fields.source.error(line, f"{cause}. For edges pass ", HINT, ". ", OTHER_TABLES)
