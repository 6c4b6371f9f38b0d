"""Ships the checked libraries in the wheel, so that the first call after installing is quick."""

from __future__ import annotations

import subprocess
import sys
import tempfile
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class Prebuild(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self._folder = tempfile.TemporaryDirectory()
        if version != "editable":
            command = [sys.executable, "-m", "thih.program.prebuild", "--ship", self._folder.name]
            subprocess.run(command, cwd=self.root, check=True)
            build_data["force_include"][self._folder.name] = "thih/prebuilt"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._folder.cleanup()
