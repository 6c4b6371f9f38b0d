"""The modules of a whole folder."""

from __future__ import annotations

import os

from thih.program.packages.finding import is_description, nearest_package

_BUILT = ("dist", "dist-newstyle", "node_modules")


def modules_in(folder: str) -> list[str]:
    """The Haskell files in a folder and below it, but for hidden folders and what belongs to a build.

    Beside a package's description, only the files of its components count. Links to folders are not followed.
    """
    found = []
    for place, folders, files in os.walk(folder):
        folders[:] = sorted([name for name in folders if name[0] != "." and name not in _BUILT])
        is_package = any([is_description(name) for name in files])
        for name in sorted(files):
            path = os.path.normpath(os.path.join(place, name))
            if name.endswith((".hs", ".lhs")) and name[0] != "." and os.path.isfile(path):
                found += [] if is_package and not _is_in_component(path) else [path]
    return found


def _is_in_component(path: str) -> bool:
    package = nearest_package(os.path.dirname(path))
    is_setup = os.path.splitext(os.path.basename(path))[0] == "Setup"
    return not is_setup and not (package and package.components and not package.component_of(path))
