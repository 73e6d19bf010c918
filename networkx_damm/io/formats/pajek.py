"""Pajek's networks (.net) and projects (.paj).

NetworkX's reader merges vertices that share a label, takes a weight that it cannot read for 1,
and does not notice a second section of edges.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..._support.messages import Argument
from ..edges.fields import Periods
from ..edges.records import FileEdges, Records
from ..matrices.square import read_square
from ..options_and_limits import Source, show
from ..text.lines import Row, blocks, numbered_lines, words

_DIRECTED = {"*arcs": True, "*arcslist": True, "*edges": False, "*edgeslist": False}
# A project file goes on with values for the vertices, each list under its own *Vertices line.
_VERTEX_VALUES = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")
_SHAPES = ("ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman")
# Drawing parameters, which may follow the ends of a line that has no weight.
_PARAMETER = re.compile(r"(?i)[wcpsal]|ap|l[prc]|lphi|la|fos|font|[hak][12]")
_TIME_MARK = re.compile(r"\s\[[\d\s,*-]*\](?=\s|$)")
_RELATION = re.compile(r"(\d+):\s*")


class _Section(NamedTuple):
    """A line that begins with a star, and where in the text the lines under it lie."""

    line: int
    keyword: str
    details: Row
    start: int
    stop: int


def read_pajek(source: Source, text: str) -> FileEdges:
    networks = _networks(source, text)
    names = [name for name, _ in networks]
    lines = [sections[0].line for _, sections in networks]
    _, (vertices, *sections) = networks[source.choose("network", names, lines)]
    _limit_edges(source, text, sections)
    reader = _Reader(source, text)
    first_mode = reader.read_vertices(vertices)
    for section in sections:
        reader.note_relation(section)
        if section.keyword == "*matrix":
            reader.read_matrix(section, first_mode)
        else:
            reader.read_lines(section)
    return reader.edges()


def _sections(text: str) -> Iterator[_Section]:
    """Yield the sections. The first line that is no comment begins one too, to be refused."""
    first = re.search(r"(?m)^[^\S\n]*[^\s%#].*", text)
    if first is None:
        return
    headings = re.compile(r"\n[^\S\n]*\*.*").finditer(text, first.end())
    heading: re.Match[str] | None = first
    line, seen = 1, 0
    while heading is not None:
        following = next(headings, None)
        line, seen = line + text.count("\n", seen, heading.end()), heading.end()
        keyword, *details = words(heading[0].strip())
        stop = len(text) if following is None else following.start()
        yield _Section(line, keyword.lower(), tuple(details), heading.end() + 1, stop)
        heading = following


def _networks(source: Source, text: str) -> list[tuple[str, list[_Section]]]:
    """Return each network's name and sections, of which the first is its *Vertices."""
    source.limit(text.count("\n"), "lines")
    networks: list[tuple[str, list[_Section]]] = []
    name, skipping = "", False
    for section in _sections(text):
        keyword = section.keyword
        if keyword in _VERTEX_VALUES or keyword == "*network":
            name, skipping = " ".join(section.details), keyword != "*network"
        elif keyword == "*vertices":
            if not skipping:
                networks.append((name, [section]))
            name = ""
        elif networks and keyword in (*_DIRECTED, "*matrix"):
            if name and not skipping:  # Another network on the same vertices.
                _, (vertices, *_) = networks[-1]
                networks.append((name, [vertices]))
                name = ""
            networks[-1][1].append(section)
        else:
            expected = "*Arcs, *Edges or *Matrix" if networks else "*Vertices"
            cause = f"expected {expected} but found {show(keyword)}. Mend it."
            raise source.error(section.line, cause)
    if not networks:
        raise source.error(
            None, "there is no *Vertices, so this is not Pajek. Check ", Argument("format", ...)
        )
    return networks


def _limit_edges(source: Source, text: str, sections: list[_Section]) -> None:
    """Count the edges before any is kept: in a list each takes two bytes, and less if zipped."""
    count = 0
    for section in sections:
        if section.keyword.endswith("list"):
            start, stop = section.start, section.stop
            for first, block, _ in blocks(source, text, start, stop, section.line + 1):
                count += _count_listed_edges(block)
                source.limit(count, "edges", first)


def _count_listed_edges(block: str) -> int:
    """Count the edges in lines that each hold a source and then its targets."""
    if any(mark in block for mark in "%#:"):
        block = re.sub(r"(?m)^\s*[%#].*|\d+:", "", block)  # Comments, and relations' numbers.
    sources = sum(1 for line in block.split("\n") if line.strip())
    return len(block.split()) - sources


