"""Signs kept apart from the weights: words, a pair of flags, codes, or a signed copy."""

import math
import re
from collections.abc import Collection, Iterable

import numpy as np

from ..._inputs.weights import sign_of
from ..._support.messages import Argument
from ..._support.types import Floats
from ..options_and_limits import shortened, show_several
from ..tables.contents import as_code, is_said_to_be_missing, sign_decoder
from ..tables.numbers import is_number, read_numbers
from ..tables.rows import name_key
from .fields import Fields

FLAGS = dict.fromkeys(("1", "1.0", "true", "t", "yes"), True)
FLAGS |= dict.fromkeys(("0", "0.0", "false", "f", "no"), False)
UNKNOWN = {"unknown", "dual", "+-", "-+", "?", "form complex"}  # As pathway databases write it.

_EFFECT = re.compile(r"effect|interaction|regulation|function|relation|mode|label|type|^mor$")
_CORRELATION = re.compile(r"^p?cor(r|rel.*)?$|^r(ho)?$|^asso|pearson|spearman|kendall")
_MOST_KINDS = 30  # A field with more kinds of word holds remarks.
MOST_SIGN_WORDS = 3  # For a friend, a foe and neither.
_TWO_DIGITS = 0.01  # The error from rounding to two digits, as a share of the largest number.


def could_be_sign_words(words: Collection[str]) -> bool:
    """Tell two or three words, such as yea and nay, to which the caller could give signs."""
    return 1 < len(words) <= MOST_SIGN_WORDS and all(map(str.isalpha, words))


def _is_nonzero_number(text: str) -> bool:
    return is_number(text) and sign_of(text) != 0


def holds_words(fields: Fields, position: int) -> bool:
    """Tell a field of words for signs from one of numbers, in which a dash is only a gap."""
    if any(map(_is_nonzero_number, fields.sample(position))):
        return False  # This spares most fields a look at every entry.
    kinds = fields.distinct_texts(position)
    return any(map(sign_of, kinds)) and not any(map(_is_nonzero_number, kinds))


def assign_codes(fields: Fields) -> None:
    """Give the role of sign to the field that the caller's `signs` are for."""
    source, roles = fields.source, fields.roles
    if source.signs is None or source.sign_field is not None or not fields.lines:
        return
    chosen = _field_of_codes(fields, headed_sign=roles.pop("sign", None))
    if chosen == roles.get("weight"):
        del roles["weight"]
    fields.give("sign", chosen)


def _field_of_codes(fields: Fields, headed_sign: int | None) -> int:
    """Return the field that the caller's codes are for. In order of preference, that is:

    1. the caller's `weight_field`, if it is mostly codes, and of both signs;
    2. the field `headed_sign`, unless it has no code and another field is likely;
    3. the best fit among the fields that hold a code.
    """
    weight = fields.roles.get("weight")
    candidates = fields.unused() if weight is None else [*fields.unused(), weight]
    holders = [i for i in candidates if _codes_in(fields, i)]
    named_weight = weight if fields.source.weight_field is not None else None
    # Among many numbers a few equal a code by chance, which must not outweigh a name or a heading.
    likely = [i for i in holders if _is_coded(fields, i) or not _holds_numbers(fields, i)]
    if named_weight in holders and _has_both_signs(fields, named_weight):
        return named_weight
    if headed_sign is not None and (headed_sign in holders or not likely):
        return headed_sign
    if named_weight is not None:
        others = [i for i in likely if i != named_weight]
        if not others and named_weight in holders:
            return named_weight
        return _best_fit(fields, others)
    return _best_fit(fields, holders if headed_sign is None else likely)


def _codes_in(fields: Fields, position: int) -> set[str]:
    """Return the entries of a field that are among the caller's codes."""
    codes = set(map(as_code, fields.source.signs or ()))
    return {text for text in fields.distinct_texts(position) if as_code(text) in codes}


def _holds_numbers(fields: Fields, position: int) -> bool:
    return any(map(is_number, fields.sample(position)))


def _is_coded(fields: Fields, position: int) -> bool:
    """Tell whether the caller's codes give a meaning to most of a field's entries."""
    decode = sign_decoder(fields.source)
    known = {text for text in fields.distinct_texts(position) if decode(text) is not None}
    entries = [text for text in fields.columns[position] if text]
    return 2 * sum(text in known for text in entries) > len(entries)


def _has_both_signs(fields: Fields, position: int) -> bool:
    """Tell a field of codes from one of magnitudes, many of which may well be 1."""
    signs = set(map(sign_decoder(fields.source), fields.distinct_texts(position)))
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
        cause += f" the codes {show_several(fields.source.signs or ())}. Check them, or pass "
        raise fields.source.error(fields.header_line, cause, Argument("sign_field", ...))
    return best[0]


