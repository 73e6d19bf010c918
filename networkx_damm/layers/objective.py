"""All layers and their ties as one objective, over the copies."""

import math
from dataclasses import replace
from fractions import Fraction

import numpy as np

from .._model.matrix import Matrix, row_starts
from .._model.objective import NullModel, Objective
from .._support.types import Floats, Ints, Mask
from .ties import Ties, pairs_within

# Unordered ties are listed, as edges are, for nodes with up to this many copies.
MOST_LISTED = 16
# A share of a tie's weight that is so small that it is lost in rounding beside it.
NEGLIGIBLE = 2.0**-70
# The row of a null model's masses that attracts. The rows before it repel.
ATTRACTING = 2


def joint_objective(ties: Ties, objectives: list[Objective], tied: Mask) -> Objective:
    """Return the layered score, less the ties of the copies that are not marked as `tied`."""
    shares = [ties.share(total) for total in ties.stack.totals]
    scales = [share * layer.scale for share, layer in zip(shares, objectives, strict=True)]
    tie = ties.share(Fraction(ties.coupling.weight))
    scale = max(*scales, tie) or 1.0
    rows, columns, weights, bonds = _tie_terms(ties, tied & (tie > 0), tie)
    matrices = [(layer.matrix, own / scale) for layer, own in zip(objectives, scales, strict=True)]
    matrix = _on_diagonal(matrices, rows, columns, weights / scale)
    loops = np.concatenate([s * layer.loops for s, layer in zip(shares, objectives, strict=True)])
    if bonds is not None:
        loops -= tie * bonds.masses[ATTRACTING]  # A copy has no tie with itself.
    null = _joint_null([layer.null for layer in objectives], shares)
    return Objective(matrix, scale, loops, replace(null, layers=ties.stack.layer_of), bonds)


def binds(ties: Ties, objectives: list[Objective]) -> bool:
    """Tell whether one tie outweighs all that any chain can have from its communities.

    A chain with a broken tie then gains by standing alone, so the best partition keeps them all.
    """
    layers = ties.weightless()
    most = [
        layers.share(total) * _most_attachments(layer)
        for total, layer in zip(ties.stack.totals, objectives, strict=True)
    ]
    strongest = Fraction(np.bincount(ties.chains, np.concatenate(most)).max()) * layers.total
    return ties.coupling.weight > strongest


def _most_attachments(objective: Objective) -> Floats:
    """Return an upper bound on what each node can have from any community."""
    friends = objective.matrix.row_sums(lambda block: np.maximum(block.weights, 0))
    # A pair's attraction is at most nᵢnⱼ + |n'ᵢn'ⱼ|, and no n' exceeds its n.
    attraction = 2 * objective.null.attraction * objective.null.masses[ATTRACTING]
    return objective.scale * friends + attraction


def _joint_null(nulls: list[NullModel], shares: list[float]) -> NullModel:
    """Give the layers' terms one pair of coefficients, and multiply the rest into the masses."""
    scaled = [
        replace(null, repulsion=share * null.repulsion, attraction=share * null.attraction)
        for null, share in zip(nulls, shares, strict=True)
    ]
    repulsion = max(null.repulsion for null in scaled)
    attraction = max(null.attraction for null in scaled)
    masses = np.concatenate([null.scaled_masses() for null in scaled], axis=1)
    masses[:ATTRACTING] /= math.sqrt(repulsion) or 1
    masses[ATTRACTING:] /= math.sqrt(attraction) or 1
    return NullModel(masses, repulsion, attraction)


def _tie_terms(ties: Ties, tied: Mask, tie: float) -> tuple[Ints, Ints, Floats, NullModel | None]:
    """Return the ties as entries, sorted by row, and as rank-one terms where those are too many.

    Ties among all of a node's copies are an attraction within that node. The search looks for
    moves along entries, so a negligible entry is left between each copy and the next.
    """
    alone = -1 - np.arange(len(tied))  # A group of its own for each copy, which pairs it with none.
    groups = np.where(tied, ties.chains, alone)
    pairs = [pairs_within(groups)]
    unlisted = np.zeros(len(tied), dtype=bool)
    if not ties.coupling.ordered:
        lengths = np.where(tied, np.bincount(ties.chains)[ties.chains], 0)
        unlisted = lengths > MOST_LISTED
        groups = np.where(unlisted, alone, groups)
        longest_listed = lengths[~unlisted].max(initial=0)
        pairs += [pairs_within(groups, step) for step in range(2, longest_listed)]
    earlier, later = np.concatenate(pairs, axis=1)
    rows, columns = np.append(earlier, later), np.append(later, earlier)
    order = rows.argsort(kind="stable")
    weights = np.where(unlisted[rows[order]], NEGLIGIBLE * tie, tie)
    bonds = None
    if unlisted.any():
        masses = np.zeros((4, len(tied)))
        masses[ATTRACTING, unlisted] = 1
        bonds = NullModel(masses, repulsion=0.0, attraction=tie, layers=ties.chains)
    return rows[order], columns[order], weights, bonds


def _on_diagonal(
    matrices: list[tuple[Matrix, float]], rows: Ints, columns: Ints, weights: Floats
) -> Matrix:
    """Set matrices, each times its factor, along a diagonal, and add entries sorted by row."""
    room = sum(np.count_nonzero(matrix.weights) for matrix, _ in matrices) + len(rows)
    all_columns, all_weights = np.empty(room, np.int32), np.empty(room)
    degrees, first, filled = [], 0, 0
    for matrix, factor in matrices:
        own_rows, own_columns, own_weights = matrix.entries()
        added = slice(rows.searchsorted(first), rows.searchsorted(first + matrix.size))
        places = own_rows.searchsorted(rows[added] - first)
        span = slice(filled, filled + len(own_rows) + len(places))
        all_columns[span] = np.insert(own_columns + first, places, columns[added])
        all_weights[span] = np.insert(own_weights * factor, places, weights[added])
        degrees.append(np.bincount(np.append(own_rows, rows[added] - first), minlength=matrix.size))
        first, filled = first + matrix.size, span.stop
    return Matrix.from_rows(row_starts(np.concatenate(degrees)), all_columns, all_weights)
