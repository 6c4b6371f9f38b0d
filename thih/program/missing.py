"""What to say of an imported module that is not found."""

from __future__ import annotations

import os
from collections.abc import Sequence
from difflib import get_close_matches

from thih.diagnostics import Report
from thih.program.libraries import Libraries
from thih.program.options import Options
from thih.scope.advice import did_you_mean
from thih.scope.catalogue import CATALOGUED
from thih.syntax.ast import Name

_GENERATORS = {".x": "Alex", ".y": "Happy", ".ly": "Happy", ".hsc": "hsc2hs", ".chs": "c2hs", ".ag": "UUAGC"}
_MISSPELT = 0.9
"""A name that is so like one of ours is taken for a slip, rather than for a module of another package."""


def report_missing(
    module: Name, report: Report, libraries: Libraries, folders: Sequence[str], options: Options
) -> None:
    name, package = module.name, options.package
    is_own = package and any([name in component.modules for component in package.components])
    if package and name.startswith(("Paths_", "PackageInfo_")):
        report.unsupported(module.span, f"the module `{name}` is made by a build, which thih does not run")
        return
    for stem in [os.path.join(folder, *name.split(".")) for folder in folders]:
        for suffix in [suffix for suffix in _GENERATORS if os.path.isfile(stem + suffix)]:
            tool = _GENERATORS[suffix]
            message = f"the module `{name}` is made by {tool}, which thih does not run"
            report.unsupported(module.span, message, hints=[f"run {tool} on {stem}{suffix} first"])
            return
    if libraries.catalogue.knows(name) and not is_own:
        report.unsupported(module.span, f"thih does not have the library module `{name}`")
        return
    ours = libraries.public_names()
    longer = [
        other for other in ours if other.endswith(f".{name}") and other.count(".") == name.count(".") + 1
    ]
    hints = [f"this module is called `{other}`" for other in longer[:1]] or _similar(name, ours)
    is_slip = longer or get_close_matches(name.lower(), [other.lower() for other in ours], 1, _MISSPELT)
    if package and options.component and not (is_own or is_slip):
        known = [package.name, *CATALOGUED]
        if others := [other for other in options.component.dependencies if other not in known]:
            hint = f"it may be in a package that {package.source.name} depends on: {', '.join(others[:10])}"
            report.unsupported(module.span, f"thih does not have the module `{name}`", hints=[hint])
            return
    if folders and not hints:
        places = " and ".join([f"`{folder or os.curdir}`" for folder in folders])
        hints = [f"there is no {os.path.join(*name.split('.'))}.hs in {places}; -i DIR adds a folder"]
    report.error("missing-module", module.span, f"there is no module `{name}`", hints=hints)


def _similar(name: str, ours: Sequence[str]) -> list[str]:
    same = [f"capitals matter: write `{other}`" for other in ours if other.lower() == name.lower()]
    return same or did_you_mean(name, ours)
