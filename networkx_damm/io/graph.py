"""Read a signed graph from a file in any of the usual formats."""

import os
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import networkx as nx

from .._inputs.edge_arrays import EdgeArrays
from .._support.messages import Argument
from .csv.reading import read_table
from .edge_lists.header import names_both_ends
from .edge_lists.reading import limit_nodes, read_edgelist
from .edges.records import FileEdges
from .edges.repeats_and_direction import to_edge_arrays
from .formats.detection import FORMATS, load
from .formats.sif import is_sif, named_sif, read_sif, sif_delimiter
from .matrices.arrays import Array, as_table, is_list, read_array
from .matrices.detection import find_layout
from .matrices.rectangular import read_biadjacency, rectangle_edges
from .matrices.square import read_matrix
from .options_and_limits import FIELDS, Source, check_arguments
from .tables.rows import TextTable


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
    signs: Mapping[Any, int] | None = None,
    part: str | int | None = None,
    name_field: str | None = None,
) -> nx.Graph:
    """Read an edge list, a matrix or a graph from text, a workbook, an array or a data frame.

    Every argument left as None is detected from the file's content. Names stay text, except
    that a matrix without labels has the nodes 0 to n - 1. Repeated edges add up, and a pair that
    totals zero adds only its nodes. A matrix's diagonal of ones, or of their Fisher z, is dropped,
    even if it is listed as self-loops.

    Parameters
    ----------
    path : str or path-like
        The file, gzipped or not.
    format : str, optional
        ``"edgelist"``, ``"matrix"``, ``"sif"``, ``"graphml"``, ``"gml"``, ``"gexf"``, ``"pajek"``,
        ``"npy"``, ``"npz"``, ``"mat"``, ``"mtx"``, ``"xlsx"``, ``"parquet"`` or ``"feather"``.
        Or ``"biadjacency"``, which is never detected: a table such as voters by bills, read as
        arcs from rows to columns.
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
        The columns of an edge's ends, by heading or by number, counting from 1. A number beyond
        the last column is taken as a heading, such as a year.
    weight_field, sign_field : str or int, optional
        The column or attribute of the weight, and that of a sign kept apart from it.
    signs : mapping, optional
        The meaning of the signs' codes or words, as in ``{"0": 1, "1": -1}``; 0 is no edge.
    part : str or int, optional
        The network, sheet or variable to read, by name or by number, counting from 1.
    name_field : str, optional
        The node attribute that holds the names, or in .mat and .npz the variable.

    Returns
    -------
    networkx.Graph or networkx.DiGraph
        Each edge has a float ``weight``. No other attribute is kept.

    Raises
    ------
    ValueError
        If the file is broken, ambiguous or beyond a size limit. The message gives the line,
        the cause, and the argument that resolves it.
    OSError
        If the file cannot be opened.
    ImportError
        If the format needs the ``files`` extra.

    Warns
    -----
    UserWarning
        If the reading rests on a guess, such as a code page or that the graph is directed,
        or if rows with no weight or no known sign are left out.

    See Also
    --------
    from_correlation : The same for a matrix in memory.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> import networkx_damm as nxd
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "edges.csv")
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
    source = Source(
        os.fsdecode(path),
        format=format,
        directed=directed,
        delimiter=delimiter,
        decimal=decimal,
        header=header,
        encoding=encoding,
        source_field=source_field,
        target_field=target_field,
        weight_field=weight_field,
        sign_field=sign_field,
        signs=signs,
        part=part,
        name_field=name_field,
    )
    return read_edge_arrays(source).graph()


def read_edge_arrays(source: Source) -> EdgeArrays:
    """Return the graph as arrays, for a caller that may have no need of NetworkX's dicts."""
    with source:
        return to_edge_arrays(source, read_edges(source))


def read_edges(source: Source) -> FileEdges:
    """Return the edges as the file lists them."""
    check_arguments(source, FORMATS)
    if source.format in ("matrix", "biadjacency"):
        source.refuse(FIELDS, Argument("format", source.format))
    content = load(source, _split_edges)
    if isinstance(content, Array):
        if not _names_a_field(source) and not is_list(source, content):
            return read_array(source, content)
        if content.is_sparse:
            source.refuse(FIELDS, "a sparse matrix")
        return read_edgelist(as_table(source, content))
    return _read_table(content) if isinstance(content, TextTable) else content


def _split_edges(source: Source, text: str) -> TextTable:
    """Split delimited text into rows, in the way that suits an edge list or a matrix."""
    if source.delimiter is None and (delimiter := sif_delimiter(source, text)):
        source = replace(source, delimiter=delimiter)
    elif source.format in (None, "edgelist"):
        limit_nodes(source, text)
    return read_table(source, text, partial(names_both_ends, source))


def _read_table(table: TextTable) -> FileEdges:
    """Read a table as the format that the caller named, or else as the one that it looks like."""
    source, format = table.source, table.source.format
    if format == "biadjacency":
        return rectangle_edges(source, read_biadjacency(table))
    if format == "edgelist" or (format != "sif" and _names_a_field(source)):
        return read_edgelist(table)
    layout = None if named_sif(source) else find_layout(table, certain=format == "matrix")
    if layout is not None:
        return read_matrix(table, layout)
    return read_sif(table) if is_sif(table) else read_edgelist(table)


def _names_a_field(source: Source) -> bool:
    return any(getattr(source, name) is not None for name in FIELDS)
