"""Deciding a predicate by instance chains (Morris, figures 4.2 and 4.3).

A search solves no variable of its goal. What it learns about them it returns as `improved`, and
whoever owns the variables may act on that and ask again. So skipping a clause leaves nothing to undo.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from thih.classes.apartness import apart, common_instance, fresh_variables, substitute
from thih.classes.facts import Facts
from thih.classes.instances import Instances, Positions, at, match_at, unifies
from thih.classes.solver import GOALS_PER_LEVEL, past_limit
from thih.limits import LimitExceeded
from thih.record import record
from thih.types.entities import Chain, Clause, Dependency
from thih.types.evidence import ByInstance, Evidence, Trivial
from thih.types.subst import apply_pred, zonk
from thih.types.terms import EQUALITY, Meta, Pred, Type, resolve

CLEAR, CYCLE, LIMIT = range(3)
"""What, besides a lack of knowledge, kept a search from an answer. The gravest counts."""

Equations = tuple[Sequence[Type], Sequence[Type]]


@record
class Attempt:
    """A clause's hypotheses, tried at the types that part of its head has matched.

    `holds` is True if all were proved, and False if one was disproved; that one is then the only premise.
    """

    clause: Clause
    head: Pred
    holds: bool | None = None
    premises: Sequence[Verdict] = ()
    obstacle: int = CLEAR
    evidence: Evidence | None = None


@record
class Verdict:
    """`holds` is None if the goal is stuck. Then `improved` may pair its types with what they must be.

    The search ended at a `fact` or at a `clause` of the `chain`, whose hypotheses fared as in `attempt`.
    The clauses before it that are not among the `refuted` were apart from the goal.
    """

    goal: Pred
    holds: bool | None = None
    rule: str = ""
    fact: Evidence | None = None
    chain: Chain | None = None
    clause: Clause | None = None
    attempt: Attempt | None = None
    refuted: Sequence[Attempt] = ()
    improved: Equations | None = None
    obstacle: int = CLEAR

    def evidence(self) -> Evidence:
        found = self.goal.holds and (self.fact or (self.attempt and self.attempt.evidence))
        return found or Trivial(self.goal)


class Search:
    """Searches under one set of facts, which share what they find. See Note [Memory and cycles]."""

    def __init__(self, facts: Facts, level: int) -> None:
        self.facts = facts
        self.limits = facts.limits
        self.level = level
        self.overflow: tuple[LimitExceeded, list[Pred]] | None = None
        """The first limit that the last search met, with the goals that led there."""
        self._attempts: dict[object, Attempt] = {}
        self._undecided: list[object] = []
        self._open: dict[object, int] = {}
        """The attempts under way, each with the number of backtracking ones around it."""
        self._reentered: set[object] = set()
        self._nesting: Counter[Clause] = Counter()
        self._endless: set[Pred] = set()
        self._path: list[Pred] = []
        self._backtracking = self._depth = self._steps = self._deadline = self._end = 0

    def start(self, goal: Pred, depth: int) -> Verdict:
        self._reset(depth)
        return self.decide(goal)

    def improve(self, fact: Pred, dependency: Dependency) -> Equations | None:
        """What the instances say of a predicate that is known to hold."""
        self._reset(0)
        return self._by_axioms(self.facts.ce.instances(fact), fact, [dependency]).improved

    def _reset(self, depth: int) -> None:
        self.overflow, self._depth = None, depth
        self._deadline = self._end = self._steps + GOALS_PER_LEVEL * self.limits.solver_depth

    def decide(self, goal: Pred) -> Verdict:
        if self.facts.rewrite_types:
            goal = self.facts.normal_form(goal)
        for pred in (goal, goal.inverse()) if goal.name in self.facts.by_class else ():
            if fact := self.facts.find(pred):
                return Verdict(goal, pred is goal, "ASSUME", fact)
        if goal.name == EQUALITY:
            return _compare(Verdict(goal, rule="EQUAL"), goal.types[:1], goal.types[1:], True)
        instances = self.facts.ce.instances(goal)
        dependencies = instances.dependencies
        for dependency in dependencies:
            for pred, fact in self.facts.by_class.get(goal.name, ()):
                if pred.holds and at(pred, dependency.determining) == at(goal, dependency.determining):
                    verdict = _exclude(Verdict(goal, None, "EXCL-FD", fact), pred, dependency.determined)
                    if _is_news(verdict):
                        return verdict
        # Each dependency improves on its own (6.3), but a proof must get past clauses under all of them.
        for dependency in dependencies if len(dependencies) > 1 else ():
            verdict = self._by_axioms(instances, goal, [dependency])
            if verdict.rule == "EXCL-FD" and _is_news(verdict):
                return verdict
        return self._by_axioms(instances, goal, dependencies or [Dependency(instances.everywhere, ())])

    def _by_axioms(self, instances: Instances, goal: Pred, dependencies: Sequence[Dependency]) -> Verdict:
        """AXIOM. The index has taken most of the steps past clauses that are apart from the goal."""
        sides = [dependency.determining for dependency in dependencies]
        if not any(instances.near(goal, side) for side in sides):
            return Verdict(goal)
        chains: dict[Chain, dict[Clause, None]] = {}
        for side in sides:
            for clause in instances.near(goal, side, unifying=True):
                chains.setdefault(instances.chain_of[clause], {})[clause] = None
        best = Verdict(goal)
        for chain, near in chains.items():
            clauses = sorted(near, key=chain.clauses.index) if len(sides) > 1 else near
            refuted: list[Attempt] = []
            for clause in clauses:
                try_clause = self._try_positive if clause.head.holds else self._try_negative
                verdict = try_clause(instances, clause, goal, dependencies)
                if isinstance(verdict, Verdict):
                    break
                refuted += [verdict] if verdict else []
            else:
                verdict = Verdict(goal)
            verdict.chain, verdict.refuted = chain, refuted
            if _is_news(verdict):
                return verdict
            best = max(verdict, best, key=lambda v: (v.obstacle, v.attempt is not None, v.clause is not None))
        return best

    # A clause gives a verdict if the chain stops at it. Otherwise it gives the attempt that disproved a
    # hypothesis (STEP-CONTRA), or nothing if its head is apart from the goal (STEP-POS, STEP-NEG).

    def _try_positive(
        self, instances: Instances, clause: Clause, goal: Pred, dependencies: Sequence[Dependency]
    ) -> Verdict | Attempt | None:
        """See Note [Match on the determining positions]."""
        attempts = []
        is_passable = True
        for dependency in dependencies:
            attempt = self._attempt(instances, clause, goal, dependency.determining)
            if attempt is None:
                is_passable = is_passable and not unifies(clause, goal, dependency.determining)
                continue
            attempts.append(attempt)
            is_passable = is_passable and attempt.holds is True
            if attempt.holds and (verdict := self._conclude(instances, goal, attempt, dependency.determined)):
                return verdict
        for attempt in attempts:
            if attempt.holds is False:
                return attempt
        if is_passable and not (attempts and unifies(clause, goal)):
            return None

        last = attempts[-1] if attempts else None
        results = {i for dependency in dependencies for i in dependency.determined}
        unknown = tuple([i for i in sorted(results) if type(resolve(goal.types[i])) is Meta])
        known = tuple([i for i in instances.everywhere if i not in unknown])
        if last and all(set(known) != set(dependency.determining) for dependency in dependencies):
            wider = self._attempt(instances, clause, goal, known)
            if wider and wider.holds and (verdict := self._conclude(instances, goal, wider, unknown)):
                return verdict
            last = wider or last
        return _stuck(goal, clause, last)

    def _try_negative(
        self, instances: Instances, clause: Clause, goal: Pred, dependencies: Sequence[Dependency]
    ) -> Verdict | Attempt | None:
        attempt = self._attempt(instances, clause, goal, instances.everywhere)
        if attempt is not None:
            if attempt.holds:
                return Verdict(goal, not goal.holds, "MATCH", clause=clause, attempt=attempt)
            return attempt if attempt.holds is False else _stuck(goal, clause, attempt)
        if not unifies(clause, goal):
            return None
        for dependency in dependencies:
            attempt = self._attempt(instances, clause, goal, dependency.determining)
            if attempt and attempt.holds is False:
                return attempt
        return _stuck(goal, clause, None)

    def _conclude(
        self, instances: Instances, goal: Pred, attempt: Attempt, results: Positions
    ) -> Verdict | None:
        """What a clause whose hypotheses hold says of the goal, if anything: MATCH, or EXCL-FD."""
        clause = attempt.clause
        if attempt.head.types != goal.types:
            verdict = Verdict(goal, None, "EXCL-FD", clause=clause, attempt=attempt)
            return verdict if _is_news(_exclude(verdict, attempt.head, results)) else None
        if not instances.chain_of[clause].backtracks:
            choice = instances.choose(goal, self.facts.opaque)
            if not choice or choice.rivals or choice.clause is not clause:
                return Verdict(goal)
        return Verdict(goal, goal.holds, "MATCH", clause=clause, attempt=attempt)

    def _attempt(
        self, instances: Instances, clause: Clause, goal: Pred, positions: Positions
    ) -> Attempt | None:
        """None if the clause's head does not match the goal at these positions."""
        s = match_at(clause, goal, positions)
        if s is None:
            return None
        key = clause, positions, at(goal, positions)
        if key in self._attempts:
            return self._attempts[key]
        if key in self._open:
            self._reentered.add(key)
            # Haskell's instances alone may form a cycle, which the solver closes as GHC does.
            return Attempt(clause, goal, obstacle=CYCLE if self._backtracking > self._open[key] else CLEAR)
        self._steps += 1
        if clause.hypotheses and self._is_past_limit(goal):
            return Attempt(clause, goal, obstacle=LIMIT)

        backtracks = instances.chain_of[clause].backtracks
        mark = len(self._undecided)
        self._open[key] = self._backtracking
        self._backtracking += backtracks
        self._nesting[clause] += 1
        self._path.append(goal)
        attempt = self._prove_hypotheses(clause, s)
        self._path.pop()
        self._nesting[clause] -= 1
        self._backtracking -= backtracks
        del self._open[key]

        if key in self._reentered and (attempt.holds is not None or attempt.obstacle == LIMIT):
            while len(self._undecided) > mark:
                self._attempts.pop(self._undecided.pop(), None)
        if attempt.obstacle != LIMIT:
            self._attempts[key] = attempt
            if attempt.holds is None:
                self._undecided.append(key)
        return attempt

    def _prove_hypotheses(self, clause: Clause, s: dict[str, Type]) -> Attempt:
        """EACH. The hypotheses may improve the variables that the match left open, and no others."""
        own = fresh_variables([v for v in clause.variables if v.name not in s], self.level)
        s |= own
        verdicts: dict[Pred, Verdict] = {}
        pending = sorted(dict.fromkeys(clause.hypotheses), key=self._endless.__contains__)
        deadline, is_rationed = self._deadline, False
        while pending:
            hypothesis = pending.pop(0)
            if is_rationed:
                self._deadline = min(deadline, self._steps + self._ration(clause))
            verdict = verdicts[hypothesis] = self.decide(apply_pred(s, hypothesis))
            self._deadline = deadline
            if verdict.holds is False:
                return Attempt(clause, apply_pred(s, clause.head), False, [verdict])
            if verdict.obstacle == LIMIT:
                self._endless.add(hypothesis)
                is_rationed = True
            if verdict.improved and _solve_own(list(own.values()), verdict.improved):
                s |= {name: zonk(meta) for name, meta in own.items()}
                again = [p for p, v in verdicts.items() if v.holds is None and p is not hypothesis]
                pending = list(dict.fromkeys([hypothesis, *pending, *again]))

        head, premises = apply_pred(s, clause.head), [verdicts[p] for p in clause.hypotheses]
        if not all([verdict.holds for verdict in premises]):
            return Attempt(clause, head, None, premises, max([verdict.obstacle for verdict in premises]))
        types = tuple([s[v.name] for v in clause.variables])
        evidence = ByInstance(head, clause, types, tuple([verdict.evidence() for verdict in premises]))
        return Attempt(clause, head, True, premises, CLEAR, evidence)

    # Note [Fair search]
    # A hypothesis that grows for ever must not hide a neighbour that is disproved. So passing a limit is no
    # error yet: the neighbours are tried on a ration of steps, and from then on before it. The ration shrinks
    # fast with the number of times that the clause is nested in itself, or two endless hypotheses would take
    # exponential time to unwind.
    def _ration(self, clause: Clause) -> int:
        return 2 + 4 * self.limits.solver_depth // self._nesting[clause] ** 2

    def _is_past_limit(self, goal: Pred) -> bool:
        fuel = min(self._deadline, self._end) - self._steps
        exceeded = past_limit(self.limits, goal, self._depth + len(self._path), fuel)
        if exceeded and not self.overflow:
            self.overflow = exceeded, [*self._path, goal]
            self._end = min(self._end, self._steps + 10 * self.limits.solver_depth)
        return exceeded is not None


