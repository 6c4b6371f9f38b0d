"""What holds for a module before its own pragmas: the options of its package, then those of the workspace."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence

from thih.diagnostics import Diagnostic, Report, Source
from thih.program.packages.finding import nearest_package
from thih.record import record
from thih.static import TYPE_CHECKING
from thih.syntax.extensions import EDITIONS, is_known
from thih.warnings.flags import Flags, read_flag

if TYPE_CHECKING:
    from thih.program.packages.description import Component, Package


@record
class Options:
    """`extensions` are switches, as in a pragma, and `macros` are flags such as `-DDEBUG`.

    `diagnostics` are about the options themselves. With an error among them, the module is not checked.
    """

    extensions: tuple[str, ...]
    flags: Flags
    diagnostics: tuple[Diagnostic, ...] = ()
    package: Package | None = None
    component: Component | None = None
    macros: tuple[str, ...] = ()

    @property
    def settings(self) -> object:
        """Equal for options under which a text is checked alike."""
        return self.extensions, self.flags, self.macros

    def module_path(self) -> list[str]:
        if not (self.package and self.component):
            return []
        from thih.program.packages.projects import folders_of_dependencies

        return self.package.module_path(self.component) + folders_of_dependencies(
            self.package, self.component
        )


def options_for(path: str | None, flags: Sequence[str], packages: dict[str, Package | None]) -> Options:
    """The options of the file at `path`, or of a text that is in no file.

    `packages` has the package of each folder that has been searched, and is added to.
    """
    package = None
    if path is not None:
        if (folder := os.path.dirname(path)) not in packages:
            packages[folder] = nearest_package(folder)
        package = packages[folder]
    component = package.component_of(path) if package and path else None
    report = Report(package.source if package else Source(""))
    chosen = []
    for flag, span in component.flags if component else ():
        if flag.startswith("-X") and not is_known(flag[2:]):
            message = f"thih does not know the extension `{flag[2:62]}`, and does without it"
            report.warning("package-description", span, message)
        elif read_flag(flag)[0] != "error":  # A build's `-Werror` is no verdict on a program.
            chosen.append(flag)
    chosen += flags
    # A language is what the extensions start from, wherever it stands among them.
    extensions = sorted([f[2:] for f in chosen if f.startswith("-X")], key=lambda name: name not in EDITIONS)
    diagnostics = (*(package.warnings if package else ()), *report.diagnostics)
    macros = tuple([flag for flag in chosen if flag.startswith("-D")])
    return Options(tuple(extensions), Flags().after(chosen), diagnostics, package, component, macros)


def check_flags(flags: Iterable[str]) -> tuple[str, ...]:
    """Raises ValueError for an extension that does not exist, or a flag of a kind that we do not take."""
    given = (flags,) if isinstance(flags, str) else tuple(flags)
    for flag in given:
        if flag.startswith("-X") and not is_known(flag[2:]):
            from thih.scope.advice import did_you_mean
            from thih.syntax.extensions import KNOWN

            hints = did_you_mean(flag[2:], KNOWN)
            raise ValueError("; ".join([f"there is no language extension `{flag[2:]}`", *hints]))
        if not flag.startswith("-X") and not read_flag(flag)[0]:
            raise ValueError(f"`{flag}` is no flag for an extension, a warning or deferred errors")
    return given
