"""The outline of a layered search: go on from both extremes of coupling, and cross the results.

Every step is the recommended search, given a start and groups that move as one.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from .._model.labels import common_groups
from .._model.objective import Objective
from .._support.progress import Report
from .._support.types import Ints, Mask
from ..search import Request, Start
from .objective import binds, joint_objective
from .stack import naming_layer
from .ties import Ties, linked, tied_pieces

# The share of the effort for steps whose results are worked on further, or need little more.
LIGHT = 0.3
# Above this mean degree the copies get less effort: the long coolings that a search grants a
# dense graph have been run on each layer, and gain next to nothing on all at once.
FULL_EFFORT_DEGREE = 32


@dataclass(frozen=True)
class LayeredSearch:
    """Each step returns a label for each copy, and reports progress from `begin` to `end`."""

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
            return self._each_alone(1, 0, 1)
        if binds(ties, self._objectives):
            return linked(ties.stack, tied_pieces(ties, self._as_one(0, 1)))
        tight = self._improve(self._as_one(0, 0.05), 1, 0.05, 0.35)
        loose = self._each_alone(LIGHT, 0.35, 0.7)
        # No move of one copy can change which community of a layer goes on as which.
        loose = self._improve(loose, 1, 0.7, 0.75, common_groups(loose, layer_of))
        loose = self._improve(loose, LIGHT, 0.75, 0.85)
        # One may be the better in some layers, and the other in the rest.
        agreed = common_groups(common_groups(loose, tight), layer_of)
        labels = self._improve(max(loose, tight, key=self._joint.score), 1, 0.85, 0.9, agreed)
        labels = self._improve(labels, LIGHT, 0.9, 1)
        labels = np.where(self._weighted, labels, len(labels) + ties.chains)
        return linked(ties.stack, tied_pieces(ties, labels))

    def _each_alone(self, effort: float, begin: float, end: float) -> Ints:
        """Search with no ties, and match each layer's communities with the earlier ones."""
        stack, request, report = self.ties.stack, self._with(effort), self._stage(begin, end)
        labels = np.empty(stack.size, dtype=np.int64)
        for layer, network, span in zip(self._objectives, stack.networks, stack.spans, strict=True):
            labels[span] = request.maximise(layer, network.weighted_nodes(), self.rng)
            report(span.stop / stack.size)
        return linked(stack, common_groups(stack.layer_of, labels))

    def _as_one(self, begin: float, end: float) -> Ints:
        """Search with every tie kept. Their weight is left out, so it cannot drown the layers'."""
        untied = joint_objective(self.ties.weightless(), self._objectives, self._weighted)
        report = self._stage(begin, end)
        return self.request.maximise(
            untied, self._weighted, self.rng, None, report, self.ties.chains
        )

    def _improve(
        self, labels: Ints, effort: float, begin: float, end: float, units: Ints | None = None
    ) -> Ints:
        """Search on from `labels`. The score never falls."""
        if units is None:
            effort *= FULL_EFFORT_DEGREE / max(
                FULL_EFFORT_DEGREE, self._joint.matrix.degrees.mean()
            )
        start, report = Start(labels, np.zeros(len(labels), dtype=bool)), self._stage(begin, end)
        return self._with(effort).maximise(
            self._joint, self._weighted, self.rng, start, report, units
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

    def _stage(self, begin: float, end: float) -> Report:
        return lambda share: self.report(begin + share * (end - begin))
