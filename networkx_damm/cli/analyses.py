"""What ``find`` can add to a search: dropping variables first, and levels or stability after."""

import argparse
from collections import Counter
from typing import Any

from .._inputs.networks import Input
from .._support import arguments
from .._support.messages import flag
from .._support.seeds import Streams
from .._support.types import Communities, Node
from .._support.warnings import warn
from ..correlations import related_nodes
from ..resolutions.nested import Levels, find_levels
from ..results import node_loadings
from ..search import Request
from ..trust import node_stability, sample_partitions
from . import flags, layers, resolution
from .console import UsageError
from .summary import counted


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("further analyses").add_argument
    add(
        "--drop-unrelated",
        action="store_true",
        default=None,
        help="with --observations: search only the variables that are related to some others, "
        "and give the rest a blank community",
    )
    add(
        "--nested",
        action="store_true",
        default=None,
        help="find groups within groups, and write a column for each level",
    )
    add(
        "--resample",
        type=int,
        metavar="N",
        help="also search N bootstrap samples, and write each node's stability",
    )


def check_flags(args: argparse.Namespace) -> None:
    """Refuse flags that cannot go together."""
    flags.check_needs(args, "drop_unrelated", "observations")
    for name in ("drop_unrelated", "nested", "resample"):
        flags.check_excludes(args, name, layers.SOURCES)
    for name in ("nested", "resample"):
        if getattr(args, name) is not None and args.method != "damm":
            raise UsageError(f"--method {args.method} cannot use {flag(name)}. Use --method damm.")
    limits = ("n_communities", "min_size", "max_size")
    flags.check_excludes(args, "nested", [*limits, "runs", "resample"])
    if args.nested and args.resolution not in (None, "auto"):
        raise UsageError("--nested chooses its own resolutions. Leave out --resolution.")
    if args.resample is not None:
        with flags.checking():
            arguments.count("resample", args.resample)


def related_part(G: Input, seed: int) -> tuple[Input, str]:
    """Return the correlations of the related variables, and a line that counts them."""
    related = related_nodes(G.correlation, seed=seed)
    if not related:
        warn("no variable is related to others beyond chance, so every community is blank.")
    dropped = counted(len(G.nodes) - len(related), "unrelated variable")
    return Input(G.correlation.subgraph(related)), f"left out {dropped}"


def loadings(
    args: argparse.Namespace, G: Input, found: Communities
) -> dict[str, dict[Node, float]]:
    """Return the column of loadings, if the measure hides the signs that they show."""
    return {"loading": node_loadings(G, found)} if args.measure == "unsigned" else {}


def levels(G: Input, options: dict[str, Any]) -> tuple[Levels, list[str]]:
    """Return the groups within groups, and lines about them."""
    request = Request.checked(options["measure"], "auto", options["effort"], None)
    streams = Streams.of(options["seed"])
    found = find_levels(G.network("weight"), request, streams, options["progress"])
    counts = ", ".join(f"{len(level):,}" for level in found.partitions)
    return found, [
        f"communities at each level: {counts}; the lines below describe level_{found.chosen + 1}",
        resolution.told(found.resolution),
    ]


def stability(
    args: argparse.Namespace, G: Input, found: Communities, options: dict[str, Any]
) -> tuple[dict[Node, float], str]:
    """Return each node's stability over bootstrap samples, and a line that sums the samples up."""
    options = options | {"runs": args.resample, "resolution": args.resolution}
    samples = sample_partitions(G, resample=True, **options)
    stable = node_stability(found, samples)
    counts = ", ".join(
        f"{times:,} gave {counted(count, 'community', 'communities')}"
        for count, times in Counter(map(len, samples)).most_common()
    )
    mean = sum(stable.values()) / (len(stable) or 1)
    return stable, f"mean stability {mean:.2f}; of {counted(len(samples), 'sample')}, {counts}"
