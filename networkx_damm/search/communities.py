"""The public face of the recommended search."""

from collections.abc import Iterable

from .._inputs.networks import read_network
from .._model.labels import communities_of
from .._support import arguments
from .._support.progress import reporting
from .._support.seeds import Streams
from .._support.types import Communities, GraphLike, Node, Partition, Resolution, Seed, Weight
from .._support.workers import Workers, check_workers, map_tasks
from .auto_resolution import with_resolution
from .constraints import read_start
from .request import Request
from .runs import Ensemble, Run, search


def damm_communities(
    G: GraphLike,
    weight: Weight = "weight",
    resolution: Resolution = 1,
    *,
    seed: Seed = None,
    measure: str = "damm",
    effort: float = 1,
    n_communities: int | None = None,
    min_size: int | None = None,
    max_size: int | None = None,
    initial: Partition | None = None,
    fixed: Iterable[Node] = (),
    progress: bool = False,
    runs: int = 1,
    workers: Workers = 1,
) -> Communities:
    """Find communities in a signed network, using its positive and its negative edges.

    This is the recommended search. In its result no single node can raise the score by moving
    to another community or to a new one, as far as the constraints allow. Shared enemies
    attract, so a community need not be connected. Where nothing attracts, as at
    ``resolution=(1, 0)``, each is connected by positive edges, unless a constraint forbids it.

    Parameters
    ----------
    G : networkx.Graph or matrix
        Any NetworkX graph: directed or not, with or without parallel edges and self-loops. Or a
        square array, data frame, SciPy sparse matrix or `Correlation`, as in :func:`damm`.
    weight : hashable or None
        The edge attribute that holds the signed weight. An edge without it weighs 1.
    resolution : float, (float, float) or "auto"
        The scale of the communities. ``"auto"`` chooses it from the data, as
        :func:`find_resolution` does with the same seed, and with no regard to constraints. Use
        that for correlations, on which the default finds only a few broad communities. A pair
        gives the positive and the negative edges a resolution each, and a higher first number
        gives smaller communities. One number sets both. For two opposed camps, pass 0 with
        ``n_communities=2``.
    seed : int, random generator or None
        Fixes the random choices, so that the result can be repeated.
    measure : {"damm", "gomez", "rubinov", "cpm", "unsigned"}
        The score to maximise; see :func:`signed_modularity`.
    effort : float
        Scales the amount of work. 10 takes up to ten times as long and may score higher, and 0.1
        gives a quick answer.
    n_communities : int or None
        Return exactly this many communities. Nodes with no weight then join the largest,
        unless the others are too few, or `initial` scores higher without that.
    min_size, max_size : int or None
        The fewest and the most nodes in any community. Nodes with no weight count too.
    initial : sets of nodes, labels, or None
        A partition to start from. Nodes that it leaves out start alone, and nodes that are not
        in `G` are ignored with a warning. If it meets the limits, the result scores no lower.
    fixed : iterable of nodes
        Nodes of `initial` that keep their grouping: those together stay together, and those
        apart stay apart.
    progress : bool
        Whether to show progress on standard error.
    runs : int
        Make this many independent searches, those of :func:`sample_partitions` with the same seed,
        and combine their best parts. The result scores no lower than the best of them.
    workers : int or concurrent.futures.Executor
        Where the `runs` are made: a number of processes (-1 for all cores), or an executor such as
        a Dask client's ``get_executor()``. It never changes the result.

    Returns
    -------
    list of sets
        The communities, largest first. A node with no weight stays alone, if the limits allow.

    Raises
    ------
    ValueError
        If a weight is not a finite number, or the constraints contradict each other.

    Examples
    --------
    >>> import networkx_damm as nxd
    >>> G = nxd.nfl_2005_graph()
    >>> communities = nxd.damm_communities(G, seed=1)
    >>> [len(c) for c in communities], round(nxd.damm(G, communities), 4)
    ([12, 12, 8], 0.4141)
    >>> len(nxd.damm_communities(G, seed=1, n_communities=2))
    2
    """
    request = Request.checked(measure, resolution, effort, n_communities, min_size, max_size)
    runs, workers = arguments.count("runs", runs), check_workers(workers)
    streams = Streams.of(seed)
    network = read_network(G, weight)
    nodes = network.nodes
    start = read_start(nodes, initial, fixed)
    request = with_resolution(request, [network], streams, progress)
    request.measure.warn_of_poor_resolution(network)
    with reporting("damm_communities", progress) as report:
        if runs == 1:
            labels = request.run(network, streams.numbered(0), start, report)
        else:
            tasks = [Run(number, request, start) for number in range(runs)]
            found = map_tasks(search, Ensemble(network, streams), tasks, workers, report)
            labels = request.recombine(network, found, streams.numbered(runs), start)
    return communities_of(nodes, labels)
