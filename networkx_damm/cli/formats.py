"""A partition as CSV, JSON or GraphML."""

import io
import json
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import filterfalse
from pathlib import Path
from types import MappingProxyType
from typing import NamedTuple

import networkx as nx

from .._inputs.networks import Input
from .._support.types import Communities, Node

# Names that already begin with apostrophes get one more, so that no two share a cell.
_FORMULA = re.compile(r"'*(\s*[=+\-@＝＋－＠]|[\t\r\n])")
# Other separators than ours split a cell in some locales, and # or % may begin a comment.
_NEEDS_QUOTES = re.compile(r'[",;|\t\r\n]|^[\s#%/\ufeff]|\s$|^$')
_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Layer(NamedTuple):
    """A graph and its communities. It has a name only as one of a file's layers.

    The communities may leave out some nodes. `numbers` holds further columns, such as loadings.
    """

    graph: Input
    communities: Communities
    name: str | None = None
    levels: Sequence[Communities] = ()
    numbers: Mapping[str, Mapping[Node, float]] = MappingProxyType({})

    def columns(self) -> dict[str, Mapping[Node, float]]:
        """Return what is written for the nodes, by heading. A node with no value is left out."""
        partitions = {f"level_{depth}": level for depth, level in enumerate(self.levels, 1)}
        partitions = partitions or {"community": self.communities}
        return {name: _places(sets) for name, sets in partitions.items()} | dict(self.numbers)

    def in_order(self, communities: Communities) -> list[list[Node]]:
        """Return the communities as lists, with their members in the order of the file."""
        places, lists = _places(communities), [list[Node]() for _ in communities]
        for node in filter(places.__contains__, self.graph.nodes):
            lists[places[node]].append(node)
        return lists

    def left_out(self) -> list[Node]:
        """Return the nodes that are in no community."""
        return list(filterfalse(_places(self.communities).__contains__, self.graph.nodes))


def _places(communities: Communities) -> dict[Node, int]:
    return {node: place for place, members in enumerate(communities) for node in members}


class Result(NamedTuple):
    """What a search found, with its facts."""

    layers: Sequence[Layer]
    facts: Mapping[str, object]

    @property
    def layered(self) -> bool:
        return self.layers[0].name is not None


def as_text_cell(node: Node) -> str:
    """Return a node's name, behind an apostrophe if a spreadsheet would run it as a formula."""
    name = str(node)
    return "'" + name if _FORMULA.match(name) else name


def check_names(nodes: Iterable[Node], format: str, encoding: str) -> None:
    """Refuse a name that the format or the encoding cannot hold. JSON holds any."""
    if format == "json":
        return
    names = list(map(str, nodes))
    joined = "".join(names)
    for name in () if joined.isascii() and joined.isprintable() else names:
        if format == "graphml" and _NOT_XML.search(name):
            raise ValueError(
                f"the name {name!a} has a character that XML forbids. "
                "Rename the node, or write .json instead of .graphml."
            )
        try:
            name.encode(encoding)
        except UnicodeEncodeError:
            other = "" if encoding.lower() == "utf-8" else "-o FILE.csv, which is UTF-8, or "
            raise ValueError(
                f"the name {name!a} cannot be written in the encoding {encoding}. "
                f"Use {other}--json."
            ) from None


def _csv(result: Result) -> str:
    rows: list[str] = []
    for layer in result.layers:
        nodes = layer.graph.nodes
        cells = {"node": list(map(_cell, nodes))}
        for heading, values in layer.columns().items():
            cells[heading] = [str(values.get(node, "")) for node in nodes]
            if result.layered and heading == "community":
                cells["layer"] = [_cell(layer.name)] * len(nodes)
        rows += map(",".join, zip(*cells.values(), strict=True))
    return "\n".join([",".join(cells), *rows, ""])


def _cell(node: Node) -> str:
    cell = str(node)
    if cell.isalnum():
        return cell
    cell = as_text_cell(cell)
    return '"' + cell.replace('"', '""') + '"' if _NEEDS_QUOTES.search(cell) else cell


def _json(result: Result) -> str:
    each = [_json_fields(layer) for layer in result.layers]
    found = each[0]
    if result.layered:
        found = {"layers": [layer.name for layer in result.layers]}
        found |= {key: [fields[key] for fields in each] for key in each[0]}
    return json.dumps({**result.facts, **found}, indent=2) + "\n"


def _json_fields(layer: Layer) -> dict[str, object]:
    fields: dict[str, object] = {"communities": layer.in_order(layer.communities)}
    if layer.levels:
        fields["levels"] = list(map(layer.in_order, layer.levels))
    if left_out := layer.left_out():
        fields["unrelated"] = left_out
    for heading, values in layer.numbers.items():
        fields[heading] = {str(node): values[node] for node in layer.graph.nodes if node in values}
    return fields


def _graphml(result: Result) -> str:
    graphs = [layer.graph.graph for layer in result.layers]
    kinds = (nx.MultiGraph, nx.MultiDiGraph) if result.layered else (nx.Graph, nx.DiGraph)
    G = kinds[graphs[0].is_directed()]()
    for layer, graph in zip(result.layers, graphs, strict=True):
        G.add_nodes_from(layer.graph.nodes)
        for heading, values in layer.columns().items():
            nx.set_node_attributes(
                G, values, f"{heading} {layer.name}" if result.layered else heading
            )
        if result.layered:  # An edge's key becomes its id, which must differ from all others.
            edges = enumerate(graph.edges(data=True), G.number_of_edges())
            G.add_edges_from((u, v, i, data | {"layer": layer.name}) for i, (u, v, data) in edges)
        else:
            G.add_edges_from(graph.edges(data=True))
    buffer = io.BytesIO()
    nx.write_graphml_xml(G, buffer, named_key_ids=not result.layered)
    return buffer.getvalue().decode()


WRITERS: dict[str, Callable[[Result], str]] = {"csv": _csv, "json": _json, "graphml": _graphml}


def suffix(path: str) -> str:
    return Path(path).suffix[1:].lower()
