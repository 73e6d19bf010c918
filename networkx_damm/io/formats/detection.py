"""Which format a file is in. Content decides: names such as .txt and .net are used for anything."""

import re
from collections.abc import Callable, Iterable

from ..._support.messages import Argument
from ..csv.quoting import without_quoted_cells
from ..csv.reading import read_table
from ..edge_lists.reading import read_networkx_edgelist
from ..edges.records import FileEdges
from ..matrices.arrays import Array
from ..options_and_limits import Source
from ..tables.rows import TextTable
from ..text.decoding import decode, read_bytes, zip_members
from ..text.lines import Row
from .array_files import read_mat, read_matrix_market, read_npy, read_npz
from .arrow import read_feather, read_parquet
from .excel import read_workbook
from .gexf import read_gexf
from .gml import read_gml
from .graphml import read_graphml
from .pajek import read_pajek

Content = FileEdges | TextTable | Array

_TABLES: dict[str, Callable[[Source, bytes], TextTable]] = {
    "xlsx": read_workbook,
    "parquet": read_parquet,
    "feather": read_feather,
}
_BINARY: dict[str, Callable[[Source, bytes], Content]] = {
    "npy": read_npy,
    "npz": read_npz,
    "mat": read_mat,
    **_TABLES,
}
_TEXT: dict[str, Callable[[Source, str], Content]] = {
    "graphml": read_graphml,
    "gml": read_gml,
    "pajek": read_pajek,
    "gexf": read_gexf,
    "mtx": read_matrix_market,
}
SHAPES = ("edgelist", "matrix", "biadjacency", "sif")  # What a table or an array may stand for.
FORMATS = (*SHAPES, *_TEXT, *_BINARY)

_OF_TABLES = ("delimiter", "header", "source_field", "target_field")
# The arguments that mean nothing for a format.
_UNUSED = dict.fromkeys(("graphml", "gml", "pajek"), _OF_TABLES) | {
    "gexf": (*_OF_TABLES, "part"),
    "mtx": ("delimiter", "header", "decimal", "part", "name_field"),
    "npy": ("delimiter", "encoding", "part", "name_field"),
    "npz": ("delimiter", "encoding"),
    "mat": ("delimiter", "encoding"),
    "xlsx": ("delimiter", "encoding", "name_field"),
    **dict.fromkeys(("parquet", "feather"), ("delimiter", "encoding", "part", "name_field")),
}
# Version 4 has no mark, but begins with a variable: its type, rows, columns, whether it is complex,
# the length of its name, and that name. The numbers have four bytes each, in either order.
_MATLAB_4 = (
    rb"[\0-\x34]\0\0\0.{8}[\0\1]\0\0\0[\2-\x40]\0\0\0[A-Za-z]\w*\0"
    rb"|\0\0[\3\4].{9}\0\0\0[\0\1]\0\0\0[\2-\x40][A-Za-z]\w*\0"
)
_MAGIC = {
    "npy": rb"\x93NUMPY",
    "mat": rb"MATLAB \d\.\d MAT|" + _MATLAB_4,
    "parquet": rb"PAR1\x15",  # PAR1 alone is a gene.
    "feather": rb"ARROW1\0\0",
}
_UNREADABLE = {
    rb"PK\x03\x04": "a zip archive or an .ods workbook; unpack it, or save the sheet as CSV",
    rb"\xd0\xcf\x11\xe0": "an old or locked workbook; save it as .xlsx, or save the sheet as CSV",
    rb"BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|.{257}ustar[\0 ]": "an archive; unpack it first",
    rb"\x80[\x02-\x05]": "a pickle, which could run any code; save the graph as GraphML or CSV",
    rb"\xff{4}..\0\0": "a stream of Arrow's; save the table as Feather or Parquet",
    # pyarrow does not check these files, and a damaged one ends the process.
    rb"FEA1\0": "the first version of Feather; save it again with pandas, or with R's arrow",
    rb"\x89HDF": "HDF5; save the matrix as .npy or CSV",
    rb"RD[AX]\d\n|X\n\0\0\0": "R's own format; save the table with write.csv",
}
_XML = r"\A\s*<(\?xml|!--|!DOCTYPE|(\w+:)?graphml|gexf|html)"
_SIGNATURES = {
    "gexf": rf"(?s)(?={_XML})(?!.*<(\w+:)?graphml).*?<gexf",
    "graphml": _XML,
    "mtx": r"(?i)\A\s*%%?MatrixMarket",
    "pajek": r"(?im)^[ \t]*\*vertices\b",
}
_GML = r'\s*(?:\w+[ \t]+(?:"[^"]*"|[^\s"]+)\s+){0,20}graph\s*\['
_NETWORKX_EDGELIST = r"(?m)(?=\s*.*\}$)(.*\n)*?\S+ \S+ \{('.*)?\}$"
# Formats that would otherwise pass for a table.
_FOREIGN = {
    r'[\[{]\s*[\[{"]': "JSON; export the edges as CSV or GraphML",
    r"(?i)dl[\s,]+n\s*=": "UCINET's DL; export the edges as CSV or Pajek",
    r'(strict )?(di)?graph(\s+("[^"]*"|\w+))?\s*\{': "Graphviz's DOT; export it as GraphML",
    r"nodedef>": "GDF; export the edges as CSV or GraphML",
}

