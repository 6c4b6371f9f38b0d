"""Decides which problems are separate mistakes, where each most likely is, and what would mend it."""

from __future__ import annotations

from thih.diagnostics import Span
from thih.infer.inferencer import Inferencer
from thih.infer.messages import clashes, constraints
from thih.infer.messages.holes import describe_hole
from thih.infer.messages.places import Finder, Path, contains, region, unwrapped
from thih.infer.messages.repairs import HOLE, repairs
from thih.infer.messages.trials import PATIENCE, Trial, Trials, replacing
from thih.infer.messages.words import Message, namer_for, quoted
from thih.infer.problems import (
    AmbiguousBinding,
    Clash,
    ExtraArguments,
    OpenHole,
    Problem,
    Refuted,
    Stated,
    Unsolved,
)
from thih.syntax import ast
from thih.syntax.walk import walk
from thih.types.evidence import Wanted
from thih.types.names import is_local, prefix_form
from thih.types.subst import UnificationError, variables_of, zonk_pred
from thih.types.terms import Meta, TVar, Type, resolve, spine
from thih.types.unify import Unifier

MOST = 25
"""Errors reported for one definition."""

Cuts = list[tuple[ast.Node, Trial]]


class Reporter:
    def __init__(self, ti: Inferencer) -> None:
        self._ti = ti
        self._finder = Finder(ti.module.body.decls)
        self._patience = 5 * PATIENCE
        self._trials: Trials | None = None

    def report(self, problems: list[Problem]) -> None:
        """Report the problems of one definition, or those left at the end of the module."""
        ti = self._ti
        self._trials = Trials(ti, ti.definition, min(PATIENCE, self._patience)) if ti.definition else None
        # What is said for sure comes first, then clashes: a failed predicate is often their consequence.
        order = {Stated: 0, OpenHole: 0, ExtraArguments: 1, Clash: 1}
        problems = sorted(problems, key=lambda p: order.get(type(p), 2))[
            : 4 * MOST if ti.definition else None
        ]
        stuck = [p.wanted for p in problems if isinstance(p, Unsolved)]
        said: set[object] = set()
        explained: set[Span] = set()
        spans = {problem.span for problem in problems}
        count = 0
        for problem in problems:
            if problem.span in explained or (ti.definition and count == MOST):
                continue
            path = self._finder.path(problem.span, problem.node if isinstance(problem, Clash) else None)
            keys = _keys(problem, path)
            if not said.isdisjoint(keys):
                continue
            said.update(keys)
            message, remaining = self._explain(problem, path, stuck, spans - explained)
            if remaining is not None:
                explained |= spans.difference(remaining)
            elif isinstance(problem, Clash | ExtraArguments) and (near := region(path)):
                explained |= {span for span in spans if contains(near, span)}
            self._add_restriction(message, path)
            count += 1
            ti.report.error(
                message.code,
                message.span,
                message.text,
                label=message.label,
                hints=message.hints,
                related=list({s: text for s, text in message.related if s != message.span}.items()),
            )
        self._patience -= self._trials.spent if self._trials else 0

    def _explain(
        self, problem: Problem, path: Path, stuck: list[Wanted], spans: set[Span]
    ) -> tuple[Message, list[Span] | None]:
        """The message and, if a trial has shown it, which problems would outlast this one."""
        ti = self._ti
        match problem:
            case Stated():
                return Message(problem.code, problem.span, problem.message, "", list(problem.hints), []), None
            case OpenHole():
                return describe_hole(ti, problem), None
            case AmbiguousBinding():
                return constraints.describe_ambiguous_binding(problem), None
            case Refuted():
                return constraints.describe_refuted(ti, problem, path), None
            case ExtraArguments():
                message = clashes.describe_extra_arguments(ti, problem)
            case Clash():
                message = clashes.describe_clash(
                    ti, problem, path, namer_for([problem.expected, problem.found])
                )
            case _:
                assert isinstance(problem, Unsolved)
                namer = namer_for(problem.wanted.pred.types)
                message = constraints.describe_unsolved(ti, problem.wanted, stuck, path, namer)
                if message.code != "no-instance":
                    return message, None
        return self._investigate(problem, message, path, spans) if self._trials and path else (message, None)

    def _investigate(
        self, problem: Problem, message: Message, path: Path, spans: set[Span]
    ) -> tuple[Message, list[Span] | None]:
        mended = self._repair(message, path, problem.span, spans)
        cuts = self._cuts(path[-1], problem.span, spans)
        if mended is None and cuts and (moved := self._better_blame(cuts, problem.span)):
            path = self._finder.path(moved.span, moved.node)
            message = clashes.describe_clash(self._ti, moved, path, namer_for([moved.expected, moved.found]))
            mended = self._repair(message, path, problem.span, spans)
        self._add_participants(message, cuts, problem)
        best = mended or (cuts[0][1] if cuts else None)
        if mended is None:
            best = self._blame_signature(message, best) or best
        return message, best.remaining if best else None

    def _repair(self, message: Message, path: Path, span: Span, spans: set[Span]) -> Trial | None:
        """Add the first repair that ends this problem and starts no other."""
        assert self._trials
        for repair in repairs(self._ti.report.source, path):
            with replacing(repair.parent, repair.old, repair.new):
                trial = self._trials.run()
            if trial is None:
                break
            if _helps(trial, span, spans) and not any(contains(repair.old.span, s) for s in trial.remaining):
                if HOLE not in repair.advice:
                    message.hints.insert(0, repair.advice)
                elif trial.expected is not None:
                    message.hints.insert(0, repair.advice.replace(HOLE, f"`{trial.expected}`"))
                return trial
        return None

    def _cuts(self, blamed: ast.Node, span: Span, spans: set[Span]) -> Cuts:
        """The cuts that end this problem and leave the fewest others. See Note [Cuts]."""
        assert self._trials
        small = ast.Var | ast.Con | ast.Literal | ast.PCon | ast.PList | ast.PTuple | ast.PLiteral
        nodes: list[ast.Node] = [n for n in self._trials.nodes if isinstance(n, small) and _may_take_part(n)]
        nodes += [n.body for n in self._trials.nodes if isinstance(n, ast.Guarded)]
        nodes.sort(key=lambda node: abs(node.span[0] - span[0]))
        cuts: Cuts = []
        for node in list(dict.fromkeys([blamed, *nodes]))[:MOST]:
            trial = self._trials.run(cut=node)
            if trial is None:
                break
            if trial.found is not None and _helps(trial, span, spans):
                cuts.append((node, trial))
        fewest = min([len(trial.remaining) for _, trial in cuts], default=0)
        return [(node, trial) for node, trial in cuts if len(trial.remaining) == fewest]

    def _better_blame(self, cuts: Cuts, span: Span) -> Clash | None:
        """The odd one out, if the place where inference failed is only one of several that agree."""
        if any(contains(span, node.span) for node, _ in cuts):
            return None
        for node, trial in cuts:
            assert trial.expected is not None and trial.found is not None
            unifier = Unifier(self._ti.limits.type_size)
            try:
                unifier.unify(trial.expected, trial.found)
            except UnificationError as error:
                if not any(type(t) is TVar for t in (error.left, error.right)):
                    return Clash(node.span, node, trial.expected, trial.found, error)
            unifier.undo(0)
        return None

    def _add_participants(self, message: Message, cuts: Cuts, problem: Problem) -> None:
        """Show the other places at which a change would do as well."""
        source = self._ti.report.source
        shown = [message.span, *[span for span, _ in message.related]]
        for node, trial in cuts:
            assert trial.expected is not None and trial.found is not None
            if len(shown) > 2 or any(contains(s, node.span) or contains(node.span, s) for s in shown):
                continue
            path = unwrapped(self._finder.path(node.span, node))
            if isinstance(node, ast.Var) and is_local(node.name) and _is_telling(trial.expected):
                text = f"{quoted(source, node)} is used at type {trial.expected} here"
            elif isinstance(node, ast.Literal) and node.sort in ("integer", "fractional"):
                text = "this is a number"
            elif _is_telling(trial.found) and not (_is_called(path) and len(shown) > 1):
                verb = "matches" if isinstance(node, ast.Pattern) else "has"
                text = f"this {verb} type {self._declared_type(node) or trial.found}"
            else:
                continue
            shown.append(node.span)
            message.related.append((node.span, text))

    def _declared_type(self, node: ast.Node) -> object:
        ti = self._ti
        if isinstance(node, ast.Var) and not is_local(node.name):
            return ti.assumptions.get(node.name) or ti.env.values.get(node.name)
        return None

    def _blame_signature(self, message: Message, best: Trial | None) -> Trial | None:
        """If the definition is fine without its signature, say what type it has."""
        assert self._trials
        names = self._trials.definition.group.names
        signature = self._ti.signatures.get(names[0].name) if len(names) == 1 else None
        trial = signature and not self._trials.definition.scheme and self._trials.run(unsigned=True)
        if not signature or not trial or trial.remaining or not trial.scheme:
            return None
        if not any(type(v) is Meta for v in variables_of([trial.scheme.type])):
            name = prefix_form(names[0].name)
            message.hints.append(f"as it is written, the definition has the type `{name} :: {trial.scheme}`")
        if all(span != signature.type.span for span, _ in message.related):
            message.related.append((signature.type.span, "this signature takes part"))
        return trial

    def _add_restriction(self, message: Message, path: Path) -> None:
        """Explain the monomorphism restriction, if it applies to a name nearby."""
        restricted = self._ti.restricted
        if not restricted or not path or message.code not in ("mismatch", "no-instance", "ambiguous-type"):
            return
        if message.code == "ambiguous-type":
            names = [n.name.name for n in path if isinstance(n, ast.FunctionBinding)][::-1]
        else:
            near = unwrapped(path)[-2:][0]
            calls = near if isinstance(near, ast.App | ast.Infix) else path[-1]
            names = [n.name for n in walk(calls) if isinstance(n, ast.Var)]
        for name in [name for name in names if name in restricted][:1]:
            message.hints.append(
                f"`{prefix_form(name)}` has neither arguments nor a signature, so all its uses share one type"
                " (the monomorphism restriction); give it either, and it can be overloaded"
            )
            message.related.append((restricted[name], "the restriction applies to this"))


