"""Quick searches on a ladder of resolutions.

The ladder doubles and halves the usual resolution until the communities are plainly too small or
too large. It then splits the gaps that could hide more evidence than the best rung has. A *step*
is a rung's resolution as a multiple of the usual one.
"""

import math
import sys
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from statistics import fmean
from typing import NamedTuple

import numpy as np

from ..._model.formulas import Measure
from ..._model.labels import label_count
from ..._model.network import Network
from ..._support.progress import Report, silent
from ..._support.seeds import Streams
from ..._support.types import Ints
from ..driver import search
from ..job import Job
from ..limits import Limits
from ..repair import random_partition
from .evidence import Evidence

# Less makes the choice worse on small networks, and more makes it no better.
EFFORT = 0.1
# Levels need a lone rung for every community. One cold run each finds them as well as several do.
LONE_EFFORT = 0.01
# Moves of single nodes seldom make more communities than this out of a random partition.
MOST_FROM_RANDOM = 12
LOWEST_STEP, HIGHEST_STEP = 1 / 4, 2**20
# The ladder climbs while communities hold this share of the picks that the best rung's hold.
HELD = 0.5
# While no rung has evidence, it climbs until a typical community is this small.
SMALLEST = 5
# A gap can get a rung if its ends differ in scale by more than this.
FINEST_SCALE = 0.35
# It must also be wider than this share of its distance from step 1. So rungs can crowd just above
# 1, where every scale lies if all nodes share a strong signal, but not at a sudden break further
# up, where a full search would not repeat the quick one.
FINEST_STEP = 0.5
# What a unit of scale may add to the evidence: this share of the best, or of a nat for each node.
SLOPE = 0.2
# No gap is split in a ladder this long.
MOST_RUNGS = 12


class Rung(NamedTuple):
    """What a quick search found at one resolution, and the `Verdict` on it.

    The labels are the first network's. Evidence is summed over all networks, and the rest averaged.
    """

    measure: Measure
    labels: Ints
    evidence: float
    inside: float
    scale: float


def climb(
    networks: Sequence[Network],
    measure: Measure,
    streams: Streams,
    report: Report,
    finest: float = math.inf,
) -> list[Rung]:
    """Return the rungs tried, from the lowest resolution to the highest.

    The resolution is not doubled again once the communities have reached the scale `finest`.
    """
    searches = [_QuickSearch(network, measure, EFFORT, streams) for network in networks]
    judged = [one for one in searches if one.evidence.size]
    if not judged:  # With no positive edge, γ⁺ changes nothing.
        return [_rung(searches, measure.at(1))]
    usual, sizes = usual_resolution(networks, measure), [one.evidence.size for one in judged]
    rungs: dict[float, Rung] = {}
    for step in _steps(rungs, sizes, finest):
        # Only the step is rounded, so that scaling the weights changes nothing for CPM either.
        rungs[step] = _rung(judged, measure.at(min(usual * step, sys.float_info.max)))
        report(open_ended(len(rungs)))
    return [rungs[step] for step in sorted(rungs)]


def lone_rung(networks: Sequence[Network], measure: Measure, streams: Streams) -> Rung:
    """Search and judge the networks at one resolution."""
    searches = [_QuickSearch(network, measure, LONE_EFFORT, streams) for network in networks]
    return _rung(searches, measure)


def _rung(searches: list["_QuickSearch"], measure: Measure) -> Rung:
    labels = [one.at(measure) for one in searches]
    verdicts = (one.evidence.judge(own) for one, own in zip(searches, labels, strict=True))
    evidence, inside, scale = zip(*verdicts, strict=True)
    return Rung(measure, labels[0], sum(evidence), fmean(inside), fmean(scale))


def usual_resolution(networks: Sequence[Network], measure: Measure) -> float:
    """Return the resolution from which the ladder starts."""
    usual = [measure.usual_resolution(network) for network in networks]
    return fmean(value for value in usual if value) if any(usual) else 1.0


