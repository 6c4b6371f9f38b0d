"""What to say of an imported module that is not found."""

from __future__ import annotations

import os
from collections.abc import Sequence

from thih.diagnostics import Report
from thih.program.libraries import Libraries
from thih.scope.advice import did_you_mean
from thih.syntax.ast import Name


def report_missing(module: Name, report: Report, libraries: Libraries, folders: Sequence[str]) -> None:
    name = module.name
    if libraries.catalogue.knows(name):
        report.unsupported(module.span, f"thih does not have the library module `{name}`")
        return
    ours = libraries.public_names()
    longer = [
        other for other in ours if other.endswith(f".{name}") and other.count(".") == name.count(".") + 1
    ]
    hints = [f"this module is called `{other}`" for other in longer[:1]] or did_you_mean(name, ours)
    if folders and not hints:
        places = " and ".join([f"`{folder or os.curdir}`" for folder in folders])
        hints = [f"there is no {os.path.join(*name.split('.'))}.hs in {places}; -i DIR adds a folder"]
    report.error("missing-module", module.span, f"there is no module `{name}`", hints=hints)
