"""Parse the command line, run one command, and turn whatever goes wrong into one line."""

import argparse
import re
import warnings
from collections.abc import Sequence
from typing import Any, NoReturn, cast

from .. import __version__
from .._support.builds import compiled
from .._support.messages import message_of
from . import compare, demo, find, paper
from .console import PROGRAM, UsageError, complain, show
from .messages import with_flags

_COMMANDS = {"find": find, "compare": compare, "demo": demo, "paper": paper}

# As in argparse, and as shells report death by SIGINT and SIGPIPE.
FAILED, MISUSED, INTERRUPTED, PIPE_CLOSED = 1, 2, 130, 141


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        # As in the newest Python, so that the codes in --missing -9,-8 are not taken for a flag.
        self._negative_number_matcher = re.compile(r"-\.?\d")

    def error(self, message: str) -> NoReturn:
        raise UsageError(f"{message}. See: {self.prog} --help")

    def _print_message(self, message: str, file: object = None) -> None:
        # Only --help and --version come here, and argparse would hide a failure to print them.
        show(message)


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command with `argv`, or else the process's arguments, and return its exit status."""
    args = argparse.Namespace()
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("default", UserWarning)
            warnings.showwarning = lambda message, *_, **__: complain(
                "warning", with_flags(message_of(cast(Warning, message)), args)
            )
            _parser().parse_args(argv, args)
            _COMMANDS[args.command].run(args)
    except SystemExit:  # After --help or --version.
        return 0
    except (Exception, KeyboardInterrupt) as error:
        status, message = _explain(error)
        complain("error", with_flags(message, args))
        return status
    return 0


def _parser() -> argparse.ArgumentParser:
    # Without abbreviations, a new flag cannot break a script that shortened an old one.
    parser = _Parser(
        prog=PROGRAM, description="Find communities in signed networks.", allow_abbrev=False
    )
    version = f"{PROGRAM} {__version__} ({'compiled' if compiled() else 'interpreted'} kernels)"
    parser.add_argument("--version", action="version", version=version)
    commands = parser.add_subparsers(
        title="commands", dest="command", required=True, metavar="{" + ",".join(_COMMANDS) + "}"
    )
    for name, module in _COMMANDS.items():
        module.add_arguments(
            commands.add_parser(
                name, help=module.SUMMARY, description=module.SUMMARY, allow_abbrev=False
            )
        )
    return parser


def _explain(error: BaseException) -> tuple[int, str]:
    """Return the exit status and the message for an error."""
    if isinstance(error, UsageError):
        return MISUSED, message_of(error)
    if isinstance(error, KeyboardInterrupt):
        return INTERRUPTED, "interrupted."
    if isinstance(error, BrokenPipeError):
        return PIPE_CLOSED, "the pipe was closed before all the output was written."
    if isinstance(error, MemoryError):
        return FAILED, "there is not enough memory for this graph."
    if isinstance(error, OSError) and error.filename is not None:
        return FAILED, f"{error.filename}: {error.strerror}."
    if isinstance(error, OSError | ValueError | ImportError | RuntimeError):
        return FAILED, message_of(error)
    return FAILED, f"unexpected {type(error).__name__}: {error}"
