"""Many runs of the search, and how well each node keeps its company across them."""

from collections.abc import Iterable

import numpy as np

from .._inputs.networks import read_network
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
) -> list[Communities]:
    """Run :func:`damm_communities` many times, independently.

    Parameters
    ----------
    G, weight, resolution, n_communities, measure, effort, progress
        As in :func:`damm_communities`. With ``"auto"``, one resolution is chosen for all runs.
    runs : int
        The number of partitions.
    seed : int, random generator or None
        As in NetworkX. The first run is that of :func:`damm_communities` with this seed, and
        asking for more runs leaves the earlier ones as they were.
    workers : int or concurrent.futures.Executor
        A number of processes (-1 for all cores), or an executor such as a Dask client's
        ``get_executor()``, which is left open. It never changes the result.

    Returns
    -------
    list of lists of sets
        A partition for each run.

    Examples
    --------
    >>> import networkx_damm as nxd
    >>> G = nxd.planted_signed_graph([8, 8], z_in=6, z_out=6, seed=1)
    >>> partitions = nxd.sample_partitions(G, runs=3, seed=1)
    >>> [partition == G.graph["partition"] for partition in partitions]
    [True, True, True]
    """
    request = Request.checked(measure, resolution, effort, n_communities)
    runs, workers = arguments.count("runs", runs), check_workers(workers)
    ensemble = Ensemble(read_network(G, weight), Streams.of(seed))
    request = with_resolution(request, [ensemble.network], ensemble.streams, progress)
    request.measure.warn_of_poor_resolution(ensemble.network)
    tasks = [Run(number, request) for number in range(runs)]
    with reporting("sample_partitions", progress) as report:
        found = map_tasks(search, ensemble, tasks, workers, report)
    return [communities_of(ensemble.network.nodes, labels) for labels in found]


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
