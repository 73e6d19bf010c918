"""Whether the kernels run compiled, and the guard against a build that is older than its source.

The build loads this file alone, so it imports only the standard library.
"""

import os
import sys
import warnings
import zlib
from importlib.machinery import EXTENSION_SUFFIXES, FileFinder, SourceFileLoader
from pathlib import Path

# Set this environment variable to run the kernels' Python source even where they are compiled.
INTERPRET = "NETWORKX_DAMM_INTERPRET"
# Builds for several Pythons can lie side by side, each with its own ending.
BINARY = EXTENSION_SUFFIXES[0]
STAMP = f"built{BINARY}.txt"

_compiled: dict[str, bool] = {}


def fingerprint(folder: Path) -> str:
    """Return a checksum of the kernels' source in `folder`."""
    sources = ((folder / name).read_bytes() for name in _names(folder, ".pxd", ".py"))
    return str(zlib.crc32(b"".join(sources)))


def is_fresh(folder: Path) -> bool:
    """Tell whether `folder` has a whole build of its present source, for this Python."""
    kernels = [name.replace(".pxd", BINARY) for name in _names(folder, ".pxd")]
    if _names(folder, BINARY, STAMP) != sorted([*kernels, STAMP]):
        return False
    return (folder / STAMP).read_bytes() == fingerprint(folder).encode()


def choose_kernels(folder: str) -> None:
    """Let the import system see the compiled modules in `folder` only if they are fit to run."""
    path = Path(folder)
    has_binaries, has_source = bool(_names(path, BINARY)), bool(_names(path, ".py"))
    _compiled[folder] = has_binaries
    # A frozen application may hold the binaries alone, and then there is nothing to choose.
    if not (has_binaries and has_source):
        return
    asked_to_interpret = os.environ.get(INTERPRET, "0") not in ("", "0")
    if not asked_to_interpret:
        fault = _fault(path)
        if fault is None:
            return
        warnings.warn(
            f"the compiled kernels in {folder} {fault}, so their Python source runs, which is "
            "far slower. Install the package again to compile them.",
            stacklevel=2,
        )
    _compiled[folder] = False
    sys.path_importer_cache[folder] = FileFinder(folder, (SourceFileLoader, [".py"]))


def compiled() -> bool:
    """Tell whether all the kernels run compiled."""
    return all(_compiled.values())


def _fault(folder: Path) -> str | None:
    """Say why the compiled kernels in `folder` must not run, or return None if they may."""
    if not is_fresh(folder):
        return "do not match their source"
    try:
        # Each kernel imports this from C, where tools that freeze applications cannot see it.
        from . import _shared  # type: ignore[attr-defined]  # noqa: F401
    except ImportError as error:
        return f"cannot be loaded ({error})"
    return None


def _names(folder: Path, *endings: str) -> list[str]:
    """List the kernels' files with these endings. A folder inside a zip archive has none."""
    names = os.listdir(folder) if folder.is_dir() else []
    # Editors leave hidden files with the same endings.
    return sorted(n for n in names if n.endswith(endings) and not n.startswith((".", "__init__")))
