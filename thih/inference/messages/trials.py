"""Checks a definition again, changed a little, to learn which changes would mend it.

Note [Cuts]
Unification fails where two lines of reasoning meet, which need not be where the mistake is. To cut a node
is to type it apart from its place. If that makes the problems go away, the node takes part in them, and the
trial tells both the type that it has and the type that all the rest of the definition asks of it.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from thih.diagnostics import Report, Span
from thih.inference.bindings import check_explicit
from thih.inference.inferencer import Inferencer
from thih.inference.problems import OpenHole
from thih.inference.settling import Definition, solve_wanteds
from thih.limits import LimitExceeded
from thih.record import record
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
    """Where problems remain. `expected` and `found` are the two sides of the cut, or of a hole."""

    remaining: list[Span]
    expected: Type | None
    found: Type | None
    scheme: Scheme | None


class _Probe(Inferencer):
    cut: ast.Node | None = None
    sides: tuple[Type, Type] | tuple[None, None] = (None, None)

    def check(self, expr: ast.Expr, expected: Type) -> None:
        super().check(expr, self._sever(expected) if expr is self.cut else expected)

    def infer(self, expr: ast.Expr) -> Type:
        if expr is not self.cut:
            return super().infer(expr)
        t = self.fresh()
        self.check(expr, t)
        return t

    def check_pattern(self, pattern: ast.Pattern, expected: Type) -> None:
        super().check_pattern(pattern, self._sever(expected) if pattern is self.cut else expected)

    def _sever(self, expected: Type) -> Type:
        found = self.fresh()
        self.sides = expected, found
        return found


class Trials:
    def __init__(self, ti: Inferencer, definition: Definition, patience: int) -> None:
        self._ti = ti
        self.definition = definition
        self.nodes = [node for binding in definition.group.bindings for node in walk(binding)]
        self.spent = 0
        self._patience = patience
        self._assumptions = _assumptions(ti, definition.group, self.nodes)

    def run(
        self,
        cut: ast.Node | None = None,
        unsigned: bool = False,
        unrestricted: list[ast.BindGroup] | None = None,
    ) -> Trial | None:
        """Check the definition as the tree now stands. None if that would cost too much.

        With `unrestricted`, those groups and then the definition are checked without the restriction.
        """
        if self.spent + len(self.nodes) > self._patience:
            return None
        self.spent += len(self.nodes)
        ti, group = self._ti, self.definition.group
        report = Report(ti.report.source)
        probe = _Probe(ti.module, ti.module_name, ti.env, report, ti.limits, False, ti.rebound)
        probe.cut = cut
        probe.leave(self.definition.scope)
        probe.assumptions.update(self._assumptions)
        for name in [name.name for name in group.names if name.name in ti.signatures and not unsigned]:
            probe.signatures[name] = ti.signatures[name]
        copy = ast.BindGroup(group.bindings, group.names)
        try:
            if unrestricted is not None:
                self._lift_restriction(probe, unrestricted)
            if self.definition.scheme:
                check_explicit(probe, copy, self.definition.scheme, self.definition.signature)
            else:
                probe.check_group(copy)
            waiting = solve_wanteds(probe)
        except LimitExceeded:
            self.spent = self._patience
            return None
        holes = [p.type for p in probe.problems if isinstance(p, OpenHole) and not p.hole.name]
        remaining = [p.span for p in probe.problems if not isinstance(p, OpenHole)]
        # A predicate such as `Num [a]` may wait, or even stand in a context, but it mends nothing.
        remaining += [w.span for w in waiting if all(type(spine(t)[0]) is TCon for t in w.pred.types)]
        remaining += [d.span for d in report.diagnostics if d.code == "suspicious-context"]
        expected, found = (holes[0], None) if holes else probe.sides
        return Trial(remaining, expected, found, copy.exports[0].scheme if copy.exports else None)

    def _lift_restriction(self, probe: Inferencer, groups: list[ast.BindGroup]) -> None:
        probe.extensions -= {"MonomorphismRestriction"}
        for group in groups:
            if group is not self.definition.group:
                nodes = [node for binding in group.bindings for node in walk(binding)]
                self.spent += len(nodes)
                probe.assumptions = _assumptions(self._ti, group, nodes) | probe.assumptions
                for name in group.names:
                    probe.assumptions.pop(name.name, None)
                probe.check_group(ast.BindGroup(group.bindings, group.names))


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


@contextmanager
def replacing(parent: ast.Node, old: ast.Node, new: ast.Node) -> Iterator[None]:
    """The tree with one child changed, for a while."""
    names: tuple[str, ...] = parent.__match_args__
    before = {name: getattr(parent, name) for name in names}
    for name, field in before.items():
        if field is old:
            setattr(parent, name, new)
        elif type(field) is list and any(item is old for item in field):
            setattr(parent, name, [new if item is old else item for item in field])
    try:
        yield
    finally:
        for name, field in before.items():
            setattr(parent, name, field)
