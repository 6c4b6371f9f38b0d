"""Expressions."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from thih.core.elaborate import matches
from thih.core.elaborate.literals import elaborate_literal
from thih.core.elaborate.records import construction, constructor, update
from thih.core.language import (
    App,
    Binding,
    Clause,
    Con,
    Expr,
    Lam,
    ListOf,
    Lit,
    Match,
    Var,
    abstract,
    apply_to,
    let,
)
from thih.core.literals import negated
from thih.syntax import ast
from thih.types.names import tuple_name
from thih.types.terms import Type

if TYPE_CHECKING:
    from thih.core.elaborate.elaborator import Elaborator


def _variable(el: Elaborator, expr: ast.Var) -> Expr:
    core = el.use(expr.use)
    if expr.name in ("Prelude.error", "Prelude.undefined") and type(core) is Var and not el.is_library:
        core.place = el.place(expr.span)
    return core


def _application(el: Elaborator, expr: ast.App) -> Expr:
    return apply_to(el.expr(expr.function), [el.expr(argument) for argument in expr.arguments])


def _infix(el: Elaborator, expr: ast.Infix) -> Expr:
    return apply_to(el.expr(expr.operator), [el.expr(expr.left), el.expr(expr.right)])


def _negate(el: Elaborator, expr: ast.Negate) -> Expr:
    operand = el.expr(expr.operand)
    is_standard = expr.use and expr.use.name == "Prelude.negate"
    if is_standard and type(operand) is Lit and not isinstance(operand.value, str):
        return negated(operand)
    return el.use(expr.use, operand)


def _range(el: Elaborator, expr: ast.Range) -> Expr:
    return apply_to(el.use(expr.use), [el.expr(part) for part in (expr.start, expr.then, expr.end) if part])


def _paren(el: Elaborator, expr: ast.Paren) -> Expr:
    return el.expr(expr.inner)


def _left_section(el: Elaborator, expr: ast.LeftSection) -> Expr:
    return apply_to(el.expr(expr.operator), [el.expr(expr.operand)])


def _shared(el: Elaborator, expr: ast.Expr, t: Type | None, bindings: list[Binding]) -> Expr:
    """An operand that a section holds: it is computed once, however often the section is applied."""
    value = el.expr(expr)
    if isinstance(value, Var | Con | Lit):
        return value
    bindings.append(Binding(el.fresh("y"), (), el.type(t), value))
    return Var(bindings[-1].name)


def _right_section(el: Elaborator, expr: ast.RightSection) -> Expr:
    bindings: list[Binding] = []
    x, y = el.variable("x", el.type(expr.missing)), _shared(el, expr.operand, expr.present, bindings)
    return let(bindings, Lam([x], apply_to(el.expr(expr.operator), [Var(x.name), y])))


def _tuple(el: Elaborator, expr: ast.Tuple) -> Expr:
    build = Con(tuple_name(len(expr.items)), el.types(expr.types))
    if None not in expr.items:
        return App(build, [el.expr(item) for item in expr.items if item])
    bindings: list[Binding] = []
    parameters, items = [], []
    for item, t in zip(expr.items, build.types):
        if item is None:
            parameters.append(el.variable("x", t))
        items.append(_shared(el, item, t, bindings) if item else Var(parameters[-1].name))
    return let(bindings, abstract(parameters, App(build, items)))


def _list(el: Elaborator, expr: ast.List) -> Expr:
    return ListOf([el.expr(item) for item in expr.items], el.type(expr.element))


def _lambda(el: Elaborator, expr: ast.Lambda) -> Expr:
    alt = ast.Alt(expr.span, expr.patterns, [ast.Guarded(expr.span, [], expr.body)])
    return matches.function(el, [alt], expr.type, len(expr.patterns), expr.span, "lambda")


def _let(el: Elaborator, expr: ast.Let) -> Expr:
    return matches.scope_of(el, el.block(expr.block), el.expr(expr.body), expr.type)


def _if(el: Elaborator, expr: ast.If) -> Expr:
    condition, consequent = el.expr(expr.condition), el.expr(expr.consequent)
    return matches.conditional(el, condition, consequent, el.expr(expr.alternative), el.type(expr.type))


def _multi_if(el: Elaborator, expr: ast.MultiIf) -> Expr:
    only = Clause((), [matches.branch(el, guarded) for guarded in expr.branches])
    return Match(
        (), [only], el.type(expr.type), el.failure(expr.span, "Non-exhaustive guards in multi-way if")
    )


def _case(el: Elaborator, expr: ast.Case) -> Expr:
    if expr.scrutinee is None:
        return matches.function(el, expr.alternatives, expr.type, 1, expr.span, "case")
    scrutinee, clauses = el.expr(expr.scrutinee), [matches.alternative(el, alt) for alt in expr.alternatives]
    return Match([scrutinee], clauses, el.type(expr.type), matches.no_match(el, expr.span, "case"))


def _annotated(el: Elaborator, expr: ast.Annotated) -> Expr:
    assert expr.use
    el.instantiate(expr.variables, expr.givens, expr.use.types, expr.use.evidence)
    inner = el.expr(expr.inner)
    el.leave(expr.variables)
    return inner


RULES: dict[type, Callable[[Elaborator, Any], Expr]] = {
    ast.Var: _variable,
    ast.Con: constructor,
    ast.Literal: elaborate_literal,
    ast.App: _application,
    ast.Infix: _infix,
    ast.Negate: _negate,
    ast.Range: _range,
    ast.Paren: _paren,
    ast.LeftSection: _left_section,
    ast.RightSection: _right_section,
    ast.Lambda: _lambda,
    ast.Let: _let,
    ast.If: _if,
    ast.MultiIf: _multi_if,
    ast.Case: _case,
    ast.Do: matches.do_block,
    ast.Tuple: _tuple,
    ast.List: _list,
    ast.Comprehension: matches.comprehension,
    ast.Annotated: _annotated,
    ast.Construct: construction,
    ast.Update: update,
}
