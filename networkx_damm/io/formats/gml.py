"""GML.

NetworkX's reader takes the weight 1e-05 for 1, and refuses parallel edges, repeated labels and
text that is not ASCII, all of which other programs write.
"""

import html
import re
from collections.abc import Iterator

from ..._support.messages import Argument
from ..edges.records import FileEdges, Records
from ..options_and_limits import Source, show

_TOKEN = re.compile(r'#.*|"[^"]*"|[\[\]"]|[^\s\[\]"]+')
_KEY = re.compile(r"[^\W\d][\w.-]*")


def read_gml(source: Source, text: str) -> FileEdges:
    graphs: list[tuple[int, dict[str, str], Records]] = []
    records = Records(source)
    nested: dict[str | int | None, str] = {}  # The open edge's blocks that hold a weight or a sign.
    passed_over = []  # The line of each edge that has one nowhere else, and its block.
    for path, line, values in _lists(source, text):
        if path == ["graph", "node"]:
            records.add_node(line, values.pop("id", None), values)
        elif path == ["graph", "edge"]:
            tail, head = values.pop("source", None), values.pop("target", None)
            if unused := [block for key, block in nested.items() if key not in values]:
                passed_over.append((line, unused[0]))
            nested.clear()
            records.add_edge(line, tail, head, _directed(source, line, values), values)
        elif path == ["graph"]:
            graphs.append((line, values, records))
            records = Records(source)
        elif path[:2] == ["graph", "edge"]:
            block = path[2]
            keys = {*values, block} & {"weight", "sign", source.weight_field, source.sign_field}
            nested |= dict.fromkeys(keys, block)
        elif path[-1] in ("node", "edge") and path[0] != "graph":
            raise source.error(line, f"this {path[-1]} is outside the graph. Check the brackets.")
    if not graphs:
        raise source.error(
            None, "there is no 'graph [', so this is not GML. Check ", Argument("format", ...)
        )
    if passed_over:
        line, key = passed_over[0]
        source.warn(
            line,
            f"a weight or sign nested in {show(key)} was not used, on {len(passed_over):,} of the "
            "edges. Move it up to the edge itself.",
        )
    names = [values.get("label") or values.get("name", "") for _, values, _ in graphs]
    lines = [line for line, _, _ in graphs]
    line, values, records = graphs[source.choose("graph", names, lines)]
    return records.edges("label", "name", directed=bool(_directed(source, line, values)))


def _directed(source: Source, line: int, values: dict[str, str]) -> bool | None:
    """Take the flag "directed" out of a graph's or an edge's values."""
    flag = values.pop("directed", None)
    if flag not in (None, "0", "1"):
        raise source.error(line, f"'directed' is {show(flag)}. Make it 0 or 1.")
    return None if flag is None else flag == "1"


def _lists(source: Source, text: str) -> Iterator[tuple[list[str], int, dict[str, str]]]:
    """Yield each bracketed list as it closes: the keys that lead to it, its line and its values."""
    path: list[str] = []
    stack: list[tuple[int, dict[str, str]]] = [(1, {})]
    key, line, seen = None, 1, 0
    for match in _TOKEN.finditer(text):
        token = match[0]
        line, seen = line + text.count("\n", seen, match.start()), match.start()
        if token[0] == "#":
            continue
        if key is None and token == "]" and path:
            yield path, *stack.pop()
            path.pop()
        elif key is None and _KEY.fullmatch(token):
            key = token
        elif key is None or token in ("]", '"'):
            expected = "a key" if key is None else f"a value for {show(key)}"
            cause = f"expected {expected} but found {show(token)}. Check the quotes and brackets."
            raise source.error(line, cause)
        elif token == "[":
            if key in ("node", "edge") and path[-1:] in (["node"], ["edge"]):
                raise source.error(stack[-1][0], "this '[' is not closed in time. Add its ']'.")
            path.append(key)
            stack.append((line, {}))
            source.limit(len(path), "levels of nesting", line)
            key = None
        else:
            values = stack[-1][1]
            if key in values and key in ("id", "source", "target", "weight", "sign"):
                raise source.error(line, f"{show(key)} is given twice. Keep one.")
            values[key], key = _unquote(token), None
    if path or key:
        raise source.error(line, "the file ends before its brackets close; it may be cut short.")


def _unquote(token: str) -> str:
    # html.unescape alone would also rewrite "R&D&copy", which has no semicolon.
    return re.sub(r"&#?\w{1,10};", lambda entity: html.unescape(entity[0]), token.strip('"'))
