"""From the edges that a file lists to a graph: repeats are added up, and direction is settled."""

from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import networkx as nx
import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..._core.signs import net_weight
from ..._core.symmetry import agree
from ..source import Source, show


@dataclass
class Edges:
    """What every format's reader returns. The arrays have one entry for each edge listed."""

    nodes: Sequence[Hashable]
    tails: ArrayLike  # Positions in `nodes`.
    heads: ArrayLike
    weights: ArrayLike
    lines: ArrayLike
    directed: ArrayLike | None  # What the file declares: of each edge, of all, or nothing.


class _Arcs(NamedTuple):
    tails: NDArray
    heads: NDArray
    weights: NDArray
    lines: NDArray

    def take(self, which: NDArray) -> "_Arcs":
        return _Arcs(*(array[which] for array in self))

    def join(self, other: "_Arcs") -> "_Arcs":
        return _Arcs(*map(np.concatenate, zip(self, other, strict=True)))

    def reverse(self) -> "_Arcs":
        return self._replace(tails=self.heads, heads=self.tails)

    def keys(self) -> NDArray[np.int64]:
        return self.tails << 32 | self.heads


def build_graph(source: Source, edges: Edges) -> nx.Graph:
    tails, heads, lines = (np.asarray(a, np.int64) for a in (edges.tails, edges.heads, edges.lines))
    listed = _Arcs(tails, heads, np.asarray(edges.weights, float), lines)
    source.limit(len(edges.nodes), "nodes")
    source.limit(len(tails), "edges")
    is_arc = np.broadcast_to(edges.directed is None or edges.directed, tails.shape).astype(bool)
    arcs, pairs = _add_up(source, listed.take(is_arc), ordered=True), listed.take(~is_arc)

    opposed, back = _reverse_weights(arcs)
    unequal = ~agree(arcs.weights, back, np.abs(arcs.weights).max(initial=0))
    directed = source.directed
    if directed is None:
        directed = bool(unequal.any() and (edges.directed is not None or opposed.any()))
        if directed and edges.directed is None:
            _warn_of_direction(source, edges.nodes, arcs, opposed, unequal)

    if directed:
        arcs = arcs.join(pairs).join(pairs.take(pairs.tails != pairs.heads).reverse())
    elif unequal.any():
        arcs = arcs.join(pairs)
    else:
        arcs = arcs.take(~opposed | (arcs.tails < arcs.heads)).join(pairs)
    arcs = _add_up(source, arcs, ordered=directed)
    arcs = arcs.take(arcs.weights != 0)
    arcs = _settle_diagonal(source, arcs)

    G = nx.DiGraph() if directed else nx.Graph()
    G.add_nodes_from(edges.nodes)
    ends = (map(edges.nodes.__getitem__, end.tolist()) for end in (arcs.tails, arcs.heads))
    G.add_weighted_edges_from(zip(*ends, arcs.weights.tolist(), strict=True))
    return G


def distinct_names(source: Source, labels: dict[str, str], lines: dict[str, int]) -> list[str]:
    """Name nodes by their labels, adding the ids of those that share one."""
    names = {node: label or node for node, label in labels.items()}
    counts = Counter(names.values())
    shared = [node for node, name in names.items() if counts[name] > 1]
    for node in shared:
        while counts[names[node]]:
            names[node] += f" ({node})"
        counts[names[node]] = 1
    if shared:
        source.warn(
            lines.get(shared[0]),
            f"{len(shared)} nodes share a label with another, so their ids were added to keep "
            f"them apart, as in {show(names[shared[0]])}.",
        )
    return list(names.values())


def _add_up(source: Source, arcs: _Arcs, ordered: bool) -> _Arcs:
    """Merge the repeats of each arc, or of each pair, into the first."""
    keys = arcs.keys() if ordered else np.minimum(arcs.keys(), arcs.reverse().keys())
    order = np.argsort(keys, kind="stable")
    starts = np.flatnonzero(np.diff(keys[order], prepend=-1))
    if len(starts) == len(keys):
        return arcs
    stops = np.append(starts[1:], len(keys))
    repeated = stops - starts > 1
    weights, in_order = arcs.weights.copy(), arcs.weights[order].tolist()
    spans = zip(starts[repeated].tolist(), stops[repeated].tolist(), strict=True)
    weights[order[starts[repeated]]] = [net_weight(in_order[start:stop]) for start, stop in spans]
    if np.isinf(weights).any():
        line = arcs.lines[np.isinf(weights).argmax()]
        raise source.error(line, "this pair's weights add up to more than a float holds.")
    return arcs._replace(weights=weights).take(np.sort(order[starts]))


def _settle_diagonal(source: Source, arcs: _Arcs) -> _Arcs:
    """A loop at every node is a matrix's diagonal, even in a list, and would sway every score."""
    loops = arcs.tails == arcs.heads
    if loops.sum() < 3 or not np.isin([arcs.tails, arcs.heads], arcs.tails[loops]).all():
        return arcs
    line = arcs.lines[loops].min()
    if agree(arcs.weights[loops], 1, 1).all():
        source.warn(line, "every node has a self-loop of 1, as in correlations. They were dropped.")
        return arcs.take(~loops)
    source.warn(
        line,
        "every node has a self-loop, and they count in the score. If they are only the diagonal "
        "of a matrix of similarities, set them to 0.",
    )
    return arcs


def _reverse_weights(arcs: _Arcs) -> tuple[NDArray[np.bool_], NDArray[np.float64]]:
    """Return whether another arc runs against each one, and the weight that way (else 0)."""
    keys, wanted = arcs.keys(), arcs.reverse().keys()
    order = np.argsort(keys)
    nearest = order[np.searchsorted(keys[order], wanted).clip(max=len(keys) - 1)]
    found = keys[nearest] == wanted
    return found & (keys != wanted), np.where(found, arcs.weights[nearest], 0)


def _warn_of_direction(
    source: Source, nodes: Sequence[Hashable], arcs: _Arcs, opposed: NDArray, unequal: NDArray
) -> None:
    clashing = opposed & unequal
    i = (clashing if clashing.any() else opposed).argmax()
    how = "with different weights" if clashing.any() else "though other pairs are not"
    source.warn(
        arcs.lines[i],
        f"{show(nodes[arcs.tails[i]])} and {show(nodes[arcs.heads[i]])} are listed in both orders "
        f"{how}, so the graph was read as directed. Pass directed=True to confirm that, or "
        "directed=False to add the two directions up.",
    )