class _Reader:
    """Collects the vertices and edges of one network, section by section."""

    def __init__(self, source: Source, text: str) -> None:
        self.source, self.text, self.records = source, text, Records(source)
        self.relation = ""  # That of the section being read.
        self.sections_relations: set[str] = set()  # Those that headings have named.
        self.relations: list[str] = []  # That of each edge.
        self.prefixed = False  # Whether any line began with a relation of its own.
        self.timed = False  # Whether any line had a time mark.
        # A relation is an attribute only on request, since its number would pass for a weight.
        fields = (source.sign_field, source.layer_field)
        self.by_relation = "relation" in fields

    def edges(self) -> FileEdges:
        edges = self.records.edges("label", default_is_standard=True)
        if self.prefixed and not self.by_relation and len(self.sections_relations) < 2:
            return replace(edges, periods=Periods("their relation", self.relations))
        return edges

    def lines(self, section: _Section) -> Iterator[tuple[int, str]]:
        """Yield the numbered lines of a section that are not blank and no comments."""
        start, stop = section.start, section.stop
        for number, line in numbered_lines(self.source, self.text, start, stop, section.line + 1):
            if (line := line.strip()) and not line.startswith(("%", "#")):
                yield number, line

    def note_relation(self, section: _Section) -> None:
        """Take the relation from a heading such as "*Arcs :2", and warn at the second one."""
        first, second, *_ = *section.details, "", ""
        if first == ":":
            self.relation = second
        else:
            self.relation = first[1:] if first.startswith(":") else ""
        if self.relation and self.relation not in self.sections_relations:
            self.sections_relations.add(self.relation)
            if len(self.sections_relations) == 2 and not self.by_relation:
                self.source.warn(
                    section.line,
                    "a second relation begins; all relations were added up. If some are hostile, "
                    "pass ",
                    Argument("sign_field", "relation"),
                    " and the like of ",
                    Argument("signs", {"1": 1, "2": -1}),
                    ".",
                )

    def read_vertices(self, section: _Section) -> int:
        """Add the vertices. Return how many belong to the first of two modes, or else 0."""
        source, records = self.source, self.records
        if not re.fullmatch(r"[0-9]{1,18}( [0-9]{1,18})?", " ".join(section.details)):
            raise source.error(section.line, "*Vertices must be followed by their number. Mend it.")
        size, first_mode, *_ = *map(int, section.details), 0
        source.limit(size, "nodes", section.line)
        for number, line in self.lines(section):
            self._read_vertex(number, line)
        if len(records.nodes) < size:  # Vertices need not be listed.
            bare: Mapping[str, str] = {}
            listed, records.nodes = records.nodes, dict.fromkeys(map(str, range(1, size + 1)), bare)
            records.nodes |= listed
        else:
            by_number = sorted(records.nodes, key=lambda digits: (len(digits), digits))
            records.nodes = {vertex: records.nodes[vertex] for vertex in by_number}
        if len(records.nodes) != size:
            cause = f"the vertices listed do not fit the number {size}."
            raise source.error(section.line, f"{cause} Mend the number or the list.")
        return first_mode

    def _read_vertex(self, number: int, line: str) -> None:
        row = words(_TIME_MARK.sub("", line) if '"' not in line else line)
        label = row[1] if len(row) > 1 else ""
        if not row[0].isdecimal() or label.startswith('"'):
            cause = "a vertex needs a number, then a label with both its quotes or none."
            raise self.source.error(number, f"{cause} Mend it.")
        # Coordinates or a shape follow a label; another word means that it lacks its quotes.
        worded = len(row) == 3 and re.fullmatch(r"[A-Z]\w+|[^\W\d]+", row[2])
        if worded and '"' not in line and row[2].lower() not in _SHAPES:
            cause = f"the label {show(' '.join(row[1:]))} holds a space."
            raise self.source.error(number, f"{cause} Put it in double quotes.")
        self.records.add_node(number, row[0].lstrip("0") or "0", {"label": label})

    def read_lines(self, section: _Section) -> None:
        """Add the edges of a section that has one a line, or a source and its targets a line."""
        directed = _DIRECTED[section.keyword]
        for number, line in self.lines(section):
            relation = self.relation
            if prefix := _RELATION.match(line):
                relation, line, self.prefixed = prefix[1], line[prefix.end() :], True
            line, marks = _TIME_MARK.subn("", line) if "[" in line else (line, 0)
            if marks and not self.timed:
                cause = "edges have time marks, which were passed over: all periods were added up."
                self.source.warn(number, cause)
                self.timed = True
            tail, *rest = words(line) or ("",)
            if section.keyword.endswith("list"):
                for head in rest:
                    self.add(number, tail, head, directed, {}, relation)
                continue
            other = rest.pop(0) if rest else None
            weight = {"weight": rest.pop(0)} if rest and not _PARAMETER.fullmatch(rest[0]) else {}
            # NetworkX writes other attributes, such as a sign, as pairs of words.
            pairs = zip(rest[::2], rest[1::2], strict=False)
            named = {name: text for name, text in pairs if not _PARAMETER.fullmatch(name)}
            self.add(number, tail, other, directed, weight | named, relation)

    def read_matrix(self, section: _Section, first_mode: int) -> None:
        """Add a matrix's edges. With two modes, the rows are one and the columns the other."""
        source, vertices = self.source, list(self.records.nodes)
        size = len(vertices)
        height, width = first_mode or size, size - first_mode
        source.limit(size * size, "edges", section.line)
        texts: list[str] = []
        lines: list[int] = []
        for number, line in self.lines(section):  # A long row may wrap.
            texts += words(line)
            lines += [number] * (len(texts) - len(lines))
            source.limit(len(texts), "edges", number)
        if width < 1 or len(texts) != height * width:
            cause = (
                f"the matrix needs {height} rows of {width} values, but has {len(texts)} values."
            )
            raise source.error(section.line, cause)
        cells = np.full((size, size), "0", dtype=object)
        cells[:height, first_mode:] = np.array(texts, dtype=object).reshape(height, width)
        at = lines[::width] + [section.line] * (size - height)  # The line of each vertex's row.
        edges = read_square(replace(source, signs=None), vertices, cells, at)
        tails, heads = np.asarray(edges.tails), np.asarray(edges.heads)
        # Its entries are arcs, unless one triangle stands for the whole.
        directed = True if (tails < heads).any() and (tails > heads).any() else None
        for i, j in zip(tails.tolist(), heads.tolist(), strict=True):
            weight = {"weight": cells[i, j]}
            self.add(at[i], vertices[i], vertices[j], directed, weight, self.relation)

    def add(
        self,
        line: int,
        tail: str,
        head: str | None,
        directed: bool | None,
        attributes: dict[str, str],
        relation: str,
    ) -> None:
        self.relations.append(relation)
        if self.by_relation:
            attributes["relation"] = relation
        self.records.add_edge(line, tail, head, directed, attributes)
