"""Scores of a partition of a signed network."""

from .._inputs.networks import read_network
from .._inputs.partitions import labels_of
from .._model.formulas import Measure
from .._support.types import GraphLike, Partition, Resolution, Weight


def damm(
    G: GraphLike, communities: Partition, weight: Weight = "weight", resolution: Resolution = 1
) -> float:
    """Return the dual assortative modularity measure (DAMM) of a partition.

    DAMM [1]_ rewards positive weight inside communities and negative weight between them::

        Q = (I⁺ − γ⁺N⁺/T)/T − (I⁻ − γ⁻N⁻/T)/T

    The superscripts stand for the positive and the negative edges, whose weights count by their
    absolute values. I is the weight inside communities. N is each community's total outgoing weight
    times its total incoming weight, summed over the communities. T is the total weight of both
    signs. An undirected edge counts once in each direction. With no negative edge, Q is NetworkX's
    modularity. The directed form is our extension of the paper's.

    Parameters
    ----------
    G : networkx.Graph or matrix
        Any NetworkX graph. Parallel edges are summed before they are split by sign. A square
        array, data frame, SciPy sparse matrix or `Correlation` stands for the graph of its
        entries off the diagonal, which is directed if the matrix is not symmetric.
    communities : partition
        A division of all the nodes of `G`. It can be a list of sets of nodes, a dict or Series from
        node to label, a dict from label to nodes, or a list or array of labels in the order of the
        graph's nodes.
    weight : hashable or None
        The edge attribute that holds the signed weight. An edge without it weighs 1.
    resolution : float or (float, float)
        The pair (γ⁺, γ⁻) in the formula, or one number for both. A higher γ⁺ favours smaller
        communities. A higher γ⁻ favours putting together nodes that have many enemies.

    Returns
    -------
    float
        The score; 0 for a graph with no weight.

    Raises
    ------
    ValueError
        If a weight is not a finite number, or if `communities` misses, repeats or invents a
        node. The latter error is also NetworkX's ``NotAPartition``.

    References
    ----------
    .. [1] T. D. Kaplan and S. Forrest, "A dual assortative measure of community structure", 2008.

    Examples
    --------
    >>> import networkx as nx, networkx_damm as nxd
    >>> G = nx.Graph([(0, 1, {"weight": 1}), (1, 2, {"weight": -1})])
    >>> nxd.damm(G, [{0, 1}, {2}])
    0.375
    """
    return signed_modularity(G, communities, weight, resolution)


def signed_modularity(
    G: GraphLike,
    communities: Partition,
    weight: Weight = "weight",
    resolution: Resolution = 1,
    *,
    measure: str = "damm",
) -> float:
    """Return the score of a partition under one of five measures.

    In the symbols of :func:`damm`, with T⁺ and T⁻ the totals of each sign and n a community's
    number of nodes::

        "damm"      (I⁺ − γ⁺N⁺/T)/T   − (I⁻ − γ⁻N⁻/T)/T     Kaplan and Forrest 2008
        "gomez"     (I⁺ − γ⁺N⁺/T⁺)/T  − (I⁻ − γ⁻N⁻/T⁻)/T    Gómez, Jensen and Arenas 2009
        "rubinov"   (I⁺ − γ⁺N⁺/T⁺)/T⁺ − (I⁻ − γ⁻N⁻/T⁻)/T    Rubinov and Sporns 2011
        "cpm"       (I⁺ − I⁻ − γ Σ n(n − 1))/T              Traag, Van Dooren and Nesterov 2011

    ``"unsigned"`` is NetworkX's modularity of the absolute weights. Use it where a negative edge
    means "the same thing, reversed", as between the items of a questionnaire.

    Parameters
    ----------
    G, communities, weight
        As in :func:`damm`.
    resolution : float or (float, float)
        The pair (γ⁺, γ⁻) in the formulas, or one number for both. ``"cpm"`` takes one number, in
        units of weight. ``"unsigned"`` takes one number too.
    measure : {"damm", "gomez", "rubinov", "cpm", "unsigned"}
        The formula.

    Returns
    -------
    float
        The score. A sign with no edges adds 0.

    Examples
    --------
    >>> import networkx as nx, networkx_damm as nxd
    >>> G = nx.Graph([(0, 1, {"weight": 1}), (1, 2, {"weight": -1})])
    >>> nxd.signed_modularity(G, [{0, 1}, {2}], measure="gomez")
    0.25
    >>> nxd.signed_modularity(G, [{0, 1}, {2}], resolution=0.25, measure="cpm")
    0.375
    """
    chosen = Measure.checked(measure, resolution)
    network = read_network(G, weight)
    return chosen.objective(network).score(labels_of(network.nodes, communities))
