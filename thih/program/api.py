"""Type inference in one call. For many calls, a `Workspace` saves loading the libraries each time."""

from __future__ import annotations

import os
from collections.abc import Iterable

from thih.diagnostics import Source
from thih.limits import DEFAULT_LIMITS, Limits
from thih.program.checked import Checked
from thih.program.workspace import Path, Workspace
from thih.types.terms import Scheme


def infer(
    source: str | bytes | os.PathLike[str],
    *,
    dialect: str = "ghc",
    prelude: Path | Source | None = None,
    include: Iterable[Path] = (),
    limits: Limits = DEFAULT_LIMITS,
    flags: Iterable[str] = (),
) -> Checked:
    """Check a module, given as text or as a `pathlib.Path`.

    The result has a `status`, `bindings`, `diagnostics` and `to_json()`. Errors are reported, not raised.
    """
    return check_source(source, Workspace(dialect, prelude, include, limits, flags=flags))


def type_of(
    expression: str,
    source: str | bytes | os.PathLike[str] = "",
    *,
    dialect: str = "ghc",
    prelude: Path | Source | None = None,
    include: Iterable[Path] = (),
    limits: Limits = DEFAULT_LIMITS,
    flags: Iterable[str] = (),
) -> Scheme:
    """The principal type of an expression, in the scope of the module `source`.

    Raises HaskellError if either has an error.
    """
    module = infer(source, dialect=dialect, prelude=prelude, include=include, limits=limits, flags=flags)
    return module.require().expression(expression).require().bindings[0].scheme


def check_source(source: str | bytes | os.PathLike[str], workspace: Workspace) -> Checked:
    """Throughout the API a string is a module's text, and only a `Path` is a file."""
    return workspace.load(source) if isinstance(source, os.PathLike) else workspace.check(source)
