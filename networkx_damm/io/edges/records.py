"""Edges as a file lists them, and the names of their nodes."""

import re
from collections import Counter
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass

from numpy.typing import ArrayLike

from ..._inputs.likely_mistakes import find_misspelling
from ..._support.messages import Argument
from ..options_and_limits import PARSED, Source, shortened, show, show_several
from ..tables.rows import name_key
from .fields import Fields, Periods
from .signs import assign_codes
from .weights import read_weights

# NumPy's scalars print as np.float64(0.5), which NetworkX writes out but cannot read back.
_NUMPY_SCALAR = re.compile(r"(?i)np\.\w+\('?([^()']*)'?\)")

_FAILED_FORMULAS = {"#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!"}


@dataclass
class FileEdges:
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
    """Collects the nodes and edges of a format that declares each in turn, with its attributes."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.nodes: dict[str, Mapping[str, str]] = {}  # The attributes of each id.
        self._node_lines: dict[str, int] = {}
        self._ends: list[str] = []
        self._lines: list[int] = []
        self._directed: list[bool | None] = []
        self._attributes: dict[str, dict[int, str]] = {}  # By name, and then by edge.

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
            text = text.strip()
            if scalar := _NUMPY_SCALAR.fullmatch(text):
                text = scalar[1]
            self._attributes.setdefault(name, {})[len(self._lines)] = text
        self._ends += tail, head
        self._lines.append(line)
        self._directed.append(directed)
        self.source.limit(len(self._lines), "edges", line)
        self.source.limit(len(self._lines) * len(self._attributes), "cells", line)

    def edges(
        self, *name_keys: str, directed: bool | None = None, default_is_standard: bool = False
    ) -> FileEdges:
        """Return what was collected.

        A node is named by the first of `name_keys` that it has, or else by its id. `directed`
        holds for the edges that did not say.
        """
        self.source.report(PARSED)
        ends = self._positions()
        count = range(len(self._lines))
        columns = [list(map(texts.get, count)) for texts in self._attributes.values()]
        fields = Fields(self.source, list(self._attributes), columns, self._lines)
        fields.assign("weight", "sign")
        assign_codes(fields)
        kinds = [directed if kind is None else kind for kind in self._directed]
        return FileEdges(
            self._names(name_keys),
            ends[::2],
            ends[1::2],
            read_weights(fields, default_is_standard),
            self._lines,
            None if set(kinds) == {None} else [kind is not False for kind in kinds],
            fields.periods(),
        )

    def _positions(self) -> list[int]:
        """Return the position among the nodes of each edge's two ends, one after the other."""
        used = set(self._ends)
        positions = {node: i for i, node in enumerate(self.nodes) if node in used}
        if undeclared := used.difference(positions):
            numbered = {_as_integer(node): i for i, node in enumerate(self.nodes)}
            for i, node in enumerate(self._ends):
                if node in undeclared and _as_integer(node) not in numbered:
                    cause = f"an edge ends at {show(node)}, which is no node's id. Mend it."
                    raise self.source.error(self._lines[i // 2], cause)
            positions |= {node: numbered[_as_integer(node)] for node in undeclared}
        return list(map(positions.__getitem__, self._ends))

    def _names(self, keys: tuple[str, ...]) -> list[str]:
        """Name each node by the first of the attributes `keys` that it has, or else by its id."""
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
        """Return the attribute that the caller's `name_field` means, or none if it is the id."""
        known = list(dict.fromkeys(key for data in self.nodes.values() for key in data))
        alike = (key for key in known if name_key(key) == name_key(field))
        key = field if field in known else next(alike, None)
        if key is None and field != "id":
            attributes = show_several(dict.fromkeys(["id", *known]))
            cause = f" is not among the nodes' attributes: {attributes}."
            raise self.source.error(None, Argument("name_field", shortened(field)), cause)
        if key is None:
            return ()
        if bare := [node for node, data in self.nodes.items() if not data.get(key)]:
            cause = f"{len(bare):,} of {len(self.nodes):,} nodes have no {show(key)}"
            self.source.warn(self._node_lines.get(bare[0]), f"{cause}, and are named by their ids.")
        return (key,)


def _as_integer(node: str) -> int | str:
    """Return an id as a number if it is one, so that 01, +1 and 1 are the same."""
    return int(node) if re.fullmatch(r"[+-]?[0-9]{1,30}", node) else node


def distinct_names(
    source: Source, ids: Sequence[str], names: list[str], lines: Mapping[str, int]
) -> list[str]:
    """Return the name of each id, with the id added where a name is shared."""
    if len(set(names)) == len(names):
        return names
    names, counts = list(names), Counter(names)
    shared = [i for i, name in enumerate(names) if counts[name] > 1]
    for i in shared:
        while counts[names[i]]:
            names[i] += f" ({ids[i]})"
        counts[names[i]] = 1
    source.warn(
        lines.get(ids[shared[0]]),
        f"{len(shared)} nodes share a label with another, so their ids were added to keep them "
        f"apart, as in {show(names[shared[0]])}.",
    )
    return names


def two_sides(
    rows: Sequence[Hashable], columns: Sequence[Hashable], kinds: Sequence[str] = ("row", "column")
) -> list[Hashable]:
    """Return the nodes of a two-mode network. If the sides share an id, each says its side."""
    if set(rows).isdisjoint(columns):
        return [*rows, *columns]
    sides = zip(kinds, (rows, columns), strict=True)
    return [f"{kind} {name}" for kind, side in sides for name in side]


def check_names(
    source: Source, names: Sequence[str], line_of: Callable[[int], int | None], *, declared: bool
) -> None:
    """Warn of names that may be errors. Nodes `declared` one by one may differ in case alone."""
    if (joined := "".join(names)).isascii() and joined.isdigit():
        return
    if failed := min(_FAILED_FORMULAS.intersection(names), default=None):
        cause = f"{show(failed)} was read as a name, but is a spreadsheet's error. Mend the cell."
        source.warn(line_of(names.index(failed)), cause)
    if source.place == "row" and not declared:
        # A spreadsheet turns the gene SEPT2 into the second of September.
        dates = [i for i, name in enumerate(names) if re.fullmatch(r"\d{4}-\d\d-\d\d", name)]
        if 0 < 2 * len(dates) < len(names):
            cause = f"{show(names[dates[0]])} is a date, and was read as a name. Mend the cell."
            source.warn(line_of(dates[0]), cause)
    if misspelling := find_misspelling(names, "nodes", show, case_matters=declared):
        source.warn(line_of(misspelling.position), misspelling.message)
