"""An inferencer that also keeps a log of each thing that it does."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, TypeVar

from thih.diagnostics import NOWHERE, Span
from thih.explanation import events
from thih.explanation.events import Event
from thih.explanation.observer import Notes, Observer
from thih.inference.problems import Problem, Refuted, Unsolved
from thih.record import record
from thih.syntax import ast
from thih.types.evidence import Assumed, ByInstance, ByRequirement, Evidence, Use, Wanted
from thih.types.subst import Subst, UnificationError, variables_of
from thih.types.terms import Meta, Pred, Scheme, TAp, TFam, TSyn, TVar, Type, resolve

E = TypeVar("E", bound=Event)
Place = ast.Node | ast.BindGroup

_PASS_ON = (ast.Paren, ast.PParen, ast.Lambda, ast.Let, ast.Case, ast.MultiIf)
"""These expect of a part only what is expected of them."""


@record
class Extras:
    """What a node's rule asks for, and what it brings into scope, besides the types of its parts."""

    wanteds: list[Wanted]
    variables: Sequence[TVar] = ()
    givens: Sequence[Pred] = ()


class Recorder(Observer):
    def __init__(self, *arguments: Any) -> None:
        self.events: list[Event] = []
        self.extents: dict[ast.BindGroup, slice] = {}
        """The events of each group."""
        self.solved_by: dict[Meta, Event] = {}
        self.fates: dict[Wanted, list[Event]] = {}
        """What became of each wanted that a rule asked for, and of its subgoals."""
        self.asked: dict[Wanted, Pred] = {}
        self.demands: dict[Wanted, Span | None] = {}
        """For each wanted, the place that said what type its node must have."""
        self.recurring: set[str] = set()
        """The names that are used within their own groups, where they are monomorphic."""
        self.extras: dict[ast.Node, Extras] = {}
        self._places: list[Place] = []
        self._heads: dict[Place, events.Started | events.Declared] = {}
        self._seen: set[Problem] = set()
        self._clock = 0
        self._is_quiet = False
        self._generalizing: events.Generalized | None = None
        self._last_result: Type | None = None
        super().__init__(*arguments)

    # Where inference is

    def open(self, notes: Notes) -> None:
        super().open(notes)
        group = notes.definition.group
        self._places, self._is_quiet, self._generalizing = [group], False, None
        self.extents[group] = slice(len(self.events), None)
        if notes.definition.scheme:
            name = group.names[0]
            self._heads[group] = self._log(events.Declared, name.span, name.name, "class")

    def close(self, notes: Notes) -> None:
        super().close(notes)
        group = notes.definition.group
        self._places = []
        self._finish(group, self.extents[group].start, notes)

    def check(self, expr: ast.Expr, expected: Type) -> None:
        if self._places and isinstance(head := self._heads.get(self._places[-1]), events.Declared):
            self._complete(head, expected)
        self._enter(expr)
        super().check(expr, expected)
        self._leave()

    def infer(self, expr: ast.Expr) -> Type:
        if not isinstance(expr, ast.Var | ast.Con):
            return super().infer(expr)
        self._enter(expr)
        count = len(self.events)
        t = super().infer(expr)
        if len(self.events) == count and type(resolve(t)) is not Meta:
            self._log(events.Instantiated, expr.span, expr.name, Scheme((), (), t), (), t, [])
        self._leave()
        return t

    def check_pattern(self, pattern: ast.Pattern, expected: Type) -> None:
        self._enter(pattern)
        if type(pattern) is ast.PVar and pattern.name not in self.assumptions:
            self._log(events.Bound, pattern.span, pattern.name, expected)
        super().check_pattern(pattern, expected)
        self._leave()

    def check_group(self, group: ast.BindGroup) -> None:
        self._enter(group)
        start, names = len(self.events), [name.name for name in group.names]
        if signature := self.signature_of(group):
            self._heads[group] = self._log(events.Declared, signature.span, names[0], "signature")
        elif names:
            self._heads[group] = self._log(events.Started, _span_of(group), names)
        super().check_group(group)
        self._leave()
        if self._open:
            self._finish(group, start, self._open)

    def _complete(self, head: events.Declared, t: Type) -> None:
        """An annotation's type is first seen when its expression is checked."""
        if not head.name:
            head.scheme = Scheme(tuple(self._extras().variables), tuple(self._extras().givens), t)

    def _enter(self, place: Place) -> None:
        self._notice_problems()
        self._places.append(place)

    def _leave(self) -> None:
        self._notice_problems()
        self._places.pop()

    def _finish(self, group: ast.BindGroup, start: int, notes: Notes) -> None:
        self.extents[group] = slice(start, len(self.events))
        head = self._heads.get(group)
        if isinstance(head, events.Declared) and group in notes.groups:
            head.scheme = notes.groups[group].schemes.get(head.name)

    @property
    def _node(self) -> ast.Node | None:
        return self._places[-1] if self._places and isinstance(self._places[-1], ast.Node) else None

    def _extras(self) -> Extras:
        return self.extras.setdefault(self._node, Extras([])) if self._node else Extras([])

    # Variables and equations

    def instantiate(self, name: str, scheme: Scheme, span: Span) -> tuple[Type, Use]:
        was_quiet, self._is_quiet = self._is_quiet, True
        t, use = super().instantiate(name, scheme, span)
        self._is_quiet = was_quiet
        if use.types or use.evidence:
            wanted = [(w, w.pred) for w in use.evidence]
            self._log(events.Instantiated, span, name, scheme, use.types, t, wanted)
        return t, use

    def use(self, name: str, span: Span) -> tuple[Type, Use]:
        if name in self.recursive:
            self.recurring.add(name)
        return super().use(name, span)

    def skolemize(self, variables: Sequence[TVar]) -> tuple[list[TVar], Subst]:
        skolems, s = super().skolemize(variables)
        if self._node:
            self._extras().variables = skolems
        return skolems, s

    def guess(self) -> Type:
        if self._places:
            place = self._places[-1]
            self._log(events.Failed, place.span if isinstance(place, ast.Node) else _span_of(place), None)
        return super().guess()

    def unify(self, expected: Type, found: Type, span: Span) -> UnificationError | None:
        self._notice_problems()
        mark = len(self.unifier.trail)
        error = super().unify(expected, found, span)
        if not error:
            solved = [meta for meta, _ in self.unifier.trail[mark:] if meta.ref is not None]
            event = self._log(events.Unified, span, self._node, expected, found)
            self._credit(event, list(dict.fromkeys(solved)))
        return error

    def split_function(self, t: Type, span: Span) -> tuple[Type, Type] | None:
        count = len(self.events)
        parts = super().split_function(t, span)
        if parts and len(self.events) > count and isinstance(event := self.events[-1], events.Unified):
            event.arrows = 1
            before = self.events[-2] if count else None
            # `t1 := t2 -> t3` and then `t3 := t4 -> t5` are told as one step, without `t3`.
            if t is self._last_result and isinstance(before, events.Unified) and before.span == span:
                before.arrows += 1
                self.events.pop().time = -1
            self._last_result = parts[1]
        return parts

    # Predicates

    def want(self, pred: Pred, span: Span, origin: str) -> Wanted:
        wanted = super().want(pred, span, origin)
        self.asked[wanted], self.demands[wanted] = pred, self._demand()
        self._extras().wanteds.append(wanted)
        self._log(events.Gathered, span, self._node, wanted, pred)
        return wanted

    def assume(self, preds: Sequence[Pred], opaque: Sequence[TVar] = ()) -> list[Assumed]:
        node, extras = self._node, self._extras()
        extras.givens = preds
        if isinstance(node, ast.Pattern) and preds:
            self._log(events.Unpacked, node.span, preds)
        elif isinstance(node, ast.Annotated):
            self._heads[node] = self._log(events.Declared, node.signature.span, "", "signature")
        return super().assume(preds, opaque)

    def solve(self, wanteds: list[Wanted]) -> list[Wanted]:
        self._notice_problems()
        is_last_of_group = self._is_quiet
        preds = [wanted.pred for wanted in wanteds]
        stuck = super().solve(wanteds)
        problems, self.problems, self._is_quiet = self.problems, [], False  # they come after these events
        if not is_last_of_group:
            self._note_improvements(wanteds, preds)
        for wanted, pred in zip(wanteds, preds):
            evidence = wanted.evidence
            if (
                evidence
                and type(evidence) is not Wanted
                and not (is_last_of_group and type(evidence) is Assumed)
            ):
                event = self._log(events.Reduced, wanted.span, pred, evidence, _open_goals(evidence))
                self._follow(wanted, event)
        self.problems, self._is_quiet = problems, is_last_of_group
        self._end_reduction()
        return stuck

    def _note_improvements(self, wanteds: list[Wanted], preds: list[Pred]) -> None:
        for wanted, pred in zip(wanteds, preds):
            if solved := self._newly_solved(pred.types):
                self._credit(self._log(events.Improved, wanted.span, [pred]), solved)

    def _end_reduction(self) -> None:
        """Generalizing follows at once on the first call of the solver, and what else it does is noise."""
        if self._generalizing:
            event, self._generalizing = self._generalizing, None
            self._notice_problems()
            event.time = self._tick()
            self.events.append(event)
            self._is_quiet = True

    def generalize(self, group: ast.BindGroup, types: list[Type], wanteds: list[Wanted]) -> None:
        if isinstance(head := self._heads.get(group), events.Started):
            head.types = types
        event = self._generalizing = events.Generalized(0, _span_of(group), ())
        count = len(self.wanteds)
        super().generalize(group, types, wanteds)
        self._is_quiet = False
        event.schemes = [(export.name, export.scheme) for export in group.exports]
        event.deferred = [wanted.pred for wanted in self.wanteds[count:]]
        event.restricted = any([self.restricted.get(name.name) is group for name in group.names])
        self._credit(event, self._newly_solved([*types, *[t for w in wanteds for t in w.pred.types]]))

    def default(self, stuck: list[Wanted]) -> list[tuple[Meta, Type]]:
        users: dict[Type, list[Wanted]] = {}
        for wanted in stuck:
            for variable in variables_of(wanted.pred.types, self.limits.type_size):
                users.setdefault(variable, []).append(wanted)
        chosen = super().default(stuck)
        for meta, _ in chosen:
            event = self._log(events.Defaulted, users[meta][0].span, [w.pred for w in users[meta]])
            self._credit(event, [meta])
        return chosen

    # Problems

    def report_problems(self, problems: list[Problem]) -> None:
        self._notice(problems)
        super().report_problems(problems)

    def _notice_problems(self) -> None:
        """The rules add to `problems` directly, so look there before each event."""
        if self.problems and self.problems[-1] not in self._seen:
            first = len(self.problems) - 1
            while first and self.problems[first - 1] not in self._seen:
                first -= 1
            self._notice(self.problems[first:])

    def _notice(self, problems: list[Problem]) -> None:
        for problem in [problem for problem in problems if problem not in self._seen]:
            self._seen.add(problem)
            event = events.Failed(self._tick(), problem.span, (), problem, self._demand())
            self.events.append(event)
            if isinstance(problem, Unsolved):
                self._follow(problem.wanted, event)
            elif isinstance(problem, Refuted):
                self._follow(problem.failure.wanted, event)

    def _demand(self) -> Span | None:
        """The place whose own rule says what the current node must be."""
        for index in range(len(self._places) - (2 if self._node else 1), -1, -1):
            place, part = self._places[index], self._places[min(index + 1, len(self._places) - 1)]
            if place in self._heads or isinstance(place, ast.BindGroup):
                return self._heads[place].span if place in self._heads else None
            if isinstance(place, ast.App):
                return place.function.span
            if isinstance(place, ast.Infix | ast.LeftSection | ast.RightSection):
                return place.operator.span
            if isinstance(place, ast.Case) and place.scrutinee and isinstance(part, ast.Pattern):
                return place.scrutinee.span
            if not (
                isinstance(place, _PASS_ON) or (isinstance(place, ast.If) and part is not place.condition)
            ):
                return place.span
        return None

    # The log

    def _log(self, kind: type[E], span: Span, *details: Any) -> E:
        self._notice_problems()
        event = kind(self._tick(), span, (), *details)
        if not self._is_quiet:
            self.events.append(event)
        return event

    def _tick(self) -> int:
        self._clock += 1
        return self._clock

    def _credit(self, event: Event, solved: list[Meta]) -> None:
        event.solved = solved
        self.solved_by.update(dict.fromkeys(solved, event))

    def _follow(self, wanted: Wanted, event: Event) -> None:
        self.fates.setdefault(wanted.root, []).append(event)

    def _newly_solved(self, types: Iterable[Type]) -> list[Meta]:
        return [meta for meta in solved_within(types) if meta not in self.solved_by]


