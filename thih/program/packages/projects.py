"""The other packages of a project, which a `cabal.project` or a `stack.yaml` lists."""

from __future__ import annotations

import glob
import os
import re
from itertools import islice

from thih.diagnostics import HaskellError
from thih.program.packages.description import Component, Package
from thih.program.packages.finding import LIMITS, folders_around, is_description, package_in
from thih.program.sources import read_source

_MOST_PACKAGES = 200


def folders_of_dependencies(package: Package, component: Component) -> list[str]:
    """Those of the libraries in the project that a component depends on, directly or not."""
    others = {other.name: other for other in _packages_around(package) if other.name != package.name}
    folders, needed = [], list(component.dependencies)
    for name in needed:
        if other := others.pop(name, None):
            for library in [each for each in other.components if each.is_library]:
                folders += other.folders(library)
                needed += library.dependencies
    return folders


def _packages_around(package: Package) -> list[Package]:
    for folder, names in folders_around(os.path.dirname(package.source.name)):
        for name in [name for name in ("cabal.project", "stack.yaml") if name in names]:
            places = (
                p
                for word in _listed(os.path.join(folder, name))
                for p in glob.iglob(word, root_dir=folder or None)
            )
            paths = [
                os.path.normpath(os.path.join(folder, place)) for place in islice(places, _MOST_PACKAGES)
            ]
            homes = [
                os.path.dirname(path) if is_description(os.path.basename(path)) else path for path in paths
            ]
            return [found for home in homes if (found := package_in(home))]
    return []


def _listed(path: str) -> list[str]:
    """In both formats the field `packages` goes on over the lines that are indented, or begin with a dash."""
    try:
        text = re.sub(r"(?m)(?:^|[ \t])(?:#|--).*|\0", "", read_source(path, LIMITS).text)
    except HaskellError:
        return []
    fields = re.findall(r"(?mi)^(?:optional-)?packages[ \t]*:(.*(?:\n(?![\w]).*)*)", text)
    words = re.findall(r"""["']([^"'\n]+)["']|([^\s,\[\]]+)""", "\n".join(fields))
    return [quoted or plain for quoted, plain in words if plain != "-"][:_MOST_PACKAGES]