# Characters at the start of a text that are searched for the mark of a format.
_BEGINNING = 100_000
_FIRST_EDGES = 10_000
_FIRST_WORDS = 1000


def load(source: Source, split: Callable[[Source, str], TextTable]) -> Content:
    """Return a file's edges, table or array; `split` makes a table of delimited text."""
    data = read_bytes(source)
    format = source.format if source.format in _UNUSED else _binary_format(source, data)
    if format in _BINARY:
        source.refuse(_UNUSED[format], Argument("format", format))
        content = _BINARY[format](source, data)
        _warn_of_unused_header(source, content)
        return content
    text = decode(source, data)
    del data
    beginning = without_quoted_cells(text[:_BEGINNING])
    uncommented = re.sub(r"(?m)^[ \t]*#.*", "", beginning)
    if format := format or _text_format(source, beginning, uncommented):
        source.refuse(_UNUSED[format], Argument("format", format))
        return _TEXT[format](source, text)
    source.refuse(("part", "name_field"), "a table")
    if source.format in (None, "edgelist") and re.match(
        _NETWORKX_EDGELIST, uncommented[:_FIRST_EDGES]
    ):
        return read_networkx_edgelist(source, text)
    return split(source, text)


def load_table(source: Source, is_header: Callable[[Row], bool], known: Iterable[str]) -> TextTable:
    """Return delimited text, a workbook or a data frame as a table, whatever it looks like."""
    data = read_bytes(source)
    if (format := _binary_format(source, data)) in _TABLES:
        return _TABLES[format](source, data)
    return read_table(source, decode(source, data), is_header, known)


def _warn_of_unused_header(source: Source, content: Content) -> None:
    """Warn if `header` contradicts a data frame or an array, which keeps its headings apart."""
    if isinstance(content, FileEdges):
        return
    headed = bool(content.labels) if isinstance(content, Array) else content.source.header
    if source.header not in (None, headed):
        cause = "the file names its columns" if headed else "the array holds only numbers"
        source.warn(None, Argument("header", source.header), f" was not used, since {cause}.")


def _binary_format(source: Source, data: bytes) -> str | None:
    """Return the format that a file's first bytes show, or None for text. Refuse unread kinds."""
    if data.startswith(b"PK\x03\x04"):
        names = zip_members(source, data)
        if "xl/workbook.xml" in names:
            return "xlsx"
        if names and all(name.endswith(".npy") for name in names):
            return "npz"
    for magic, kind in _UNREADABLE.items():
        if re.match(magic, data, re.DOTALL):
            raise source.error(None, f"this is {kind}.")
    for format, magic in _MAGIC.items():
        if re.match(magic, data, re.DOTALL):
            return format
    return None


def _text_format(source: Source, beginning: str, uncommented: str) -> str | None:
    """Return the format of a text, or None for a table."""
    found = next((name for name, mark in _SIGNATURES.items() if re.search(mark, beginning)), None)
    if source.format is not None:
        return found if found == "mtx" and source.format in ("matrix", "biadjacency") else None
    if found:
        return found
    if re.match(_GML, uncommented):
        return "gml"
    for signature, kind in _FOREIGN.items():
        if re.match(signature, beginning.lstrip()[:_FIRST_WORDS]):
            raise source.error(
                1, f"this is {kind}. If it is not, pass ", Argument("format", "edgelist"), "."
            )
    return None
