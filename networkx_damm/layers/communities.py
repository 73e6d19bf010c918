"""The public face of the search across layers."""

from collections.abc import Iterable
from functools import partial
from typing import NamedTuple

from .._model.formulas import Measure
from .._support import arguments
from .._support.progress import Report, reporting, silent
from .._support.seeds import Streams
from .._support.types import Communities, GraphLike, Ints, Resolution, Seed, Weight
from .._support.workers import Workers, check_workers, map_tasks
from ..search import Request, with_resolution
from .driver import LayeredSearch
from .scores import layered_score
from .stack import Stack, naming_layer
from .ties import Coupling, Ties


def layered_communities(
    layers: Iterable[GraphLike],
    weight: Weight = "weight",
    resolution: Resolution = 1,
    *,
    coupling: float = 1,
    ordered: bool = True,
    measure: str = "damm",
    effort: float = 1,
    seed: Seed = None,
    progress: bool = False,
    runs: int = 1,
    workers: Workers = 1,
) -> list[Communities]:
    """Follow the communities of a signed network through time slices, or other layers.

    This maximises :func:`layered_modularity`. A node has a copy in each layer that holds it, and
    *ties* join those copies. Changing community breaks a tie, which lowers the score, so a node
    changes only when its edges give enough reason.

    Parameters
    ----------
    layers : sequence of graphs or matrices
        All directed or all undirected; a symmetric matrix can be either. Nodes may come and go,
        and a layer may be empty. An array of three dimensions has a layer for each first index.
    weight, measure, effort, seed, progress
        As in :func:`damm_communities`.
    resolution : float, (float, float) or "auto"
        As in :func:`damm_communities`, and the same for all layers. ``"auto"`` takes the one with
        the most evidence summed over the layers, each searched alone. That equals passing
        ``find_resolution(list(layers), seed=seed)``.
    coupling : float
        The weight of the tie between two copies of a node, in the units of the edges' weights.
        0 searches each layer alone, and a huge value keeps every tie.
    ordered : bool
        Whether ties join a node's copies in consecutive layers only, as for years, or in any two,
        as for subjects, or for states that recur. If ordered, a node has no tie across a layer
        that lacks it.
    runs : int
        Make this many searches, those of :func:`sample_layered_partitions` with the same seed, and
        return the one with the highest score.
    workers : int or concurrent.futures.Executor
        Where the `runs` are made, as in :func:`damm_communities`. It never changes the result.

    Returns
    -------
    list of lists of sets
        A partition for each layer, all of one length. The set at index k goes on as the set
        at index k of the next layer, and may be empty. The largest over all layers comes first.
        Where no tie decides, a community takes the index of the one that last held most of its
        nodes. Members can leave a few at a time, so with ordered layers the sets at one index of
        two distant layers may have little in common, and a group that forms again may do so at
        another index. With ``ordered=False`` an index is matched across all layers.

    Raises
    ------
    ValueError
        If a weight is not a finite number, `coupling` is negative, or only some layers are
        directed. The message names the layer.

    Examples
    --------
    >>> import networkx as nx, networkx_damm as nxd
    >>> before = nx.Graph([(0, 1), (0, 2), (1, 2), (3, 4)])
    >>> after = nx.Graph([(0, 1), (2, 3), (2, 4), (3, 4), (4, 5)])
    >>> nxd.layered_communities([before, after], coupling=0.25, seed=1)
    [[{3, 4}, {0, 1, 2}], [{2, 3, 4, 5}, {0, 1}]]
    """
    request = Request.checked(measure, resolution, effort, None)
    tied = Coupling.checked(coupling, ordered)
    title = "layered_communities" if progress else None
    return search_layers(layers, weight, request, tied, runs, seed, workers, title).best()


