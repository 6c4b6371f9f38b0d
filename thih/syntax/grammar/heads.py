"""The left-hand sides of declarations, from the types as which they were read."""

from __future__ import annotations

from thih.syntax.ast import Binder, Name, Predicate, TypeCon, TypeExpr, TypeOperators, TypeVar
from thih.syntax.grammar.atoms import operator_type, spine
from thih.syntax.grammar.combinators import Steps, maybe
from thih.syntax.grammar.parsy import Parser
from thih.syntax.grammar.types import to_binder, to_context
from thih.syntax.problems import Problem
from thih.syntax.stream import Stream


def with_context(stream: Stream, part: Parser = operator_type) -> Steps[tuple[list[Predicate], TypeExpr]]:
    """`context => part`, or the part alone."""
    first = yield part
    if (yield maybe("=>")):
        return to_context(stream, first), (yield part)
    return [], first


def to_head(written: TypeExpr, what: str) -> tuple[Name, list[Binder]]:
    """The name and parameters that `T a b`, `a :+: b` or `(f :+: g) a` declares."""
    head, parameters = spine(written)
    if type(head) is TypeOperators and len(head.operators) == 1:
        parameters = head.operands + parameters
        head = head.operators[0]
    if type(head) is TypeVar:
        raise needs_capital(head, what)
    if type(head) is not TypeCon or not is_declarable(head.name):
        raise Problem(head.span, f"this cannot be the name of {what}")
    return Name(head.span, head.name), [to_binder(parameter) for parameter in parameters]


def needs_capital(written: TypeVar, what: str) -> Problem:
    hint = f"write `{written.name[0].upper()}{written.name[1:]}`"
    return Problem(written.span, f"the name of {what} must begin with a capital letter", hint)


def is_declarable(text: str) -> bool:
    """Whether a name is neither qualified nor built-in syntax."""
    return not (text[0] in "(['" or text in ("->", ":", "~") or (text[0].istitle() and "." in text))
