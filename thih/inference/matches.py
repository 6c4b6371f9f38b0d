"""Equations, alternatives and guards (THIH, section 11.4)."""

from __future__ import annotations

from collections.abc import Sequence

from thih.inference import typed
from thih.inference.higher_rank import monomorphic
from thih.inference.reasons import Reason
from thih.static import TYPE_CHECKING
from thih.syntax import ast
from thih.types.standard import fns, list_of
from thih.types.terms import TForall, Type, resolve

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer


def split_arrows(
    ti: Inferencer, node: ast.Node, arity: int, expected: Type, why: Reason | None = None
) -> tuple[list[Type | typed.Quantifier], Type]:
    """The parameters and the result of a function that is written with `arity` patterns.

    This enters the scope of each `forall` on the way, which the caller must leave.
    """
    parameters: list[Type | typed.Quantifier] = []
    result = expected
    while arity:
        result = _enter_foralls(ti, node, result, parameters)
        if parts := ti.split_function(result, node.span):
            parameters.append(parts[0])
            arity, result = arity - 1, parts[1]
        else:
            parameters += [ti.hole() for _ in range(arity)]
            arity, result = 0, ti.hole()
            ti.expect(node, expected, fns([p for p in parameters if isinstance(p, Type)], result), why)
    return parameters, result


def _enter_foralls(
    ti: Inferencer, node: ast.Node, t: Type, parameters: list[Type | typed.Quantifier]
) -> Type:
    while type(polytype := resolve(t)) is TForall:
        variables, givens, t = ti.enter_scheme(polytype.scheme)
        parameters.append(typed.Quantifier(node, variables, givens))
    return t


def check_function(
    ti: Inferencer,
    owner: ast.Node,
    alts: Sequence[ast.Alt],
    arity: int,
    expected: Type,
    why: Reason | None = None,
) -> typed.Function:
    """
    Γ ⊢ altᵢ ⇐ σ₁ → ⋯ → σₙ → τ
    ───────────────────────────  Alts (THIH 11.4)
    Γ ⊢ alts ⇐ σ₁ → ⋯ → σₙ → τ
    """
    scope = ti.scope()
    parameters, result = split_arrows(ti, owner, arity, expected, why)
    if type(resolve(result)) is TForall:
        result = _enter_foralls(ti, owner, result, parameters)
    arguments = [p for p in parameters if isinstance(p, Type)]
    checked = check_alts(
        ti, owner, alts, [monomorphic(t) for t in arguments] if len(alts) > 1 else arguments, result
    )
    ti.leave(scope)
    return typed.Function(owner, expected, parameters, checked, result)


def check_alts(
    ti: Inferencer, owner: ast.Node, alts: Sequence[ast.Alt], arguments: Sequence[Type], result: Type
) -> list[typed.Alt]:
    """
    Γ ⊢ pᵢ ⇐ σᵢ ⇝ Γ′    Γ′ ⊢ bindings ⇝ Γ″    Γ″ ⊢ rhs ⇐ τ
    ─────────────────────────────────────────────────────  Alt (THIH 11.4)
      Γ ⊢ p₁ … pₙ = rhs where bindings ⇐ σ₁ → ⋯ → σₙ → τ
    """
    scope, checked = ti.scope(), []
    for alt in alts:
        # Equations of unequal length are reported already.
        alike = len(alt.patterns) == len(arguments)
        patterns = [
            ti.check_pattern(
                pattern, arguments[index] if alike else ti.guess(), Reason("parameter", owner, index)
            )
            for index, pattern in enumerate(alt.patterns)
        ]
        where = ti.check_block(alt.where) if alt.where else ()
        branches = check_branches(ti, owner, alt.branches, result if alike else ti.guess())
        checked.append(typed.Alt(alt, patterns, where, branches))
        ti.leave(scope)
    return checked


def check_branches(
    ti: Inferencer, owner: ast.Node, branches: Sequence[ast.Guarded], result: Type
) -> list[typed.Guarded]:
    """
    Γ ⊢ guards ⇝ Γ′    Γ′ ⊢ e ⇐ τ
    ─────────────────────────────  Guard
        Γ ⊢ | guards = e ⇐ τ
    """
    why, checked = Reason("result", owner), []
    for branch in branches:
        if branch.guards:
            scope = ti.scope()
            guards = [check_qualifier(ti, guard, over_lists=False) for guard in branch.guards]
            checked.append(typed.Guarded(branch, guards, ti.check(branch.body, result, why)))
            ti.leave(scope)
        else:
            checked.append(typed.Guarded(branch, (), ti.check(branch.body, result, why)))
    return checked


def check_qualifier(ti: Inferencer, statement: ast.Statement, over_lists: bool) -> typed.Statement:
    """
    Γ ⊢ e ⇐ Bool      Γ ⊢ e ⇐ τ, or [τ] in a comprehension    Γ ⊢ p ⇐ τ ⇝ Γ′
    ────────────      ──────────────────────────────────────────────────────  Bind
     Γ ⊢ e ⇝ Γ                            Γ ⊢ p <- e ⇝ Γ′
    """
    if isinstance(statement, ast.Action):
        return typed.Action(statement, ti.check(statement.body, ti.boolean, Reason("guard", statement)))
    if isinstance(statement, ast.Generator):
        t = ti.fresh() if over_lists else ti.hole()
        value = ti.check(statement.source, list_of(t) if over_lists else t, Reason("generator", statement))
        return typed.Generator(statement, None, None, value, ti.check_pattern(statement.pattern, t))
    assert isinstance(statement, ast.LetStatement)
    return typed.LetStatement(statement, ti.check_block(statement.block))