def find_signs(fields: Fields, weights: Floats | None) -> int | None:
    """Return the unused field that holds the signs which `weights` lack, if one plainly does.

    We look for a pair of flags, then words for signs, then a signed copy of the weights, and last
    for correlations. Numbers are not looked at if the caller named the `weight_field`.
    """
    # The + and - of a DNA strand are no signs.
    unused = [i for i in fields.unused() if "strand" not in name_key(fields.names[i])]
    for i in unused:
        if _opposite_flag(fields, i) is not None:
            return i
    found = [i for i in unused if _has_telling_sign_words(fields, i)]
    if not found and weights is not None and fields.source.weight_field is None:
        signed = fields.signed()
        found = [i for i in signed if i in unused and _is_signed_copy(fields, i, weights)]
        if not found and len(signed) == 1 and _heading_has(fields, signed[0], _CORRELATION):
            _warn_of_signs_from_correlations(fields, signed[0])
            return signed[0]
    return _agreed_field(fields, found)


def _agreed_field(fields: Fields, candidates: list[int]) -> int | None:
    """Return the first candidate, if all give the same signs. Headings like effect prevail."""
    found = [i for i in candidates if _heading_has(fields, i, _EFFECT)] or candidates
    # Fields that disagree describe the ends, say, and not the edge.
    versions = {np.sign(read_signs(fields, i)).tobytes() for i in found}
    return found[0] if len(versions) == 1 else None


def _heading_has(fields: Fields, position: int, words: re.Pattern[str]) -> bool:
    return bool(words.search(name_key(fields.names[position])))


def _warn_of_signs_from_correlations(fields: Fields, position: int) -> None:
    key = fields.key(position)
    fields.source.warn(
        fields.header_line,
        f"no weight is negative, so each took its sign from {key!r}. Pass ",
        Argument("sign_field", key),
        " to confirm that, or ",
        Argument("weight_field", key),
        " to use its values.",
    )


def read_signs(fields: Fields, position: int) -> Floats:
    """Return a field's signs, or its signed numbers; NaN where the sign is not known."""
    source, column = fields.source, fields.columns[position]
    if source.signs is None and (other := _opposite_flag(fields, position)) is not None:
        net = _flags(fields.columns[position]) - _flags(fields.columns[other])
        _, sign = _flag_sign(fields.names[position])
        return np.where(net == 0, math.nan, net * sign)
    decode = sign_decoder(source)

    def as_number(text: str | None) -> str:
        """Write a word or a code as its sign, and what has none as a blank."""
        if text is None or (text and is_said_to_be_missing(source, text)):
            return ""
        if source.signs is None and is_number(text):
            return text
        sign = decode(text)
        return "" if sign is None else str(sign)

    numbers = {text: as_number(text) for text in set(column)}
    return read_numbers(source, [numbers[text] for text in column], fields.lines, missing={""})


def warn_of_codes(fields: Fields, position: int, signs: Floats) -> bool:
    """Where no sign is negative, warn of one that is not 1 either. Return whether one was found."""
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
    """Warn of an unused field such as is_negative. Return whether one was found."""
    for i in fields.unused():
        _, sign = _flag_sign(fields.names[i])
        if sign == -1 and len(fields.distinct_texts(i)) > 1:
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


def _has_telling_sign_words(fields: Fields, position: int) -> bool:
    """Tell a field with words for both signs, or with negative ones under a heading like effect."""
    if not holds_words(fields, position):
        return False
    kinds = fields.distinct_texts(position)
    # A dash may be only a gap, so it counts as negative only beside a positive word.
    signs = {sign_of(text) for text in kinds if text != "-"}
    if len(kinds) > _MOST_KINDS and not fields.holds_values(position):
        return False
    if 1 in signs:
        return -1 in signs or "-" in kinds
    return -1 in signs and _heading_has(fields, position, _EFFECT)


def _is_signed_copy(fields: Fields, position: int, weights: Floats) -> bool:
    """Tell whether numbers are bare signs, or the weights again with their signs."""
    try:
        values = read_signs(fields, position)
    except ValueError:
        return False
    known = ~np.isnan(values + weights)
    values, weights = values[known], weights[known]
    if set(np.unique(values).tolist()) - {0} == {-1, 1}:
        return True
    if not known.any():
        return False
    return np.allclose(abs(values), weights, rtol=0, atol=_TWO_DIGITS * weights.max())


def _flag_sign(heading: str) -> tuple[str, int]:
    """Split a heading such as is_inhibition into its prefix and its sign."""
    *prefix, last = re.split(r"[\W_]+|(?<=[a-z])(?=[A-Z])", heading)
    sign = sign_of(last) if last.isalpha() else None
    return "".join(prefix), sign or 0


def _opposite_flag(fields: Fields, position: int) -> int | None:
    """Return the partner of a field of flags, as is_inhibition is of OmniPath's is_stimulation."""
    prefix, sign = _flag_sign(fields.names[position])
    if not sign:
        return None
    for i, name in enumerate(fields.names):
        if _flag_sign(name) == (prefix, -sign):
            kinds = fields.distinct_texts(position) | fields.distinct_texts(i)
            return i if {kind.lower() for kind in kinds} <= {*FLAGS, "na", "nan"} else None
    return None


def _flags(column: Iterable[str | None]) -> Floats:
    """Return 1 for each entry that says true, and 0 for any other."""
    return np.array([FLAGS.get((text or "").lower(), False) for text in column], float)
