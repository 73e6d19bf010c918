"""The one door for `G`: a graph or a matrix enters, and a `Network` with its nodes leaves."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from numbers import Real
from typing import Any

import networkx as nx
import numpy as np

from .._model.matrix import check_size
from .._model.network import Network
from .._support.numbers import to_floats
from .._support.types import GraphLike, Node, Weight
from .edge_arrays import EdgeArrays
from .frames import Frame, adapted
from .graph_views import steady_graph, steady_nodes
from .graphs import check_weight, read_graph, simple_graph
from .likely_mistakes import warn_of_absent_weight
from .matrices import FROM_CORRELATION, Cells, Square, is_correlation
from .wrong_kinds import no_graph, refuse_edge_list, refuse_layers


def read_network(G: GraphLike, weight: Weight) -> Network:
    """Check `G` and its weights, warn of likely mistakes, and return them with the nodes."""
    return Input.of(G).network(weight)


class Input:
    """A caller's `G`, of which each part is read and checked once, when it is first needed.

    A call that takes several steps on one `G` passes this on in its place.
    """

    def __init__(self, G: GraphLike) -> None:
        self.given: Any = G if isinstance(G, nx.Graph | EdgeArrays) else _square(G)
        self._networks: dict[Weight, Network] = {}
        self._simple_graphs: dict[Weight, nx.Graph] = {}

    @classmethod
    def of(cls, G: GraphLike) -> "Input":
        """Take a caller's `G`, or one that has been passed on."""
        return G if isinstance(G, cls) else cls(G)

    def __iter__(self) -> Iterator[Node]:
        return iter(self.nodes)

    @cached_property
    def nodes(self) -> list[Node]:
        """The nodes, in the order of the network's rows."""
        given = self.given
        return steady_nodes(given) if isinstance(given, nx.Graph) else list(given.nodes)

    @property
    def correlation(self) -> Any:
        """`G` if it is a `Correlation`, and otherwise None."""
        matrix = self.given.matrix if isinstance(self.given, Square) else None
        return matrix if is_correlation(matrix) else None

    @cached_property
    def graph(self) -> nx.Graph:
        """`G` itself, a copy of a view, or the graph that a matrix stands for."""
        if isinstance(self.given, nx.Graph):
            return steady_graph(self.given)
        if isinstance(self.given, EdgeArrays):
            return self.given.graph()
        # The network takes over the cells, and scales them in place.
        unit = self._networks["weight"].unit if "weight" in self._networks else 1
        return self._cells.graph(self.nodes, unit=unit)

    def simple_graph(self, weight: Weight) -> nx.Graph:
        """Return the graph with one edge a pair, whose weights are ``data.get(weight, 1)``."""
        check_weight(weight)
        if weight not in self._simple_graphs:
            self._simple_graphs[weight] = simple_graph(self.graph, weight)
        return self._simple_graphs[weight]

    def network(self, weight: Weight) -> Network:
        """Return the weights as arrays, with the nodes."""
        check_weight(weight)
        if weight not in self._networks:
            self._networks[weight] = replace(self._read(weight), nodes=self.nodes)
        return self._networks[weight]

    @cached_property
    def _cells(self) -> Cells:
        return Cells.checked(self.given)

    def _read(self, weight: Weight) -> Network:
        if isinstance(self.given, nx.Graph):
            check_size(len(self.given))
            return read_graph(self.graph, self.simple_graph(weight), weight)
        if isinstance(self.given, EdgeArrays):
            return self.given.network
        matrix = self._cells.matrix
        if isinstance(weight, Real):
            raise TypeError(
                f"weight={weight} names an edge attribute, and a matrix has none. If that is a "
                f"resolution, pass resolution={weight}."
            )
        if weight != "weight" and matrix.weights.any():
            if weight is not None:
                warn_of_absent_weight(weight, ["weight"])
            matrix = replace(matrix, weights=(matrix.weights != 0).astype(np.float64))
        network = Network.from_matrix(matrix, self._cells.directed)
        return replace(network, correlation=self.correlation if weight == "weight" else None)


def holds_correlations(G: GraphLike, network: Network) -> bool:
    """Tell whether the weights of `G`, read as `network`, seem to be correlations.

    A plain matrix does if it is symmetric, and either its diagonal is 1 or, as when that has been
    cleared, nine cells in ten hold fractions.
    """
    given = Input.of(G).given
    if isinstance(given, nx.Graph):
        return bool(given.graph.get(FROM_CORRELATION))
    if isinstance(given, EdgeArrays) or network.directed or not network.weighted_nodes().any():
        return False
    if np.allclose(to_floats(given.cells().diagonal()), 1):
        return True
    fractions = network.matrix.row_sums(lambda block: block.weights * network.unit % 1 != 0)
    return bool(fractions.sum() >= 0.9 * network.size * (network.size - 1))


def _square(G: object) -> Square:
    """Return what is no NetworkX graph as a matrix, or say how to make a graph of it."""
    matrix = adapted(G, "G")
    if isinstance(matrix, Frame):
        refuse_edge_list(matrix)
    if hasattr(matrix, "shape"):
        return Square.checked(matrix, "G")
    refuse_layers(G, "G")
    raise no_graph(G)
