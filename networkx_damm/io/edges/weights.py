"""Each record's signed weight. Whatever is guessed or left out gives a warning."""

import re
from collections.abc import Sequence
from typing import cast

import numpy as np

from ..._support.messages import Argument, Message
from ..._support.types import Floats, Mask
from ..options_and_limits import shortened, show, show_several
from ..tables.contents import advice_on_gap, example_signs, read_with_gaps
from ..tables.numbers import GAPS, has_fraction, is_number, is_value, read_numbers
from ..tables.packed_cells import PackedColumn
from ..tables.rows import name_key
from .fields import TYPES, Fields
from .signs import (
    could_be_sign_words,
    find_signs,
    holds_words,
    read_signs,
    warn_of_codes,
    warn_of_negative_heading,
)

_NO_USUAL_NAME = "no field has a usual name for weights"
_IDS = ("", "id", "key", "suid", "networkxkey")
# Fractions that qualify a weight, and are none themselves.
_STATISTIC = re.compile(
    r"^(adj|fdr|raw)?[pq](adj.*|fdr|corr.*|unc|perm)?$|[pq]val|fdr|bonf|^bh$|^sig|^s[de]$|std|err"
    r"|var|conf|prob|freq|support|stabil|dist|diss|adja|^abs|^r2$|^ci|lower|upper|width|time"
)


def read_weights(fields: Fields, default_is_standard: bool = False) -> Floats:
    """Return the weights, with 0 for a record that is left out.

    `default_is_standard` if the format itself says that an edge with no weight weighs 1.
    """
    roles = fields.roles
    if not fields.has_weight_or_sign():
        _guess_weight(fields)
    if "weight" in roles and "sign" not in roles and holds_words(fields, roles["weight"]):
        roles["sign"] = roles.pop("weight")
    weights = _read_numbers(fields, default_is_standard) if "weight" in roles else None
    declared = "sign" in roles
    unsigned = weights is not None and not (weights < 0).any()
    if unsigned and not declared and (found := find_signs(fields, weights)) is not None:
        fields.give("sign", found)
    if "sign" in roles:
        weights = _with_signs(fields, weights, declared)
    weights = np.ones(len(fields.lines)) if weights is None else np.nan_to_num(weights)
    if weights.size and weights.min() >= 0:
        _warn_of_lost_signs(fields, weights)
    return weights


def _read_numbers(fields: Fields, default_is_standard: bool) -> Floats:
    """Read the field of weights, with NaN for a gap, and 1 where an edge lacks the attribute."""
    source, position = fields.source, fields.roles["weight"]
    column, title = fields.columns[position], fields.title(position)
    whole = isinstance(column, PackedColumn) or all(column)
    texts = cast(Sequence[str], column if whole else ["1" if c is None else c for c in column])
    fix = _advice_on_text(fields, position)
    weights = read_with_gaps(source, texts, fields.lines, fix, GAPS)
    if (gaps := np.isnan(weights)).all():
        read_numbers(source, texts, fields.lines, fix)  # This raises, and names the first gap.
    _warn_of_left_out(fields, gaps, "weight", f"in field {title}")
    if whole or default_is_standard or None not in column:
        return weights
    marks_only_negatives = set(column) <= {None, "-1", "-1.0"}
    if not marks_only_negatives:
        _warn_of_default(fields, position, "weight, and count as 1")
    return weights


def _advice_on_text(fields: Fields, position: int) -> Message:
    """Say what to do if the field of weights holds something that is no number."""
    title = fields.title(position)
    fix = Message(
        "Mend it, or pass ", Argument("weight_field", ...), f" if field {title} is not the weight"
    )
    if not any(fields.names):
        fix = Message(fix, ", or ", Argument("header", True), " for a header")
    words = sorted(text for text in set(fields.sample(position)) if text.lower() not in GAPS)
    if could_be_sign_words(words):
        return Message(
            fix, ". If its words are signs, pass the like of ", example_signs(words), "."
        )
    return Message(fix, ". ", advice_on_gap())


