"""Whether a network's communities score higher than those of comparable random networks."""

import math
from typing import NamedTuple

import numpy as np

from .._inputs.networks import Input, holds_correlations
from .._model.labels import communities_of
from .._model.network import Network
from .._support import arguments
from .._support.progress import reporting
from .._support.seeds import Streams
from .._support.types import Communities, GraphLike, Ints, Resolution, Seed, Weight
from .._support.warnings import warn
from .._support.workers import Workers, check_workers, map_tasks
from ..correlations.correlation import Correlation, correlated_again, unlabelled
from ..search import Request, with_resolution
from .null_models.random_networks import NULLS, can_shuffle, share_moved

# Scores this close are a tie: the same terms, added in another order, round differently.
TIE = 1e-10
# Rewiring that moves a smaller share of the edges than this earns a warning.
HARDLY_MOVED = 0.1
# Given enough null graphs, a z-score below this is not chance, and earns a warning too.
FAR_BELOW, FEWEST_FOR_Z = -5, 9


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


class _Test(NamedTuple):
    """All that a worker needs."""

    data: Network | Correlation
    null: str
    request: Request
    streams: Streams


class _Outcome(NamedTuple):
    score: float
    moved: float
    labels: Ints | None


def significance(
    G: GraphLike,
    weight: Weight = "weight",
    resolution: Resolution = 1,
    *,
    runs: int = 99,
    null: str | None = None,
    n_communities: int | None = None,
    measure: str = "damm",
    effort: float = 1,
    seed: Seed = None,
    workers: Workers = 1,
    progress: bool = False,
    min_size: int | None = None,
    max_size: int | None = None,
) -> Significance:
    """Test whether a graph's communities score higher than those of random graphs like it.

    A *null graph* is a randomised copy of `G`. The graph and each null graph get the same search,
    once. With ``resolution="auto"`` the resolution is chosen on the graph, and the null graphs are
    searched at that resolution too.

    Parameters
    ----------
    G, weight, resolution, measure, effort, seed, workers, progress
        As in :func:`sample_partitions`.
    n_communities, min_size, max_size
        As in :func:`damm_communities`. They hold for the null graphs too.
    runs : int
        The number of null graphs. The smallest possible p-value is 1 / (1 + runs).
    null : {"rewire", "weights", "shift"} or None
        How to randomise. ``"rewire"`` moves the edges, with their weights, and keeps each node's
        numbers of positive and of negative edges. Incoming and outgoing edges are counted
        separately. ``"weights"`` shuffles the weights, with their signs, over the same edges. Both
        keep self-loops, mutual pairs of arcs, and the sides of a two-mode graph. ``"shift"``, for
        the result of :func:`correlate`, rolls each variable by a random offset and correlates
        again. The default is ``"shift"`` for such a result, and ``"rewire"`` for anything else.

    Returns
    -------
    Significance
        Its fields are ``score``, ``null_scores``, ``p_value``, ``z_score`` and ``communities``.

    Warns
    -----
    UserWarning
        If rewiring moves under a tenth of the edges, or the weights to shuffle are all equal. Also
        if correlations get a null other than ``"shift"``, which would call even noise significant,
        or if a signal that all variables share hides their groups from that null.

    Examples
    --------
    >>> import networkx_damm as nxd
    >>> G = nxd.planted_signed_graph([8, 8], z_in=6, z_out=6, seed=1)
    >>> result = nxd.significance(G, runs=19, effort=0.1, seed=1)
    >>> result.p_value, len(result.communities)
    (0.05, 2)
    """
    request = Request.checked(measure, resolution, effort, n_communities, min_size, max_size)
    runs, workers = arguments.count("runs", runs), check_workers(workers)
    null, streams = _chosen_null(null, G, weight), Streams.of(seed)
    given = Input.of(G)
    request = with_resolution(request, [given.network(weight)], streams, progress)
    request.measure.warn_of_poor_resolution(given.network(weight))
    test, nodes = _Test(_drawn_from(given, weight, null), null, request, streams), given.nodes
    del given  # The shift null has no use for its copy of the matrix.
    with reporting("significance", progress) as report:
        found, *nulls = map_tasks(_trial, test, range(1 + runs), workers, report)
    if isinstance(test.data, Network):
        _warn_if_unchanged(test.data, null, sum(outcome.moved for outcome in nulls) / runs)

    scores = np.array([outcome.score for outcome in nulls])
    tie = TIE * max(1, abs(found.score))
    p_value = (1 + int((scores >= found.score - tie).sum())) / (1 + runs)
    varied = np.ptp(scores) > tie
    z_score = float((found.score - scores.mean()) / scores.std(ddof=1)) if varied else math.nan
    keeps_common_signal = null == "shift" and not G.remove_common
    if keeps_common_signal and runs >= FEWEST_FOR_Z and z_score < FAR_BELOW:
        warn(
            "the shifted series score far higher than the real ones, so the p-value says little. "
            "A signal that all variables share, such as a market, does that: it lowers the score, "
            "and shifting removes it. Test correlate(observations, remove_common=True)."
        )
    assert found.labels is not None
    communities = communities_of(nodes, found.labels)
    return Significance(found.score, scores.tolist(), p_value, z_score, communities)


def _chosen_null(null: str | None, G: GraphLike, weight: Weight) -> str:
    can_shift = isinstance(G, Correlation) and weight == "weight"
    if null is None:
        return "shift" if can_shift else "rewire"
    if arguments.choice("null", null, NULLS) == "shift" and not can_shift:
        raise ValueError(
            'null="shift" needs the observations behind the weights. Pass '
            "correlate(observations) as G, and leave weight as it is."
        )
    return null


def _drawn_from(G: Input, weight: Weight, null: str) -> Network | Correlation:
    """Return what the null is drawn from."""
    network = G.network(weight)
    if null == "shift":
        return unlabelled(G.correlation)
    if holds_correlations(G, network):
        warn(
            f"null={null!r} flatters correlations: they have structure even when the data are "
            "noise, so the p-value is too small. For a fair test, pass correlate(observations) "
            'as G, with null="shift".'
        )
    return network


def _trial(test: _Test, run: int) -> _Outcome:
    """Search the network itself in run 0, and a new null network in each other run."""
    data, rng = test.data, test.streams.numbered(run)
    if run:
        network = NULLS[test.null](data, rng)
    else:
        network = data if isinstance(data, Network) else correlated_again(data, data.observations)
    labels = test.request.run(network, rng)
    score = test.request.measure.objective(network).score(labels)
    moved = share_moved(data, network) if isinstance(data, Network) else 1
    return _Outcome(score, moved, None if run else labels)


def _warn_if_unchanged(network: Network, null: str, moved: float) -> None:
    if not network.weighted_nodes().any():
        return
    if null == "rewire" and moved < HARDLY_MOVED:
        warn(
            f"the graph can hardly be rewired: its nodes' numbers of positive and negative edges "
            f"let only {moved:.1%} of the edges move. The p-value says little about who is linked "
            'to whom. If the weights vary, null="weights" tests where they lie.'
        )
    if null == "weights" and not can_shuffle(network):
        warn(
            "all weights are equal, among the edges that could trade them, so shuffling changes "
            'nothing and the p-value says nothing. Use null="rewire".'
        )
