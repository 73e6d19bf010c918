"""Making each group of nodes one node."""

from dataclasses import replace

import numpy as np

from .._core.entries import sort_in_place
from .._core.matrix import Matrix
from .._core.objective import Objective
from .._core.partition import label_count
from .._support.types import Ints
from .engine import Engine


def contract(objective: Objective, groups: Ints, engine: Engine) -> Objective:
    """Return the objective on which a partition of the groups scores as that of their members."""
    count = label_count(groups)
    room = min(len(objective.weights), count * count)
    starts, neighbours = np.zeros(count + 1, dtype=np.int64), np.empty(room, dtype=np.int64)
    weights, loops = np.empty(room), np.bincount(groups, objective.loops, count).astype(float)
    used = engine.aggregate(
        engine.private(groups),
        engine.shared(sort_in_place(groups.copy(), count)),
        tuple(map(engine.shared, (objective.starts, objective.neighbours, objective.weights))),
        tuple(map(engine.shared, (starts, neighbours, weights))),
        engine.shared(loops),
        engine.private(np.full(count, -1, dtype=np.int64)),
    )
    null = replace(objective.null, masses=objective.null.totals(groups, count))
    matrix = Matrix(starts, neighbours[:used].astype(np.int32), weights[:used], dense=False)
    return Objective(matrix, 1, loops, null)
