"""Equations, alternatives, guards and statements (THIH, section 11.4)."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from thih.inference.patterns import can_fail
from thih.syntax import ast
from thih.types.terms import STRING, Type, as_function, fn, fns, list_of

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer


def split_arrows(ti: Inferencer, node: ast.Node, arity: int, expected: Type) -> tuple[list[Type], Type]:
    """The argument and result types for a function that is written with `arity` patterns."""
    arguments: list[Type] = []
    result = expected
    while len(arguments) < arity:
        parts = ti.split_function(result, node.span)
        if parts is None:
            arguments += [ti.fresh() for _ in range(arity - len(arguments))]
            result = ti.fresh()
            ti.expect(node, expected, fns(arguments, result))
        else:
            arguments.append(parts[0])
            result = parts[1]
    return arguments, result


def check_alts(ti: Inferencer, alts: Sequence[ast.Alt], arguments: Sequence[Type], result: Type) -> None:
    scope = ti.scope()
    for alt in alts:
        # Equations of unequal length are reported already.
        alike = len(alt.patterns) == len(arguments)
        for index, pattern in enumerate(alt.patterns):
            ti.check_pattern(pattern, arguments[index] if alike else ti.guess())
        if alt.where:
            ti.check_block(alt.where)
        check_branches(ti, alt.branches, result if alike else ti.guess())
        ti.leave(scope)


def check_branches(ti: Inferencer, branches: Sequence[ast.Guarded], result: Type) -> None:
    for branch in branches:
        if branch.guards:
            scope = ti.scope()
            check_qualifiers(ti, branch.guards, over_lists=False)
            ti.check(branch.body, result)
            ti.leave(scope)
        else:
            ti.check(branch.body, result)


def check_qualifiers(ti: Inferencer, statements: Sequence[ast.Statement], over_lists: bool) -> None:
    """The statements of a guard or, `over_lists`, of a comprehension."""
    for statement in statements:
        if isinstance(statement, ast.Action):
            ti.check(statement.body, ti.boolean)
        elif isinstance(statement, ast.Generator):
            statement.type = t = ti.fresh()
            ti.check(statement.source, list_of(t) if over_lists else t)
            ti.check_pattern(statement.pattern, t)
        else:
            assert isinstance(statement, ast.LetStatement)
            ti.check_block(statement.block)


def check_do(ti: Inferencer, expr: ast.Do, expected: Type) -> None:
    """Each statement is typed as its translation (the Report, section 3.14), but in a loop."""
    expr.type = rest = expected
    scope = ti.scope()
    for statement in expr.statements:
        if isinstance(statement, ast.LetStatement):
            ti.check_block(statement.block)
        elif isinstance(statement, ast.Generator):
            bind, statement.bind = ti.use_standard(">>=", statement.span)
            source, continuation = _operands(ti, expr, bind, rest)
            statement.type, rest = as_function(continuation) or (ti.guess(), ti.guess())
            ti.check(statement.source, source)
            if can_fail(ti, statement.pattern):
                fail, statement.fail = ti.use_standard("fail", statement.pattern.span)
                ti.expect(statement.pattern, fn(STRING, rest), fail)
            ti.check_pattern(statement.pattern, statement.type)
        elif statement is expr.statements[-1]:
            assert isinstance(statement, ast.Action)
            ti.check(statement.body, rest)
        else:
            assert isinstance(statement, ast.Action)
            then, statement.then = ti.use_standard(">>", statement.span)
            action, rest = _operands(ti, expr, then, rest)
            ti.check(statement.body, action)
    ti.leave(scope)


def _operands(ti: Inferencer, expr: ast.Do, operator: Type, expected: Type) -> list[Type]:
    operands, result = split_arrows(ti, expr, 2, operator)
    ti.expect(expr, expected, result)
    return operands
