"""The types of expressions (THIH, section 11.3).

Each rule checks a node against the type that its place expects. Where nothing is known that is a fresh
variable; where something is, it travels inward, so a clash shows at the smallest part that is to blame.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

from thih.inference.bindings import enter_scheme
from thih.inference.declarations.signatures import read_scheme
from thih.inference.literals import check_literal
from thih.inference.matches import check_alts, check_branches, check_do, check_qualifiers, split_arrows
from thih.inference.problems import ExtraArguments, OpenHole
from thih.inference.records import check_construction, check_update, constructor_type
from thih.syntax import ast
from thih.types.terms import Type, fn, fns, list_of, tuple_of

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer


def infer(ti: Inferencer, expr: ast.Expr) -> Type:
    """The type of an expression of which nothing is expected. A name needs no unknown to stand for it."""
    if type(expr) is ast.Var:
        t, expr.use = ti.use(expr.name, expr.span)
    elif type(expr) is ast.Con:
        t = constructor_type(ti, expr)
    else:
        t = ti.fresh()
        ti.check(expr, t)
    return t


def _variable(ti: Inferencer, expr: ast.Var, expected: Type) -> None:
    found, expr.use = ti.use(expr.name, expr.span)
    ti.expect(expr, expected, found)


def _constructor(ti: Inferencer, expr: ast.Con, expected: Type) -> None:
    ti.expect(expr, expected, constructor_type(ti, expr))


def _hole(ti: Inferencer, expr: ast.Hole, expected: Type) -> None:
    ti.problems.append(OpenHole(expr.span, expr, ti.givens, expected))


def _call(
    ti: Inferencer, expr: ast.Expr, function: ast.Expr, found: Type, arguments: list[ast.Expr], expected: Type
) -> None:
    """`function`, of the type `found`, is applied to the arguments."""
    parameters: list[Type] = []
    result = found
    for _ in arguments:
        parts = ti.split_function(result, expr.span)
        if parts is None:
            ti.problems.append(ExtraArguments(expr.span, function, found, arguments, len(parameters)))
            parameters += [ti.fresh() for _ in arguments[len(parameters) :]]
            result = expected
            break
        parameters.append(parts[0])
        result = parts[1]
    _build(ti, expr, result, zip(arguments, parameters), expected)


def _application(ti: Inferencer, expr: ast.App, expected: Type) -> None:
    _call(ti, expr, expr.function, ti.infer(expr.function), expr.arguments, expected)


def _infix(ti: Inferencer, expr: ast.Infix, expected: Type) -> None:
    _call(ti, expr, expr.operator, ti.infer(expr.operator), [expr.left, expr.right], expected)


def _negate(ti: Inferencer, expr: ast.Negate, expected: Type) -> None:
    found, expr.use = ti.use_standard("negate", expr.span)
    _call(ti, expr, expr, found, [expr.operand], expected)


def _range(ti: Inferencer, expr: ast.Range, expected: Type) -> None:
    name = "enumFrom" + ("Then" if expr.then else "") + ("To" if expr.end else "")
    found, expr.use = ti.use_standard(name, expr.span)
    _call(ti, expr, expr, found, [part for part in (expr.start, expr.then, expr.end) if part], expected)


def _paren(ti: Inferencer, expr: ast.Paren, expected: Type) -> None:
    ti.check(expr.inner, expected)


def _left_section(ti: Inferencer, expr: ast.LeftSection, expected: Type) -> None:
    found = ti.infer(expr.operator)
    if "PostfixOperators" not in ti.extensions:
        split_arrows(ti, expr.operator, 2, found)
    _call(ti, expr, expr.operator, found, [expr.operand], expected)


def _right_section(ti: Inferencer, expr: ast.RightSection, expected: Type) -> None:
    left, right, result = ti.fresh(), ti.fresh(), ti.fresh()
    expr.missing, expr.present = left, right
    ti.check(expr.operator, fns([left, right], result))
    ti.expect(expr, expected, fn(left, result))
    ti.check(expr.operand, right)


def _lambda(ti: Inferencer, expr: ast.Lambda, expected: Type) -> None:
    expr.type = expected
    arguments, result = split_arrows(ti, expr, len(expr.patterns), expected)
    scope = ti.scope()
    for pattern, t in zip(expr.patterns, arguments):
        ti.check_pattern(pattern, t)
    ti.check(expr.body, result)
    ti.leave(scope)


def _let(ti: Inferencer, expr: ast.Let, expected: Type) -> None:
    expr.type = expected
    ti.check_block(expr.block)
    ti.check(expr.body, expected)


def _if(ti: Inferencer, expr: ast.If, expected: Type) -> None:
    expr.type = expected
    ti.check(expr.condition, ti.boolean)
    ti.check(expr.consequent, expected)
    ti.check(expr.alternative, expected)


def _multi_if(ti: Inferencer, expr: ast.MultiIf, expected: Type) -> None:
    expr.type = expected
    check_branches(ti, expr.branches, expected)


def _case(ti: Inferencer, expr: ast.Case, expected: Type) -> None:
    expr.type = expected
    if expr.scrutinee:
        arguments, result = [ti.infer(expr.scrutinee)], expected
    else:
        arguments, result = split_arrows(ti, expr, 1, expected)
    check_alts(ti, expr.alternatives, arguments, result)


def _tuple(ti: Inferencer, expr: ast.Tuple, expected: Type) -> None:
    expr.types = types = [ti.fresh() for _ in expr.items]
    found = fns([t for item, t in zip(expr.items, types) if item is None], tuple_of(types))
    _build(ti, expr, found, [(item, t) for item, t in zip(expr.items, types) if item], expected)


def _list(ti: Inferencer, expr: ast.List, expected: Type) -> None:
    expr.element = element = ti.fresh()
    _build(ti, expr, list_of(element), [(item, element) for item in expr.items], expected)


def _build(
    ti: Inferencer, expr: ast.Expr, found: Type, parts: Iterable[tuple[ast.Expr, Type]], expected: Type
) -> None:
    """An expression of the type `found` is made of these parts."""
    # If the whole cannot fit, the parts go first, so that the message shows what it is.
    clashes = ti.unify(expected, found, expr.span)
    for part, t in parts:
        ti.check(part, t)
    if clashes:
        ti.expect(expr, expected, found)


def _comprehension(ti: Inferencer, expr: ast.Comprehension, expected: Type) -> None:
    expr.element = element = ti.fresh()
    ti.expect(expr, expected, list_of(element))
    scope = ti.scope()
    check_qualifiers(ti, expr.statements, over_lists=True)
    ti.check(expr.result, element)
    ti.leave(scope)


def _annotated(ti: Inferencer, expr: ast.Annotated, expected: Type) -> None:
    """`e :: s` is `let v :: s; v = e in v`."""
    scheme = read_scheme(ti, expr.signature)
    if scheme is None:
        return ti.check(expr.inner, ti.guess())
    scope = ti.scope()
    expr.variables, expr.givens, expr.inner_type = enter_scheme(ti, scheme, expr.signature)
    ti.check(expr.inner, expr.inner_type)
    ti.leave(scope)
    found, expr.use = ti.instantiate("", scheme, expr.span)
    return ti.expect(expr, expected, found)


RULES: dict[type, Callable[[Inferencer, Any, Type], None]] = {
    ast.Var: _variable,
    ast.Con: _constructor,
    ast.Hole: _hole,
    ast.Literal: check_literal,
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
    ast.Do: check_do,
    ast.Tuple: _tuple,
    ast.List: _list,
    ast.Comprehension: _comprehension,
    ast.Annotated: _annotated,
    ast.Construct: check_construction,
    ast.Update: check_update,
}
