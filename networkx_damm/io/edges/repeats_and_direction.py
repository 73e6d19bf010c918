"""From the edges that a file lists to a graph: repeats, direction and the diagonal."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._inputs.edge_arrays import EdgeArrays
from ..._inputs.weights import agree, net_weight
from ..._support.messages import Argument, function_or_flag
from ..._support.types import Floats, Mask
from ..options_and_limits import LISTED, Source, show
from .fields import Periods
from .records import FileEdges

# Fisher's z of a correlation of 1 is infinite, or else: of 1 clipped to 0.999; of 1 less a few
# roundings in single precision; of 1 less one rounding in double precision.
_CLIPPED, _ROUNDED, _LARGEST = 3.8, 7.2, 19.1
_HUGE = 1e37  # nan_to_num turns infinity into more than this, even in single precision.
_NEARLY_CONSTANT = 1.2  # The largest entry of such a diagonal, as a multiple of the least.
_SMALLEST_MATRIX = 3  # Fewer nodes may all have loops by chance.
_NEGLIGIBLE = 1e-6  # As a share of the largest weight.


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
        """Return an integer for each arc, which only its repeats share."""
        return self.tails << 32 | self.heads

    def pair_keys(self) -> NDArray[np.int64]:
        """Return an integer for each arc, which its reverse shares too."""
        return np.minimum(self.keys(), self.reverse().keys())


def to_edge_arrays(source: Source, edges: FileEdges) -> EdgeArrays:
    """Decide whether the graph is directed, add up repeated edges, and drop those that weigh 0."""
    tails, heads, lines = (np.asarray(a, np.int64) for a in (edges.tails, edges.heads, edges.lines))
    listed = _Arcs(tails, heads, np.asarray(edges.weights, float), lines)
    source.report(LISTED)
    source.limit(len(edges.nodes), "nodes")
    source.limit(len(tails), "edges")
    # An edge counts as an arc unless the file declares it undirected.
    is_arc = np.broadcast_to(edges.directed is None or edges.directed, tails.shape).astype(bool)
    arcs = _add_up(source, listed.take(is_arc), ordered=True)
    undirected = listed.take(~is_arc)

    opposed, unequal = _compare_with_reverses(arcs, edges.from_matrix)
    directed = source.directed
    if directed is None:
        directed = bool(unequal.any() and (edges.directed is not None or opposed.any()))
        if directed and edges.directed is None:
            _warn_of_direction(source, edges.nodes, arcs, opposed, unequal)
    if edges.periods is not None:
        _warn_of_periods(source, listed, edges.periods, directed)

    if directed:
        reverses = undirected.take(undirected.tails != undirected.heads).reverse()
        undirected = undirected.join(reverses)
    elif not unequal.any():  # Each edge is listed both ways, and counts once.
        arcs = arcs.take(~opposed | (arcs.tails < arcs.heads))
    arcs = _add_up(source, arcs.join(undirected), ordered=directed)
    arcs = arcs.take(arcs.weights != 0)
    arcs = _without_self_correlations(source, arcs)
    return EdgeArrays(edges.nodes, arcs.tails, arcs.heads, arcs.weights, bool(directed))


def _compare_with_reverses(arcs: _Arcs, from_matrix: bool) -> tuple[Mask, Mask]:
    """Return which arcs have a reverse, and which weigh otherwise than the way back."""
    opposed, back = _reverse_weights(arcs)
    largest = np.abs(arcs.weights).max(initial=0)
    unequal = ~agree(arcs.weights, back, largest)
    if not from_matrix:  # Only in a matrix does rounding leave signs on what should be 0.
        opposite_signs = np.sign(arcs.weights) * back < 0
        unequal |= opposite_signs & ~agree(arcs.weights, back, _NEGLIGIBLE * largest)
    return opposed, unequal


def _all_differ(keys: NDArray[np.int64]) -> bool:
    return bool(np.diff(np.sort(keys)).all())


def _add_up(source: Source, arcs: _Arcs, ordered: bool) -> _Arcs:
    """Merge the repeats of each arc, or of each pair, into the first."""
    keys = arcs.keys() if ordered else arcs.pair_keys()
    if _all_differ(keys):
        return arcs
    order = np.argsort(keys, kind="stable")
    starts = np.flatnonzero(np.diff(keys[order], prepend=-1))
    stops = np.append(starts[1:], len(keys))
    repeated = stops - starts > 1
    weights, in_order = arcs.weights.copy(), arcs.weights[order].tolist()
    spans = zip(starts[repeated].tolist(), stops[repeated].tolist(), strict=True)
    weights[order[starts[repeated]]] = [net_weight(in_order[start:stop]) for start, stop in spans]
    if np.isinf(weights).any():
        line = arcs.lines[np.isinf(weights).argmax()]
        raise source.error(line, "this pair's weights add up to more than a float holds.")
    return arcs._replace(weights=weights).take(np.sort(order[starts]))


def _without_self_correlations(source: Source, arcs: _Arcs) -> _Arcs:
    """If every node has a loop, drop those that are a diagonal of correlations, or else warn."""
    loops = arcs.tails == arcs.heads
    if loops.sum() < _SMALLEST_MATRIX:
        return arcs
    if not np.isin([arcs.tails, arcs.heads], arcs.tails[loops]).all():
        return arcs
    line = arcs.lines[loops].min()
    if is_self_correlation(arcs.weights[loops], arcs.weights[~loops]):
        cause = f"every node has a self-loop of {arcs.weights[loops].min():.3g}, as in correlations"
        source.warn(line, f"{cause}. They were dropped.")
        return arcs.take(~loops)
    source.warn(
        line,
        "every node has a self-loop, and they count in the score. If they are only the diagonal "
        "of a matrix of similarities, set them to 0.",
    )
    return arcs


def _reverse_weights(arcs: _Arcs) -> tuple[NDArray[np.bool_], NDArray[np.float64]]:
    """Return whether another arc runs against each one, and the weight that way (else 0)."""
    if _all_differ(arcs.pair_keys()):
        return np.zeros(len(arcs.tails), bool), np.zeros(len(arcs.tails))
    keys, wanted = arcs.keys(), arcs.reverse().keys()
    order = np.argsort(keys)
    nearest = order[np.searchsorted(keys[order], wanted).clip(max=len(keys) - 1)]
    found = keys[nearest] == wanted
    return found & (keys != wanted), np.where(found, arcs.weights[nearest], 0)


def _warn_of_periods(source: Source, listed: _Arcs, periods: Periods, directed: bool) -> None:
    """Warn if one pair is listed in several periods, whose weights are added up."""
    keys = listed.keys() if directed else listed.pair_keys()
    order = np.argsort(keys, kind="stable")
    labels = np.array(periods.labels, object)[order]
    repeats = order[1:][(np.diff(keys[order]) == 0) & (labels[1:] != labels[:-1])]
    if repeats.size:
        source.warn(
            listed.lines[repeats].min(),
            f"repeated pairs, which differ in {periods.title}, were summed. To follow communities "
            "from one to the next, use ",
            function_or_flag("layered_communities", "layer_field"),
            ".",
        )


def _warn_of_direction(
    source: Source, nodes: Sequence[Hashable], arcs: _Arcs, opposed: NDArray, unequal: NDArray
) -> None:
    clashing = opposed & unequal
    i = (clashing if clashing.any() else opposed).argmax()
    how = "with different weights" if clashing.any() else "though other pairs are not"
    source.warn(
        arcs.lines[i],
        f"{show(nodes[arcs.tails[i]])} and {show(nodes[arcs.heads[i]])} are listed in both orders "
        f"{how}, so the graph was read as directed. Pass ",
        Argument("directed", True),
        " to confirm that, or ",
        Argument("directed", False),
        " to add the two directions up.",
    )


def is_self_correlation(diagonal: Floats, others: Floats) -> bool:
    """Tell whether a diagonal holds ones, or their Fisher z, given the entries off it."""
    if (diagonal > _HUGE).any() or agree(diagonal, 1, largest=1).all():
        return True
    least, most = diagonal.min(), diagonal.max()
    lowest_z = _CLIPPED if least == most else _ROUNDED
    if least < lowest_z or most > _LARGEST or most > _NEARLY_CONSTANT * least:
        return False
    all_fractional = (diagonal % 1).all()
    return bool(all_fractional and np.abs(others).max(initial=0) < _CLIPPED)
