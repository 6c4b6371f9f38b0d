"""The rules for a `forall` inside a type (Peyton Jones and others, 2007), with GHC's simple subsumption.

A Haskell 98 program meets none of them.
"""

from __future__ import annotations

from thih.inference import typed
from thih.inference.reasons import Reason
from thih.static import TYPE_CHECKING
from thih.syntax import ast
from thih.types.standard import fn
from thih.types.terms import Meta, TForall, Type, resolve

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer


# Note [Holes]
# The paper has two modes: a type is checked or it is inferred. Here there is one, and to infer is to check
# against a hole: a metavariable that, unlike others, may stand for a type with a `forall` inside. So in
#     apply = \(f :: forall a. a -> a) -> f 1
# the hole becomes a function between two more holes, and the signature fills the first. A hole turns into
# an ordinary metavariable wherever a polymorphic type would have to be guessed: at a variable without a
# signature, at a parameter of several equations, and when an ordinary metavariable comes to mention it.
def monomorphic(t: Type) -> Type:
    """The type, which from now on may only become a monotype, if nothing is known of it yet."""
    if type(unknown := resolve(t)) is Meta:
        unknown.is_hole = False
    return t


def check_polymorphic(ti: Inferencer, expr: ast.Expr, expected: TForall, why: Reason | None) -> typed.Expr:
    """
    P | Γ ⊢ e ⇐ ρ    ᾱ not free in Γ
    ────────────────────────────────  Gen
         Γ ⊢ e ⇐ ∀ᾱ. P ⇒ ρ
    """
    scope = ti.scope()
    variables, givens, t = ti.enter_scheme(expected.scheme)
    body = ti.check(expr, t, why)
    ti.leave(scope)
    return typed.Abstraction(expr, expected, variables, givens, body)


def instantiate(ti: Inferencer, source: ast.Node, t: Type) -> tuple[Type, list[typed.Instantiation]]:
    """
    Γ ⊢ e ⇒ ∀ᾱ. P ⇒ σ    β̄ fresh
    ────────────────────────────  Inst, for as long as it applies
      [β̄/ᾱ]P | Γ ⊢ e ⇒ [β̄/ᾱ]σ
    """
    steps = []
    while type(polytype := resolve(t)) is TForall:
        t, types, evidence = ti.instantiate("", polytype.scheme, source.span)
        steps.append(typed.Instantiation(source, polytype.scheme, types, evidence))
    return t, steps


def instantiated(ti: Inferencer, expr: typed.Expr) -> typed.Expr:
    """The expression at a type that has no `forall` outermost."""
    if type(resolve(expr.type)) is not TForall:
        return expr
    t, steps = instantiate(ti, expr.source, expr.type)
    return typed.Call(expr.source, t, expr, steps)


def inspects(pattern: ast.Pattern) -> bool:
    """Whether the pattern looks at its value, which must then be at one type. A variable takes any."""
    return not isinstance(
        pattern,
        ast.PVar | ast.PWildcard | ast.PParen | ast.PAs | ast.PBang | ast.PLazy | ast.PAnnotated | ast.PView,
    )


def check_adapted(
    ti: Inferencer, source: ast.Pattern, inner: ast.Pattern, actual: Type, needed: Type, why: Reason | None
) -> typed.Pattern:
    """
    σ ≤ σ′    Γ ⊢ p ⇐ σ′
    ────────────────────  Sub. Its evidence is the view `\\x -> x`, at the type σ → σ′.
         Γ ⊢ p ⇐ σ
    """
    span = source.span
    name = f"value#{span[0]}{span[1]}0"
    identity = ast.Lambda(span, [ast.PVar(span, name)], ast.Var(span, name))
    return typed.PView(
        source, actual, ti.check(identity, fn(actual, needed)), ti.check_pattern(inner, needed, why)
    )
