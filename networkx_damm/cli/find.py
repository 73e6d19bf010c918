"""``networkx-damm find``: from a file to its communities."""

import argparse
from collections.abc import Callable, Collection, Iterable
from itertools import chain
from typing import Any, NamedTuple

from .._model.formulas import FORMULAS
from .._model.labels import no_garbage_collection
from .._support import arguments
from .._support.extras import require
from .._support.messages import flag
from .._support.types import Communities, GraphLike, Node, Resolution
from .._support.warnings import warn
from .._support.workers import check_workers
from ..eo import eo_communities
from ..exact import NotProven, optimal_communities
from ..measures import frustration, signed_modularity
from ..search import Request, damm_communities
from . import analyses, flags, known_labels, layers, observations, resolution
from .console import UsageError, on_terminal, output_encoding, show, tell
from .files import check_outputs, write_files
from .formats import WRITERS, Layer, Result, check_names, suffix
from .pictures import check_image, picture
from .summary import describe_graph, describe_partition

SUMMARY = "Find the communities in FILE, and print them as node,community CSV."


class Method(NamedTuple):
    """A search, and the keywords that it takes besides `resolution`."""

    search: Callable[..., Communities]
    takes: tuple[str, ...]


class _Found(NamedTuple):
    """What the search of a file gave, and the known labels of its nodes."""

    layers: list[Layer]
    resolution: Resolution
    score: float
    labels: dict[Node, str] | None
    summary: list[str]


# Checks the names of the nodes and of any layers before the search, and returns the known labels.
_Prepare = Callable[..., dict[Node, str] | None]
_LIMITS = ("n_communities", "min_size", "max_size")
_RUNS = ("runs", "workers")
METHODS = {
    "damm": Method(damm_communities, ("measure", *_LIMITS, "effort", "seed", "progress", *_RUNS)),
    "eo": Method(eo_communities, ("seed", "progress")),
    "exact": Method(optimal_communities, ("measure",)),
}
_DEFAULTS = {"measure": "damm", **dict.fromkeys((*_LIMITS, *_RUNS, "effort", "seed"))}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    search = parser.add_argument_group("the search")
    add = search.add_argument
    resolution.add_argument(search, default=None)
    add(
        "--method",
        choices=METHODS,
        default="damm",
        help="damm: the recommended search (default); eo: the paper's; "
        "exact: a proved optimum, for up to about 100 nodes",
    )
    meaning = "the score to maximise (default: damm); unsigned groups opposites, and adds loadings"
    add("--measure", choices=FORMULAS, default="damm", help=meaning)
    add("--communities", dest="n_communities", type=int, metavar="K", help="find exactly K")
    add("--min-size", type=int, metavar="N", help="give every community at least N nodes")
    add("--max-size", type=int, metavar="N", help="give no community more than N nodes")
    add("--effort", type=float, metavar="E", help="scale the search's work (default: 1)")
    meaning = "search N times and combine the results; with layers, keep the best (default: 1)"
    add("--runs", type=int, metavar="N", help=meaning)
    meaning = "share the runs among N processes; -1 uses all cores (default: 1)"
    add("--workers", type=int, metavar="N", help=meaning)
    flags.add_seed(search)
    add = parser.add_argument_group("the result").add_argument
    add("--json", action="store_true", help="give JSON instead of CSV")
    add("-o", dest="output", metavar="OUT", help="write to a .csv, .json or .graphml file")
    add("--plot", metavar="IMAGE", help="draw the communities in a .png, .svg or .pdf file")
    meaning = "a CSV of node and label, such as sector; show what each community is made of"
    add("--known", metavar="LABELS", help=meaning)
    analyses.add_arguments(parser)
    observations.add_arguments(parser)
    layers.add_arguments(parser)
    flags.add_input(parser)


# Nothing here makes cycles worth collecting, and looking for them can double the time.
@no_garbage_collection()
def run(args: argparse.Namespace) -> None:
    options = _search_options(args)
    format = _output_format(args.output, args.json)
    if args.plot is not None:
        check_image(args.plot)
    check_outputs(filter(None, (args.output, args.plot)), filter(None, (args.file, args.known)))

    def prepare(nodes: Collection[Node], names: Iterable[str] = ()) -> dict[Node, str] | None:
        check_names([*nodes, *names], format, "utf-8" if args.output else output_encoding())
        return known_labels.within(nodes, known_labels.read(args, nodes))

    find = _find_in_layers if layers.source_flag(args) else _find
    found, chosen, score, labels, summary = find(args, options, prepare)
    seed = options.get("seed")
    facts = {"method": args.method, "measure": args.measure, "resolution": chosen}
    facts |= {"coupling": options["coupling"]} if "coupling" in options else {}
    result = Result(found, {**facts, "seed": seed, "score": score})
    text = WRITERS[format](result)
    files = {args.output: text.encode()} if args.output else {}
    if args.plot:
        files[args.plot] = picture(result, args.plot, seed or 0, labels)
    write_files(files)
    if not args.output:
        show(text)
    # Only the exact search has no seed.
    summary[-1] += " (proved optimal)" if seed is None else f" (seed {seed})"
    if labels is not None:
        summary += known_labels.makeup([layer.communities for layer in found], labels)
    for line in summary:
        tell(line)


