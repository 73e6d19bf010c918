"""Random signed graphs with known communities."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

import networkx as nx
import numpy as np

from .._inputs.partition_forms import is_collection
from .._support import arguments
from .._support.seeds import random_stream
from .._support.types import Ints, Seed


def planted_signed_graph(
    sizes: Iterable[int] = (16, 16, 16, 16),
    z_in: float = 8,
    z_out: float = 8,
    *,
    false_positives: float = 0,
    false_negatives: float = 0,
    seed: Seed = None,
) -> nx.Graph:
    """Return a random graph with +1 edges inside communities and -1 edges between them.

    These are the graphs of Kaplan and Forrest's first two experiments. Each pair of nodes is drawn
    independently. If you ask for more edges than fit, you get as many as fit. False edges go only
    on pairs that have no true edge. Time and memory grow with the edges, not the pairs.

    Parameters
    ----------
    sizes : iterable of int
        The number of nodes in each community.
    z_in, z_out : float
        A node's mean number of positive edges inside its community, and of negative edges to other
        communities.
    false_positives, false_negatives : float
        A node's mean number of positive edges to other communities, and of negative edges inside
        its own.
    seed : int, random generator or None
        As in NetworkX.

    Returns
    -------
    networkx.Graph
        Nodes are numbered from 0. ``G.graph["partition"]`` lists the communities as sets.

    Examples
    --------
    >>> import networkx_damm as nxd
    >>> G = nxd.planted_signed_graph([2, 1], z_in=1, z_out=2, seed=1)
    >>> G.graph["partition"]
    [{0, 1}, {2}]
    >>> list(G.edges(data="weight"))
    [(0, 1, 1), (0, 2, -1), (1, 2, -1)]
    """
    if not is_collection(sizes):
        raise TypeError(f"sizes must list each community's size, as in (16, 16), not {sizes!r}.")
    blocks = np.array([arguments.count("each of sizes", size) for size in sizes], dtype=np.int64)
    z_in = arguments.number("z_in", z_in, zero_allowed=True)
    z_out = arguments.number("z_out", z_out, zero_allowed=True)
    false_positives = arguments.number("false_positives", false_positives, zero_allowed=True)
    false_negatives = arguments.number("false_negatives", false_negatives, zero_allowed=True)
    rng = random_stream(seed)

    bounds = [0, *blocks.cumsum().tolist()]
    n = bounds[-1]
    nodes = np.arange(n)
    # For each node, where its community ends and how large that is.
    ends, own_size = blocks.cumsum().repeat(blocks), blocks.repeat(blocks)
    G = nx.Graph(partition=[set(range(*span)) for span in pairwise(bounds)])
    G.add_nodes_from(range(n))
    for size in np.unique(blocks):
        members = nodes[own_size == size]
        inside = _edges(members, members + 1, ends[members], z_in, false_negatives, rng, sign=1)
        G.add_weighted_edges_from(inside)
    between = _edges(nodes, ends, np.full(n, n), z_out, false_positives, rng, sign=-1)
    G.add_weighted_edges_from(between)
    return G


def _edges(
    nodes: Ints,
    firsts: Ints,
    ends: Ints,
    true_degree: float,
    false_degree: float,
    rng: np.random.Generator,
    *,
    sign: int,
) -> Iterator[tuple[int, int, int]]:
    """Draw edges from each of `nodes` to its range of later partners, `firsts` up to `ends`.

    A node gets a mean of `true_degree` edges of this `sign`, and `false_degree` of the other.
    """
    # The pairs are numbered node by node, so that drawing numbers draws pairs.
    offsets = np.concatenate([[0], (ends - firsts).cumsum()])
    pairs = int(offsets[-1])
    per_degree = len(nodes) / (2 * pairs) if pairs else 0
    chance = min((true_degree + false_degree) * per_degree, 1)
    chosen = np.sort(rng.choice(pairs, rng.binomial(pairs, chance), replace=False))
    rows = offsets.searchsorted(chosen, side="right") - 1
    partners = firsts[rows] + chosen - offsets[rows]
    is_true = rng.random(len(chosen)) * chance < true_degree * per_degree
    signs = np.where(is_true, sign, -sign)
    return zip(nodes[rows].tolist(), partners.tolist(), signs.tolist(), strict=True)
