"""Resolving the declarations of types, classes and instances."""

from __future__ import annotations

from collections.abc import Callable

from thih.diagnostics import Span
from thih.scope.bindings import attach_signatures, check_pragmas
from thih.scope.expressions import resolve_binding
from thih.scope.members import class_of, member_of, resolve_family_name
from thih.scope.resolver import Resolver
from thih.scope.symbols import UNKNOWN_SYMBOL, Symbol, Table
from thih.scope.types import resolve_binders, resolve_context, resolve_qualified, resolve_type
from thih.static import Any
from thih.syntax import ast, toplevel
from thih.types.names import UNKNOWN, base_name

_NO_PATTERNS = "a class or instance defines its methods by name; it cannot bind a pattern"
_NO_SIGNATURES: dict[type, str] = {
    ast.Signature: "an instance cannot have type signatures; its methods get their types from the class"
}
_NOT_IN_INSTANCES: dict[type, str] = {
    ast.PatternBinding: _NO_PATTERNS,
    ast.FixityDecl: "an instance cannot declare a fixity; that belongs with the class",
}


def resolve_declaration(r: Resolver, decl: ast.Decl) -> None:
    """Anything but a value binding, its signature or a fixity, which go by the block."""
    rule = _RULES.get(type(decl))
    if rule:
        r.next_declaration()
        rule(r, decl)


def _data(r: Resolver, decl: toplevel.DataDecl) -> None:
    resolve_binders(r, decl.parameters)
    resolve_context(r, decl.context)
    decl.kind = decl.kind and resolve_type(r, decl.kind)
    for constructor in decl.constructors:
        resolve_binders(r, constructor.existentials)
        resolve_context(r, constructor.context)
        for field in constructor.fields:
            field.type = resolve_type(r, field.type)
        constructor.result = constructor.result and resolve_type(r, constructor.result)
    decl.instance_of = decl.instance_of and resolve_type(r, decl.instance_of)
    decl.deriving = [_derived_class(r, t) for t in decl.deriving]


def _derived_class(r: Resolver, t: ast.TypeExpr) -> ast.TypeExpr:
    if type(t) is not toplevel.WithStrategy:
        return resolve_type(r, t, "class")
    t.type, t.via = resolve_type(r, t.type, "class"), t.via and resolve_type(r, t.via)
    return t


def _family(r: Resolver, decl: toplevel.FamilyDecl) -> None:
    resolve_binders(r, decl.parameters)
    decl.kind = decl.kind and resolve_type(r, decl.kind)
    for equation in decl.equations or ():
        _equation(r, equation)


def _equation(r: Resolver, decl: toplevel.EquationDecl) -> None:
    resolve_binders(r, decl.binders)
    decl.left, decl.right = resolve_type(r, decl.left), resolve_type(r, decl.right)


def _about_a_type(r: Resolver, decl: toplevel.KindSignature | toplevel.RoleDecl) -> None:
    what = "kind signature" if type(decl) is toplevel.KindSignature else "role annotation"
    base, symbol = decl.name.name, r.scope.types.own.get(base_name(decl.name.name))
    decl.name.name = symbol.name if symbol and not symbol.parent else UNKNOWN
    if decl.name.name == UNKNOWN:
        message = f"there is a {what} for `{base}`, but no declaration of it at the top level of this module"
        r.report.error("missing-binding", decl.name.span, message)
    if isinstance(decl, toplevel.KindSignature):
        decl.kind = resolve_type(r, decl.kind)


def _synonym(r: Resolver, decl: toplevel.SynonymDecl) -> None:
    resolve_binders(r, decl.parameters)
    decl.body = resolve_type(r, decl.body)


