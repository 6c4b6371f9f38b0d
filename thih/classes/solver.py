"""The one solver, behind entailment, reduction, improvement and evidence.

It follows Peyton Jones's account of given and wanted constraints. A wanted is met by a given, or else is
replaced by the context of its instance, or else is stuck until one of its unknowns is solved. Dependencies,
equalities and instance chains each add a rule, in a module that is loaded when it is first needed.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import TYPE_CHECKING

from thih.classes.environment import ClassEnv
from thih.classes.facts import Facts
from thih.classes.instances import Choice
from thih.limits import DEFAULT_LIMITS, LimitExceeded, Limits, allow_deep_recursion
from thih.record import record
from thih.types.evidence import ByInstance, Givens, Wanted
from thih.types.subst import apply_pred, variables_of
from thih.types.terms import EQUALITY, Meta, Pred, Type, resolve

if TYPE_CHECKING:
    from thih.classes.search import Search

GOALS_PER_LEVEL = 100
"""A search may be wide as well as deep: it gets this many goals for each level that it is allowed."""

_DEEP = 200
"""The depth at which GHC gives up."""


@record
class Failure:
    """A wanted that nothing can save. `reason` is `disproved`, `overlap`, `conflict` or `limit`.

    `flag` is the option that raises the limit.
    """

    wanted: Wanted
    reason: str
    describe: Callable[[], str]
    flag: str = ""

    @property
    def detail(self) -> str:
        """A sentence, which shows the types as far as they are known by now."""
        return self.describe()


@record
class Outcome:
    """The wanteds and subgoals that are left. Of several that are alike, the first stands for all."""

    stuck: list[Wanted]
    failed: list[Failure]


class Solver:
    def __init__(self, ce: ClassEnv, limits: Limits = DEFAULT_LIMITS) -> None:
        self.ce = ce
        self.limits = limits
        self.facts = Facts(ce, limits)
        allow_deep_recursion()

    def solve(self, wanteds: Iterable[Wanted], level: int = 0) -> Outcome:
        """Fill in what evidence there is, and solve the unknowns that must be. New ones get `level`."""
        agenda = Agenda(self.facts, level)
        agenda.take(wanteds)
        if agenda.may_interact and len(agenda.stuck) > 1:
            from thih.classes.neighbours import assume_neighbours

            assume_neighbours(agenda)
        return Outcome(list(agenda.stuck), agenda.failed)

    def normalize(self, t: Type, givens: Givens | None = None) -> Type:
        """The type with associated types rewritten as far as instances and given equalities allow."""
        return self.facts.under(givens).normalize(t)

    def has_equalities(self, givens: Givens | None) -> bool:
        return EQUALITY in self.facts.under(givens).by_class


class Agenda:
    """One call of the solver. A goal's turn ends with evidence, `wait`, `fail` or `retry`."""

    def __init__(self, facts: Facts, level: int, is_aside: bool = False) -> None:
        self.ce = facts.ce
        self.limits = facts.limits
        self.facts = facts
        self.level = level
        self.is_aside = is_aside
        """Its goals are the superclasses of another's, and going further up might never end."""
        self.stuck: dict[Wanted, None] = {}
        self.failed: list[Failure] = []
        self.may_interact = facts.ce.has_requirements
        """Some stuck goal might be decided by assuming the others."""
        self.seen: dict[object, Wanted] = {}
        """Each goal so far. Meeting one again shares its proof, so diamonds are cheap and cycles end."""
        self.determined: dict[object, tuple[Pred, Wanted]] = {}
        """The first goal with the given types in the determining positions of a dependency."""
        self.searches: dict[Facts, Search] = {}
        self.improvements = 0
        self._goals: list[tuple[Wanted, int]] = []
        """A stack. A goal needs no zonking if it was made at the current count of improvements."""
        self._watchers: dict[Type, list[Wanted]] | None = None
        self._fuel = 0

    def take(self, wanteds: Iterable[Wanted]) -> None:
        for wanted in wanteds:
            pred, givens = wanted.pred, wanted.givens
            # Most wanteds are like `Num ?a`, and come here again at each enclosing binding.
            if len(pred.types) == 1 and pred.holds and self._watchers is None:
                t = resolve(pred.types[0])
                plain = type(t) is Meta and self.ce.instances(pred).is_plain
                if plain and not (givens and self.facts.under(givens).unknowns):
                    first = self.seen.setdefault((pred.name, True, (t,), givens), wanted)
                    if first is wanted:
                        self.stuck[wanted] = None
                    else:
                        wanted.evidence = first
                    continue
            self.retry(wanted)
            self.run()

    def retry(self, wanted: Wanted) -> None:
        self._goals.append((wanted, -1))

    def run(self) -> None:
        self._fuel = GOALS_PER_LEVEL * self.limits.solver_depth
        while self._goals:
            wanted, made = self._goals.pop()
            facts = self.facts.under(wanted.givens)
            is_normal = made == self.improvements and not facts.rewrite_types
            goal = wanted.pred if is_normal else facts.normal_form(wanted.pred)
            # Sharing lets a small term stand for a type that is too large even to compare.
            if exceeded := _past_size(self.limits, goal):
                self.give_up(wanted, exceeded, [])
            else:
                self.step(wanted, goal, facts)

    def step(self, wanted: Wanted, goal: Pred, facts: Facts) -> None:
        """Apply the first rule that fits. `goal` is the wanted's predicate in normal form."""
        wanted.evidence = None if wanted.origin == EQUALITY == goal.name else facts.find(goal)
        if wanted.evidence:
            return None
        first = self.seen.get(key_of(wanted, goal), wanted)
        if first is not wanted:
            wanted.evidence = first
            return None
        if goal.name == EQUALITY and goal.holds:
            from thih.classes.equalities import solve_equality

            return solve_equality(self, wanted, goal, facts)

        instances = self.ce.instances(goal)
        improves = goal.holds and (instances.dependencies or instances.inherits)
        if improves:
            from thih.classes import improvement

            if improvement.improve_by_neighbours(self, wanted, goal, facts):
                return None
        in_doubt = not goal.holds or (goal.name in facts.by_class and facts.find(goal.inverse()))
        choice = None if in_doubt else instances.choose(goal, facts.opaque)
        # As in GHC, a given comes first even if only a later unification will show that it fits.
        if choice and not choice.rivals and not facts.could_become(goal):
            return self.reduce(wanted, goal, choice)
        if improves and improvement.improve_by_heads(self, wanted, goal):
            return None
        inherits = improves and instances.inherits and not self.is_aside
        if inherits and improvement.improve_by_superclasses(self, wanted, goal, facts):
            return None
        if in_doubt or instances.backtracks:
            from thih.classes.chains import solve_by_chains

            return solve_by_chains(self, wanted, goal, facts)
        if choice and choice.rivals and not any(type(v) is Meta for v in self._variables(goal)):
            from thih.classes.wording import overlap

            return self.fail(wanted, goal, "overlap", partial(overlap, goal, choice))
        return self.wait(wanted, goal)

    def reduce(self, wanted: Wanted, goal: Pred, choice: Choice) -> None:
        """Commit to a clause, and want its hypotheses."""
        clause, s = choice.clause, choice.s
        if len(s) < len(clause.variables):
            s = {v.name: Meta(self.level, v.kind, v.name) for v in clause.variables} | s
        self.seen[key_of(wanted, goal)] = wanted
        subgoals = self.subgoals(wanted, goal, [apply_pred(s, p) for p in clause.hypotheses])
        wanted.evidence = ByInstance(goal, clause, tuple([s[v.name] for v in clause.variables]), subgoals)

    def subgoals(self, wanted: Wanted, goal: Pred, preds: Sequence[Pred]) -> tuple[Wanted, ...]:
        if not preds:
            return ()
        givens, span, origin, depth = wanted.givens, wanted.span, wanted.origin, wanted.depth + 1
        subgoals = tuple([Wanted(p, givens, span, origin, wanted, None, depth) for p in preds])
        self._goals += [(subgoal, self.improvements) for subgoal in reversed(subgoals)]
        self._fuel -= 1
        exceeded = past_limit(self.limits, goal, wanted.depth, self._fuel)
        if exceeded:
            self.give_up(wanted, exceeded, [])
        return subgoals

    def wait(self, wanted: Wanted, goal: Pred) -> None:
        wanted.pred = goal
        self.stuck[wanted] = None
        # Two uses of a missing instance are two errors.
        if not all([t.ground for t in goal.types]):
            self.seen[key_of(wanted, goal)] = wanted
        if self._watchers is not None:
            self._watch(self._watchers, wanted)

    def fail(self, wanted: Wanted, goal: Pred, reason: str, describe: Callable[[], str]) -> None:
        wanted.pred = goal
        self.failed.append(Failure(wanted, reason, describe))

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

    def give_up(self, wanted: Wanted, exceeded: LimitExceeded, beyond: Sequence[Pred]) -> None:
        """Drop all that came of the same use as this goal, from which a search went on to `beyond`."""
        from thih.classes.wording import endless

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

    def _watch(self, watchers: dict[Type, list[Wanted]], wanted: Wanted) -> None:
        for variable in [*self._variables(wanted.pred), *self.facts.under(wanted.givens).unknowns]:
            watchers.setdefault(variable, []).append(wanted)

    def _variables(self, pred: Pred) -> Sequence[Type]:
        return variables_of(pred.types, self.limits.type_size)


def key_of(wanted: Wanted, goal: Pred) -> object:
    return goal.name, goal.holds, goal.types, wanted.givens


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