def solved_within(types: Iterable[Type]) -> list[Meta]:
    """The solved unknowns that these types pass through, from left to right."""
    found, seen, stack = [], set(), list(types)[::-1]
    while stack:
        t = stack.pop()
        if t.ground or id(t) in seen:
            continue
        seen.add(id(t))
        if isinstance(t, TAp):
            stack += [t.right, t.left]
        elif isinstance(t, TSyn | TFam):
            stack += reversed(t.arguments)
        elif isinstance(t, Meta) and t.ref is not None:
            stack.append(t.ref)
            found.append(t)
    return found


def _span_of(group: ast.BindGroup) -> Span:
    """Of its first name, or else of its binding. An expression's group has no name in the source."""
    return group.names[0].span if group.names and group.names[0].span != NOWHERE else group.bindings[0].span


def _open_goals(evidence: Evidence) -> list[Pred]:
    goals, seen, stack = [], set(), [evidence]
    while stack:
        if (evidence := stack.pop()) not in seen:
            seen.add(evidence)
            if isinstance(evidence, ByInstance | ByRequirement):
                stack += reversed(evidence.hypotheses)
            elif isinstance(evidence, Wanted) and evidence.evidence:
                stack.append(evidence.evidence)
            elif isinstance(evidence, Wanted):
                goals.append(evidence.pred)
    return goals
