"""What cells and columns hold, to judge by the caller's codes, a heading or the cells."""

import re
from collections.abc import Callable, Collection, Hashable, Iterable, Sequence

import numpy as np

from ..._inputs.weights import sign_of
from ..._support.messages import Argument, InPython, Message
from ..._support.types import Floats
from ..options_and_limits import Source, shortened
from .numbers import INFINITE, MISSING, is_number, read_numbers
from .rows import SAMPLE_CELLS, name_key

_YES_WORDS = ("y", "yes", "yea", "aye", "t", "true", "for", "agree", "like")

CALENDAR = re.compile(r"date(time)?|year|quarter|month|week|day")
ID_OR_DATE_SUFFIX = re.compile(
    r"(?:[\W_](?i:id|date)|[a-z](?:I[Dd]|Date))$"
)  # trade_date, SubjectID.
OBSERVED = re.compile(r"obs|observation|sample|subject|participant|respondent|patient|voter|user")
_INDEX = re.compile(
    rf"(row|{OBSERVED.pattern})?(id|no|number|names?)?"
    rf"|unnamed\d*|index|time(stamp|point|step)?(s|ms|sec)?|period|frame|{CALENDAR.pattern}"
)
# What people measure, as opposed to what they measure it on.
_VARIABLES = re.compile(
    r"(ensembl|entrez|hugo|hgnc)?(gene|transcript|probe(set)?|protein|peptide|metabolite|compound"
    r"|mirna|otu|asv|taxon|taxa|taxonomy|clade|feature|variable|indicator|roi|parcel|ticker|symbol)"
    r"s?(id|name|symbol)?|(ensembl|entrez|tracking|target)id|ensembl|entrez|idref"
)


def sign_decoder(source: Source) -> Callable[[str], int | None]:
    """Return the function from a text to its sign, in which the caller's codes come first."""
    if source.signs is None:
        return sign_of
    codes = {as_code(code): int(sign) for code, sign in source.signs.items()}
    # Among codes a number is only a code; but to turn 2 into -1 leaves 1 as it is.
    for sign in {1, -1} - set(codes.values()):
        codes.setdefault(float(sign), sign)

    def decode(text: str) -> int | None:
        if (code := as_code(text)) in codes:
            return codes[code]
        return None if is_number(text) else sign_of(text)

    return decode


def example_signs(words: Iterable[str]) -> Argument:
    """Return the argument that would give two or three words their signs, with yes or true as 1."""
    ordered = sorted(words, key=lambda word: word.lower() not in _YES_WORDS)
    return Argument("signs", dict(zip(map(shortened, ordered), (1, -1, 0), strict=False)))


def is_gap(source: Source, text: str) -> bool:
    """Tell a cell that has no value, by custom or because the caller says so."""
    return text.lower() in MISSING or text.lower() in source.missing


def is_said_to_be_missing(source: Source, code: str) -> bool:
    return bool(source.missing) and as_code(code) in map(as_code, source.missing)


def read_with_gaps(
    source: Source, texts: Sequence[str], lines: Sequence[int], fix: str, gaps: Collection[str]
) -> Floats:
    """Read numbers, with NaN for the usual `gaps` and for what the caller calls missing."""
    return without_missing(
        source, read_numbers(source, texts, lines, fix, {*gaps, *source.missing})
    )


def without_missing(source: Source, values: np.ndarray) -> Floats:
    """Return floats, with NaN for each that the caller calls missing, however it was written."""
    codes = [code for code in map(as_code, source.missing) if isinstance(code, float)]
    # In single precision -99.99 is another number, so the codes are rounded as the values were.
    kind = values.dtype if values.dtype.kind == "f" else float
    with np.errstate(over="ignore", invalid="ignore"):
        return np.where(np.isin(values, np.array(codes, kind)), np.nan, values.astype(float))


def advice_on_gap(code: object = ...) -> Message:
    """Say what to do if some cell is a code for a missing value."""
    flag = InPython("", otherwise=Message(", or pass ", Argument("missing", code)))
    return Message("If it marks a gap, write NA", flag, ".")


def as_code(text: Hashable) -> Hashable:
    """Reduce a code so that 1, "1" and "1.0" are one, as are "Foe" and "foe"."""
    key = str(text).strip().casefold().replace("\N{MINUS SIGN}", "-")
    return float(key.replace(",", ".")) if re.fullmatch(r"[+-]?\d+([.,]\d*)?", key) else key


def is_readable(source: Source, text: str) -> bool:
    """Tell a number, a gap, or a word to which the caller's `signs` give a value."""
    if is_number(text) or is_gap(source, text):
        return True
    return source.signs is not None and sign_decoder(source)(text) is not None


def is_numeric(source: Source, column: Sequence[str]) -> bool:
    """Tell a column of numbers, even with a few bad cells to be blamed, from one of text."""
    texts = [text for text in column[:SAMPLE_CELLS] if not is_gap(source, text)]
    half = texts[: (len(texts) + 1) // 2]
    if all(map(is_number, half)):
        return True
    return 2 * sum(is_readable(source, text) for text in texts) >= len(texts)


def names_an_index(heading: str | None) -> bool:
    """Tell a heading such as "id" or "date", below which the rows are named and not measured."""
    if heading is None:
        return False
    return bool(_INDEX.fullmatch(name_key(heading)) or ID_OR_DATE_SUFFIX.search(heading))


def names_variables(heading: str) -> bool:
    """Tell a heading such as "gene_id", below which each row is a variable."""
    return bool(_VARIABLES.fullmatch(name_key(heading)))


def is_empty(column: Sequence[str]) -> bool:
    """Tell a column that holds nothing but gaps."""
    return all(text.lower() in MISSING and text.lower() not in INFINITE for text in column)
