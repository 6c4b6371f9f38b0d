"""The one solver, behind entailment, reduction, improvement and evidence.

It follows Peyton Jones's account of given and wanted constraints. Each goal is offered to the `RULES` in
turn, until one of them takes it. A goal that none takes is stuck until one of its metavariables is solved.
"""

from __future__ import annotations

from collections.abc import Iterable

from thih.classes import improvement, rules
from thih.classes.agenda import Agenda, Failure, Rule
from thih.classes.environment import ClassEnv
from thih.classes.equalities import by_unfolding, by_unification
from thih.classes.givens import Givens
from thih.limits import DEFAULT_LIMITS, Limits
from thih.record import record
from thih.types.evidence import Implication, Wanted
from thih.types.terms import EQUALITY, Type

RULES: list[Rule] = [
    rules.by_given,
    rules.by_memo,
    by_unification,
    rules.by_built_in,
    rules.by_coercion,
    improvement.by_other_predicates,
    rules.by_instance,
    improvement.by_instance_heads,
    improvement.by_superclasses,
    rules.by_chains,
    by_unfolding,
    rules.refuse_overlap,
]


@record
class Outcome:
    """The wanteds and subgoals that are left. Of several that are alike, the first stands for all."""

    stuck: list[Wanted]
    failed: list[Failure]


class Solver:
    def __init__(self, ce: ClassEnv, limits: Limits = DEFAULT_LIMITS) -> None:
        self.ce = ce
        self.limits = limits
        self._nothing = Givens(ce, limits)

    def solve(self, wanteds: Iterable[Wanted], level: int = 0) -> Outcome:
        """Fill in what evidence there is, and solve the metavariables that must be. New ones get `level`."""
        agenda = Agenda(self, RULES, level)
        agenda.take(wanteds)
        if agenda.may_interact and len(agenda.stuck) > 1:
            from thih.classes.mutual_simplification import simplify_mutually

            simplify_mutually(agenda)
        return Outcome(list(agenda.stuck), agenda.failed)

    def givens(self, implication: Implication | None) -> Givens:
        """All that may be assumed inside the implication."""
        if implication is None or not self.ce.improves_givens:
            return self._nothing.under(implication, None)
        from thih.classes.refinement import refined

        return self._nothing.under(implication, refined)

    def has_equalities(self, implication: Implication | None) -> bool:
        return EQUALITY in self.givens(implication).by_class

    def normalize(self, t: Type, implication: Implication | None = None) -> Type:
        """The type with families rewritten, as far as their equations and the given equalities allow."""
        return self.givens(implication).normalize(t)
