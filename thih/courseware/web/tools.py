"""Running the programs that build a site."""

from __future__ import annotations

import shutil
import subprocess
from pathlib import Path

_LINES_SHOWN = 15


class SiteError(Exception):
    """The site cannot be written. The message says why, and what to do."""


def find_tool(name: str) -> str:
    found = shutil.which(name)
    if found is None:
        raise SiteError(
            f"`{name}` was not found. The site's editor and its Python come from npm, "
            "so install Node.js 18 or later, with npm, and try again"
        )
    return found


def run_tool(purpose: str, command: list[str], folder: Path | None = None) -> None:
    done = subprocess.run(
        command,
        cwd=folder,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    )
    if done.returncode:
        last = [f"  {line[:300]}" for line in done.stdout.strip().splitlines()[-_LINES_SHOWN:]]
        raise SiteError("\n".join([f"could not {purpose} (exit code {done.returncode}):", *last]))
