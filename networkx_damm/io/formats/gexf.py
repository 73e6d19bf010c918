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
    records = Records(source)
    titles: dict[tuple[str, str], str] = {}
    defaults: dict[str, str] = {}
    weights: list[str] = []  # Those of the open edge, which may have one for each period.
    timed, graphs = None, 0
    for opens, element in elements(source, text, "GEXF"):
        tag, get, owner = element.tag, element.attributes.get, element.within("node", "edge")
        if opens and tag == "node":
            element.data["label"] = get("label", "")
            records.add_node(element.line, get("id"), element.data)
        elif opens:
            graphs += tag == "graph"
            on_edge = tag == "edge" or (owner is not None and owner.tag == "edge")
            if on_edge and timed is None and _TIMES.intersection(element.attributes):
                timed = element.line
        elif tag == "default" and element.parent is not None:
            element.parent.data["default"] = element.text()
        elif tag == "attribute" and element.parent is not None:
            kind = element.parent.attributes.get("class", "node")
            title = titles[kind, get("id", "")] = get("title") or get("id", "")
            if kind == "edge" and "default" in element.data:
                defaults[title] = element.data["default"]
        elif tag == "attvalue" and owner is not None:
            key = get("for") or get("id", "")
            title = titles.get((owner.tag, key), key)
            if owner.tag == "edge" and title.lower() == "weight":
                weights.append(get("value", ""))
            elif owner.tag == "node" and title == "label" and owner.attributes.get("label"):
                owner.data[_LABEL] = get("value", "")
            else:
                owner.data[title] = get("value", "")
        elif tag == "edge":
            _add_edge(records, element, defaults, weights)
            weights = []
    if not graphs:
        raise source.error(None, "there is no <graph> element.")
    if timed is not None:
        source.warn(timed, "edges have times, which were passed over: all periods were added up.")
    return records.edges("label", directed=False, default_is_standard=True)


def _add_edge(
    records: Records, edge: Element, defaults: dict[str, str], weights: list[str]
) -> None:
    get = edge.attributes.get
    own = {k: v for k, v in edge.attributes.items() if k not in _STRUCTURE and k not in _TIMES}
    attributes = {k.lower() if k.lower() == "weight" else k: v for k, v in defaults.items()}
    attributes |= own | edge.data
    directed = direction(records.source, edge, "type", "defaultedgetype")
    for each in [attributes | {"weight": weight} for weight in weights] or [attributes]:
        records.add_edge(edge.line, get("source"), get("target"), directed, each)
