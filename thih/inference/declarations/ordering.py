"""The order in which type and class declarations are checked (Report, section 4.6)."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from thih.scope.graph import components
from thih.syntax.ast import Kinded, Predicate, Signature, TypeApp, TypeCon, TypeExpr
from thih.syntax.toplevel import ClassDecl, DataDecl, EquationDecl, FamilyDecl, SynonymDecl

TypeDecl = DataDecl | SynonymDecl | ClassDecl
D = TypeVar("D", bound=TypeDecl)


def dependency_groups(decls: Sequence[D], uses: Callable[[D], Iterable[str]]) -> list[list[D]]:
    """Mutually recursive declarations, each group in source order and after those that it uses."""
    position = {name: index for index, decl in enumerate(decls) for name in _declared(decl)}
    edges = [[position[name] for name in uses(decl) if name in position] for decl in decls]
    return [[decls[index] for index in group] for group in components(edges)]


def mentioned(decl: TypeDecl) -> list[str]:
    """The types and classes that the declaration's kinds depend on."""
    if isinstance(decl, SynonymDecl):
        return constructors_in([decl.body])
    parts: list[TypeExpr | Predicate] = []
    if isinstance(decl, DataDecl):
        parts += decl.context
        for constructor in decl.constructors:
            parts += [*constructor.context, *[field.type for field in constructor.fields]]
    else:
        parts += decl.supers
        for member in decl.body.decls:
            if isinstance(member, Signature):
                parts += [*member.type.context, member.type.type]
            elif isinstance(member, EquationDecl):
                parts.append(member.right)
    return constructors_in(parts)


def constructors_in(parts: Iterable[TypeExpr | Predicate]) -> list[str]:
    names, stack = [], list(parts)
    while stack:
        part = stack.pop()
        if type(part) is TypeCon:
            names.append(part.name)
        elif type(part) is TypeApp:
            stack += [part.head, *part.arguments]
        elif type(part) is Kinded:
            stack.append(part.type)
        elif type(part) is Predicate:
            stack += [part.type, part.result] if part.result else [part.type]
    return names


def _declared(decl: TypeDecl) -> list[str]:
    members = decl.body.decls if isinstance(decl, ClassDecl) else []
    return [decl.name.name, *[member.name.name for member in members if isinstance(member, FamilyDecl)]]
