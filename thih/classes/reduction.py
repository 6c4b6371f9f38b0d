"""The shape of contexts: head-normal form, minimality, and what they determine (THIH, section 7.4)."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from thih.classes.environment import ClassEnv
from thih.classes.givens import Givens
from thih.classes.instances import at
from thih.limits import DEFAULT_LIMITS
from thih.types.evidence import Assumed
from thih.types.subst import variables_of, zonk_pred
from thih.types.terms import EQUALITY, Meta, Pred, TAp, TVar, Type, resolve, spine

Variable = TVar | Meta


def in_hnf(pred: Pred) -> bool:
    """Whether a variable heads each argument, as Haskell 98 demands of a context."""
    return all(isinstance(spine(t)[0], TVar | Meta) for t in pred.types)


def minimize(ce: ClassEnv, preds: Iterable[Pred]) -> list[Pred]:
    """The predicates in their order, less each that the others give by superclasses or requirements."""
    kept = list(dict.fromkeys([zonk_pred(p) for p in preds]))
    if len(kept) < 2:
        return kept
    nothing = Givens(ce, DEFAULT_LIMITS)
    implied = {nothing.normal_form(p) for pred in kept for p in ce.by_super(pred)[1:]}
    kept = [p for p in kept if p not in implied]
    if ce.has_requirements:
        # These can make two predicates imply each other, so they go one at a time.
        for pred in reversed(kept):
            others = [p for p in kept if p is not pred]
            givens = nothing.extended([Assumed(p) for p in others])
            if givens.find(givens.normal_form(pred)):
                kept = others
    return kept


def determined(ce: ClassEnv, preds: Iterable[Pred], variables: Iterable[Variable]) -> list[Variable]:
    """The variables, and all that they fix by the dependencies and equalities of a context."""
    return closure(ce, [p for pred in preds for p in ce.by_super(pred)], variables)


def closure(ce: ClassEnv, preds: Iterable[Pred], variables: Iterable[Variable]) -> list[Variable]:
    """Morris's `J⁺` (section 4.4.1), which looks at no superclass."""
    frontier = list(variables)
    waiting: dict[Variable, list[tuple[set[Variable], list[Variable]]]] = {}
    for pred in preds:
        for sources, targets in _induced(ce, pred):
            rule = set(variables_of(sources)), exposed_variables(targets)
            for variable in rule[0]:
                waiting.setdefault(variable, []).append(rule)
            if not rule[0]:
                frontier += rule[1]
    for variable in frontier:
        for missing, fixed in waiting.pop(variable, ()):
            missing.remove(variable)
            if not missing:
                frontier += fixed
    return list(dict.fromkeys(frontier))


def exposed_variables(types: Sequence[Type]) -> list[Variable]:
    """The variables that the types fix: not those under an associated type, which is not injective."""
    found: dict[Variable, None] = {}
    stack = list(reversed(types))
    while stack:
        t = resolve(stack.pop())
        if isinstance(t, TVar | Meta):
            found[t] = None
        elif type(t) is TAp and not t.ground:
            stack += t.right, t.left
    return list(found)


def _induced(ce: ClassEnv, pred: Pred) -> list[tuple[Sequence[Type], Sequence[Type]]]:
    if not pred.holds:
        return []
    if pred.name == EQUALITY:
        return [(pred.types[:1], pred.types[1:]), (pred.types[1:], pred.types[:1])]
    declared = ce.find_class(pred.name)
    dependencies = declared.dependencies if declared else ()
    return [(at(pred, d.determining), at(pred, d.determined)) for d in dependencies]
