"""``find`` with layers: follow communities through periods, a stack of matrices, or windows."""

import argparse
from typing import Any

from .._inputs.networks import Input
from .._support import arguments
from .._support.messages import flag
from .._support.types import Communities, Resolution
from ..correlations.coefficients import FEWEST_OBSERVATIONS
from ..io import read_layers
from ..layers import layered_modularity
from ..layers.communities import search_layers
from ..layers.ties import Coupling
from ..results import describe_layers
from ..search import Request
from . import flags, observations
from .console import UsageError
from .formats import Layer
from .messages import name_layers
from .summary import counted, describe_graph, describe_partition

SOURCES = ("layer_field", "layers", "window")  # The flags that make layers.
_MOST_NAMED = 10


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("layers, to follow communities as they change").add_argument
    add(
        "--layer-field",
        type=flags.field,
        metavar="FIELD",
        help="FILE lists edges, and this column holds the period of each",
    )
    add(
        "--layers",
        action="store_true",
        default=None,
        help="FILE is a .npy, .npz or .mat file that holds a stack of matrices",
    )
    add(
        "--layer-order",
        type=flags.names,
        metavar="A,B,...",
        help="the names of all the layers, first to last (default: sorted, if they are numbers "
        "or dates; otherwise as in FILE)",
    )
    add("--window", type=int, metavar="N", help="with --observations: a layer for each N rows")
    add("--step", type=int, metavar="N", help="start a window every N rows (default: no overlap)")
    meaning = "the weight that ties a node to itself in the next layer (default: 1)"
    add("--coupling", type=float, metavar="W", help=meaning)


def source_flag(args: argparse.Namespace) -> str | None:
    """Return the name of the flag that asks for layers, if any does."""
    return next((name for name in SOURCES if getattr(args, name) is not None), None)


def search_options(args: argparse.Namespace, options: dict[str, Any]) -> dict[str, Any]:
    """Check the flags of layers, and return a search's `options` as they are to be passed."""
    flags.check_needs(args, "window", "observations")
    flags.check_needs(args, "step", "window")
    if args.observations and source_flag(args) not in (None, "window"):
        raise UsageError(
            f"--observations cannot use {flag(source_flag(args) or '')}. To make layers of "
            "a table's rows, use --window."
        )
    flags.check_needs(args, "layer_order", "layer_field", "layers")
    flags.check_needs(args, "coupling", *SOURCES)
    if (source := source_flag(args)) is None:
        return options
    if args.method != "damm":
        raise UsageError(f"--method {args.method} cannot use {flag(source)}. Use --method damm.")
    others = [name for name in SOURCES if name != source]
    flags.check_excludes(args, source, [*others, "n_communities", "min_size", "max_size"])
    options.pop("n_communities")
    if args.window is not None and args.window < FEWEST_OBSERVATIONS:
        raise UsageError(
            f"--window must be {FEWEST_OBSERVATIONS} or more, the fewest rows that give a "
            f"correlation, not {args.window}."
        )
    coupling = 1 if args.coupling is None else args.coupling
    with flags.checking():
        arguments.count("step", 1 if args.step is None else args.step)
        return options | {"coupling": arguments.number("coupling", coupling, zero_allowed=True)}


def read(args: argparse.Namespace) -> tuple[dict[str, Input], list[str]]:
    """Return the layers by name, and any lines that say what they were made of."""
    if args.window is not None:
        return observations.read_windows(args)
    with flags.opening(args) as source:
        layers = read_layers(source)
    flags.warn_if_none_is_negative(layers.values())
    name_layers(args, [f"layer {name!r}" for name in layers])
    return {name: Input(edges) for name, edges in layers.items()}, []


def search(
    layers: dict[str, Input], resolution: Resolution, options: dict[str, Any]
) -> tuple[list[Layer], float, list[str]]:
    """Return the layers with the communities of the best run, its score, and lines about it."""
    graphs = list(layers.values())
    request = Request.checked(options["measure"], resolution, options["effort"], None)
    coupling = Coupling.checked(options["coupling"], ordered=True)
    runs, workers = options.get("runs", 1), options.get("workers", 1)
    title = "layered_communities" if options["progress"] else None
    found = search_layers(
        graphs, "weight", request, coupling, runs, options["seed"], workers, title
    )
    best, measure = found.best(), options["measure"]
    score = layered_modularity(
        graphs, best, resolution=resolution, coupling=options["coupling"], measure=measure
    )
    summary = [*_most_flexible(found.each()), describe_partition(best, measure, score)]
    return list(map(Layer, graphs, best, layers)), score, summary


def describe(layers: dict[str, Input], nodes: int) -> str:
    names = list(layers)
    which = f"from {names[0]} to {names[-1]}" if len(names) > 1 else f"({names[0]})"
    return (
        f"{counted(len(names), 'layer')} {which}: {describe_graph(*layers.values(), nodes=nodes)}"
    )


def _most_flexible(runs: list[list[Communities]]) -> list[str]:
    """Name the nodes that change community most. One run is too much a matter of chance to say."""
    if len(runs) == 1:
        return []
    rows = [row for row in describe_layers(runs) if row.flexibility > 0]
    rows.sort(key=lambda row: -row.flexibility)
    named = ", ".join(f"{row.node} ({row.flexibility:.2f})" for row in rows[:_MOST_NAMED])
    return [f"most flexible over {len(runs):,} runs: {named or 'no node changes community'}"]
