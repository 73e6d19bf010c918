"""The communities of one network across a range of resolutions."""

import reprlib
from collections import namedtuple
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any, Literal, NamedTuple

import numpy as np

from .._inputs.frames import plain
from .._inputs.networks import read_network
from .._inputs.partition_forms import is_collection
from .._model.formulas import Measure, is_auto, joining_weights
from .._model.labels import communities_of
from .._model.network import Network
from .._support import arguments
from .._support.progress import Report, reporting
from .._support.seeds import Streams
from .._support.types import Communities, Floats, GraphLike, Ints, Resolution, Seed, Weight
from .._support.warnings import warn
from .._support.workers import Workers, check_workers, map_tasks
from ..measures import jaccard_by_node
from ..results.table import Table
from ..search import Request, Start
from ..search.auto_resolution import judged_rungs
from ..search.runs import Ensemble, Run, search

DEFAULT_ROWS = 15


class ProfileRow(NamedTuple):
    """The best partition found at one resolution."""

    resolution: Resolution
    n_communities: int
    score: float
    overlap: float | None
    communities: Communities


# The row for a rung of the ladder that "auto" climbs.
LadderRow = namedtuple("LadderRow", [*ProfileRow._fields, "evidence"])  # type: ignore[misc]


def resolution_profile(
    G: GraphLike,
    weight: Weight = "weight",
    resolutions: Iterable[Resolution] | Literal["auto"] | None = None,
    *,
    negative_resolution: float | None = None,
    measure: str = "damm",
    effort: float = 1,
    seed: Seed = None,
    workers: Workers = 1,
    progress: bool = False,
) -> Table:
    """Find communities at many resolutions, to show which partitions hold over a range.

    With ``resolutions="auto"`` the rows are the quick searches from which :func:`find_resolution`
    chooses, and :func:`draw_profile` draws them. Otherwise each row gets a full search, and no row
    is beaten, at its own resolution, by another row's partition.

    Parameters
    ----------
    G, weight, measure, effort, seed, workers, progress
        As in :func:`sample_partitions`.
    resolutions : iterable of floats or of (float, float), "auto" or None
        One for each row, in order. The default is fifteen, in equal ratios from 0.1 to 10. For
        ``"cpm"`` they run instead from a tenth of the positive weight per pair of nodes to
        just under the weight of the strong edges. With ``"auto"``, `effort` and `workers` have no
        effect, since each quick search decides where the next one is made.
    negative_resolution : float or None
        The resolution of the negative edges in every row, usually 1. `resolutions` then apply to
        the positive edges alone. With None, each number applies to both signs. If much of the
        weight is negative, a higher number can then give fewer communities.

    Returns
    -------
    Table
        Its rows have the fields ``resolution``, ``n_communities``, ``score``, ``overlap`` (the
        :func:`communal_overlap` with the row before; None in the first) and ``communities``.
        With ``"auto"`` they also have ``evidence``, which is greatest in the row that is chosen.
        If it is above 0 in no row, ``"auto"`` keeps the default resolution.

    Examples
    --------
    >>> import networkx as nx, networkx_damm as nxd
    >>> G = nx.barbell_graph(4, 0)
    >>> nxd.resolution_profile(G, resolutions=[0.1, 0.5, 1, 5], seed=1)
    resolution  n_communities    score  overlap
        0.1000              1   0.9000        -
        0.5000              2   0.6731   0.5000
        1.0000              2   0.4231   1.0000
        5.0000              8  -0.6361   0.2500
    """
    checked, workers = Request.checked(measure, 1, effort, None), check_workers(workers)
    ensemble = Ensemble(read_network(G, weight), Streams.of(seed))
    network = ensemble.network
    if is_auto(resolutions):
        if negative_resolution not in (None, 1):
            raise ValueError(
                'resolutions="auto" holds the negative resolution at 1. Leave negative_resolution '
                "out, or list the resolutions."
            )
        return _ladder(ensemble, checked.measure, progress)
    values: Any = (
        _default_resolutions(network, checked.measure) if resolutions is None else resolutions
    )
    measures = _measures(checked.measure, values, negative_resolution)
    is_fitted_to_weights = resolutions is None and checked.measure.counts_nodes
    if not is_fitted_to_weights:
        _warn_of_poor_range(network, measures)
    requests = [replace(checked, measure=one) for one in measures]
    with reporting("resolution_profile", progress) as report:
        found, scores = _search_all(ensemble, requests, workers, report)

    best = []
    for one, row_scores in zip(measures, scores, strict=True):
        pair = one.positive_resolution, one.negative_resolution
        resolution: Resolution = (
            pair[0] if pair[0] == pair[1] and negative_resolution is None else pair
        )
        best.append((resolution, found[row_scores.argmax()], float(row_scores.max())))
    return Table(_rows(network, best))


