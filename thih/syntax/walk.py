"""Generic traversal of the syntax tree, for the passes that treat most nodes alike."""

from __future__ import annotations

from collections.abc import Iterator

from thih.record import fields
from thih.syntax.ast import Binder, Block, Node, Qualified, TypeApp, TypeExpr, TypeVar, TypeWildcard


def children(node: Node) -> list[Node]:
    """The nodes directly below this one, with the declarations of its blocks, in source order."""
    found: list[Node] = []
    for field in fields(node):
        if isinstance(field, Node):
            found.append(field)
        elif type(field) is Block:
            found += field.decls
        elif type(field) is list:
            found += [item for item in field if isinstance(item, Node)]
    found.sort(key=lambda child: child.span[0])
    return found


def walk(node: Node) -> Iterator[Node]:
    """The node and all below it, in source order."""
    stack = [node]
    while stack:
        node = stack.pop()
        yield node
        stack += reversed(children(node))


def has_wildcard(signature: Qualified, extensions: frozenset[str]) -> bool:
    """Whether it is a partial signature, and the extensions allow one."""
    if "PartialTypeSignatures" not in extensions:
        return False
    nodes = list(walk(signature))
    named = {node.name for node in nodes if type(node) is TypeVar and node.name[0] == "_"}
    named -= {node.name for node in nodes if type(node) is Binder}
    return TypeWildcard in map(type, nodes) or bool(named and "NamedWildCards" in extensions)


def flatten(written: TypeExpr) -> tuple[TypeExpr, list[TypeExpr]]:
    """The head of an application in a type, and all its arguments."""
    arguments: list[TypeExpr] = []
    while type(written) is TypeApp:
        arguments = written.arguments + arguments
        written = written.head
    return written, arguments
