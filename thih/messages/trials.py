"""Infers a changed copy of a definition, to learn which of its parts take part in a problem."""

from __future__ import annotations

from thih.diagnostics import Report, Span
from thih.inference import typed
from thih.inference.cuts import Cut, PCut, PSevered, Severed
from thih.inference.inferencer import Inferencer
from thih.inference.reasons import Reason
from thih.inference.results import Definition
from thih.messages.places import contains
from thih.messages.verdicts import Verdict, judge
from thih.record import fields, record
from thih.static import Any
from thih.syntax import ast
from thih.syntax.walk import children, walk
from thih.types.terms import Scheme, Type

MOST_HELPING = 400
"""How many characters of other definitions are searched along with the faulty one."""


@record
class Trial:
    """Where problems remain. `expected`, `why` and `found` are those of the cut, if there is one."""

    remaining: frozenset[Span]
    scheme: Scheme | None = None
    expected: Type | None = None
    why: Reason | None = None
    found: Type | None = None
    is_decided: bool = True
    """Whether no type is ambiguous."""


class Trials:
    """Trials of a definition in the company of its helpers. Each gives None if it would cost too much.

    A helper is a definition without a signature that it uses. A mistake there shows only at the use.
    """

    def __init__(
        self, ti: Inferencer, definition: Definition, unsigned: dict[str, Definition], patience: int
    ) -> None:
        self._ti = ti
        self.definition = definition
        self.company = [*_helpers(ti, definition, unsigned), definition]
        self.inseparable = [d for d in self.company if d is definition or _is_open(ti, d)]
        """The definition, and the helpers whose types it has a say in."""
        self.parents: dict[ast.Node, ast.Node] = {}
        self.nodes: list[ast.Node] = []
        stack: list[ast.Node] = [b for member in self.company[::-1] for b in member.source.bindings[::-1]]
        while stack:
            self.nodes.append(node := stack.pop())
            below = children(node)
            self.parents.update(dict.fromkeys(below, node))
            stack += below[::-1]
        self.patience = patience
        """How many more nodes may be checked."""
        self._known: dict[object, Trial | None] = {}

    def unchanged(self) -> Trial | None:
        return self._trial("unchanged")

    def cutting(self, node: ast.Expr | ast.Pattern) -> Trial | None:
        """See Note [Cuts]."""
        cut = Cut(node.span, node) if isinstance(node, ast.Expr) else PCut(node.span, node)
        return self._trial((Cut, node), node, cut)

    def erasing(self, node: ast.Expr) -> Trial | None:
        """With a hole in place of the node. If that does not help, no change inside the node can."""
        if isinstance(node, ast.Var | ast.Con | ast.Literal):
            return self.cutting(node)
        return self._trial((ast.Hole, node), node, ast.Hole(node.span, ""))

    def unsigned(self) -> Trial | None:
        return self._trial("unsigned")

    def unrestricted(self) -> Trial | None:
        """Without the monomorphism restriction."""
        return self._trial("unrestricted")

    def _trial(self, key: object, old: ast.Node | None = None, new: ast.Node | None = None) -> Trial | None:
        if key not in self._known and self.patience >= len(self.nodes):
            ti = self._ti
            report = Report(ti.report.source)
            probe = Inferencer(ti.module, ti.module_name, ti.env, report, ti.limits, False, ti.rebound)
            if key == "unrestricted":
                probe.extensions -= {"MonomorphismRestriction"}
            for name in [n.name for n in self.definition.source.names if key != "unsigned"]:
                if name in ti.signatures:
                    probe.signatures[name] = ti.signatures[name]
                    if isinstance(scheme := ti.assumptions.get(name), Scheme):
                        probe.assumptions[name] = scheme
            is_own = old and any([contains(b.span, old.span) for b in self.definition.source.bindings])
            members = self.inseparable if is_own or key == "unsigned" else self.company
            groups = [replaced(d.source, old, new) if old and new else d.source for d in members]
            verdict = judge(probe, list(zip(groups, members)))
            # A few nodes may have huge types.
            self.patience -= len(self.nodes) + probe.allowance.spent // 2 if verdict else self.patience
            self._known[key] = _read(verdict, new) if verdict else None
        return self._known.get(key)


def _read(verdict: Verdict, new: ast.Node | None) -> Trial:
    """An ambiguity is left out, since a hole or a cut may well cause one."""
    remaining, last = frozenset(verdict.faults), verdict.groups[-1]
    for group in verdict.groups if isinstance(new, Cut | PCut) else ():
        for node in typed.walk(group):
            if isinstance(node, Severed | PSevered):
                return Trial(remaining, None, node.type, node.why, node.inner.type)
    return Trial(
        remaining, last.exports[0].scheme if last.exports else None, is_decided=not verdict.ambiguous
    )


def _helpers(ti: Inferencer, definition: Definition, unsigned: dict[str, Definition]) -> list[Definition]:
    """In the order of inference. Those whose types are still open come first to the limited room."""
    used = {n.name for b in definition.source.bindings for n in walk(b) if isinstance(n, ast.Var)}
    found = [unsigned[name] for name in used if name in unsigned and unsigned[name] is not definition]
    found.sort(key=lambda helper: (not _is_open(ti, helper), helper.source.bindings[0].span))
    chosen, room = set(), MOST_HELPING
    for helper in dict.fromkeys(found):
        size = sum([binding.span[1] - binding.span[0] for binding in helper.source.bindings])
        if helper.is_sound and size <= room:
            chosen.add(helper)
            room -= size
    return list(dict.fromkeys([d for d in unsigned.values() if d in chosen])) if chosen else []


def _is_open(ti: Inferencer, definition: Definition) -> bool:
    return any([name.name in ti.restricted for name in definition.source.names])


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
