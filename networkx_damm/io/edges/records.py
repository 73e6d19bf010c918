"""Edges as a file lists them, and their collection from formats that declare each in turn."""

import re
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass

from numpy.typing import ArrayLike

from ..._support.messages import Argument
from ..options_and_limits import Source, listed, shortened, show
from ..tables.rows import name_key
from .fields import Fields, Periods
from .node_names import check_names, distinct_names
from .signs import assign_codes
from .weights import read_weights

# NumPy's scalars print as np.float64(0.5), which NetworkX writes out but cannot read back.
_NUMPY_SCALAR = re.compile(r"(?i)np\.\w+\('?([^()']*)'?\)")


@dataclass
class Edges:
    """What every format's reader returns. The arrays have one entry for each edge listed."""

    nodes: Sequence[Hashable]
    tails: ArrayLike  # Positions in `nodes`.
    heads: ArrayLike
    weights: ArrayLike
    lines: ArrayLike
    directed: ArrayLike | None  # What the file declares: of each edge, of all, or nothing.
    periods: Periods | None = None
    from_matrix: bool = False


class Records:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.nodes: dict[str, Mapping[str, str]] = {}  # The attributes of each id.
        self._node_lines: dict[str, int] = {}
        self._ends: list[str] = []
        self._lines: list[int] = []
        self._directed: list[bool | None] = []
        self._attributes: dict[str, dict[int, str]] = {}

    def add_node(self, line: int, node: str | None, attributes: Mapping[str, str]) -> None:
        if node is None or node in self.nodes:
            cause = "a node has no id" if node is None else f"the node id {show(node)} is repeated"
            raise self.source.error(line, f"{cause}. Give each node an id of its own.")
        self.nodes[node], self._node_lines[node] = attributes, line
        self.source.limit(len(self.nodes), "nodes", line)

    def add_edge(
        self,
        line: int,
        tail: str | None,
        head: str | None,
        directed: bool | None,
        attributes: Mapping[str, str],
    ) -> None:
        if tail is None or head is None:
            raise self.source.error(line, "an edge lacks its source or its target. Mend it.")
        for name, text in attributes.items():
            scalar = _NUMPY_SCALAR.fullmatch(text := text.strip())
            self._attributes.setdefault(name, {})[len(self._lines)] = scalar[1] if scalar else text
        self._ends += tail, head
        self._lines.append(line)
        self._directed.append(directed)
        self.source.limit(len(self._lines), "edges", line)
        self.source.limit(len(self._lines) * len(self._attributes), "cells", line)

    def edges(
        self, *name_keys: str, directed: bool | None = None, default_is_standard: bool = False
    ) -> Edges:
        """Return what was collected.

        A node is named by the first of `name_keys` that it has, or else by its id. `directed`
        holds for the edges that did not say.
        """
        self.source.report(0.7)
        ends = self._positions()
        count = range(len(self._lines))
        columns = [list(map(texts.get, count)) for texts in self._attributes.values()]
        fields = Fields(self.source, list(self._attributes), columns, self._lines)
        fields.assign("weight", "sign")
        assign_codes(fields)
        kinds = [directed if kind is None else kind for kind in self._directed]
        return Edges(
            self._names(name_keys),
            ends[::2],
            ends[1::2],
            read_weights(fields, default_is_standard),
            self._lines,
            None if set(kinds) == {None} else [kind is not False for kind in kinds],
            fields.periods(),
        )

    def _positions(self) -> list[int]:
        used = set(self._ends)
        positions = {node: i for i, node in enumerate(self.nodes) if node in used}
        if strays := used.difference(positions):
            numbered = {_as_integer(node): i for i, node in enumerate(self.nodes)}
            for i, node in enumerate(self._ends):
                if node in strays and _as_integer(node) not in numbered:
                    cause = f"an edge ends at {show(node)}, which is no node's id. Mend it."
                    raise self.source.error(self._lines[i // 2], cause)
            positions |= {node: numbered[_as_integer(node)] for node in strays}
        return list(map(positions.__getitem__, self._ends))

    def _names(self, keys: tuple[str, ...]) -> list[str]:
        source, ids = self.source, list(self.nodes)
        if source.name_field is not None:
            keys = self._chosen_key(source.name_field)
        names = ids
        for key in reversed(keys):
            pairs = zip(self.nodes.values(), names, strict=True)
            names = [data.get(key) or name for data, name in pairs]
        distinct = distinct_names(source, ids, names, self._node_lines)
        check_names(source, distinct, lambda i: self._node_lines.get(ids[i]), declared=True)
        return distinct

    def _chosen_key(self, field: str) -> tuple[str, ...]:
        known = list(dict.fromkeys(key for data in self.nodes.values() for key in data))
        key = (
            field
            if field in known
            else next((k for k in known if name_key(k) == name_key(field)), None)
        )
        if key is None and field != "id":
            attributes = listed(dict.fromkeys(["id", *known]))
            cause = f" is not among the nodes' attributes: {attributes}."
            raise self.source.error(None, Argument("name_field", shortened(field)), cause)
        if key is None:
            return ()
        if bare := [node for node, data in self.nodes.items() if not data.get(key)]:
            cause = f"{len(bare):,} of {len(self.nodes):,} nodes have no {show(key)}"
            self.source.warn(self._node_lines.get(bare[0]), f"{cause}, and are named by their ids.")
        return (key,)


def _as_integer(node: str) -> int | str:
    """The ids 01, +1 and 1 are one number."""
    return int(node) if re.fullmatch(r"[+-]?[0-9]{1,30}", node) else node
