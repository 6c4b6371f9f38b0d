"""Comparing qualified types, by the one solver that inference uses."""

from __future__ import annotations

from collections.abc import Sequence

from thih.classes.reduction import minimize
from thih.classes.solver import Solver
from thih.limits import LimitExceeded
from thih.types.evidence import Assumed, Implication, Wanted
from thih.types.printing import Namer
from thih.types.standard import as_function, fns
from thih.types.subst import UnificationError, apply, apply_pred, pairing, variables_of, zonk_pred
from thih.types.terms import EQUALITY, Meta, Pred, Scheme, TFam, TForall, TVar, Type, resolve
from thih.types.unify import Unifier, expand, match_into

_LEVEL = 1


def assuming(context: Sequence[Pred]) -> Implication | None:
    return Implication([Assumed(p) for p in context]) if context else None


def unproved(solver: Solver, given: Sequence[Pred], goals: Sequence[Pred]) -> list[Pred]:
    """What is left of the goals once the givens, superclasses and instances have done all they can."""
    givens = assuming(given)
    return left_over(solver, [Wanted(goal, givens) for goal in goals])


def left_over(solver: Solver, wanteds: list[Wanted]) -> list[Pred]:
    if not wanteds:
        return []
    outcome = solver.solve(wanteds, _LEVEL)
    for failure in outcome.failed:
        if failure.reason == "limit":  # a search that was cut short has shown nothing
            raise LimitExceeded(failure.detail, "--solver-depth")
    left = [*outcome.stuck, *[failure.wanted for failure in outcome.failed]]
    return list(dict.fromkeys([zonk_pred(wanted.pred) for wanted in left]))


def instantiate(scheme: Scheme) -> tuple[list[Pred], Type]:
    s = {v.name: Meta(_LEVEL, v.kind, v.name) for v in scheme.variables}
    return [apply_pred(s, p) for p in scheme.context], apply(s, scheme.type)


def subsumes(solver: Solver, general: Scheme, specific: Scheme) -> bool:
    """Whether whatever has the `general` type also has the `specific` one."""
    goals, t = instantiate(general)

    def defer(a: Type, b: Type) -> bool:
        is_open = isinstance(a, TFam | Meta) or isinstance(b, TFam)
        if taken := is_open or solver.has_equalities(assuming(specific.context)):
            goals.append(Pred(EQUALITY, (a, b)))
        return taken

    try:
        Unifier(solver.limits.type_size, defer).unify(specific.type, t)
    except UnificationError:
        return False
    return not unproved(solver, specific.context, goals)


def prenex(scheme: Scheme) -> Scheme:
    """With each `forall` of its results moved to the front. Only deep subsumption takes the two for one."""
    arguments: list[Type] = []
    result = scheme.type
    while arrow := as_function(result):
        arguments, result = [*arguments, arrow[0]], arrow[1]
    if type(inner := resolve(result)) is not TForall:
        return scheme
    variables = [TVar(f"{v.name}#{len(scheme.variables) + n}", v.kind) for n, v in enumerate(inner.variables)]
    s = pairing(inner.variables, variables)
    context = (*scheme.context, *[apply_pred(s, p) for p in inner.context])
    return prenex(Scheme((*scheme.variables, *variables), context, fns(arguments, apply(s, inner.body))))


def generalizes(general: Sequence[Type], specific: Sequence[Type]) -> bool:
    """Whether one substitution takes each of the first types to the second."""
    s: dict[str, Type] = {}
    return all([match_into(s, a, b) for a, b in zip(general, specific)])


def is_variant(a: Scheme, b: Scheme) -> bool:
    """Whether two types differ only in the names of their variables. Of contexts only the classes count."""
    is_alike = {p.name for p in a.context} == {p.name for p in b.context}
    return is_alike and generalizes([a.type], [b.type]) and generalizes([b.type], [a.type])


def normal_form(solver: Solver, scheme: Scheme) -> str:
    """One text for schemes that differ in names, synonyms, or the order and redundancy of constraints."""
    everything = [scheme.type, *[t for p in scheme.context for t in p.types]]
    s = {v.name: Meta(0, v.kind) for v in variables_of(everything) if type(v) is TVar}
    namer = Namer()
    body = namer.type(apply(s, expand(scheme.type)))
    context = minimize(solver.ce, list(scheme.context)) if len(scheme.context) > 1 else scheme.context
    preds = [Pred(p.name, tuple([apply(s, expand(t)) for t in p.types]), p.holds) for p in context]
    return namer.context(sorted(preds, key=namer.pred)) + body
