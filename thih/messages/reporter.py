"""Decides which problems are separate mistakes, and reports one message for each."""

from __future__ import annotations

from functools import cached_property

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
from thih.messages.advice import causes
from thih.messages.blame import Inquiry
from thih.messages.equations import describe_equation
from thih.messages.excerpts import Editor, Setting
from thih.messages.faults import optional
from thih.messages.holes import describe_hole
from thih.messages.places import Finder, Path, contains, region
from thih.messages.skolems import Origins
from thih.messages.trials import Trials
from thih.messages.verdicts import family_in, is_ambiguity, is_ambiguous
from thih.messages.words import Message
from thih.record import replace
from thih.syntax import ast
from thih.syntax.toplevel import PatternDecl
from thih.types.evidence import Wanted
from thih.types.names import ARITHMETIC, COERCIBLE, is_local
from thih.types.subst import variables_of
from thih.types.terms import EQUALITY, Meta, TFam, TVar, resolve, spine

MOST = 100
"""Problems looked at in one definition."""

PATIENCE = (30_000, 20_000, 10_000, 5_000, 5_000)
"""How many characters may be checked in search of a repair, for the first mistakes of a module in turn."""

# What is certain comes first, then clashes: a failed predicate is often their consequence.
_ORDER = {Stated: 0, OpenHole: 0, ExtraArguments: 1, Clash: 1}
_WORTH_TRIALS = {
    *("mismatch", "infinite-type", "too-many-arguments"),
    *("no-instance", "missing-constraint", "ambiguous-type"),
}


def report_problems(ti: Inferencer, inferred: Inferred, setting: Setting | None) -> None:
    """Put all the problems of a module into words, in `ti.report`. Without a `setting` nothing is tried."""
    reporter = _Reporter(ti, inferred, setting)
    problems = _by_definition(inferred)
    for definition, own in problems.items():
        reporter.report(own, definition)
    reporter.finish()
    if not ti.report.errors:
        with optional():
            reporter.mend_contexts()


def _by_definition(inferred: Inferred) -> dict[Definition | None, list[Problem]]:
    """In source order, with those that only the end of the module has shown."""
    found: dict[Definition | None, list[Problem]] = {
        d: [*d.problems] for d in inferred.definitions if d.problems
    }
    owners = _Owners(inferred.definitions) if inferred.problems else None
    # A type that has no instance cannot be defaulted either, but that is no second mistake.
    failed = [p.wanted for p in inferred.all_problems if isinstance(p, Unsolved) and not is_ambiguity(p)]
    spoilt = {v for wanted in failed for v in variables_of(wanted.pred.types)}
    for problem in inferred.problems:
        types = problem.wanted.pred.types if isinstance(problem, Unsolved) and is_ambiguity(problem) else ()
        if owners and spoilt.isdisjoint(variables_of(types)):
            found.setdefault(owners.of(problem.span), []).append(problem)
    return dict(sorted(found.items(), key=lambda entry: entry[1][0].span))


class _Owners:
    """The definition that holds a place."""

    def __init__(self, definitions: list[Definition]) -> None:
        self._definitions: dict[ast.Node, Definition] = {b: d for d in definitions for b in d.source.bindings}
        self._finder = Finder(list(self._definitions))

    def of(self, span: Span) -> Definition | None:
        binding = self._finder.root(span)
        return self._definitions[binding] if binding and contains(binding.span, span) else None


