"""GHC's flags for warnings and for deferred errors, and what they do to a module's diagnostics."""

from __future__ import annotations

from collections.abc import Iterable

from thih.diagnostics import Diagnostic
from thih.record import replace, value

_DEFAULT = frozenset(
    {"overlapping-patterns", "missing-fields", "missing-methods", "dodgy-imports", "suspicious-context"}
    | {"deferred-type-errors", "typed-holes", "deferred-out-of-scope-variables"}
)
_UNUSED_BINDS = frozenset(["unused-top-binds", "unused-local-binds", "unused-pattern-binds"])
_EXTRA = _DEFAULT | _UNUSED_BINDS | {"incomplete-patterns", "unused-matches", "unused-imports"}
_ALL = _EXTRA | {"missing-signatures", "name-shadowing", "type-defaults"}
WARNINGS = _ALL | {"incomplete-uni-patterns"}

_GROUPS = {
    "default": _DEFAULT,
    "extra": _EXTRA,
    "all": _ALL,
    "everything": WARNINGS,
    "unused-binds": _UNUSED_BINDS,
}

# A warning's code is its flag's name, but for these.
_NAMES = {
    "missing-field": "missing-fields",
    "missing-method": "missing-methods",
    "not-exported": "dodgy-imports",
}

# GHC may be silent where these are given, so that only `-Werror=NAME` makes errors of them.
_LENIENT = frozenset(["suspicious-context", "dodgy-imports"])

_DEFERRABLE = {
    "type-errors": frozenset(["deferred-type-errors", "typed-holes", "deferred-out-of-scope-variables"]),
    "typed-holes": frozenset(["typed-holes"]),
    "out-of-scope-variables": frozenset(["deferred-out-of-scope-variables"]),
}


@value
class Flags:
    """The warnings that are `enabled`, those that are `fatal`, and those that stand for `deferred` errors."""

    enabled: frozenset[str] = _DEFAULT
    fatal: frozenset[str] = frozenset()
    deferred: frozenset[str] = frozenset()

    def after(self, flags: Iterable[str]) -> Flags:
        """Later flags override earlier ones. Those that mean nothing here are passed over."""
        enabled, fatal, deferred = self.enabled, self.fatal, self.deferred
        for flag in flags:
            action, name = read_flag(flag)
            names = _GROUPS.get(name) or WARNINGS & {name}
            if action == "on":
                enabled |= names
            elif action == "off":
                enabled -= names
            elif action == "error":
                enabled, fatal = enabled | names, fatal | (names if name else WARNINGS - _LENIENT)
            elif action == "warn":
                fatal -= names if name else WARNINGS
            elif action == "defer":
                deferred |= _DEFERRABLE.get(name, frozenset())
            elif action == "no-defer":
                deferred -= _DEFERRABLE.get(name, frozenset())
        return Flags(enabled, fatal, deferred)

    def select(self, diagnostics: Iterable[Diagnostic]) -> list[Diagnostic]:
        """The diagnostics without the warnings that are off, and with the fatal ones as errors."""
        selected = []
        for diagnostic in diagnostics:
            name = _NAMES.get(diagnostic.code, diagnostic.code)
            if diagnostic.severity != "warning" or name not in WARNINGS:
                selected.append(diagnostic)
            elif name in self.enabled and name in self.fatal:
                hints = (*diagnostic.hints, f"-Werror makes this an error; -Wwarn={name} undoes that")
                selected.append(replace(diagnostic, severity="error", hints=hints))
            elif name in self.enabled:
                selected.append(diagnostic)
        return selected


_WHOLE = {
    "-W": ("on", "extra"),
    "-w": ("off", "everything"),
    "-Werror": ("error", ""),
    "-Wwarn": ("warn", ""),
}
_PREFIXES = {
    "-Werror=": "error",
    "-Wwarn=": "warn",
    "-Wno-error=": "warn",
    "-Wno-": "off",
    "-W": "on",
    "-fwarn-": "on",
    "-fno-warn-": "off",
    "-fdefer-": "defer",
    "-fno-defer-": "no-defer",
}


def read_flag(flag: str) -> tuple[str, str]:
    """What a flag does, and to which name. Both are empty for a flag of another kind."""
    if flag in _WHOLE:
        return _WHOLE[flag]
    prefix = next((prefix for prefix in _PREFIXES if flag.startswith(prefix)), None)
    return (_PREFIXES[prefix], flag[len(prefix) :]) if prefix else ("", "")


def names_for(action: str) -> list[str]:
    """The names that a flag with this action may have."""
    return list(_DEFERRABLE) if action.endswith("defer") else sorted([*WARNINGS, *_GROUPS])
