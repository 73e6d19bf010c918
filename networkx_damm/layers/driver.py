"""The outline of a layered search: go on from both extremes of coupling, and cross the results.

Every step is the recommended search, given a start and groups that move as one.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from .._model.labels import common_groups
from .._model.objective import Objective
from .._support.progress import Report
from .._support.types import Ints, Mask
from ..search import Request, Start
from .objective import binds, joint_objective
from .stack import naming_layer
from .ties import Ties, linked, tied_pieces

# Shares of the effort. A light step's result is worked on further, or needs little more.
FULL, LIGHT = 1.0, 0.3
# Above this mean degree the copies get less effort: the long coolings that a search grants a
# dense graph have been run on each layer, and gain next to nothing on all at once.
FULL_EFFORT_DEGREE = 32


class Step(NamedTuple):
    """A step's share of the effort, and the progress shown when it begins and when it ends."""

    effort: float
    begin: float
    end: float


ONLY_STEP = Step(FULL, begin=0, end=1)
# The steps of a whole search, in order. Their spans of progress are rough shares of its time.
ALL_TIES_KEPT = Step(FULL, begin=0, end=0.05)
IMPROVE_TIGHT = Step(FULL, begin=0.05, end=0.35)
NO_TIES = Step(LIGHT, begin=0.35, end=0.7)
MATCH_LOOSE = Step(FULL, begin=0.7, end=0.75)
IMPROVE_LOOSE = Step(LIGHT, begin=0.75, end=0.85)
CROSS = Step(FULL, begin=0.85, end=0.9)
IMPROVE_CROSSED = Step(LIGHT, begin=0.9, end=1)


@dataclass(frozen=True)
class LayeredSearch:
    """Each step returns a label for each copy."""

    ties: Ties
    request: Request
    rng: np.random.Generator
    report: Report

    def run(self) -> Ints:
        """Return the best partition found."""
        ties, layer_of = self.ties, self.ties.stack.layer_of
        if not ties.stack.size:
            return np.zeros(0, dtype=np.int64)
        if not (ties.coupling.weight and ties.kept(ties.chains)):
            return self._each_alone(ONLY_STEP)
        if binds(ties, self._objectives):
            return linked(ties.stack, tied_pieces(ties, self._as_one(ONLY_STEP)))
        tight = self._improve(self._as_one(ALL_TIES_KEPT), IMPROVE_TIGHT)
        loose = self._each_alone(NO_TIES)
        # No move of one copy can change which community of a layer goes on as which.
        loose = self._improve(loose, MATCH_LOOSE, units=common_groups(loose, layer_of))
        loose = self._improve(loose, IMPROVE_LOOSE)
        # One may be the better in some layers, and the other in the rest.
        agreed = common_groups(common_groups(loose, tight), layer_of)
        labels = self._improve(max(loose, tight, key=self._joint.score), CROSS, units=agreed)
        labels = self._improve(labels, IMPROVE_CROSSED)
        labels = np.where(self._weighted, labels, len(labels) + ties.chains)
        return linked(ties.stack, tied_pieces(ties, labels))

    def _each_alone(self, step: Step) -> Ints:
        """Search with no ties, and match each layer's communities with the earlier ones."""
        stack, request, report = self.ties.stack, self._with(step.effort), self._report(step)
        labels = np.empty(stack.size, dtype=np.int64)
        for layer, network, span in zip(self._objectives, stack.networks, stack.spans, strict=True):
            labels[span] = request.maximise(layer, network.weighted_nodes(), self.rng)
            report(span.stop / stack.size)
        return linked(stack, common_groups(stack.layer_of, labels))

    def _as_one(self, step: Step) -> Ints:
        """Search with every tie kept. Their weight is left out, so it cannot drown the layers'."""
        untied = joint_objective(self.ties.weightless(), self._objectives, self._weighted)
        return self._with(step.effort).maximise(
            untied, self._weighted, self.rng, report=self._report(step), units=self.ties.chains
        )

    def _improve(self, labels: Ints, step: Step, units: Ints | None = None) -> Ints:
        """Search on from `labels`. The score never falls."""
        effort = step.effort
        if units is None:
            degree = self._joint.matrix.degrees.mean()
            effort *= FULL_EFFORT_DEGREE / max(FULL_EFFORT_DEGREE, degree)
        start = Start(labels, fixed=np.zeros(len(labels), dtype=bool))
        return self._with(effort).maximise(
            self._joint, self._weighted, self.rng, start, self._report(step), units
        )

    @cached_property
    def _objectives(self) -> list[Objective]:
        objectives = []
        for index, network in enumerate(self.ties.stack.networks):
            with naming_layer(index):
                objectives.append(self.request.measure.objective(network))
        return objectives

    @cached_property
    def _joint(self) -> Objective:
        return joint_objective(self.ties, self._objectives, self._weighted)

    @cached_property
    def _weighted(self) -> Mask:
        """Mark the chains that have weight in any layer. The others stay alone."""
        own = np.concatenate([network.weighted_nodes() for network in self.ties.stack.networks])
        return np.bincount(self.ties.chains, own)[self.ties.chains] > 0

    def _with(self, effort: float) -> Request:
        return replace(self.request, effort=effort * self.request.effort)

    def _report(self, step: Step) -> Report:
        return lambda share: self.report(step.begin + share * (step.end - step.begin))
