"""The extension Strict, which means a bang on each pattern that binds a local variable or is matched."""

from __future__ import annotations

from thih.syntax import ast
from thih.syntax.toplevel import Module
from thih.syntax.walk import walk


def add_bangs(module: Module) -> None:
    for node in list(walk(module)):
        if isinstance(node, ast.Alt | ast.Lambda):
            node.patterns = [_strict(pattern) for pattern in node.patterns]
        elif isinstance(node, ast.Generator):
            node.pattern = _strict(node.pattern)
        if isinstance(node, ast.Let | ast.LetStatement):
            _add_to_block(node.block)
        elif isinstance(node, ast.Alt) and node.where:
            _add_to_block(node.where)


def _strict(pattern: ast.Pattern) -> ast.Pattern:
    """A `~` gives back the ordinary pattern."""
    inner = pattern
    while type(inner) is ast.PParen:
        inner = inner.inner
    if type(inner) is ast.PLazy:
        return inner.inner
    return pattern if type(inner) is ast.PBang else ast.PBang(pattern.span, pattern)


def _add_to_block(block: ast.Block) -> None:
    """A variable that takes dictionaries is a function, and there is nothing to evaluate."""
    signatures = [decl for decl in block.decls if type(decl) is ast.Signature]
    overloaded = {name.name for decl in signatures if decl.type.context for name in decl.names}
    for index, decl in enumerate(block.decls):
        if type(decl) is ast.PatternBinding:
            decl.pattern = _strict(decl.pattern)
        elif type(decl) is ast.FunctionBinding and not (
            decl.alts[0].patterns or decl.name.name in overloaded
        ):
            variable = ast.PBang(decl.name.span, ast.PVar(decl.name.span, decl.name.name))
            block.decls[index] = ast.PatternBinding(decl.span, variable, decl.alts[0])
