"""The one shape that every measure takes: a sparse matrix plus signed rank-one terms."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from .._support.types import Floats, Ints, Mask
from .labels import common_groups, label_count, members_by_label
from .matrix import Matrix


@dataclass(frozen=True)
class NullModel:
    """The rank-one terms: what two nodes lose or gain by sharing a community, edge or no edge.

    `masses` has a column per node and four rows: p, p', n and n'. The ordered pair (i, j)
    scores ``attraction * (nᵢnⱼ - n'ᵢn'ⱼ) - repulsion * (pᵢpⱼ - p'ᵢp'ⱼ)``. For a modularity, p
    and n are the means of the out- and in-strengths of each sign, and p' and n' half their
    differences, so that p² - p'² is out-strength times in-strength.

    Given `layers`, the layer of each node, these terms are only for pairs within a layer.
    """

    masses: Floats
    repulsion: float
    attraction: float
    layers: Ints | None = None

    @property
    def coefficients(self) -> Floats:
        """The factor of each row of `masses`, as a column."""
        push, pull = self.repulsion, self.attraction
        return np.array([[-push], [push], [pull], [-pull]])

    @cached_property
    def tolerance(self) -> float:
        """The least gain that counts. Scores are shares of T, so this is relative to T."""
        # Masses that count nodes can make terms so large that their rounding looks like a gain.
        largest = self.masses[0].max(initial=0) * self.masses[0].sum()
        return 1e-13 * max(1, self.repulsion * max(1, float(largest) / 100), self.attraction)

    def scaled_masses(self) -> Floats:
        """Return the masses that give the same terms with coefficients of 1."""
        return self.masses * np.sqrt(np.abs(self.coefficients))

    def layer_of_nodes(self) -> Ints:
        """Return each node's layer, which is 0 if there are none."""
        return np.zeros(self.masses.shape[1], np.int64) if self.layers is None else self.layers

    def totals(self, labels: Ints, count: int = 0) -> tuple[Ints, Floats]:
        """Return each node's cell, which is its community in its layer, and the cells' masses."""
        cells = labels if self.layers is None else common_groups(labels, self.layers)
        return cells, np.array([np.bincount(cells, row, count) for row in self.masses], np.float64)

    def restrict(self, kept: Mask) -> "NullModel":
        """Leave out the nodes not marked."""
        layers = None if self.layers is None else self.layers[kept]
        return replace(self, masses=self.masses[:, kept], layers=layers)

    def affinities(self, labels: Ints) -> Floats:
        """Return what these terms give each node's pairs with the rest of its community."""
        cells, totals = self.totals(labels)
        return (self.coefficients * self.masses * (totals[:, cells] - self.masses)).sum(axis=0)

    def scores(self, labels: Ints, count: int) -> Floats:
        """Return what these terms add to the score of each community."""
        cells, totals = self.totals(labels)
        owners = np.zeros(totals.shape[1], dtype=np.int64)
        owners[cells] = labels
        scores = (self.coefficients * totals**2).sum(axis=0)
        return np.bincount(owners, scores, count).astype(np.float64, copy=False)


@dataclass(frozen=True)
class Objective:
    """A score to maximise: the sum, over ordered pairs in one community, of weight and null model.

    A pair's weight is `scale` times its cell of the symmetric `matrix`, which can so be a
    network's own and not a copy. The diagonal is kept apart, already scaled, in `loops`, because
    no move changes what it adds. `bonds` are further rank-one terms, within layers of their own.
    """

    matrix: Matrix
    scale: float
    loops: Floats
    null: NullModel
    bonds: NullModel | None = None

    @property
    def terms(self) -> list[NullModel]:
        """All the rank-one terms."""
        return [self.null] if self.bonds is None else [self.null, self.bonds]

    def parts(self) -> tuple[Floats, Ints]:
        """Return the masses and the layers of the nodes' parts, as the kernels take them.

        A node has one part for each of the `terms`. The scaled masses have the shape
        (nodes, parts, 4), and the layers (nodes, parts).
        """
        layers = np.stack([terms.layer_of_nodes() for terms in self.terms], axis=1)
        # The layers of the bonds are numbered after the null model's, so that the two never mix.
        layers[:, 1:] += label_count(layers[:, 0])
        return np.stack([terms.scaled_masses().T for terms in self.terms], axis=1), layers

    @property
    def size(self) -> int:
        """The number of nodes."""
        return len(self.loops)

    def attachments(self, labels: Ints) -> Floats:
        """Return what each node adds to the score by being in its community, not alone."""
        return 2 * (self._inside(labels) + sum(terms.affinities(labels) for terms in self.terms))

    def community_scores(self, labels: Ints) -> Floats:
        """Return each community's share of the score, by label."""
        count = label_count(labels)
        inside = np.bincount(labels, self._inside(labels) + self.loops, count)
        return sum((terms.scores(labels, count) for terms in self.terms), inside.astype(np.float64))

    def _inside(self, labels: Ints) -> Floats:
        """Return each node's weight to the rest of its community."""
        return self.scale * self.matrix.inside_sums(labels)

    def score(self, labels: Ints) -> float:
        """Return the score of a partition."""
        return float(self.community_scores(labels).sum())

    def pair_gains(self) -> Floats:
        """Return what each two nodes add by sharing a community, if there are no layers."""
        masses = self.null.masses
        gains = (self.null.coefficients * masses).T @ masses + self.scale * self.matrix.to_dense()
        np.fill_diagonal(gains, 0)
        return 2 * gains

    def restrict(self, kept: Mask) -> "Objective":
        """Leave out the nodes not marked, which must have no entries."""
        if kept.all():
            return self
        terms = (terms.restrict(kept) for terms in self.terms)
        return Objective(self.matrix.restrict(kept), self.scale, self.loops[kept], *terms)


def ranked_members(objective: Objective, labels: Ints) -> dict[int, Ints]:
    """Map each label in use to its nodes: first those that add most to the score."""
    # Nodes that differ only by rounding keep the graph's order.
    return members_by_label(labels, -objective.attachments(labels).round(12))
