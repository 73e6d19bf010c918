"""Gephi's GEXF.

NetworkX's reader refuses mixed directions, expands entities, invents a node for a mistyped end,
and cannot name a line or stop at a limit. So this one shares GraphML's stream of elements.
"""

from ..edges.records import FileEdges, Records
from ..options_and_limits import Source
from .xml import Element, direction, elements

_STRUCTURE = ("id", "source", "target", "type")
_LABEL = "label attribute"  # Apart from the node's own label, which is its name.
_TIMES = {"start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"}


def read_gexf(source: Source, text: str) -> FileEdges:
    reader = _Reader(source)
    for opens, element in elements(source, text, "GEXF"):
        if opens:
            reader.open(element)
        else:
            reader.close(element)
    if not reader.has_graph:
        raise source.error(None, "there is no <graph> element.")
    if reader.first_timed_line is not None:
        cause = "edges have times, which were passed over: all periods were added up."
        source.warn(reader.first_timed_line, cause)
    return reader.records.edges("label", directed=False, default_is_standard=True)


class _Reader:
    """Collects nodes and edges as their elements open and close."""

    def __init__(self, source: Source) -> None:
        self.records = Records(source)
        self.titles: dict[tuple[str, str], str] = {}  # Of attributes, by class and id.
        self.defaults: dict[str, str] = {}  # Of the edges' attributes, by title.
        self.weights: list[str] = []  # Those of the open edge, which may have one for each period.
        self.has_graph = False
        self.first_timed_line: int | None = None

    def open(self, element: Element) -> None:
        if element.tag == "node":
            element.data["label"] = element.attributes.get("label", "")
            self.records.add_node(element.line, element.attributes.get("id"), element.data)
            return
        if element.tag == "graph":
            self.has_graph = True
        if self.first_timed_line is None and _TIMES.intersection(element.attributes):
            owner = element if element.tag == "edge" else element.within("node", "edge")
            if owner is not None and owner.tag == "edge":
                self.first_timed_line = element.line

    def close(self, element: Element) -> None:
        if element.tag == "default" and element.parent is not None:
            element.parent.data["default"] = element.text()
        elif element.tag == "attribute" and element.parent is not None:
            self._declare_attribute(element, element.parent.attributes.get("class", "node"))
        elif element.tag == "attvalue" and (owner := element.within("node", "edge")):
            self._set_attribute(element, owner)
        elif element.tag == "edge":
            self._add_edge(element)

    def _declare_attribute(self, element: Element, kind: str) -> None:
        key = element.attributes.get("id", "")
        title = self.titles[kind, key] = element.attributes.get("title") or key
        if kind == "edge" and "default" in element.data:
            self.defaults[title] = element.data["default"]

    def _set_attribute(self, element: Element, owner: Element) -> None:
        get = element.attributes.get
        key, value = get("for") or get("id", ""), get("value", "")
        title = self.titles.get((owner.tag, key), key)
        if owner.tag == "edge" and title.lower() == "weight":
            self.weights.append(value)
        elif owner.tag == "node" and title == "label" and owner.attributes.get("label"):
            owner.data[_LABEL] = value
        else:
            owner.data[title] = value

    def _add_edge(self, edge: Element) -> None:
        """Add an edge once for each of its weights."""
        attributes = {}
        for title, value in self.defaults.items():
            attributes["weight" if title.lower() == "weight" else title] = value
        for name, value in edge.attributes.items():
            if name not in _STRUCTURE and name not in _TIMES:
                attributes[name] = value
        attributes |= edge.data
        tail, head = edge.attributes.get("source"), edge.attributes.get("target")
        directed = direction(self.records.source, edge, "type", "defaultedgetype")
        copies = [attributes | {"weight": weight} for weight in self.weights] or [attributes]
        for each in copies:
            self.records.add_edge(edge.line, tail, head, directed, each)
        self.weights = []
