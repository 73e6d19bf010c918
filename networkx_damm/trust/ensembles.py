"""Many runs of the search, and how well each node keeps its company across them."""

from collections.abc import Iterable

import numpy as np

from .._inputs.networks import Input
from .._inputs.partition_forms import read_grouping
from .._inputs.partitions import read_partitions
from .._model.labels import communities_of
from .._support import arguments
from .._support.progress import reporting
from .._support.seeds import Streams
from .._support.types import (
    Communities,
    GraphLike,
    Node,
    Partition,
    Resolution,
    Seed,
    Weight,
)
from .._support.workers import Workers, check_workers, map_tasks
from ..measures import jaccard_by_node
from ..search import Request, with_resolution
from ..search.runs import Ensemble, Run, search
from .bootstrap import Bootstrap, search_samples


def sample_partitions(
    G: GraphLike,
    weight: Weight = "weight",
    resolution: Resolution = 1,
    *,
    runs: int = 50,
    n_communities: int | None = None,
    measure: str = "damm",
    effort: float = 1,
    seed: Seed = None,
    workers: Workers = 1,
    progress: bool = False,
    resample: bool = False,
    min_size: int | None = None,
    max_size: int | None = None,
) -> list[Communities]:
    """Run :func:`damm_communities` many times, on the same data or on samples drawn from them.

    Pass the result to :func:`node_stability` or :func:`consensus_communities`.

    Parameters
    ----------
    G, weight, resolution, n_communities, min_size, max_size, measure, effort, progress
        As in :func:`damm_communities`. With ``"auto"``, one resolution is chosen for all runs or,
        with `resample`, one for each.
    resample : bool
        Whether each run searches a bootstrap sample, to show how much of a result would survive
        other data. Without it, the runs differ only in the search's random choices. For the result
        of :func:`correlate`, rows are drawn with replacement, in blocks if the series are smooth.
        A pair that then has no correlation gets no edge. For anything else, each edge's weight is
        multiplied by a Poisson count of mean 1.
    runs : int
        The number of partitions.
    seed : int, random generator or None
        As in NetworkX. Without `resample`, the first run is that of :func:`damm_communities` with
        this seed. Asking for more runs leaves the earlier ones as they were.
    workers : int or concurrent.futures.Executor
        A number of processes (-1 for all cores), or an executor such as a Dask client's
        ``get_executor()``, which is left open. It never changes the result.

    Returns
    -------
    list of lists of sets
        A partition for each run.

    Warns
    -----
    UserWarning
        With `resample`, if `G` is a plain matrix of correlations, which has no rows to draw. Also,
        once each, if some samples had undefined correlations, or no evidence for ``"auto"``.

    Examples
    --------
    >>> import networkx_damm as nxd
    >>> G = nxd.planted_signed_graph([8, 8], z_in=6, z_out=6, seed=1)
    >>> partitions = nxd.sample_partitions(G, runs=3, seed=1)
    >>> [partition == G.graph["partition"] for partition in partitions]
    [True, True, True]
    """
    request = Request.checked(measure, resolution, effort, n_communities, min_size, max_size)
    runs, workers = arguments.count("runs", runs), check_workers(workers)
    resample, streams, G = arguments.flag("resample", resample), Streams.of(seed), Input.of(G)
    network = G.network(weight)
    if not resample:
        request = with_resolution(request, [network], streams, progress)
    if not request.automatic:
        request.measure.warn_of_poor_resolution(network)
    with reporting("sample_partitions", progress) as report:
        if resample:
            bootstrap = Bootstrap.of(G, network, request, streams)
            found = search_samples(bootstrap, runs, workers, report)
        else:
            tasks = [Run(number, request) for number in range(runs)]
            found = map_tasks(search, Ensemble(network, streams), tasks, workers, report)
    return [communities_of(network.nodes, labels) for labels in found]


def node_stability(communities: Partition, partitions: Iterable[Partition]) -> dict[Node, float]:
    """Return how well each node keeps its company across many partitions.

    A node's stability is the mean Jaccard index between its community in `communities` and its
    community in each of `partitions`.

    Parameters
    ----------
    communities : partition
        The partition to judge, such as a consensus. A plain list of labels is taken to describe the
        nodes 0, 1, 2 and so on.
    partitions : iterable of partitions
        One or more partitions of the same nodes, from any source.

    Returns
    -------
    dict
        For each node a number above 0, which is 1 if its community is the same in all.

    Examples
    --------
    >>> import networkx_damm as nxd
    >>> partitions = [[{0, 1}, {2}], [{0}, {1}, {2}]]
    >>> nxd.node_stability([{0, 1}, {2}], partitions)
    {0: 0.75, 1: 0.75, 2: 1.0}
    """
    label_of = read_grouping(communities, "communities").index_of
    own = np.array(list(label_of.values()), dtype=np.int64)
    others = read_partitions(list(label_of), partitions, "communities")
    total = np.zeros(len(own))
    for other in others:
        total += jaccard_by_node(own, other)
    return dict(zip(label_of, (total / len(others)).tolist(), strict=True))
