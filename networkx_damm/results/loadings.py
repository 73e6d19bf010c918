"""What the members of each community have in common, and how each of them follows it."""

from collections.abc import Callable

import numpy as np

from .._inputs.networks import read_network
from .._inputs.partitions import labels_of, named_labels
from .._model.blocks import inside_blocks
from .._model.labels import members_by_label
from .._model.matrix import Matrix
from .._model.network import Network
from .._support.types import Floats, GraphLike, Ints, Node, Partition, Weight
from ..correlations.coefficients import standard_scores
from ..correlations.correlation import Correlation, checked_correlation, unlabelled

# Lanczos's method holds so many vectors at a time, and then starts again from its best guess.
MOST_VECTORS, MOST_STARTS = 40, 100
# It stops when the error is this small beside the weights.
TOLERANCE = 1e-12
# Entries below this share of the largest are 0, so that rounding never marks a member as reversed.
NEGLIGIBLE = 1e-9


def node_loadings(
    G: GraphLike, communities: Partition, weight: Weight = "weight"
) -> dict[Node, float]:
    """Return how strongly each node follows its own community, and in which direction.

    The loadings of a community are the leading eigenvector of its own signed weights, turned so
    that their sum is not negative. A negative loading marks a reversed member, such as an item of
    a questionnaire that was asked the other way round.

    Parameters
    ----------
    G, communities, weight
        As in :func:`damm`. Self-loops and the direction of arcs are ignored.

    Returns
    -------
    dict
        A number from -1 to 1 for each node. For the result of :func:`correlate`, it is the node's
        correlation with its :func:`community_series`, which WGCNA calls kME. That holds only nearly
        if values are missing. For other input, only the sign and the relative size have a meaning,
        and the largest in each community is 1 or -1. A node that is alone has 1.

    Examples
    --------
    >>> import networkx as nx, networkx_damm as nxd
    >>> G = nx.Graph([("calm", "easy")])
    >>> G.add_edges_from([("calm", "tense"), ("easy", "tense")], weight=-1)
    >>> {node: round(x, 2) for node, x in nxd.node_loadings(G, [set(G)]).items()}
    {'calm': 1.0, 'easy': 1.0, 'tense': -1.0}
    """
    network = read_network(G, weight)
    labels = labels_of(network.nodes, communities)
    return dict(zip(network.nodes, loadings_of(network, labels).tolist(), strict=True))


def community_series(C: Correlation, communities: Partition) -> Floats:
    """Return one series for each community, which sums up its members.

    It is the first principal component of the values that were correlated, which WGCNA calls the
    eigengene. Those values are standardised, and are ranks or residuals if `C` was made from
    them. Relate the series to a trait, or use it as a respondent's score on a scale.

    Parameters
    ----------
    C : Correlation
        The result of :func:`correlate`.
    communities : partition
        As in :func:`damm`.

    Returns
    -------
    numpy.ndarray
        A row for each observation, and a column for each community, in the order given or of the
        labels. Each column has mean 0 and variance 1, and rises with the members that have
        positive :func:`node_loadings`. A row uses the members that have a value there, and is NaN
        if none has.

    Raises
    ------
    TypeError
        If `C` is a graph or a plain matrix, which has no observations.

    Examples
    --------
    >>> import networkx_damm as nxd
    >>> C = nxd.correlate([[1, 10, 3], [2, 20, 2], [3, 30, 1]], ["calm", "easy", "tense"])
    >>> nxd.community_series(C, [{"calm", "easy", "tense"}]).round(2).tolist()
    [[-1.22], [0.0], [1.22]]
    """
    network = read_network(checked_correlation(C, "community_series"), "weight")
    labels, names = named_labels(network.nodes, communities)
    source, loadings = unlabelled(C), loadings_of(network, labels)
    scores = standard_scores(source.observations, source.method, source.remove_common)
    series = np.full((len(C.observations), len(names)), np.nan)
    for label, members in members_by_label(labels).items():
        own = loadings[members]
        # The least-squares fit to the values that a row has.
        weights = own**2 @ ~np.isnan(scores[members])
        known = weights > 0
        series[known, label] = (own @ np.nan_to_num(scores[members]))[known] / weights[known]
    return standard_scores(series, "pearson", remove_common=False).T


def loadings_of(network: Network, labels: Ints) -> Floats:
    """Return each node's loading in its community."""
    loadings = np.ones(network.size)
    for members, inside in inside_blocks(network.matrix, labels, smallest=2):
        value, vector = leading_eigenpair(undirected(inside, network.directed))
        if network.correlation is None:
            loadings[members] = vector / np.abs(vector).max()
        else:  # The diagonal of ones would add 1 to the eigenvalue.
            loadings[members] = (vector * np.sqrt(value * network.unit + 1)).clip(-1, 1)
    return loadings


def undirected(matrix: Matrix, directed: bool) -> Matrix:
    """Return the weights that loadings rest on, which have no direction and no self-loops."""
    return (matrix.symmetric() if directed else matrix).split_diagonal()[0]


def leading_eigenpair(matrix: Matrix) -> tuple[float, Floats]:
    """Return a symmetric matrix's top eigenvalue, and a unit eigenvector of sum 0 or more."""
    largest = max(matrix.weights.max(initial=0), -matrix.weights.min(initial=0))
    if not largest:
        return 0.0, np.full(matrix.size, matrix.size**-0.5)
    # Equal entries would miss a community whose two sides balance, and entries of both signs
    # would set unconnected friends against each other.
    vector = np.random.default_rng(0).uniform(1, 2, matrix.size)
    times = _multiplier(matrix, largest)
    for _ in range(MOST_STARTS):
        value, vector, error = _lanczos(times, vector / np.linalg.norm(vector))
        if error <= TOLERANCE * abs(value):
            break
    vector[np.abs(vector) < NEGLIGIBLE * np.abs(vector).max()] = 0
    # If the sides balance, the first member is taken to be the right way round.
    lean = vector.sum() if abs(vector.sum()) > NEGLIGIBLE else vector[vector != 0][0]
    return value * largest, np.sign(lean) * vector + 0.0


def _multiplier(matrix: Matrix, unit: float) -> Callable[[Floats], Floats]:
    """Return the function that multiplies a vector by the matrix, in multiples of `unit`."""
    if matrix.dense:
        cells = matrix.to_dense()
        return lambda vector: cells @ vector / unit
    rows, columns, weights = matrix.entries()
    return lambda vector: np.bincount(rows, weights * vector[columns], matrix.size) / unit


def _lanczos(times: Callable[[Floats], Floats], start: Floats) -> tuple[float, Floats, float]:
    """Return the best eigenvalue and vector among the products of `start`, and their error."""
    most = min(MOST_VECTORS, len(start))
    basis, projected = np.zeros((most, len(start))), np.zeros((most, most))
    basis[0] = start
    for count in range(1, most + 1):
        known, product = basis[:count], times(basis[count - 1])
        projected[count - 1, :count] = known @ product
        for _ in range(2):  # Once leaves too much rounding.
            product -= (known @ product) @ known
        length = float(np.linalg.norm(product))
        if count == most or length <= TOLERANCE * np.abs(projected).max():
            break
        basis[count] = product / length
    values, vectors = np.linalg.eigh(projected[:count, :count])
    return float(values[-1]), vectors[:, -1] @ known, length * abs(vectors[-1, -1])
