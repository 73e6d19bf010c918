"""The resolution with the most evidence, if that is more than chance would give."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from ..._model.formulas import Measure
from ..._model.network import Network
from ..._support.messages import Argument, InPython, Message
from ..._support.progress import Report, reporting
from ..._support.seeds import Streams
from ..._support.types import Ints
from ..._support.warnings import warn
from ...correlations.random_tables import shift
from ..request import Request
from .ladder import Rung, best_rung, climb, lone_rung, usual_resolution

# In noise, the best rung's evidence varies by about the root of the number of nodes.
# Evidence must pass this many times that root.
DEVIATIONS = 2
# Noise that is short, skewed or smooth really is clumped, and has up to this many times the
# evidence of a shifted copy.
ABOVE_SHIFTED = 1.4
# One copy of a SMALL table is too chancy. More are made, unless the evidence is CLEAR times theirs.
SMALL, MOST_COPIES, CLEAR = 200, 4, 3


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
    # A single rung means that there is no positive edge, and so was nothing to choose.
    return at_usual_resolution(request, networks), len(rungs) > 1


def at_usual_resolution(request: Request, networks: Sequence[Network]) -> Request:
    """Return `request` at the default resolution or, for CPM, at its like on these networks."""
    usual = request.measure.at(usual_resolution(networks, request.measure))
    return replace(request, measure=usual, automatic=False)


def warn_of_no_evidence(measure: Measure, where: str = "") -> None:
    """Warn that "auto" fell back on the usual resolution."""
    edges = "edges" if measure.name == "unsigned" else "positive edges"
    warn(
        Message(
            f"{where}the {edges} show no evidence of groups at any resolution, so ",
            InPython('resolution="auto"', otherwise=Argument("resolution", "auto")),
            " fell back on the usual one. Any communities rest on weak or negative edges, or on "
            "chance. ",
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
    share = 0.5 if any(one.correlation for one in networks) else 1
    rungs = climb(networks, measure, streams, lambda done: report(share * done))
    best = rungs[best_rung([rung.evidence for rung in rungs])]

    def judge_copies(copies: list[Network]) -> float:
        # Noise is slow to search, and only its evidence at the best rung's scale is needed.
        shifted = climb(
            copies, measure, streams, lambda done: report(share * (1 + done)), finest=best.scale
        )
        return _evidence_at(best.scale, shifted)

    by_chance = _by_chance(best.evidence, networks, streams, judge_copies)
    return [rung._replace(evidence=rung.evidence - by_chance) for rung in rungs]


def evident_split(network: Network, measure: Measure, streams: Streams) -> Ints | None:
    """Return what a quick search finds at one resolution, unless chance could give its evidence."""

    def judge_copies(copies: list[Network]) -> float:
        return lone_rung(copies, measure, streams).evidence

    rung = lone_rung([network], measure, streams)
    by_chance = _by_chance(rung.evidence, [network], streams, judge_copies)
    return rung.labels if rung.evidence > by_chance else None


def _by_chance(
    found: float,
    networks: Sequence[Network],
    streams: Streams,
    judge_copies: Callable[[list[Network]], float],
) -> float:
    """Return the evidence that chance could give. Copies are made only if `found` may be more."""
    size = sum(int(one.weighted_nodes().sum()) for one in networks)
    scatter = DEVIATIONS * math.sqrt(size)
    if found <= scatter or not any(one.correlation for one in networks):
        return scatter
    rng, by_chance = streams.numbered(0), scatter
    for _ in range(MOST_COPIES if size < SMALL else 1):
        copies = [shift(one.correlation, rng) for one in networks if one.correlation]
        shifted = max(0.0, judge_copies(copies))
        by_chance = max(by_chance, ABOVE_SHIFTED * (scatter + shifted))
        if not by_chance < found < CLEAR * by_chance:
            break
    return by_chance


def _evidence_at(scale: float, rungs: list[Rung]) -> float:
    """Return the evidence that a ladder has for communities of one size, between its rungs."""
    scales, evidence = zip(*sorted((rung.scale, rung.evidence) for rung in rungs), strict=True)
    return float(np.interp(scale, scales, evidence))
