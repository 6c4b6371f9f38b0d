"""The solver's rule for instance chains: search, then improve (Morris, 6.3) or simplify (6.2)."""

from __future__ import annotations

from functools import partial

from thih.classes.agenda import Agenda, Goal
from thih.classes.givens import Givens
from thih.classes.improvement import retry_if_changed
from thih.classes.instances import Choice, Instances, match_at, unifies
from thih.classes.search import Search
from thih.classes.verdicts import CLEAR, LIMIT, Verdict
from thih.classes.wording import clause_text, namer_for, rule_text
from thih.types.evidence import ByRequirement
from thih.types.subst import UnificationError


def solve_by_search(agenda: Agenda, goal: Goal) -> bool:
    wanted, givens = goal.wanted, goal.givens
    if givens not in agenda.searches:
        agenda.searches[givens] = Search(givens, agenda.level_of(goal))
    search = agenda.searches[givens]
    verdict = wanted.search = search.start(goal.pred, wanted.depth)
    if verdict.holds:
        wanted.evidence = verdict.evidence()
        return True
    if verdict.holds is False:
        return agenda.fail(goal, "disproved", partial(_refusal, verdict))
    if verdict.improved:
        try:
            agenda.equate(goal, *verdict.improved)
        except UnificationError:
            return agenda.fail(goal, "conflict", partial(_refusal, verdict))
        if retry_if_changed(agenda, goal):
            return True
    if verdict.obstacle == LIMIT and search.overflow:
        return agenda.give_up(wanted, *search.overflow)
    if choice := _only_clause(agenda.ce.instances(goal.pred), verdict, givens):
        return agenda.reduce(goal, choice)
    agenda.may_interact = True
    return agenda.wait(goal)


def _only_clause(instances: Instances, verdict: Verdict, givens: Givens) -> Choice | None:
    """The clause at which the search stopped, if it matches the goal and no later one could apply."""
    goal, chain, clause, trial = verdict.goal, verdict.chain, verdict.clause, verdict.trial
    if not (chain and chain.backtracks and clause and trial and clause.head.holds == goal.holds):
        return None
    s = match_at(clause, goal, instances.everywhere)
    if s is None or trial.holds is not None or verdict.obstacle != CLEAR or givens.could_become(goal):
        return None
    sides = instances.sides
    for later in chain.clauses[chain.clauses.index(clause) + 1 :]:
        if any(
            unifies(later, goal, side) for side in (sides if later.head.holds else [instances.everywhere])
        ):
            return None
    return Choice(clause, s)


def _refusal(verdict: Verdict) -> str:
    goal, given, clause, trial = verdict.goal, verdict.given, verdict.clause, verdict.trial
    if isinstance(given, ByRequirement):
        source = f"the requirement `{rule_text(given.requirement.conclusion, given.requirement.hypotheses)}`"
    else:
        source = f"the instance `{clause_text(clause)}`" if clause else "the context"
    proved = given.pred if given else trial.head if trial else goal.inverse()
    namer = namer_for([goal, proved])
    if verdict.rule == "EXCL-FD":
        return f"`{namer.pred(goal)}` is ruled out by a dependency, as {source} gives `{namer.pred(proved)}`"
    return f"`{namer.pred(goal)}` is ruled out by {source}"
