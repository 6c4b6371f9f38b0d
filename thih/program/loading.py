"""Finding and checking the modules that a program imports."""

from __future__ import annotations

from typing import TYPE_CHECKING

from thih.diagnostics import Diagnostic, Report
from thih.inference.inferencer import Inferencer
from thih.program import passes
from thih.program.checked import Checked
from thih.program.interface import Interface
from thih.program.libraries import is_internal
from thih.program.sources import find_module, read_source
from thih.scope.imports import NOTHING_KNOWN
from thih.scope.module import imports_of
from thih.syntax.ast import Name
from thih.syntax.extensions import DIALECTS
from thih.syntax.parser import parse_module

if TYPE_CHECKING:
    from thih.program.workspace import Workspace


class Loader:
    """Checks one module and what it imports. `prelude` is a course's, which stands in for ours."""

    def __init__(
        self, workspace: Workspace, root: Checked, prelude: Checked | None, *, is_prelude: bool = False
    ) -> None:
        self._workspace = workspace
        self._root = root
        self._prelude = prelude
        self._is_for_prelude = is_prelude
        self._folders = [*([] if root.folder is None else [root.folder]), *workspace.include]
        self._open: dict[str, None] = {}
        self._diagnostics: list[Diagnostic] = []
        known = [m for base in (prelude, root.parent) if base for m in (*base.closure, base)]
        self._shared = set(known)
        self._homes = {module.home for module in known} | ({root.home} if root.parent else set())
        self._loaded = {m.name: m for m in known if not m.is_library and m is not prelude}

    def run(self, full: bool | None, inferencer: type[Inferencer] | None) -> None:
        """The root's diagnostics come to hold those of its imports too, before its own."""
        if self._prelude and not self._root.parent:
            self._diagnostics += self._prelude.diagnostics
        self._check(self._root, None, full, inferencer)
        self._root.diagnostics = list(dict.fromkeys(self._diagnostics))

    def _check(
        self, module: Checked, wanted: str | None, full: bool | None, inferencer: type[Inferencer] | None
    ) -> None:
        with passes.reporting(module) as report:
            tree = module.tree = parse_module(
                module.source,
                report,
                self._workspace.dialect,
                limits=module.limits,
                literate=module.source.name.endswith(".lhs"),
                extensions=_switches(module),
            )
            if tree:
                is_prelude = self._is_for_prelude and module is self._root
                self._name(module, tree.name, wanted, report)
                implicit = not module.parent and (is_prelude or module.name != "Prelude")
                self._open[module.name] = None
                try:
                    decls = imports_of(tree, implicit_prelude=implicit)
                    imports = [(decl, self._import(decl.module, report)) for decl in decls]
                finally:
                    del self._open[module.name]
                # Syntax such as `do` and `[a ..]` needs our Prelude, even where none of it is in scope.
                module.imports = module.imports or [self._workspace.libraries.interface("Prelude")]
                outer = module.parent or self._prelude
                module.rebound = outer.rebound if outer else {}
                passes.resolve(module, report, imports, is_prelude=is_prelude)
                self._reuse_indexes(module)
                passes.infer(module, report, full, inferencer)
        if module.exports is NOTHING_KNOWN:
            module.scope.incomplete.add("")
        self._diagnostics += module.diagnostics

    def _reuse_indexes(self, module: Checked) -> None:
        """Only from a module that this load has checked: others may be in use elsewhere."""
        for imported in module.imports:
            is_ours = not imported.is_library and imported not in self._shared
            covers_all = len(imported.closure) + 1 == len(module.closure)
            if is_ours and covers_all and isinstance(imported, Checked):
                module.env.class_env.take_over(imported.env.class_env)

    def _name(self, module: Checked, header: Name | None, wanted: str | None, report: Report) -> None:
        if module.parent:
            return
        module.name = header.name if header else "CoursePrelude" if self._is_for_prelude else "Main"
        if wanted and wanted != module.name:
            said = f"calls itself `{module.name}`" if header else "has no module header"
            report.error(
                "module-name",
                header.span if header else (0, 0),
                f"this file is imported as `{wanted}`, but it {said}",
                hints=[f"start it with `module {wanted} where`"],
            )
            module.name = wanted
        # Primes keep the resolved names apart from those of a library module of the same name.
        module.home = module.name
        while module.home in self._homes or self._workspace.libraries.has(module.home):
            module.home += "'"
        self._homes.add(module.home)

    def _import(self, module: Name, report: Report) -> Interface | None:
        name, libraries = module.name, self._workspace.libraries
        if name == "Prelude" and (self._prelude or self._is_for_prelude):
            return self._prelude or libraries.interface(name)
        if name in self._open:
            chain = [*self._open][[*self._open].index(name) :]
            story = ", which imports ".join([f"`{other}`" for other in (*chain[1:], name)])
            report.error("import-cycle", module.span, f"the imports form a cycle: `{name}` imports {story}")
            return None
        if self._prelude and name == self._prelude.name:
            return self._prelude
        if name not in self._loaded and (path := find_module(name, self._folders)):
            imported = self._loaded[name] = Checked(self._workspace, read_source(path, self._root.limits))
            self._check(imported, name, None, None)
        if name in self._loaded:
            return self._loaded[name]
        if libraries.has(name) and not is_internal(name):
            return libraries.interface(name)
        from thih.program.missing import report_missing

        report_missing(module, report, libraries, self._folders)
        return None


def _switches(module: Checked) -> list[str]:
    """The pragmas that give a module the extensions of its parent."""
    usual = DIALECTS[module.workspace.dialect]
    return [*sorted(module.extensions - usual), *[f"No{name}" for name in usual - module.extensions]]
