"""The solver's rules for a wanted `a ~ b`, and for a given one that is no rewrite."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from thih.classes.agenda import Agenda, Goal
from thih.classes.apartness import apart
from thih.classes.givens import Givens
from thih.classes.rules import by_instance
from thih.classes.wording import unequal
from thih.types.evidence import Trivial
from thih.types.names import ARITHMETIC
from thih.types.subst import UnificationError, zonk_pred
from thih.types.terms import EQUALITY, Meta, Pred, TAp, TFam, TVar, Type, kind_of, resolve


def by_unification(agenda: Agenda, goal: Goal) -> bool:
    """
    S τ = S υ    S solves only touchable metavariables
    ──────────────────────────────────────────────────
                       P ⊩ τ ~ υ

    Both sides are in normal form. So what can wait is a family that is stuck, or an untouchable variable.
    """
    pred, givens = goal.pred, goal.givens
    if pred.name != EQUALITY or not pred.holds:
        return False
    left, right = [resolve(t) for t in pred.types]
    is_given = givens.find(pred) or givens.find(Pred(EQUALITY, (right, left)))
    # As in GHC, a given like `a ~ [a]` meets a constraint that is written so, but excuses no mismatch.
    if _is_infinite(pred) and (goal.wanted.origin == EQUALITY or not is_given):
        return _refuse(agenda, goal)
    if is_given and goal.wanted.origin == EQUALITY and apart([left], [right]):
        return _refuse(agenda, goal)  # nor does one like `Int ~ Bool`
    before = agenda.improvements
    try:
        rest = [] if is_given else agenda.equate(goal, pred.types[:1], pred.types[1:])
    except UnificationError:
        rest = list(_unfolded(givens, left, right))[:1]
        if not rest:
            may_change = givens.unknowns and EQUALITY in givens.by_class
            return agenda.wait(goal) if may_change else _refuse(agenda, goal)
    if agenda.improvements == before and [set(p.types) for p in rest] == [{left, right}]:
        return _without_progress(agenda, goal, rest[0])
    return _conclude(agenda, goal, rest)


def _without_progress(agenda: Agenda, goal: Goal, deferred: Pred) -> bool:
    variable, t = [resolve(t) for t in deferred.types]
    if type(variable) is Meta and variable.level >= goal.givens.barrier and type(t) is TAp:
        # In `α ~ [T α]` the occurs check is in doubt, but `α` is surely an application.
        unknowns = [Meta(agenda.level_of(goal), kind_of(u)) for u in (t.left, t.right)]
        agenda.equate(goal, [variable], [TAp(*unknowns)])
        return _conclude(agenda, goal, [deferred])
    left, right = [resolve(t) for t in goal.pred.types]
    if any([type(t) is TFam and t.name.startswith(ARITHMETIC) for t in (left, right)]):
        from thih.types.arithmetic import cancelled

        if smaller := cancelled(left, right):
            return _conclude(agenda, goal, [Pred(EQUALITY, smaller)])
    agenda.may_interact |= type(left) is TFam or type(right) is TFam
    if type(right) is TFam and type(left) is not TFam:
        goal.pred = Pred(EQUALITY, goal.pred.types[::-1])
    return agenda.wait(goal)


def _conclude(agenda: Agenda, goal: Goal, rest: list[Pred]) -> bool:
    goal.wanted.evidence = Trivial(goal.pred)
    agenda.subgoals(goal, [zonk_pred(p) for p in rest])
    return True


def _refuse(agenda: Agenda, goal: Goal) -> bool:
    return agenda.fail(goal, "conflict", partial(unequal, *goal.pred.types))


def _is_infinite(equality: Pred) -> bool:
    """Whether one side is a rigid part of the other, outside all families."""
    left, right = [resolve(t) for t in equality.types]
    part, whole = (right, left) if type(left) is TAp else (left, right)
    if not isinstance(part, TVar | TFam):
        return False
    stack = [whole]
    while stack:
        if type(t := stack.pop()) is TAp and not t.ground:
            stack += resolve(t.left), resolve(t.right)
            if part in stack[-2:]:
                return True
    return False


def _unfolded(givens: Givens, left: Type, right: Type) -> Iterator[Pred]:
    for ours, theirs in (left, right), (right, left):
        if type(theirs) is TAp and (meaning := _meaning(givens, ours)):
            yield Pred(EQUALITY, (meaning, theirs))


def _meaning(givens: Givens, t: Type) -> Type | None:
    """A given like `a ~ [T a]` would loop as a rewrite, so it is used only where nothing else helps."""
    for given, _ in givens.by_class.get(EQUALITY, ()) if type(t) is TVar else ():
        for variable, meaning in () if _is_infinite(given) else (given.types, given.types[::-1]):
            if given.holds and t == variable != meaning:
                return meaning
    return None


def by_unfolding(agenda: Agenda, goal: Goal) -> bool:
    """
    a ~ τ ∈ P    a occurs in τ    P ⊩ C τ by an instance
    ────────────────────────────────────────────────────
                          P ⊩ C a
    """
    if EQUALITY not in goal.givens.by_class:
        return False
    pred = goal.pred.mapped(lambda t: _meaning(goal.givens, t) or t)
    return pred != goal.pred and by_instance(agenda, Goal(goal.wanted, pred, goal.givens))
