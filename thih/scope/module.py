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
from thih.syntax.extensions import NEEDED_MODULES
from thih.syntax.toplevel import EmptySplice, Import, Module


def imports_of(module: Module, *, implicit_prelude: bool) -> list[Import]:
    """A module's import declarations, with those that are implied, as the Prelude's is (Report, 5.6.1)."""
    span = module.name.span if module.name else NOWHERE
    needed = [
        name
        for extension, names in NEEDED_MODULES.items()
        if extension in module.extensions
        for name in names
    ]
    implied = [Import(span, Name(span, name), True, items=[], package="base") for name in needed]
    explicit = any([decl.module.name == "Prelude" for decl in module.imports])
    if implicit_prelude and not explicit and "ImplicitPrelude" in module.extensions:
        implied.append(Import(span, Name(span, "Prelude")))
    return [*implied, *module.imports]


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
    if "TemplateHaskell" in r.extensions:
        r.splices = [decl.span[0] for decl in module.body.decls if type(decl) is EmptySplice]
    defined = define_top_level(r, module.body, name, home, shadow=shadow)
    check_pragmas(r, module.body, "module", defined.symbols)
    group_bindings(r, module.body, defined, _top_level_binding)
    for declaration in module.body.decls:
        resolve_declaration(r, declaration)
    if "PatternSynonyms" in r.extensions:
        from thih.scope.synonyms import resolve_synonyms

        resolve_synonyms(r, module.body)
    if r.splices:
        from thih.scope.splices import check_order

        check_order(r, module.body)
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
