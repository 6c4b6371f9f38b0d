"""Which files of the libraries a page fetches only once a program needs them.

The first load has the Prelude of the default dialect. Each other module is a parcel, with its source and
its checked forms, and so is the Prelude of each other dialect.
"""

from __future__ import annotations

import re
from collections.abc import Iterable

from thih.program.workspace import Workspace
from thih.syntax.extensions import DIALECTS

_SOURCE = re.compile(r"thih/prelude/(\w+)/(.+)\.hs")
_CHECKED = re.compile(r"thih/prebuilt/(\w+)-(.+)\.\w+")


def parcels(paths: Iterable[str]) -> dict[str, str]:
    """The name of the parcel of each path that is left out of the first load."""
    preludes = {}
    for dialect in DIALECTS:
        prelude = Workspace(dialect).libraries.interface("Prelude")
        preludes[dialect] = {module.name for module in (*prelude.closure, prelude)}
    default = Workspace().dialect
    found = {}
    for path in paths:
        if match := _SOURCE.fullmatch(path) or _CHECKED.fullmatch(path):
            folder, module = match[1], match[2].replace("/", ".")
            users = [d for d in ([folder] if folder in preludes else preludes) if module in preludes[d]]
            if default not in users:
                found[path] = f"Prelude-{users[0]}" if users else module
    return found
