"""The communities of one network across a range of resolutions."""

import reprlib
from collections.abc import Iterable
from typing import NamedTuple

import networkx as nx
import numpy as np

from ..._core.formulas import Measure, joining_weights
from ..._core.network import Network
from ..._core.partition import communities_of, is_collection, label_count
from ..._support.progress import Report, reporting
from ..._support.types import Communities, Floats, Ints, Resolution, Seed, Weight
from ..._support.workers import Workers, check_workers, map_tasks
from ...measures import jaccard_by_node
from ...search import Request, Start
from ..table import Table
from .ensembles import Ensemble, Run, search

DEFAULT_ROWS = 15


class ProfileRow(NamedTuple):
    """The best partition found at one resolution."""

    resolution: Resolution
    n_communities: int
    score: float
    overlap: float | None
    communities: Communities


def resolution_profile(
    G: nx.Graph,
    weight: Weight = "weight",
    resolutions: Iterable[Resolution] | None = None,
    *,
    measure: str = "damm",
    effort: float = 1,
    seed: Seed = None,
    workers: Workers = 1,
    progress: bool = False,
) -> Table:
    """Find communities at many resolutions, to show which partitions hold over a range.

    No row is beaten, at its own resolution, by another row's partition.

    Parameters
    ----------
    G, weight, measure, effort, seed, workers, progress
        As in :func:`sample_partitions`.
    resolutions : iterable of floats or of (float, float), or None
        One for each row, in order. The default is fifteen, in equal ratios from 0.1 to 10. For
        ``"cpm"`` they run instead from a tenth of the positive weight per pair of nodes to
        just under the weight of the strong edges.

    Returns
    -------
    Table
        Its rows have the fields ``resolution``, ``n_communities``, ``score``, ``overlap`` (the
        :func:`communal_overlap` with the row before; None in the first) and ``communities``.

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
    ensemble = Ensemble.read(G, weight, seed, DEFAULT_ROWS)
    if resolutions is None:
        resolutions = _default_resolutions(ensemble.network, checked.measure)
    elif not is_collection(resolutions):
        raise TypeError(
            f"resolutions must be an iterable, such as [1, 2], not {reprlib.repr(resolutions)}."
        )
    requests = [Request.checked(measure, value, effort, None) for value in resolutions]
    if not requests:
        raise ValueError("resolutions is empty. Pass at least one, or None for the default range.")
    measures = [request.measure for request in requests]
    min(measures, key=lambda one: one.positive_resolution).warn_of_poor_resolution(ensemble.network)
    with reporting("resolution_profile", progress) as report:
        found, scores = _search_all(
            ensemble._replace(runs=len(requests)), requests, workers, report
        )

    nodes, rows, before = list(G), [], None
    for one, row_scores in zip(measures, scores, strict=True):
        labels, overlap = found[row_scores.argmax()], None
        if before is not None:
            overlap = float(jaccard_by_node(before, labels).mean()) if nodes else 1.0
        pair = one.positive_resolution, one.negative_resolution
        resolution = pair[0] if pair[0] == pair[1] else pair
        score, communities = float(row_scores.max()), communities_of(nodes, labels)
        rows.append(ProfileRow(resolution, label_count(labels), score, overlap, communities))
        before = labels
    return Table(rows)


def _search_all(
    ensemble: Ensemble, requests: list[Request], workers: Workers, report: Report
) -> tuple[list[Ints], Floats]:
    """Return partitions, and their scores with a row for each request and a column for each."""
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
    lowest, highest = 0.1, 10.0
    if measure.counts_nodes:
        weights = joining_weights(network)
        if not len(weights):
            return [0.0]
        # The mean positive weight of a pair is to this measure what 1 is to a modularity.
        lowest *= (weights / (network.size * (network.size - 1) / 2)).sum()
        highest = 0.9 * np.quantile(weights, 0.9)
        lowest = min(lowest, highest / 10)
    return [float(f"{value:.2g}") for value in np.geomspace(lowest, highest, DEFAULT_ROWS)]
