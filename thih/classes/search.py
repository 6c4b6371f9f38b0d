"""Deciding a predicate by instance chains (Morris, figures 4.2 and 4.3).

A search solves no variable of its goal. What it learns about them it returns as `improved`, and
whoever owns the variables may act on that and ask again. So skipping a clause leaves nothing to undo.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from thih.classes.agenda import GOALS_PER_LEVEL, past_limit
from thih.classes.apartness import common_instance, fresh_variables, substitute
from thih.classes.givens import Givens
from thih.classes.instances import Instances, Positions, at, match_at, unifies
from thih.classes.verdicts import CLEAR, CYCLE, LIMIT, Equations, Trial, Verdict, compare, exclude, stuck_at
from thih.limits import LimitExceeded
from thih.types.entities import Chain, Clause, Dependency
from thih.types.evidence import ByInstance
from thih.types.subst import apply_pred, tv, variables_of, zonk
from thih.types.terms import EQUALITY, Meta, Pred, Type, resolve


class Search:
    """Searches under one set of givens, which share what they find. See Note [Memory and cycles]."""

    def __init__(self, givens: Givens, level: int) -> None:
        self.givens = givens
        self.limits = givens.limits
        self.level = level
        self.overflow: tuple[LimitExceeded, list[Pred]] | None = None
        """The first limit that the last search met, with the goals that led there."""
        self._trials: dict[object, Trial] = {}
        self._undecided: list[object] = []
        self._open: dict[object, int] = {}
        """The trials under way, each with the number of backtracking ones around it."""
        self._reentered: set[object] = set()
        self._nesting: Counter[Clause] = Counter()
        self._endless: set[Pred] = set()
        self._speculating: set[Clause] = set()
        self._path: list[Pred] = []
        self._backtracking = self._depth = self._steps = self._deadline = self._end = 0

    def start(self, goal: Pred, depth: int) -> Verdict:
        self._reset(depth)
        return self.decide(goal)

    def improve(self, given: Pred, dependency: Dependency) -> Equations | None:
        """What the instances say of a predicate that is known to hold."""
        self._reset(0)
        return self._by_axioms(self.givens.ce.instances(given), given, [dependency]).improved

    def _reset(self, depth: int) -> None:
        self.overflow, self._depth = None, depth
        self._deadline = self._end = self._steps + GOALS_PER_LEVEL * self.limits.solver_depth

    def decide(self, goal: Pred) -> Verdict:
        if self.givens.rewrite_types:
            goal = self.givens.normal_form(goal)
        for pred in (goal, goal.inverse()) if goal.name in self.givens.by_class else ():
            if given := self.givens.find(pred):
                return Verdict(goal, pred is goal, "ASSUME", given)
        if goal.name == EQUALITY:
            return compare(Verdict(goal, rule="EQUAL"), goal.types[:1], goal.types[1:], True)
        instances = self.givens.ce.instances(goal)
        dependencies = instances.dependencies
        for dependency in dependencies:
            for pred, given in self.givens.by_class.get(goal.name, ()):
                if pred.holds and at(pred, dependency.determining) == at(goal, dependency.determining):
                    verdict = exclude(Verdict(goal, None, "EXCL-FD", given), pred, dependency.determined)
                    if verdict.is_news:
                        return verdict
        # Each dependency improves on its own (6.3), but a proof must get past clauses under all of them.
        for dependency in dependencies if len(dependencies) > 1 else ():
            verdict = self._by_axioms(instances, goal, [dependency])
            if verdict.rule == "EXCL-FD" and verdict.is_news:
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
            refuted: list[Trial] = []
            for clause in clauses:
                try_clause = self._try_positive if clause.head.holds else self._try_negative
                verdict = try_clause(instances, clause, goal, dependencies)
                if isinstance(verdict, Verdict):
                    break
                refuted += [verdict] if verdict else []
            else:
                verdict = Verdict(goal)
            verdict.chain, verdict.refuted = chain, refuted
            if verdict.is_news:
                return verdict
            best = max(verdict, best, key=lambda v: (v.obstacle, v.trial is not None, v.clause is not None))
        return best

    # A clause gives a verdict if the chain stops at it. Otherwise it gives the trial that disproved a
    # hypothesis (STEP-CONTRA), or nothing if its head is apart from the goal (STEP-POS, STEP-NEG).

    def _try_positive(
        self, instances: Instances, clause: Clause, goal: Pred, dependencies: Sequence[Dependency]
    ) -> Verdict | Trial | None:
        """See Note [Match on the determining positions]."""
        trials = []
        is_passable = True
        for dependency in dependencies:
            trial = self._trial(instances, clause, goal, dependency.determining)
            if trial is None:
                is_passable = is_passable and not unifies(clause, goal, dependency.determining)
                continue
            trials.append(trial)
            is_passable = is_passable and trial.holds is True
            if trial.holds and (verdict := self._conclude(instances, goal, trial, dependency.determined)):
                return verdict
        for trial in trials:
            if trial.holds is False:
                return trial
        if is_passable and not (trials and unifies(clause, goal)):
            return None

        last = trials[-1] if trials else None
        results = {i for dependency in dependencies for i in dependency.determined}
        unknown = tuple([i for i in sorted(results) if type(resolve(goal.types[i])) is Meta])
        known = tuple([i for i in instances.everywhere if i not in unknown])
        if last and all(set(known) != set(dependency.determining) for dependency in dependencies):
            wider = self._trial(instances, clause, goal, known)
            if wider and wider.holds and (verdict := self._conclude(instances, goal, wider, unknown)):
                return verdict
            last = wider or last
        return stuck_at(goal, clause, last)

    def _try_negative(
        self, instances: Instances, clause: Clause, goal: Pred, dependencies: Sequence[Dependency]
    ) -> Verdict | Trial | None:
        trial = self._trial(instances, clause, goal, instances.everywhere)
        if trial is not None:
            if trial.holds:
                return Verdict(goal, not goal.holds, "MATCH", clause=clause, trial=trial)
            return trial if trial.holds is False else stuck_at(goal, clause, trial)
        if not unifies(clause, goal):
            return None
        for dependency in dependencies:
            trial = self._trial(instances, clause, goal, dependency.determining)
            if trial and trial.holds is False:
                return trial
        return stuck_at(goal, clause, None)

    def _conclude(self, instances: Instances, goal: Pred, trial: Trial, results: Positions) -> Verdict | None:
        """What a clause whose hypotheses hold says of the goal, if anything: MATCH, or EXCL-FD."""
        clause = trial.clause
        if trial.unsolved and any(v.name in trial.unsolved for v in tv(*at(clause.head, results))):
            return None
        if trial.head.types != goal.types:
            verdict = Verdict(goal, None, "EXCL-FD", clause=clause, trial=trial)
            return verdict if exclude(verdict, trial.head, results).is_news else None
        if not instances.chain_of[clause].backtracks:
            choice = instances.choose(goal, self.givens.opaque)
            if not choice or choice.rivals or choice.clause is not clause:
                return Verdict(goal)
        return Verdict(goal, goal.holds, "MATCH", clause=clause, trial=trial)

    def _trial(self, instances: Instances, clause: Clause, goal: Pred, positions: Positions) -> Trial | None:
        """None if the clause's head does not match the goal at these positions."""
        s = match_at(clause, goal, positions)
        if s is None:
            return None
        key = clause, positions, at(goal, positions)
        if key in self._trials:
            return self._trials[key]
        shape = _shape(instances, clause, goal, positions)
        if shape in self._open:
            self._reentered.add(shape)
            # Haskell's instances alone may form a cycle, which the solver closes as GHC does.
            return Trial(clause, goal, obstacle=CYCLE if self._backtracking > self._open[shape] else CLEAR)
        self._steps += 1
        if clause.hypotheses and self._is_past_limit(goal):
            return Trial(clause, goal, obstacle=LIMIT)

        backtracks = instances.chain_of[clause].backtracks
        mark = len(self._undecided)
        self._open[shape] = self._backtracking
        self._backtracking += backtracks
        self._nesting[clause] += 1
        self._path.append(goal)
        trial = self._prove_hypotheses(clause, s)
        self._path.pop()
        self._nesting[clause] -= 1
        self._backtracking -= backtracks
        del self._open[shape]

        if shape in self._reentered and (trial.holds is not None or trial.obstacle == LIMIT):
            while len(self._undecided) > mark:
                self._trials.pop(self._undecided.pop(), None)
        if trial.obstacle != LIMIT:
            self._trials[key] = trial
            if trial.holds is None:
                self._undecided.append(key)
        return trial

    def _prove_hypotheses(self, clause: Clause, s: dict[str, Type]) -> Trial:
        """EACH. The hypotheses may improve the variables that the match left open, and no others."""
        own = fresh_variables([v for v in clause.variables if v.name not in s], self.level)
        s |= own
        unsolved = set(own)
        verdicts: dict[Pred, Verdict] = {}
        pending = sorted(dict.fromkeys(clause.hypotheses), key=self._endless.__contains__)
        deadline, is_rationed = self._deadline, False
        while pending:
            ready = next((p for p in pending if not unsolved or self._is_ready(p, unsolved)), None)
            hypothesis = ready or pending[0]
            pending.remove(hypothesis)
            if is_rationed:
                self._deadline = min(deadline, self._steps + self._ration(clause))
            goal = apply_pred(s, hypothesis)
            verdict = verdicts[hypothesis] = self.decide(goal) if ready else self._speculate(clause, goal)
            self._deadline = deadline
            if verdict.holds is False:
                return Trial(clause, apply_pred(s, clause.head), False, [verdict])
            if verdict.obstacle == LIMIT:
                self._endless.add(hypothesis)
                is_rationed = True
            if verdict.improved and _solve_own(list(own.values()), verdict.improved):
                s |= {name: zonk(meta) for name, meta in own.items()}
                unsolved = {name for name, meta in own.items() if s[name] is meta}
                again = [p for p, v in verdicts.items() if v.holds is None and p is not hypothesis]
                pending = list(dict.fromkeys([hypothesis, *pending, *again]))

        head, premises = apply_pred(s, clause.head), [verdicts[p] for p in clause.hypotheses]
        if not all([verdict.holds for verdict in premises]):
            return Trial(clause, head, None, premises, max([verdict.obstacle for verdict in premises]))
        types = tuple([s[v.name] for v in clause.variables])
        evidence = ByInstance(head, clause, types, tuple([verdict.evidence() for verdict in premises]))
        return Trial(clause, head, True, premises, CLEAR, evidence, unsolved)

    def _is_ready(self, hypothesis: Pred, unsolved: set[str]) -> bool:
        """Whether enough of it is known: all, or the left side of a dependency."""
        sides = [(0,), (1,)] if hypothesis.name == EQUALITY else self.givens.ce.instances(hypothesis).sides
        return any(all(v.name not in unsolved for v in tv(*at(hypothesis, side))) for side in sides)

    def _speculate(self, clause: Clause, goal: Pred) -> Verdict:
        """A hypothesis whose arguments another has failed to supply may still be disproved.

        But under `C t if F t u, C u` each such goal would bring another, over a new variable.
        """
        if clause in self._speculating:
            return Verdict(goal, obstacle=CYCLE)
        self._speculating.add(clause)
        verdict = self.decide(goal)
        self._speculating.remove(clause)
        return verdict

    # Note [Fair search]
    # A hypothesis that grows for ever must not hide a neighbour that is disproved. So passing a limit is no
    # error yet: the neighbours are tried on a ration of steps, and from then on before it. The ration shrinks
    # fast with the number of times that the clause is nested in itself, or two endless hypotheses would take
    # exponential time to unwind.
    def _ration(self, clause: Clause) -> int:
        return 1 + 2 * self.limits.solver_depth // self._nesting[clause] ** 2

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
# A trial that meets itself is stuck. Proofs and disproofs never rest on a stuck goal, so they are always
# remembered. A stuck trial may rest on one that is still open: it is forgotten if that one is then decided.
# One that met a limit is not remembered at all, since it may fare better from nearer the top.


def _shape(instances: Instances, clause: Clause, goal: Pred, positions: Positions) -> object:
    """What tells open trials apart. An unknown result does not, since each round could make a new one."""
    types = list(goal.types)
    if positions not in instances.sides:
        for i in {i for dependency in instances.dependencies for i in dependency.determined}:
            if any(type(v) is Meta for v in variables_of([types[i]])):
                types[i] = clause.head.types[i]
    return clause, positions, tuple([types[i] for i in positions])


def _solve_own(own: Sequence[Type], equations: Equations) -> bool:
    bindings = common_instance(*equations, preferred=own) or {}
    solved = [meta for meta in own if type(meta) is Meta and meta in bindings]
    for meta in solved:
        meta.ref = substitute({m: bindings[m] for m in solved}, meta)
    return bool(solved)
