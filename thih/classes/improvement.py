"""Solving the unknowns that a dependency fixes (Morris, section 6.3).

The rules give True if they ended the goal's turn.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from thih.classes.facts import Facts
from thih.classes.instances import at, match_at
from thih.classes.solver import Agenda
from thih.types.entities import Dependency
from thih.types.evidence import Wanted
from thih.types.subst import UnificationError, apply_pred, variables_of, zonk_pred
from thih.types.terms import EQUALITY, Meta, Pred, TFam, Type
from thih.types.unify import Unifier


def equate(agenda: Agenda, left: Sequence[Type], right: Sequence[Type]) -> list[Pred]:
    """Unify pair by pair, or raise. What is returned waits on an associated type."""
    deferred = []

    def defer(a: Type, b: Type) -> bool:
        # The unifier offers a `Meta` only if it recurs under an associated type.
        if isinstance(a, TFam | Meta) or isinstance(b, TFam):
            deferred.append(Pred(EQUALITY, (a, b)))
            return True
        return False

    unifier = Unifier(agenda.limits.type_size, defer)
    try:
        for a, b in zip(left, right):
            unifier.unify(a, b)
    except UnificationError:
        unifier.undo(0)
        raise
    solved = [meta for meta, _ in unifier.trail if meta.ref is not None]
    if solved:
        agenda.wake(solved)
    return deferred


def improve_by_neighbours(agenda: Agenda, wanted: Wanted, goal: Pred, facts: Facts) -> bool:
    """Two predicates that agree on a dependency's left side agree on its right."""
    for pred in _with_superclasses(agenda, goal, facts):
        for dependency in agenda.ce.instances(pred).dependencies:
            known = at(pred, dependency.determining)
            for fact, _ in facts.by_class.get(pred.name, ()):
                if fact.holds and at(fact, dependency.determining) == known:
                    if not _agree(agenda, wanted, pred, fact, dependency, "the given"):
                        return True
                    break
            other, first = agenda.determined.setdefault((pred.name, dependency, known), (pred, wanted))
            if first is wanted:
                continue
            if not _agree(agenda, wanted, pred, other, dependency, "the constraint"):
                return True
            # The first may have been reduced before its result was known, and so under another key.
            shares = first.evidence and first.givens is wanted.givens and first.pred.name == goal.name
            if shares and zonk_pred(first.pred) == zonk_pred(goal):
                wanted.evidence = first
                return True
    return retry_if_changed(agenda, wanted, goal)


def improve_by_heads(agenda: Agenda, wanted: Wanted, goal: Pred) -> bool:
    """GHC's rule: an instance improves a goal whatever its context. A chain's clause does not."""
    instances = agenda.ce.instances(goal)
    for dependency in instances.dependencies:
        for clause in instances.near(goal, dependency.determining):
            s = match_at(clause, goal, dependency.determining)
            if s is None or instances.chain_of[clause].backtracks:
                continue
            # If the head fits already, its new variables would only pass for progress.
            if match_at(clause, goal, dependency.determining + dependency.determined) is None:
                s = {v.name: Meta(agenda.level, v.kind, v.name) for v in clause.variables} | s
                if not _agree(agenda, wanted, goal, apply_pred(s, clause.head), dependency, "the instance"):
                    return True
    return retry_if_changed(agenda, wanted, goal)


def improve_by_superclasses(agenda: Agenda, wanted: Wanted, goal: Pred, facts: Facts) -> bool:
    """A goal's superclasses must hold too. They are solved on the side, only for the unknowns they fix."""
    unknowns = [v for v in variables_of(goal.types, agenda.limits.type_size) if type(v) is Meta]
    side = Agenda(agenda.facts, agenda.level, is_aside=True)
    supers = [p for p in _with_superclasses(agenda, goal, facts)[1:] if agenda.ce.improves(p)]
    side.take([Wanted(p, wanted.givens) for p in supers])
    if solved := [meta for meta in unknowns if meta.ref is not None]:
        agenda.wake(solved)
    for failure in side.failed:
        if failure.reason == "conflict":
            agenda.fail(wanted, goal, "conflict", failure.describe)
            return True
    return retry_if_changed(agenda, wanted, goal)


def retry_if_changed(agenda: Agenda, wanted: Wanted, goal: Pred) -> bool:
    changed = agenda.improvements > 0 and zonk_pred(goal) != goal
    if changed:
        agenda.retry(wanted)
    return changed


def _with_superclasses(agenda: Agenda, goal: Pred, facts: Facts) -> list[Pred]:
    """A wanted's superclasses are never wanted, but they must hold, so they may improve it."""
    if not agenda.ce.instances(goal).inherits:
        return [goal]
    return [goal, *[facts.normal_form(p) for p in agenda.ce.by_super(goal)[1:] if p.holds]]


def _agree(
    agenda: Agenda, wanted: Wanted, pred: Pred, other: Pred, dependency: Dependency, role: str
) -> bool:
    try:
        deferred = equate(agenda, at(pred, dependency.determined), at(other, dependency.determined))
    except UnificationError:
        from thih.classes.wording import conflict

        describe = partial(conflict, agenda.ce, pred, other, dependency, role)
        agenda.fail(wanted, wanted.pred, "conflict", describe)
        return False
    # Beside `D a Bool`, the goal `D a (T a)` needs `T a ~ Bool`, which then makes the two alike.
    agenda.subgoals(wanted, pred, deferred)
    return True
