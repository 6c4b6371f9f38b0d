"""The places that disagree in a failure, found by following each side back through the record."""

from __future__ import annotations

from thih.diagnostics import Span
from thih.explanation import events
from thih.explanation.events import Event
from thih.explanation.recorder import Recorder
from thih.inference import problems
from thih.record import record
from thih.types.terms import Meta, Pred, TAp, TSyn, Type, spine


@record
class Origin:
    """`text` is a format string for `what`. `event` is the step that introduced it, if there is one."""

    span: Span
    text: str
    what: Type | Pred
    event: Event | None = None


def origins_of(recorder: Recorder, failure: events.Failed) -> list[Origin]:
    """The place of the failure comes first."""
    problem = failure.problem

    def trace(whole: Type, part: Type, text: str) -> list[Origin]:
        event = _source(recorder, whole, part, failure.time)
        return [Origin(event.span, text, part, event)] if event else []

    if isinstance(problem, problems.Clash):
        expected, found, parts = problem.expected, problem.found, (problem.error.left, problem.error.right)
        origins = [Origin(problem.span, "this has type {}", found)]
        if problem.error.reason != "mismatch":
            parts = parts if _path(recorder, found, parts[1], failure.time) is not None else parts[::-1]
        origins += trace(found, parts[1], "{} comes from here")
        demands = [
            o for o in trace(expected, parts[0], "{} is expected because of this") if o.span != problem.span
        ]
        if not demands and failure.demand:
            demands = [Origin(failure.demand, "{} is expected because of this", expected)]
        return origins + demands
    if isinstance(problem, problems.ExtraArguments):
        function = Origin(problem.function.span, "this has type {}", problem.found)
        return [
            function,
            Origin(problem.arguments[problem.taken].span, "{} has no room for this", problem.found),
        ]
    if isinstance(problem, problems.Unsolved | problems.Refuted):
        wanted = problem.wanted if isinstance(problem, problems.Unsolved) else problem.failure.wanted
        asked = recorder.asked.get(wanted.root, wanted.pred)
        origins = [Origin(wanted.span, "this needs {}", asked)]
        for t in asked.types:
            origins += trace(t, _outermost(recorder, t, failure.time), "{} comes from here")
        demand = recorder.demands.get(wanted.root)
        is_alone = all([origin.span == wanted.span for origin in origins])
        if demand and is_alone and asked.types and type(spine(asked.types[-1])[0]) is not Meta:
            origins.append(Origin(demand, "{} is expected because of this", asked.types[-1]))
        return origins
    return []


def _source(recorder: Recorder, whole: Type, part: Type, time: int) -> Event | None:
    """The earliest event in the chain of those that carried `part` into `whole`."""
    source = None
    path = _path(recorder, whole, part, time)
    while path:
        source = path[-1]
        if not isinstance(source, events.Unified):
            break
        paths = [_path(recorder, side, part, source.time) for side in (source.found, source.expected)]
        path = next((path for path in paths if path is not None), None)
    return source


def _path(recorder: Recorder, whole: Type, part: Type, time: int) -> list[Event] | None:
    """The events that solved the unknowns on the way from `whole` down to `part`, as it was at `time`."""
    seen: set[int] = set()

    def search(t: Type) -> list[Event] | None:
        if t is part:
            return []
        if id(t) in seen:
            return None
        seen.add(id(t))
        if isinstance(t, TAp):
            left = search(t.left)
            return search(t.right) if left is None else left
        if isinstance(t, TSyn):
            return search(t.expansion)
        if isinstance(t, Meta) and t.ref and (event := recorder.solved_by.get(t)) and event.time < time:
            rest = search(t.ref)
            return rest if rest is None or event.time < 0 else [event, *rest]
        return None

    return search(whole)


def _outermost(recorder: Recorder, t: Type, time: int) -> Type:
    while isinstance(t, Meta) and t.ref and t in recorder.solved_by and recorder.solved_by[t].time < time:
        t = t.ref
    return t
