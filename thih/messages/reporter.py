"""Decides which problems are separate mistakes, and reports one message for each."""

from __future__ import annotations

from collections import Counter

from thih.diagnostics import Span
from thih.inference.inferencer import Inferencer
from thih.inference.problems import (
    AmbiguousBinding,
    Clash,
    ExtraArguments,
    OpenHole,
    Problem,
    Refuted,
    Stated,
    Unsolved,
)
from thih.inference.results import Definition, Inferred
from thih.messages import clashes, constraints
from thih.messages.blame import Inquiry
from thih.messages.equations import describe_equation
from thih.messages.holes import describe_hole
from thih.messages.places import Finder, Path, contains, region
from thih.messages.skolems import Origins
from thih.messages.trials import PATIENCE, Trials
from thih.messages.words import Message, restriction_hint
from thih.syntax import ast
from thih.types.evidence import Wanted
from thih.types.names import is_local
from thih.types.subst import variables_of
from thih.types.terms import Meta, TVar, spine

MOST = 100
"""Problems looked at in one definition."""

# What is certain comes first, then clashes: a failed predicate is often their consequence.
_ORDER = {Stated: 0, OpenHole: 0, ExtraArguments: 1, Clash: 1}
_WORTH_TRIALS = {"mismatch", "infinite-type", "too-many-arguments", "no-instance"}


def report_problems(ti: Inferencer, inferred: Inferred) -> None:
    """Put all the problems of a module into words, in `ti.report`."""
    reporter = _Reporter(ti, inferred)
    for definition in inferred.definitions:
        if definition.problems:
            reporter.report(definition.problems, definition)
    reporter.report(inferred.problems, None)


class _Reporter:
    def __init__(self, ti: Inferencer, inferred: Inferred) -> None:
        self._ti = ti
        self._finder = Finder(ti.module.body.decls)
        self._origins = Origins([*inferred.groups, *inferred.declarations], ti.signatures)
        self._patience = 5 * PATIENCE

    def report(self, problems: list[Problem], definition: Definition | None) -> None:
        """Report the problems of one definition, or those that belong to none."""
        ti = self._ti
        trials = Trials(ti, definition, min(PATIENCE, self._patience)) if definition else None
        spans = {problem.span for problem in problems}
        problems = sorted(problems, key=lambda p: _ORDER.get(type(p), 2))[: MOST if trials else None]
        stuck = _by_variable([p.wanted for p in problems if isinstance(p, Unsolved)])
        looks: Counter[ast.Node | None] = Counter()
        said: set[object] = set()
        explained: set[Span] = set()
        for problem in problems:
            looks[root := self._finder.root(problem.span)] += 1
            if problem.span in explained or looks[root] > MOST:
                continue
            path = self._finder.path(problem.span, problem.node if isinstance(problem, Clash) else None)
            keys = _keys(problem, path)
            if not said.isdisjoint(keys):
                continue
            said.update(keys)
            message, best = self._describe(problem, path, stuck), None
            if trials and path and message.code in _WORTH_TRIALS:
                message, best = Inquiry(ti, trials, self._finder, problem.span, spans).improve(message, path)
            elif not trials:
                self._add_restriction(message, path)
            if best:
                explained |= spans.difference(best.remaining)
            elif isinstance(problem, Clash | ExtraArguments) and (near := region(path)):
                explained |= {p.span for p in problems[:MOST] if contains(near, p.span)}
            self._say(message)
        self._patience -= trials.spent if trials else 0

    def _describe(self, problem: Problem, path: Path, stuck: dict[object, list[Wanted]]) -> Message:
        ti = self._ti
        wanted = problem.failure.wanted if isinstance(problem, Refuted) else getattr(problem, "wanted", None)
        is_limit = isinstance(problem, Refuted) and problem.failure.reason == "limit"
        if wanted and not is_limit and (message := describe_equation(ti, wanted, self._origins)):
            return message
        match problem:
            case Clash():
                return clashes.describe_clash(ti, problem, self._origins)
            case ExtraArguments():
                return clashes.describe_extra_arguments(ti, problem, path)
            case Unsolved():
                variables = variables_of(problem.wanted.pred.types)
                peers = list(dict.fromkeys([w for v in variables for w in stuck[v]]))
                return constraints.describe_unsolved(ti, problem.wanted, peers, path, self._origins)
            case Refuted():
                return constraints.describe_refuted(ti, problem, path)
            case AmbiguousBinding():
                return constraints.describe_ambiguous_binding(problem)
            case OpenHole():
                return describe_hole(ti, problem)
        assert isinstance(problem, Stated)
        return Message(problem.code, problem.span, problem.message, "", list(problem.hints), [])

    def _add_restriction(self, message: Message, path: Path) -> None:
        """What is left at the end of the module inside a restricted binding is the restriction's doing."""
        for node in reversed(path):
            if isinstance(node, ast.FunctionBinding) and node.name.name in self._ti.restricted:
                message.hints.insert(0, restriction_hint(node.name.name))
                return

    def _say(self, message: Message) -> None:
        related = {span: text for span, text in message.related if span != message.span}
        self._ti.report.error(
            message.code,
            message.span,
            message.text,
            label=message.label,
            hints=message.hints,
            related=list(related.items()),
        )


def _by_variable(wanteds: list[Wanted]) -> dict[object, list[Wanted]]:
    """Skolems are listed together, so that one mended signature can cover them all."""
    users: dict[object, list[Wanted]] = {}
    skolems: list[Wanted] = []
    for wanted in wanteds:
        for v in variables_of(wanted.pred.types):
            users.setdefault(v, skolems if type(v) is TVar else []).append(wanted)
    return users


def _keys(problem: Problem, path: Path) -> list[object]:
    """Problems that share a key are one mistake."""
    if isinstance(problem, Unsolved):
        pred = problem.wanted.pred
        if constraints.is_ambiguous(pred):
            return [v for v in variables_of(pred.types) if type(v) is Meta]
        heads: list[object] = [spine(t)[0] for t in pred.types]
        if all(type(head) is TVar for head in heads):
            return heads
        return [(path[0] if path else None, str(pred))]
    if isinstance(problem, Clash) and isinstance(problem.node, ast.Var) and is_local(problem.node.name):
        return [problem.node.name]
    return [(type(problem), problem.span)]