def _with_signs(fields: Fields, weights: Floats | None, declared: bool) -> Floats:
    """Apply the field of signs to the weights, with NaN where the sign is not known.

    `declared` if a heading or the caller chose that field, and not a guess from its content.
    """
    source, position = fields.source, fields.roles["sign"]
    column, signs = fields.columns[position], read_signs(fields, position)
    absent = np.array([text is None for text in column], bool)
    unknown = np.isnan(signs) & ~absent
    if unknown.any() and np.isnan(signs).all():
        text = column[unknown.argmax()]
        raise source.error(
            fields.lines[unknown.argmax()],
            f"{show(text)} is not a sign, such as -1, + or negative. Say what it stands for, as "
            "in ",
            Argument("signs", {shortened(text): 1}),
            f", or pass another field than {fields.title(position)} as ",
            Argument("sign_field", ...),
        )
    if absent.any() and (signs > 0).any():
        _warn_of_default(fields, position, "sign, and keep that of their weight")
    if weights is None:
        weights = np.where(absent, 1, signs)
    else:
        if not declared:
            unknown |= (signs == 0) & (weights > 0)
        elif source.signs is None:
            _refuse_contradiction(fields, weights, signs)
        unknown &= ~np.isnan(weights)
        # A negative weight marked as negative says the same thing twice.
        weights = np.where(absent, weights, np.abs(weights) * np.sign(signs))
    _warn_of_unknown_signs(fields, unknown)
    return weights


def _warn_of_unknown_signs(fields: Fields, unknown: Mask) -> None:
    position = fields.roles["sign"]
    detail = f"by field {fields.title(position)}"
    if holds_words(fields, position) or fields.source.signs is not None:
        texts = dict.fromkeys(fields.columns[position][i] for i in np.flatnonzero(unknown).tolist())
        shown = show_several(texts, most=5)
        detail = Message(f"({shown}; ", Argument("signs", ...), " can give one)")
    _warn_of_left_out(fields, unknown, "known sign", detail)


def _refuse_contradiction(fields: Fields, weights: Floats, signs: Floats) -> None:
    position = fields.roles["sign"]
    clashing = ((weights < 0) & (signs > 0)) | ((abs(weights) > 0) & (signs == 0))
    if clashing.any():
        i = int(clashing.argmax())
        raise fields.source.error(
            fields.lines[i],
            f"the sign {show(fields.columns[position][i])} contradicts the weight {weights[i]:g}. "
            "Mend it, pass ",
            Argument("signs", ...),
            f" if it is a code, or pass another field than {fields.title(position)} as ",
            Argument("sign_field", ...),
        )


def _warn_of_left_out(fields: Fields, which: Mask, lack: str, detail: str) -> None:
    """Count the rows that were left out for `lack` of a weight or a sign, if any were."""
    if count := int(which.sum()):
        have, were = ("has", "was") if count == 1 else ("have", "were")
        fields.source.warn(
            fields.lines[int(which.argmax())],
            f"{count:,} of {len(which):,} rows {have} no {lack} ",
            detail,
            f", and {were} left out.",
        )


def _warn_of_default(fields: Fields, position: int, outcome: str) -> None:
    """Count the edges that lack an attribute, and say what became of them."""
    column = fields.columns[position]
    fields.source.warn(
        fields.lines[column.index(None)],
        f"{column.count(None):,} of {len(column):,} edges have no {outcome}.",
    )


