"""Read a graph for each layer: from edges with a column of periods, or from a stack of matrices."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NoReturn

import numpy as np

from .._inputs.edge_arrays import EdgeArrays
from .._support.messages import Argument, Message
from .._support.types import Ints
from .edges.records import FileEdges
from .edges.repeats_and_direction import to_edge_arrays
from .formats.detection import FORMATS, load
from .graph import read_edges
from .matrices.arrays import Array, MatrixStack, read_array
from .options_and_limits import FIELDS, LISTED, Source, check_arguments, show
from .periods.order import order_periods
from .tables.numbers import GAPS


def read_layers(source: Source) -> dict[str, EdgeArrays]:
    """Return the layers by name, in order."""
    with source:
        return _from_stack(source) if source.layers else _from_list(source)


def _from_list(source: Source) -> dict[str, EdgeArrays]:
    """Read layers from a list of edges. Each has the nodes that its own rows name."""
    edges = read_edges(source)
    if edges.periods is None:
        raise source.error(None, "layers need a list of edges, with a field for their periods.")
    if not len(edges.periods.labels):
        raise source.error(None, "there are no edges, and so no layers.")
    labels = [label or "" for label in edges.periods.labels]
    periods = list(dict.fromkeys(labels))
    gaps = [p for p in periods if p.lower() in GAPS and p not in (source.layer_order or ())]
    if gaps:
        gap = gaps[0]
        line = np.asarray(edges.lines)[labels.index(gap)]
        cause = f"this edge has no {edges.periods.title}. Give it one."
        fix = Message(
            f" If {show(gap)} is a layer's name, list it in ", Argument("layer_order"), "."
        )
        raise source.error(line, cause, fix if gap else "")
    periods = order_periods(source, periods)
    # Each node has a copy in every layer that names it. The copies are numbered layer by layer.
    size, index = len(edges.nodes), {period: i for i, period in enumerate(periods)}
    offsets = np.array([index[label] for label in labels], np.int64) * size
    keys = (offsets + np.array([edges.tails, edges.heads], np.int64)).ravel()
    copies, ends = np.unique(keys, return_inverse=True)
    names = [edges.nodes[i] for i in (copies % size).tolist()]
    tails, heads = ends.reshape(2, -1)
    joined = replace(edges, nodes=names, tails=tails, heads=heads, periods=None)
    bounds = np.searchsorted(copies, np.arange(len(periods) + 1) * size)
    return _split_into_layers(source, joined, periods, bounds)


def _from_stack(source: Source) -> dict[str, EdgeArrays]:
    """Read layers from a stack of matrices. Each has all the nodes."""

    def refuse(*_: object) -> NoReturn:
        raise source.error(
            None,
            Argument("layers", True),
            " needs a stack of matrices in a .npy, .npz or .mat file. For a list of edges with a "
            "column of periods, pass ",
            Argument("layer_field", ...),
        )

    check_arguments(source, FORMATS)
    source.refuse(FIELDS, "a stack of matrices")
    if source.format in ("edgelist", "biadjacency", "sif"):
        source.refuse(["format"], "a stack of matrices")
    stack = load(source, refuse)
    if not isinstance(stack, MatrixStack):
        refuse()
    periods, layers = list(stack.values), _read_matrices(source, stack)
    bounds = np.arange(len(layers) + 1) * len(layers[0].nodes)
    joined = FileEdges(
        [node for layer in layers for node in layer.nodes],
        np.concatenate([np.add(layer.tails, bounds[i]) for i, layer in enumerate(layers)]),
        np.concatenate([np.add(layer.heads, bounds[i]) for i, layer in enumerate(layers)]),
        np.concatenate([layer.weights for layer in layers]),
        np.concatenate([layer.lines for layer in layers]),
        directed=None,
        from_matrix=True,
    )
    del layers
    return _split_into_layers(replace(source, place="row"), joined, periods, bounds)


def _read_matrices(source: Source, stack: MatrixStack) -> list[FileEdges]:
    """Read each as if it were alone. A warning is given for the first layer that has its cause."""
    layers: list[FileEdges] = []
    warnings: dict[str, Message] = {}
    for name, matrix in stack.values.items():
        alone = replace(source, name=f"{source.name}, layer {show(name)}", held=[])
        layers.append(read_array(alone, Array(matrix, stack.labels)))
        for message in alone.held:
            _place, *cause = message.parts
            warnings.setdefault(Message(*cause), message)
        source.report(LISTED * len(layers) / len(stack.values))
    source.held.extend(warnings.values())
    return layers


def _split_into_layers(
    source: Source, joined: FileEdges, periods: Sequence[str], bounds: Ints
) -> dict[str, EdgeArrays]:
    """Split one graph of all the nodes' copies, numbered layer by layer between the `bounds`."""
    # Direction is decided once, so that the layers agree on it.
    whole = to_edge_arrays(source, joined)
    layer = np.searchsorted(bounds, whole.tails, "right") - 1
    order = np.argsort(layer, kind="stable")
    groups = np.split(order, np.searchsorted(layer[order], range(1, len(periods))))
    return {
        period: EdgeArrays(
            whole.nodes[start:stop],
            whole.tails[own] - start,
            whole.heads[own] - start,
            whole.weights[own],
            whole.directed,
        )
        for period, start, stop, own in zip(periods, bounds, bounds[1:], groups, strict=False)
    }
