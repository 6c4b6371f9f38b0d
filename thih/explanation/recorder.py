"""An inferencer that also keeps a log of each thing that it does.

The typed tree says what was found, but not in which order, and the steps of an explanation are that order.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, TypeVar

from thih.diagnostics import NOWHERE, Span
from thih.explanation import events
from thih.explanation.definitions import schemes_of
from thih.explanation.events import Event
from thih.inference import typed
from thih.inference.inferencer import Inferencer
from thih.inference.problems import Problem, Refuted, Unsolved
from thih.inference.reasons import Reason
from thih.inference.results import Definition, Method
from thih.syntax import ast
from thih.syntax.toplevel import PatternDecl
from thih.types.evidence import Assumed, ByInstance, ByRequirement, Evidence, Wanted
from thih.types.subst import UnificationError, variables_of
from thih.types.terms import Meta, Pred, Scheme, TSyn, TVar, Type, parts, resolve, to_scheme

E = TypeVar("E", bound=Event)
Place = ast.Node | ast.BindGroup

_PASS_ON = (ast.Paren, ast.PParen, ast.Lambda, ast.Let, ast.Case, ast.MultiIf)
"""These forms pass their own expected type on to a part, and so are never the reason for it."""


class Recorder(Inferencer):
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
        self._places: list[Place] = []
        self._heads: dict[Place, events.Started | events.Declared] = {}
        self._seen: set[Problem] = set()
        self._clock = 0
        self._is_quiet = False
        self._generalizing: events.Generalized | None = None
        self._last_result: Type | None = None
        super().__init__(*arguments)

    # Where inference is

    def define(self, group: ast.BindGroup, method: Method | None = None) -> Definition:
        self._places, self._is_quiet, self._generalizing = [group], False, None
        start = len(self.events)
        if method:
            owner = "pattern synonym" if isinstance(method.owner, PatternDecl) else "class"
            self._heads[group] = self._log(events.Declared, group.names[0].span, group.names[0].name, owner)
        definition = super().define(group, method)
        self.notice(definition.problems)
        self._places = []
        self._finish(group, start, definition.group)
        return definition

    def check(self, expr: ast.Expr, expected: Type, why: Reason | None = None) -> typed.Expr:
        self._enter(expr)
        checked = super().check(expr, expected, why)
        self._leave()
        return checked

    def infer(self, expr: ast.Expr) -> typed.Expr:
        if not isinstance(expr, ast.Var | ast.Con):
            return super().infer(expr)
        self._enter(expr)
        count = len(self.events)
        use = super().infer(expr)
        if len(self.events) == count and type(resolve(use.type)) is not Meta:
            self._log(events.Instantiated, expr.span, expr.name, to_scheme(use.type), (), use.type, [])
        self._leave()
        return use

    def check_pattern(self, pattern: ast.Pattern, expected: Type, why: Reason | None = None) -> typed.Pattern:
        self._enter(pattern)
        if type(pattern) is ast.PVar and pattern.name not in self.assumptions:
            self._log(events.Bound, pattern.span, pattern.name, expected)
        checked = super().check_pattern(pattern, expected, why)
        self._leave()
        return checked

    def check_group(self, group: ast.BindGroup) -> typed.Group:
        self._enter(group)
        start, names = len(self.events), [name.name for name in group.names]
        is_function = type(group.bindings[0]) is ast.FunctionBinding
        if is_function and (signature := self.signatures.get(names[0])):
            self._heads[group] = self._log(events.Declared, signature.span, names[0], "signature")
        elif names:
            self._heads[group] = self._log(events.Started, _span_of(group), names)
        checked = super().check_group(group)
        self._leave()
        self._finish(group, start, checked)
        return checked

    def enter_scheme(
        self, scheme: Scheme, written: ast.Qualified | None = None
    ) -> tuple[list[TVar], list[Assumed], Type]:
        variables, givens, t = super().enter_scheme(scheme, written)
        if isinstance(node := self._node, ast.Expr):
            demand = Scheme(tuple(variables), tuple([given.pred for given in givens]), t)
            span, source = (written.span, "signature") if written else (node.span, "polymorphic type")
            self._heads[node] = self._log(events.Declared, span, "", source, demand)
        return variables, givens, t

    def _enter(self, place: Place) -> None:
        self._notice_problems()
        self._places.append(place)

    def _leave(self) -> None:
        self._notice_problems()
        self._places.pop()

    def _finish(self, group: ast.BindGroup, start: int, checked: typed.Group | None) -> None:
        self.extents[group] = slice(start, len(self.events))
        if checked and isinstance(head := self._heads.get(group), events.Declared):
            head.scheme = schemes_of(checked).get(head.name)

    @property
    def _node(self) -> ast.Node | None:
        return self._places[-1] if self._places and isinstance(self._places[-1], ast.Node) else None

    # Variables and equations

    def instantiate(self, name: str, scheme: Scheme, span: Span) -> tuple[Type, list[Type], list[Wanted]]:
        was_quiet, self._is_quiet = self._is_quiet, True
        t, types, evidence = super().instantiate(name, scheme, span)
        self._is_quiet = was_quiet
        if types or evidence:
            self._log(events.Instantiated, span, name, scheme, types, t, [(w, w.pred) for w in evidence])
        return t, types, evidence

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
        arrow = super().split_function(t, span)
        if arrow and len(self.events) > count and isinstance(event := self.events[-1], events.Unified):
            event.arrows = 1
            before = self.events[-2] if count else None
            # `t1 := t2 -> t3` and then `t3 := t4 -> t5` are told as one step, without `t3`.
            if t is self._last_result and isinstance(before, events.Unified) and before.span == span:
                before.arrows += 1
                self.events.pop().time = -1
            self._last_result = arrow[1]
        return arrow

    # Predicates

    def want(self, pred: Pred, span: Span, origin: str) -> Wanted:
        wanted = super().want(pred, span, origin)
        self.asked[wanted], self.demands[wanted] = pred, self._demand()
        self._log(events.Gathered, span, self._node, wanted, pred)
        return wanted

    def assume(
        self, preds: Sequence[Pred], skolems: Sequence[TVar], is_opaque: bool = False
    ) -> list[Assumed]:
        if isinstance(node := self._node, ast.Pattern) and preds:
            self._log(events.Unpacked, node.span, preds)
        return super().assume(preds, skolems, is_opaque)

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
        """Log the generalization after its first call of the solver. Its later calls are not logged."""
        if self._generalizing:
            event, self._generalizing = self._generalizing, None
            self._notice_problems()
            event.time = self._tick()
            self.events.append(event)
            self._is_quiet = True

    def generalize(
        self, group: ast.BindGroup, members: list[typed.Binding], types: list[Type], wanteds: list[Wanted]
    ) -> typed.Group:
        if isinstance(head := self._heads.get(group), events.Started):
            head.types = types
        event = self._generalizing = events.Generalized(0, _span_of(group), ())
        count = len(self.wanteds)
        checked = super().generalize(group, members, types, wanteds)
        self._is_quiet = False
        event.schemes = [(export.name, export.scheme) for export in checked.exports]
        event.deferred = [wanted.pred for wanted in self.wanteds[count:]]
        event.restricted = any([self.restricted.get(name.name) is group for name in group.names])
        self._credit(event, self._newly_solved([*types, *[t for w in wanteds for t in w.pred.types]]))
        return checked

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

    def _notice_problems(self) -> None:
        """The rules add to `problems` directly, so look there before each event."""
        if self.problems and self.problems[-1] not in self._seen:
            first = len(self.problems) - 1
            while first and self.problems[first - 1] not in self._seen:
                first -= 1
            self.notice(self.problems[first:])

    def notice(self, problems: list[Problem]) -> None:
        """Log those that are not in the log yet."""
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
        stack += reversed(t.arguments if type(t) is TSyn else parts(t))
        if type(t) is Meta and t.ref is not None:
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
