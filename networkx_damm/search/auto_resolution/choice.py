"""The resolution with the most evidence, if that is more than chance would give."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..._model.formulas import Measure
from ..._model.network import Network
from ..._support.messages import Argument, InPython, Message
from ..._support.progress import Report, reporting
from ..._support.seeds import Streams
from ..._support.warnings import warn
from ...correlations.correlation import shift
from ..request import Request
from .ladder import Rung, best_rung, climb, usual_resolution

# In noise, the best rung's evidence varies by about the root of the number of nodes.
# Evidence must pass this many times that root.
DEVIATIONS = 2
# Noise that is short, skewed or smooth really is clumped, and has up to this many times the
# evidence of a shifted copy.
ABOVE_SHIFTED = 1.4


def with_resolution(
    request: Request, networks: Sequence[Network], streams: Streams, progress: bool = False
) -> Request:
    """Return `request` with the resolution chosen, if it is "auto". All `networks` share it."""
    request, fell_back = choose(request, networks, streams, progress)
    if fell_back:
        warn_of_no_evidence(request.measure)
    return request


def choose(
    request: Request, networks: Sequence[Network], streams: Streams, progress: bool = False
) -> tuple[Request, bool]:
    """Do as `with_resolution`, but return whether evidence was lacking instead of warning."""
    if not request.automatic:
        return request, False
    with reporting("find_resolution", progress) as report:
        rungs = judged_rungs(networks, request.measure, streams, report)
    chosen = chosen_rung([rung.evidence for rung in rungs])
    if chosen is not None:
        return replace(request, measure=rungs[chosen].measure, automatic=False), False
    usual = request.measure.at(usual_resolution(networks, request.measure))
    # A single rung means that there is no positive edge, and so was nothing to choose.
    return replace(request, measure=usual, automatic=False), len(rungs) > 1


def warn_of_no_evidence(measure: Measure, where: str = "") -> None:
    """Warn that "auto" fell back on the resolution of `measure`."""
    warn(
        Message(
            f"{where}the strongest edges show no evidence of groups at any resolution, so ",
            InPython('resolution="auto"', otherwise=Argument("resolution", "auto")),
            f" fell back on the usual resolution, {measure.resolution}. Any communities rest on "
            "weak or negative edges, or on chance. ",
            InPython("Test them with significance.", "In Python, significance tests them."),
        )
    )


def chosen_rung(evidence: Sequence[float]) -> int | None:
    """Return the place of the most evidence, or None if there is no evidence."""
    return best_rung(evidence) if max(evidence) > 0 else None


def judged_rungs(
    networks: Sequence[Network], measure: Measure, streams: Streams, report: Report
) -> list[Rung]:
    """Climb the ladder, and take from each rung's evidence what chance could explain."""
    correlations = [one.correlation for one in networks if one.correlation is not None]
    share = 0.5 if correlations else 1
    rungs = climb(networks, measure, streams, lambda done: report(share * done))
    best = rungs[best_rung([rung.evidence for rung in rungs])]
    by_chance = DEVIATIONS * math.sqrt(sum(one.weighted_nodes().sum() for one in networks))
    if correlations and best.evidence > by_chance:
        rng = streams.numbered(0)
        copies = [shift(correlation, rng) for correlation in correlations]
        shifted = climb(copies, measure, streams, lambda done: report(share * (1 + done)))
        by_chance = ABOVE_SHIFTED * (by_chance + max(0.0, _evidence_at(best.scale, shifted)))
    return [rung._replace(evidence=rung.evidence - by_chance) for rung in rungs]


def _evidence_at(scale: float, rungs: list[Rung]) -> float:
    """Return the evidence that a ladder has for communities of one size, between its rungs."""
    scales, evidence = zip(*sorted((rung.scale, rung.evidence) for rung in rungs), strict=True)
    return float(np.interp(scale, scales, evidence))
