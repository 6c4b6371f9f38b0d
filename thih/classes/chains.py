"""The solver's rule for instance chains: search, then improve (Morris, 6.3) or simplify (6.2)."""

from __future__ import annotations

from functools import partial

from thih.classes.facts import Facts
from thih.classes.improvement import equate, retry_if_changed
from thih.classes.instances import Choice, Instances, match_at, unifies
from thih.classes.search import Search
from thih.classes.solver import Agenda
from thih.classes.verdicts import CLEAR, LIMIT, Verdict
from thih.types.evidence import ByRequirement, Wanted
from thih.types.subst import UnificationError
from thih.types.terms import Pred


def solve_by_chains(agenda: Agenda, wanted: Wanted, goal: Pred, facts: Facts) -> None:
    if facts not in agenda.searches:
        agenda.searches[facts] = Search(facts, agenda.level)
    search = agenda.searches[facts]
    verdict = wanted.search = search.start(goal, wanted.depth)
    if verdict.holds:
        wanted.evidence = verdict.evidence()
        return None
    if verdict.holds is False:
        return agenda.fail(wanted, goal, "disproved", partial(_refusal, verdict))
    if verdict.improved:
        try:
            equate(agenda, *verdict.improved)
        except UnificationError:
            return agenda.fail(wanted, goal, "conflict", partial(_refusal, verdict))
        if retry_if_changed(agenda, wanted, goal):
            return None
    if verdict.obstacle == LIMIT and search.overflow:
        return agenda.give_up(wanted, *search.overflow)
    choice = _only_clause(agenda.ce.instances(goal), verdict, facts)
    if choice:
        return agenda.reduce(wanted, goal, choice)
    agenda.may_interact = True
    return agenda.wait(wanted, goal)


def _only_clause(instances: Instances, verdict: Verdict, facts: Facts) -> Choice | None:
    """The clause at which the search stopped, if it matches the goal and no later one could apply."""
    goal, chain, clause, attempt = verdict.goal, verdict.chain, verdict.clause, verdict.attempt
    if not (chain and chain.backtracks and clause and attempt and clause.head.holds == goal.holds):
        return None
    s = match_at(clause, goal, instances.everywhere)
    if s is None or attempt.holds is not None or verdict.obstacle != CLEAR or facts.could_become(goal):
        return None
    sides = instances.sides
    for later in chain.clauses[chain.clauses.index(clause) + 1 :]:
        if any(
            unifies(later, goal, side) for side in (sides if later.head.holds else [instances.everywhere])
        ):
            return None
    return Choice(clause, s)


def _refusal(verdict: Verdict) -> str:
    from thih.classes.wording import clause_text, namer_for, rule_text

    goal, fact, clause, attempt = verdict.goal, verdict.fact, verdict.clause, verdict.attempt
    if isinstance(fact, ByRequirement):
        source = f"the requirement `{rule_text(fact.requirement.conclusion, fact.requirement.hypotheses)}`"
    else:
        source = f"the instance `{clause_text(clause)}`" if clause else "the context"
    proved = fact.pred if fact else attempt.head if attempt else goal.inverse()
    namer = namer_for([goal, proved])
    if verdict.rule == "EXCL-FD":
        return f"`{namer.pred(goal)}` is ruled out by a dependency, as {source} gives `{namer.pred(proved)}`"
    return f"`{namer.pred(goal)}` is ruled out by {source}"