def best_rung(evidence: Sequence[float]) -> int:
    """Return where the evidence is greatest; of equals, the middle one."""
    most = max(evidence)
    tied = [index for index, value in enumerate(evidence) if value >= most - 1e-9 * abs(most)]
    return tied[(len(tied) - 1) // 2]


def _steps(rungs: dict[float, Rung], sizes: list[int], finest: float) -> Iterator[float]:
    """Yield the steps to try. The caller adds each to `rungs` before it asks for the next.

    `sizes` has the number of nodes that are judged in each network.
    """
    yield 1.0
    while step := _next_step(rungs, sizes, finest):
        yield step
    # A resolution that is a little too high finds the groups, but sets their weakest members apart.
    best = _best_step(rungs)
    lower = max((step for step in rungs if step < best), default=best)
    is_alike = abs(rungs[best].scale - rungs[lower].scale) < FINEST_SCALE
    if is_alike and _lone_nodes(rungs[best]) > _lone_nodes(rungs[lower]):
        yield between(lower, best)


def _best_step(rungs: dict[float, Rung]) -> float:
    steps = sorted(rungs)
    return steps[best_rung([rungs[step].evidence for step in steps])]


def _lone_nodes(rung: Rung) -> int:
    return int(np.count_nonzero(np.bincount(rung.labels) == 1))


def _next_step(rungs: dict[float, Rung], sizes: list[int], finest: float) -> float | None:
    """Return where a better rung is likeliest to lie, if it may lie anywhere."""
    low, high, best = min(rungs), max(rungs), rungs[_best_step(rungs)]
    if best.evidence > 0:
        can_climb = rungs[high].inside > HELD * best.inside
    else:
        n_communities = math.exp(rungs[high].scale)
        can_climb = rungs[high].inside > 0 and n_communities < fmean(sizes) / SMALLEST
    if can_climb and high < HIGHEST_STEP and rungs[high].scale < finest:
        return 2 * high
    if best.evidence <= 0 and low > LOWEST_STEP:
        return low / 2
    hopes = _hopes(rungs, slope=SLOPE * max(best.evidence, sum(sizes)))
    step = max(hopes, key=hopes.__getitem__, default=None)
    return step if step and hopes[step] > best.evidence else None


def _hopes(rungs: dict[float, Rung], slope: float) -> dict[float, float]:
    """Map the steps that could be tried next to the most evidence that each is likely to have.

    That is the evidence of its better neighbour, plus `slope` for each unit of scale that the gap
    spans. The gap below the lowest rung reaches down to one community, whose scale is 0.
    """
    hopes, low = {}, min(rungs)
    if low > LOWEST_STEP:
        hopes[low / 2] = rungs[low].evidence + slope * rungs[low].scale
    if len(rungs) >= MOST_RUNGS:
        return hopes
    for (first, below), (last, above) in pairwise(sorted(rungs.items())):
        middle, span = between(first, last), abs(above.scale - below.scale)
        is_wide = span > FINEST_SCALE and last - first > FINEST_STEP * abs(middle - 1)
        if is_wide and first < middle < last:
            hopes[middle] = max(below.evidence, above.evidence) + slope * span
    return hopes


def between(low: float, high: float) -> float:
    """Return the middle by ratio, to three digits."""
    return rounded(math.sqrt(low) * math.sqrt(high))


def rounded(value: float) -> float:
    """Keep three digits, so that a resolution can be read and typed."""
    return float(f"{value:.3g}")


def open_ended(searches: int) -> float:
    """Return the progress after so many searches, when their number is not known in advance."""
    return 1 - 0.85**searches


class _QuickSearch:
    """One network, searched at many resolutions. Its matrix is the same at all."""

    def __init__(self, network: Network, measure: Measure, effort: float, streams: Streams) -> None:
        self.network, self.effort, self.streams = network, effort, streams
        self.weighted = network.weighted_nodes()
        objective = measure.at(0).objective(network)
        self.evidence = Evidence(objective.matrix)
        self.objective = objective.restrict(self.weighted)

    def at(self, measure: Measure) -> Ints:
        """Return the partition found at one resolution. Nodes with no weight stay alone."""
        labels, size = np.arange(self.network.size), self.objective.size
        if size:
            null = measure.null_model(self.network).restrict(self.weighted)
            objective, rng = replace(self.objective, null=null), self.streams.numbered(0)
            job = Job(objective, np.arange(size), np.zeros(size, dtype=bool), Limits(), rng)
            found = _dense_search(job) if job.dense else search(job, None, self.effort, silent)
            labels[self.weighted] = found
            labels[~self.weighted] = label_count(found) + np.arange(len(labels) - size)
        return labels


def _dense_search(job: Job) -> Ints:
    """Move single nodes from a random start, which in a dense network goes most of the way."""
    labels = job.polish(random_partition(job))
    if np.count_nonzero(np.bincount(labels) > 1) < MOST_FROM_RANDOM:
        return labels
    return max(labels, job.polish(job.build(kicks=0)), key=job.score)