# Note [Match on the determining positions]
# With `F t u | t -> u`, the chain `F t u if G t u else F t Int` and the instance `G A Bool`, the goal
# `F A Int` is disproved. Had the match bound `u` to `Int`, the first clause would be skipped and the second
# would prove the goal, against the dependency. So a clause is matched on the left side of a dependency, its
# hypotheses are proved, and only then is its result compared. A wider match may prove the goal, but never
# skips the clause.

# Note [Memory and cycles]
# An attempt that meets itself is stuck. Proofs and disproofs never rest on a stuck goal, so they are always
# remembered. A stuck attempt may rest on one that is still open: it is forgotten if that one is then decided.
# One that met a limit is not remembered at all, since it may fare better from nearer the top.


def _stuck(goal: Pred, clause: Clause, attempt: Attempt | None) -> Verdict:
    return Verdict(goal, clause=clause, attempt=attempt, obstacle=attempt.obstacle if attempt else CLEAR)


def _is_news(verdict: Verdict) -> bool:
    return verdict.holds is not None or verdict.improved is not None


def _exclude(verdict: Verdict, fact: Pred, results: Positions) -> Verdict:
    return _compare(verdict, at(verdict.goal, results), at(fact, results), None)


def _compare(verdict: Verdict, left: Sequence[Type], right: Sequence[Type], if_equal: bool | None) -> Verdict:
    """Record that the goal, less any `fails`, can hold only if these types are equal."""
    if left == right:
        verdict.holds = if_equal and verdict.goal.holds
    elif apart(left, right):
        verdict.holds = not verdict.goal.holds
    elif verdict.goal.holds:
        verdict.improved = left, right
    return verdict


def _solve_own(own: Sequence[Type], equations: Equations) -> bool:
    bindings = common_instance(*equations, preferred=own) or {}
    solved = [meta for meta in own if type(meta) is Meta and meta in bindings]
    for meta in solved:
        meta.ref = substitute({m: bindings[m] for m in solved}, meta)
    return bool(solved)
