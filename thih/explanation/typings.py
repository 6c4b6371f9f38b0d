"""The type of whatever stands at a place in the source, as an editor shows it on hover."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from thih.diagnostics import Span
from thih.explanation.definitions import naming_of, schemes_of, written
from thih.inference import typed
from thih.inference.results import Definition
from thih.program.checked import Checked
from thih.record import record
from thih.syntax import ast
from thih.types.names import UNKNOWN
from thih.types.standard import as_function
from thih.types.terms import Scheme, Type


@record
class Typing:
    """`sort` is `expression`, `pattern` or `binder`. A polymorphic name's use has its `general` type too."""

    span: Span
    sort: str
    type: str
    general: str = ""


class Typings:
    """The final types of a `module`'s parts, even if it has errors. Offsets count characters from 0."""

    def __init__(self, module: Checked) -> None:
        self.module = module
        self._definitions = written(module.inferred)
        self._found: dict[Definition, list[Typing]] = {}

    def at(self, start: int, end: int | None = None) -> Typing | None:
        """The smallest part that covers the character at `start`, or all from there to `end`."""
        last = max(start + 1, end or 0)

        def covers(span: Span) -> bool:
            return span[0] <= start and last <= span[1]

        around = [n for n in self._definitions if any([covers(b.span) for b in n.source.bindings])]
        covering = [typing for each in around for typing in self._of(each) if covers(typing.span)]
        return min(covering, key=lambda typing: typing.span[1] - typing.span[0], default=None)

    @cached_property
    def all(self) -> list[Typing]:
        """In source order, a whole before its parts."""
        found = [typing for each in self._definitions for typing in self._of(each)]
        return sorted(found, key=lambda typing: (typing.span[0], -typing.span[1]))

    def _of(self, definition: Definition) -> list[Typing]:
        """Printing types costs as much as finding them, so it is done a definition at a time."""
        if definition not in self._found:
            self._found[definition] = typings_of(definition)
        return self._found[definition]


def typings_of(definition: Definition) -> list[Typing]:
    naming = naming_of(definition, numbered=False)
    parts: dict[Span, tuple[ast.Node, Type | Scheme, typed.Node]] = {}
    for node in typed.walk(definition.group) if definition.group else ():
        for span, source, t in _typed_parts(node):
            # Of the nodes for one piece of source, a name's own says the most. Otherwise the outermost does.
            if span not in parts or isinstance(node, typed.Var | typed.Group):
                parts[span] = source, t, node
    typings = []
    for span, (source, t, node) in parts.items():
        is_binder = isinstance(source, ast.Name | ast.PVar)
        sort = "binder" if is_binder else "pattern" if isinstance(source, ast.Pattern) else "expression"
        typing = Typing(span, sort, str(naming.scheme(t) if isinstance(t, Scheme) else naming.type(t)))
        if isinstance(node, typed.Var) and node.scheme:
            typing.general = str(naming.used(node.name, node.scheme))
        typings.append(typing)
    return typings


def _typed_parts(node: typed.Node) -> Iterator[tuple[Span, ast.Node, Type | Scheme]]:
    """The pieces of source to which this node gives a type."""
    source = node.source
    if isinstance(node, typed.Group):
        yield from _binders(node)
    elif isinstance(node, typed.Var):
        if isinstance(source, ast.Var | ast.Con) and node.name != UNKNOWN:
            yield source.span, source, node.type
    elif isinstance(node, typed.Expr | typed.Pattern) and isinstance(source, ast.Expr | ast.Pattern):
        yield source.span, source, node.type
    if isinstance(node, typed.Call) and isinstance(source, ast.App):
        # `f x` is a part of `f x y`, although it has no node of its own.
        t = node.function.type
        for argument in source.arguments[:-1]:
            if not (arrow := as_function(t)) or type(argument) is ast.TypeArgument:
                break
            yield (source.span[0], argument.span[1]), source, (t := arrow[1])


def _binders(group: typed.Group) -> Iterator[tuple[Span, ast.Node, Scheme]]:
    """Each name where it is bound, and at the start of each further equation."""
    schemes = schemes_of(group)
    for name in [name for name in group.tree.names if name.name in schemes]:
        yield name.span, name, schemes[name.name]
    for binding in group.tree.bindings:
        if type(binding) is ast.FunctionBinding and (name := binding.name).name in schemes:
            for start in [alt.span[0] for alt in binding.alts[1:] if not alt.is_infix]:
                yield (start, start + name.span[1] - name.span[0]), name, schemes[name.name]