def _find(args: argparse.Namespace, options: dict[str, Any], prepare: _Prepare) -> _Found:
    """Read and search a single network, and make the analyses that the flags ask for."""
    whole, summary = observations.read_graph(args)
    # An exact search has no seed, and the library then chooses with 0.
    seed = options.get("seed", 0)
    G, labels = whole, prepare(whole.nodes)
    if args.drop_unrelated:
        G, line = analyses.related_part(whole, seed)
        summary.append(line)
        if labels is not None:
            labels = {node: labels[node] for node in G.nodes if node in labels} or None
    levels: list[Communities] = []
    if args.nested:
        (levels, place, chosen), lines = analyses.levels(G, options)
        communities = levels[place]
    else:
        chosen, lines = resolution.chosen(args, G, args.measure, seed)
        communities = _search(args.method, G, resolution=chosen, **options)
    summary += [describe_graph(G), *lines]
    numbers = analyses.loadings(args, G, communities)
    if args.resample:
        numbers["stability"], line = analyses.stability(args, G, communities, options)
        summary.append(line)
    score = signed_modularity(G, communities, resolution=chosen, measure=args.measure)
    summary.append(describe_partition([communities], args.measure, score))
    if chosen in (0, (0, 0)):  # The search has then minimised this, which is what people report.
        summary[-1] += f"; frustration {frustration(G, communities):.4f}"
    return _Found(
        [Layer(whole, communities, None, levels, numbers)], chosen, score, labels, summary
    )


def _find_in_layers(args: argparse.Namespace, options: dict[str, Any], prepare: _Prepare) -> _Found:
    graphs, summary = layers.read(args)
    nodes = dict.fromkeys(chain.from_iterable(graphs.values()))
    labels = prepare(nodes, graphs)
    chosen, choice = resolution.chosen(args, [*graphs.values()], args.measure, options["seed"])
    found, score, lines = layers.search(graphs, chosen, options)
    found = [
        one._replace(numbers=analyses.loadings(args, one.graph, one.communities)) for one in found
    ]
    summary += [layers.describe(graphs, len(nodes)), *choice, *lines]
    return _Found(found, chosen, score, labels, summary)


def _search_options(args: argparse.Namespace) -> dict[str, Any]:
    """Check the search's flags, and return the keywords for the chosen method."""
    takes = METHODS[args.method].takes
    for name, default in _DEFAULTS.items():
        if name not in takes and getattr(args, name) != default:
            raise UsageError(
                f"--method {args.method} cannot use {flag(name)}. "
                "Leave it out, or use --method damm."
            )
    analyses.check_flags(args)
    if args.resolution is None:
        args.resolution = 1
    options = vars(args) | {
        "effort": 1 if args.effort is None else args.effort,
        "seed": flags.chosen_seed(args),
        "progress": on_terminal(),
    }
    with flags.checking():
        Request.checked(
            args.measure, args.resolution, options["effort"], *map(options.get, _LIMITS)
        )
        runs = arguments.count("runs", 1 if args.runs is None else args.runs)
        workers = check_workers(1 if args.workers is None else args.workers)
        if workers != 1 and runs == 1 and args.resample is None:
            warn("--workers has only one run to share out. Add --runs, such as --runs 8.")
    observations.check_flags(args)
    unset = [name for name in ("min_size", "max_size", *_RUNS) if options[name] is None]
    options = layers.search_options(
        args, {name: options[name] for name in takes if name not in unset}
    )
    if args.method == "exact":
        require("scipy.optimize", "--method exact")
    return options


def _output_format(path: str | None, json: bool) -> str:
    if path is None:
        return "json" if json else "csv"
    if suffix(path) not in WRITERS:
        raise UsageError(f"-o {path} must end in .csv, .json or .graphml.")
    if json and suffix(path) != "json":
        raise UsageError(f"--json contradicts -o {path}. Leave it out, or name a .json file.")
    return suffix(path)


def _search(method: str, G: GraphLike, **options: Any) -> Communities:
    try:
        return METHODS[method].search(G, **options)
    except NotProven as error:
        raise RuntimeError(
            f"no optimum was proved in time: it lies between {error.score:.6f} and "
            f"{error.bound:.6f}. Use --method damm."
        ) from None
