"""Hatchling's hook: compile the kernels into the wheel, or go without if that fails."""

import runpy
import shutil
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class CompileKernels(BuildHookInterface):
    """Adds the compiled kernels to a wheel. An editable install gets them beside the source."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        """Compile, before the wheel's files are collected."""
        compiler = runpy.run_path(str(Path(__file__).with_name("compiler.py")))
        self.scratch = Path(tempfile.mkdtemp())
        try:
            if version == "editable":
                compiler["compile_in_place"]()
                return
            built = compiler["compile_into"](self.scratch)
        # A missing or broken compiler shows as many kinds of error, and none may stop the install.
        except Exception as error:
            self.app.display_warning(f"The kernels stay interpreted, and far slower: {error}")
            return
        build_data["force_include"] |= {str(self.scratch / path): path.as_posix() for path in built}
        build_data.update(pure_python=False, infer_tag=True)

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        """Remove the scratch folder."""
        shutil.rmtree(self.scratch, ignore_errors=True)
