"""A search as a caller asks for it, run on arrays. Ensembles send this to their workers."""

from dataclasses import dataclass

import numpy as np

from .._core.formulas import Measure
from .._core.network import Network
from .._core.partition import label_count, renumber
from .._support import arguments
from .._support.progress import Report, silent
from .._support.types import Ints, Mask, Resolution
from .aggregation import contract
from .constraints import Start, check_room, units_of
from .driver import budget, search
from .engine import engine_for
from .level import Job, Level


@dataclass(frozen=True)
class Request:
    """The checked options of a search."""

    measure: Measure
    effort: float
    n_communities: int | None

    @classmethod
    def checked(
        cls, measure: str, resolution: Resolution, effort: float, n_communities: int | None
    ) -> "Request":
        """Build from a caller's arguments."""
        return cls(
            Measure.checked(measure, resolution),
            arguments.number("effort", effort),
            None if n_communities is None else arguments.count("n_communities", n_communities),
        )

    def run(
        self,
        network: Network,
        rng: np.random.Generator,
        start: Start | None = None,
        report: Report = silent,
        *,
        runs: int = 1,
    ) -> Ints:
        """Search, and return a label for each node, with no gaps.

        `runs` is how many such searches this process expects. It decides whether numba is
        worth loading, and never changes the result.
        """
        units = units_of(network.size, start)
        anchored = _any_in(units, start.fixed if start else np.zeros(network.size, dtype=bool))
        searched = _any_in(units, network.weighted_nodes())
        wanted = self.n_communities
        if wanted is not None:
            check_room(wanted, units, anchored)

        labels = np.full(len(searched), -1)
        if searched.any():
            objective = self.measure.objective(network)
            limit = budget(int(searched.sum()), len(objective.weights), self.effort)
            job = Job(rng, engine_for(limit * runs), limit, report)
            if anchored.any():
                objective = contract(objective, units, job.engine)
            objective = objective.restrict(searched)
            count = None if wanted is None else min(wanted, objective.size)
            level = Level(objective, anchored[searched].astype(np.int64), count)
            initial = None
            if start is not None:
                labels[units] = start.labels
                initial, labels[:] = renumber(labels[searched]), -1
            labels[searched] = search(level, initial, job, self.effort)
        return _place_weightless(labels, units, anchored, wanted)[units]


def _any_in(units: Ints, marked: Mask) -> Mask:
    return np.bincount(units[marked], minlength=label_count(units)) > 0


def _place_weightless(labels: Ints, units: Ints, anchored: Mask, n_communities: int | None) -> Ints:
    """Give the units labelled -1 a community: their own, if the count is free or still short."""
    left, count = (labels < 0).nonzero()[0], label_count(labels)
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
