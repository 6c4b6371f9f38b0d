"""A module that has been checked, and what can be asked in its scope."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import cached_property

from thih.diagnostics import NOWHERE, Diagnostic, HaskellError, Report, Source, status_of
from thih.inference.declarations.signatures import read_predicates, read_scheme
from thih.inference.environment import Declared, Environment
from thih.inference.inferencer import Inferencer
from thih.inference.results import Binding, Inferred
from thih.limits import guests
from thih.program import passes
from thih.program.bridges import bridged
from thih.program.interface import Interface, merge
from thih.program.options import Options
from thih.program.sources import Text, as_source
from thih.scope.expressions import resolve_expression
from thih.scope.imports import NOTHING_KNOWN
from thih.scope.resolver import Resolver
from thih.scope.symbols import Scope, Symbol
from thih.scope.types import resolve_context, resolve_qualified
from thih.static import TYPE_CHECKING, TypeVar
from thih.syntax import ast
from thih.syntax.extensions import DIALECTS
from thih.syntax.parser import parse_context, parse_expression, parse_type
from thih.syntax.toplevel import Module
from thih.types.terms import Pred, Scheme
from thih.warnings.flags import Flags

if TYPE_CHECKING:
    from thih.program.workspace import Workspace


T = TypeVar("T")
R = TypeVar("R")

_DEPENDS_ON_ERROR = "this depends on a definition that has an error"


@guests
class Checked(Interface):
    """The result of checking a module: the `bindings` that are fine, and `diagnostics` in source order.

    A `parent` is the module in whose scope this one stands, as input at a prompt does. It hands on its
    `extensions`, and the `flags` that choose warnings. `own_diagnostics` leave out those of the imports.
    """

    is_expression = False
    is_trial = False
    """Whether it is checked only to learn if a fix works."""

    def __init__(
        self, workspace: Workspace, source: Source, folder: str | None = None, parent: Checked | None = None
    ) -> None:
        self.workspace = workspace
        self.source = source
        self.folder = folder
        self.parent = parent
        self.path: str | None = None
        self.module_path: list[str] = parent.module_path if parent else []
        self.options: Options = parent.options if parent else Options((), Flags())
        self.flags: Flags = parent.flags if parent else Flags()
        self.name = self.home = "Main"
        self.imports = [parent] if parent else []
        self.exports = NOTHING_KNOWN
        self.scope: Scope = Scope(parent.scope if parent else None)
        self.tree: Module | None = None
        self.extensions: frozenset[str] = parent.extensions if parent else DIALECTS[workspace.dialect]
        self.limits = workspace.limits
        self.rebound: Mapping[str, str] = parent.rebound if parent else {}
        self.inferred = Inferred([], [], [])
        self.bindings: list[Binding] = []
        self.diagnostics: list[Diagnostic] = []
        self.own_diagnostics: list[Diagnostic] = []

    # The result

    @property
    def status(self) -> str:
        """`ok`, `error`, `unsupported`, `limit`, `unreadable` or `internal`."""
        return status_of(self.diagnostics)

    def require(self) -> Checked:
        """This module, if it is `ok`. Otherwise raises HaskellError."""
        if self.status != "ok":
            raise HaskellError(self.diagnostics)
        return self

    def to_json(self) -> dict[str, object]:
        return {
            "version": 1,
            "file": self.source.name,
            "status": self.status,
            "bindings": [binding.to_json() for binding in self.bindings],
            "diagnostics": [diagnostic.to_json() for diagnostic in self.diagnostics],
        }

    def __str__(self) -> str:
        return "\n".join([str(item) for item in (*self.bindings, *self.diagnostics)])

    def __repr__(self) -> str:
        return f"<Checked {self.source.name}: {self.status}, {len(self.bindings)} bindings>"

    # Questions in its scope. None of them changes the module.

    def expression(
        self,
        text: Text | ast.Expr,
        *,
        source: Source | None = None,
        full: bool | None = None,
        inferencer: type[Inferencer] | None = None,
    ) -> Checked:
        """The module `it = text`, generalized as by GHCi's `:type`. A parsed tree comes with its `source`."""
        source = source or (self.source if isinstance(text, ast.Expr) else as_source(text, "<expression>"))
        child = self._child(source)
        child.is_expression = True
        with passes.reporting(child) as report:
            parsed = text if isinstance(text, ast.Expr) else None
            if parsed := parsed or parse_expression(source, report, self.extensions, self.limits):
                resolver = self.resolver(report)
                child._define_it(resolve_expression(resolver, parsed)).rebindings = resolver.rebindings
                passes.infer(child, report, full, inferencer)
                if not child.bindings and not report.errors:
                    report.error("depends-on-error", parsed.span, _DEPENDS_ON_ERROR)
        return child

    def extend(
        self, text: Text, *, full: bool | None = None, inferencer: type[Inferencer] | None = None
    ) -> Checked:
        """Further declarations and imports, which may shadow this module's names."""
        return self.workspace.complete(self._child(as_source(text, "<input>")), full, inferencer)

    def read_type(self, text: Text | ast.Qualified, source: Source | None = None) -> Scheme:
        """A type as a signature would mean it. Raises HaskellError."""
        source = source or (self.source if isinstance(text, ast.Qualified) else as_source(text, "<type>"))
        report = Report(source)
        tree = (
            text
            if isinstance(text, ast.Qualified)
            else parse_type(source, report, self.extensions, self.limits)
        )
        return self._read(report, tree, resolve_qualified, read_scheme)

    def read_context(self, text: Text) -> list[Pred]:
        """Predicates with commas between them. Raises HaskellError."""
        report = Report(as_source(text, "<context>"))
        tree = parse_context(report.source, report, self.extensions, self.limits)
        return list(self._read(report, tree, resolve_context, read_predicates))

    def resolver(self, report: Report) -> Resolver:
        resolver = Resolver(self.scope, report, self.extensions, self.workspace.libraries.catalogue)
        resolver.is_trial = self.is_trial
        return resolver

    def inferencer(self, report: Report) -> Inferencer:
        """A fresh state of inference that sees this module."""
        child = self._child(report.source)
        return Inferencer(child._module([]), child.home, child.env, report, self.limits, False, self.rebound)

    def written_modules(self) -> list[Checked]:
        """Those of its imports that are not our libraries, and then itself."""
        return [m for m in (*self.closure, self) if isinstance(m, Checked) and not m.is_library]

    def afresh(self, source: Source | None = None) -> Checked:
        """The same source or another in the same place, not yet checked."""
        source = source or self.source
        module = self.parent._child(source) if self.parent else Checked(self.workspace, source, self.folder)
        module.path = self.path
        return module

    def take_header(self, other: Checked) -> None:
        """Stand where another version of this module stands: under its name, options and imports."""
        for name in "path", "name", "home", "options", "rebound", "module_path", "imports":
            setattr(self, name, getattr(other, name))

    def forget_declarations(self) -> None:
        """Make ready to be inferred again."""
        for name in "env", "declared":
            vars(self).pop(name, None)

    def _child(self, source: Source) -> Checked:
        child = Checked(self.workspace, source, self.folder, self)
        child.name = child.home = self._child_home
        return child

    @cached_property
    def closure(self) -> list[Interface]:
        """See Note [Bridges]."""
        imported = super().closure
        return imported if self.is_library else bridged(self.workspace.libraries, imported)

    @cached_property
    def env(self) -> Environment:
        if not self.parent:
            return Environment([merge(self.closure)])
        env = Environment([merge(self.closure) if len(self.imports) > 1 else self.parent._everything])
        env.class_env.defaults = self.parent.env.class_env.defaults
        return env

    @cached_property
    def declared(self) -> Declared:  # type: ignore[override]
        return self.env.own

    @cached_property
    def _everything(self) -> Declared:
        return merge([*self.closure, self])

    @cached_property
    def _child_home(self) -> str:
        homes = {module.home for module in (*self.closure, self)}
        return next(home for number in range(1, len(homes) + 2) if (home := f"Input{number}") not in homes)

    def _module(self, decls: list[ast.Decl]) -> Module:
        extensions = self.extensions - {"MonomorphismRestriction"}
        return Module(NOWHERE, None, None, [], ast.Block(decls), self.workspace.dialect, extensions)

    def _define_it(self, expr: ast.Expr) -> Module:
        span = 0, len(self.source.text) + 1
        name = ast.Name((0, 0), f"{self.home}.it")
        binding = ast.FunctionBinding(span, name, [ast.Alt(span, [], [ast.Guarded(span, [], expr)])])
        self.tree = self._module([binding])
        self.tree.body.groups = [ast.BindGroup([binding], [name])]
        self.scope.values.add({"it": Symbol(name.name, "variable")}, self.name, unqualified=True)
        return self.tree

    def _read(
        self,
        report: Report,
        tree: T | None,
        resolve: Callable[[Resolver, T], T],
        read: Callable[[Inferencer, T], R | None],
    ) -> R:
        result = None
        if tree is not None:
            ti = self.inferencer(report)
            result = read(ti, resolve(self.resolver(report), tree))
        if result is None and not report.errors:
            report.error("depends-on-error", (0, len(report.source.text)), _DEPENDS_ON_ERROR)
        if result is None or report.errors:
            raise HaskellError(report.diagnostics)
        return result
