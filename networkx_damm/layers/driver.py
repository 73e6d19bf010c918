"""The outline of a layered search."""

from dataclasses import replace

import numpy as np

from .._core.objective import Objective
from .._core.partition import common_groups
from .._support.progress import Report
from .._support.types import Ints, Mask
from ..search import Request
from .joint import binds, joint_objective, layer_objectives
from .lineage import linked, tied_pieces
from .stack import Stack
from .ties import Ties


def search_layers(ties: Ties, request: Request, rng: np.random.Generator, report: Report) -> Ints:
    """Return a label for each copy."""
    stack, objectives = ties.stack, layer_objectives(ties, request.measure)
    weighted = np.concatenate([network.weighted_nodes() for network in stack.networks])
    if not (ties.coupling.weight and ties.kept(ties.chains)):
        return _each_alone(stack, objectives, request, rng, report)
    # A chain with no weight in any layer is left out, and so stays alone.
    weighted = np.bincount(ties.chains, weighted)[ties.chains] > 0
    if binds(ties, objectives):
        labels = _as_one(ties, objectives, weighted, request, rng, report)
    else:
        joint = joint_objective(ties, objectives, weighted)
        labels = request.maximise(joint, weighted, rng, None, report)
        labels = np.where(weighted, labels, stack.size + ties.chains)
    return linked(stack, tied_pieces(ties, labels))


def _each_alone(
    stack: Stack,
    objectives: list[Objective],
    request: Request,
    rng: np.random.Generator,
    report: Report,
) -> Ints:
    """Search with no ties, and then match the communities of each layer with the earlier ones."""
    labels = np.empty(stack.size, dtype=np.int64)
    for objective, network, span in zip(objectives, stack.networks, stack.spans, strict=True):
        labels[span] = request.maximise(objective, network.weighted_nodes(), rng)
        report(span.stop / stack.size)
    return linked(stack, common_groups(stack.layer_of, labels))


def _as_one(
    ties: Ties,
    objectives: list[Objective],
    weighted: Mask,
    request: Request,
    rng: np.random.Generator,
    report: Report,
) -> Ints:
    """Search with every tie kept. Their weight is left out, so it cannot drown the layers'."""
    weightless = replace(ties, coupling=replace(ties.coupling, weight=0))
    joint = joint_objective(weightless, objectives, np.zeros_like(weighted))
    return request.maximise(joint, weighted, rng, None, report, units=ties.chains)
