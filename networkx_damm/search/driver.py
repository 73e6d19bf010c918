"""The outline of the search."""

import numpy as np

from .._progress import Report
from .._types import Ints
from .leiden import improve
from .level import Job, Level
from .shakes import conform
from .sweeps import Sweeper


def budget(size: int, entries: int, effort: float) -> float:
    """Return the work that a search may do."""
    return effort * (200_000 + 10 * (entries + 10 * size))


def search(level: Level, start: Ints | None, job: Job, limit: float, report: Report) -> Ints:
    """Return the best partition found."""
    best = conform(level, np.arange(level.size) if start is None else start, job)
    while True:
        labels = improve(Sweeper(level, conform(level, np.arange(level.size), job), job))
        best = max(best, labels, key=level.objective.score)
        report(job.work / limit)
        if job.work >= limit:
            break
    sweeper = Sweeper(level, best, job)
    sweeper.polish()
    return sweeper.result()
