"""The solver's rules that solve what a functional dependency fixes (Morris, section 6.3).

They prove nothing. A goal that one of them changes gets another turn.
"""

from __future__ import annotations

from functools import partial

from thih.classes.agenda import Agenda, Goal
from thih.classes.apartness import apart
from thih.classes.instances import at, match_at
from thih.classes.wording import conflict
from thih.types.entities import Dependency
from thih.types.evidence import Wanted
from thih.types.subst import UnificationError, apply_pred, variables_of, zonk_pred
from thih.types.terms import Meta, Pred


def by_other_predicates(agenda: Agenda, goal: Goal) -> bool:
    """
    C has X → Y    C τ̄ and C ῡ are wanted or given    τ̄|X = ῡ|X
    ───────────────────────────────────────────────────────────
                            τ̄|Y ~ ῡ|Y
    """
    if not _can_improve(agenda, goal):
        return False
    return _meet_others(agenda, goal, _with_superclasses(agenda, goal))


def _meet_others(agenda: Agenda, goal: Goal, implied: list[Pred]) -> bool:
    """Compare what must hold if the goal does with the givens, and with what other goals imply."""
    wanted = goal.wanted
    # Under a given equality a goal is about other types than its like outside.
    place = wanted.implication if goal.givens.barrier else None
    for pred in implied:
        for dependency in agenda.ce.instances(pred).dependencies:
            known = at(pred, dependency.determining)
            for given, _ in goal.givens.by_class.get(pred.name, ()):
                if given.holds and at(given, dependency.determining) == known:
                    if not _agree(agenda, goal, pred, given, dependency, "the given"):
                        return True
                    break
            other, first = agenda.determined.setdefault((pred.name, dependency, known, place), (pred, wanted))
            if first is wanted:
                continue
            if not _agree(agenda, goal, pred, other, dependency, "the constraint"):
                return True
            # The first may have been reduced before its result was known, and so memoized under another key.
            is_alike = first.implication is wanted.implication and zonk_pred(first.pred) == zonk_pred(
                goal.pred
            )
            if is_alike and first.evidence and agenda.share(goal, first):
                return True
    return retry_if_changed(agenda, goal)


def by_instance_heads(agenda: Agenda, goal: Goal) -> bool:
    """
    C has X → Y    instance C ῡ    τ̄|X = S ῡ|X
    ──────────────────────────────────────────  whatever its context, as in GHC; not for a chain's clause
                   τ̄|Y ~ S ῡ|Y
    """
    if not _can_improve(agenda, goal):
        return False
    pred, instances = goal.pred, agenda.ce.instances(goal.pred)
    for dependency in instances.dependencies:
        for clause in instances.near(pred, dependency.determining):
            s = match_at(clause, pred, dependency.determining)
            if s is None or instances.chain_of[clause].backtracks:
                continue
            # If the head fits already, its new variables would only pass for progress.
            if match_at(clause, pred, dependency.determining + dependency.determined) is None:
                head = apply_pred(agenda.instantiate(goal, clause, s), clause.head)
                if not _agree(agenda, goal, pred, head, dependency, "the instance"):
                    return True
    return retry_if_changed(agenda, goal)


def by_superclasses(agenda: Agenda, goal: Goal) -> bool:
    """A goal's superclasses must hold too. They are solved on the side, only for what they fix."""
    if not (goal.pred.holds and agenda.ce.instances(goal.pred).inherits):
        return False
    unknowns = [v for v in variables_of(goal.pred.types, agenda.limits.type_size) if type(v) is Meta]
    # Going further up from the superclasses' own subgoals might never end.
    side = Agenda(agenda.solver, [rule for rule in agenda.rules if rule is not by_superclasses], agenda.level)
    supers = [p for p in _with_superclasses(agenda, goal)[1:] if agenda.ce.improves(p)]
    side.take([Wanted(p, goal.wanted.implication) for p in supers])
    if solved := [meta for meta in unknowns if meta.ref is not None]:
        agenda.wake(solved)
    for failure in side.failed:
        if failure.reason in ("conflict", "limit"):
            return agenda.fail(goal, failure.reason, failure.describe, failure.flag)
    return _meet_others(agenda, goal, [zonk_pred(w.pred) for w in side.stuck if w.parent and w.pred.holds])


def retry_if_changed(agenda: Agenda, goal: Goal) -> bool:
    changed = agenda.improvements > 0 and (zonk_pred(goal.pred) != goal.pred or goal.givens.is_stale)
    return changed and agenda.try_again(goal)


def _can_improve(agenda: Agenda, goal: Goal) -> bool:
    instances = agenda.ce.instances(goal.pred)
    return goal.pred.holds and bool(instances.dependencies or instances.inherits)


def _with_superclasses(agenda: Agenda, goal: Goal) -> list[Pred]:
    """A wanted's superclasses are never wanted, but they must hold, so they may improve it."""
    pred = goal.pred
    if not agenda.ce.instances(pred).inherits:
        return [pred]
    return [pred, *[goal.givens.normal_form(p) for p in agenda.ce.by_super(pred)[1:] if p.holds]]


def _agree(agenda: Agenda, goal: Goal, pred: Pred, other: Pred, dependency: Dependency, role: str) -> bool:
    """Make the determined types equal. If they cannot be, the goal fails."""
    try:
        deferred = agenda.equate(goal, at(pred, dependency.determined), at(other, dependency.determined))
    except UnificationError:
        # As in GHC, a skolem that differs is no error where an instance proves the goal anyway.
        is_provable = agenda.ce.instances(goal.pred).choose(goal.pred, goal.givens.opaque)
        if is_provable and not apart(at(pred, dependency.determined), at(other, dependency.determined)):
            return True
        agenda.fail(goal, "conflict", partial(conflict, agenda.ce, pred, other, dependency, role))
        return False
    # Beside `D a Bool`, the goal `D a (T a)` needs `T a ~ Bool`, which then makes the two alike.
    agenda.subgoals(goal, deferred)
    return True
