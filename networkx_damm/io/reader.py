"""Read a signed graph from a file in any of the usual formats."""

import os
import re
from functools import partial
from numbers import Integral

import networkx as nx
import numpy as np

from .formats import networkx_edgelist
from .formats.gml import read_gml
from .formats.graphml import read_graphml
from .formats.pajek import read_pajek
from .records.graph import Edges, build_graph
from .source import Source
from .tables.edgelist import limit_nodes, read_edgelist
from .tables.header import names_both_ends
from .tables.matrix import read_matrix
from .tables.matrix_detection import find_layout
from .tables.splitting import read_table
from .text.decoding import read_text

_READERS = {"graphml": read_graphml, "gml": read_gml, "pajek": read_pajek}
_FIELDS = ("source_field", "target_field", "weight_field", "sign_field")
# The arguments that mean nothing for a format.
_UNUSED = {"edgelist": (), "matrix": _FIELDS} | dict.fromkeys(
    _READERS, ("delimiter", "header", "source_field", "target_field")
)
_SIGNATURES = {
    "graphml": r"\A\s*<(\?xml|!--|!DOCTYPE|(\w+:)?graphml|gexf|html)",
    "pajek": r"(?im)^[ \t]*\*vertices\b",
    "gml": r'(?m)(^|["\d] )[ \t]{0,99}graph\s*\[',
}
# Formats that would otherwise pass for a table.
_FOREIGN = {
    r"%%MatrixMarket": "Matrix Market; load it with scipy.io.mmread and call from_correlation",
    r'[\[{]\s*[\[{"]': "JSON; export the edges as CSV or GraphML",
    r"(?i)dl[\s,]+n\s*=": "UCINET's DL; export the edges as CSV or Pajek",
    r"(strict )?(di)?graph\b.*\s*\{": "Graphviz's DOT; export the edges as CSV or GraphML",
    r"nodedef>": "GDF; export the edges as CSV or GraphML",
}


def read_signed_graph(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    directed: bool | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    header: bool | None = None,
    encoding: str | None = None,
    source_field: str | int | None = None,
    target_field: str | int | None = None,
    weight_field: str | int | None = None,
    sign_field: str | int | None = None,
) -> nx.Graph:
    """Read an edge list, a square matrix, GraphML, GML or Pajek, gzipped or not.

    Every argument left as None is detected from the file's content. Names stay text, except
    that a matrix without labels has the nodes 0 to n - 1. Repeated edges add up, and a pair that
    totals zero adds only its nodes. A matrix's diagonal of ones is dropped, even if it is listed
    as self-loops.

    Parameters
    ----------
    path : str or path-like
        The file.
    format : {"edgelist", "matrix", "graphml", "gml", "pajek"}, optional
    directed : bool, optional
        True gives a `DiGraph`, with both arcs of each undirected edge. False gives a `Graph`,
        with the two directions added up, unless every arc has a reverse of equal weight. By
        default the result is a `DiGraph` only if the file declares arcs or lists a pair in both
        orders, and the arcs are not mirrored in that way.
    delimiter : str, optional
        The character between cells. A space stands for any run of spaces and tabs.
    decimal : {".", ","}, optional
        The decimal mark. The other is then taken to separate thousands.
    header : bool, optional
        Whether a table begins with a row of headings or labels.
    encoding : str, optional
        The text's encoding, such as ``"cp1250"``. A byte-order mark overrides it.
    source_field, target_field : str or int, optional
        The columns of an edge's ends, by heading or by number, counting from 1.
    weight_field, sign_field : str or int, optional
        The column or attribute of the weight, and that of a sign kept apart from it.

    Returns
    -------
    networkx.Graph or networkx.DiGraph
        Each edge has a float ``weight``. No other attribute is kept.

    Raises
    ------
    ValueError
        If the file is broken, ambiguous or beyond a size limit. The message gives the line,
        the cause, and the argument that settles it.
    OSError
        If the file cannot be opened.

    Warns
    -----
    UserWarning
        If the reading rests on a guess, such as a code page or that the graph is directed.

    See Also
    --------
    from_correlation : The same for a matrix in memory.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> import networkx_damm as nxd
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "ties.csv")
    ...     _ = path.write_text("From;To;Rating\\nAna;Bo;0,5\\nBo;007;-2\\n")
    ...     G = nxd.read_signed_graph(path)
    >>> list(G.edges(data="weight"))
    [('Ana', 'Bo', 0.5), ('Bo', '007', -2.0)]
    """
    if not isinstance(path, str | bytes | os.PathLike):
        raise TypeError(
            f"path must be a file's name, not {type(path).__name__}. "
            "For a matrix in memory, use from_correlation."
        )
    fields = (source_field, target_field, weight_field, sign_field)
    source = Source(os.fsdecode(path), directed, delimiter, decimal, header, encoding, *fields)
    _check_arguments(source, format)
    return build_graph(source, _read_edges(source, format))


def _read_edges(source: Source, format: str | None) -> Edges:
    text = read_text(source)
    format = format or _detect_format(source, text[:100_000])
    for name in _UNUSED[format or "edgelist"]:
        if (value := getattr(source, name)) is not None:
            cause = f"{name}={value!r} does not apply to format={format!r}. Leave it out."
            raise source.error(None, cause)
    if format in _READERS:
        return _READERS[format](source, text)
    if format != "matrix" and re.search(networkx_edgelist.SIGNATURE, text[:10_000]):
        return networkx_edgelist.read_dicts(source, text)
    if format != "matrix":
        limit_nodes(source, text)
    table = read_table(source, text, partial(names_both_ends, source))
    layout = None if format == "edgelist" else find_layout(table, certain=format == "matrix")
    return read_edgelist(table) if layout is None else read_matrix(table, layout)


def _detect_format(source: Source, beginning: str) -> str | None:
    """Go by content, since names such as .txt and .net are used for anything."""
    for format, signature in _SIGNATURES.items():
        if re.search(signature, beginning):
            return format
    for signature, kind in _FOREIGN.items():
        if re.match(signature, beginning.lstrip()[:1000]):
            raise source.error(1, f"this is {kind}. If it is not, pass format='edgelist'.")
    return "edgelist" if any(getattr(source, name) is not None for name in _FIELDS) else None


def is_delimiter(value: object) -> bool:
    return isinstance(value, str) and len(value) == 1 and value not in '"\r\n\0'


def _check_arguments(source: Source, format: str | None) -> None:
    def check(name: str, value: object, valid: bool, expected: str) -> None:
        if value is not None and not valid:
            raise ValueError(f"{name}={value!r} is not valid; it must be {expected}.")

    check("format", format, format in list(_UNUSED), "one of " + ", ".join(map(repr, _UNUSED)))
    check("decimal", source.decimal, source.decimal in (".", ","), "'.' or ','")
    check("encoding", source.encoding, isinstance(source.encoding, str), "a name like 'cp1252'")
    delimiter = source.delimiter
    check(
        "delimiter", delimiter, is_delimiter(delimiter), "one character, and no quote or line end"
    )
    for name in ("directed", "header"):
        # header=0 means "the first row" to pandas, so it must not pass for False.
        flag = getattr(source, name)
        check(name, flag, isinstance(flag, bool | np.bool_), "True or False")
    for name in _FIELDS:
        field = getattr(source, name)
        number = isinstance(field, Integral) and not isinstance(field, bool) and int(field) > 0
        check(name, field, number or isinstance(field, str), "a name, or a column counted from 1")
