"""The files that a command is asked to write."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping

from thih.cli.common import UsageError


def vetted(options: Mapping[str, str | None], inputs: Iterable[str | None]) -> dict[str, str]:
    """The paths that were given, by option. So no long run is lost, and no input overwritten."""
    targets = {name: path for name, path in options.items() if path is not None}
    taken = [os.path.realpath(path) for path in inputs if path]
    for name, path in targets.items():
        real = os.path.realpath(path)
        if real in taken:
            raise UsageError(f"--{name} would overwrite {path}, which this command also uses")
        if os.path.isdir(real) or not os.path.isdir(os.path.dirname(real)):
            raise UsageError(f"--{name} needs a file in a folder that exists, not {path}")
        taken.append(real)
    return targets
