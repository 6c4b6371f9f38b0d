"""The type of whatever stands at a place in the source, as an editor shows it on hover."""

from __future__ import annotations

from functools import cached_property

from thih.diagnostics import Span
from thih.explanation.observer import Check, Notes, Observer, watch
from thih.record import record
from thih.syntax import ast
from thih.types.names import UNKNOWN
from thih.types.terms import Scheme, Type, as_function


@record
class Typing:
    """`sort` is `expression`, `pattern` or `binder`. A polymorphic name's use has its `general` type too."""

    span: Span
    sort: str
    type: str
    general: str = ""


class Typings:
    """The final types of a `module`'s parts, even if it has errors. Offsets count characters from 0."""

    def __init__(self, check: Check) -> None:
        self.module, observer = watch(check, Observer)
        self._definitions = [notes for notes, _ in observer.written()] if observer else []
        self._found: dict[ast.BindGroup, list[Typing]] = {}

    def at(self, start: int, end: int | None = None) -> Typing | None:
        """The smallest part that covers the character at `start`, or all from there to `end`."""
        last = max(start + 1, end or 0)

        def covers(span: Span) -> bool:
            return span[0] <= start and last <= span[1]

        around = [n for n in self._definitions if any([covers(b.span) for b in n.definition.group.bindings])]
        covering = [typing for notes in around for typing in self._of(notes) if covers(typing.span)]
        return min(covering, key=lambda typing: typing.span[1] - typing.span[0], default=None)

    @cached_property
    def all(self) -> list[Typing]:
        """In source order, a whole before its parts."""
        found = [typing for notes in self._definitions for typing in self._of(notes)]
        return sorted(found, key=lambda typing: (typing.span[0], -typing.span[1]))

    def _of(self, notes: Notes) -> list[Typing]:
        """Printing types costs as much as finding them, so it is done a definition at a time."""
        group = notes.definition.group
        if group not in self._found:
            self._found[group] = _typings(notes)
        return self._found[group]


def _typings(notes: Notes) -> list[Typing]:
    naming = notes.naming(numbered=False)
    parts: dict[Span, tuple[ast.Node, Type | Scheme]] = {
        node.span: (node, t) for node, t in notes.types.items()
    }
    for node in notes.types:
        if type(node) is ast.App and node.function in notes.types:
            parts |= {span: (node, t) for span, t in _partial_applications(node, notes.types[node.function])}
    for group in notes.groups.values():
        for name in [name for name in group.tree.names if name.name in group.schemes]:
            parts[name.span] = name, group.schemes[name.name]
        for binding in group.tree.bindings:
            if type(binding) is ast.FunctionBinding and binding.name.span in parts:
                name, scheme = binding.name, parts[binding.name.span]
                width = name.span[1] - name.span[0]
                starts = [alt.span[0] for alt in binding.alts[1:] if not alt.is_infix]
                parts |= {(start, start + width): scheme for start in starts}
    typings = []
    for span, (node, t) in parts.items():
        if isinstance(node, ast.Var | ast.Con) and node.name == UNKNOWN:
            continue
        is_binder = isinstance(node, ast.Name | ast.PVar)
        sort = "binder" if is_binder else "pattern" if isinstance(node, ast.Pattern) else "expression"
        typing = Typing(span, sort, str(naming.scheme(t) if isinstance(t, Scheme) else naming.type(t)))
        if isinstance(node, ast.Var | ast.Con) and node in notes.uses:
            typing.general = str(naming.used(node.name, notes.uses[node]))
        typings.append(typing)
    return typings


def _partial_applications(call: ast.App, function: Type) -> list[tuple[Span, Type]]:
    """`f x` is a part of `f x y`, although it has no node of its own."""
    found = []
    for argument in call.arguments[:-1]:
        if not (arrow := as_function(function)):
            break
        function = arrow[1]
        found.append(((call.span[0], argument.span[1]), function))
    return found
