"""Results on standard output, and everything else on standard error."""

import os
import sys
from contextlib import suppress
from typing import TextIO

PROGRAM = "networkx-damm"


class UsageError(Exception):
    """The command line is wrong, whatever the files hold."""


def show(text: str) -> None:
    """Write a result to standard output."""
    if sys.stdout is None:
        raise OSError("standard output is closed, so there is nowhere to print the result.")
    try:
        _write(sys.stdout, text)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise OSError(error.errno, error.strerror, "standard output") from None


def tell(line: str) -> None:
    """Write one line to standard error, with control characters spelled out."""
    plain = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in line)
    if sys.stderr is not None:
        with suppress(OSError):
            _write(sys.stderr, plain + "\n")


def complain(kind: str, message: str) -> None:
    """Write a warning or an error as one line."""
    tell(f"{PROGRAM}: {kind}: {' '.join(message.splitlines())}")


def on_terminal() -> bool:
    """Tell whether someone is watching standard error."""
    return sys.stderr is not None and sys.stderr.isatty()


def output_encoding() -> str:
    return getattr(sys.stdout, "encoding", None) or "utf-8"


def _write(stream: TextIO, text: str) -> None:
    try:
        stream.write(text)
        stream.flush()
    except OSError:
        # Python would flush the rest again at exit, and report that failure at length.
        with suppress(OSError), open(os.devnull, "wb") as nowhere:
            os.dup2(nowhere.fileno(), stream.fileno())
        raise
