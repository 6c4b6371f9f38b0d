"""Where a skolem comes from."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from thih.diagnostics import Span
from thih.inference import typed
from thih.record import record
from thih.syntax import ast
from thih.syntax.toplevel import ClassDecl, ClauseDecl
from thih.types.names import prefix_form
from thih.types.terms import TVar

_CHOSEN = "any type that a caller chooses"


@record
class Origin:
    """`node` binds the skolem, and `span` is where that is written."""

    node: typed.Node
    span: Span
    what: str
    meaning: str


class Origins:
    """Those of all the skolems that some typed trees bind. `signatures` are by resolved name."""

    def __init__(
        self, roots: Sequence[typed.Node], signatures: dict[str, ast.Signature] | None = None
    ) -> None:
        self._roots = roots
        self._signatures = signatures or {}

    def of(self, skolem: TVar) -> Origin | None:
        node = self._binders.get(skolem)
        return self._origin(node) if node else None

    @cached_property
    def _binders(self) -> dict[TVar, typed.Node]:
        nodes = [node for root in self._roots for node in typed.walk(root)]
        return {v: node for node in nodes for v in getattr(node, "variables", ())}

    def _origin(self, node: typed.Node) -> Origin | None:
        source = node.source
        if isinstance(source, ClauseDecl):
            return Origin(node, source.head.span, "this instance", "any type that the instance is used at")
        if isinstance(source, ClassDecl):
            return Origin(node, source.name.span, "this class", "any instance of the class")
        if isinstance(node, typed.PCon):
            what = f"this match on `{prefix_form(node.source.constructor.name)}`"
            return Origin(node, source.span, what, "whatever type the constructor has hidden")
        if isinstance(source, ast.FunctionBinding) and not (type(node) is typed.Group and not node.is_signed):
            name = prefix_form(source.name.name)
            if signature := self._signatures.get(source.name.name):
                return Origin(node, signature.type.span, f"the signature of `{name}`", _CHOSEN)
            return Origin(node, source.name.span, f"the class's type for `{name}`", _CHOSEN)
        if isinstance(node, typed.Abstraction) and isinstance(source, ast.Annotated):
            return Origin(node, source.signature.span, "this annotation", "any type at all")
        if isinstance(node, typed.Abstraction):
            return Origin(
                node, source.span, f"the type `{node.type}` that is expected here", "any type at all"
            )
        return None
