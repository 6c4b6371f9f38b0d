"""Finding and checking the modules that a program imports."""

from __future__ import annotations

import os

from thih.diagnostics import Diagnostic, Report, status_of
from thih.inference.inferencer import Inferencer
from thih.program import passes
from thih.program.checked import Checked
from thih.program.interface import Interface
from thih.program.libraries import is_internal
from thih.program.options import Options, options_for
from thih.program.sources import module_root
from thih.regex import compiled
from thih.scope.catalogue import CATALOGUED
from thih.scope.imports import NOTHING_KNOWN
from thih.scope.module import imports_of
from thih.static import TYPE_CHECKING
from thih.syntax.ast import Name
from thih.syntax.extensions import DIALECTS
from thih.syntax.toplevel import Import, Module

if TYPE_CHECKING:
    from thih.program.packages.description import Package
    from thih.program.workspace import Workspace

_SOURCE = r"(?i)\{-#\s*SOURCE"

Imports = list[tuple[Import, Interface | None]]
"""Each import declaration with the module that it stands for, if that could be had."""


class Loader:
    """Checks one module and what it imports. `prelude` is a course's, which stands in for ours."""

    def __init__(
        self, workspace: Workspace, root: Checked, prelude: Checked | None, *, is_prelude: bool = False
    ) -> None:
        self._workspace = workspace
        self._root = root
        self._prelude = prelude
        self._is_for_prelude = is_prelude
        self._folders: list[str] = []
        self._packages: dict[str, Package | None] = {}
        # The modules that are being checked, and whether each is at a `{-# SOURCE #-}` import.
        self._open: dict[str, bool] = {}
        self._diagnostics: list[Diagnostic] = []
        known = [m for base in (prelude, root.parent) if base for m in (*base.closure, base)]
        self._shared = set(known)
        self._homes = {module.home for module in known} | ({root.home} if root.parent else set())
        self._loaded = {m.name: m for m in known if not m.is_library and m is not prelude}

    def run(self, full: bool | None, inferencer: type[Inferencer] | None) -> Checked:
        """The root's diagnostics come to hold those of its imports too, before its own."""
        if self._prelude and not self._root.parent:
            self._diagnostics += self._prelude.diagnostics
        root = self._visit(self._root, None, full, inferencer)
        root.diagnostics = passes.beside_refusals(list(dict.fromkeys(self._diagnostics)))
        return root

    def _visit(
        self, module: Checked, wanted: str | None, full: bool | None, inferencer: type[Inferencer] | None
    ) -> Checked:
        if module.parent:
            module.options = Options(_switches(module), module.flags)
        else:
            module.options = options_for(module.path, self._workspace.flags, self._packages)
        self._diagnostics += [d for d in module.options.diagnostics if not _repeats(d, self._diagnostics)]
        if status_of(module.options.diagnostics) == "ok":
            module = self._check(module, wanted, full, inferencer)
        if module.exports is NOTHING_KNOWN:
            module.scope.incomplete.add("")
        self._diagnostics += module.own_diagnostics
        return module

    def _check(
        self, module: Checked, wanted: str | None, full: bool | None, inferencer: type[Inferencer] | None
    ) -> Checked:
        with passes.reporting(module) as report:
            passes.parse(module, report)
            if module.tree:
                imports = self._link(module, module.tree, wanted, report)
                self._analyse(module, imports, report, full, inferencer)
        return module

    def _link(self, module: Checked, tree: Module, wanted: str | None, report: Report) -> Imports:
        """All that a module's header decides: its name, and the modules that it imports."""
        is_root = not self._open
        self._name(module, tree.name, wanted, report)
        outer = module.parent or self._prelude
        module.rebound = outer.rebound if outer else {}
        if is_root:
            self._folders = module.module_path = self._module_path(module)
        implicit = not module.parent and ((is_root and self._is_for_prelude) or module.name != "Prelude")
        imports: Imports = []
        try:
            for decl in imports_of(tree, implicit_prelude=implicit):
                before = module.source.text[decl.span[0] : decl.module.span[0]]
                self._open[module.name] = "{-#" in before and bool(compiled(_SOURCE).search(before))
                imports.append((decl, self._import(decl.module, decl.package, report)))
        finally:
            self._open.pop(module.name, None)
        # Syntax such as `do` and `[a ..]` needs our Prelude, even where none of it is in scope.
        module.imports = module.imports or [self._workspace.libraries.interface("Prelude")]
        return imports

    def _analyse(
        self,
        module: Checked,
        imports: Imports,
        report: Report,
        full: bool | None,
        inferencer: type[Inferencer] | None,
    ) -> None:
        passes.resolve(module, report, imports, is_prelude=self._is_for_prelude and module is self._root)
        self._reuse_indexes(module)
        passes.infer(module, report, full, inferencer)
        passes.defer(module, report, full, inferencer)
        passes.warn(module, report)

    def _module_path(self, root: Checked) -> list[str]:
        if root.parent and root.parent.module_path:
            return root.parent.module_path
        own = [] if root.folder is None else [module_root(root.folder, root.name)]
        return list(dict.fromkeys([*own, *self._workspace.include, *root.options.module_path()]))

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

    def _import(self, module: Name, package: str, report: Report) -> Interface | None:
        name, libraries = module.name, self._workspace.libraries
        if name == "Prelude" and (self._prelude or self._is_for_prelude):
            return self._prelude or libraries.interface(name)
        if package not in ("", "this"):
            if package in CATALOGUED and libraries.has(name) and not is_internal(name):
                return libraries.interface(name)
            if name in self._open or not self._find(name):
                report.unsupported(module.span, f"thih does not have the module `{name}` of that package")
                return None
        if name in self._open:
            self._report_cycle(module, report)
            return None
        if self._prelude and name == self._prelude.name:
            return self._prelude
        if name not in self._loaded and (path := self._find(name)):
            imported = self._workspace.read(path)
            if imported.diagnostics:
                self._diagnostics += imported.diagnostics
            else:
                imported = self._visit(imported, name, None, None)
            self._loaded[name] = imported
        if name in self._loaded:
            return self._loaded[name]
        if libraries.has(name) and not is_internal(name):
            return libraries.interface(name)
        from thih.program.missing import report_missing

        report_missing(module, report, libraries, self._folders, self._root.options)
        return None

    def _find(self, name: str) -> str | None:
        """`A/B.hs` may import its neighbour `A/C.hs` as `C`, unless that would hide a library."""
        find, beside = self._workspace.find, self._root.folder
        path = find(name, self._folders)
        if path or beside is None or beside in self._folders or self._workspace.libraries.has(name):
            return path
        path = find(name, [beside])
        return None if path and os.path.normpath(path) == os.path.normpath(self._root.path or "") else path

    def _report_cycle(self, module: Name, report: Report) -> None:
        chain = [*self._open][[*self._open].index(module.name) :]
        story = ", which imports ".join([f"`{other}`" for other in (*chain[1:], module.name)])
        message = f"the imports form a cycle: `{module.name}` imports {story}"
        if any([self._open[name] for name in chain]):
            report.unsupported(module.span, f"{message}; thih does not read `.hs-boot` files")
        else:
            report.error("import-cycle", module.span, message)


def _switches(module: Checked) -> tuple[str, ...]:
    """The pragmas that give a module the extensions of its parent."""
    usual = DIALECTS[module.workspace.dialect]
    return (*sorted(module.extensions - usual), *[f"No{name}" for name in usual - module.extensions])


def _repeats(new: Diagnostic, earlier: list[Diagnostic]) -> bool:
    """Each module of a package brings the same warnings about its description."""
    return any([(d.span, d.message, d.file) == (new.span, new.message, new.file) for d in earlier])
