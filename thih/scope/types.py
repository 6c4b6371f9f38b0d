"""Resolving the names in types, contexts and kinds. Type variables stay as they are."""

from __future__ import annotations

from collections.abc import Iterable

from thih.scope.fixity import Token, associate, token
from thih.scope.resolver import Resolver
from thih.scope.symbols import DEFAULT_FIXITY
from thih.syntax.ast import (
    Binder,
    KindArgument,
    Kinded,
    Predicate,
    Qualified,
    TypeApp,
    TypeCon,
    TypeExpr,
    TypeOperators,
)


def resolve_type(r: Resolver, t: TypeExpr, role: str = "type") -> TypeExpr:
    """`role` is what the head of the type should be, for messages: a `type` or a `class`."""
    if type(t) is TypeApp:
        t.head = resolve_type(r, t.head, role)
        t.arguments = [resolve_type(r, argument) for argument in t.arguments]
    elif type(t) is TypeCon:
        t.name = (r.resolved.get(t) or r.type(t.name, t.span, role)).name
    elif type(t) is TypeOperators:
        return _operators(r, t)
    elif type(t) is Kinded:
        t.type = resolve_type(r, t.type, role)
        t.kind = resolve_type(r, t.kind)
    elif type(t) is Qualified:
        resolve_qualified(r, t)
    elif type(t) is KindArgument:
        t.kind = resolve_type(r, t.kind)
    return t


def resolve_context(r: Resolver, context: list[Predicate]) -> list[Predicate]:
    for predicate in context:
        predicate.type = resolve_type(r, predicate.type, "class")
        if predicate.result:
            predicate.result = resolve_type(r, predicate.result)
    return context


def resolve_binders(r: Resolver, binders: Iterable[Binder] | None) -> None:
    for binder in binders or ():
        if binder.kind:
            binder.kind = resolve_type(r, binder.kind)


def resolve_qualified(r: Resolver, qualified: Qualified) -> Qualified:
    resolve_binders(r, qualified.binders)
    resolve_context(r, qualified.context)
    qualified.type = resolve_type(r, qualified.type)
    return qualified


def _operators(r: Resolver, t: TypeOperators) -> TypeExpr:
    row: list[TypeExpr | Token] = [resolve_type(r, t.operands[0])]
    for operator, operand in zip(t.operators, t.operands[1:]):
        if type(operator) is TypeCon:
            symbol = r.resolved.get(operator) or r.type(operator.name, operator.span)
            row.append(token(operator.name, operator.span, symbol, operator))
            operator.name = symbol.name
        else:
            row.append(Token(operator.name, operator.span, DEFAULT_FIXITY, operator))
        row.append(resolve_type(r, operand))
    return associate(r.report, row, _apply)[0]


def _apply(operator: Token, left: TypeExpr | None, right: TypeExpr) -> TypeExpr:
    assert left
    return TypeApp((left.span[0], right.span[1]), operator.node, [left, right])
