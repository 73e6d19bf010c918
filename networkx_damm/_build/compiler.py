"""Compile each kernel, a .py with a .pxd beside it, with Cython.

Run this file to rebuild in place after editing a kernel; it needs Cython and setuptools.
"""

import os
import runpy
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
# The paths below are relative to ROOT, and to each copy of it.
PACKAGE = Path("networkx_damm")
KERNELS = sorted(
    pxd.relative_to(ROOT).with_suffix("") for pxd in (ROOT / PACKAGE).rglob("[!.]*.pxd")
)
FOLDERS = sorted({kernel.parent for kernel in KERNELS})
# Cython's support for memoryviews would be most of each module, so it is compiled once.
SHARED = PACKAGE / "_support" / "_shared"

# The package itself cannot be imported here, where NetworkX and NumPy are missing.
BUILDS = runpy.run_path(str(ROOT / PACKAGE / "_support" / "builds.py"))
BINARY, STAMP = BUILDS["BINARY"], BUILDS["STAMP"]

DIRECTIVES = {
    "language_level": 3,
    # The annotations are for mypy. C types come from the .pxd.
    "annotation_typing": False,
    "auto_pickle": False,
    # A kernel writes only to arrays of its own call, and no module has state that changes.
    "freethreading_compatible": True,
}


def compile_into(target: Path) -> list[Path]:
    """Build all the kernels under `target`, and return the new files, relative to it."""
    if sys.maxsize < 2**32:
        raise RuntimeError("they multiply indices, which would overflow in a 32-bit Python")
    with _copy_of_package():
        _run_compilers(target)
        for folder in FOLDERS:
            (target / folder / STAMP).write_text(BUILDS["fingerprint"](folder))
    built = [module.with_name(module.name + BINARY) for module in [SHARED, *KERNELS]]
    for binary in built:
        if not (target / binary).is_file():
            raise FileNotFoundError(f"the compiler did not make {binary}")
    return built + [folder / STAMP for folder in FOLDERS]


def compile_in_place() -> None:
    """Put the compiled kernels beside their source, unless a fresh build is there."""
    shared = ROOT / SHARED.with_name(SHARED.name + BINARY)
    if shared.is_file() and all(BUILDS["is_fresh"](ROOT / folder) for folder in FOLDERS):
        return
    # If compiling fails, nothing stale is left. And writing into a loaded library would crash.
    for old in list((ROOT / PACKAGE).rglob(f"*{BINARY}*")):
        old.unlink()
    with tempfile.TemporaryDirectory() as target:
        for path in compile_into(Path(target)):
            shutil.copy(target / path, ROOT / path)


def _run_compilers(target: Path) -> None:
    """Translate the kernels to C with Cython, and compile that into `target`."""
    from Cython.Build import cythonize
    from setuptools import Distribution, Extension
    from setuptools.command.build_ext import build_ext

    class BuildKernels(build_ext):
        def build_extension(self, extension: Any) -> None:
            is_kernel = extension.name != _dotted(SHARED)
            extension.extra_compile_args = _flags(self.compiler.compiler_type, is_kernel)
            super().build_extension(extension)

    extensions = cythonize(
        [Extension(_dotted(SHARED), [])]
        + [Extension(_dotted(kernel), [f"{kernel.as_posix()}.py"]) for kernel in KERNELS],
        compiler_directives=DIRECTIVES,
        shared_utility_qualified_name=_dotted(SHARED),
        quiet=True,
    )
    command = BuildKernels(Distribution({"ext_modules": extensions}))
    command.build_lib, command.parallel = str(target), os.cpu_count()
    command.ensure_finalized()
    command.run()


def _flags(compiler: str, is_kernel: bool) -> list[str]:
    """Return flags that round as the interpreter does, which a fused multiply-add would not."""
    if compiler == "msvc":
        return ["/fp:precise"]
    speed = ["-O3", "-fstrict-aliasing"] if is_kernel else ["-O1"]
    return [*speed, "-g0", "-fno-fast-math", "-ffp-contract=off"]


def _dotted(module: Path) -> str:
    return ".".join(module.parts)


@contextmanager
def _copy_of_package() -> Iterator[None]:
    """Work in a scratch copy, so that no C file is left among the source."""
    before = os.getcwd()
    # On Windows, a compiler's helper may outlive it and hold the folder open.
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        left_out = shutil.ignore_patterns("__pycache__", ".*", "*.c", f"*{BINARY}*")
        shutil.copytree(ROOT / PACKAGE, scratch / PACKAGE, ignore=left_out)
        os.chdir(scratch)
        try:
            yield
        finally:
            os.chdir(before)


if __name__ == "__main__":
    compile_in_place()
