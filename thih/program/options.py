"""What holds for a module before its own pragmas: the options of its package, then those of the workspace."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence

from thih.diagnostics import NOWHERE, Diagnostic, Report, Source
from thih.program.packages.finding import nearest_package
from thih.record import record
from thih.static import TYPE_CHECKING
from thih.syntax.extensions import EDITIONS, is_known, is_lacking
from thih.warnings.flags import Flags, read_flag

if TYPE_CHECKING:
    from thih.program.packages.description import Component, Package

# Note [Extensions that a module may not need]
# A package often turns on many extensions for all its modules, and most modules use few of them. So one that
# we lack is left off, and the module is `unsupported` only if it then has an error. That is not safe for
# these, which change the meaning of a module that is legal without them.
_CHANGE_MEANING = frozenset(
    {"ApplicativeDo", "LexicalNegation", "MonadComprehensions", "NegativeLiterals", "NumDecimals"}
    | {"OverloadedLists"}
)


@record
class Options:
    """`extensions` are switches, as in a pragma. `waived` are those that we lack and try to do without.

    `diagnostics` are about the options themselves. With an error among them, the module is not checked.
    """

    extensions: tuple[str, ...]
    flags: Flags
    waived: tuple[str, ...] = ()
    diagnostics: tuple[Diagnostic, ...] = ()
    package: Package | None = None
    component: Component | None = None

    @property
    def settings(self) -> object:
        """Equal for options under which a text is checked alike."""
        return self.extensions, self.flags, self.waived

    def module_path(self) -> list[str]:
        return self.package.module_path(self.component) if self.package and self.component else []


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
    lacking = _lacking(extensions)
    refusals = Report(Source("", path or "<input>"))
    for name in lacking:
        if name in _CHANGE_MEANING:
            cause = "-X" if f"-X{name}" in flags else report.source.name
            refusals.unsupported(NOWHERE, f"the extension `{name}`, which {cause} turns on, is not supported")
    return Options(
        tuple([name for name in extensions if not is_lacking(name)]),
        Flags().after(chosen),
        tuple(lacking),
        (*(package.warnings if package else ()), *report.diagnostics, *refusals.diagnostics),
        package,
        component,
    )


def _lacking(extensions: Iterable[str]) -> list[str]:
    found: dict[str, None] = {}
    for name in extensions:
        found.pop(name.removeprefix("No"), None)
        if is_lacking(name):
            found[name] = None
    return list(found)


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
