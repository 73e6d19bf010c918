"""Quick searches on a ladder of resolutions, and the rung to keep.

The ladder doubles and halves the usual resolution until the communities are plainly too small or
too large. It then splits the gaps that could hide more evidence than the best rung has.
"""

import math
import sys
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from statistics import fmean
from typing import NamedTuple

from ..._model.formulas import Measure
from ..._model.network import Network
from ..._support.messages import Argument, InPython, Message
from ..._support.progress import Report, reporting
from ..._support.seeds import Streams
from ..._support.types import Ints
from ..._support.warnings import warn
from ..request import Request
from .evidence import Evidence

# Less makes the choice worse on correlations, and more makes it no better.
EFFORT = 0.03
# The ladder halves and doubles the usual resolution, within these multiples of it.
LOWEST, HIGHEST = 1 / 4, 2**20
# It climbs while communities hold this share of the picks that the best rung's hold.
HELD = 0.7
# A gap gets a rung if its ends differ more than this in scale. Where all nodes share a strong
# common signal, every scale lies between the resolutions 1 and 1.05.
FINEST = 0.35
# What a unit of scale may add to the evidence: this share of the best, or of a nat for each node.
SLOPE = 0.2
# No gap is split in a ladder this long.
MOST_RUNGS = 11


class Rung(NamedTuple):
    """What a quick search found at one resolution, with labels for each network judged.

    `inside` is the share of the picks inside communities, and `scale` the logarithm of the number
    of communities, where small ones count for less.
    """

    measure: Measure
    labels: Sequence[Ints]
    evidence: float
    inside: float
    scale: float


def with_resolution(
    request: Request, networks: Sequence[Network], streams: Streams, progress: bool = False
) -> Request:
    """Return `request` with the resolution chosen, if it is "auto". All `networks` share it."""
    if not request.automatic:
        return request
    with reporting("find_resolution", progress) as report:
        rungs = climb(networks, request.measure, streams, report)
    evidence = [rung.evidence for rung in rungs]
    measure = rungs[chosen_rung(evidence)].measure
    if max(evidence) <= 0 and len(rungs) > 1:
        warn(
            Message(
                "the positive edges show no evidence of groups at any resolution, so ",
                InPython('resolution="auto"', otherwise=Argument("resolution", "auto")),
                f" fell back on {measure.resolution}. Any communities rest on the negative edges, "
                "or on chance. ",
                InPython("Test them with significance.", "In Python, significance tests them."),
            )
        )
    return replace(request, measure=measure, automatic=False)


def chosen_rung(evidence: Sequence[float]) -> int:
    """Return where the evidence is greatest; of equals, the middle one.

    If none is positive, return the first peak: every node alone always has an evidence of 0.
    """
    most = max(evidence)
    if most <= 0:
        return next(
            i for i, (own, above) in enumerate(pairwise([*evidence, -math.inf])) if own >= above
        )
    tied = [index for index, value in enumerate(evidence) if value >= most * (1 - 1e-9)]
    return tied[(len(tied) - 1) // 2]


def climb(
    networks: Sequence[Network], measure: Measure, streams: Streams, report: Report
) -> list[Rung]:
    """Return the rungs tried, from the lowest resolution to the highest."""
    searches = [_QuickSearch(network, measure, streams) for network in networks]
    # With no positive edge, γ⁺ changes nothing.
    judged = [one for one in searches if one.evidence.size]
    if not judged:
        return [Rung(measure.at(1), [one.at(measure.at(1)) for one in searches], 0.0, 0.0, 0.0)]
    usual = fmean(measure.usual_resolution(one.network) for one in judged) or 1.0
    rungs: dict[float, Rung] = {}
    step: float | None = 1.0
    while step:
        # Only the step is rounded, so that scaling the weights changes nothing for CPM either.
        here = measure.at(min(usual * step, sys.float_info.max))
        labels = [one.at(here) for one in judged]
        verdicts = (one.evidence.judge(own) for one, own in zip(judged, labels, strict=True))
        evidence, inside, scale = zip(*verdicts, strict=True)
        rungs[step] = Rung(here, labels, sum(evidence), fmean(inside), fmean(scale))
        rungs = dict(sorted(rungs.items()))
        report(open_ended(len(rungs)))
        step = _next_step(rungs, sum(one.evidence.size for one in judged))
    return list(rungs.values())


def _next_step(rungs: dict[float, Rung], nodes: int) -> float | None:
    """Return where a better rung is likeliest to lie, if it may lie anywhere."""
    low, high, tried = min(rungs), max(rungs), list(rungs.values())
    best = tried[chosen_rung([rung.evidence for rung in tried])]
    if best.evidence <= 0 and low > LOWEST:
        return low / 2
    if rungs[high].inside > HELD * best.inside and high < HIGHEST:
        return 2 * high
    slope, hopes = SLOPE * max(best.evidence, nodes), {}
    if low > LOWEST:
        hopes[low / 2] = rungs[low].evidence + slope * rungs[low].scale
    for (first, below), (last, above) in pairwise(rungs.items()):
        middle, span = between(first, last), abs(above.scale - below.scale)
        if first < middle < last and span > FINEST and len(rungs) < MOST_RUNGS:
            hopes[middle] = max(below.evidence, above.evidence) + slope * span
    step = max(hopes, key=hopes.__getitem__, default=None)
    return step if step and hopes[step] > best.evidence else None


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

    def __init__(self, network: Network, measure: Measure, streams: Streams) -> None:
        self.network, self.streams = network, streams
        self.objective = measure.at(0).objective(network)
        self.evidence = Evidence(self.objective.matrix)

    def at(self, measure: Measure) -> Ints:
        """Return the partition found at one resolution."""
        request = replace(Request.checked(measure.name, 1, EFFORT, None), measure=measure)
        objective = replace(self.objective, null=measure.null_model(self.network))
        weighted, rng = self.network.weighted_nodes(), self.streams.numbered(0)
        return request.maximise(objective, weighted, rng)
