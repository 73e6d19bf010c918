"""Whether the kernels run compiled, and the guard against a build that is older than its source.

The build loads this file alone, so it imports only the standard library.
"""

import os
import sys
import warnings
import zlib
from importlib.machinery import EXTENSION_SUFFIXES, FileFinder, SourceFileLoader
from pathlib import Path

PACKAGE = Path(__file__).parents[1]
# Set this environment variable to run the kernels' Python source even where they are compiled.
INTERPRET = "NETWORKX_DAMM_INTERPRET"
STAMP = f"built{EXTENSION_SUFFIXES[0]}.txt"

_compiled: dict[str, bool] = {}


def fingerprint(folder: Path) -> str:
    """Return a checksum of the kernels in `folder`: each .pxd and the .py beside it."""
    declarations = sorted(folder.glob("*.pxd"))
    sources = (pxd.with_suffix(suffix) for pxd in declarations for suffix in (".pxd", ".py"))
    return str(zlib.crc32(b"".join(path.read_bytes() for path in sources)))


def is_fresh(folder: Path) -> bool:
    """Tell whether `folder` has a build of its present source, for this Python."""
    stamp = folder / STAMP
    return stamp.is_file() and stamp.read_text() == fingerprint(folder)


def choose_kernels(folder: str) -> None:
    """Let the import system see the compiled modules in `folder` only if they are fresh."""
    wanted = os.environ.get(INTERPRET, "0") in ("", "0")
    built = any(Path(folder).glob(f"*{EXTENSION_SUFFIXES[0]}"))
    _compiled[folder] = wanted and built and is_fresh(Path(folder))
    if built and not _compiled[folder]:
        sys.path_importer_cache[folder] = FileFinder(folder, (SourceFileLoader, [".py"]))
        if wanted:
            warnings.warn(
                f"the kernels in {folder} were edited after they were compiled, so their Python "
                "source runs, which is far slower. Install the package again to compile them.",
                stacklevel=2,
            )


def compiled() -> bool:
    """Tell whether all the kernels run compiled."""
    return all(_compiled.values())
