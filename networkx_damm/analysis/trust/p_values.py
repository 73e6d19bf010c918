"""Whether a network's communities score higher than those of comparable random networks."""

import math
from typing import NamedTuple

import networkx as nx
import numpy as np

from ..._core.network import Network
from ..._core.partition import communities_of
from ..._support import arguments
from ..._support.progress import reporting
from ..._support.types import Communities, Ints, Resolution, Seed, Weight
from ..._support.warnings import warn
from ..._support.workers import Workers, check_workers, map_tasks
from ...search import Request
from .ensembles import Ensemble
from .nulls import NULLS, share_moved

# Scores this close are a tie: the same terms, added in another order, round differently.
TIE = 1e-10
# Rewiring that moves a smaller share of the edges than this earns a warning.
HARDLY_MOVED = 0.1


class Significance(NamedTuple):
    """The result of :func:`significance`.

    Attributes
    ----------
    score : float
        The score of `communities`.
    null_scores : list of float
        The score that the same search reached on each null graph.
    p_value : float
        (1 + the number of null scores that are at least `score`) / (1 + the number of them).
    z_score : float
        How far `score` is above the null scores' mean, in their sample standard deviations.
        NaN when they do not vary.
    communities : list of sets
        The partition found in the graph itself.

    Examples
    --------
    >>> import networkx_damm as nxd
    >>> result = nxd.significance(nxd.planted_signed_graph(seed=1), runs=3, effort=0.1, seed=1)
    >>> result.score > max(result.null_scores), result.p_value
    (True, 0.25)
    """

    score: float
    null_scores: list[float]
    p_value: float
    z_score: float
    communities: Communities

    def __repr__(self) -> str:
        return (
            f"Significance(score={self.score:.4g}, null_scores=<{len(self.null_scores)} scores>, "
            f"p_value={self.p_value:.4g}, z_score={self.z_score:.4g}, "
            f"communities=<{len(self.communities)} sets>)"
        )


class _Outcome(NamedTuple):
    score: float
    moved: float
    labels: Ints | None


def significance(
    G: nx.Graph,
    weight: Weight = "weight",
    resolution: Resolution = 1,
    *,
    runs: int = 99,
    null: str = "rewire",
    n_communities: int | None = None,
    measure: str = "damm",
    effort: float = 1,
    seed: Seed = None,
    workers: Workers = 1,
    progress: bool = False,
) -> Significance:
    """Test whether a graph's communities score higher than those of random graphs like it.

    The graph and each null graph get the same search, once. A correlation matrix has structure
    by construction, even when its data are noise, so both nulls flatter it.

    Parameters
    ----------
    G, weight, resolution, n_communities, measure, effort, seed, workers, progress
        As in :func:`sample_partitions`.
    runs : int
        The number of null graphs. The smallest possible p-value is 1 / (1 + runs).
    null : {"rewire", "weights"}
        ``"rewire"`` moves the edges, with their weights, and keeps each node's numbers of
        positive and of negative edges, in and out apart; self-loops stay. ``"weights"`` shuffles
        the weights, with their signs, over the same edges.

    Returns
    -------
    Significance
        Its fields are ``score``, ``null_scores``, ``p_value``, ``z_score`` and ``communities``.

    Warns
    -----
    UserWarning
        If rewiring moves under a tenth of the edges, or the weights to shuffle are all equal.

    Examples
    --------
    >>> import networkx_damm as nxd
    >>> G = nxd.planted_signed_graph([8, 8], z_in=6, z_out=6, seed=1)
    >>> result = nxd.significance(G, runs=19, effort=0.1, seed=1)
    >>> result.p_value, len(result.communities)
    (0.05, 2)
    """
    request = Request.checked(measure, resolution, effort, n_communities)
    runs, workers = arguments.count("runs", runs), check_workers(workers)
    null = arguments.choice("null", null, NULLS)
    ensemble = Ensemble.read(G, weight, seed, 1 + runs)
    request.measure.warn_of_poor_resolution(ensemble.network)
    with reporting("significance", progress) as report:
        shared = ensemble, request, null
        found, *nulls = map_tasks(_trial, shared, range(1 + runs), workers, report)
    _warn_if_unchanged(ensemble.network, null, sum(outcome.moved for outcome in nulls) / runs)

    scores = np.array([outcome.score for outcome in nulls])
    tie = TIE * max(1, abs(found.score))
    p_value = (1 + int((scores >= found.score - tie).sum())) / (1 + runs)
    varied = np.ptp(scores) > tie
    z_score = float((found.score - scores.mean()) / scores.std(ddof=1)) if varied else math.nan
    assert found.labels is not None
    communities = communities_of(list(G), found.labels)
    return Significance(found.score, scores.tolist(), p_value, z_score, communities)


def _trial(shared: tuple[Ensemble, Request, str], run: int) -> _Outcome:
    """Search the network itself in run 0, and a new null network in each other run."""
    ensemble, request, null = shared
    rng = ensemble.stream(run)
    network = NULLS[null](ensemble.network, rng) if run else ensemble.network
    labels = request.run(network, rng, runs=ensemble.runs)
    score = request.measure.objective(network).score(labels)
    return _Outcome(score, share_moved(ensemble.network, network), None if run else labels)


def _warn_if_unchanged(network: Network, null: str, moved: float) -> None:
    weights = network.edges()[2]
    if not len(weights):
        return
    if null == "rewire" and moved < HARDLY_MOVED:
        warn(
            f"the graph can hardly be rewired: its nodes' numbers of positive and negative edges "
            f"let only {moved:.1%} of the edges move. The p-value says little about who is linked "
            'to whom. If the weights vary, null="weights" tests where they lie.'
        )
    if null == "weights" and np.ptp(weights) == 0:
        warn(
            "all weights are equal, so shuffling them changes nothing and the p-value says "
            'nothing. Use null="rewire".'
        )
