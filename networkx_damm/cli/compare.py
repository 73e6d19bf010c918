"""``networkx-damm compare``: the signed searches beside NetworkX's unsigned ones."""

import argparse

from .._model.formulas import is_auto
from ..results import chosen_scores, run_comparison
from ..search import Request
from . import flags, known_labels, observations, resolution
from .console import on_terminal, show, tell
from .summary import describe_graph

SUMMARY = "Compare the signed searches with Louvain and greedy modularity on FILE."


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--known", metavar="LABELS", help="a CSV of node and label, to score each method against"
    )
    resolution.add_argument(parser)
    flags.add_seed(parser)
    observations.add_arguments(parser)
    flags.add_input(parser)


def run(args: argparse.Namespace) -> None:
    with flags.checking():
        Request.checked("damm", args.resolution, 1, None)
    observations.check_flags(args)
    G, lines = observations.read_graph(args)
    labels, seed = known_labels.read(args, G.nodes), flags.chosen_seed(args)
    covered = "" if labels is None else f"; {len(labels.keys() & G):,} with a known label"
    for line in [*lines, f"{describe_graph(G)}{covered}; seed {seed}"]:
        tell(line)
    labels = known_labels.within(G.nodes, labels)
    scores = chosen_scores(G.network("weight"), args.resolution, seed, on_terminal())
    if is_auto(args.resolution):
        signed, positive = scores.signed.resolution, scores.positive.positive_resolution
        tell(resolution.told(signed))
        tell(
            "that is for damm and eo; for louvain and greedy it chose "
            f"{resolution.written(positive)}, on the positive edges"
        )
    table = run_comparison(G, "weight", scores, known=labels, seed=seed, progress=on_terminal())
    show(f"{table}\n")
