"""The state of one call of the solver: the goals to try, those that are stuck, and those that have failed."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from thih.classes.givens import Givens
from thih.classes.instances import Choice
from thih.classes.wording import endless
from thih.limits import LimitExceeded, Limits
from thih.record import record
from thih.static import TYPE_CHECKING, Literal
from thih.types.entities import Clause
from thih.types.evidence import ByInstance, Evidence, Wanted
from thih.types.subst import UnificationError, apply_pred, variables_of
from thih.types.terms import EQUALITY, Meta, Pred, TFam, Type, resolve
from thih.types.unify import Unifier

if TYPE_CHECKING:
    from thih.classes.search import Search
    from thih.classes.solver import Solver

GOALS_PER_LEVEL = 100
"""A search may be wide as well as deep: it gets this many goals for each level that it is allowed."""

_DEEP = 200
"""The depth at which GHC gives up."""

Refusal = Literal["disproved", "overlap", "conflict", "limit"]


@record
class Goal:
    """A wanted in its turn. `pred` is its predicate in normal form under the `givens`."""

    wanted: Wanted
    pred: Pred
    givens: Givens

    @property
    def key(self) -> object:
        return self.pred.name, self.pred.holds, self.pred.types, self.wanted.implication


Rule = Callable[["Agenda", Goal], bool]
"""It returns whether it ended the goal's turn: with evidence, or by `wait`, `fail` or `retry`."""


@record
class Failure:
    """A wanted that nothing can save. If a limit is the `reason`, `flag` is the option that raises it."""

    wanted: Wanted
    reason: Refusal
    describe: Callable[[], str]
    flag: str = ""

    @property
    def detail(self) -> str:
        """A sentence, which shows the types as far as they are known by now."""
        return self.describe()


