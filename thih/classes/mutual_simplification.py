"""Stuck goals as assumptions for one another (Morris, sections 6.2 and 6.3).

Beside `C t`, the goal `XC t b` is decided, and beside `T a ~ Int` so is `Show (T a)`. A goal that is decided
stops being an assumption, so none supports its own proof.
"""

from __future__ import annotations

from thih.classes.agenda import Agenda, Goal
from thih.types.evidence import Implication, Wanted
from thih.types.subst import variables_of
from thih.types.terms import Type


def simplify_mutually(agenda: Agenda) -> None:
    while True:
        before = {wanted: wanted.pred for wanted in agenda.stuck}
        groups, ground = _groups(agenda)
        for group in groups:
            for wanted in group:
                _retry(agenda, wanted, group + ground)
        for wanted in ground:
            _retry(agenda, wanted, ground)
        if before == {wanted: wanted.pred for wanted in agenda.stuck}:
            return


def _retry(agenda: Agenda, wanted: Wanted, others: list[Wanted]) -> None:
    usable = [w for w in others if w is not wanted and w in agenda.stuck and _encloses(w.implication, wanted)]
    if not usable or wanted not in agenda.stuck:
        return
    givens = agenda.solver.givens(wanted.implication).extended(usable)
    goal = Goal(wanted, givens.normal_form(wanted.pred), givens)
    del agenda.stuck[wanted]
    agenda.memo.pop(Goal(wanted, wanted.pred, givens).key, None)
    agenda.step(goal)
    if wanted.evidence:
        # Its proof leans on the others, so their own subgoals must not share it.
        agenda.memo.pop(goal.key, None)
        agenda.determined = {k: entry for k, entry in agenda.determined.items() if entry[1] is not wanted}
    agenda.run()


def _encloses(outer: Implication | None, wanted: Wanted) -> bool:
    """A proof may use only what was given where it is wanted."""
    inner = wanted.implication
    while inner is not None and inner is not outer:
        inner = inner.parent
    return inner is outer


def _groups(agenda: Agenda) -> tuple[list[list[Wanted]], list[Wanted]]:
    """The stuck goals that shared variables connect, and those that have none."""
    mentions = {w: variables_of(w.pred.types, agenda.limits.type_size) for w in agenda.stuck}
    users: dict[Type, list[Wanted]] = {}
    for wanted, variables in mentions.items():
        for variable in variables:
            users.setdefault(variable, []).append(wanted)
    groups: dict[Wanted, list[Wanted]] = {}
    leader: dict[Wanted, Wanted] = {}
    for wanted, variables in mentions.items():
        frontier = list(variables)
        while frontier:
            for other in users.pop(frontier.pop(), ()):
                if other not in leader:
                    leader[other] = wanted
                    frontier += mentions[other]
        if variables:
            groups.setdefault(leader[wanted], []).append(wanted)
    return list(groups.values()), [wanted for wanted, variables in mentions.items() if not variables]
