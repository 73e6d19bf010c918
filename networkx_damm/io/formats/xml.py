"""XML as a stream of elements that know their lines. No entity is ever expanded."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.parsers import expat

from ..options_and_limits import PARSED, Source, show

_PIECE = 2**18
_DIRECTED = dict.fromkeys(("directed", "true", "1"), True)
_DIRECTED |= dict.fromkeys(("undirected", "mutual", "false", "0"), False)


@dataclass(slots=True)
class Element:
    """An XML element, with the pieces of its own text. It knows its parent, but no children."""

    tag: str
    attributes: dict[str, str]
    line: int
    parent: "Element | None"
    pieces: list[str] = field(default_factory=list)
    data: dict[str, str] = field(default_factory=dict)  # For a reader to fill from the children.

    def text(self) -> str:
        return "".join(self.pieces).strip()

    def within(self, *tags: str) -> "Element | None":
        """Return the nearest element around this one that has one of the tags."""
        parent = self.parent
        while parent is not None and parent.tag not in tags:
            parent = parent.parent
        return parent


def elements(source: Source, text: str, kind: str) -> Iterator[tuple[bool, Element]]:
    """Yield each element twice: with True as it opens, and False as it closes."""
    parser = expat.ParserCreate()
    events: list[tuple[bool, Element]] = []
    path: list[Element] = []

    def start(tag: str, attributes: dict[str, str]) -> None:
        tag, line = tag.rpartition(":")[2], parser.CurrentLineNumber
        source.limit(len(path) + 1, "levels of nesting", line)
        if not path and tag != kind.lower():
            cause = f"this XML is {show(tag)}, not {kind}. Export it as GraphML, GEXF or CSV."
            raise source.error(line, cause)
        path.append(Element(tag, attributes, line, path[-1] if path else None))
        events.append((True, path[-1]))

    def refuse_entity(name: str, *details: object) -> None:
        cause = f"the XML entity {show(name)} is not expanded. Write its text in place."
        raise source.error(parser.CurrentLineNumber, cause)

    def characters(piece: str) -> None:
        if path[-1].pieces or not piece.isspace():  # The gaps between children would pile up.
            path[-1].pieces.append(piece)

    parser.buffer_text = True
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: events.append((False, path.pop()))
    parser.CharacterDataHandler = characters
    parser.EntityDeclHandler = parser.SkippedEntityHandler = refuse_entity
    text = text.lstrip(" \t")
    for at in range(0, len(text) + 1, _PIECE):
        try:
            parser.Parse(text[at : at + _PIECE], at + _PIECE > len(text))
        except expat.ExpatError as error:
            cause = f"the XML is broken: {expat.ErrorString(error.code)}. Mend or export it again."
            raise source.error(error.lineno, cause) from None
        yield from events
        events.clear()
        source.report(PARSED * at / len(text))


def direction(source: Source, edge: Element, own: str, default: str) -> bool | None:
    """Return what an edge's attribute `own` says, or else the `default` of a graph around it."""
    element: Element | None = edge
    while element is not None:
        declared = element.attributes.get(default if element.tag == "graph" else own)
        if declared is not None:
            if declared.lower() not in _DIRECTED:
                cause = f"{show(declared)} means neither directed nor undirected. Mend it."
                raise source.error(element.line, cause)
            return _DIRECTED[declared.lower()]
        element = element.within("graph")
    return None
