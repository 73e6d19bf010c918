"""Signs kept apart from the weights: words, a pair of flags, codes, or a signed twin."""

import math
import re
from collections.abc import Iterable

import numpy as np

from ..._inputs.signs import sign_of
from ..._support.messages import Argument
from ..._support.types import Floats
from ..options_and_limits import listed, shortened
from ..tables.codes import as_code, decoder, is_said_to_be_missing
from ..tables.numbers import is_number, read_numbers
from ..tables.rows import name_key
from .fields import Fields

FLAGS = dict.fromkeys(("1", "1.0", "true", "t", "yes"), True)
FLAGS |= dict.fromkeys(("0", "0.0", "false", "f", "no"), False)
UNKNOWN = {"unknown", "dual", "+-", "-+", "?", "form complex"}  # As pathway databases write it.

_EFFECT = re.compile(r"effect|interaction|regulation|function|relation|mode|label|type|^mor$")
_CORRELATION = re.compile(r"^p?cor(r|rel.*)?$|^r(ho)?$|^asso|pearson|spearman|kendall")
_MOST_KINDS = 30  # A field with more kinds of word holds remarks.


def holds_words(fields: Fields, position: int) -> bool:
    """Tell a field of words for signs from one of numbers, in which a dash is only a gap."""
    if any(is_number(text) and sign_of(text) != 0 for text in fields.sample(position)):
        return False  # Most fields are settled by their first entry.
    kinds = fields.kinds(position)
    return any(map(sign_of, kinds)) and not any(is_number(k) and sign_of(k) != 0 for k in kinds)


def assign_codes(fields: Fields) -> None:
    """Give the role of sign to the field that the caller's `signs` are for."""
    source, roles = fields.source, fields.roles
    if source.signs is None or source.sign_field is not None or not fields.lines:
        return
    headed, weight = roles.pop("sign", None), roles.get("weight")
    free = fields.unused() + ([] if weight is None else [weight])
    holders = [i for i in free if _codes_in(fields, i)]
    named = weight if source.weight_field is not None else None
    # Among many numbers a few equal a code by chance, which must not outweigh a name or a heading.
    likely = [i for i in holders if _is_coded(fields, i) or not _holds_numbers(fields, i)]
    if named is not None and named in holders and _has_both_signs(fields, named):
        chosen = named
    elif headed is not None and (headed in holders or not likely):
        chosen = headed
    elif named is not None:
        others = [i for i in likely if i != named]
        chosen = _best_fit(fields, others or [i for i in holders if i == named])
    else:
        chosen = _best_fit(fields, holders if headed is None else likely)
    if chosen == weight:
        del roles["weight"]
    fields.give("sign", chosen)


def _codes_in(fields: Fields, position: int) -> set[str]:
    codes = set(map(as_code, fields.source.signs or ()))
    return {text for text in fields.kinds(position) if as_code(text) in codes}


def _holds_numbers(fields: Fields, position: int) -> bool:
    return any(map(is_number, fields.sample(position)))


def _is_coded(fields: Fields, position: int) -> bool:
    """Tell whether the caller's codes give a meaning to most of a field's entries."""
    decode = decoder(fields.source)
    known = {text for text in fields.kinds(position) if decode(text) is not None}
    entries = [text for text in fields.columns[position] if text]
    return 2 * sum(text in known for text in entries) > len(entries)


def _has_both_signs(fields: Fields, position: int) -> bool:
    """Tell a field of codes from one of magnitudes, many of which may well be 1."""
    signs = set(map(decoder(fields.source), fields.kinds(position)))
    return {1, -1} <= signs and _is_coded(fields, position)


def _best_fit(fields: Fields, holders: list[int]) -> int:
    """Choose the field with most of the codes, then most cells of them, then no other role."""

    def fit(i: int) -> tuple[int, int, bool]:
        hits = _codes_in(fields, i)
        return len(hits), sum(text in hits for text in fields.columns[i]), i in fields.unused()

    fits = {i: fit(i) for i in holders}
    best = [i for i in holders if fits[i] == max(fits.values())]
    if len(best) != 1:
        cause = "several fields hold" if best else "no field holds any of"
        cause += f" the codes {listed(fields.source.signs or ())}. Check them, or pass "
        raise fields.source.error(fields.header_line, cause, Argument("sign_field", ...))
    return best[0]


