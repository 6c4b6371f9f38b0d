"""The order in which type and class declarations are checked (Report, section 4.6)."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

from thih.scope.graph import components
from thih.static import TypeVar
from thih.syntax.ast import Binder, Decl, Node, Signature, TypeApp, TypeCon
from thih.syntax.ast import TypeVar as Variable
from thih.syntax.toplevel import (
    AssociatedInstance,
    ClassDecl,
    ClauseDecl,
    DataDecl,
    DefaultSignature,
    EquationDecl,
    FamilyDecl,
    InstanceDecl,
    SynonymDecl,
)
from thih.syntax.walk import children
from thih.types.names import promoted_name

TypeDecl = DataDecl | SynonymDecl | ClassDecl | FamilyDecl
D = TypeVar("D", bound=TypeDecl)


def dependency_groups(decls: Sequence[D], uses: Callable[[D], Iterable[str]]) -> list[list[D]]:
    """Mutually recursive declarations, each group in source order and after those that it uses."""
    position = {name: index for index, decl in enumerate(decls) for name in declared(decl)}
    edges = [[position[name] for name in uses(decl) if name in position] for decl in decls]
    return [[decls[index] for index in group] for group in components(edges)]


def mentioned(decl: TypeDecl) -> list[str]:
    """The types, classes and promoted constructors that the declaration's kinds depend on."""
    parts: list[Node | None] = [*decl.parameters]
    if isinstance(decl, DataDecl):
        parts += [*decl.context, decl.kind, decl.instance_of]
        for constructor in decl.constructors:
            parts += [*constructor.existentials, *constructor.context, constructor.result]
            parts += [field.type for field in constructor.fields]
    elif isinstance(decl, ClassDecl):
        typed = Signature | DefaultSignature | FamilyDecl | EquationDecl
        parts += [*decl.supers, *[member for member in decl.body.decls if isinstance(member, typed)]]
    else:
        parts = [decl]
    return constructors_in(parts)


def constructors_in(parts: Iterable[Node | None]) -> list[str]:
    names, stack = [], list(parts)
    while stack:
        part = stack.pop()
        if type(part) is TypeCon:
            names.append(part.name)
        elif type(part) is TypeApp:
            stack += [part.head, *part.arguments]
        elif type(part) is Binder:
            stack.append(part.kind)
        elif part and type(part) is not Variable:
            stack += children(part)
    return names


def declared(decl: TypeDecl) -> list[str]:
    """The names that a declaration brings into the world of types."""
    if isinstance(decl, DataDecl):
        return [decl.name.name, *[promoted_name(constructor.name.name) for constructor in decl.constructors]]
    members = decl.body.decls if isinstance(decl, ClassDecl) else []
    return [decl.name.name, *[member.name.name for member in members if isinstance(member, FamilyDecl)]]


def owners_of_data(decls: Sequence[Decl]) -> dict[str, ClauseDecl]:
    """The class instance that each associated data instance was written in."""
    clauses = [clause for decl in decls if type(decl) is InstanceDecl for clause in decl.clauses]
    return {m.name: clause for clause in clauses for m in clause.body.decls if type(m) is AssociatedInstance}
