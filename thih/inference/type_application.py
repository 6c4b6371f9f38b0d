"""Visible type application (Eisenberg and others, 2016).

The function is instantiated as ever, and each written type then solves one of the new metavariables.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import groupby

from thih.english import counted
from thih.inference import typed
from thih.inference.declarations.kinds import leaves
from thih.inference.declarations.signatures import read_type_argument
from thih.inference.reasons import Reason
from thih.static import TYPE_CHECKING
from thih.syntax import ast
from thih.types.kinds import STAR, KVar
from thih.types.terms import Meta, TVar, Type, resolve

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer

App = Callable[["Inferencer", ast.Expr, typed.Expr, Sequence[ast.Expr], Type, Reason | None], typed.Expr]


def check_type_application(
    ti: Inferencer, expr: ast.App, expected: Type, why: Reason | None, check_call: App
) -> typed.Expr:
    """
    Γ ⊢ f ⇒ ∀α. σ    α was written in a signature    τ has the kind of α
    ────────────────────────────────────────────────────────────────────  Type-App
                           Γ ⊢ f @τ ⇒ [τ/α]σ
    """
    head, arguments = _spine(expr)
    function = ti.infer(head)
    runs = [list(run) for _, run in groupby(arguments, lambda a: type(a) is ast.TypeArgument)]
    for run in runs:
        if written := [argument for argument in run if type(argument) is ast.TypeArgument]:
            _apply_types(ti, function, written)
            continue
        is_last = run is runs[-1]
        call = ast.App((expr.span[0], run[-1].span[1]), head, run) if not is_last else expr
        function = check_call(ti, call, function, run, expected if is_last else ti.hole(), why)
        if is_last:
            return function
    return typed.Call(expr, ti.expect(expr, expected, function.type, why), function, [])


def _spine(expr: ast.Expr) -> tuple[ast.Expr, list[ast.Expr]]:
    """`(f @a) @b` is `f @a @b`."""
    arguments: list[ast.Expr] = []
    while isinstance(expr, ast.App | ast.Paren):
        if isinstance(expr, ast.App):
            arguments[:0] = expr.arguments
        expr = expr.function if isinstance(expr, ast.App) else expr.inner
    return expr, arguments


def _apply_types(ti: Inferencer, function: typed.Expr, written: list[ast.TypeArgument]) -> None:
    offered = _instantiated(function)
    specified = [(variable, unknown) for variable, unknown in offered if not variable.is_inferred]
    # The kind variables of a type or a class come first, but no scheme lists them (Note [Kinds are erased]).
    kinds = {k.name for v, _ in specified for k in leaves(v.kind) if type(k) is KVar and "#" not in k.name}
    if 0 < (surplus := len(written) - len(specified)) <= len(kinds - {v.name for v, _ in offered}):
        for argument in written[:surplus]:
            read_type_argument(ti, argument.type, STAR)
        written = written[surplus:]
    for (variable, unknown), argument in zip(specified, written):
        ti.expect(argument, unknown, read_type_argument(ti, argument.type, variable.kind) or ti.guess())
    is_hidden = type(unknown := resolve(function.type)) is Meta and unknown.is_hole
    if len(written) > len(specified) and not is_hidden:
        subject = f"`{ti.report.source.quote(function.source.span)}`"
        takes = f"only {counted(len(specified), 'type argument')}" if specified else "no type argument"
        hints = ["only a variable that a signature names can be given; an inferred type has none"]
        span = written[len(specified)].span
        ti.complain("type-application", span, f"{subject} takes {takes}", *hints * (offered != specified))


def _instantiated(expr: typed.Expr) -> list[tuple[TVar, Type]]:
    """The variables that were instantiated after the last value argument, each with its metavariable."""
    if isinstance(expr, typed.Var):
        return list(zip(expr.scheme.variables, expr.types)) if expr.scheme else []
    if not isinstance(expr, typed.Call):
        return []
    found = _instantiated(expr.function)
    for argument in expr.arguments:
        found = (
            [*found, *zip(argument.scheme.variables, argument.types)]
            if isinstance(argument, typed.Instantiation)
            else []
        )
    return found