class _Reporter:
    def __init__(self, ti: Inferencer, inferred: Inferred, setting: Setting | None) -> None:
        self._ti = ti
        self._definitions = inferred.definitions
        self._finder = Finder(ti.module.body.decls)
        self._origins = Origins([*inferred.groups, *inferred.declarations], ti.signatures)
        self._editor = Editor(setting) if setting else None
        self._patience = list(PATIENCE)
        self._stuck = _by_variable([p.wanted for p in inferred.all_problems if isinstance(p, Unsolved)])
        self._said: set[object] = set()
        self._explained: set[Span] = set()
        self._messages: dict[Problem, Message] = {}

    def report(self, problems: list[Problem], definition: Definition | None) -> None:
        """Report the problems of one definition, or those that belong to none."""
        problems = sorted(problems, key=lambda p: _ORDER.get(type(p), 2 + is_ambiguity(p)))
        inquiry, has_failed = None, False
        for problem in problems[: MOST if definition else None]:
            if problem.span in self._explained or (has_failed and definition and is_ambiguity(problem)):
                continue
            path = self._finder.path(problem.span, problem.node if isinstance(problem, Clash) else None)
            keys = _keys(problem, path)
            if not self._said.isdisjoint(keys):
                continue
            self._said.update(keys)
            has_failed |= not is_ambiguity(problem)
            message, ended = self._describe(problem, path), None
            if (
                path
                and _is_worth_trials(problem, message)
                and (inquiry := self._inquiry(definition, inquiry))
            ):
                with optional():
                    message, ended = inquiry.improve(message, problem.span, path)
            if ended is not None:
                # What fails inside a value of the wrong type is most likely part of the same mistake.
                inner = [p.span for p in problems[:MOST] if isinstance(p, Unsolved) and not message.fixes]
                self._explained |= ended | {span for span in inner if contains(problem.span, span)}
                self._withdraw(ended - {problem.span}, definition)
            elif isinstance(problem, Clash | ExtraArguments) and (near := region(path)):
                self._explained |= {p.span for p in problems[:MOST] if contains(near, p.span)}
            self._messages[problem] = message

    def _withdraw(self, ended: frozenset[Span], definition: Definition | None) -> None:
        """A use may stand before the wrong signature that explains its problem."""
        own = [binding.span for binding in definition.source.bindings] if definition else []
        for problem in [p for p in self._messages if p.span in ended]:
            if not any([contains(span, problem.span) for span in own]):
                del self._messages[problem]

    def finish(self) -> None:
        for message in self._messages.values():
            self._say(message)

    def mend_contexts(self) -> None:
        """A context that nothing can meet is only a warning, but has a mistake behind it all the same."""
        diagnostics, owners = self._ti.report.diagnostics, _Owners(self._definitions)
        for index, d in enumerate(diagnostics):
            inquiry = self._inquiry(owners.of(d.span), None) if d.code == "suspicious-context" else None
            if inquiry and (found := inquiry.search.mend(d.span, ())):
                inquiry.advise(message := Message(d.code, d.span, d.message, "", [], []), found)
                diagnostics[index] = replace(d, hints=tuple(message.hints), fixes=tuple(message.fixes))

    def _inquiry(self, definition: Definition | None, begun: Inquiry | None) -> Inquiry | None:
        """Gives the next mistake its share of patience, while any is left."""
        if not (definition and self._editor and self._patience):
            return None
        if definition.method and isinstance(definition.method.owner, PatternDecl):
            return None  # Its functions have no text of their own to edit.
        self._editor.patience = self._patience.pop(0)
        if begun:
            return begun
        trials = Trials(self._ti, definition, self._unsigned, self._editor.patience // 4)
        return Inquiry(self._ti, trials, self._editor, self._finder)

    @cached_property
    def _unsigned(self) -> dict[str, Definition]:
        definitions = [d for d in self._definitions if not d.method]
        return {n.name: d for d in definitions for n in d.source.names if n.name not in self._ti.signatures}

    def _describe(self, problem: Problem, path: Path) -> Message:
        ti = self._ti
        wanted = _wanted_of(problem)
        if isinstance(problem, Unsolved) and (sum_ := _open_arithmetic(problem.wanted)):
            text = f"to work out the unknown in `{sum_}` is not supported"
            return Message("unsupported", problem.span, text, "", ["an annotation can say what it is"], [])
        is_limit = isinstance(problem, Refuted) and problem.failure.reason == "limit"
        if (
            wanted
            and not is_limit
            and (message := describe_equation(ti, wanted, isinstance(problem, Refuted), self._origins, path))
        ):
            return message
        match problem:
            case Clash():
                message = clashes.describe_clash(ti, problem, self._origins)
                facts = causes(ti, problem, path) if message.code == "mismatch" else []
                message.hints[:0], message.facts = facts, len(facts)
                return message
            case ExtraArguments():
                return clashes.describe_extra_arguments(ti, problem, path)
            case Unsolved():
                variables = variables_of(problem.wanted.pred.types)
                peers = list(dict.fromkeys([w for v in variables for w in self._stuck[v]]))
                return constraints.describe_unsolved(ti, problem.wanted, peers, path, self._origins)
            case Refuted():
                return constraints.describe_refuted(ti, problem, path)
            case AmbiguousBinding():
                return constraints.describe_ambiguous_binding(problem)
            case OpenHole():
                return describe_hole(ti, problem)
        assert isinstance(problem, Stated)
        return Message(problem.code, problem.span, problem.message, "", list(problem.hints), [])

    def _say(self, message: Message) -> None:
        related = {span: text for span, text in message.related if span != message.span}
        self._ti.report.error(
            message.code,
            message.span,
            message.text,
            label=message.label,
            hints=message.hints,
            related=list(related.items()),
            fixes=message.fixes,
        )


def _is_worth_trials(problem: Problem, message: Message) -> bool:
    """Whoever meets a family or a coercion is past the mistakes that the repairs know."""
    wanted = _wanted_of(problem)
    is_advanced = wanted and (wanted.root.pred.name == COERCIBLE or family_in(wanted.root.pred.types))
    return message.code in _WORTH_TRIALS and not is_advanced


def _open_arithmetic(wanted: Wanted) -> TFam | None:
    """GHC knows more ways than `arithmetic.cancelled` to find a number from an equality."""
    for t in map(resolve, wanted.pred.types if wanted.pred.name == EQUALITY else ()):
        if type(t) is TFam and t.name.startswith(ARITHMETIC) and Meta in map(type, variables_of([t])):
            return t
    return None


def _wanted_of(problem: Problem) -> Wanted | None:
    if isinstance(problem, Refuted):
        return problem.failure.wanted
    return problem.wanted if isinstance(problem, Unsolved) else None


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
        if is_ambiguous(pred):
            return [v for v in variables_of(pred.types) if type(v) is Meta]
        heads: list[object] = [spine(t)[0] for t in pred.types]
        if all(type(head) is TVar for head in heads):
            return heads
        return [(path[0] if path else None, str(pred))]
    if isinstance(problem, Clash) and isinstance(problem.node, ast.Var) and is_local(problem.node.name):
        return [problem.node.name]
    return [(type(problem), problem.span)]
