"""The names that an instance defines, which are looked up among the members of its class."""

from __future__ import annotations

from thih.diagnostics import Span
from thih.scope.resolver import Resolver
from thih.scope.symbols import UNKNOWN_SYMBOL, Namespace, Symbol
from thih.syntax.ast import TypeCon, TypeExpr, TypeOperators
from thih.syntax.toplevel import ClauseDecl
from thih.syntax.walk import flatten
from thih.types.names import base_name, split_name


def possible_heads(t: TypeExpr) -> list[TypeCon]:
    """The names of which one will be at the head, once operators are resolved."""
    head = flatten(t)[0]
    nodes = head.operators if type(head) is TypeOperators else [head]
    return [node for node in nodes if type(node) is TypeCon]


def class_of(r: Resolver, clause: ClauseDecl) -> Symbol:
    """The class of an instance whose head is not resolved yet."""
    symbols = [r.scope.types.find(node.name) for node in possible_heads(clause.head.type)]
    return next((symbol for symbol in symbols if symbol and symbol.sort == "class"), UNKNOWN_SYMBOL)


def member_of(r: Resolver, namespace: Namespace, owner: Symbol, base: str, span: Span) -> Symbol:
    """A member of a class needs no qualifier here, but must be in scope somehow (Report, 4.3.2)."""
    symbol = namespace.member(owner.name, base)
    if not symbol and owner.sort != "broken" and namespace.find(base) is not UNKNOWN_SYMBOL:
        from thih.scope import advice

        advice.not_a_member(r, owner, base, span)
    return symbol or UNKNOWN_SYMBOL


def resolve_family_name(r: Resolver, left: TypeExpr, owner: Symbol | None) -> Symbol:
    """The family that an instance defines, in a class or instance of `owner`. Its name alone is resolved."""
    heads = possible_heads(left)
    if not heads:
        r.report.error(
            "associated-type", left.span, "an instance of a family must begin with the family's name"
        )
        return UNKNOWN_SYMBOL
    found = [(node, r.scope.types.find(node.name)) for node in heads]
    head = next((node for node, symbol in found if symbol and "family" in symbol.sort), heads[0])
    if not owner:
        family = r.type(head.name, head.span)
    else:
        if split_name(head.name)[0]:
            r.report.error("parse-error", head.span, "a name cannot be qualified where it is defined")
        family = member_of(r, r.scope.types, owner, base_name(head.name), head.span)
    r.resolved[head] = family
    return family
