"""Checking requirements against the instances (Morris, section 7.2)."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from thih.classes.apartness import fresh_variables
from thih.classes.environment import ClassEnv
from thih.classes.instances import at
from thih.classes.solver import Solver
from thih.diagnostics import NOWHERE, Report, Span
from thih.types.entities import Chain, Clause, Requirement
from thih.types.evidence import Assumed, Implication, Wanted
from thih.types.subst import UnificationError, apply_pred, variables_of, zonk_pred
from thih.types.terms import Meta, Pred, TVar, Type
from thih.types.unify import Unifier


# Note [Checking a requirement]
# For each choice of one clause to prove each hypothesis, the conclusion must follow from those clauses' own
# hypotheses. They are assumed, so the requirement itself applies to them. That is the induction which
# transitivity needs, and it is well founded, as their proofs are parts of the proofs that we started from.
def check_requirements(ce: ClassEnv, chains: Sequence[Chain], report: Report) -> None:
    """Every requirement against every instance: the two may come from modules that only meet here."""
    own, *imported = [[r for rs in layer.requirements.values() for r in rs] for layer in ce.layers]
    ours = {clause for chain in chains for clause in chain.clauses}
    for requirement in dict.fromkeys([*own, *[r for layer in imported for r in layer]]):
        place = requirement.span if requirement in own else NOWHERE
        if not _is_determined(requirement, place, report):
            continue
        s = fresh_variables(requirement.variables)
        hypotheses = [apply_pred(s, p) for p in requirement.hypotheses]
        for clauses, premises in _cases(ce, Unifier(), hypotheses):
            claim = [apply_pred(s, requirement.conclusion), *hypotheses]
            if message := _breach(ce, requirement, clauses, claim, premises):
                blamed = [clause.span for clause in clauses if clause in ours]
                related = [(place, "the requirement")] if blamed and requirement in own else []
                hint = "a requirement adds no instance: it must be met by those that are declared"
                span = blamed[-1] if blamed else place
                report.error("unmet-requirement", span, message, hints=[hint], related=related)
                # Several hypotheses can have a great many cases.
                if len(hypotheses) > 1:
                    break


def _is_determined(requirement: Requirement, place: Span, report: Report) -> bool:
    bound = variables_of([t for p in requirement.hypotheses for t in p.types])
    loose = [v for v in variables_of(requirement.conclusion.types) if v not in bound]
    if loose and requirement.hypotheses:
        message = f"`{loose[0]}` occurs in the conclusion of this requirement, but in no hypothesis"
        report.error("ambiguous-requirement", place, message)
        return False
    return True


def _cases(
    ce: ClassEnv, unifier: Unifier, hypotheses: Sequence[Pred]
) -> Iterator[tuple[list[Clause], list[Pred]]]:
    """Each choice of clauses, with their own hypotheses. While it is current, their heads stay unified."""
    if not hypotheses:
        yield [], []
        return
    hypothesis = hypotheses[0]
    instances = ce.instances(hypothesis)
    ways = [(instances.everywhere, hypothesis.holds)]
    if not hypothesis.holds:
        # EXCL-FD proves a `fails` predicate from a positive clause.
        ways += [(dependency.determining, True) for dependency in instances.dependencies]
    for positions, holds in ways:
        for clause in instances.near(hypothesis, positions, unifying=True):
            if clause.head.holds == holds:
                mark = len(unifier.trail)
                s = fresh_variables(clause.variables)
                if _unify(unifier, at(apply_pred(s, clause.head), positions), at(hypothesis, positions)):
                    for clauses, premises in _cases(ce, unifier, hypotheses[1:]):
                        yield [clause, *clauses], [*[apply_pred(s, p) for p in clause.hypotheses], *premises]
                unifier.undo(mark)


def _unify(unifier: Unifier, left: Sequence[Type], right: Sequence[Type]) -> bool:
    try:
        for a, b in zip(left, right):
            unifier.unify(a, b)
    except UnificationError:
        return False
    return True


def _breach(
    ce: ClassEnv, requirement: Requirement, clauses: list[Clause], claim: list[Pred], premises: list[Pred]
) -> str | None:
    """What is wrong in one case. `claim` is the requirement's conclusion, then its hypotheses."""
    conclusion, *rest = _made_rigid([*claim, *premises])
    givens = Implication([Assumed(p) for p in rest[len(claim) - 1 :]])
    solver = Solver(ce)
    outcome = solver.solve([Wanted(conclusion, givens)])
    if not outcome.stuck and not outcome.failed:
        return None
    # The case cannot arise if one of its hypotheses is false, as when an earlier clause takes them all.
    for pred in rest:
        denial = solver.solve([Wanted(pred.inverse())])
        if not denial.stuck and not denial.failed:
            return None

    from thih.classes.wording import clause_text, listing, namer_for, rule_text

    namer = namer_for([conclusion, *rest])
    rule = rule_text(requirement.conclusion, requirement.hypotheses)
    sources = list(dict.fromkeys([clause_text(clause) for clause in clauses]))
    cause = f", given the instance{'s' * (len(sources) > 1)} {listing(sources)}" if sources else ""
    fate = "is false" if any(f.reason != "limit" for f in outcome.failed) else "cannot be proved"
    return f"the requirement `{rule}` needs `{namer.pred(conclusion)}`{cause}, but that {fate}"


def _made_rigid(preds: list[Pred]) -> list[Pred]:
    """Copies in which each unknown is a rigid variable. The unknowns themselves stay unsolved."""
    metas = [v for v in variables_of([t for p in preds for t in p.types]) if type(v) is Meta]
    for number, meta in enumerate(metas):
        meta.ref = TVar(f"{meta.hint.partition('#')[0]}#{number}", meta.kind)
    copies = [zonk_pred(p) for p in preds]
    for meta in metas:
        meta.ref = None
    return copies
