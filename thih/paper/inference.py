"""Section 11, the rules. Each gives the predicates that its term needs, and a type or new assumptions.

`P | Γ ⊢ e : τ` says that `e` has the type `τ` in the context `Γ`, provided that the predicates `P` hold.
"""

from collections.abc import Callable, Sequence
from typing import TypeVar, assert_never

from thih.paper.assumptions import Assump, find
from thih.paper.classes import ClassEnv, IsIn, Pred, Qual, entail, reduce, to_hnfs
from thih.paper.defaulting import default_subst, split
from thih.paper.monad import TI
from thih.paper.preliminaries import Failure
from thih.paper.schemes import Scheme, quantify, to_scheme
from thih.paper.substitutions import apply, tv
from thih.paper.syntax import (
    Alt,
    Ap,
    BindGroup,
    Case,
    Const,
    Expl,
    Expr,
    If,
    Impl,
    Lam,
    Let,
    Lit,
    LitChar,
    Literal,
    LitInt,
    LitRat,
    LitStr,
    PAs,
    Pat,
    PCon,
    PLit,
    PNpk,
    Program,
    PVar,
    PWildcard,
    Var,
)  # fmt: skip
from thih.paper.types import T_BOOL, T_CHAR, T_STRING, Type, fn

Preds = list[Pred]
Gamma = list[Assump]
Group = TypeVar("Group")

# 11.1 Literals


def ti_lit(ti: TI, literal: Literal) -> tuple[Preds, Type]:
    match literal:
        case LitChar():
            return [], T_CHAR
        case LitStr():
            return [], T_STRING
        case LitInt():
            v = ti.new_tvar()
            return [IsIn("Num", v)], v
        case LitRat():
            v = ti.new_tvar()
            return [IsIn("Fractional", v)], v
    assert_never(literal)


# 11.2 Patterns


def ti_pat(ti: TI, pat: Pat) -> tuple[Preds, Gamma, Type]:
    """Also gives an assumption for each variable that the pattern binds. None is polymorphic."""
    match pat:
        case PVar(name):
            v = ti.new_tvar()
            return [], [Assump(name, to_scheme(v))], v
        case PWildcard():
            return [], [], ti.new_tvar()
        case PAs(name, inner):
            ps, bound, t = ti_pat(ti, inner)
            return ps, [Assump(name, to_scheme(t)), *bound], t
        case PLit(literal):
            ps, t = ti_lit(ti, literal)
            # A number is matched by `==`. The paper leaves that to `Num`, of which `Eq` was a superclass.
            return [*ps, *[IsIn("Eq", p.type) for p in ps]], [], t
        case PNpk(name, _):
            v = ti.new_tvar()
            return [IsIn("Integral", v)], [Assump(name, to_scheme(v))], v
        case PCon(constructor, pats):
            ps, bound, ts = ti_pats(ti, pats)
            result = ti.new_tvar()
            qt = ti.fresh_inst(constructor.scheme)
            ti.unify(qt.head, fn(*ts, result))
            return ps + qt.preds, bound, result
    assert_never(pat)


def ti_pats(ti: TI, pats: Sequence[Pat]) -> tuple[Preds, Gamma, list[Type]]:
    results = [ti_pat(ti, pat) for pat in pats]
    ps = [p for preds, _, _ in results for p in preds]
    bound = [a for _, assumptions, _ in results for a in assumptions]
    return ps, bound, [t for _, _, t in results]


# 11.3 Expressions


