"""An inferencer that notes the type of every expression, pattern and binding as it goes.

The notes are kept beside the tree, since wording an error checks a definition again and overwrites the
tree's own annotations. They hold live types, which settle as inference goes on.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, TypeVar

from thih.explanation.naming import Naming
from thih.inference.inferencer import Inferencer
from thih.inference.settling import Definition
from thih.record import record
from thih.syntax import ast
from thih.syntax.toplevel import ClassDecl, InstanceDecl
from thih.types.names import prefix_form
from thih.types.terms import Pred, Scheme, TVar, Type

if TYPE_CHECKING:
    from thih.program.checked import Checked

Check = Callable[[type[Inferencer]], "Checked"]
"""Checks something with the inferencer that it is given."""


@record
class Group:
    """What a binding group came to: `schemes` by resolved name, and the `types` of its bindings."""

    tree: ast.BindGroup
    variables: Sequence[TVar]
    givens: list[Pred]
    schemes: dict[str, Scheme]
    types: list[Type | None]
    is_signed: bool


@record
class Notes:
    """All that was seen of one top-level group or method. `uses` has the schemes of polymorphic names."""

    definition: Definition
    types: dict[ast.Node, Type]
    uses: dict[ast.Node, Scheme]
    groups: dict[ast.BindGroup, Group]

    def naming(self, *, numbered: bool) -> Naming:
        naming, own = Naming(numbered=numbered), self.groups.get(self.definition.group)
        for scheme in own.schemes.values() if own else ():
            naming.reserve(scheme)
        return naming


class Observer(Inferencer):
    def __init__(self, *arguments: Any) -> None:
        self.notes: list[Notes] = []
        self._open: Notes | None = None
        super().__init__(*arguments)

    @property
    def definition(self) -> Definition | None:
        return self._open.definition if self._open else None

    @definition.setter
    def definition(self, definition: Definition | None) -> None:
        if self._open:
            self.close(self._open)
        self._open = Notes(definition, {}, {}, {}) if definition else None
        if self._open:
            self.open(self._open)

    def open(self, notes: Notes) -> None:
        self.notes.append(notes)

    def close(self, notes: Notes) -> None:
        if notes.definition.scheme:  # a method does not pass through `check_group`
            self._note_group(notes.definition.group, is_signed=True)

    def check(self, expr: ast.Expr, expected: Type) -> None:
        self._note(expr, expected)
        super().check(expr, expected)
        self._note_use(expr)

    def infer(self, expr: ast.Expr) -> Type:
        t = super().infer(expr)
        if isinstance(expr, ast.Var | ast.Con):
            self._note(expr, t)
            self._note_use(expr)
        return t

    def check_pattern(self, pattern: ast.Pattern, expected: Type) -> None:
        self._note(pattern, expected)
        super().check_pattern(pattern, expected)

    def expect(self, node: ast.Node, expected: Type, found: Type) -> None:
        count = len(self.problems)
        super().expect(node, expected, found)
        if len(self.problems) > count and self._open and node in self._open.types:
            self._note(node, found)

    def check_group(self, group: ast.BindGroup) -> None:
        super().check_group(group)
        self._note_group(group, self.signature_of(group) is not None)

    def signature_of(self, group: ast.BindGroup) -> ast.Signature | None:
        binding = group.bindings[0]
        return self.signatures.get(binding.name.name) if type(binding) is ast.FunctionBinding else None

    def written(self) -> list[tuple[Notes, str]]:
        """The definitions that the source spells out, in its order, each with its class or instance."""
        owners = dict.fromkeys(self.module.body.groups, "")
        for decl in self.module.body.decls:
            if type(decl) is ClassDecl:
                owners |= dict.fromkeys(decl.body.groups, f"class {prefix_form(decl.name.name)}")
            elif type(decl) is InstanceDecl and not decl.is_derived:
                for clause in decl.clauses:
                    head = self.report.source.quote(clause.head.span, 60)
                    owners |= dict.fromkeys(clause.body.groups, f"instance {head}")
        found = [
            (notes, owners[group]) for notes in self.notes if (group := notes.definition.group) in owners
        ]
        return sorted(found, key=lambda pair: min([b.span for b in pair[0].definition.group.bindings]))

    def _note(self, node: ast.Node, t: Type) -> None:
        if self._open:
            self._open.types[node] = t

    def _note_use(self, expr: ast.Expr) -> None:
        scheme = None
        if type(expr) is ast.Var:
            scheme = self.assumptions.get(expr.name)
        elif type(expr) is ast.Con and (constructor := self.env.constructors.get(expr.name)):
            scheme = constructor.scheme
        if self._open and isinstance(scheme, Scheme) and (scheme.variables or scheme.context):
            self._open.uses[expr] = scheme

    def _note_group(self, group: ast.BindGroup, is_signed: bool) -> None:
        givens, types = [given.pred for given in group.givens], [b.type for b in group.bindings]
        schemes = {export.name: export.scheme for export in group.exports}
        if is_signed and schemes and types[0]:  # in terms of the rigid variables that its body has
            schemes = dict.fromkeys(schemes, Scheme(tuple(group.variables), tuple(givens), types[0]))
        if self._open:
            self._open.groups[group] = Group(group, group.variables, givens, schemes, types, is_signed)

    def report_problems(self, problems: Any) -> None:
        method = self._open if self._open and self._open.definition.scheme else None
        bindings = method.definition.group.bindings if method else []
        types = [binding.type for binding in bindings]
        super().report_problems(problems)
        for binding, t in zip(bindings, types):  # `close` has yet to read these
            binding.type = t


Watcher = TypeVar("Watcher", bound=Observer)


def watch(check: Check, observer: type[Watcher]) -> tuple[Checked, Watcher | None]:
    """The result of a check, and its observer unless it stopped before inference."""
    made: list[Watcher] = []

    def start(*arguments: Any) -> Watcher:
        made.append(observer(*arguments))
        return made[0]

    factory: Any = start
    module = check(factory)
    return module, made[0] if made else None


def again(module: Checked) -> Check:
    """Checks a module's source once more, in the same scope."""
    if parent := module.parent:
        return lambda inferencer: parent.extend(module.source, full=False, inferencer=inferencer)
    return lambda inferencer: module.workspace.check(
        module.source, folder=module.folder, inferencer=inferencer
    )
