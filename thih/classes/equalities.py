"""The solver's rule for a wanted `a ~ b`."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from thih.classes.facts import Facts
from thih.classes.improvement import equate
from thih.classes.solver import Agenda
from thih.types.evidence import Trivial, Wanted
from thih.types.subst import UnificationError, zonk_pred
from thih.types.terms import EQUALITY, Meta, Pred, TAp, TFam, TVar, Type, kind_of, resolve


def solve_equality(agenda: Agenda, wanted: Wanted, goal: Pred, facts: Facts) -> None:
    """Both sides are in normal form, so only an associated type that is stuck can hold up unification."""
    left, right = [resolve(t) for t in goal.types]
    is_given = facts.find(goal) or facts.find(Pred(EQUALITY, (right, left)))
    # As in GHC, a given like `a ~ [a]` meets a constraint that is written so, but excuses no mismatch.
    if _is_infinite(goal) and (wanted.origin == EQUALITY or not is_given):
        return _refuse(agenda, wanted, goal)
    before = agenda.improvements
    try:
        rest = [] if is_given else equate(agenda, *[[t] for t in goal.types])
    except UnificationError:
        rest = list(_unfolded(facts, left, right))[:1]
        if not rest:
            if facts.unknowns and EQUALITY in facts.by_class:
                return agenda.wait(wanted, goal)
            return _refuse(agenda, wanted, goal)
    if agenda.improvements == before and [set(p.types) for p in rest] == [{left, right}]:
        if type(left) is TFam or type(right) is TFam:
            agenda.may_interact = True
            return agenda.wait(wanted, goal if type(left) is TFam else Pred(EQUALITY, goal.types[::-1]))
        # In `?a ~ [T ?a]` the occurs check is in doubt, but `?a` is surely an application.
        variable, t = rest[0].types[0], resolve(rest[0].types[1])
        assert type(t) is TAp
        equate(agenda, [variable], [TAp(*[Meta(agenda.level, kind_of(u)) for u in (t.left, t.right)])])
    wanted.evidence = Trivial(goal)
    agenda.subgoals(wanted, goal, [zonk_pred(p) for p in rest])
    return None


def _refuse(agenda: Agenda, wanted: Wanted, goal: Pred) -> None:
    from thih.classes.wording import unequal

    agenda.fail(wanted, goal, "conflict", partial(unequal, *goal.types))


def _is_infinite(equality: Pred) -> bool:
    """Whether one side is a rigid part of the other, outside all associated types."""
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


def _unfolded(facts: Facts, left: Type, right: Type) -> Iterator[Pred]:
    """A given like `a ~ [T a]` would loop as a rewrite, so it is used only here, against a clash."""
    for fact, _ in facts.by_class.get(EQUALITY, ()):
        for variable, meaning in () if _is_infinite(fact) else (fact.types, fact.types[::-1]):
            for ours, theirs in (left, right), (right, left):
                if fact.holds and type(ours) is TVar and ours == variable != meaning and type(theirs) is TAp:
                    yield Pred(EQUALITY, (meaning, theirs))