def _helps(trial: Trial, span: Span, spans: set[Span]) -> bool:
    return span not in trial.remaining and spans.issuperset(trial.remaining)


def _may_take_part(node: ast.Node) -> bool:
    return not isinstance(node, ast.Var) or node.name not in ("Prelude.$", "Prelude.otherwise")


def _is_telling(t: Type) -> bool:
    return not isinstance(resolve(t), Meta | TVar)


def _is_called(path: Path) -> bool:
    parent = path[-2] if len(path) > 1 else None
    return getattr(parent, "function", None) is path[-1] or getattr(parent, "operator", None) is path[-1]


def _keys(problem: Problem, path: Path) -> list[object]:
    """Problems that share a key are one mistake."""
    if isinstance(problem, Unsolved):
        pred = problem.wanted.pred
        if constraints.is_ambiguous(pred):
            return [v for v in variables_of(pred.types) if type(v) is Meta]
        heads = [spine(t)[0] for t in pred.types]
        if all(type(head) is TVar for head in heads):
            return [*heads]  # the mended signature covers them all
        return [(path[0] if path else None, str(zonk_pred(pred)))]
    if isinstance(problem, Clash) and isinstance(problem.node, ast.Var) and is_local(problem.node.name):
        return [problem.node.name]
    return [(type(problem), problem.span)]
