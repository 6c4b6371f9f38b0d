"""Expressions."""

from __future__ import annotations

from collections.abc import Callable, Sequence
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
    TyApp,
    TyLam,
    Var,
    abstract,
    apply_to,
    let,
)
from thih.core.literals import negated
from thih.inference import typed
from thih.syntax import ast
from thih.types.names import tuple_name
from thih.types.subst import apply_pred, pairing
from thih.types.terms import Type

if TYPE_CHECKING:
    from thih.core.elaborate.elaborator import Elaborator


def _variable(el: Elaborator, expr: typed.Var) -> Expr:
    core = el.use(expr)
    if expr.name in ("Prelude.error", "Prelude.undefined") and type(core) is Var and not el.is_library:
        core.place = el.place(expr.source.span)
    return core


def _call(el: Elaborator, expr: typed.Call) -> Expr:
    function, arguments = expr.function, expr.arguments
    if (
        type(function) is typed.Abstraction
        and type(function.source) is ast.Annotated
        and function.source is expr.source
    ):
        core, arguments = _instantiated(el, function, arguments)
    elif type(expr.source) is ast.Negate:
        return _negation(el, function, arguments[0])
    else:
        core = el.expr(function)
    values: list[Expr] = []
    for argument in arguments:
        if isinstance(argument, typed.Expr):
            values.append(el.expr(argument))
            continue
        types, s = el.types(argument.types), pairing(argument.scheme.variables, argument.types)
        context = [el.pred(apply_pred(s, p)) for p in argument.scheme.context]
        dictionaries = [el.dictionary(proof) for proof in argument.evidence]
        core = TyApp(apply_to(core, values), types, context, dictionaries, function.source.span)
        values = []
    return apply_to(core, values)


def _instantiated(
    el: Elaborator, annotated: typed.Abstraction, steps: Sequence[typed.Expr | typed.Instantiation]
) -> tuple[Expr, Sequence[typed.Expr | typed.Instantiation]]:
    """`e :: σ` is used just once, so its body is translated at that use's types and proofs."""
    if not (annotated.variables or annotated.givens):
        return el.expr(annotated.body), steps
    assert isinstance(steps[0], typed.Instantiation)
    el.instantiate(annotated.variables, annotated.givens, steps[0].types, steps[0].evidence)
    body = el.expr(annotated.body)
    el.leave(annotated.variables)
    return body, steps[1:]


def _abstraction(el: Elaborator, expr: typed.Abstraction) -> Expr:
    el.enter(expr.variables)
    polymorphic = TyLam(expr.variables, el.assume(expr.givens), el.expr(expr.body))
    el.leave(expr.variables)
    return polymorphic


def _negation(el: Elaborator, negate: typed.Expr, argument: typed.Node) -> Expr:
    assert isinstance(negate, typed.Var) and isinstance(argument, typed.Expr)
    operand = el.expr(argument)
    if negate.name == "Prelude.negate" and type(operand) is Lit and not isinstance(operand.value, str):
        return negated(operand)
    return el.use(negate, operand)


def _paren(el: Elaborator, expr: typed.Paren) -> Expr:
    return el.expr(expr.inner)


def _shared(el: Elaborator, expr: typed.Expr, t: Type, bindings: list[Binding]) -> Expr:
    """An operand that a section holds: it is computed once, however often the section is applied."""
    value = el.expr(expr)
    if isinstance(value, Var | Con | Lit):
        return value
    bindings.append(Binding(el.fresh("y"), (), el.type(t), value))
    return Var(bindings[-1].name)


def _right_section(el: Elaborator, expr: typed.RightSection) -> Expr:
    bindings: list[Binding] = []
    x, y = el.variable("x", el.type(expr.missing)), _shared(el, expr.operand, expr.present, bindings)
    return let(bindings, Lam([x], apply_to(el.expr(expr.operator), [Var(x.name), y])))


def _tuple(el: Elaborator, expr: typed.Tuple) -> Expr:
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


def _list(el: Elaborator, expr: typed.List) -> Expr:
    return ListOf([el.expr(item) for item in expr.items], el.type(expr.element))


def _function(el: Elaborator, expr: typed.Function) -> Expr:
    return matches.function(el, expr, "lambda" if type(expr.source) is ast.Lambda else "case")


def _let(el: Elaborator, expr: typed.Let) -> Expr:
    return matches.scope_of(el, el.block(expr.groups), el.expr(expr.body), expr.type)


def _if(el: Elaborator, expr: typed.If) -> Expr:
    condition, consequent = el.expr(expr.condition), el.expr(expr.consequent)
    return matches.conditional(el, condition, consequent, el.expr(expr.alternative), el.type(expr.type))


def _multi_if(el: Elaborator, expr: typed.MultiIf) -> Expr:
    only = Clause((), [matches.branch(el, guarded) for guarded in expr.branches])
    failure = el.failure(expr.source.span, "Non-exhaustive guards in multi-way if")
    return Match((), [only], el.type(expr.type), failure)


def _case(el: Elaborator, expr: typed.Case) -> Expr:
    scrutinee, clauses = el.expr(expr.scrutinee), [matches.alternative(el, alt) for alt in expr.alts]
    return Match([scrutinee], clauses, el.type(expr.type), matches.no_match(el, expr.source.span, "case"))


RULES: dict[type, Callable[[Elaborator, Any], Expr]] = {
    typed.Var: _variable,
    typed.Con: constructor,
    typed.Literal: elaborate_literal,
    typed.Call: _call,
    typed.Abstraction: _abstraction,
    typed.Paren: _paren,
    typed.RightSection: _right_section,
    typed.Function: _function,
    typed.Let: _let,
    typed.If: _if,
    typed.MultiIf: _multi_if,
    typed.Case: _case,
    typed.Do: matches.do_block,
    typed.Tuple: _tuple,
    typed.List: _list,
    typed.Comprehension: matches.comprehension,
    typed.Construct: construction,
    typed.Update: update,
}
