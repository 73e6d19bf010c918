"""A partition as CSV, JSON or GraphML, and a figure as an image."""

import io
import json
import re
import warnings
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import networkx as nx

from .._core.partition import membership
from .._support.extras import require
from .._support.types import Communities, Node
from .._support.warnings import warn
from .console import UsageError

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# Names that already begin with apostrophes get one more, so that no two share a cell.
_FORMULA = re.compile(r"'*(\s*[=+\-@＝＋－＠]|[\t\r\n])")
# Other separators than ours split a cell in some locales, and # or % may begin a comment.
_NEEDS_QUOTES = re.compile(r'[",;|\t\r\n]|^[\s#%/\ufeff]|\s$|^$')
_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_IMAGES = ("png", "svg", "pdf")


class Result(NamedTuple):
    """A graph's communities, with the facts of the search that found them."""

    graph: nx.Graph
    communities: Communities
    facts: Mapping[str, object]


def as_text_cell(node: Node) -> str:
    """Return a node's name, behind an apostrophe if a spreadsheet would run it as a formula."""
    name = str(node)
    return "'" + name if _FORMULA.match(name) else name


def check_names(G: nx.Graph, format: str, encoding: str) -> None:
    """Refuse a name that the format or the encoding cannot hold. JSON holds any."""
    if format == "json":
        return
    for name in map(str, G):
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
    community = membership(result.communities, "communities")
    rows = (f"{_quoted(as_text_cell(node))},{community[node]}\n" for node in result.graph)
    return "node,community\n" + "".join(rows)


def _quoted(cell: str) -> str:
    return '"' + cell.replace('"', '""') + '"' if _NEEDS_QUOTES.search(cell) else cell


def _json(result: Result) -> str:
    position = {node: index for index, node in enumerate(result.graph)}
    communities = [sorted(nodes, key=position.__getitem__) for nodes in result.communities]
    return json.dumps({**result.facts, "communities": communities}, indent=2) + "\n"


def _graphml(result: Result) -> str:
    G = result.graph.copy()
    nx.set_node_attributes(G, membership(result.communities, "communities"), "community")
    buffer = io.BytesIO()
    nx.write_graphml_xml(G, buffer, named_key_ids=True)
    return buffer.getvalue().decode()


WRITERS: dict[str, Callable[[Result], str]] = {"csv": _csv, "json": _json, "graphml": _graphml}


def suffix(path: str) -> str:
    return Path(path).suffix[1:].lower()


def check_image(path: str) -> None:
    """Refuse a picture that could not be saved under this name."""
    if suffix(path) not in _IMAGES:
        raise UsageError(f"--plot {path} must end in .png, .svg or .pdf.")
    require("matplotlib.figure", "--plot")


def image(figure: "Figure", path: str) -> bytes:
    """Return a figure in the format that `path` ends in."""
    buffer = io.BytesIO()
    with warnings.catch_warnings(record=True) as caught:
        figure.savefig(buffer, format=suffix(path), dpi=150, bbox_inches="tight")
    # matplotlib warns once for each letter, which for Chinese names fills a screen.
    boxes = f"the font lacks some letters of the names, so {path} may show boxes for them."
    messages = (str(warning.message) for warning in caught)
    for message in dict.fromkeys(boxes if m.startswith("Glyph ") else m for m in messages):
        warn(message)
    return buffer.getvalue()
