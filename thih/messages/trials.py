"""Infers a changed copy of a definition, to learn which changes would mend it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from thih.diagnostics import Report, Span
from thih.inference import typed
from thih.inference.cuts import Cut, PCut, PSevered, Severed
from thih.inference.inferencer import Inferencer
from thih.inference.problems import OpenHole
from thih.inference.reasons import Reason
from thih.inference.results import Definition
from thih.messages.places import contains
from thih.record import fields, record
from thih.syntax import ast
from thih.syntax.walk import walk
from thih.types.names import is_local
from thih.types.subst import variables_of
from thih.types.terms import Meta, Scheme, TCon, TVar, Type, spine

ANYTHING = Scheme((TVar("a"),), (), TVar("a"))
PATIENCE = 6_000
"""How many nodes the trials for one definition may check. A module gets five times as many."""


@record
class Trial:
    """Where problems remain. `expected`, `why` and `found` are of the cut, or of a hole that was put in."""

    remaining: list[Span]
    scheme: Scheme | None
    expected: Type | None = None
    why: Reason | None = None
    found: Type | None = None


class Trials:
    """Each trial gives None if it would cost too much."""

    def __init__(self, ti: Inferencer, definition: Definition, patience: int) -> None:
        self._ti = ti
        self.definition = definition
        self.nodes = [node for binding in definition.source.bindings for node in walk(binding)]
        self.spent = 0
        self._patience = patience
        self._assumptions = _assumptions(ti, definition.source, self.nodes)

    def replacing(self, old: ast.Node, new: ast.Node) -> Trial | None:
        return self._run(replaced(self.definition.source, old, new))

    def cutting(self, node: ast.Expr | ast.Pattern) -> Trial | None:
        """See Note [Cuts]."""
        return self.replacing(
            node, Cut(node.span, node) if isinstance(node, ast.Expr) else PCut(node.span, node)
        )

    def unsigned(self) -> Trial | None:
        return self._run(self.definition.source, is_signed=False)

    def unrestricted(self, groups: Sequence[ast.BindGroup]) -> Trial | None:
        """Infers these groups, and then the definition, without the monomorphism restriction."""
        return self._run(self.definition.source, unrestricted=groups)

    def _run(
        self,
        group: ast.BindGroup,
        is_signed: bool = True,
        unrestricted: Sequence[ast.BindGroup] | None = None,
    ) -> Trial | None:
        if self.spent + len(self.nodes) > self._patience:
            return None
        self.spent += len(self.nodes)
        ti = self._ti
        probe = Inferencer(
            ti.module, ti.module_name, ti.env, Report(ti.report.source), ti.limits, False, ti.rebound
        )
        probe.leave(self.definition.scope)
        probe.assumptions.update(self._assumptions)
        for name in [name.name for name in group.names if name.name in ti.signatures and is_signed]:
            probe.signatures[name] = ti.signatures[name]
        before = [] if unrestricted is None else self._lift_restriction(probe, unrestricted)
        result = probe.define(group, self.definition.method)
        self.spent += probe.allowance.spent  # a few nodes may have huge types
        if result.group is None:
            self.spent = self._patience
            return None
        return _outcome(probe, [*before, result], result.group)

    def _lift_restriction(self, probe: Inferencer, groups: Sequence[ast.BindGroup]) -> list[Definition]:
        probe.extensions -= {"MonomorphismRestriction"}
        definitions = []
        for group in [group for group in groups if group is not self.definition.source]:
            nodes = [node for binding in group.bindings for node in walk(binding)]
            self.spent += len(nodes)
            probe.assumptions = _assumptions(self._ti, group, nodes) | probe.assumptions
            definitions.append(probe.define(group))
        return definitions


def _outcome(probe: Inferencer, definitions: list[Definition], group: typed.Group) -> Trial:
    problems = [problem for definition in definitions for problem in definition.problems]
    remaining = [problem.span for problem in problems if not isinstance(problem, OpenHole)]
    # A predicate such as `Num [a]` may wait, or even stand in a context, but it mends nothing.
    residue = [wanted for definition in definitions for wanted in definition.residual]
    remaining += [w.span for w in residue if all(type(spine(t)[0]) is TCon for t in w.pred.types)]
    remaining += [d.span for d in probe.report.diagnostics if d.code == "suspicious-context"]
    scheme = group.exports[0].scheme if group.exports else None
    for problem in problems:
        if isinstance(problem, OpenHole) and not problem.hole.name:
            return Trial(remaining, scheme, problem.type)
    for node in typed.walk(group):
        if isinstance(node, Severed | PSevered):
            return Trial(remaining, scheme, node.type, node.why, node.inner.type)
    return Trial(remaining, scheme)


def _assumptions(ti: Inferencer, group: ast.BindGroup, nodes: list[ast.Node]) -> dict[str, Scheme | Type]:
    """What a group needs to know of the other top-level names."""
    used = {n.name for n in nodes if isinstance(n, ast.Var | ast.Name) and not is_local(n.name)}
    own = {name.name for name in group.names if name.name not in ti.signatures}
    return {name: _loosened(t) for name in used - own if isinstance(t := ti.assumptions.get(name), Scheme)}


def _loosened(scheme: Scheme) -> Scheme:
    """A trial must not decide the unknowns of a restricted binding, so such a name may have any type."""
    if any(type(v) is Meta for v in variables_of([scheme.type])):
        return ANYTHING
    return scheme


def replaced(group: ast.BindGroup, old: ast.Node, new: ast.Node) -> ast.BindGroup:
    """A group with one node changed. It shares all with the original but the way down to that node."""
    copies: dict[int, Any] = {id(old): new}

    def copy(part: Any) -> Any:
        if isinstance(part, list):
            return [copy(item) for item in part]
        is_on_the_way = isinstance(part, ast.Node) and contains(part.span, old.span)
        if id(part) not in copies and (is_on_the_way or isinstance(part, ast.Block | ast.BindGroup)):
            copies[id(part)] = type(part)(*[copy(field) for field in fields(part)])
        return copies.get(id(part), part)

    changed: ast.BindGroup = copy(group)
    return changed
