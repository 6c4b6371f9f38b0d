"""Interface modules, whose signatures and instances need no definitions.

Each lone signature is given the body `case () of {}`, which has every type. So the later passes see an
ordinary module, and only `core.absent` must know which bodies are missing.
"""

from __future__ import annotations

from thih.syntax.ast import (
    Alt,
    Block,
    Broken,
    Case,
    Con,
    Decl,
    FunctionBinding,
    Guarded,
    Name,
    PatternBinding,
    PVar,
    Signature,
)
from thih.syntax.toplevel import ClassDecl, InstanceDecl, Module
from thih.syntax.walk import walk


def supply_bodies(module: Module) -> None:
    """For the module's own signatures, and for its methods, which so all have a default."""
    classes = [decl.body for decl in module.body.decls if type(decl) is ClassDecl]
    for block in module.body, *classes:
        block.decls += [_stand_in(name) for name in _lone_signatures(block)]
    for instance in [
        decl for decl in module.body.decls if type(decl) is InstanceDecl and not decl.is_derived
    ]:
        for clause in instance.clauses:
            clause.is_bodiless = not clause.body.decls


def is_stand_in(decl: Decl) -> bool:
    """A binding that is written is longer than its name."""
    return type(decl) is FunctionBinding and decl.span == decl.name.span


def _lone_signatures(block: Block) -> list[Name]:
    signed = {name.name: name for decl in block.decls if type(decl) is Signature for name in decl.names}
    defined = {name for decl in block.decls for name in _defined_by(decl)}
    return [name for base, name in signed.items() if base not in defined]


def _defined_by(decl: Decl) -> list[str]:
    if type(decl) is FunctionBinding:
        return [decl.name.name]
    if type(decl) is PatternBinding:
        return [node.name for node in walk(decl.pattern) if type(node) is PVar]
    return [name.name for name in decl.values] if type(decl) is Broken else []


def _stand_in(name: Name) -> FunctionBinding:
    span = name.span
    body = Guarded(span, [], Case(span, Con(span, "()"), []))
    return FunctionBinding(span, Name(span, name.name), [Alt(span, [], [body])])
