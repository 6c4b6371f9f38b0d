"""Resolving a whole module."""

from __future__ import annotations

from collections.abc import Iterable

from thih.diagnostics import NOWHERE
from thih.scope.bindings import Binding, check_pragmas, group_bindings
from thih.scope.declarations import resolve_declaration
from thih.scope.definitions import define_top_level
from thih.scope.exports import find_exports
from thih.scope.expressions import resolve_binding
from thih.scope.imports import add_import
from thih.scope.resolver import Resolver
from thih.scope.symbols import Exports
from thih.syntax.ast import Name
from thih.syntax.toplevel import Import, Module


def imports_of(module: Module, *, implicit_prelude: bool) -> list[Import]:
    """A module's import declarations, with that of the Prelude if it is implied (Report, 5.6.1)."""
    explicit = any([decl.module.name == "Prelude" for decl in module.imports])
    if explicit or not implicit_prelude or "ImplicitPrelude" not in module.extensions:
        return module.imports
    span = module.name.span if module.name else NOWHERE
    return [Import(span, Name(span, "Prelude")), *module.imports]


def resolve_module(
    r: Resolver,
    module: Module,
    name: str,
    home: str,
    imports: Iterable[tuple[Import, Exports]],
    *,
    shadow: bool,
) -> Exports:
    """Resolve the tree in place, and fill `r.scope`. The module's own entities are named `home.x`.

    With `shadow` they hide imported ones, as at a prompt; otherwise a use of both is ambiguous.
    """
    for decl, offered in imports:
        add_import(r, decl, offered)
    defined = define_top_level(r, module.body, name, home, shadow=shadow)
    check_pragmas(r, module.body, "module", defined.symbols)
    group_bindings(r, module.body, defined, _top_level_binding)
    for declaration in module.body.decls:
        resolve_declaration(r, declaration)
    if "PatternSynonyms" in r.extensions:
        from thih.scope.synonyms import resolve_synonyms

        resolve_synonyms(r, module.body)
    exports = find_exports(r, module.exports)
    module.rebindings, module.complete, module.bundled = r.rebindings, tuple(r.complete), tuple(r.bundled)
    # Hugs loads a `module Main` that has no `main`, and the Report asks for one only of a whole program.
    if module.name and module.name.name == "Main" and module.dialect != "haskell98":
        _check_main(r, module.name, exports)
    return exports


def _top_level_binding(r: Resolver, binding: Binding) -> None:
    r.next_declaration()
    resolve_binding(r, binding)


def _check_main(r: Resolver, header: Name, exports: Exports) -> None:
    if "main" in exports.values or "" in r.scope.incomplete:
        return
    if r.scope.values.find("main"):
        message, hint = "the module `Main` must export `main`", "add `main` to its export list"
    else:
        message = "the module `Main` must define `main`"
        hint = "add `main :: IO ()`, or give the module another name"
    r.report.error("missing-main", header.span, message, hints=[hint])
