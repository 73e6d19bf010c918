"""The score of communities across layers."""

import math
from collections.abc import Iterable
from fractions import Fraction

from .._model.formulas import Measure
from .._model.labels import renumber
from .._support.types import GraphLike, Ints, Partition, Resolution, Weight
from .stack import Stack, naming_layer
from .ties import Coupling, Ties


def layered_modularity(
    layers: Iterable[GraphLike],
    partitions: Iterable[Partition],
    weight: Weight = "weight",
    resolution: Resolution = 1,
    *,
    coupling: float = 1,
    ordered: bool = True,
    measure: str = "damm",
) -> float:
    """Return the score of communities across layers or time slices.

    Let Qₛ be the :func:`signed_modularity` of layer s, and Tₛ its total weight. Following [1]_, the
    score is::

        (Σₛ Tₛ Qₛ + 2 · coupling · kept) / (Σₛ Tₛ + 2 · coupling · ties)

    A tie joins a node's copies in consecutive layers, or in any two if not `ordered`. It is
    kept when both copies are in the same community. A layer with no edges has Tₛ = 0 and adds
    nothing of its own, but the ties of its nodes count like any others.

    Parameters
    ----------
    layers, weight, resolution, coupling, ordered, measure
        As in :func:`layered_communities`, but the resolution cannot be ``"auto"``.
    partitions : sequence of partitions
        One for each layer, in any form that :func:`damm` takes. A node keeps its community if it
        has the same index, or the same label, in both layers. Sets may be empty.

    Returns
    -------
    float
        The score. If no layer has any weight, that is the share of the ties that are kept, or
        0 if there are no ties or `coupling` is 0.

    References
    ----------
    .. [1] P. J. Mucha, T. Richardson, K. Macon, M. A. Porter and J.-P. Onnela, "Community
       structure in time-dependent, multiscale, and multiplex networks", 2010.

    Examples
    --------
    >>> import networkx as nx, networkx_damm as nxd
    >>> G = nx.Graph([(0, 1, {"weight": 1}), (1, 2, {"weight": -1})])
    >>> nxd.layered_modularity([G, G], [[{0, 1}, {2}], [{0, 1}, {2}]], coupling=4)
    0.84375
    >>> nxd.layered_modularity([G, G], [[{0, 1}, {2}], [{2}, {0, 1}]], coupling=4)
    0.09375
    """
    chosen, tied = Measure.checked(measure, resolution), Coupling.checked(coupling, ordered)
    stack = Stack.checked(layers, weight)
    return layered_score(Ties(stack, tied), chosen, stack.labels_of(partitions))


def layered_score(ties: Ties, measure: Measure, labels: Ints) -> float:
    """Return the score of a label for each copy."""
    stack = ties.stack
    terms = [ties.share(2 * Fraction(ties.coupling.weight) * ties.kept(labels))]
    for index, (network, span) in enumerate(zip(stack.networks, stack.spans, strict=True)):
        with naming_layer(index):
            score = measure.objective(network).score(renumber(labels[span]))
        terms.append(ties.share(stack.totals[index]) * score)
    return math.fsum(terms)
