"""The types of expressions (THIH, section 11.3).

Each rule checks a node against the type that its place expects. Where nothing is known that is a hole; where
something is, it travels inward, so a clash shows at the smallest part that is to blame. In the judgements,
`⇐` is checking and `⇒` is inferring. The predicates of the premises pass to the conclusion, and are left out.
"""

from __future__ import annotations

from collections.abc import Callable

from thih.inference import applications, cuts, matches, records, statements, typed
from thih.inference.applications import meet
from thih.inference.declarations.signatures import read_scheme
from thih.inference.higher_rank import instantiate
from thih.inference.literals import check_literal
from thih.inference.problems import OpenHole
from thih.inference.reasons import Reason
from thih.static import TYPE_CHECKING, Any
from thih.syntax import ast
from thih.syntax.walk import has_wildcard
from thih.types.kinds import STAR
from thih.types.names import prefix_form
from thih.types.standard import INTEGER, fns, list_of, tuple_of
from thih.types.terms import Type, kind_of, to_type

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer


def infer(ti: Inferencer, expr: ast.Expr) -> typed.Expr:
    """A name needs no hole to receive its type."""
    if type(expr) is ast.Var or type(expr) is ast.Con:
        return applications.infer_name(ti, expr)
    return ti.check(expr, ti.hole())


def _hole(ti: Inferencer, expr: ast.Hole, expected: Type, why: Reason | None) -> typed.Expr:
    ti.problems.append(OpenHole(expr.span, expr, ti.implication, expected))
    return typed.Hole(expr, expected)


def _stray_type(ti: Inferencer, expr: ast.TypeArgument, expected: Type, why: Reason | None) -> typed.Expr:
    """The parser allows one only as an argument, but a trial may move it."""
    ti.complain("type-application", expr.span, "a type can stand only among the arguments of a function")
    return typed.Hole(expr, expected)


def _at_integer(ti: Inferencer, expr: ast.AtInteger, expected: Type, why: Reason | None) -> typed.Expr:
    if type(expr.function) is not ast.Var:  # a trial or a deferred error has taken its place
        return ti.check(expr.function, expected, why)
    use = ti.use(expr.function.name, expr.function)
    for t in use.types:
        if kind_of(t) is STAR:
            ti.expect(expr, t, INTEGER)
        else:
            message = f"`{prefix_form(use.name)}` cannot be tested, as a type variable of it takes arguments"
            ti.complain("ambiguous-type", expr.span, message, "give it a signature without that variable")
    use.type = ti.expect(expr, expected, use.type, why)
    return use


def _paren(ti: Inferencer, expr: ast.Paren, expected: Type, why: Reason | None) -> typed.Expr:
    return typed.Paren(expr, expected, ti.check(expr.inner, expected, why))


def _lambda(ti: Inferencer, expr: ast.Lambda, expected: Type, why: Reason | None) -> typed.Expr:
    """
    Γ ⊢ p ⇐ σ ⇝ Γ′    Γ′ ⊢ e ⇐ τ
    ────────────────────────────  Abs (THIH 11.4)
        Γ ⊢ λp. e ⇐ σ → τ
    """
    alt = ast.Alt(expr.span, expr.patterns, [ast.Guarded(expr.span, [], expr.body)])
    return matches.check_function(ti, expr, [alt], len(expr.patterns), expected, why)


def _let(ti: Inferencer, expr: ast.Let, expected: Type, why: Reason | None) -> typed.Expr:
    """
    Γ ⊢ bindings ⇝ Γ′    Γ′ ⊢ e ⇐ τ
    ───────────────────────────────  Let (THIH 11.3)
       Γ ⊢ let bindings in e ⇐ τ
    """
    return typed.Let(expr, expected, ti.check_block(expr.block), ti.check(expr.body, expected, why))


def _if(ti: Inferencer, expr: ast.If, expected: Type, why: Reason | None) -> typed.Expr:
    """
    Γ ⊢ c ⇐ Bool    Γ ⊢ e₁ ⇐ τ    Γ ⊢ e₂ ⇐ τ
    ────────────────────────────────────────  If
         Γ ⊢ if c then e₁ else e₂ ⇐ τ
    """
    condition = ti.check(expr.condition, ti.boolean, Reason("condition", expr))
    consequent = ti.check(expr.consequent, expected, Reason("branch", expr, 0))
    alternative = ti.check(expr.alternative, expected, Reason("branch", expr, 1))
    return typed.If(expr, expected, condition, consequent, alternative)


