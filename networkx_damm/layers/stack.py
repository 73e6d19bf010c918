"""A caller's layers, checked and numbered as one list of copies: a node in a layer is a copy."""

from collections.abc import Hashable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import Any

import networkx as nx
import numpy as np

from .._inputs.edge_arrays import EdgeArrays
from .._inputs.graphs import check_weight
from .._inputs.layered_partitions import per_layer
from .._inputs.networks import Input
from .._inputs.partitions import named_labels
from .._inputs.weights import is_symmetric
from .._model.labels import label_count, places_by_size
from .._model.matrix import check_size, row_starts
from .._model.network import Network
from .._support.arguments import in_order
from .._support.messages import LayerAt, Message, message_of
from .._support.types import Communities, GraphLike, Ints, Node, Partition, Weight
from .._support.warnings import warn


@dataclass(frozen=True)
class Stack:
    """Each layer's network, and the node of each copy, numbered by first appearance.

    Copies are numbered layer by layer, in the nodes' order. Only the networks hold the caller's
    nodes, so a stack reaches a worker without them.
    """

    networks: list[Network]
    node_of: Ints

    @classmethod
    def checked(cls, layers: Iterable[GraphLike], weight: Weight) -> "Stack":
        """Read a caller's `layers`."""
        check_weight(weight)
        _check_shape(layers)
        networks, undirected = [], []
        for index, G in enumerate(in_order("layers", layers, "a graph or a matrix for each layer")):
            with naming_layer(index):
                given = Input.of(G)
                network = given.network(weight)
            networks.append(network)
            if _must_be_undirected(given, network):
                undirected.append(index)
        check_size(sum(network.size for network in networks))
        stack = cls(networks, _numbered_nodes(networks))
        stack._check_directions(undirected)
        return stack

    def _check_directions(self, undirected: list[int]) -> None:
        """Refuse directed layers beside those at the indices `undirected`."""
        directed = [i for i, each in enumerate(self.networks) if each.directed and self.totals[i]]
        if directed and undirected:
            raise ValueError(
                f"layers[{directed[0]}] is directed, but layers[{undirected[0]}] is undirected. "
                "Make them alike, for instance with G.to_directed()."
            )

    @property
    def nodes(self) -> list[list[Node]]:
        """Each layer's nodes."""
        return [network.nodes for network in self.networks]

    @cached_property
    def starts(self) -> Ints:
        """Where each layer's copies begin, and the last end."""
        return row_starts(np.array([network.size for network in self.networks], dtype=np.int64))

    @cached_property
    def spans(self) -> list[slice]:
        """Each layer's copies."""
        return [slice(*ends) for ends in pairwise(self.starts.tolist())]

    @property
    def size(self) -> int:
        """The number of copies."""
        return int(self.starts[-1])

    @cached_property
    def layer_of(self) -> Ints:
        """The layer of each copy."""
        return np.arange(len(self.networks), dtype=np.int64).repeat(np.diff(self.starts))

    @cached_property
    def totals(self) -> list[Fraction]:
        """Each layer's total weight T, which may be too large for a float."""
        return [
            Fraction(float(network.strengths[:, 0].sum())) * Fraction(network.unit)
            for network in self.networks
        ]

    def labels_of(self, partitions: Iterable[Partition]) -> Ints:
        """Return a label for each copy. An index, or a label, means the same in every layer."""
        given = per_layer(partitions)
        if len(given) != len(self.nodes):
            raise ValueError(
                f"partitions must have one partition for each layer: {len(self.nodes):,}, "
                f"not {len(given):,}."
            )
        labels = np.empty(self.size, dtype=np.int64)
        numbers: dict[Hashable, int] = {}
        for index, (nodes, span) in enumerate(zip(self.nodes, self.spans, strict=True)):
            with naming_layer(index):
                own, names = named_labels(nodes, given[index], f"partitions[{index}]")
            shared = [numbers.setdefault(name, len(numbers)) for name in names]
            labels[span] = np.array(shared, dtype=np.int64)[own]
        return labels

    def communities_of(self, labels: Ints) -> list[Communities]:
        """Return each layer's sets, by their size over all layers and then by first copy."""
        places = places_by_size(labels)
        count = label_count(places)
        partitions: list[Communities] = [[set() for _ in range(count)] for _ in self.nodes]
        for communities, nodes, span in zip(partitions, self.nodes, self.spans, strict=True):
            for node, place in zip(nodes, places[span].tolist(), strict=True):
                communities[place].add(node)
        return partitions