def ti_expr(ti: TI, ce: ClassEnv, gamma: Gamma, e: Expr) -> tuple[Preds, Type]:
    match e:
        #  x : ∀αs. P ⇒ τ  in  Γ     βs are new
        #  ────────────────────────────────────
        #    [βs/αs]P | Γ ⊢ x : [βs/αs]τ
        case Var(name):
            qt = ti.fresh_inst(find(name, gamma))
            return qt.preds, qt.head
        case Const(assump):
            qt = ti.fresh_inst(assump.scheme)
            return qt.preds, qt.head
        case Lit(literal):
            return ti_lit(ti, literal)

        #  P | Γ ⊢ f : σ → τ     Q | Γ ⊢ x : σ
        #  ───────────────────────────────────
        #         P, Q | Γ ⊢ f x : τ
        case Ap(function, argument):
            ps, t_function = ti_expr(ti, ce, gamma, function)
            qs, t_argument = ti_expr(ti, ce, gamma, argument)
            result = ti.new_tvar()
            ti.unify(t_function, fn(t_argument, result))
            return ps + qs, result

        #  P | Γ ⊢ group : Γ′     Q | Γ′, Γ ⊢ e : τ
        #  ────────────────────────────────────────
        #       P, Q | Γ ⊢ let group in e : τ
        case Let(group, body):
            ps, bound = ti_bind_group(ti, ce, gamma, group)
            qs, t = ti_expr(ti, ce, bound + gamma, body)
            return ps + qs, t

        #  P | Γ ⊢ c : Bool     Q | Γ ⊢ a : τ     R | Γ ⊢ b : τ
        #  ────────────────────────────────────────────────────
        #        P, Q, R | Γ ⊢ if c then a else b : τ
        case If(condition, consequent, alternative):
            ps, t_condition = ti_expr(ti, ce, gamma, condition)
            ti.unify(t_condition, T_BOOL)
            qs, t = ti_expr(ti, ce, gamma, consequent)
            rs, t_other = ti_expr(ti, ce, gamma, alternative)
            ti.unify(t, t_other)
            return ps + qs + rs, t

        # A lambda is a function of one equation, and a `case` applies a function of several.
        case Lam(alt):
            return ti_alt(ti, ce, gamma, alt)
        case Case(scrutinee, alts):
            ps, t = ti_expr(ti, ce, gamma, scrutinee)
            result = ti.new_tvar()
            return ps + ti_alts(ti, ce, gamma, alts, fn(t, result)), result
    assert_never(e)


# 11.4 Alternatives


def ti_alt(ti: TI, ce: ClassEnv, gamma: Gamma, alt: Alt) -> tuple[Preds, Type]:
    """
    P ⊢ pats : σs, binding Γ′     Q | Γ′, Γ ⊢ e : τ
    ───────────────────────────────────────────────
             P, Q | Γ ⊢ pats = e : σs → τ
    """
    ps, bound, ts = ti_pats(ti, alt.pats)
    qs, t = ti_expr(ti, ce, bound + gamma, alt.body)
    return ps + qs, fn(*ts, t)


def ti_alts(ti: TI, ce: ClassEnv, gamma: Gamma, alts: Sequence[Alt], t: Type) -> Preds:
    """Each alternative must have the type `t`."""
    ps: Preds = []
    for alt in alts:
        qs, found = ti_alt(ti, ce, gamma, alt)
        ti.unify(t, found)
        ps += qs
    return ps


# 11.6.1 Bindings with a signature


def ti_expl(ti: TI, ce: ClassEnv, gamma: Gamma, binding: Expl) -> Preds:
    """Infer a type, starting from an instance of the signature, and see that it is no less general."""
    declared = ti.fresh_inst(binding.scheme)
    ps = ti_alts(ti, ce, gamma, binding.alts, declared.head)
    return check_signature(ti, ce, gamma, binding.scheme, declared, ps)


def check_signature(
    ti: TI, ce: ClassEnv, gamma: Gamma, scheme: Scheme, declared: Qual[Type], ps: Preds
) -> Preds:
    """The second half of `ti_expl`. Gives the predicates that are left to the enclosing binding."""
    found = apply(ti.subst, declared)
    fixed = tv(apply(ti.subst, gamma))
    generic = [v for v in tv(found.head) if v not in fixed]
    if quantify(generic, found) != scheme:
        raise Failure(f"the signature `{scheme}` is too general: the type is `{quantify(generic, found)}`")
    # The paper filters before it reduces, and so refuses `Eq (a, b)` where `a` is declared and `b` fixed.
    unproved = [p for p in to_hnfs(ce, apply(ti.subst, ps)) if not entail(ce, found.preds, p)]
    deferred, retained = split(ce, fixed, generic, unproved)
    if retained:
        raise Failure(f"the context of `{found}` is too weak: it lacks `{retained[0]}`")
    return deferred


