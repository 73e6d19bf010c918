"""The four signed measures, each as the coefficients of one common form.

With I the weight inside communities and N the sum over communities of out-mass times in-mass,
every measure is ``positive * I⁺ - negative * I⁻ - repulsion * N⁺ + attraction * N⁻``.
A node's mass is its share of T⁺ or of T⁻, or 1 in a measure that counts nodes.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .._support import arguments
from .._support.types import Floats, Ints, Resolution
from .._support.warnings import warn
from .entries import sum_entries
from .network import Network
from .objective import NullModel, Objective


class Terms(NamedTuple):
    """A measure's coefficients, for weights scaled to T = 1 and a resolution of 1."""

    positive: float
    negative: float
    repulsion: float
    attraction: float


class Formula(NamedTuple):
    """A measure: its terms as a function of T⁺/T and T⁻/T, and what its masses are."""

    terms: Callable[[float, float], Terms]
    counts_nodes: bool = False


FORMULAS = {
    "damm": Formula(lambda plus, minus: Terms(1, 1, plus**2, minus**2)),
    "gomez": Formula(lambda plus, minus: Terms(1, 1, plus, minus)),
    "rubinov": Formula(lambda plus, minus: Terms(1 / plus if plus else 0, 1, 1, minus)),
    "cpm": Formula(lambda plus, minus: Terms(1, 1, 1, 0), counts_nodes=True),
}


@dataclass(frozen=True)
class Measure:
    """A measure by name, with its resolutions γ⁺ and γ⁻."""

    name: str
    positive_resolution: float
    negative_resolution: float

    @classmethod
    def checked(cls, measure: str, resolution: Resolution) -> "Measure":
        """Build from a caller's `measure` and `resolution` arguments."""
        name = arguments.choice("measure", measure, FORMULAS)
        values = resolution.tolist() if isinstance(resolution, np.ndarray) else resolution
        if isinstance(values, str | bytes) or not isinstance(values, Sequence):
            values = (values, values)
        elif FORMULAS[name].counts_nodes:
            raise ValueError(f"resolution must be one number for measure={name!r}, not {values}.")
        elif len(values) != 2:
            raise ValueError(
                f"resolution must be a number or a pair (positive, negative), "
                f"not {len(values)} values."
            )
        return cls(name, *(arguments.number("resolution", x, zero_allowed=True) for x in values))

    @property
    def counts_nodes(self) -> bool:
        """Whether pairs of nodes are penalised, in units of weight, rather than strengths."""
        return FORMULAS[self.name].counts_nodes

    def null_model(self, network: Network) -> NullModel:
        """Return the measure's rank-one terms on a network."""
        return self._expand(network)[0]

    def objective(self, network: Network) -> Objective:
        """Return the whole measure on a network, in the form that scores and searches use."""
        null, positive, negative = self._expand(network)
        weights = network.weights * negative
        if positive != negative:
            np.multiply(network.weights, positive, out=weights, where=network.weights > 0)
        # n(n - 1) leaves out each node's pair with itself, which the null model charges for.
        loops = np.full(network.size, null.repulsion if self.counts_nodes else 0.0)
        return Objective.from_entries(*_symmetric(network, weights), loops, null)

    def warn_if_nothing_joins(self, network: Network) -> None:
        """Warn when a resolution in units of weight is above every pair's weight."""
        if not self.counts_nodes:
            return
        weights = joining_weights(network)
        if len(weights) and self.positive_resolution >= weights.max():
            warn(
                f"with measure={self.name!r}, resolution={self.positive_resolution:g} is too high "
                f"for any two nodes to join: the strongest pair weighs {weights.max():.3g}. "
                f"Try a resolution from 0 to {np.median(weights) / 2:.3g}."
            )

    def _expand(self, network: Network) -> tuple[NullModel, float, float]:
        """Return the null model, and the factors of the network's positive and negative weights."""
        positive, plus = _shares(network, np.maximum(network.weights, 0))
        negative, minus = _shares(network, -np.minimum(network.weights, 0))
        masses, total = np.concatenate([positive, negative]), plus + minus
        if total == 0:
            return NullModel(masses, 0.0, 0.0), 0.0, 0.0
        terms = FORMULAS[self.name].terms(plus / total, minus / total)
        if terms.positive > 1e280:
            raise ValueError(
                f"measure={self.name!r} divides by the positive weight, which is too small for a "
                "float beside the negative weight. Use another measure, or rescale one sign."
            )
        repulsion = self.positive_resolution * terms.repulsion
        attraction = self.negative_resolution * terms.attraction
        if self.counts_nodes:
            masses[0], masses[1:] = 1, 0
            repulsion = repulsion / total / network.unit
            if not math.isfinite(repulsion * network.size**2):
                raise ValueError(
                    f"resolution={self.positive_resolution} is too large beside weights of about "
                    f"{network.unit:.1g}. For measure={self.name!r} it is in units of weight."
                )
        null = NullModel(masses, float(repulsion), float(attraction))
        return null, terms.positive / total, terms.negative / total


def joining_weights(network: Network) -> Floats:
    """Return the "cpm" resolution below which each pair that can gain by joining does so."""
    rows, columns, weights = _symmetric(network, network.weights)
    return weights[(weights > 0) & (rows < columns)] * network.unit


def _symmetric(network: Network, weights: Floats) -> tuple[Ints, Ints, Floats]:
    """Return a matrix's symmetric part: all that adds to a sum over pairs inside communities."""
    rows, columns = network.sources, network.targets
    if not network.directed:
        return rows, columns, weights
    both = np.concatenate([rows, columns]), np.concatenate([columns, rows])
    return sum_entries(*both, np.tile(weights / 2, 2), network.size)


def _shares(network: Network, magnitudes: Floats) -> tuple[Floats, float]:
    """Return the mean and half the difference of each node's out- and in-share, and the total."""
    out = into = np.bincount(network.sources, magnitudes, network.size)
    if network.directed:
        into = np.bincount(network.targets, magnitudes, network.size)
    total = float(out.sum())
    return np.array([out + into, out - into]) / (2 * total or 1), total