def _guess_weight(fields: Fields) -> None:
    """Choose the fields of weights and signs by their content, where none has a usual name."""
    signed = fields.signed()
    numeric = [i for i in fields.unused() if fields.holds_values(i)]
    numeric = [i for i in numeric if name_key(fields.names[i]) not in _IDS]
    fractions = [i for i in numeric if _holds_fractions(fields, i)]
    if all(holds_words(fields, i) for i in signed) and (i := find_signs(fields, None)) is not None:
        fields.give("sign", i)
        numeric, signed = fractions, []
    if len(signed) == 1 and signed[0] in fractions:
        # The scores of several methods, of which one happens to have a negative value.
        signed += [
            i for i in fractions if i != signed[0] and _is_another_score(fields, i, signed[0])
        ]
    if len(signed) > 1:
        first, second = map(fields.key, sorted(signed)[:2])
        raise fields.source.error(
            fields.header_line,
            f"{_NO_USUAL_NAME}, and both {first!r} and {second!r} could be the weight. "
            "Choose one, such as ",
            Argument("weight_field", first),
            ".",
        )
    if signed:
        fields.give("weight", signed[0])
        if fields.unused():
            _warn_of_guess(fields, signed[0], f"{fields.title(signed[0])} was used")
    elif numeric:
        weight = "1 or -1" if "sign" in fields.roles else "1"
        _warn_of_guess(fields, numeric[0], f"every edge weighs {weight}")


def _warn_of_guess(fields: Fields, suggested: int, outcome: str) -> None:
    fields.source.warn(
        fields.header_line,
        f"{_NO_USUAL_NAME}, so {outcome}. Name one, such as ",
        Argument("weight_field", fields.key(suggested)),
        ".",
    )


def _holds_fractions(fields: Fields, position: int) -> bool:
    """Tell a field with fractions that could be weights, unlike p-values or standard errors."""
    fractional = any(map(has_fraction, filter(is_number, fields.sample(position))))
    return fractional and not _STATISTIC.search(name_key(fields.names[position]))


def _is_another_score(fields: Fields, position: int, signed: int) -> bool:
    """Tell whether a field with no negative value is on the scale of a signed one, yet no copy."""
    own, other = (np.nan_to_num(abs(read_signs(fields, i))) for i in (position, signed))
    return (own.max() <= 1) == (other.max() <= 1) and not np.allclose(own, other, rtol=0.01)


def _warn_of_lost_signs(fields: Fields, weights: Floats) -> None:
    """Where no weight is negative, warn of the first thing that may hold the missing signs."""
    source, roles = fields.source, fields.roles
    if "sign" in roles and warn_of_codes(fields, roles["sign"], read_signs(fields, roles["sign"])):
        return
    if source.sign_field or source.weight_field or source.signs:
        return
    if signed := fields.signed():
        key = fields.key(signed[0])
        source.warn(
            fields.header_line,
            f"no weight is negative, but the unused field {key!r} has negative values. To use "
            "it, pass ",
            Argument("sign_field", key),
            " or ",
            Argument("weight_field", key),
            ".",
        )
        return
    for i in fields.unused():
        kinds = sorted(fields.distinct_texts(i))  # Such as like and dislike, or TRUE and FALSE.
        if len(kinds) in (2, 3) and not any(is_value(k) or k.lower() in TYPES for k in kinds):
            source.warn(
                fields.header_line,
                f"no weight is negative, but the unused field {fields.title(i)} sorts the edges "
                f"into {show_several(kinds)}. If those are signs, pass ",
                Argument("sign_field", fields.key(i)),
                " and the like of ",
                example_signs(kinds[:2]),
                ".",
            )
            return
    if "weight" in roles and "sign" not in roles and not warn_of_negative_heading(fields):
        _warn_of_coded_weights(fields, weights)


def _warn_of_coded_weights(fields: Fields, weights: Floats) -> None:
    """Warn if the weights are all 0 and 1, or the file calls itself signed."""
    kinds = fields.distinct_texts(fields.roles["weight"])
    if kinds in ({"0", "1"}, {"0.0", "1.0"}):
        zeros = int((weights == 0).sum())
        cause = f"{zeros:,} of {len(weights):,} rows weigh 0, which is no edge"
        example = {"0": 1, "1": -1}
    elif fields.said_to_be_signed:
        cause, example = "the file says that it is signed", {"1": 1, "2": -1}
    else:
        return
    fields.source.warn(
        None,
        f"no edge is negative, and {cause}. If the weights are codes, say what they stand for, as "
        "in ",
        Argument("signs", example),
        ".",
    )
