"""``networkx-damm paper``: Kaplan and Forrest's experiments, beside their published values."""

import argparse
import os

from .._support.extras import require
from .._support.progress import reporting
from .._support.warnings import warn
from ..paper import EXPERIMENTS, comparison_markdown, draw_figure, points_csv, run_experiment
from .console import UsageError, show, tell
from .files import check_outputs, write_files
from .pictures import image

SUMMARY = "Run the paper's experiments, and print our values beside the published ones."


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "numbers",
        nargs="*",
        type=_experiment_number,
        metavar="{1,2,3}",
        help="1: each sign apart; 2: false edges; 3: the NFL (default: all)",
    )
    add("--out", metavar="DIR", help="write every point as CSV, and the figures, in this folder")
    add("--quick", action="store_true", help="a trial of seconds: three points a curve")
    add("--seed", type=int, default=0, metavar="N", help="the seed of all runs (default: 0)")
    add("--workers", type=int, default=1, metavar="N", help="processes (default: 1; -1: all cores)")


def run(args: argparse.Namespace) -> None:
    if args.workers < 1 and args.workers != -1:
        raise UsageError(f"--workers must be 1 or more, or -1 for all cores, not {args.workers}.")
    numbers = list(dict.fromkeys(args.numbers or EXPERIMENTS))
    suffixes = _prepare_folder(args.out, numbers)
    if args.quick:
        tell("--quick draws one network at three points a curve, too few to judge the paper by.")
    for number in numbers:
        experiment = EXPERIMENTS[number].quick() if args.quick else EXPERIMENTS[number]
        with reporting(experiment.title.partition(":")[0], enabled=True) as report:
            results = run_experiment(experiment, args.seed, args.workers, report)
        files = {}
        for suffix in suffixes:
            path = _path(args.out, number, suffix)
            is_table = suffix == "csv"
            files[path] = (
                points_csv(results).encode() if is_table else image(draw_figure(results), path)
            )
        write_files(files)
        show(f"{experiment.title} (networks per point: {experiment.networks}; seed {args.seed})\n")
        show(f"\n{comparison_markdown(results)}\n")
        if files:
            tell(f"Wrote {' and '.join(files)}")


def _prepare_folder(folder: str | None, numbers: list[int]) -> list[str]:
    """Make and check the folder, and return the kinds of file that each experiment will write."""
    if folder is None:
        tell("Printing the tables only. Add --out DIR to keep every point and the figures.")
        return []
    if not folder or (os.path.lexists(folder) and not os.path.isdir(folder)):
        raise ValueError(f"--out {folder!r} is not a folder. Choose another name.")
    os.makedirs(folder, exist_ok=True)
    suffixes = ["csv", "png"]
    check_outputs(_path(folder, number, suffix) for number in numbers for suffix in suffixes)
    try:
        require("matplotlib.figure", "Drawing them")
    except ImportError as error:
        warn(f"the figures are left out. {error}")
        suffixes.remove("png")
    return suffixes


def _path(folder: str, number: int, suffix: str) -> str:
    return os.path.join(folder, f"paper{number}.{suffix}")


def _experiment_number(text: str) -> int:
    # Before Python 3.12, `choices` refuses an empty list of positionals.
    if text not in map(str, EXPERIMENTS):
        raise argparse.ArgumentTypeError(f"there is no experiment {text!r}")
    return int(text)
