"""Where a name is defined, and the outline of a module."""

from __future__ import annotations

import re
from collections.abc import Mapping

from lsprotocol import types as lsp
from lsprotocol.types import SymbolKind as Kind

from thih.diagnostics import Report, Source, Span
from thih.editor.analysis import View
from thih.program import passes
from thih.program.checked import Checked
from thih.program.interface import Interface
from thih.program.sources import find_module, read_source
from thih.syntax import ast, toplevel
from thih.types.names import base_name, is_local, prefix_form, split_name
from thih.warnings.usage import Entity, defined_by
from thih.warnings.walking import descendants, variables_of


def definition(view: View, position: lsp.Position) -> lsp.Location | None:
    offset, module = view.document.offset(position), view.module
    if not (written := view.name_at(offset)):
        return None
    if re.search(
        r"\bimport\s+(qualified\s+)?$", module.source.text[max(0, written.start() - 80) : written.start()]
    ):
        source = next((_source(view, other) for other in module.imports if other.name == written[0]), None)
        return view.location(source, (0, 0)) if source else None
    tree = view.workspace.around(module, offset).tree
    decls = [decl for decl in (tree.body.decls if tree else ()) if _holds(decl.span, written.start())]
    nodes = [node for decl in decls for node in descendants(decl)]
    named = [
        node
        for node in nodes
        if isinstance(node, ast.Var | ast.Con | ast.PVar | ast.Name | ast.TypeCon | ast.TypeVar)
    ]
    here = min(
        [n for n in named if _holds(n.span, written.start())],
        key=lambda n: n.span[1] - n.span[0],
        default=None,
    )
    if isinstance(here, ast.TypeVar):
        return None
    if here and is_local(here.name):
        binders = [n for n in nodes if isinstance(n, ast.PVar)] + [
            n.name for n in nodes if isinstance(n, ast.FunctionBinding)
        ]
        return next((view.location(module.source, b.span) for b in binders if b.name == here.name), None)
    spaces = [("value", module.scope.values), ("type", module.scope.types)]
    for sort, namespace in spaces[::-1] if isinstance(here, ast.TypeCon) else spaces:
        symbol = namespace.find(written[0])
        # The name of a method in an instance need not be in scope as it is written.
        name = (
            here.name
            if sort == "value" and isinstance(here, ast.Name) and not symbol
            else symbol and symbol.name
        )
        if name and (found := _find(view, (sort, name))):
            return found
    return None


def _holds(span: Span, offset: int) -> bool:
    return span[0] <= offset < span[1]


def _find(view: View, entity: Entity) -> lsp.Location | None:
    home, base = split_name(entity[1])
    for owner in [other for other in (view.module, *view.module.closure) if other.home == home]:
        if isinstance(owner, Checked):
            if span := _in_module(view, owner, entity):
                return view.location(owner.source, span)
        elif _declares(owner, entity) and (source := _source(view, owner)):
            return view.location(source, _in_library(source.text, base, entity[0]))
    return None


def _in_module(view: View, module: Checked, entity: Entity) -> Span | None:
    versions = [module]
    if survey := view.workspace.survey_of(module):
        starts = sorted([survey.start(unit) for unit in survey.definers([base_name(entity[1])])])
        versions = [view.workspace.around(module, start) for start in starts]
    decls = [decl for each in versions if each.tree for decl in each.tree.body.decls]
    return next((span for decl in decls for defined, span in defined_by(decl) if defined == entity), None)


def _declares(library: Interface, entity: Entity) -> bool:
    own = library.declared
    tables = (own.values, own.constructors) if entity[0] == "value" else (own.types, own.classes)
    return any([entity[1] in table for table in tables])


def _source(view: View, module: Interface) -> Source | None:
    if isinstance(module, Checked):
        return module.source if module.path else None
    path = find_module(module.name, view.workspace.libraries.folders)
    return read_source(path, view.workspace.limits) if path else None


def _in_library(text: str, base: str, sort: str) -> Span:
    """No tree of a library is kept, but its layout is plain enough to be searched."""
    name = rf"(?<![\w'.])(?P<name>{re.escape(prefix_form(base))})(?![\w'])"
    declaring = r"^(?:data|newtype|type|class)\b"
    ways = [rf"^[^=\n]*?{name}[^=\n]*::", rf"(?:{declaring}.*?|^\s+)[=|] +{name}", rf"^{name}"]
    for way in ways if sort == "value" else [rf"{declaring}(?:.*=>)? *{name}"]:
        if found := re.search(way, text, re.MULTILINE):
            return found.span("name")
    return 0, 0


def symbols(view: View) -> list[lsp.DocumentSymbol]:
    """They need only the parser, so they come even where names and types are wrong."""
    module = view.module.afresh()
    module.options = view.module.options
    passes.parse(module, Report(module.source))
    types = {binding.name: binding.type for binding in view.module.bindings}
    return [
        each
        for decl in (module.tree.body.decls if module.tree else ())
        for each in _symbols(view, decl, types)
    ]


def _symbols(view: View, decl: ast.Decl, types: Mapping[str, str]) -> list[lsp.DocumentSymbol]:
    def symbol(
        name: ast.Name | ast.PVar, kind: lsp.SymbolKind, whole: Span, *members: lsp.DocumentSymbol
    ) -> lsp.DocumentSymbol:
        around = min(whole[0], name.span[0]), max(whole[1], name.span[1])
        title = prefix_form(name.name)
        return lsp.DocumentSymbol(
            title,
            kind,
            view.range(around),
            view.range(name.span),
            types.get(name.name),
            children=members or None,
        )

    match decl:
        case ast.FunctionBinding(name=name, alts=alts):
            return [symbol(name, Kind.Function if alts[0].patterns else Kind.Variable, decl.span)]
        case ast.PatternBinding(pattern=pattern):
            return [symbol(variable, Kind.Variable, decl.span) for variable in variables_of(pattern)]
        case toplevel.DataDecl(name=name, constructors=constructors) if name.name:
            parts = [
                symbol(
                    c.name,
                    Kind.Constructor,
                    c.span,
                    *[symbol(f.label, Kind.Field, f.span) for f in c.fields if f.label],
                )
                for c in constructors
            ]
            return [symbol(name, Kind.Struct, decl.span, *parts)]
        case toplevel.SynonymDecl(name=name) | toplevel.FamilyDecl(name=name):
            return [symbol(name, Kind.TypeParameter, decl.span)]
        case toplevel.ClassDecl(name=name, body=body):
            signatures = [member for member in body.decls if isinstance(member, ast.Signature)]
            methods = [symbol(method, Kind.Method, each.span) for each in signatures for method in each.names]
            return [symbol(name, Kind.Interface, decl.span, *methods)]
        case toplevel.InstanceDecl(clauses=[clause, *_]):
            title, place = (
                f"instance {view.module.source.quote(clause.head.span)}",
                view.range(clause.head.span),
            )
            methods = [
                symbol(m.name, Kind.Method, m.span)
                for m in clause.body.decls
                if isinstance(m, ast.FunctionBinding)
            ]
            return [
                lsp.DocumentSymbol(title, Kind.Object, view.range(decl.span), place, children=methods or None)
            ]
    return []