def _ladder(ensemble: Ensemble, measure: Measure, progress: bool) -> Table:
    """Return the table of the quick searches from which "auto" chooses."""
    network = ensemble.network
    with reporting("resolution_profile", progress) as report:
        rungs = judged_rungs([network], measure, ensemble.streams, report)
    found = [
        (r.measure.resolution, r.labels, r.measure.objective(network).score(r.labels))
        for r in rungs
    ]
    rows = _rows(network, found)
    return Table(
        LadderRow._make((*row, rung.evidence)) for row, rung in zip(rows, rungs, strict=True)
    )


def _rows(
    network: Network, found: Iterable[tuple[Resolution, Ints, float]]
) -> Iterator[ProfileRow]:
    before = None
    for resolution, labels, score in found:
        overlap = None
        if before is not None:
            overlap = float(jaccard_by_node(before, labels).mean()) if network.size else 1.0
        communities = communities_of(network.nodes, labels)
        yield ProfileRow(resolution, len(communities), score, overlap, communities)
        before = labels


def _measures(
    measure: Measure, resolutions: Iterable[Resolution], negative: float | None
) -> list[Measure]:
    """Check the caller's resolutions, and return the measure at each."""
    if not is_collection(resolutions):
        raise TypeError(
            f"resolutions must be an iterable, such as [1, 2], not {reprlib.repr(resolutions)}."
        )
    resolutions = list(plain(resolutions))
    if any(map(is_auto, resolutions)):
        raise ValueError('resolutions holds "auto". Pass resolutions="auto" alone, or numbers.')
    measures = [Measure.checked(measure.name, value) for value in resolutions]
    if not measures:
        raise ValueError("resolutions is empty. Pass at least one, or None for the default range.")
    if negative is None:
        return measures
    negative = arguments.number("negative_resolution", negative, zero_allowed=True)
    if measure.has_one_resolution:
        raise ValueError(f"measure={measure.name!r} has no negative_resolution. Leave it out.")
    if not all(one.is_number for one in measures):
        raise ValueError(
            "resolutions holds a pair, which has a negative resolution of its own. Pass numbers, "
            "or leave negative_resolution out."
        )
    return [Measure.checked(one.name, (one.positive_resolution, negative)) for one in measures]


def _warn_of_poor_range(network: Network, measures: list[Measure]) -> None:
    numbers = [one.positive_resolution for one in measures if one.is_number]
    if measures[0].counts_nodes:
        min(measures, key=lambda one: one.positive_resolution).warn_of_poor_resolution(network)
    elif max(numbers, default=0) > 1 and measures[0].attracts_strongly(network):
        warn(
            "a resolution above 1 also raises the attraction between shared enemies, and with this "
            "much negative weight that can give fewer communities, not more. To look for smaller "
            'ones, pass resolutions="auto", or negative_resolution=1, which makes each the pair '
            "(resolution, 1)."
        )


def _search_all(
    ensemble: Ensemble, requests: list[Request], workers: Workers, report: Report
) -> tuple[list[Ints], Floats]:
    """Return partitions, and their scores: a row for each request, a column for each partition."""
    runs = [Run(number, request) for number, request in enumerate(requests)]
    found = map_tasks(search, ensemble, runs, workers, lambda share: report(0.7 * share))
    scores = _scores(ensemble.network, requests, found)
    # A partition that wins at a resolution it was not made for can usually be improved there.
    none_fixed = np.zeros(ensemble.network.size, dtype=bool)
    runs = [
        Run(len(requests) + row, requests[row], Start(found[winner], none_fixed))
        for row, winner in enumerate(scores.argmax(axis=1))
        if scores[row, winner] > scores[row, row]
    ]
    improved = map_tasks(search, ensemble, runs, workers, lambda share: report(0.7 + 0.3 * share))
    return found + improved, np.hstack([scores, _scores(ensemble.network, requests, improved)])


def _scores(network: Network, requests: list[Request], partitions: list[Ints]) -> Floats:
    objectives = (request.measure.objective(network) for request in requests)
    return np.array([[objective.score(one) for one in partitions] for objective in objectives])


def _default_resolutions(network: Network, measure: Measure) -> list[float]:
    """Return a range in equal ratios, which for CPM is fitted to the network's weights."""
    lowest, highest = 0.1, 10.0
    if measure.counts_nodes:
        weights = joining_weights(network)
        if not len(weights):
            return [0.0]
        lowest *= measure.usual_resolution(network)
        # Just under the weight of the strong edges, so that those can still join their ends.
        highest = 0.9 * np.quantile(weights, 0.9)
        lowest = min(lowest, highest / 10)
    return [float(f"{value:.2g}") for value in np.geomspace(lowest, highest, DEFAULT_ROWS)]
