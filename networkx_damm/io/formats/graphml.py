"""GraphML.

NetworkX's reader refuses mixed directions, leaves out default weights, overwrites parallel edges
that share an id, and cannot name a line. So this one listens to the XML parser itself.
"""

from dataclasses import dataclass, field
from xml.parsers import expat

from ..records.collector import Records
from ..records.graph import Edges
from ..source import Source, show
from ..tables.matrix_detection import counts_up

_DIRECTED = {
    "directed": True,
    "true": True,
    "1": True,
    "undirected": False,
    "false": False,
    "0": False,
}


@dataclass
class _Element:
    tag: str
    attributes: dict[str, str]
    line: int
    directed: bool | None
    data: dict[str, str] = field(default_factory=dict)
    text: list[str] = field(default_factory=list)


def read_graphml(source: Source, text: str) -> Edges:
    return _Reader(source).read(text)


class _Reader:
    def __init__(self, source: Source) -> None:
        self.source, self.records = source, Records(source)
        self.open: list[_Element] = []
        self.key_names: dict[str, str] = {}
        self.defaults: dict[str, str] = {}
        self.names: dict[str, dict[str, str]] = {"name": {}, "label": {}}
        self.graphs = 0
        self.parser = expat.ParserCreate()
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self.start
        self.parser.EndElementHandler = self.end
        self.parser.CharacterDataHandler = self.characters
        self.parser.EntityDeclHandler = self.parser.SkippedEntityHandler = self.refuse_entity

    def read(self, text: str) -> Edges:
        try:
            self.parser.Parse(text.lstrip(" \t"), True)
        except expat.ExpatError as error:
            cause = f"the XML is broken: {expat.ErrorString(error.code)}. Mend or export it again."
            raise self.source.error(error.lineno, cause) from None
        if not self.graphs:
            raise self.source.error(None, "there is no <graph> element.")
        self.records.labels.update(self.names_for_numbers())
        return self.records.edges(None)

    def names_for_numbers(self) -> dict[str, str]:
        """igraph's ids are n0, n1, ... and Gephi's 0, 1, ...; both keep the names as data."""
        ids, names, labels = list(self.records.labels), self.names["name"], self.names["label"]
        if list(names) == [f"n{i}" for i in range(len(ids))]:
            return names
        # Labels that repeat are classes, and no names.
        return labels if counts_up(ids) and len(set(labels.values())) == len(ids) else {}

    def fail(self, cause: str) -> ValueError:
        return self.source.error(self.parser.CurrentLineNumber, cause)

    def refuse_entity(self, name: str, *details: object) -> None:
        raise self.fail(f"the XML entity {show(name)} is not expanded. Write its text in place.")

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag, line = tag.rpartition(":")[2], self.parser.CurrentLineNumber
        self.source.limit(len(self.open) + 1, "levels of nesting", line)
        if not self.open and tag != "graphml":
            raise self.fail(f"this XML is {show(tag)}, not GraphML. Export it as GraphML or CSV.")
        if self.open and self.open[-1].tag in ("data", "default", ""):
            tag = ""  # A drawing program's own markup.
        if tag in ("hyperedge", "locator"):
            raise self.fail(f"a <{tag}> cannot be read. List plain edges in its place.")
        if tag == "graph" and len(self.open) == 1:
            self.graphs += 1
            if self.graphs > 1:
                raise self.fail("a second graph begins. Save each in a file of its own.")
        if tag == "node":
            self.records.add_node(line, attributes.get("id"))
        directed = self.open[-1].directed if self.open else None
        declared = attributes.get({"graph": "edgedefault", "edge": "directed"}.get(tag, ""))
        if declared is not None:
            if declared.lower() not in _DIRECTED:
                raise self.fail(f"{show(declared)} means neither directed nor undirected. Mend it.")
            directed = _DIRECTED[declared.lower()]
        self.open.append(_Element(tag, attributes, line, directed))

    def characters(self, text: str) -> None:
        if self.open[-1].tag in ("data", "default"):
            self.open[-1].text.append(text)

    def end(self, _: str) -> None:
        element = self.open.pop()
        get, data = element.attributes.get, element.data
        if element.tag == "default":
            self.open[-1].data["default"] = "".join(element.text)
        elif element.tag == "key":
            name = self.key_names[get("id", "")] = get("attr.name") or get("id", "")
            if "default" in data and get("for", "all") in ("edge", "all"):
                self.defaults[name] = data["default"]
        elif element.tag == "data":
            key = get("key", "")
            self.open[-1].data[self.key_names.get(key, key)] = "".join(element.text)
        elif element.tag == "node":
            for key in self.names.keys() & data:
                self.names[key][get("id", "")] = data[key].strip()
        elif element.tag == "edge":
            # Files written by hand often have <edge weight="-1">.
            inline = dict(element.attributes)
            tail, head = inline.pop("source", None), inline.pop("target", None)
            inline.pop("id", None)
            inline.pop("directed", None)
            attributes = self.defaults | inline | data
            if attributes.keys() >= set("rgb"):
                del attributes["r"]  # Gephi's red, and no correlation.
            self.records.add_edge(element.line, tail, head, element.directed, attributes)
