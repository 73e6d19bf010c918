"""The public face of the exact search."""

import time
from contextlib import closing, suppress

import networkx as nx
import numpy as np

from .._inputs.networks import read_network
from .._model.labels import communities_of
from .._support import arguments
from .._support.extras import require
from .._support.messages import Argument, InPython, Message
from .._support.seeds import Streams, random_stream
from .._support.types import Communities, GraphLike, Resolution, Weight
from ..search import Request, with_resolution
from .proof import Proof
from .solver import USUAL_SEARCH, Solver

MAX_NODES = 300


class NotProven(nx.NetworkXException):
    """Raised when :func:`optimal_communities` runs out of time before it has a proof.

    Attributes
    ----------
    communities : list of sets
        The best partition found.
    score : float
        Its score.
    bound : float
        No partition scores more than this.

    Examples
    --------
    >>> import networkx_damm as nxd
    >>> try:
    ...     nxd.optimal_communities(nxd.nfl_2005_graph(), time_limit=1e-6)
    ... except nxd.NotProven as stopped:
    ...     print(stopped.score < stopped.bound)
    True
    """

    def __init__(self, communities: Communities, score: float, bound: float) -> None:
        super().__init__(communities, score, bound)
        self.communities = communities
        self.score = score
        self.bound = bound

    def __str__(self) -> str:
        return (
            f"the best partition found scores {self.score:.9g}, and none scores above "
            f"{self.bound:.9g}, but the optimum is not proved. Raise time_limit, or catch this "
            "error and use its .communities."
        )


def optimal_communities(
    G: GraphLike,
    weight: Weight = "weight",
    resolution: Resolution = 1,
    *,
    measure: str = "damm",
    time_limit: float = 60,
) -> Communities:
    """Return a partition of a small signed network that is proved to have the highest score.

    The proof is by branch and cut [1]_, with SciPy's HiGHS. It has a tolerance of 1e-9 times the
    score that all the pairs of nodes that attract each other could add. The problem is NP-hard: 100
    nodes in clear communities are within reach, but 40 with random signs may not be.

    Parameters
    ----------
    G : networkx.Graph or matrix
        As in :func:`damm`. At most 300 of its nodes may have any weight.
    weight : hashable or None
        The edge attribute that holds the signed weight. An edge without it weighs 1.
    resolution : float, (float, float) or "auto"
        The scale of the communities; see :func:`signed_modularity`. ``"auto"`` is
        ``find_resolution(G, seed=0)``.
    measure : {"damm", "gomez", "rubinov", "cpm", "unsigned"}
        The score to maximise.
    time_limit : float
        Seconds after which to give up. One run of :func:`damm_communities` always comes first.

    Returns
    -------
    list of sets
        The communities, largest first. A node with no weight stays alone. Of several optimal
        partitions, the same one is returned each time.

    Raises
    ------
    NotProven
        At `time_limit`. It holds the best partition found, its score and an upper bound.
    ValueError
        If the graph is too large, or a weight is not a finite number.
    ImportError
        If SciPy is not installed.

    References
    ----------
    .. [1] M. Grötschel and Y. Wakabayashi, "A cutting plane algorithm for a clustering
       problem", 1989.

    Examples
    --------
    >>> import networkx as nx, networkx_damm as nxd
    >>> G = nx.Graph()
    >>> G.add_weighted_edges_from([(0, 1, 2), (1, 2, 1), (0, 2, -3), (2, 3, 1)])
    >>> nxd.optimal_communities(G)
    [{0, 1}, {2, 3}]
    """
    request = Request.checked(measure, resolution, effort=1, n_communities=None)
    deadline = time.monotonic() + arguments.number("time_limit", time_limit)
    network = read_network(G, weight)
    weighted = network.weighted_nodes()
    if weighted.sum() > MAX_NODES:
        raise ValueError(
            Message(
                InPython("G", otherwise="the graph"),
                f" has {weighted.sum():,} nodes with edges, and ",
                InPython("optimal_communities", otherwise=Argument("method", "exact")),
                f" takes at most {MAX_NODES}. Use ",
                USUAL_SEARCH,
                ", which has no limit.",
            )
        )
    require("scipy.optimize", "optimal_communities")
    request = with_resolution(request, [network], Streams.of(0))
    request.measure.warn_of_poor_resolution(network)

    objective = request.measure.objective(network)
    found = request.run(network, random_stream(0))
    proof = Proof(objective.restrict(weighted).pair_gains(), found[weighted], random_stream(0))
    with closing(Solver(deadline)) as solver, suppress(TimeoutError):
        proof.run(solver)

    labels = network.size + np.arange(network.size)  # Nodes with no weight stay alone.
    labels[weighted] = proof.labels
    communities = communities_of(network.nodes, labels)
    if not proof.complete:
        score = objective.score(labels)
        raise NotProven(communities, score, score + proof.shortfall)
    return communities
