"""A repair, and the means to write one."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property

from thih.diagnostics import Edit, Fix, Source, Span
from thih.inference.inferencer import Inferencer
from thih.messages.places import bare, contains
from thih.record import record
from thih.syntax import ast
from thih.types.names import base_name, is_local
from thih.types.standard import arity_of
from thih.types.terms import Scheme, Type

_LOOSE = (ast.Infix, ast.Negate, ast.Lambda, ast.Let, ast.If, ast.Case, ast.Do, ast.Annotated, ast.MultiIf)
_SCOPES = (ast.Alt, ast.Lambda, ast.Do, ast.Comprehension, ast.Guarded, ast.Let)
_WIDTH = 72


@record
class Repair:
    """Edits that may undo a mistake in `node`. See Note [Costs].

    The `reason` reads on with ", write ...", unless the repair has a `title` of its own. If it only converts
    the node's value, `fits` tells from the type that is found and the one expected whether that can help.
    Repairs of one `kind` mend one misunderstanding. One that `is_global` needs a check of the whole module.
    """

    cost: float
    node: ast.Node
    reason: str
    edits: Sequence[Edit]
    fits: Callable[[Type, Type], bool] | None = None
    kind: str = ""
    title: str = ""
    is_global: bool = False
    places: int = 1
    """In how many places it is made, of which `written` shows the first."""
    around: ast.Node | None = None
    """What to show in place of the node."""

    def written(self, source: Source) -> str:
        """The node after the edits, on one line. What is far from them is left out."""
        span = (self.around or self.node).span
        inside = [edit for edit in self.edits if contains(span, edit.span)] or self.edits[:1]
        start, end = min(span[0], inside[0].span[0]), max(span[1], inside[0].span[1])
        edits = tuple([Edit((e.span[0] - start, e.span[1] - start), e.text) for e in inside])
        text = " ".join(Fix("", edits).apply(source.text[start:end]).split())
        if len(text) <= _WIDTH:
            return text
        first = len(" ".join(source.text[start : min([edit.span[0] for edit in inside])].split()))
        if first > _WIDTH // 2:
            text = "... " + text[first - _WIDTH // 3 :].partition(" ")[2]
        return text if len(text) <= _WIDTH else text[: _WIDTH - 4].rpartition(" ")[0] + " ..."


def put(node: ast.Node, text: str) -> Edit:
    return Edit(node.span, text)


def before(node: ast.Node, text: str) -> Edit:
    return Edit((node.span[0], node.span[0]), text)


def after(node: ast.Node, text: str) -> Edit:
    return Edit((node.span[1], node.span[1]), text)


def between(left: ast.Node, right: ast.Node, text: str) -> Edit:
    return Edit((left.span[1], right.span[0]), text)


def rebracketed(node: ast.Node, brackets: str) -> list[Edit]:
    """With other brackets at its ends, or with none."""
    start, end = node.span
    return [Edit((start, start + 1), brackets[:1]), Edit((end - 1, end), brackets[1:])]


def standard_name(node: ast.Node) -> str:
    """A name of the Prelude without its qualifier. Any other name keeps its own, so none can be mistaken."""
    return node.name.removeprefix("Prelude.") if isinstance(node, ast.Var | ast.Con) else ""


def is_atom(node: ast.Node) -> bool:
    return not isinstance(node, (ast.App, *_LOOSE))


class Site:
    """The definitions in which a mistake is sought."""

    def __init__(self, ti: Inferencer, nodes: list[ast.Node], parents: Mapping[ast.Node, ast.Node]) -> None:
        self.ti = ti
        self.source = ti.report.source
        self.nodes = nodes
        self.parents = parents

    def text(self, node: ast.Node) -> str:
        return self.source.text[slice(*node.span)]

    def quote(self, node: ast.Node) -> str:
        return self.source.quote(node.span, 30).strip("`")

    def atom(self, node: ast.Node) -> str:
        return self.text(node) if is_atom(node) else f"({self.text(node)})"

    def ancestors(self, node: ast.Node) -> Iterator[ast.Node]:
        while node in self.parents:
            yield (node := self.parents[node])

    def whole(self, node: ast.Node) -> ast.Node:
        """The node with its brackets."""
        while isinstance(parent := self.parents.get(node), ast.Paren | ast.PParen):
            node = parent
        return node

    def is_argument(self, node: ast.Node) -> bool:
        parent = self.parents.get(node)
        return isinstance(parent, ast.App) and node is not parent.function

    def is_called(self, node: ast.Node) -> bool:
        parent = self.parents.get(node)
        return node in (getattr(parent, "function", None), getattr(parent, "operator", None))

    def is_result(self, node: ast.Node) -> bool:
        """Whether it is all that an equation, a branch or a lambda gives."""
        parent = self.parents.get(node := self.whole(node))
        if isinstance(parent, ast.If):
            return node is not parent.condition
        return isinstance(parent, ast.Guarded | ast.Lambda | ast.Let) and node is parent.body

    def operator_of(self, node: ast.Node) -> str:
        parent = self.parents.get(self.whole(node))
        return standard_name(parent.operator) if isinstance(parent, ast.Infix) else ""

    def applying(self, function: str, node: ast.Node) -> list[Edit]:
        opening, closing = (f"{function} ", "") if is_atom(node) else (f"{function} (", ")")
        if self.is_argument(node):
            opening, closing = f"({opening}", f"{closing})"
        return [before(node, opening), *([after(node, closing)] if closing else [])]

    def swapping(self, first: ast.Node, second: ast.Node) -> list[Edit]:
        return [put(first, self.text(second)), put(second, self.text(first))]

    def arity(self, function: ast.Expr) -> int:
        """By the arrows of its own type. An `id` could be given any number, but that would mend nothing."""
        found: Scheme | Type | None = None
        function = bare(function)
        if isinstance(function, ast.Var):
            found = self.ti.assumptions.get(function.name)
            if function.name in self._defined and function.name not in self.ti.signatures:
                return self._defined[function.name]
            if not isinstance(found, Scheme):
                return 0  # A parameter's arrows are only what its uses have made of it.
        elif isinstance(function, ast.Con) and function.name in self.ti.env.constructors:
            found = self.ti.env.constructors[function.name].scheme
        return 0 if found is None else arity_of(found.type if isinstance(found, Scheme) else found)

    def variables_at(self, node: ast.Node) -> list[str]:
        """The local variables that seem to be in scope, first those that are never used."""
        found = [name for name, scope in self._binders.items() if contains(scope, node.span)]
        found.reverse()
        return sorted(found, key=lambda name: self.uses[name] > 0)[:6]

    def is_unused(self, name: str) -> bool:
        return not self.uses[name] and not base_name(name).startswith("_")

    @cached_property
    def uses(self) -> Counter[str]:
        return Counter([node.name for node in self.nodes if isinstance(node, ast.Var)])

    @cached_property
    def _defined(self) -> dict[str, int]:
        return {
            n.name.name: len(n.alts[0].patterns) for n in self.nodes if isinstance(n, ast.FunctionBinding)
        }

    @cached_property
    def _binders(self) -> dict[str, Span]:
        found = {}
        for node in self.nodes:
            name = node.name if isinstance(node, ast.FunctionBinding) else node
            if isinstance(name, ast.PVar | ast.Name) and not isinstance(node, ast.Name):
                scope = next((outer for outer in self.ancestors(node) if isinstance(outer, _SCOPES)), None)
                if scope and is_local(name.name) and base_name(name.name)[0].isalpha():
                    found[name.name] = scope.span
        return found
