"""The measures, each as the coefficients of one common form.

With I the weight inside communities and N the sum over communities of out-mass times in-mass,
every measure is ``positive * I⁺ - negative * I⁻ - repulsion * N⁺ + attraction * N⁻``.
A node's mass is its share of T⁺ or of T⁻, or 1 in a measure that counts nodes. An unsigned
measure sees the absolute weights, so that for it every edge is positive.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from .._support import arguments
from .._support.messages import Argument, Message
from .._support.types import Floats, Resolution
from .._support.warnings import warn
from .matrix import Matrix
from .network import Network
from .objective import NullModel, Objective

_LARGEST_COEFFICIENT = 1e280  # Leaves room below the largest float for sums and products.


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
    unsigned: bool = False

    @property
    def has_one_resolution(self) -> bool:
        """Whether nothing attracts, so that there is no γ⁻."""
        return self.counts_nodes or self.unsigned


FORMULAS = {
    "damm": Formula(lambda plus, minus: Terms(1, 1, plus**2, minus**2)),
    "gomez": Formula(lambda plus, minus: Terms(1, 1, plus, minus)),
    "rubinov": Formula(lambda plus, minus: Terms(1 / plus if plus else 0, 1, 1, minus)),
    "cpm": Formula(lambda plus, minus: Terms(1, 1, 1, 0), counts_nodes=True),
    "unsigned": Formula(lambda plus, minus: Terms(1, 1, 1, 0), unsigned=True),
}


@dataclass(frozen=True)
class Measure:
    """A measure by name, with its resolutions γ⁺ and γ⁻, and whether one number gave both."""

    name: str
    positive_resolution: float
    negative_resolution: float
    is_number: bool = False

    @classmethod
    def checked(cls, measure: str, resolution: Resolution) -> "Measure":
        """Build from a caller's `measure` and `resolution` arguments."""
        name = arguments.choice("measure", measure, FORMULAS)
        if is_auto(resolution):
            raise ValueError(
                'a score needs the resolution as numbers, and "auto" is for searches. Choose it '
                "with resolution = find_resolution(G, seed=seed), where G may be a list of layers, "
                "and pass that to both."
            )
        if isinstance(resolution, str) and resolution.isalpha():
            raise TypeError(
                f'resolution must be a finite number, a pair of them, or for a search "auto", '
                f"not {resolution!r}."
            )
        values: Any = resolution.tolist() if isinstance(resolution, np.ndarray) else resolution
        is_number = isinstance(values, str | bytes) or not isinstance(values, Sequence)
        if is_number:
            values = (values, values)
        elif FORMULAS[name].has_one_resolution:
            wanted = Message("one number for ", Argument("measure", name))
            raise ValueError(arguments.must_be("resolution", wanted, values))
        elif len(values) != 2:
            raise ValueError(
                f"resolution must be a number or a pair (positive, negative), "
                f"not {len(values)} values."
            )
        positive, negative = (arguments.number("resolution", x, zero_allowed=True) for x in values)
        return cls(name, positive, negative, is_number)

    @property
    def counts_nodes(self) -> bool:
        """Whether pairs of nodes are penalised, in units of weight, rather than strengths."""
        return FORMULAS[self.name].counts_nodes

    @property
    def has_one_resolution(self) -> bool:
        """Whether the resolution is one number, and never a pair."""
        return FORMULAS[self.name].has_one_resolution

    @property
    def resolution(self) -> float | tuple[float, float]:
        """The `resolution` argument that gives this measure, with no warning."""
        pair = self.positive_resolution, self.negative_resolution
        return pair[0] if self.has_one_resolution else pair

    def at(self, positive: float) -> "Measure":
        """Return the measure with this γ⁺, which sets the communities' scale, and a γ⁻ of 1."""
        return Measure.checked(self.name, positive if self.has_one_resolution else (positive, 1))

    def usual_resolution(self, network: Network) -> float:
        """Return 1 for a modularity, and its like for CPM: the mean positive weight of a pair."""
        if not self.counts_nodes:
            return 1.0
        pairs = network.size * (network.size - 1) / 2 or 1
        return sum(float((weights / pairs).sum()) for weights in _joining(network))

    def weights_of(self, network: Network) -> Network:
        """Return the network as this measure sees it."""
        return network.absolute if FORMULAS[self.name].unsigned else network

    def null_model(self, network: Network) -> NullModel:
        """Return the measure's rank-one terms on a network."""
        return self._null_and_factors(self.weights_of(network))[0]

    def objective(self, network: Network) -> Objective:
        """Return the whole measure on a network, in the form that scores and searches use."""
        network = self.weights_of(network)
        null, positive, negative = self._null_and_factors(network)
        matrix, scale = network.matrix, max(positive, negative)
        if positive != negative:
            matrix = _reweighted(matrix, positive / scale, negative / scale)
        # Only a matrix's symmetric part adds to a sum over the pairs inside communities.
        matrix, loops = (matrix.symmetric() if network.directed else matrix).split_diagonal()
        # n(n - 1) leaves out each node's pair with itself, which the null model charges for.
        loops = scale * loops + (null.repulsion if self.counts_nodes else 0.0)
        return Objective(matrix, scale, loops, null)

    def warn_of_poor_resolution(self, network: Network) -> None:
        """Warn of a resolution that will not do on this network what a caller expects of it."""
        if self.counts_nodes:
            self._warn_if_nothing_joins(network)
        elif self.is_number and self.positive_resolution > 1 and self.attracts_strongly(network):
            number = _as_written(self.positive_resolution)
            warn(
                Message(
                    Argument("resolution", number),
                    " also raises the attraction between shared enemies, and with this much "
                    "negative weight that can give fewer communities, not more. For smaller ones "
                    "pass the pair ",
                    Argument("resolution", (number, 1)),
                    ". To keep this score without the warning, pass ",
                    Argument("resolution", (number, number)),
                    ".",
                )
            )

    def attracts_strongly(self, network: Network) -> bool:
        """Tell whether the negative weight is comparable to the positive weight, or more."""
        positive, negative = self.weights_of(network).strengths.sum(axis=(1, 2))
        return bool(negative > 0.5 * positive)

    def _warn_if_nothing_joins(self, network: Network) -> None:
        strongest = self.objective(network).matrix.weights.max(initial=0) * network.unit
        if self.positive_resolution >= strongest > 0:
            warn(
                Message(
                    "with ",
                    Argument("measure", self.name),
                    ", ",
                    Argument("resolution", _as_written(self.positive_resolution)),
                    " is too high for any two nodes to join: the strongest pair weighs "
                    f"{strongest:.3g}. Try a resolution from 0 to "
                    f"{np.median(joining_weights(network)) / 2:.3g}.",
                )
            )

    def _null_and_factors(self, network: Network) -> tuple[NullModel, float, float]:
        """Return the null model, and the factors of the network's positive and negative weights."""
        positive_masses, plus = _masses_and_total(*network.strengths[0])
        negative_masses, minus = _masses_and_total(*network.strengths[1])
        masses = np.concatenate([positive_masses, negative_masses])
        total = plus + minus  # T = T⁺ + T⁻
        if total == 0:
            return NullModel(masses, 0.0, 0.0), 0.0, 0.0
        terms = FORMULAS[self.name].terms(plus / total, minus / total)
        if terms.positive > _LARGEST_COEFFICIENT:
            raise ValueError(
                Message(
                    Argument("measure", self.name),
                    " divides by the positive weight, which is too small for a float beside the "
                    "negative weight. Use another measure, or rescale one sign.",
                )
            )
        repulsion = self.positive_resolution * terms.repulsion
        attraction = self.negative_resolution * terms.attraction
        if self.counts_nodes:
            # Every node repels with a mass of 1, the same out as in, and none attracts.
            masses[0], masses[1:] = 1, 0
            # This resolution is in the caller's units of weight, and scores are shares of T.
            repulsion = repulsion / total / network.unit
            if not math.isfinite(repulsion * max(total, 1) * network.size**2):
                raise ValueError(
                    Message(
                        Argument("resolution", self.positive_resolution),
                        f" is too large beside weights of about {network.unit:.1g}. For ",
                        Argument("measure", self.name),
                        " it is in units of weight.",
                    )
                )
        null = NullModel(masses, float(repulsion), float(attraction))
        return null, terms.positive / total, terms.negative / total


