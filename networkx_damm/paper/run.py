"""Run an experiment: both searches on every graph, scored by communal overlap."""

import random
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .._support.progress import Report, silent
from .._support.types import Communities, Floats
from .._support.workers import map_tasks
from ..eo import eo_communities
from ..measures import communal_overlap
from ..search import damm_communities
from .experiments import Experiment, Sample, Setting

SEARCHES: dict[str, Callable[..., Communities]] = {
    "eo_communities": eo_communities,
    "damm_communities": damm_communities,
}


@dataclass(frozen=True)
class Results:
    """An experiment's overlaps, by search, panel, setting, curve and network."""

    experiment: Experiment
    overlaps: Floats

    @property
    def means(self) -> Floats:
        return self.overlaps.mean(axis=-1)

    @property
    def errors(self) -> Floats:
        """The standard errors of the means; NaN when each rests on one network."""
        networks = self.overlaps.shape[-1]
        if networks == 1:
            return np.full_like(self.means, np.nan)
        return self.overlaps.std(axis=-1, ddof=1) / np.sqrt(networks)


class _Plan(NamedTuple):
    """What all trials share: how to draw a sample, and the caller's seed."""

    sample: Callable[..., Sample]
    seed: int


def run_experiment(
    experiment: Experiment, seed: int, workers: int = 1, report: Report = silent
) -> Results:
    """Draw and search the networks. The results do not depend on `workers`."""
    panels, networks = experiment.panels, experiment.networks
    tasks = [(setting, i) for panel in panels for setting in panel for i in range(networks)]
    plan = _Plan(experiment.sample, seed)
    overlaps = np.array(map_tasks(_trial, plan, tasks, workers, report))
    overlaps = overlaps.reshape(len(panels), -1, networks, len(experiment.curves), len(SEARCHES))
    panel, setting, network, curve, search = range(overlaps.ndim)
    return Results(experiment, overlaps.transpose(search, panel, setting, curve, network))


def _trial(plan: _Plan, task: tuple[Setting, int]) -> list[list[float]]:
    """Return the overlaps of one draw with its closest known partition, by curve and search."""
    setting, index = task
    # Seeded by what it is, not by its turn, so that a shorter run repeats part of a longer one.
    rng = random.Random(f"{plan.seed} {setting} {index}")
    graphs, known = plan.sample(rng, **setting)
    # One seed for all curves, so that they meet where their graphs are the same.
    seed = int(rng.random() * 2**53)

    def overlap(found: Communities) -> float:
        return max(communal_overlap(partition, found) for partition in known)

    return [[overlap(search(G, seed=seed)) for search in SEARCHES.values()] for G in graphs]