def _must_be_undirected(given: Input, network: Network) -> bool:
    """Tell an undirected graph with weight. A symmetric matrix may stand for either kind."""
    is_graph = isinstance(given.given, nx.Graph | EdgeArrays)
    return is_graph and not network.directed and bool(network.matrix.weights.any())


def _check_shape(layers: Any) -> None:
    """Refuse one network, and an array that has no square matrix at each first index."""
    shape = tuple(getattr(layers, "shape", ()))
    if isinstance(layers, nx.Graph) or len(shape) == 2:
        advice = "Pass [G], or for one network use damm_communities and signed_modularity."
        if shape and shape[0] != shape[1]:
            advice = "If this is a table of observations, make layers with correlate_windows."
        raise TypeError(f"layers must be a list of graphs or matrices, not a single one. {advice}")
    if len(shape) >= 3:
        _check_array_of_layers(layers, shape)


def _check_array_of_layers(layers: Any, shape: tuple[int, ...]) -> None:
    """Refuse an array that is not (layers, nodes, nodes), and warn if its axes seem swapped."""
    problem = f"layers has shape {shape}, but an array of layers must be (layers, nodes, nodes)."
    if len(shape) > 3:
        raise ValueError(f"{problem} Select one index, or take the mean, along the other axes.")
    named = hasattr(layers, "dims")  # An xarray DataArray, which numpy.moveaxis cannot take.
    move = "layers.transpose(layers.dims[{}], ...)" if named else "numpy.moveaxis(layers, {}, 0)"
    if shape[1] != shape[2]:
        advice = (
            "If it holds a table of series for each subject, as (subjects, observations, "
            "variables), pass [correlate(table) for table in layers]."
        )
        if shape[0] in shape[1:]:
            place, axis = ("last", -1) if shape[0] == shape[1] else ("middle", 1)
            advice = (
                f"Its layers seem to be on the {place} axis: pass {move.format(axis)}. {advice}"
            )
        raise ValueError(f"{problem} {advice}")
    cube = shape[0] == shape[1] and (isinstance(layers, np.ndarray) or named)
    if cube and _mirrors_on_last_axis(np.asarray(layers)):
        warn(
            "layers is taken to have a directed layer at each first index, but the matrices at "
            f"each last index are symmetric. If those are the layers, pass {move.format(-1)}."
        )


def _mirrors_on_last_axis(cube: np.ndarray) -> bool:
    """Tell whether the matrices along the last axis are symmetric, and those on the first not."""
    numbers = cube.dtype.kind in "biuf"
    return numbers and not all(map(is_symmetric, cube)) and all(map(is_symmetric, cube.T))


def _numbered_nodes(networks: list[Network]) -> Ints:
    """Return the node of each copy, as a number that is the same in every layer."""
    numbers: dict[Node, int] = {}
    copies = [numbers.setdefault(node, len(numbers)) for each in networks for node in each.nodes]
    no_node_recurs = len(networks) > 1 and len(numbers) == len(copies)
    if no_node_recurs and len(set(map(str, numbers))) < len(numbers):
        warn("no node is in two layers, though some are spelt alike. Check their types.")
    return np.array(copies, dtype=np.int64)


@contextmanager
def naming_layer(index: int) -> Iterator[None]:
    """Begin the message of any refusal with the layer that it is about."""
    try:
        yield
    except (TypeError, ValueError) as error:
        error.args = (Message("in ", LayerAt(index, f"layers[{index}]"), ", ", message_of(error)),)
        raise