def is_auto(resolution: object) -> bool:
    """Tell whether a caller leaves the resolution to be chosen."""
    return isinstance(resolution, str) and resolution == "auto"


def joining_weights(network: Network) -> Floats:
    """Return the "cpm" resolution below which each pair that can gain by joining does so."""
    return np.concatenate([np.zeros(0), *_joining(network)])


def _joining(network: Network) -> Iterator[Floats]:
    """Yield, block by block, the weight of each positive pair, once and in the caller's units."""
    matrix = network.matrix.symmetric() if network.directed else network.matrix
    for block in matrix.blocks():
        yield block.weights[(block.weights > 0) & (block.sources < block.targets)] * network.unit


def _reweighted(matrix: Matrix, positive: float, negative: float) -> Matrix:
    """Multiply each sign's weights by its factor, of which the larger is 1."""
    result = replace(matrix, weights=np.empty_like(matrix.weights))
    # Shrinking lowers a positive weight and raises a negative one. So the greater of a weight and
    # its shrunk copy leaves the positive weights whole, and the lesser leaves the negative ones.
    keep = np.maximum if positive > negative else np.minimum
    for block in matrix.blocks():
        shrunk = block._replace(matrix=result).weights  # A view, which writes into the result.
        np.multiply(block.weights, min(positive, negative), out=shrunk)
        keep(shrunk, block.weights, out=shrunk)
    return result


def _masses_and_total(out: Floats, into: Floats) -> tuple[Floats, float]:
    """Return one sign's two rows of `NullModel.masses`, and its total weight, from its strengths.

    The rows are the mean and half the difference of each node's out- and in-share of that total.
    As out × in = mean² - half-difference², they turn a directed term into two symmetric ones.
    """
    total = float(out.sum())
    return np.array([out + into, out - into]) / (2 * total or 1), total


def _as_written(resolution: float) -> float:
    """Return a resolution for a message, in which 2.0 should read as 2."""
    short = f"{resolution:g}"
    return int(short) if short.isdigit() else float(short)
