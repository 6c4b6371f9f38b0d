"""`do` blocks and list comprehensions (the Report, sections 3.11 and 3.14)."""

from __future__ import annotations

from thih.inference import typed
from thih.inference.matches import check_qualifier, split_arrows
from thih.inference.patterns import can_fail
from thih.inference.reasons import Reason
from thih.static import TYPE_CHECKING
from thih.syntax import ast
from thih.types.standard import STRING, as_function, fn, list_of
from thih.types.terms import Type

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer


def check_comprehension(
    ti: Inferencer, expr: ast.Comprehension, expected: Type, why: Reason | None
) -> typed.Expr:
    """
    Γ ⊢ qualifiers ⇝ Γ′    Γ′ ⊢ e ⇐ τ
    ─────────────────────────────────  Comp
       Γ ⊢ [e | qualifiers] ⇐ [τ]
    """
    element = ti.fresh()
    t = ti.expect(expr, expected, list_of(element), why)
    scope = ti.scope()
    qualifiers = [check_qualifier(ti, statement, over_lists=True) for statement in expr.statements]
    result = ti.check(expr.result, element)
    ti.leave(scope)
    return typed.Comprehension(expr, t, qualifiers, result, element)


def check_do(ti: Inferencer, expr: ast.Do, expected: Type, why: Reason | None) -> typed.Expr:
    """
    Γ ⊢ (>>=) ⇐ σ → (τ → ρ′) → ρ    Γ ⊢ e ⇐ σ    Γ ⊢ p ⇐ τ ⇝ Γ′    Γ′ ⊢ do rest ⇐ ρ′
    ────────────────────────────────────────────────────────────────────────────────  Do
                                Γ ⊢ do p <- e; rest ⇐ ρ

    A statement without a pattern stands for `>>` in the same way.
    """
    scope, rest = ti.scope(), expected
    checked: list[typed.Statement] = []
    for index, statement in enumerate(expr.statements):
        reason = Reason("statement", expr, index)
        if isinstance(statement, ast.LetStatement):
            checked.append(typed.LetStatement(statement, ti.check_block(statement.block), rest))
        elif isinstance(statement, ast.Generator):
            bind = ti.use_standard(">>=", statement)
            action, continuation = _operands(ti, expr, bind.type, rest, why)
            t, rest = as_function(continuation) or (ti.guess(), ti.guess())
            value = ti.check(statement.source, action, reason)
            fail, from_string = _fail(ti, statement.pattern, rest)
            pattern = ti.check_pattern(statement.pattern, t)
            checked.append(typed.Generator(statement, bind, fail, value, pattern, rest, from_string))
        else:
            assert isinstance(statement, ast.Action)
            then, action = None, rest
            if statement is not expr.statements[-1]:
                then = ti.use_standard(">>", statement)
                action, rest = _operands(ti, expr, then.type, rest, why)
            checked.append(typed.Action(statement, ti.check(statement.body, action, reason), then))
    ti.leave(scope)
    return typed.Do(expr, expected, checked)


def _operands(ti: Inferencer, expr: ast.Do, operator: Type, expected: Type, why: Reason | None) -> list[Type]:
    operands, result = split_arrows(ti, expr, 2, operator)
    ti.expect(expr, expected, result, why)
    return [operand for operand in operands if isinstance(operand, Type)]


def _fail(ti: Inferencer, pattern: ast.Pattern, rest: Type) -> tuple[typed.Var | None, typed.Var | None]:
    if not can_fail(ti, pattern):
        return None, None
    message: Type = STRING
    fail, from_string = ti.use_standard("fail", pattern), None
    if "OverloadedStrings" in ti.extensions and ti.rebinding("fromString", pattern) is not None:
        from_string, message = ti.use_standard("fromString", pattern), ti.fresh()
        ti.expect(pattern, fn(STRING, message), from_string.type)
    ti.expect(pattern, fn(message, rest), fail.type)
    return fail, from_string
