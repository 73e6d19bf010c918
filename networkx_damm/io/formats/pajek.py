"""Pajek's .net files.

NetworkX's reader merges vertices that share a label, takes a weight that it cannot read for 1,
and does not notice a second section of edges.
"""

import re
from collections.abc import Iterator
from itertools import groupby

import numpy as np

from ..records.collector import Records
from ..records.graph import Edges
from ..source import Source, show
from ..tables.matrix import matrix_edges
from ..tables.splitting import Row, words
from ..text.decoding import numbered_lines

_Lines = Iterator[tuple[int, Row]]

_DIRECTED = {"*arcs": True, "*arcslist": True, "*edges": False, "*edgeslist": False}
# A project file goes on with values for the vertices, each list under its own *Vertices line.
_VERTEX_VALUES = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")
# Drawing parameters, which may follow the ends of a line that has no weight.
_PARAMETER = re.compile(r"(?i)[wcpsal]|ap|l[prc]|lphi|la|fos|font|[hak][12]")


def read_pajek(source: Source, text: str) -> Edges:
    records, size, first_mode, skipping = Records(source), None, 0, False
    relations = set()
    for line, (keyword, *details), body in _sections(source, text):
        keyword = keyword.lower()
        if keyword in _VERTEX_VALUES or keyword == "*network":
            skipping = keyword != "*network"
        elif skipping and keyword == "*vertices":
            continue
        elif keyword == "*vertices":
            if size is not None:
                raise source.error(line, "a second network begins. Save each in a file of its own.")
            if not re.fullmatch(r"\d{1,18}( \d{1,18})?", " ".join(details)):
                raise source.error(line, "*Vertices must be followed by their number. Mend it.")
            size, first_mode = int(details[0]), int(details[1]) if details[1:] else 0
            source.limit(size, "nodes", line)
            _read_vertices(records, line, size, body)
        elif size is None or keyword not in (*_DIRECTED, "*matrix"):
            expected = "*Vertices" if size is None else "*Arcs, *Edges or *Matrix"
            raise source.error(line, f"expected {expected} but found {show(keyword)}. Mend it.")
        elif keyword == "*matrix":
            _read_matrix(records, line, first_mode, body)
        else:
            _read_lines(records, keyword, body)
        if details and details[0].startswith(":") and details[0] not in relations:
            relations.add(details[0])
            if len(relations) == 2:
                source.warn(line, "a second relation begins; all relations were added up.")
    if size is None:
        raise source.error(None, "there is no *Vertices, so this is not Pajek. Check format=...")
    return records.edges(None)


def _sections(source: Source, text: str) -> Iterator[tuple[int, Row, _Lines]]:
    """Yield each line that begins with a star, and the lines under it."""
    heading: tuple[int, Row] | None = None

    def section(entry: tuple[int, Row]) -> tuple[int, Row]:
        nonlocal heading
        if heading is None or entry[1][0].startswith("*"):
            heading = entry
        return heading

    lines = ((n, line.strip()) for n, line in numbered_lines(source, text))
    rows = ((n, words(line)) for n, line in lines if line and not line.startswith(("%", "#")))
    for (line, row), body in groupby(rows, section):
        yield line, row, (entry for entry in body if entry[0] != line)


def _vertex(text: str) -> str:
    return text.lstrip("0") or "0"


def _read_vertices(records: Records, line: int, size: int, body: _Lines) -> None:
    for number, row in body:
        if not row[0].isdecimal() or (row[1:] and row[1].startswith('"')):
            cause = "a vertex needs a number, then a label with both its quotes or none. Mend it."
            raise records.source.error(number, cause)
        # Coordinates or a shape follow a label; another word means that it lacks its quotes.
        unquoted = row[2:] and re.fullmatch(r"[A-Z]\w+|[^\W\d]+", row[2]) and len(row) == 3
        if unquoted and row[2].lower() not in ("ellipse", "box", "diamond", "triangle", "cross"):
            cause = f"the label {show(' '.join(row[1:]))} holds a space. Put it in double quotes."
            raise records.source.error(number, cause)
        records.add_node(number, _vertex(row[0]), row[1] if row[1:] else "")
    if len(records.labels) < size:  # Vertices need not be listed.
        for vertex in map(str, range(1, size + 1)):
            records.labels.setdefault(vertex, "")
    if len(records.labels) != size:
        cause = f"the vertices listed do not fit the number {size}. Mend the number or the list."
        raise records.source.error(line, cause)
    records.labels = dict(sorted(records.labels.items(), key=lambda item: (len(item[0]), item[0])))


def _read_lines(records: Records, keyword: str, body: _Lines) -> None:
    for line, (tail, *rest) in body:
        if keyword.endswith("list"):
            for head in rest:
                records.add_edge(line, _vertex(tail), _vertex(head), _DIRECTED[keyword], {})
            continue
        other = _vertex(rest.pop(0)) if rest else None
        attributes = {"weight": rest.pop(0)} if rest and not _PARAMETER.fullmatch(rest[0]) else {}
        # NetworkX writes other attributes, such as a sign, as pairs of words.
        pairs = zip(rest[::2], rest[1::2], strict=False)
        attributes.update((name, text) for name, text in pairs if not _PARAMETER.fullmatch(name))
        records.add_edge(line, _vertex(tail), other, _DIRECTED[keyword], attributes)


def _read_matrix(records: Records, line: int, first_mode: int, body: _Lines) -> None:
    """Read a *Matrix; in a two-mode network its rows are one mode and its columns the other."""
    source, vertices = records.source, list(records.labels)
    size = len(vertices)
    height, width = first_mode or size, size - first_mode
    source.limit(size * size, "edges", line)
    texts: list[str] = []
    lines: list[int] = []
    for number, row in body:  # A long row may wrap.
        texts += row
        lines += [number] * len(row)
        source.limit(len(texts), "edges", number)
    if width < 1 or len(texts) != height * width:
        cause = f"the matrix needs {height} rows of {width} values, but has {len(texts)} values."
        raise source.error(line, cause)
    cells = np.full((size, size), "0", dtype=object)
    cells[:height, first_mode:] = np.array(texts, dtype=object).reshape(height, width)
    edges = matrix_edges(source, vertices, cells, (lines[::width] + [line] * size)[:size])
    arrays = (
        np.asarray(a).tolist() for a in (edges.tails, edges.heads, edges.weights, edges.lines)
    )
    for tail, head, weight, number in zip(*arrays, strict=True):
        text = f"{weight:.17e}".replace(".", source.decimal or ".")
        records.add_edge(number, vertices[tail], vertices[head], None, {"weight": text})
