"""The recorder's events as sentences that a learner can follow."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from thih.classes.wording import listing
from thih.diagnostics import Span
from thih.english import counted
from thih.explanation import events
from thih.explanation.events import Event
from thih.explanation.naming import Naming, quantified
from thih.explanation.origins import origins_of
from thih.explanation.recorder import Recorder, solved_within
from thih.explanation.steps import Party, Step
from thih.inference import problems
from thih.messages.verdicts import is_ambiguous
from thih.syntax import ast
from thih.types.evidence import Assumed, ByInstance, ByRequirement, BySuper, Evidence, Wanted
from thih.types.names import prefix_form
from thih.types.terms import Meta, Pred, Scheme, Type, resolve

_CALLS = (ast.App, ast.Infix, ast.LeftSection)
_NOUNS = {
    ast.App: "the result",
    ast.Infix: "the result",
    ast.Negate: "the result",
    ast.LeftSection: "this section",
    ast.RightSection: "this section",
    ast.Tuple: "this tuple",
    ast.List: "this list",
    ast.Range: "this list",
    ast.Comprehension: "this list",
    ast.Do: "the `do` block from here on",
    ast.Construct: "this record",
    ast.Update: "the updated record",
}


class Story:
    """The `steps` of one group, up to its first failure, in which the `parties` take part.

    After the group's own come the later steps that decide what it left open. At most `size` are kept: the
    first ones, or if there is a failure the last.
    """

    def __init__(self, recorder: Recorder, group: ast.BindGroup, naming: Naming, size: int) -> None:
        self.steps: list[Step] = []
        self.parties: list[Party] = []
        self._recorder = recorder
        self._naming = naming
        self._numbers: dict[Event, int] = {}
        self._now = 0
        own = recorder.events[recorder.extents[group]]
        self.wanteds = [wanted for event in own for wanted in _asked_in(event)]
        told = _until_failure([*own, *self._later(own)])
        self.failure = told[-1] if told and isinstance(told[-1], events.Failed) else None
        self.omitted = max(0, len(told) - size)
        self._skipped = self.omitted if self.failure else 0
        for event in told[self._skipped :][:size]:
            self._tell(event)
        if self.failure:
            self._find_parties(self.failure)

    def _later(self, own: list[Event]) -> list[Event]:
        recorder, end = self._recorder, max([event.time for event in own], default=0)
        types = [t for event in own if isinstance(event, events.Started) for t in event.types]
        types += [t for wanted in self.wanteds for t in recorder.asked[wanted].types]
        found = {recorder.solved_by.get(meta) for meta in solved_within(types)}
        found.update([event for wanted in self.wanteds for event in recorder.fates.get(wanted, ())])
        return sorted([event for event in found if event and event.time > end], key=lambda event: event.time)

    # Types as they were

    def _is_solved(self, meta: Meta) -> bool:
        event = self._recorder.solved_by.get(meta)
        return event is not None and event.time < self._now

    def _type(self, t: Type) -> str:
        return str(self._naming.type(t, self._is_solved))

    def _preds(self, preds: Iterable[Pred]) -> str:
        return listing(list(dict.fromkeys([str(self._naming.pred(p, self._is_solved)) for p in preds])))

    def _typing(self, name: str, scheme: Scheme) -> str:
        return f"`{prefix_form(name)} :: {quantified(self._naming.scheme(scheme, self._is_solved))}`"

    # Sentences

    def _tell(self, event: Event) -> None:
        unknowns, self._now = self._naming.unknowns, event.time
        count = len(unknowns)
        step = Step(self._skipped + len(self.steps) + 1, "", event.span, "")
        step.action, step.text = self._words(event)
        if isinstance(event, events.Unified):
            step.equation = self._type(event.expected), self._type(event.found)
        solved = [meta for meta in event.solved if meta in unknowns or type(event) is events.Unified]
        self._now += 1
        step.solves = [(self._naming.unknown(meta).name, self._type(meta)) for meta in solved]
        step.fresh = [f"t{number + 1}" for number in range(count, len(unknowns))]
        if self.steps and isinstance(event, events.Reduced) and self._repeats(step):
            return
        self._numbers[event] = step.number
        self.steps.append(step)

    def _repeats(self, step: Step) -> bool:
        return any([other.text == step.text for other in self.steps[-20:]])

    def _words(self, event: Event) -> tuple[str, str]:
        match event:
            case events.Started():
                typings = [f"{prefix_form(n)} :: {self._type(t)}" for n, t in zip(event.names, event.types)]
                return "fresh", f"start from {listing(typings)}" if typings else "start on the definition"
            case events.Declared():
                return "declare", self._declared(event)
            case events.Bound():
                return "assume", f"assume `{prefix_form(event.name)} :: {self._type(event.type)}`"
            case events.Instantiated():
                return "instantiate" if event.types else "look up", self._instantiated(event)
            case events.Unified():
                return "unify", self._unified(event)
            case events.Gathered():
                is_literal = isinstance(event.node, ast.Literal | ast.PLiteral)
                subject = "a literal is overloaded, so it" if is_literal else "this"
                return "gather", f"{subject} needs {self._preds([event.pred])}"
            case events.Unpacked():
                return "assume", f"the constructor supplies {self._preds(event.givens)}"
            case events.Reduced():
                return "reduce", self._reduced(event)
            case events.Improved():
                return "improve", f"{self._preds(event.preds)} can hold in only one way"
            case events.Generalized():
                return "restrict" if event.restricted else "generalize", self._generalized(event)
            case events.Defaulted():
                unknown, needs = self._type(event.solved[0]), self._preds(event.preds)
                return "default", f"nothing decides `{unknown}`, so take the first default that meets {needs}"
        assert isinstance(event, events.Failed)
        return "clash" if event.problem else "stop", self._failed(event.problem)

    def _declared(self, event: events.Declared) -> str:
        if not event.scheme:
            return f"the {event.source} cannot be used"
        scheme = self._naming.scheme(event.scheme, self._is_solved)
        text = f"the {event.source} demands `{scheme.type}`"
        if scheme.variables:
            text += f", whatever {listing(scheme.variables)} may be"
        return f"{text}, and grants {listing(scheme.context)}" if scheme.context else text

    def _instantiated(self, event: events.Instantiated) -> str:
        scheme = self._naming.used(event.name, event.scheme, self._is_solved)
        text = (
            f"`{prefix_form(event.name)} :: {quantified(scheme)}`"
            if event.name
            else f"`{quantified(scheme)}`"
        )
        text = f"{text} is used at `{self._type(event.type)}`" if event.types else f"look up {text}"
        return f"{text}, and needs {self._preds([p for _, p in event.wanted])}" if event.wanted else text

    def _unified(self, event: events.Unified) -> str:
        expected, found = self._type(event.expected), self._type(event.found)
        if event.arrows:
            arguments = "an argument" if event.arrows == 1 else f"{event.arrows} arguments"
            verb = "is applied to" if isinstance(event.node, _CALLS) else "takes"
            return f"something of type `{expected}` {verb} {arguments}, so that type is `{found}`"
        text = _meeting(event.node, expected, found)
        return text if event.solved or expected == found else f"{text}, and they agree"

    def _reduced(self, event: events.Reduced) -> str:
        goal, evidence = self._preds([event.pred]), event.evidence
        if isinstance(evidence, ByInstance):
            head, context = evidence.clause.head, evidence.clause.hypotheses
            reason = f"the instance `{instance_text(head, context)}`"
            reason += ", whose context holds too" if context and not event.rest else ""
        elif isinstance(evidence, Assumed):
            return f"{goal} is given"
        elif isinstance(evidence, BySuper):
            return f"{goal} follows from {self._preds([_subclass(evidence).pred])}, as its superclass"
        elif isinstance(evidence, ByRequirement):
            reason = "a requirement"
        else:
            return f"{goal} holds"
        return (
            f"{goal} reduces to {self._preds(event.rest)} by {reason}"
            if event.rest
            else f"{goal} holds by {reason}"
        )

    def _generalized(self, event: events.Generalized) -> str:
        free = [self._naming.unknown(meta) for meta in event.solved]
        self._now += 1
        typings = ", ".join([self._typing(name, scheme) for name, scheme in event.schemes])
        waiting = self._preds(event.deferred) if event.deferred else ""
        self._now -= 1
        if event.restricted:
            why = "with neither arguments nor a signature, it falls under the monomorphism restriction"
            return f"{why}: {typings} is not overloaded, and {waiting} must be met at one type"
        text = (
            f"nothing outside depends on {listing(free)}, so generalize" if free else "nothing to generalize"
        )
        text += f": {typings}" if typings else ""
        return f"{text}; {waiting} is left for later" if waiting else text

    def _failed(self, problem: problems.Problem | None) -> str:
        match problem:
            case problems.Clash():
                expected, found = self._type(problem.expected), self._type(problem.found)
                left, right = self._type(problem.error.left), self._type(problem.error.right)
                is_whole = resolve(problem.found) is problem.error.right
                reasons = {
                    "mismatch": "these cannot be made equal" if is_whole else f"`{right}` is not `{left}`",
                    "occurs": f"`{left}` cannot be `{right}`, which contains it",
                    "escape": f"`{left}` would escape from the place that binds it",
                    "kind": f"`{left}` and `{right}` differ in kind",
                    "impredicative": f"`{left}` cannot be `{right}`, which has a `forall`",
                }
                return f"{_meeting(problem.node, expected, found)}, but {reasons[problem.error.reason]}"
            case problems.ExtraArguments():
                given, found = len(problem.arguments), self._type(problem.found)
                return f"something of type `{found}` cannot take {counted(given, 'argument')}"
            case problems.Unsolved():
                goal = self._preds([problem.wanted.pred])
                if is_ambiguous(problem.wanted.pred):
                    return f"nothing decides the unknown in {goal}, and no default applies"
                return f"neither an instance nor a given proves {goal}"
            case problems.Refuted():
                return f"{self._preds([problem.failure.wanted.pred])} fails: {problem.failure.detail}"
            case problems.AmbiguousBinding():
                return f"no use of `{prefix_form(problem.name)}` could decide {self._preds([problem.pred])}"
            case problems.OpenHole():
                return f"this hole stands for something of type `{self._type(problem.type)}`"
            case problems.Stated():
                return problem.message
        return "an error hides the type of this"

    def _find_parties(self, failure: events.Failed) -> None:
        self._now = failure.time
        parties: dict[Span, Party] = {}
        for origin in origins_of(self._recorder, failure):
            shown = (
                self._preds([origin.what])
                if isinstance(origin.what, Pred)
                else f"`{self._type(origin.what)}`"
            )
            number = self._numbers.get(origin.event) if origin.event else None
            text = origin.text.format(shown) + (f" (step {number})" if number else "")
            parties.setdefault(origin.span, Party(origin.span, text))
        self.parties = list(parties.values())


def instance_text(head: Pred, context: Sequence[Pred]) -> str:
    """As Haskell writes it: `Eq a => Eq [a]`."""
    preds = ", ".join([str(p) for p in context])
    return f"({preds}) => {head}" if len(context) > 1 else f"{preds} => {head}" if context else str(head)


def _meeting(node: ast.Node | None, expected: str, found: str) -> str:
    demand = ", as expected" if expected == found else f" where `{expected}` is expected"
    if isinstance(node, ast.Pattern):
        return f"this pattern has type `{found}`{demand}"
    subject = _NOUNS.get(type(node), "this") if node else "this"
    if isinstance(node, ast.Var | ast.Con):
        subject = f"`{prefix_form(node.name)}`"
    return f"{subject} has type `{found}`{demand}"


def _subclass(evidence: Evidence) -> Evidence:
    while isinstance(evidence, BySuper):
        evidence = evidence.of
    return evidence


def _asked_in(event: Event) -> list[Wanted]:
    if isinstance(event, events.Instantiated):
        return [wanted for wanted, _ in event.wanted]
    return [event.wanted] if isinstance(event, events.Gathered) else []


def _until_failure(told: list[Event]) -> list[Event]:
    """A type that is hidden by another error is the end only if this definition has no error of its own."""
    failures = [(not e.problem, index) for index, e in enumerate(told) if isinstance(e, events.Failed)]
    if not failures:
        return told
    last = min(failures)[1]
    return [*[event for event in told[:last] if not isinstance(event, events.Failed)], told[last]]
