"""Running the checks that a module's flags ask for. Each is imported only if it is."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from thih.diagnostics import Report
from thih.inference.environment import Environment
from thih.inference.results import Binding, Inferred
from thih.scope.symbols import Exports, Scope
from thih.static import TYPE_CHECKING
from thih.syntax import ast
from thih.syntax.toplevel import ClassDecl, InstanceDecl, Module, PatternDecl
from thih.types.names import prefix_form
from thih.warnings.coverage import check_coverage

if TYPE_CHECKING:
    from thih.warnings.usage import Usage

_GAPS = frozenset(["incomplete-patterns", "incomplete-uni-patterns"])
_LOCAL = frozenset(["name-shadowing", "unused-matches", "unused-local-binds", "unused-pattern-binds"])
OF_USAGE = frozenset(["unused-imports", "unused-top-binds"])


def check_definitions(
    module: Module,
    scope: Scope,
    env: Environment,
    inferred: Inferred,
    enabled: frozenset[str],
    report: Report,
) -> None:
    """The warnings that each declaration earns by itself. Those that are not `enabled` may come too."""
    types = None
    if enabled & _GAPS:
        from thih.warnings.refinement import SourceTypes

        types = SourceTypes(inferred.definitions)
    definitions = _definitions(module.body.decls)
    for definition in definitions:
        if types or "overlapping-patterns" in enabled:
            gaps, unreachable = check_coverage(definition, env, module.extensions, types)
            if gaps or unreachable:
                from thih.warnings.patterns import warn_of_matches

                warn_of_matches(gaps, unreachable, report)
    if enabled & _LOCAL:
        from thih.warnings.locals import LocalsChecker

        checker = LocalsChecker(module, scope.values, report)
        for definition in definitions:
            checker.visit(definition)
    if "missing-signatures" in enabled:
        for binding in unsigned(module, inferred.bindings):
            message = f"`{prefix_form(binding.resolved)}` has no type signature"
            report.warning("missing-signatures", binding.span, message, hints=[f"its type is `{binding}`"])
    for t, wanteds in inferred.defaulted if "type-defaults" in enabled else ():
        classes = " and ".join(sorted({f"`{prefix_form(wanted.pred.name)}`" for wanted in wanteds}))
        message = f"nothing says which type in {classes} this has, so it gets the default, `{t}`"
        span = min([wanted.span for wanted in wanteds])
        report.warning(
            "type-defaults", span, message, hints=["an annotation or a signature can choose the type"]
        )


def unsigned(module: Module, bindings: Iterable[Binding]) -> list[Binding]:
    signed = {name.name for decl in module.body.decls if type(decl) is ast.Signature for name in decl.names}
    defined = {name.name for group in module.body.groups for name in group.names} - signed
    return [binding for binding in bindings if binding.resolved in defined]


def check_usage(
    module: Module,
    usages: Sequence[Usage],
    scope: Scope,
    exports: Exports,
    enabled: frozenset[str],
    report: Report,
) -> None:
    """The warnings that rest on what all of a module's declarations use."""
    from thih.warnings.imports import warn_of_unused_imports
    from thih.warnings.usage import warn_of_unused_definitions

    # Rebound syntax uses names that the tree does not show.
    if "RebindableSyntax" in module.extensions:
        return
    if "unused-imports" in enabled:
        warn_of_unused_imports([use for usage in usages for use in usage.uses], module, scope, report)
    if not module.name and "main" in scope.values.own:
        exports = Exports({"main": scope.values.own["main"]}, {})
    if "unused-top-binds" in enabled:
        warn_of_unused_definitions(usages, scope, exports, report)


def _definitions(decls: Iterable[ast.Decl]) -> list[ast.Decl]:
    """The bindings at the top level, and the methods that are written in classes and instances."""
    found: list[ast.Decl] = []
    for decl in decls:
        if isinstance(decl, ast.FunctionBinding | ast.PatternBinding):
            found.append(decl)
        elif isinstance(decl, ClassDecl | PatternDecl):
            found += _definitions(decl.body.decls)
        elif isinstance(decl, InstanceDecl) and not decl.is_derived:
            found += [method for clause in decl.clauses for method in _definitions(clause.body.decls)]
    return found
