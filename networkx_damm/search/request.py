"""A search as a caller asks for it, run on arrays. Ensembles send this to their workers."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from .._model.formulas import Measure, is_auto
from .._model.labels import label_count, renumber
from .._model.network import Network
from .._model.objective import Objective
from .._support import arguments
from .._support.progress import Report, silent
from .._support.types import Ints, Mask, Resolution
from .constraints import Start, units_of
from .driver import recombine, search
from .job import Job
from .limits import Limits


@dataclass(frozen=True)
class Request:
    """The checked options of a search. If `automatic`, its resolution is yet to be chosen."""

    measure: Measure
    effort: float
    limits: Limits
    automatic: bool = False

    @classmethod
    def checked(
        cls,
        measure: str,
        resolution: Resolution,
        effort: float,
        n_communities: int | None,
        min_size: int | None = None,
        max_size: int | None = None,
    ) -> "Request":
        """Build from a caller's arguments."""
        return cls(
            Measure.checked(measure, 1 if is_auto(resolution) else resolution),
            arguments.number("effort", effort),
            Limits.checked(n_communities=n_communities, min_size=min_size, max_size=max_size),
            is_auto(resolution),
        )

    def run(
        self,
        network: Network,
        rng: np.random.Generator,
        start: Start | None = None,
        report: Report = silent,
    ) -> Ints:
        """Search a network, and return a label for each node, with no gaps."""
        objective = self.measure.objective(network)
        return self.maximise(objective, network.weighted_nodes(), rng, start, report)

    def recombine(
        self,
        network: Network,
        runs: list[Ints],
        rng: np.random.Generator,
        start: Start | None = None,
    ) -> Ints:
        """Return a partition made from the pieces of `runs`, which scores no lower than any.

        They must be results of `run` with the same `start`.
        """
        objective = self.measure.objective(network)
        best, *others = sorted(runs, key=objective.score, reverse=True)
        start = Start(best, start.fixed if start else np.zeros(len(best), dtype=bool))
        return self.maximise(objective, network.weighted_nodes(), rng, start, rivals=others)

    def maximise(
        self,
        objective: Objective,
        weighted: Mask,
        rng: np.random.Generator,
        start: Start | None = None,
        report: Report = silent,
        units: Ints | None = None,
        rivals: Sequence[Ints] = (),
    ) -> Ints:
        """Search any objective. Nodes that are not `weighted` stay alone if the limits allow.

        `units` labels groups that move as one, and takes the place of the fixed groups. With
        `rivals`, the start is only recombined with those.
        """
        size, wanted = objective.size, self.limits.n_communities
        units = units_of(size, start) if units is None else units
        anchored = _any_in(units, start.fixed if start else np.zeros(size, dtype=bool))
        self.limits.check(size, np.bincount(units)[anchored])
        given = [] if start is None else [start.labels, *rivals]

        def search_among(searched: Mask) -> Ints:
            """Search the marked units, place the others, and return a label for each node."""
            labels = np.full(len(searched), -1)
            if searched.any():
                job = _job_for(searched, objective, units, anchored, self.limits, rng)
                parents = [_labels_of_units(one, units, searched) for one in given]
                if rivals:
                    labels[searched] = recombine(job, parents)
                else:
                    first = parents[0] if parents else None
                    labels[searched] = search(job, first, self.effort, report)
            return _place_weightless(labels, units, anchored, wanted)[units]

        searched, every_unit = _any_in(units, weighted), np.ones(len(anchored), dtype=bool)
        if searched.all() or _weightless_nodes_matter(self.limits, size):
            return search_among(every_unit)
        labels = search_among(searched)
        # A start may make up the count with weightless nodes, or place them better.
        if start is not None and _is_better_start(start, labels, objective, wanted):
            return search_among(every_unit)
        return labels


def _weightless_nodes_matter(limits: Limits, size: int) -> bool:
    """Tell whether nodes with no weight may have to fill communities, or compete for places."""
    return limits.bind(size) and (limits.least > 1 or limits.n_communities is not None)


def _is_better_start(start: Start, found: Ints, objective: Objective, count: int | None) -> bool:
    """Tell whether a start has the `count` asked for, and scores above what was `found`."""
    if label_count(start.labels) != count:
        return False
    return objective.score(start.labels) > objective.score(found)


def _job_for(
    searched: Mask,
    objective: Objective,
    units: Ints,
    anchored: Mask,
    limits: Limits,
    rng: np.random.Generator,
) -> Job:
    """Return a job on the `searched` units alone, which asks for no more communities than that."""
    if limits.n_communities is not None:
        limits = replace(limits, n_communities=min(limits.n_communities, int(searched.sum())))
    kept = searched[units]
    return Job(objective.restrict(kept), renumber(units[kept]), anchored[searched], limits, rng)


def _labels_of_units(labels: Ints, units: Ints, searched: Mask) -> Ints:
    """Turn the labels of nodes into those of the `searched` units."""
    of_units = np.empty(len(searched), dtype=np.int64)
    of_units[units] = labels
    return renumber(of_units[searched])


def _any_in(units: Ints, marked: Mask) -> Mask:
    return np.bincount(units[marked], minlength=label_count(units)) > 0


def _place_weightless(labels: Ints, units: Ints, anchored: Mask, n_communities: int | None) -> Ints:
    """Give the units labelled -1 a community: their own, if the count is free or still short."""
    left, count = (labels < 0).nonzero()[0], label_count(labels)
    if not len(left):
        return labels
    # Fixed groups go first, because each needs a community that holds no other.
    left = left[(~anchored[left]).argsort(kind="stable")]
    alone = left if n_communities is None else left[: n_communities - count]
    labels[alone] = count + np.arange(len(alone))
    joining = left[len(alone) :]
    if len(joining):
        pinned, largest = joining[anchored[joining]], _largest_first(labels[units])
        labels[pinned] = largest[~np.isin(largest, labels[anchored])][: len(pinned)]
        labels[labels < 0] = _largest_first(labels[units])[0]
    return labels


def _largest_first(labels: Ints) -> Ints:
    """Return the labels in use, other than -1, by size and then by first node."""
    used, firsts, sizes = np.unique(labels[labels >= 0], return_index=True, return_counts=True)
    return used[np.lexsort((firsts, -sizes))]