def _class(r: Resolver, decl: toplevel.ClassDecl) -> None:
    resolve_binders(r, decl.parameters)
    resolve_context(r, decl.supers)
    owner = r.scope.types.own[base_name(decl.name.name)]
    for member in decl.body.decls:
        if type(member) is ast.Signature:
            resolve_qualified(r, member.type)
        elif type(member) is toplevel.FamilyDecl:
            _family(r, member)
        elif type(member) is toplevel.DefaultSignature:
            resolve_qualified(r, member.type)
            for name in member.names:
                name.name = member_of(r, r.scope.values, owner, name.name, name.span).name
        elif type(member) is ast.FixityDecl:
            for name in member.operators:
                if name.name != UNKNOWN and base_name(name.name) not in owner.members:
                    member_of(r, r.scope.values, owner, base_name(name.name), name.span)
    _refuse(r, decl.body, {ast.PatternBinding: _NO_PATTERNS})
    check_pragmas(r, decl.body, "class", _members(r, decl.body, owner), owner)


def _instance(r: Resolver, decl: toplevel.InstanceDecl) -> None:
    for clause in decl.clauses:
        resolve_binders(r, clause.binders)
        resolve_context(r, clause.hypotheses)
        owner = class_of(r, clause)
        if decl.is_derived:
            clause.in_scope, clause.via = r.constructors, clause.via and resolve_type(r, clause.via)
        resolve_context(r, [clause.head])
        _refuse(
            r, clause.body, _NOT_IN_INSTANCES | ({} if "InstanceSigs" in r.extensions else _NO_SIGNATURES)
        )
        methods = _members(r, clause.body, owner)
        check_pragmas(r, clause.body, "instance", methods)
        attach_signatures(r, clause.body, methods)
        if owner is UNKNOWN_SYMBOL:
            clause.body.decls = []


def _refuse(r: Resolver, body: ast.Block, reasons: dict[type, str]) -> None:
    for decl in body.decls:
        if type(decl) in reasons:
            r.report.error("misplaced-declaration", decl.span, reasons[type(decl)])
    body.decls = [decl for decl in body.decls if type(decl) not in reasons]


def _members(r: Resolver, body: ast.Block, owner: Symbol) -> Table:
    """Resolve the definitions in a class or instance of `owner`, and drop those that are not its own."""
    methods: Table = {}
    places: dict[str, Span] = {}
    kept: list[ast.Decl] = []
    for decl in body.decls:
        if type(decl) is ast.FunctionBinding:
            base = decl.name.name
            symbol = methods[base] = member_of(r, r.scope.values, owner, base, decl.name.span)
            resolve_binding(r, decl, symbol)
            if base in places:
                hints = ["the equations of a method must follow one another"]
                r.duplicate(f"the method `{base}` is defined twice", decl.name.span, places[base], hints)
            decl.name.name = UNKNOWN if base in places or symbol.sort == "broken" else symbol.name
            places.setdefault(base, decl.name.span)
            if decl.name.name == UNKNOWN:
                continue
        elif type(decl) is ast.Broken:
            for name in decl.values:
                name.name = (r.scope.values.member(owner.name, name.name) or UNKNOWN_SYMBOL).name
        elif type(decl) is toplevel.EquationDecl:
            family = resolve_family_name(r, decl.left, owner)
            _equation(r, decl)
            if family is UNKNOWN_SYMBOL:
                continue
        kept.append(decl)
    body.decls = kept
    body.groups = [ast.BindGroup([decl], [decl.name]) for decl in kept if type(decl) is ast.FunctionBinding]
    return methods


def _require(r: Resolver, decl: toplevel.RequireDecl) -> None:
    resolve_context(r, decl.conclusions)
    resolve_context(r, decl.hypotheses)


def _default(r: Resolver, decl: toplevel.DefaultDecl) -> None:
    decl.types = [resolve_type(r, t) for t in decl.types]


def _primitive(r: Resolver, decl: toplevel.PrimitiveDecl) -> None:
    resolve_qualified(r, decl.type)


_RULES: dict[type, Callable[[Resolver, Any], None]] = {
    toplevel.DataDecl: _data,
    toplevel.SynonymDecl: _synonym,
    toplevel.FamilyDecl: _family,
    toplevel.EquationDecl: _equation,
    toplevel.KindSignature: _about_a_type,
    toplevel.RoleDecl: _about_a_type,
    toplevel.ClassDecl: _class,
    toplevel.InstanceDecl: _instance,
    toplevel.RequireDecl: _require,
    toplevel.DefaultDecl: _default,
    toplevel.PrimitiveDecl: _primitive,
}
