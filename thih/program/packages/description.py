"""A package's description, as far as checking its modules needs it, whichever file it came from."""

from __future__ import annotations

import os

from thih.diagnostics import Diagnostic, Source, Span
from thih.record import record

Word = tuple[str, Span]
"""An item of a field, with its place in the description."""


class Malformed(Exception):
    """The description cannot be read on from this place."""

    def __init__(self, message: str, span: Span) -> None:
        super().__init__(message, span)
        self.message = message
        self.span = span


@record
class Component:
    """A library, executable, test suite or benchmark.

    `folders` and `mains` are relative paths. `flags` are spelt as GHC would get them, and so hold the
    language and the extensions too.
    """

    is_library: bool
    folders: list[str]
    modules: list[str]
    mains: list[str]
    dependencies: list[str]
    flags: list[Word]


@record
class Package:
    """`warnings` are about the description itself."""

    source: Source
    name: str
    components: list[Component]
    warnings: list[Diagnostic]

    def folders(self, component: Component) -> list[str]:
        """Where a component's modules are, spelt from where the description's own name starts."""
        base = os.path.dirname(self.source.name)
        paths = [os.path.join(base, folder.replace("\\", "/")) for folder in component.folders or ["."]]
        return ["" if (path := os.path.normpath(each)) == os.curdir else path for each in paths]

    def module_path(self, component: Component) -> list[str]:
        """A component sees its own modules, and then those of the package's libraries."""
        visible = [component, *[other for other in self.components if other.is_library]]
        return list(dict.fromkeys([folder for each in visible for folder in self.folders(each)]))

    def component_of(self, path: str) -> Component | None:
        """The component that lists a file, or else the one with the nearest folder that could hold it."""
        claims = []
        for component in self.components:
            for folder in self.folders(component):
                inside = os.path.join(os.path.abspath(folder), "")
                if (whole := os.path.abspath(path)).startswith(inside):
                    *outer, file = parts = whole[len(inside) :].split(os.sep)
                    module = ".".join([*outer, os.path.splitext(file)[0]])
                    is_listed = module in component.modules or "/".join(parts) in component.mains
                    if is_listed or all([name[:1].isupper() for name in outer]):
                        claims.append(((is_listed, -len(outer), component.is_library), component))
        return max(claims, key=lambda claim: claim[0])[1] if claims else None
