"""Compile each kernel, a .py with a .pxd beside it, with Cython.

Run this file to rebuild in place after editing a kernel; it needs Cython and setuptools.
"""

import os
import runpy
import shutil
import sys
import tempfile
from contextlib import contextmanager
from collections.abc import Iterator
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]
# The package itself cannot be imported here, where NetworkX and NumPy are missing.
BUILDS = runpy.run_path(str(PACKAGE / "_support" / "builds.py"))
FOLDERS = sorted({pxd.parent for pxd in PACKAGE.rglob("*.pxd")})

DIRECTIVES = {
    "language_level": 3,
    # The annotations are for mypy. C types come from the .pxd.
    "annotation_typing": False,
    "auto_pickle": False,
}
# A fused multiply-add rounds once where the interpreter rounds twice, and would change results.
FLAGS = (
    ["/fp:precise"]
    if sys.platform == "win32"
    else ["-O3", "-g0", "-ffp-contract=off", "-fstrict-aliasing"]
)


def compile_into(root: Path, folders: list[Path]) -> list[Path]:
    """Build the kernels of `folders` under `root`, and return the new files, relative to it."""
    from Cython.Build import cythonize
    from setuptools import Distribution, Extension

    built = []
    for folder in folders:
        place = folder.relative_to(PACKAGE.parent)
        package = ".".join(place.parts)
        sources = {pxd.stem: [str(place / f"{pxd.stem}.py")] for pxd in folder.glob("*.pxd")}
        # Cython's support for memoryviews is most of a module, so a folder compiles it once.
        sources["_shared"] = []
        with _copy_of_package():
            extensions = cythonize(
                [
                    Extension(f"{package}.{name}", files, extra_compile_args=FLAGS)
                    for name, files in sources.items()
                ],
                compiler_directives=DIRECTIVES,
                shared_utility_qualified_name=f"{package}._shared",
                quiet=True,
            )
            command = Distribution({"ext_modules": extensions}).get_command_obj("build_ext")
            command.build_lib, command.parallel = str(root), os.cpu_count()
            command.ensure_finalized()
            command.run()
            (root / place / BUILDS["STAMP"]).write_text(BUILDS["fingerprint"](place))
        built += [path.relative_to(root) for path in (root / place).iterdir()]
    return built


def compile_in_place() -> None:
    """Put the compiled kernels beside their source, wherever they are missing or stale."""
    with tempfile.TemporaryDirectory() as root:
        stale = [folder for folder in FOLDERS if not BUILDS["is_fresh"](folder)]
        for path in compile_into(Path(root), stale):
            # Writing into a library that a process has loaded would crash it.
            (PACKAGE.parent / path).unlink(missing_ok=True)
            shutil.copy(root / path, PACKAGE.parent / path)


@contextmanager
def _copy_of_package() -> Iterator[None]:
    """Work in a scratch copy, so that no C file is left among the source."""
    before = os.getcwd()
    with tempfile.TemporaryDirectory() as scratch:
        shutil.copytree(PACKAGE, Path(scratch, PACKAGE.name))
        os.chdir(scratch)
        try:
            yield
        finally:
            os.chdir(before)


if __name__ == "__main__":
    compile_in_place()
