"""What a column holds, to judge by its heading or by its cells."""

import re
from collections.abc import Sequence

from ..options_and_limits import Source
from .codes import decoder, is_gap
from .numbers import INFINITE, MISSING, is_number
from .rows import HEAD, name_key

CALENDAR = re.compile(r"date(time)?|year|quarter|month|week|day")
LAST_WORD = re.compile(r"(?:[\W_](?i:id|date)|[a-z](?:I[Dd]|Date))$")  # trade_date, SubjectID.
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


def is_cell(source: Source, text: str) -> bool:
    if is_number(text) or is_gap(source, text):
        return True
    return source.signs is not None and decoder(source)(text) is not None


def is_numeric(source: Source, column: Sequence[str]) -> bool:
    """Tell a column of numbers, even with a few bad cells to be blamed, from one of text."""
    texts = [text for text in column[: 10 * HEAD] if not is_gap(source, text)]
    half = texts[: (len(texts) + 1) // 2]
    if all(map(is_number, half)):
        return True
    return 2 * sum(is_cell(source, text) for text in texts) >= len(texts)


def names_an_index(heading: str | None) -> bool:
    if heading is None:
        return False
    return bool(_INDEX.fullmatch(name_key(heading)) or LAST_WORD.search(heading))


def names_variables(heading: str) -> bool:
    """Tell a heading such as "gene_id", below which each row is a variable."""
    return bool(_VARIABLES.fullmatch(name_key(heading)))


def is_empty(column: Sequence[str]) -> bool:
    return all(text.lower() in MISSING and text.lower() not in INFINITE for text in column)
