"""Which column or attribute holds what."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..._support.messages import Argument
from ..options_and_limits import Source, shortened, show
from ..tables.numbers import GAPS, is_negative, is_value
from ..tables.rows import SAMPLE_CELLS, name_key

# Each role's usual names, in ranks: a name counts only when none of an earlier rank is present.
_USUAL = {
    "source": ["source from", "src sourceid sourcenode fromid fromnode fromnodeid sender",
               "regulatorname"],
    "target": ["target to", "dst tgt dest destination targetid targetnode toid tonode tonodeid "
               "receiver", "regulatedname"],
    "weight": ["weight", "weights edgeweight rating correlation corr cor", "value score rho r w"],
    "sign": ["sign", "signs edgesign polarity"],
    "layer": ["layer period slice wave year", "season quarter month week day date time timestamp "
              "window session congress term"],
}  # fmt: skip

ENDS = ("source", "target")
ROLES = (*ENDS, "weight", "sign")
TYPES = {"directed": True, "undirected": False, "mutual": False}  # Of edges, in Gephi.

Column = Sequence[str | None]  # None where an edge lacks the attribute.
_MOST_SHOWN = 12  # Fields that an error lists.
_MOST_DIGITS = 8  # A longer heading is no column's number.


class Periods(NamedTuple):
    """A field that tells when each edge held."""

    title: str
    labels: Column


def matches(source: Source, role: str, names: Sequence[str]) -> list[int]:
    """Return the positions of the names that the caller, or else custom, gives to a role."""
    given = getattr(source, f"{role}_field")
    if given in names:
        return [i for i, name in enumerate(names) if name == given]
    ranks = [rank.split() for rank in _USUAL[role]] if given is None else [[name_key(str(given))]]
    # Headers often carry a unit or a note: "Weight (z)".
    keys = [{name_key(name), name_key(re.split(r"[(\[]", name)[0])} - {""} for name in names]
    for rank in ranks:
        if found := [i for i, key in enumerate(keys) if key.intersection(rank)]:
            return found
    return []


class Fields:
    """The columns of an edge list, or the attributes of a file's edges, each given one role."""

    def __init__(
        self,
        source: Source,
        names: Sequence[str],
        columns: Sequence[Column],
        lines: Sequence[int],
        header_line: int | None = None,
    ) -> None:
        self.source, self.names, self.columns, self.lines = source, names, columns, lines
        self.header_line = header_line
        self.roles: dict[str, int] = {}
        self.said_to_be_signed = False

    def assign(self, *roles: str, by_number: bool = False) -> None:
        """Find the field of each role that has one, starting with those the caller named.

        `by_number` if the caller may also choose a field by its number.
        """
        if self.source.layer_field is not None:
            roles = (*roles, "layer")
        given = {role: getattr(self.source, f"{role}_field") for role in roles}
        for role in sorted(roles, key=lambda role: given[role] is None):
            field = given[role]
            found = self._candidates(role, field, by_number)
            if len(found) > 1:
                first, second = (show(self.names[i]) for i in found[:2])
                raise self.source.error(
                    self.header_line,
                    f"both {first} and {second} could be the {role}. Choose one, such as ",
                    Argument(f"{role}_field", self.key(found[0])),
                    ".",
                )
            if found:
                self.give(role, found[0])
            elif field is not None:
                shown = range(min(len(self.names), _MOST_SHOWN))
                raise self.source.error(
                    self.header_line,
                    Argument(f"{role}_field", shortened(field)),
                    f" is not among the fields: {', '.join(map(self.title, shown)) or 'none'}.",
                )

    def _candidates(self, role: str, field: str | int | None, by_number: bool) -> list[int]:
        """Return the fields that could have a role, for which the caller passed `field`."""
        by_name = matches(self.source, role, self.names)
        if field is None:
            return [i for i in by_name if i in self.unused()]
        if by_number and (isinstance(field, int) or not by_name):
            # A number beyond the last column can only be a heading, such as a year.
            return [i for i in range(len(self.names)) if str(i + 1) == str(field)] or by_name
        return by_name

    def give(self, role: str, position: int) -> None:
        """Give a role to a field, which must have none yet."""
        for other, taken in self.roles.items():
            if taken == position:
                raise self.source.error(
                    self.header_line,
                    f"field {self.title(position)} cannot be both the {other} and the {role}. "
                    "Pass ",
                    Argument(f"{other}_field", ...),
                    " and ",
                    Argument(f"{role}_field", ...),
                    "; columns count from 1.",
                )
        self.roles[role] = position

    def ends(self) -> tuple[int, int]:
        """Return the positions of the source and the target."""
        return self.roles["source"], self.roles["target"]

    def has_weight_or_sign(self) -> bool:
        return "weight" in self.roles or "sign" in self.roles

    def unused(self) -> list[int]:
        """Return the positions of the fields that have no role."""
        return [i for i in range(len(self.names)) if i not in self.roles.values()]

    def key(self, position: int) -> str | int:
        """Return what the caller would pass to choose a field: its name, or else its number."""
        name = self.names[position]
        if not name or self.names.count(name) > 1 or shortened(name) != name:
            return position + 1
        if name.isdecimal() and len(name) <= _MOST_DIGITS and int(name) <= len(self.names):
            return position + 1  # The name would be taken for a column's number.
        return name

    def title(self, position: int) -> str:
        """Name a field in a message."""
        return repr(self.key(position))

    def sample(self, position: int) -> list[str]:
        """Return the first entries of a field that are not blank."""
        return list(filter(None, self.columns[position][:SAMPLE_CELLS]))

    def distinct_texts(self, position: int) -> set[str]:
        """Return all the different entries of a field, blanks aside."""
        return set(filter(None, self.columns[position]))

    def holds_values(self, position: int) -> bool:
        """Tell whether a field is mostly numbers or signs, gaps aside."""
        texts = [text for text in self.sample(position) if text.lower() not in GAPS]
        return 2 * sum(map(is_value, texts)) > len(texts)

    def signed(self) -> list[int]:
        """Return the unused fields that hold something negative."""
        return [i for i in self.unused() if self.holds_values(i) and self._holds_negatives(i)]

    def _holds_negatives(self, position: int) -> bool:
        texts = self.distinct_texts(position)
        # A lone dash may as well stand for "nothing here".
        return texts != {"-"} and any(map(is_negative, texts))

    def periods(self) -> Periods | None:
        """Return the field that the caller named as the layer, or else one that sounds like it."""
        if "layer" in self.roles:
            position = self.roles["layer"]
        else:
            likely = [i for i in matches(self.source, "layer", self.names) if i in self.unused()]
            if not likely:
                return None
            position = likely[0]
        return Periods(self.title(position), self.columns[position])