# 11.6.2 Bindings without one


def restricted(bindings: Sequence[Impl]) -> bool:
    """The monomorphism restriction holds for a group in which some binding has no arguments."""
    return any(not alt.pats for binding in bindings for alt in binding.alts)


def ti_impls(ti: TI, ce: ClassEnv, gamma: Gamma, bindings: Sequence[Impl]) -> tuple[Preds, Gamma]:
    """Within their own group the names are monomorphic. They are generalized together afterwards."""
    ts: list[Type] = [ti.new_tvar() for _ in bindings]
    inside = [Assump(b.name, to_scheme(t)) for b, t in zip(bindings, ts)] + gamma
    ps = [p for b, t in zip(bindings, ts) for p in ti_alts(ti, ce, inside, b.alts, t)]
    return generalize(ti, ce, gamma, bindings, ts, ps)


def generalize(
    ti: TI, ce: ClassEnv, gamma: Gamma, bindings: Sequence[Impl], ts: Sequence[Type], ps: Preds
) -> tuple[Preds, Gamma]:
    """The second half of `ti_impls`: quantify over the variables that the context does not mention."""
    ps, ts = reduce(ce, apply(ti.subst, ps)), apply(ti.subst, ts)
    fixed = tv(apply(ti.subst, gamma))
    generic = [v for v in tv(ts) if v not in fixed]
    if ti.monomorphism_restriction and restricted(bindings):
        deferred, retained = split(ce, fixed, generic, ps)
        generic = [v for v in generic if v not in tv(retained)]
        deferred, retained = deferred + retained, []
    else:
        # All the names get one context, so a variable that one of their types lacks is ambiguous.
        shared = [v for v in generic if all(v in tv(t) for t in ts)]
        deferred, retained = split(ce, fixed, shared, ps)
        # The paper drops the predicates on such a variable, but forgets to put in its default.
        ti.ext_subst(default_subst(ce, fixed + shared, ps))
    schemes = [quantify(generic, Qual(retained, t)) for t in apply(ti.subst, ts)]
    return deferred, [Assump(b.name, scheme) for b, scheme in zip(bindings, schemes)]


# 11.6.3 Groups and programs


def ti_bind_group(ti: TI, ce: ClassEnv, gamma: Gamma, group: BindGroup) -> tuple[Preds, Gamma]:
    """Trust the signatures, infer the other bindings, and only then check the signatures."""
    declared = [Assump(b.name, b.scheme) for b in group.expls]
    ps, inferred = ti_seq(ti_impls, ti, ce, declared + gamma, group.impls)
    qs = [q for b in group.expls for q in ti_expl(ti, ce, inferred + declared + gamma, b)]
    return ps + qs, inferred + declared


def ti_seq(
    rule: Callable[[TI, ClassEnv, Gamma, Group], tuple[Preds, Gamma]],
    ti: TI,
    ce: ClassEnv,
    gamma: Gamma,
    groups: Sequence[Group],
) -> tuple[Preds, Gamma]:
    """Each group in turn, under the assumptions of those before it."""
    ps: Preds = []
    bound: Gamma = []
    for group in groups:
        qs, new = rule(ti, ce, bound + gamma, group)
        ps, bound = ps + qs, new + bound
    return ps, bound


def ti_program(ce: ClassEnv, gamma: Gamma, program: Program) -> Gamma:
    """The scheme of each top-level name. What the monomorphism restriction has left open gets a default."""
    ti = TI()
    ps, bound = ti_seq(ti_bind_group, ti, ce, gamma, program)
    ti.ext_subst(default_subst(ce, [], reduce(ce, apply(ti.subst, ps))))
    return apply(ti.subst, bound)
