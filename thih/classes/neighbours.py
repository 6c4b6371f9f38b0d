"""Stuck goals as assumptions for one another (Morris, sections 6.2 and 6.3).

Beside `C t`, the goal `XC t b` is decided, and beside `T a ~ Int` so is `Show (T a)`. A goal that is decided
stops being an assumption, so none supports its own proof.
"""

from __future__ import annotations

from thih.classes.solver import Agenda, key_of
from thih.types.evidence import Givens, Wanted
from thih.types.subst import variables_of
from thih.types.terms import Type


def assume_neighbours(agenda: Agenda) -> None:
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


def _retry(agenda: Agenda, wanted: Wanted, neighbours: list[Wanted]) -> None:
    usable = [w for w in neighbours if w is not wanted and w in agenda.stuck and _encloses(w.givens, wanted)]
    if usable and wanted in agenda.stuck:
        facts = agenda.facts.under(wanted.givens).extended(usable)
        goal = facts.normal_form(wanted.pred)
        del agenda.stuck[wanted]
        agenda.seen.pop(key_of(wanted, wanted.pred), None)
        agenda.step(wanted, goal, facts)
        if wanted.evidence:
            # Its proof leans on the neighbours, so their own subgoals must not share it.
            agenda.seen.pop(key_of(wanted, goal), None)
            agenda.determined = {k: entry for k, entry in agenda.determined.items() if entry[1] is not wanted}
        agenda.run()


def _encloses(givens: Givens | None, wanted: Wanted) -> bool:
    """A proof may use only what was given where it is wanted."""
    inner = wanted.givens
    while inner is not None and inner is not givens:
        inner = inner.parent
    return inner is givens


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