def _multi_if(ti: Inferencer, expr: ast.MultiIf, expected: Type, why: Reason | None) -> typed.Expr:
    return typed.MultiIf(expr, expected, matches.check_branches(ti, expr, expr.branches, expected))


def _case(ti: Inferencer, expr: ast.Case, expected: Type, why: Reason | None) -> typed.Expr:
    """
    Γ ⊢ e ⇒ ρ    Γ ⊢ pᵢ ⇐ ρ ⇝ Γᵢ    Γᵢ ⊢ eᵢ ⇐ τ
    ───────────────────────────────────────────  Case
            Γ ⊢ case e of pᵢ -> eᵢ ⇐ τ
    """
    if expr.scrutinee is None:
        return matches.check_function(ti, expr, expr.alternatives, 1, expected, why)
    scrutinee = ti.infer(expr.scrutinee)
    alts = matches.check_alts(ti, expr, expr.alternatives, [scrutinee.type], expected)
    return typed.Case(expr, expected, scrutinee, alts)


def _tuple(ti: Inferencer, expr: ast.Tuple, expected: Type, why: Reason | None) -> typed.Expr:
    """
            Γ ⊢ eᵢ ⇐ τᵢ
    ──────────────────────────────  Tuple. In a section, each missing item is an argument.
    Γ ⊢ (e₁, …, eₙ) ⇐ (τ₁, …, τₙ)
    """
    types = [ti.fresh() for _ in expr.items]
    found = fns([t for item, t in zip(expr.items, types) if item is None], tuple_of(types))
    fits = meet(ti, expr, expected, found, why)
    items = [ti.check(item, t) if item else None for item, t in zip(expr.items, types)]
    return typed.Tuple(expr, expected if fits else ti.expect(expr, expected, found, why), items, types)


def _list(ti: Inferencer, expr: ast.List, expected: Type, why: Reason | None) -> typed.Expr:
    """
         Γ ⊢ eᵢ ⇐ τ
    ─────────────────────  List
    Γ ⊢ [e₁, …, eₙ] ⇐ [τ]
    """
    element = ti.fresh()
    fits = meet(ti, expr, expected, found := list_of(element), why)
    items = [ti.check(item, element, Reason("element", expr, i)) for i, item in enumerate(expr.items)]
    return typed.List(expr, expected if fits else ti.expect(expr, expected, found, why), items, element)


def _annotated(ti: Inferencer, expr: ast.Annotated, expected: Type, why: Reason | None) -> typed.Expr:
    """
        Γ ⊢ e ⇐ σ
    ────────────────  Ann, and then Inst
    Γ ⊢ (e :: σ) ⇒ σ
    """
    if has_wildcard(expr.signature, ti.extensions):
        from thih.inference.partial import as_binding

        return ti.check(as_binding(expr), expected, why)
    scheme = read_scheme(ti, expr.signature)
    if scheme is None:
        return typed.Paren(expr, expected, ti.check(expr.inner, ti.guess()))
    scope = ti.scope()
    variables, givens, t = ti.enter_scheme(scheme, expr.signature)
    inner = ti.check(expr.inner, t, Reason("annotation", expr))
    ti.leave(scope)
    polymorphic = typed.Abstraction(expr, to_type(scheme), variables, givens, inner)
    found, steps = instantiate(ti, expr, polymorphic.type)
    return typed.Call(expr, ti.expect(expr, expected, found, why), polymorphic, steps)


RULES: dict[type, Callable[[Inferencer, Any, Type, Reason | None], typed.Expr]] = {
    ast.Var: applications.check_name,
    ast.Con: applications.check_name,
    ast.App: applications.check_application,
    ast.Infix: applications.check_infix,
    ast.Negate: applications.check_negation,
    ast.Range: applications.check_range,
    ast.LeftSection: applications.check_left_section,
    ast.RightSection: applications.check_right_section,
    ast.AtInteger: _at_integer,
    ast.Hole: _hole,
    ast.TypeArgument: _stray_type,
    ast.Literal: check_literal,
    ast.Paren: _paren,
    ast.Lambda: _lambda,
    ast.Let: _let,
    ast.If: _if,
    ast.MultiIf: _multi_if,
    ast.Case: _case,
    ast.Tuple: _tuple,
    ast.List: _list,
    ast.Annotated: _annotated,
    ast.Do: statements.check_do,
    ast.Comprehension: statements.check_comprehension,
    ast.Construct: records.check_construction,
    ast.Update: records.check_update,
    cuts.Cut: cuts.check_cut,
}
