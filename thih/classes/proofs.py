"""What the solver did with a goal, as data, under the rule names of Morris's figures 4.2 and 4.3."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import takewhile

from thih.classes.agenda import Failure
from thih.classes.environment import ClassEnv
from thih.classes.instances import match_at
from thih.classes.verdicts import CYCLE, LIMIT, Verdict
from thih.classes.wording import clause_text, rule_text
from thih.record import record
from thih.types.entities import Clause
from thih.types.evidence import ByInstance, ByRequirement, BySuper, Evidence, Trivial, Wanted
from thih.types.subst import zonk_pred
from thih.types.terms import EQUALITY, Pred

_RESULTS = {True: "proved", False: "disproved", None: "stuck"}


@record
class Skip:
    """A clause that was passed over, by `STEP-POS`, `STEP-NEG`, `STEP-CONTRA` or GHC's `OVERLAP`.

    `premise` disproves one of its hypotheses.
    """

    clause: str
    rule: str
    reason: str
    premise: Proof | None = None


@record
class Proof:
    """A goal that is `proved`, `disproved` or `stuck`. Proofs share premises, and may be cyclic.

    `rule` is `ASSUME`, `SUPER`, `REQUIRE`, `MATCH`, `EXCL-FD` or `EQUAL`, or empty if none applied.
    `clause` is the instance or requirement that was reached, after the `skipped` ones.
    """

    goal: Pred
    result: str = "proved"
    rule: str = ""
    clause: str = ""
    reason: str = ""
    skipped: Sequence[Skip] = ()
    premises: Sequence[Proof] = ()


def proofs_of(
    ce: ClassEnv,
    evidence: Iterable[Evidence],
    failures: Iterable[Failure] = (),
    tidy: Callable[[Pred], Pred] = zonk_pred,
) -> list[Proof]:
    """A proof for each wanted that the solver has seen. Each goal passes through `tidy`."""
    reader = _Reader(ce, {failure.wanted: failure for failure in failures}, tidy)
    proofs = [reader.evidence(item) for item in evidence]
    reader.spread_doubt()
    return proofs


def all_steps(proofs: Sequence[Proof]) -> list[Proof]:
    """Each node once, the given ones first."""
    steps = list(dict.fromkeys(proofs))
    known = set(steps)
    for step in steps:
        for premise in [*[skip.premise for skip in step.skipped], *step.premises]:
            if premise and premise not in known:
                known.add(premise)
                steps.append(premise)
    return steps


class _Reader:
    def __init__(self, ce: ClassEnv, failures: dict[Wanted, Failure], tidy: Callable[[Pred], Pred]) -> None:
        self.ce = ce
        self.failures = failures
        self.tidy = tidy
        self.done: dict[Evidence | Verdict, Proof] = {}
        self.users: dict[Proof, list[Proof]] = {}

    def evidence(self, evidence: Evidence) -> Proof:
        search: Verdict | None = None
        while type(evidence) is Wanted:
            search = evidence.search
            if search and search.holds is not None:
                return self.verdict(search)
            if evidence.evidence is None:
                return self.unproved(evidence)
            evidence = evidence.evidence
        if evidence in self.done:
            return self.done[evidence]
        proof = self.done[evidence] = Proof(self.tidy(evidence.pred), rule="ASSUME")
        premises: Sequence[Evidence] = ()
        if type(evidence) is ByInstance:
            proof.rule, proof.clause, premises = "MATCH", clause_text(evidence.clause), evidence.hypotheses
            simplified = search and search.clause is evidence.clause
            proof.skipped = self.skips(search) if search and simplified else self.overridden(evidence)
        elif type(evidence) is BySuper:
            proof.rule, premises = "SUPER", [evidence.of]
        elif type(evidence) is ByRequirement:
            requirement, premises = evidence.requirement, evidence.hypotheses
            proof.rule, proof.clause = "REQUIRE", rule_text(requirement.conclusion, requirement.hypotheses)
        elif type(evidence) is Trivial:
            proof.rule = "EQUAL"
        proof.premises = [self.evidence(premise) for premise in premises]
        for premise in proof.premises:
            self.users.setdefault(premise, []).append(proof)
        return proof

    def unproved(self, wanted: Wanted) -> Proof:
        failure = self.failures.get(wanted)
        if wanted.search and not failure:
            return self.verdict(wanted.search)
        proof = self.done.setdefault(
            wanted, Proof(self.tidy(wanted.pred), "stuck", reason=_idle(wanted.pred))
        )
        if failure:
            proof.reason = failure.detail
            if failure.reason == "conflict":
                proof.result, proof.rule = "disproved", "EQUAL" if wanted.pred.name == EQUALITY else "EXCL-FD"
        return proof

    def verdict(self, verdict: Verdict) -> Proof:
        if verdict in self.done:
            return self.done[verdict]
        if verdict.given and verdict.holds and verdict.rule == "ASSUME":
            return self.evidence(verdict.given)
        proof = self.done[verdict] = Proof(self.tidy(verdict.goal), _RESULTS[verdict.holds], verdict.rule)
        proof.skipped = self.skips(verdict)
        if verdict.clause:
            proof.clause = clause_text(verdict.clause)
        if verdict.given:
            proof.premises = [self.evidence(verdict.given)]
        elif verdict.trial:
            proof.premises = [self.verdict(premise) for premise in verdict.trial.premises]
        if verdict.holds is None:
            proof.rule, proof.reason = "", _why_stuck(verdict)
        elif verdict.rule == "EXCL-FD" and verdict.trial:
            proof.reason = f"it gives `{self.tidy(verdict.trial.head)}`"
        elif verdict.rule == "ASSUME":
            proof.rule, proof.reason = "", "its inverse is known"
        return proof

    def skips(self, verdict: Verdict) -> list[Skip]:
        refuted = {trial.clause: trial.premises[0] for trial in verdict.refuted}
        clauses = verdict.chain.clauses if verdict.chain else ()
        skips = []
        for clause in takewhile(lambda clause: clause is not verdict.clause, clauses):
            if clause in refuted:
                premise = self.verdict(refuted[clause])
                skips.append(Skip(clause_text(clause), "STEP-CONTRA", "a hypothesis is disproved", premise))
            else:
                rule = "STEP-POS" if clause.head.holds else "STEP-NEG"
                skips.append(Skip(clause_text(clause), rule, "its head does not unify"))
        return skips

    def overridden(self, evidence: ByInstance) -> list[Skip]:
        instances = self.ce.instances(evidence.pred)

        def matches(clause: Clause) -> bool:
            return match_at(clause, evidence.pred, instances.everywhere) is not None

        return [
            Skip(clause_text(clause), "OVERLAP", "a more specific instance matches")
            for clause in instances.near(evidence.pred, instances.everywhere)
            if clause is not evidence.clause and not instances.chain_of[clause].backtracks and matches(clause)
        ]

    def spread_doubt(self) -> None:
        """The solver commits to an instance before it knows of the hypotheses, so mend what rests on them."""
        doubtful = [proof for proof in self.users if proof.result != "proved"]
        for proof in doubtful:
            for user in self.users.pop(proof, ()):
                user.result = "stuck"
                doubtful.append(user)


def _idle(goal: Pred) -> str:
    return "the two sides are not known to be equal" if goal.name == EQUALITY else "no instance applies"


def _why_stuck(verdict: Verdict) -> str:
    trial = verdict.trial
    if verdict.improved:
        return "it holds at one choice of its variables at most"
    if trial is None:
        if verdict.clause:
            return "its head unifies, but does not match"
        if verdict.obstacle == CYCLE:
            return "the goal recurs"
        return "the chain runs out" if verdict.chain else _idle(verdict.goal)
    if not trial.premises and trial.holds is None:
        reasons = {LIMIT: "the search is past a limit", CYCLE: "the goal would support itself"}
        return reasons.get(trial.obstacle, "the goal recurs")
    return "its head does not match in full" if trial.holds else "a hypothesis is stuck"
