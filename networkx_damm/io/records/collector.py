"""Collects the nodes and edges of formats that declare them one by one, with attributes."""

from ..source import Source, show
from .columns import Fields
from .graph import Edges, distinct_names


class Records:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.labels: dict[str, str] = {}
        self._node_lines: dict[str, int] = {}
        self._ends: list[tuple[str, str]] = []
        self._lines: list[int] = []
        self._directed: list[bool | None] = []
        self._attributes: dict[str, dict[int, str]] = {}

    def add_node(self, line: int, node: str | None, label: str = "") -> None:
        if node is None or node in self.labels:
            cause = "a node has no id" if node is None else f"the node id {show(node)} is repeated"
            raise self.source.error(line, f"{cause}. Give each node an id of its own.")
        self.labels[node], self._node_lines[node] = label, line
        self.source.limit(len(self.labels), "nodes", line)

    def add_edge(
        self,
        line: int,
        tail: str | None,
        head: str | None,
        directed: bool | None,
        attributes: dict[str, str],
    ) -> None:
        if tail is None or head is None:
            raise self.source.error(line, "an edge lacks its source or its target. Mend it.")
        for name, text in attributes.items():
            self._attributes.setdefault(name, {})[len(self._lines)] = text.strip()
        self._ends.append((tail, head))
        self._lines.append(line)
        self._directed.append(directed)
        self.source.limit(len(self._lines), "edges", line)
        self.source.limit(len(self._lines) * len(self._attributes), "cells", line)

    def edges(self, directed: bool | None) -> Edges:
        """Return what was collected; `directed` holds for the edges that did not say."""
        positions = {node: i for i, node in enumerate(self.labels)}
        for ends, line in zip(self._ends, self._lines, strict=True):
            for node in ends:
                if node not in positions:
                    cause = f"an edge ends at {show(node)}, which is no node's id. Mend it."
                    raise self.source.error(line, cause)
        count = range(len(self._lines))
        columns = [list(map(texts.get, count)) for texts in self._attributes.values()]
        fields = Fields(self.source, list(self._attributes), columns, self._lines)
        fields.assign("weight", "sign")
        kinds = [directed if kind is None else kind for kind in self._directed]
        return Edges(
            distinct_names(self.source, self.labels, self._node_lines),
            [positions[tail] for tail, _ in self._ends],
            [positions[head] for _, head in self._ends],
            fields.weights(),
            self._lines,
            None if set(kinds) == {None} else [kind is not False for kind in kinds],
        )
