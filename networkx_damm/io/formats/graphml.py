"""GraphML.

NetworkX's reader refuses mixed directions, leaves out default weights, overwrites parallel edges
that share an id, and cannot name a line. So this one listens to the XML parser itself.
"""

import re

from ..edges.records import FileEdges, Records
from ..options_and_limits import Source
from ..tables.numbers import counts_up
from .xml import Element, direction, elements

_YED_LABEL = "yEd's label"


def read_graphml(source: Source, text: str) -> FileEdges:
    graphs: list[tuple[Element, Records]] = []
    keys: dict[str, str] = {}  # The name of each attribute, by its id.
    defaults: dict[str, str] = {}  # Of the edges' attributes, by name.
    for opens, element in elements(source, text, "GraphML"):
        tag = element.tag
        if holder := element.within("data", "default"):
            if not opens:
                _read_markup(element, holder)
        elif not opens:
            if tag == "edge":
                _add_edge(graphs[-1][1], element, defaults)
            else:
                _read_attribute(element, keys, defaults)
        elif tag in ("hyperedge", "locator"):
            raise source.error(element.line, f"a <{tag}> cannot be read. List plain edges instead.")
        elif tag == "graph":
            direction(source, element, "directed", "edgedefault")  # It refuses an unknown word.
            if not element.within("graph"):  # Nested graphs are flattened.
                graphs.append((element, Records(source)))
        elif tag in ("node", "edge") and not graphs:
            raise source.error(element.line, f"this {tag} is outside any <graph>. Mend it.")
        elif tag == "node":
            graphs[-1][1].add_node(element.line, element.attributes.get("id"), element.data)
    if not graphs:
        raise source.error(None, "there is no <graph> element.")
    names = [graph.data.get("name") or graph.attributes.get("id", "") for graph, _ in graphs]
    lines = [graph.line for graph, _ in graphs]
    _, records = graphs[source.choose("graph", names, lines)]
    return records.edges(*_name_keys(records))


def _read_attribute(element: Element, keys: dict[str, str], defaults: dict[str, str]) -> None:
    """Hand the text of <data> or <default> to its parent, or note what a <key> declares."""
    get = element.attributes.get
    if element.tag in ("data", "default") and element.parent is not None:
        key = get("key", "") if element.tag == "data" else "default"
        element.parent.data[keys.get(key, key)] = element.text()
    elif element.tag == "key":
        name = keys[get("id", "")] = get("attr.name") or get("id", "")
        if "default" in element.data and get("for", "all") in ("edge", "all"):
            defaults[name] = element.data["default"]


def _read_markup(element: Element, holder: Element) -> None:
    """Of a program's own markup inside <data>, keep yEd's labels and any value wrapped in it."""
    if element.tag not in ("NodeLabel", "EdgeLabel"):
        holder.pieces += element.pieces
    elif holder.parent is not None and element.text():
        holder.parent.data.setdefault(_YED_LABEL, " ".join(element.text().split()))


def _add_edge(records: Records, edge: Element, defaults: dict[str, str]) -> None:
    source = records.source
    inline = dict(edge.attributes)  # Files written by hand often have <edge weight="-1">.
    tail, head = inline.pop("source", None), inline.pop("target", None)
    inline.pop("id", None)
    inline.pop("directed", None)
    attributes = defaults | inline | edge.data
    asked = "r" in (source.weight_field, source.sign_field)
    if not asked and all(attributes.get(colour, "").isdigit() for colour in "rgb"):
        del attributes["r"]  # Gephi's red, and no correlation.
    directed = direction(source, edge, "directed", "edgedefault")
    records.add_edge(edge.line, tail, head, directed, attributes)


def _name_keys(records: Records) -> tuple[str, ...]:
    """Return the attributes that hold the nodes' names, if a known program made up the ids."""
    ids, nodes = list(records.nodes), records.nodes.values()
    from_cytoscape = all("SUID" in data or "shared name" in data for data in nodes)
    if from_cytoscape and all(map(str.isdigit, ids)):
        return "name", "shared name"
    if ids == [f"n{i}" for i in range(len(ids))] and all("name" in data for data in nodes):
        return ("name",)  # igraph.
    if all(re.fullmatch(r"n\d+(::n\d+)*", node) for node in ids):
        return (_YED_LABEL,)
    # Gephi counts from 0. Labels that repeat are classes, and no names.
    labels = {data["label"] for data in nodes if "label" in data}
    return ("label",) if counts_up(ids) and len(labels) == len(ids) else ()
