"""What a search through instance chains finds out, and how it got there."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from thih.classes.apartness import apart
from thih.classes.instances import Positions, at
from thih.record import record
from thih.types.entities import Chain, Clause
from thih.types.evidence import Evidence, Trivial
from thih.types.terms import Pred, Type

CLEAR, CYCLE, LIMIT = range(3)
"""What, besides a lack of knowledge, kept a search from an answer. The gravest counts."""

Equations = tuple[Sequence[Type], Sequence[Type]]


@record
class Trial:
    """A clause's hypotheses, tried at the types that part of its head has matched.

    `holds` is True if all were proved, and False if one was disproved; that one is then the only premise.
    """

    clause: Clause
    head: Pred
    holds: bool | None = None
    premises: Sequence[Verdict] = ()
    obstacle: int = CLEAR
    evidence: Evidence | None = None
    unsolved: Collection[str] = ()
    """The clause's variables that neither the match nor the hypotheses have fixed."""


@record
class Verdict:
    """`holds` is None if the goal is stuck. Then `improved` may pair its types with what they must be.

    The search ended at a `given` or at a `clause` of the `chain`, whose hypotheses fared as in `trial`.
    The clauses before it that are not among the `refuted` were apart from the goal.
    """

    goal: Pred
    holds: bool | None = None
    rule: str = ""
    given: Evidence | None = None
    chain: Chain | None = None
    clause: Clause | None = None
    trial: Trial | None = None
    refuted: Sequence[Trial] = ()
    improved: Equations | None = None
    obstacle: int = CLEAR

    @property
    def is_news(self) -> bool:
        return self.holds is not None or self.improved is not None

    def evidence(self) -> Evidence:
        found = self.goal.holds and (self.given or (self.trial and self.trial.evidence))
        return found or Trivial(self.goal)


def stuck_at(goal: Pred, clause: Clause, trial: Trial | None) -> Verdict:
    return Verdict(goal, clause=clause, trial=trial, obstacle=trial.obstacle if trial else CLEAR)


def exclude(verdict: Verdict, given: Pred, results: Positions) -> Verdict:
    """EXCL-FD, for a given that agrees with the goal on the left side of a dependency."""
    return compare(verdict, at(verdict.goal, results), at(given, results), None)


def compare(verdict: Verdict, left: Sequence[Type], right: Sequence[Type], if_equal: bool | None) -> Verdict:
    """Record that the goal, less any `fails`, can hold only if these types are equal."""
    if left == right:
        verdict.holds = if_equal and verdict.goal.holds
    elif apart(left, right):
        verdict.holds = not verdict.goal.holds
    elif verdict.goal.holds:
        verdict.improved = left, right
    return verdict
