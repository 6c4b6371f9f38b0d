"""Patterns (Report, section 3.17), from the expressions as which they were read.

See Note [Provisional nodes].
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

from thih.diagnostics import Span
from thih.record import record
from thih.static import Any
from thih.syntax import ast
from thih.syntax.ast import Expr, Name, Pattern
from thih.syntax.problems import Problem
from thih.syntax.stream import Stream

Row = Sequence[Expr | ast.Operator | ast.Minus]
_WHAT_PATTERNS_ARE = "a pattern is made of variables, literals and constructors; to test a value, use a guard"


@record
class OnlyPattern(Expr):
    """`x@p`, `~p`, `!p` or `f -> p`."""

    pattern: Pattern


def to_pattern(stream: Stream, written: Expr) -> Pattern:
    return _CONVERSIONS.get(type(written), _refuse)(stream, written)


def to_binding_name(variable: ast.Var) -> Name:
    return Name(variable.span, _unqualified(variable))


def row_to_pattern(stream: Stream, items: Row) -> Pattern:
    """The pattern of a row of operands and operators, or of a part of one."""
    span = items[0].span[0], items[-1].span[1]
    if plus := _n_plus_k(stream, items, span):
        return plus
    _check_brackets(stream, items, span)
    operands: list[Pattern] = []
    operators: list[Name] = []
    minus = None
    for item in items:
        if isinstance(item, ast.Minus):
            minus = item
        elif isinstance(item, ast.Operator):
            operators.append(_constructor_operator(item))
        else:
            operands.append(_negative(minus, item) if minus else to_pattern(stream, item))
            minus = None
    return ast.POperators(span, operands, operators) if operators else operands[0]


def _check_brackets(stream: Stream, items: Row, span: Span) -> None:
    """`f x:xs` reads as `(f x) : xs`."""
    match items:
        case [ast.App(_, ast.Var() as function, [*_, last]), ast.Operator(_, ast.Con(_, name)), _, *_]:
            hint = f"put the pattern that `{name}` builds in brackets, as in `{function.name} (x {name} xs)`"
            raise Problem((last.span[0], span[1]), f"an argument pattern with `{name}` needs brackets", hint)


def _n_plus_k(stream: Stream, items: Row, span: Span) -> Pattern | None:
    match items:
        case [ast.Var() as n, ast.Operator(_, ast.Var(_, "+")), ast.Literal(_, "integer") as k]:
            if "NPlusKPatterns" not in stream.extensions:
                hint = f"match `{n.name}` alone, and subtract on the right-hand side"
                raise Problem(span, "n+k patterns are no longer part of Haskell", hint)
            if k.value == 0:
                raise Problem(k.span, "the number in an n+k pattern must be positive")
            return ast.PPlus(span, _variable(stream, n), k)
    return None


def _constructor_operator(item: ast.Operator) -> Name:
    text = item.operator.name
    if type(item.operator) is ast.Var:
        hint = "to take a list apart, write `(x : xs)`" if text == "++" else _WHAT_PATTERNS_ARE
        if text == "@":
            hint = "an as-pattern has no spaces around its `@`"
        raise Problem(item.span, f"`{text}` is no constructor, so it cannot stand in a pattern", hint)
    return Name(item.operator.span, text)


def _negative(minus: ast.Minus, operand: Expr) -> Pattern:
    span = minus.span[0], operand.span[1]
    if type(operand) is not ast.Literal or operand.sort not in ("integer", "fractional"):
        raise Problem(span, "in a pattern, a minus can only stand before a number")
    return ast.PLiteral(span, operand, True)


def _unqualified(variable: ast.Var) -> str:
    if variable.name[0].istitle() and "." in variable.name:
        raise Problem(variable.span, f"the qualified name `{variable.name}` cannot be defined or bound")
    return variable.name


def _variable(stream: Stream, variable: ast.Var) -> ast.PVar:
    return ast.PVar(variable.span, _unqualified(variable))


def _application(stream: Stream, written: ast.App) -> Pattern:
    head = written.function
    if type(head) is not ast.Con:
        quoted = stream.report.source.quote(head.span)
        hint = "a constructor begins with a capital letter" if type(head) is ast.Var else _WHAT_PATTERNS_ARE
        raise Problem(
            written.span, f"`{quoted}` is no constructor, so it takes no arguments in a pattern", hint
        )
    arguments = [to_pattern(stream, argument) for argument in written.arguments]
    return ast.PCon(written.span, Name(head.span, head.name), arguments)


def _record(stream: Stream, written: ast.Construct) -> Pattern:
    constructor = Name(written.constructor.span, written.constructor.name)
    arguments = [to_pattern(stream, field.value) for field in written.fields]
    labels = [field.label for field in written.fields]
    return ast.PCon(written.span, constructor, arguments, labels, written.wildcard)


def _tuple(stream: Stream, written: ast.Tuple) -> Pattern:
    items = [to_pattern(stream, item) for item in written.items if item]
    if len(items) < len(written.items):
        raise Problem(written.span, "a part of this tuple pattern is missing", "write `_` to ignore a part")
    return ast.PTuple(written.span, items)


def annotate(stream: Stream, span: Span, inner: Pattern, signature: ast.Qualified) -> Pattern:
    stream.require("ScopedTypeVariables", span, "a type annotation on a pattern")
    if signature.context or signature.binders is not None:
        stream.require("RankNTypes", signature.span, "a `forall` or a context in the type of a pattern")
        return ast.PAnnotated(span, inner, signature)
    return ast.PAnnotated(span, inner, signature.type)


def _claim(stream: Stream, written: OnlyPattern) -> Pattern:
    del stream.provisional[written]
    if type(written.pattern) is ast.PBang:
        stream.require("BangPatterns", written.span, "a bang pattern")
    written.pattern.span = written.span
    return written.pattern


def _type_argument(stream: Stream, written: ast.TypeArgument) -> Pattern:
    hint = "an as-pattern has no spaces around its `@`"
    raise Problem(written.span, "a type argument cannot stand in a pattern", hint)


def _splice(stream: Stream, written: ast.Splice) -> Pattern:
    raise Problem(written.span, "a splice in a pattern is not supported", code="unsupported")


def _refuse(stream: Stream, written: Expr) -> Pattern:
    quoted = stream.report.source.quote(written.span)
    raise Problem(written.span, f"`{quoted}` is not a pattern", _WHAT_PATTERNS_ARE)


_CONVERSIONS: dict[type, Callable[[Stream, Any], Pattern]] = {
    ast.Var: _variable,
    ast.Hole: lambda stream, it: ast.PWildcard(it.span),
    ast.Literal: lambda stream, it: ast.PLiteral(it.span, it),
    ast.Con: lambda stream, it: ast.PCon(it.span, Name(it.span, it.name), []),
    ast.App: _application,
    ast.Operators: lambda stream, it: row_to_pattern(stream, it.items),
    ast.Paren: lambda stream, it: ast.PParen(it.span, to_pattern(stream, it.inner)),
    ast.Tuple: _tuple,
    ast.List: lambda stream, it: ast.PList(it.span, [to_pattern(stream, item) for item in it.items]),
    ast.Construct: _record,
    ast.Annotated: lambda stream, it: annotate(stream, it.span, to_pattern(stream, it.inner), it.signature),
    ast.TypeArgument: _type_argument,
    ast.Splice: _splice,
    OnlyPattern: _claim,
}
