"""Resolving the constructors of patterns, and finding their variables."""

from __future__ import annotations

from thih.scope.fixity import Token, associate, token
from thih.scope.records import resolve_labels, wildcard_fields
from thih.scope.resolver import Resolver
from thih.scope.types import resolve_type
from thih.syntax.ast import (
    Literal,
    PAnnotated,
    PAs,
    Pattern,
    PBang,
    PCon,
    PLazy,
    PList,
    PLiteral,
    POperators,
    PParen,
    PPlus,
    PTuple,
    PVar,
    PView,
)
from thih.types.names import UNKNOWN, base_name

_CONVERSIONS = {"integer": "fromInteger", "fractional": "fromRational", "string": "fromString"}


def resolve_pattern(r: Resolver, p: Pattern, variables: list[PVar | PView]) -> Pattern:
    """The pattern's variables and views are added to `variables`, for the caller to bind and resolve."""
    if type(p) is PVar:
        variables.append(p)
    elif type(p) is PCon:
        _constructor(r, p, variables)
        if p.constructor.name == "[]":
            return _overloaded(r, p)
    elif type(p) is POperators:
        return resolve_row(r, p, variables)[0]
    elif isinstance(p, (PParen, PLazy, PBang)):
        p.inner = resolve_pattern(r, p.inner, variables)
    elif isinstance(p, (PTuple, PList)):
        p.items = [resolve_pattern(r, item, variables) for item in p.items]
        if type(p) is PList:
            return _overloaded(r, p)
    elif type(p) is PAs:
        variables.append(p.variable)
        p.inner = resolve_pattern(r, p.inner, variables)
    elif type(p) is PAnnotated:
        p.inner = resolve_pattern(r, p.inner, variables)
        p.annotation = resolve_type(r, p.annotation)
    elif type(p) is PLiteral:
        if rebind_literal(r, p.literal):
            r.rebind(p.span, "==", *["negate"] * p.negative)
    elif type(p) is PPlus:
        variables.append(p.variable)
        rebind_literal(r, p.literal)
        r.rebind(p.span, ">=", "-")
    elif type(p) is PView:
        variables.append(p)
        p.inner = resolve_pattern(r, p.inner, variables)
    return p


def _overloaded(r: Resolver, p: PCon | PList) -> Pattern:
    if "OverloadedLists" not in r.extensions:
        return p
    from thih.scope.lists import matched

    return matched(r, p)


def rebind_literal(r: Resolver, literal: Literal) -> bool:
    """Note the conversion that a literal stands for under RebindableSyntax. False if it has none."""
    is_plain = literal.sort == "char" or (
        literal.sort == "string" and "OverloadedStrings" not in r.extensions
    )
    if not is_plain:
        r.rebind(literal.span, _CONVERSIONS[literal.sort])
    return not is_plain


def resolve_row(r: Resolver, p: POperators, variables: list[PVar | PView]) -> tuple[Pattern, Token | None]:
    """The pattern, and its outermost operator."""
    row: list[Pattern | Token] = [resolve_pattern(r, p.operands[0], variables)]
    for operator, operand in zip(p.operators, p.operands[1:]):
        symbol = r.value(operator.name, operator.span, "constructor")
        row += [token(operator.name, operator.span, symbol, operator), resolve_pattern(r, operand, variables)]
        operator.name = symbol.name
    pattern, outermost = associate(r.report, row, _apply)
    if not outermost:
        for operator in p.operators:  # the grouping is a guess, whose type errors would only mislead
            operator.name = UNKNOWN
    return pattern, outermost


def _apply(operator: Token, left: Pattern | None, right: Pattern) -> Pattern:
    assert left
    return PCon((left.span[0], right.span[1]), operator.node, [left, right])


def _constructor(r: Resolver, p: PCon, variables: list[PVar | PView]) -> None:
    symbol = r.value(p.constructor.name, p.constructor.span, "constructor")
    p.constructor.name = symbol.name
    if p.labels is not None:
        resolve_labels(r, p.labels, symbol)
        for label in wildcard_fields(r, symbol, p.labels, p.span) if p.wildcard else ():
            p.labels.append(label)
            p.arguments.append(PVar(p.span, base_name(label.name)))
    p.arguments = [resolve_pattern(r, argument, variables) for argument in p.arguments]