def sample_layered_partitions(
    layers: Iterable[GraphLike],
    weight: Weight = "weight",
    resolution: Resolution = 1,
    *,
    runs: int = 50,
    coupling: float = 1,
    ordered: bool = True,
    measure: str = "damm",
    effort: float = 1,
    seed: Seed = None,
    workers: Workers = 1,
    progress: bool = False,
) -> list[list[Communities]]:
    """Run :func:`layered_communities` many times, independently.

    Many layered partitions score almost alike, and they differ in which nodes change community.
    So pass the runs to :func:`describe_layers`, which takes the mean over them.

    Parameters
    ----------
    layers, weight, resolution, coupling, ordered, measure, effort, progress
        As in :func:`layered_communities`. With ``"auto"``, one resolution is chosen for all runs.
    runs : int
        The number of searches.
    seed : int, random generator or None
        As in NetworkX. The first run is that of :func:`layered_communities` with this seed, and
        asking for more runs leaves the earlier ones as they were.
    workers : int or concurrent.futures.Executor
        As in :func:`sample_partitions`. It never changes the result.

    Returns
    -------
    list of lists of lists of sets
        For each run, a partition for each layer. An index has a meaning only within its run.

    Examples
    --------
    >>> import networkx as nx, networkx_damm as nxd
    >>> before = nx.Graph([(0, 1), (0, 2), (1, 2), (3, 4)])
    >>> after = nx.Graph([(0, 1), (2, 3), (2, 4), (3, 4), (4, 5)])
    >>> runs = nxd.sample_layered_partitions([before, after], runs=3, coupling=0.25, seed=1)
    >>> len(runs), runs[2]
    (3, [[{3, 4}, {0, 1, 2}], [{2, 3, 4, 5}, {0, 1}]])
    """
    request = Request.checked(measure, resolution, effort, None)
    tied = Coupling.checked(coupling, ordered)
    title = "sample_layered_partitions" if progress else None
    return search_layers(layers, weight, request, tied, runs, seed, workers, title).each()


class LayeredRuns(NamedTuple):
    """The labels that each run gave the copies, and what scores them."""

    ties: Ties
    measure: Measure
    labels: list[Ints]

    def each(self) -> list[list[Communities]]:
        """Return the partitions of every run."""
        return [self.ties.stack.communities_of(labels) for labels in self.labels]

    def best(self) -> list[Communities]:
        """Return the partitions of the run with the highest score; of equals, the first."""
        best = self.labels[0]
        if len(self.labels) > 1:
            best = max(self.labels, key=partial(layered_score, self.ties, self.measure))
        return self.ties.stack.communities_of(best)


def search_layers(
    layers: Iterable[GraphLike],
    weight: Weight,
    request: Request,
    coupling: Coupling,
    runs: int,
    seed: Seed,
    workers: Workers,
    title: str | None,
) -> LayeredRuns:
    """Choose one resolution, and make the runs. Show their progress under any `title`."""
    runs, workers = arguments.count("runs", runs), check_workers(workers)
    streams, ties = Streams.of(seed), Ties(Stack.checked(layers, weight), coupling)
    if ties.stack.size:
        request = with_resolution(request, ties.stack.networks, streams, progress=bool(title))
        _warn_of_poor_resolution(ties.stack, request.measure)
    ensemble = _Ensemble(ties, request, streams)
    with reporting(title or "", enabled=bool(title)) as report:
        if runs == 1:
            found = [_search(ensemble, 0, report)]
        else:
            found = map_tasks(_search, ensemble, range(runs), workers, report)
    return LayeredRuns(ties, request.measure, found)


class _Ensemble(NamedTuple):
    """What numbered runs on the same layers have in common, and all that a worker needs."""

    ties: Ties
    request: Request
    streams: Streams


def _search(ensemble: _Ensemble, number: int, report: Report = silent) -> Ints:
    ties, request, streams = ensemble
    return LayeredSearch(ties, request, streams.numbered(number), report).run()


def _warn_of_poor_resolution(stack: Stack, measure: Measure) -> None:
    """Warn once: for the heaviest layer or, if nodes are counted, that with the strongest pair."""
    strongest = [float(each.matrix.weights.max(initial=0)) * each.unit for each in stack.networks]
    sizes = strongest if measure.counts_nodes else stack.totals
    index = max(range(len(sizes)), key=sizes.__getitem__)
    with naming_layer(index):
        measure.warn_of_poor_resolution(stack.networks[index])