class Agenda:
    def __init__(self, solver: Solver, rules: Sequence[Rule], level: int) -> None:
        self.solver = solver
        self.rules = rules
        self.level = level
        self.ce = solver.ce
        self.limits = solver.limits
        self.stuck: dict[Wanted, None] = {}
        self.failed: list[Failure] = []
        self.may_interact = solver.ce.has_requirements
        """Some stuck goal might be decided by assuming the others."""
        self.memo: dict[object, Wanted] = {}
        """Each goal so far. Meeting one again shares its proof, so diamonds are cheap and cycles end."""
        self.determined: dict[object, tuple[Pred, Wanted]] = {}
        """The first goal with the given types in the determining positions of a dependency."""
        self.searches: dict[Givens, Search] = {}
        self.improvements = 0
        self._goals: list[tuple[Wanted, int]] = []
        """A stack. A goal needs no zonking if it was made at the current count of improvements."""
        self._watchers: dict[Type, list[Wanted]] | None = None
        self._turns: dict[Wanted, int] = {}
        self._fuel = 0

    # The loop

    def take(self, wanteds: Iterable[Wanted]) -> None:
        for wanted in wanteds:
            if not self._wait_at_once(wanted):
                self.retry(wanted)
                self.run()

    def _wait_at_once(self, wanted: Wanted) -> bool:
        """Most wanteds are like `Num α`, which no rule can touch, and come again at each outer binding."""
        pred, implication = wanted.pred, wanted.implication
        if len(pred.types) != 1 or not pred.holds or self._watchers is not None:
            return False
        t = resolve(pred.types[0])
        if type(t) is not Meta or not self.ce.instances(pred).is_plain:
            return False
        if implication and self.solver.givens(implication).unknowns:
            return False
        first = self.memo.setdefault((pred.name, True, (t,), implication), wanted)
        if first is wanted:
            self.stuck[wanted] = None
        else:
            wanted.evidence = first
        return True

    def run(self) -> None:
        self._fuel = GOALS_PER_LEVEL * self.limits.solver_depth
        while self._goals:
            wanted, made = self._goals.pop()
            givens = self.solver.givens(wanted.implication)
            is_normal = made == self.improvements and not givens.rewrite_types
            pred = wanted.pred if is_normal else givens.normal_form(wanted.pred)
            # Sharing lets a small term stand for a type that is too large even to compare.
            if exceeded := _past_size(self.limits, pred):
                self.give_up(wanted, exceeded, [])
            else:
                self.step(Goal(wanted, pred, givens))

    def step(self, goal: Goal) -> None:
        """Apply the first rule that fits."""
        for rule in self.rules:
            if rule(self, goal):
                return
        self.wait(goal)

    # How a turn ends

    def share(self, goal: Goal, first: Wanted) -> bool:
        """Let the proof of an equal goal serve for this one, unless that proof is only this one's."""
        step: Evidence | None = first
        while type(step) is Wanted and step is not goal.wanted:
            step = step.evidence
        if step is not goal.wanted:
            goal.wanted.evidence = first
        return step is not goal.wanted

    def reduce(self, goal: Goal, choice: Choice) -> bool:
        """Commit to a clause, and want its hypotheses."""
        clause, s = choice.clause, self.instantiate(goal, choice.clause, choice.s)
        self.memo[goal.key] = goal.wanted
        subgoals = self.subgoals(goal, [apply_pred(s, p) for p in clause.hypotheses])
        types = tuple([s[v.name] for v in clause.variables]) if s else ()
        goal.wanted.evidence = ByInstance(goal.pred, clause, types, subgoals)
        return True

    def wait(self, goal: Goal) -> bool:
        wanted = goal.wanted
        wanted.pred = goal.pred
        self.stuck[wanted] = None
        # Ground goals are not memoized, so each use of a missing instance is reported at its own place.
        if not all([t.ground for t in goal.pred.types]):
            self.memo[goal.key] = wanted
        if self._watchers is not None:
            for variable in [*variables_of(goal.pred.types, self.limits.type_size), *goal.givens.unknowns]:
                self._watchers.setdefault(variable, []).append(wanted)
        return True

    def fail(self, goal: Goal, reason: Refusal, describe: Callable[[], str], flag: str = "") -> bool:
        goal.wanted.pred = goal.pred
        self.failed.append(Failure(goal.wanted, reason, describe, flag))
        return True

    def try_again(self, goal: Goal) -> bool:
        """Another turn for a goal that was improved. A dependency can make one grow for ever."""
        turns = self._turns[goal.wanted] = self._turns.get(goal.wanted, 0) + 1
        if exceeded := past_limit(self.limits, goal.pred, turns, self._fuel):
            return self.give_up(goal.wanted, exceeded, [])
        self.retry(goal.wanted)
        return True

    def retry(self, wanted: Wanted) -> None:
        self._goals.append((wanted, -1))

    def give_up(self, wanted: Wanted, exceeded: LimitExceeded, beyond: Sequence[Pred]) -> bool:
        """Drop all that came of the same use as this goal, from which a search went on to `beyond`."""
        path = [wanted]
        while path[-1].parent:
            path.append(path[-1].parent)
        describe = partial(endless, exceeded, [*[w.pred for w in reversed(path)], *beyond])
        self.failed.append(Failure(path[-1], "limit", describe, exceeded.flag))
        doomed = dict.fromkeys(path, True)

        def is_doomed(w: Wanted) -> bool:
            if w not in doomed:
                doomed[w] = w.parent is not None and is_doomed(w.parent)
            return doomed[w]

        self._goals = [entry for entry in self._goals if not is_doomed(entry[0])]
        self.stuck = {w: None for w in self.stuck if not is_doomed(w)}
        return True

    # What a rule may do on the way

    def level_of(self, goal: Goal) -> int:
        """The level for a new metavariable, at which the goal can touch it."""
        return max(self.level, goal.givens.barrier)

    def instantiate(self, goal: Goal, clause: Clause, s: dict[str, Type]) -> dict[str, Type]:
        """The match, with a new metavariable for each variable of the clause that it left open."""
        if len(s) == len(clause.variables):
            return s
        return {v.name: Meta(self.level_of(goal), v.kind, v.name) for v in clause.variables} | s

    def subgoals(self, goal: Goal, preds: Sequence[Pred]) -> tuple[Wanted, ...]:
        if not preds:
            return ()
        parent = goal.wanted
        implication, span, origin, depth = parent.implication, parent.span, parent.origin, parent.depth + 1
        subgoals = tuple([Wanted(p, implication, span, origin, parent, None, depth) for p in preds])
        self._goals += [(subgoal, self.improvements) for subgoal in reversed(subgoals)]
        self._fuel -= 1
        if exceeded := past_limit(self.limits, goal.pred, parent.depth, self._fuel):
            self.give_up(parent, exceeded, [])
        return subgoals

    def equate(self, goal: Goal, left: Sequence[Type], right: Sequence[Type]) -> list[Pred]:
        """Unify pair by pair, or raise. What is returned waits for a family or an untouchable variable."""
        deferred = []

        def defer(a: Type, b: Type) -> bool:
            can_wait = isinstance(a, TFam | Meta) or isinstance(b, TFam)
            if can_wait:
                deferred.append(Pred(EQUALITY, (a, b)))
            return can_wait

        unifier = Unifier(self.limits.type_size, defer, goal.givens.barrier)
        try:
            for a, b in zip(left, right):
                unifier.unify(a, b)
        except UnificationError:
            unifier.undo(0)
            raise
        if solved := [meta for meta, _ in unifier.trail if meta.ref is not None]:
            self.wake(solved)
        return deferred

    def wake(self, solved: Sequence[Meta]) -> None:
        """Give another turn to each stuck goal that mentions one of these (Morris, section 6.4.1)."""
        self.improvements += 1
        if self._watchers is None:
            self._watchers = {}
            woken = list(self.stuck)
        else:
            woken = [wanted for meta in solved for wanted in self._watchers.pop(meta, ())]
        for wanted in reversed(woken):
            if wanted in self.stuck:
                del self.stuck[wanted]
                self.retry(wanted)


def past_limit(limits: Limits, goal: Pred, depth: int, fuel: int) -> LimitExceeded | None:
    """The limit that stops a search from going below this goal, if one does."""
    if depth >= limits.solver_depth:
        return LimitExceeded(f"went more than {limits.solver_depth:,} goals deep", "--solver-depth")
    if fuel < 0:
        return LimitExceeded("tried too many goals", "--solver-depth")
    # Each step walks the types that have variables, so a search that is both deep and large is quadratic.
    walked = sum([t.size for t in goal.types if not t.ground]) if depth > _DEEP else 0
    if depth * walked > _DEEP * limits.solver_depth:
        return LimitExceeded(f"still had large goals {depth} deep", "--solver-depth")
    return _past_size(limits, goal)


def _past_size(limits: Limits, goal: Pred) -> LimitExceeded | None:
    for t in goal.types:
        if t.size > limits.type_size:
            return LimitExceeded(f"reached a type of more than {limits.type_size:,} parts", "--type-size")
    return None