def find_signs(fields: Fields, weights: Floats | None) -> int | None:
    """Return the unused field that holds the signs which `weights` lack, if one plainly does."""
    unused = [i for i in fields.unused() if "strand" not in name_key(fields.names[i])]
    for i in unused:
        if _opposite_flag(fields, i) is not None:
            return i
    found = [i for i in unused if _sorts_by_sign(fields, i)]
    if not found and weights is not None and fields.source.weight_field is None:
        signed = fields.signed()
        found = [i for i in signed if i in unused and _is_twin(fields, i, weights)]
        if (
            not found
            and len(signed) == 1
            and _CORRELATION.search(name_key(fields.names[signed[0]]))
        ):
            key = fields.key(signed[0])
            fields.source.warn(
                fields.header_line,
                f"no weight is negative, so each took its sign from {key!r}. Pass ",
                Argument("sign_field", key),
                " to confirm that, or ",
                Argument("weight_field", key),
                " to use its values.",
            )
            return signed[0]
    found = [i for i in found if _EFFECT.search(name_key(fields.names[i]))] or found
    # Fields that disagree describe the ends, say, and not the edge.
    if len({np.sign(read_signs(fields, i)).tobytes() for i in found}) == 1:
        return found[0]
    return None


def read_signs(fields: Fields, position: int) -> Floats:
    """Return a field's signs, or its signed numbers; NaN where the sign is not known."""
    source, column = fields.source, fields.columns[position]
    if source.signs is None and (other := _opposite_flag(fields, position)) is not None:
        net = _flags(fields.columns[position]) - _flags(fields.columns[other])
        return np.where(net == 0, math.nan, net * _flag_sign(fields.names[position])[1])
    decode = decoder(source)
    words = {
        text: "" if text is None or decode(text) is None else str(decode(text))
        for text in set(column)
        if text is None or source.signs is not None or not is_number(text)
    }
    words |= {text: "" for text in set(column) if text and is_said_to_be_missing(source, text)}
    texts = [words.get(text, text) or "" for text in column]
    return read_numbers(source, texts, fields.lines, missing={""})


def warn_of_codes(fields: Fields, position: int, signs: Floats) -> bool:
    """No sign is negative: point out one that is not 1 either."""
    odd = np.flatnonzero((signs != 1) & ~np.isnan(signs))
    if not odd.size or fields.source.signs is not None:
        return False
    text = fields.columns[position][odd[0]]
    meaning = "no edge" if signs[odd[0]] == 0 else "a positive edge"
    fields.source.warn(
        fields.lines[odd[0]],
        f"a sign of {text} means {meaning}, and no edge is negative. If the signs are codes, say "
        "what they stand for, as in ",
        Argument("signs", {shortened(text): -1}),
        ".",
    )
    return True


def warn_of_negative_heading(fields: Fields) -> bool:
    """No weight is negative: point out a field such as is_negative."""
    for i in fields.unused():
        if _flag_sign(fields.names[i])[1] == -1 and len(fields.kinds(i)) > 1:
            fields.source.warn(
                fields.header_line,
                f"no weight is negative, and the field {fields.title(i)} was not used. If it "
                "flags the negative edges, pass ",
                Argument("sign_field", fields.key(i)),
                " and the like of ",
                Argument("signs", {"1": -1, "0": 1}),
                ". If it counts them, subtract it first.",
            )
            return True
    return False


def _sorts_by_sign(fields: Fields, position: int) -> bool:
    if not holds_words(fields, position):
        return False
    kinds = fields.kinds(position)
    signs = {sign_of(text) for text in kinds if text != "-"}
    if len(kinds) > _MOST_KINDS and not fields.holds_values(position):
        return False
    if 1 in signs:
        return -1 in signs or "-" in kinds
    return -1 in signs and bool(_EFFECT.search(name_key(fields.names[position])))


def _is_twin(fields: Fields, position: int, weights: Floats) -> bool:
    """Tell whether numbers are bare signs, or the weights again with their signs."""
    try:
        values = read_signs(fields, position)
    except ValueError:
        return False
    known = ~np.isnan(values + weights)
    values, weights = values[known], weights[known]
    if set(np.unique(values).tolist()) - {0} == {-1, 1}:
        return True
    # One of the two may be rounded to two digits.
    return bool(known.any() and np.allclose(abs(values), weights, 0, 0.01 * weights.max()))


def _flag_sign(heading: str) -> tuple[str, int]:
    """Split a heading such as is_inhibition into its prefix and its sign."""
    *prefix, last = re.split(r"[\W_]+|(?<=[a-z])(?=[A-Z])", heading)
    return "".join(prefix), (sign_of(last) or 0) if last.isalpha() else 0


def _opposite_flag(fields: Fields, position: int) -> int | None:
    """Return the partner of a field of flags, as is_inhibition is of OmniPath's is_stimulation."""
    prefix, sign = _flag_sign(fields.names[position])
    for i, name in enumerate(fields.names if sign else ()):
        if _flag_sign(name) == (prefix, -sign):
            kinds = fields.kinds(position) | fields.kinds(i)
            return i if {kind.lower() for kind in kinds} <= {*FLAGS, "na", "nan"} else None
    return None


def _flags(column: Iterable[str | None]) -> Floats:
    return np.array([FLAGS.get((text or "").lower(), False) for text in column], float)
