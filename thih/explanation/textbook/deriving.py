"""One definition of a checked module, by Algorithm W or by constraints."""

from __future__ import annotations

from collections.abc import Sequence

from thih import paper
from thih.diagnostics import NOWHERE, Diagnostic, Report
from thih.explanation.judgements import quote
from thih.explanation.sections import Section
from thih.explanation.steps import Party
from thih.explanation.textbook.notation import show_term
from thih.explanation.textbook.rules import Rules
from thih.explanation.textbook.trace import Entry, Node, Trace
from thih.explanation.textbook.trees import replay_of, tree_of
from thih.limits import LimitExceeded
from thih.paper.bridge.context import Context
from thih.paper.bridge.engine import reporting
from thih.paper.bridge.modules import methods, static_diagnostics
from thih.paper.bridge.terms import bind_group
from thih.program.checked import Checked
from thih.syntax import ast
from thih.types.names import base_name, prefix_form
from thih.types.printing import tidy

_REFUSALS = {"unsupported": "beyond this method", "limit": "too large for this method"}


def textbook_section(
    module: Checked, group: ast.BindGroup, owner: str, *, method: str, size: int
) -> tuple[Section, list[Diagnostic]]:
    """`group` is at the top level, or a method of `owner`. The diagnostics say what it refuses."""
    report = Report(module.source)
    span = min([b.span[0] for b in group.bindings]), max([b.span[1] for b in group.bindings])
    is_expression = any(name.span == NOWHERE for name in group.names)
    names = [] if is_expression else [prefix_form(name.name) for name in group.names]
    subject = ", ".join(names) or quote(module.source, span, 80)
    section = Section([base_name(name.name) for name in group.names], subject, owner, span, [], [], [])
    section.method = method
    if _has_error(module, group, static_diagnostics(module)):
        section.remarks.append("It has an error that must be mended before its type can be inferred.")
        return section, []
    with reporting(report, span):
        # Each judgement holds its whole term, which is quadratic too.
        if span[1] - span[0] > module.limits.type_size // 10:
            raise LimitExceeded("this definition is too long for a textbook derivation", "--type-size")
        c = Context(module, () if owner else [name.name for name in group.names])
        trace = Trace(module, is_eager=method == "w", size=size)
        translated = _translate(c, group, is_method=bool(owner))
        root = None
        try:
            with trace.judging("Gen", lambda: subject, span, ()) as root:
                root.defines = _define(Rules(c, trace), translated, root, is_expression)
        except paper.Failure as failure:
            if trace.culprit is None:
                trace.say("clash", str(failure))
            section.parties.append(trace.culprit or Party(trace.path[-1].span, str(failure)))
            if not _has_error(module, group, module.diagnostics):
                section.refusal = _REFUSALS["unsupported"]
                message = f"this is valid Haskell, but the textbook rules refuse it: {failure}"
                report.unsupported(span, message, hints=["the default method can explain it"])
        assert root
        _fill(section, c, trace, root, is_expression)
        return section, report.diagnostics
    section.refusal = _REFUSALS.get(report.diagnostics[-1].code, "depends on an error")
    return section, [d for d in report.diagnostics if d.code in _REFUSALS]


def _has_error(module: Checked, group: ast.BindGroup, diagnostics: Sequence[Diagnostic]) -> bool:
    errors = [d for d in diagnostics if d.severity == "error" and d.source is module.source]
    return any(b.span[0] <= d.span[0] < b.span[1] for d in errors for b in group.bindings)


def _translate(c: Context, group: ast.BindGroup, *, is_method: bool) -> paper.BindGroup:
    tree = c.module.tree
    assert tree
    if is_method:
        return paper.BindGroup([*methods(c, tree, group.bindings[0].span)], [])
    return bind_group(c, tree.body, [group])


def _define(rules: Rules, group: paper.BindGroup, root: Node, is_expression: bool) -> list[Entry]:
    trace = rules.trace
    if is_expression:
        root.term = show_term(group.impls[0][0].alts[0].body)
    entries = rules.bind_group((), group)
    # Only the monomorphism restriction leaves a predicate open here. Other definitions may decide it.
    for entry in entries if trace.preds else ():
        decided = rules.c.module.env.values.get(entry.assump.name)
        if decided and paper.tv(paper.apply(trace.subst, entry.assump)):
            ours, theirs = paper.apply(trace.subst, [entry.assump.scheme, rules.c.types.scheme(decided)])
            anything = [paper.T_UNIT] * max(len(ours.kinds), len(theirs.kinds))
            trace.ext_subst(
                paper.mgu(paper.inst(anything, ours.qual.head), paper.inst(anything, theirs.qual.head))
            )
            name = prefix_form(entry.assump.name)
            trace.say("default", f"a use of `{name}` elsewhere, or else a default, decides the rest")
    rules.settle((), 0, None)
    return entries


def _fill(section: Section, c: Context, trace: Trace, root: Node, is_expression: bool) -> None:
    defined = [entry for entry in root.defines if not section.owner and entry.assump.name in c.variables]
    for entry in defined or root.defines[:1]:
        scheme = tidy(c.types.back(paper.apply(trace.subst, entry.assump.scheme)))
        section.typings = [
            *section.typings,
            (section.subject if is_expression else prefix_form(entry.assump.name), str(scheme)),
        ]
    root.defines = defined or root.defines[:1]
    section.names = (
        section.names if section.parties or section.owner else [base_name(e.assump.name) for e in defined]
    )
    section.steps = [move.step for move in trace.moves]
    section.equations = [str(equation) for equation in trace.generated[: trace.size]]
    section.solution = [] if section.parties else _solution(trace)
    # Constraints are generated from a tree whose types are still variables, and that is the tree to show.
    section.judgement, section.contexts = tree_of(root, trace.subst if trace.is_eager else paper.NULL_SUBST)
    section.replay = replay_of(c.module.source, root, trace)
    if trace.taken > trace.size:
        section.remarks.append(f"The last {trace.taken - trace.size:,} steps are left out.")


def _solution(trace: Trace) -> Sequence[tuple[str, str]]:
    solved = sorted(trace.subst.items(), key=lambda item: int(item[0].name[1:]))
    return [(v.name, str(t)) for v, t in solved[: trace.size]]
