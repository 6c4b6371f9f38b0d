"""Where a rigid type variable comes from."""

from __future__ import annotations

from thih.diagnostics import Span
from thih.inference.inferencer import Inferencer
from thih.inference.messages.places import Path
from thih.record import record
from thih.syntax import ast
from thih.syntax.toplevel import ClassDecl, ClauseDecl
from thih.syntax.walk import walk
from thih.types.names import base_name, prefix_form
from thih.types.subst import tv
from thih.types.terms import TVar

_CHOSEN = "any type that a caller chooses"


@record
class Origin:
    """`node` binds the variable, and `span` is where that is written."""

    node: ast.Node
    span: Span
    what: str
    meaning: str


def origin_of(ti: Inferencer, variable: TVar, path: Path) -> Origin | None:
    for node in path:
        if isinstance(node, ClauseDecl) and variable in node.variables:
            return Origin(node, node.head.span, "this instance", "any type that the instance is used at")
        if isinstance(node, ClassDecl) and variable in node.variables:
            return Origin(node, node.name.span, "this class", "any instance of the class")
        if isinstance(node, ast.Annotated) and variable in node.variables:
            return Origin(node, node.signature.span, "this annotation", "any type at all")
        if isinstance(node, ast.FunctionBinding) and node.type and variable in tv(node.type):
            name = prefix_form(node.name.name)
            if signature := ti.signatures.get(node.name.name):
                return Origin(node, signature.type.span, f"the signature of `{name}`", _CHOSEN)
            if isinstance(path[0], ClassDecl) or any(isinstance(outer, ClauseDecl) for outer in path):
                return Origin(node, node.name.span, f"the class's type for `{name}`", _CHOSEN)
    for node in walk(path[0]) if path else ():
        if isinstance(node, ast.PCon) and variable in node.existentials:
            what = f"this match on `{base_name(node.constructor.name)}`"
            return Origin(node, node.span, what, "whatever type the constructor has hidden")
    return None
