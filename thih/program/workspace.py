"""The setting in which modules are checked."""

from __future__ import annotations

import os
from collections.abc import Iterable
from functools import cached_property

from thih.diagnostics import HaskellError, Source
from thih.inference.inferencer import Inferencer
from thih.limits import DEFAULT_LIMITS, Limits, guests
from thih.program.checked import Checked
from thih.program.libraries import Libraries
from thih.program.loading import Loader
from thih.program.options import check_flags
from thih.program.passes import CHECK
from thih.program.sources import Text, as_source, find_module, read_source
from thih.syntax.extensions import DIALECTS

Path = str | os.PathLike[str]

AS_WRITTEN = ("-fno-defer-type-errors", "-Wwarn")
"""The `last_flags` under which an error is an error and a warning is none, whatever a module asks for."""


@guests
class Workspace:
    """A dialect, a module path and limits, with the libraries that have been loaded so far.

    `prelude` is a course's own, and `include` the folders to search after a file's own. With `full`, the
    trees get all that elaboration needs. `flags` are GHC's, such as `-XLambdaCase` and `-Wall`, and hold for
    every module. Whatever is wrong with a module is in its result, never raised.
    """

    last_flags: tuple[str, ...] = ()
    """Flags that override even a module's own pragmas."""

    def __init__(
        self,
        dialect: str = "ghc",
        prelude: Path | Source | None = None,
        include: Iterable[Path] = (),
        limits: Limits = DEFAULT_LIMITS,
        *,
        full: bool = False,
        flags: Iterable[str] = (),
    ) -> None:
        if dialect not in DIALECTS:
            raise ValueError(f"the dialect must be one of {', '.join(DIALECTS)}, not {dialect!r}")
        if isinstance(include, str | os.PathLike):
            include = [include]
        self.dialect = dialect
        self.include = [os.fspath(folder) for folder in include]
        self.limits = limits
        self.full = full
        self.flags = check_flags(flags)
        self.checks_evidence = bool(os.environ.get(CHECK))
        self.libraries = Libraries(self)
        self._course = prelude

    def load(self, path: Path, *, inferencer: type[Inferencer] | None = None) -> Checked:
        """Check a file. Its imports are read anew each time."""
        if self.prelude and os.path.realpath(path) == os.path.realpath(self.prelude.source.name):
            return self.prelude
        module = self.read(path)
        return module if module.diagnostics else self.complete(module, None, inferencer)

    def check(
        self,
        text: Text,
        name: str = "<input>",
        *,
        folder: Path | None = None,
        inferencer: type[Inferencer] | None = None,
    ) -> Checked:
        """Check a module's text, which is literate if its `name` ends in `.lhs`."""
        module = Checked(self, as_source(text, name), None if folder is None else os.fspath(folder))
        return self.complete(module, None, inferencer)

    def empty(self) -> Checked:
        """A module that has only the Prelude in scope."""
        return self._empty

    def complete(self, module: Checked, full: bool | None, inferencer: type[Inferencer] | None) -> Checked:
        """Run all the passes over a module that has only its source so far."""
        return Loader(self, module, self.prelude).run(full, inferencer)

    def find(self, name: str, folders: Iterable[str]) -> str | None:
        """The path of a module."""
        return find_module(name, folders)

    def read(self, path: Path) -> Checked:
        """A module that has only its source so far, or else the diagnostic that says why it has none."""
        name = os.fspath(path)
        try:
            module = Checked(self, self._source(name), os.path.dirname(name))
        except HaskellError as error:
            return self.failed(name, error)
        module.path = name
        return module

    def failed(self, name: str, error: HaskellError) -> Checked:
        """Stands for a module whose source could not be had."""
        module = Checked(self, Source("", name))
        module.diagnostics += error.diagnostics
        module.scope.incomplete.add("")
        return module

    @cached_property
    def prelude(self) -> Checked | None:
        """The course's own prelude, if there is one."""
        if self._course is None:
            return None
        module = Checked(self, self._course) if isinstance(self._course, Source) else self.read(self._course)
        if not module.diagnostics:
            Loader(self, module, None, is_prelude=True).run(None, None)
        return module

    @cached_property
    def _empty(self) -> Checked:
        return self.check("")

    def _source(self, path: str) -> Source:
        return read_source(path, self.limits)
