"""Names in an edge list that are missing, or unlikely to be what the writer meant."""

from collections.abc import Collection, Sequence
from itertools import combinations

from ..source import show
from ..tables.splitting import HEAD
from .columns import ROLES, Fields

HINT = "source_field=..., target_field=... and weight_field=... (columns count from 1)"
_FAILED_FORMULAS = ("#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!")


def check_names(
    fields: Fields, tails: Sequence[str], heads: Sequence[str], names: Collection[str]
) -> None:
    source = fields.source
    headings = tuple(fields.names[fields.roles[role]] for role in ROLES[:2])

    def line_of(name: str) -> int:
        return next(n for n, *ends in zip(fields.lines, tails, heads, strict=True) if name in ends)

    for name in names:
        if not name or "\n" in name:
            cause = f"the name {show(name)} runs over a line's end" if name else "a name is missing"
            raise source.error(line_of(name), f"{cause}. Mend the row, or pass {HINT}.")
    if all(heading in names and not heading.isdigit() for heading in headings):
        for line, *ends in zip(fields.lines, tails, heads, strict=True):
            if tuple(ends) == headings:
                raise source.error(line, "the header comes again. Delete this row.")
    if failed := next((name for name in _FAILED_FORMULAS if name in names), None):
        cause = f"{show(failed)} was read as a name, but is a spreadsheet's error. Mend the cell."
        source.warn(line_of(failed), cause)
    spellings: dict[str, str] = {}
    for name in names:
        # pandas writes a column of numeric names as 7.0 once it has held a gap.
        first = spellings.setdefault(name.casefold().removesuffix(".0"), name)
        if first != name:
            cause = f"{show(first)} and {show(name)} were read as two nodes."
            source.warn(line_of(name), f"{cause} If they are one, spell them alike.")
            break
    _warn_of_likelier_ends(fields)


def _warn_of_likelier_ends(fields: Fields) -> None:
    """A column headed source may cite a source, and from and to may be years."""
    if fields.source.source_field is not None or fields.source.target_field is not None:
        return
    tail, head = (fields.roles[role] for role in ROLES[:2])
    others = [i for i in fields.unused() if not fields.holds_values(i)]
    names = {i: set(fields.columns[i][: 10 * HEAD]) - {""} for i in sorted([tail, head, *others])}
    linked = [pair for pair in combinations(names, 2) if names[pair[0]] & names[pair[1]]]
    if linked and names[tail].isdisjoint(names[head]):
        first, second = map(fields.title, linked[0])
        fields.source.warn(
            fields.header_line,
            f"the ends were read from {fields.title(tail)} and {fields.title(head)}, which have no "
            f"name in common. If others are meant, pass source_field={first} and "
            f"target_field={second}.",
        )
