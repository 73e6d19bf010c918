"""Groups within groups: the result of "auto", with broader levels above it and finer ones below."""

import math
from typing import NamedTuple

import numpy as np

from .._inputs.networks import read_network
from .._model.blocks import inside_blocks
from .._model.labels import common_groups, communities_of
from .._model.matrix import Matrix
from .._model.network import Network
from .._support.progress import Report, reporting
from .._support.seeds import Streams
from .._support.types import Communities, GraphLike, Ints, Mask, Resolution, Seed, Weight
from ..search import Request
from ..search.auto_resolution import at_usual_resolution, choose, evident_split, warn_of_no_evidence

# A community with fewer nodes can never have evidence for a split.
FEWEST_TO_SPLIT = 6
# Communities are merged only if they are this close; see `_closeness`.
LEAST_CLOSENESS = 0.2
# Unrelated groups of variables seem this many times closer, at most, than 1 over the root of the
# number of rows.
DEVIATIONS = 3.5


def nested_communities(
    G: GraphLike,
    weight: Weight = "weight",
    *,
    measure: str = "damm",
    effort: float = 1,
    seed: Seed = None,
    progress: bool = False,
) -> list[Communities]:
    """Find communities at several levels, such as blocs and their parties.

    It starts from the result of ``resolution="auto"``. For a broader level, those communities are
    merged at the default resolution, if the merged ones are clearly closer than the rest. For finer
    levels, each community is searched as a network of its own. A split is kept only if it has
    evidence, as in :func:`find_resolution`, and its parts are then searched in turn.

    Parameters
    ----------
    G, weight, measure, seed, progress
        As in :func:`damm_communities`.
    effort : float
        The effort of the searches of the whole network. Those inside communities are always quick.

    Returns
    -------
    list of lists of sets
        One or more partitions of all the nodes, from the broadest to the finest. Each splits the
        one before it, and no two are equal. One of them is what :func:`damm_communities` returns
        with ``resolution="auto"`` and the same seed. :func:`draw_matrix` draws them all.

    Warns
    -----
    UserWarning
        If ``"auto"`` finds no evidence of groups. Its result is then the only level.

    Examples
    --------
    >>> import numpy as np, networkx_damm as nxd
    >>> rng = np.random.default_rng(1)
    >>> groups = rng.normal(size=(300, 2)).repeat(4, axis=1) + rng.normal(size=(300, 8))
    >>> table = groups.repeat(5, axis=1) + rng.normal(size=(300, 40))
    >>> [len(level) for level in nxd.nested_communities(nxd.correlate(table), seed=1)]
    [2, 8]
    """
    request, streams = Request.checked(measure, "auto", effort, None), Streams.of(seed)
    return find_levels(read_network(G, weight), request, streams, progress).partitions


class Levels(NamedTuple):
    """The partitions, the place among them of the result of "auto", and its resolution."""

    partitions: list[Communities]
    chosen: int
    resolution: Resolution


def find_levels(network: Network, request: Request, streams: Streams, progress: bool) -> Levels:
    """Search with "auto", and then look for broader and finer levels."""
    request, lacks_evidence = choose(request, [network], streams, progress)
    broader: list[Ints] = []
    finer: list[Ints] = []
    with reporting("nested_communities", progress) as report:
        chosen = request.run(network, streams.numbered(0), report=lambda done: report(done / 2))
        if lacks_evidence:
            # A clump that the search has cut out of noise would pass for one with parts.
            warn_of_no_evidence(request.measure)
        else:
            broader = _broader_levels(network, chosen, request, streams)
            finer = _finer_levels(
                network, chosen, request, streams, lambda done: report((1 + done) / 2)
            )
    partitions = [communities_of(network.nodes, labels) for labels in [*broader, chosen, *finer]]
    return Levels(partitions, len(broader), request.measure.resolution)


def _broader_levels(
    network: Network, labels: Ints, request: Request, streams: Streams
) -> list[Ints]:
    """Return the level that merging the communities gives, if it says anything."""
    weighted = network.weighted_nodes()
    request = at_usual_resolution(request, [network])
    objective = request.measure.objective(network)
    merged = request.maximise(objective, weighted, streams.numbered(1), units=labels)
    counts = [len(np.unique(one[weighted])) for one in (merged, labels)]
    if not 1 < counts[0] < counts[1]:
        return []
    # A low resolution merges small communities even if nothing but chance links them.
    least = LEAST_CLOSENESS
    if network.correlation is not None:
        least = max(least, DEVIATIONS / math.sqrt(len(network.correlation.observations)))
    return [merged] if _closeness(objective.matrix, labels, merged, weighted) > least else []


def _closeness(matrix: Matrix, fine: Ints, broad: Ints, weighted: Mask) -> float:
    """Place the mean weight between the communities of `fine` that `broad` merges on a scale.

    On it, 0 is the mean weight between those that stay apart, and 1 the mean inside them.
    """
    totals, pairs = [0.0], [0]
    for labels in (fine, broad, np.zeros_like(fine)):
        sizes = np.bincount(labels[weighted])
        totals.append(matrix.inside_sums(labels).sum())
        pairs.append(int(sizes @ (sizes - 1)))
    inside, merged, apart = np.diff(totals) / np.maximum(np.diff(pairs), 1)
    return float((merged - apart) / (inside - apart)) if inside > apart else math.inf


def _finer_levels(
    network: Network, labels: Ints, request: Request, streams: Streams, report: Report
) -> list[Ints]:
    """Split the communities, and then their parts, for as long as any split has evidence."""
    levels: list[Ints] = []
    # A community that has stayed whole once need not be searched again.
    whole = np.zeros(network.size, dtype=bool)
    while True:
        parts = np.zeros_like(labels)
        for members, inside in inside_blocks(network.matrix, labels, FEWEST_TO_SPLIT):
            if not whole[members[0]]:
                parts[members] = _split(_own_network(network, members, inside), request, streams)
                whole[members] = not parts[members].any()
                report(whole.mean())
        if not parts.any():
            return levels
        labels = common_groups(labels, parts)
        levels.append(labels)


def _own_network(network: Network, members: Ints, inside: Matrix) -> Network:
    """Return a community as a network, with its own observations if there are any."""
    whole = network.correlation
    own = None if whole is None else whole.subgraph(whole.labels[i] for i in members.tolist())
    return Network(inside, network.unit, network.directed, correlation=own)


def _split(network: Network, request: Request, streams: Streams) -> Ints:
    """Search a community's own network. Every label is 0 if there is no evidence for a split."""
    split = evident_split(network, at_usual_resolution(request, [network]).measure, streams)
    return np.zeros(network.size, dtype=np.int64) if split is None else split
