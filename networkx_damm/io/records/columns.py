"""Which column or attribute holds what, and the weights that follow from them."""

import re
from collections.abc import Sequence

from ..._core.signs import sign_of
from ..source import Source, show
from .numbers import is_negative, is_number, is_value, read_numbers

# Each role's usual names, in ranks: a name counts only when none of an earlier rank is present.
_USUAL = {
    "source": ["source from", "src sourceid sourcenode fromid fromnode fromnodeid sender"],
    "target": ["target to", "dst tgt dest destination targetid targetnode toid tonode tonodeid "
               "receiver"],
    "weight": ["weight", "weights edgeweight rating correlation corr cor", "value score rho r w"],
    "sign": ["sign", "signs edgesign polarity"],
}  # fmt: skip

ROLES = tuple(_USUAL)
TYPES = {"directed": True, "undirected": False, "mutual": False}  # Of edges, in Gephi.

Column = Sequence[str | None]  # None where an edge lacks the attribute.


def plain(name: str) -> str:
    """Reduce a field's name to its letters and digits, in lower case."""
    return re.sub(r"[\W_]", "", name).casefold()


def matches(source: Source, role: str, names: Sequence[str]) -> list[int]:
    """Return the positions of the names that the caller, or else custom, gives to a role."""
    given = getattr(source, f"{role}_field")
    if given in names:
        return [i for i, name in enumerate(names) if name == given]
    ranks = [rank.split() for rank in _USUAL[role]] if given is None else [[plain(str(given))]]
    # Headers often carry a unit or a note: "Weight (z)".
    keys = [{plain(name), plain(re.split(r"[(\[]", name)[0])} - {""} for name in names]
    found = ([i for i, key in enumerate(keys) if key.intersection(rank)] for rank in ranks)
    return next(filter(None, found), [])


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

    def assign(self, *roles: str, by_number: bool = False) -> None:
        """Find the field of each role that has one, starting with those the caller named."""
        given = {role: getattr(self.source, f"{role}_field") for role in roles}
        for role in sorted(roles, key=lambda role: given[role] is None):
            field, found = given[role], matches(self.source, role, self.names)
            if field is None:
                found = [i for i in found if i in self.unused()]
            elif by_number and (isinstance(field, int) or not found):
                found = [i for i in range(len(self.names)) if str(i + 1) == str(field)]
            if len(found) > 1:
                first, second = (show(self.names[i]) for i in found[:2])
                raise self.source.error(
                    self.header_line,
                    f"both {first} and {second} could be the {role}. "
                    f"Choose one, such as {role}_field={self.title(found[0])}.",
                )
            if found:
                self.give(role, found[0])
            elif field is not None:
                known = ", ".join(map(self.title, range(min(len(self.names), 12)))) or "none"
                raise self.source.error(
                    self.header_line,
                    f"{role}_field={show(field)} is not among the fields: {known}.",
                )

    def give(self, role: str, position: int) -> None:
        for other, taken in self.roles.items():
            if taken == position:
                raise self.source.error(
                    self.header_line,
                    f"field {self.title(position)} cannot be both the {other} and the {role}. "
                    f"Pass {other}_field=... and {role}_field=...; columns count from 1.",
                )
        self.roles[role] = position

    def unused(self) -> list[int]:
        return [i for i in range(len(self.names)) if i not in self.roles.values()]

    def title(self, position: int) -> str:
        """Write a field as the caller would pass it."""
        name = self.names[position]
        return show(name) if name and self.names.count(name) == 1 else str(position + 1)

    def holds_values(self, position: int) -> bool:
        """Tell whether a field is mostly numbers or signs, going by its first entries."""
        texts = [text for text in self.columns[position][:1000] if text]
        return 2 * sum(map(is_value, texts)) > len(texts)

    def signed(self) -> list[int]:
        """Return the unused fields that hold something negative."""
        return [
            i
            for i in self.unused()
            # A lone dash may as well stand for "nothing here".
            if (texts := set(filter(None, self.columns[i]))) != {"-"}
            and self.holds_values(i)
            and any(map(is_negative, texts))
        ]

    def weights(self) -> list[float]:
        """Return each edge's weight with its sign applied; speak up if signs may lie unused."""
        if "weight" not in self.roles and "sign" not in self.roles:
            self._guess_weight()
        role = next((role for role in ("weight", "sign") if role in self.roles), None)
        weights = [1.0] * len(self.lines) if role is None else self._read(role)
        if role == "weight" and "sign" in self.roles:
            weights = list(map(self._apply, weights, self.columns[self.roles["sign"]], self.lines))
        if min(weights, default=-1) >= 0:
            self._warn_of_lost_signs()
        return weights

    def _warn_of_lost_signs(self) -> None:
        """No weight is negative: point to a field that may say otherwise."""
        source = self.source
        if "sign" in self.roles:
            for text, line in zip(self.columns[self.roles["sign"]], self.lines, strict=True):
                if text and is_number(text) and not re.fullmatch(r"\+?1([.,]0*)?", text):
                    meaning = "no tie" if sign_of(text) == 0 else "a positive tie"
                    source.warn(
                        line,
                        f"a sign of {text} means {meaning}, and no sign is negative. If the signs "
                        "are codes, write -1 for negative and 1 for positive.",
                    )
                    return
        if source.sign_field is not None or source.weight_field is not None:
            return
        if signed := self.signed():
            title = self.title(signed[0])
            source.warn(
                self.header_line,
                f"no weight is negative, but the unused field {title} has negative values. "
                f"To use it, pass sign_field={title} or weight_field={title}.",
            )
            return
        for i in self.unused():
            # Such as like and dislike, or TRUE and FALSE.
            kinds = sorted(set(filter(None, self.columns[i])))
            if len(kinds) in (2, 3) and not any(is_value(k) or k.lower() in TYPES for k in kinds):
                source.warn(
                    self.header_line,
                    f"no weight is negative, but the unused field {self.title(i)} sorts the edges "
                    f"into {', '.join(map(show, kinds))}. If those are signs, write them as + "
                    f"and -, and pass sign_field={self.title(i)}.",
                )
                return

    def _guess_weight(self) -> None:
        signed = self.signed()
        likely = signed or [i for i in self.unused() if self.holds_values(i)]
        likely = [i for i in likely if plain(self.names[i]) not in ("", "id", "key")] or signed
        if not likely:
            return
        title, cause = self.title(likely[0]), "no field has a usual name for weights"
        if len(signed) > 1:
            raise self.source.error(
                self.header_line, f"{cause}. Choose one, such as weight_field={title}."
            )
        if signed:
            self.give("weight", signed[0])
        if not signed or self.unused():
            outcome = f"{title} was used" if signed else "every edge weighs 1"
            self.source.warn(
                self.header_line, f"{cause}, so {outcome}. Name one, such as weight_field={title}."
            )

    def _read(self, role: str) -> list[float]:
        """Read a field of numbers, or of words for signs."""
        column = self.columns[self.roles[role]]
        texts = ["1" if text is None else text for text in column]
        # Among numbers, a word or a dash is a sign only in a field that is meant for signs.
        if role == "sign" or not any(is_number(text) for text in column if text):
            words = {text: str(sign_of(text) or text) for text in set(texts) if not is_number(text)}
            texts = [words.get(text, text) for text in texts]
        fix = f"Mend it, or pass {role}_field=... if field {self.title(self.roles[role])} is not "
        fix += f"the {role}" + (", or header=True for a header." if not any(self.names) else ".")
        return read_numbers(self.source, texts, self.lines, fix)

    def _apply(self, weight: float, text: str | None, line: int) -> float:
        if text is None:
            return weight
        sign = sign_of(text.replace(",", "."))
        if sign is None:
            cause = f"{show(text)} is not a sign, such as -1, + or negative"
        elif (weight < 0 and sign > 0) or (weight and not sign):
            cause = f"the sign {show(text)} contradicts the weight {weight:g}"
        else:
            # A negative weight marked as negative says the same thing twice.
            return abs(weight) * sign
        title = self.title(self.roles["sign"])
        raise self.source.error(
            line, f"{cause}. Mend it, rename the field {title}, or pass another as sign_field=..."
        )
