"""A traversal for checks that look at every definition, and so neither sorts nor visits what has no parts."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator, Mapping

from thih.static import TypeVar
from thih.syntax import ast

T = TypeVar("T")

_LEAVES = frozenset([ast.Var, ast.Con, ast.Literal, ast.PVar, ast.Name])


def parts(node: ast.Node) -> list[ast.Node]:
    """The nodes directly below this one, with the declarations of its blocks."""
    found: list[ast.Node] = []
    if type(node) in _LEAVES:
        return found
    names: tuple[str, ...] = node.__match_args__
    for name in names[1:]:
        field = getattr(node, name)
        if type(field) is list:
            found += [item for item in field if isinstance(item, ast.Node)]
        elif isinstance(field, ast.Node):
            found.append(field)
        elif type(field) is ast.Block:
            found += field.decls
    return found


def outermost(node: ast.Node, wanted: Container[type]) -> list[ast.Node]:
    """The nodes of the wanted classes that are in no other, in order. Applications cannot be wanted."""
    found, stack = [], [node]
    while stack:
        node = stack.pop()
        if type(node) in _LEAVES:
            continue
        if type(node) is ast.App:  # With operators, these are most of any program.
            stack += node.function, *node.arguments
        elif type(node) is ast.Infix:
            stack += node.left, node.right
        elif type(node) in wanted:
            found.append(node)
        else:
            stack += parts(node)
    return found[::-1]


def descendants(node: ast.Node) -> Iterator[ast.Node]:
    """The node and all below it."""
    stack = [node]
    while stack:
        yield (node := stack.pop())
        stack += parts(node)


def variables_of(pattern: ast.Node) -> list[ast.PVar]:
    """The variables that a pattern binds. Those of a lambda in a view are none of them."""
    if type(pattern) is ast.PVar:
        return [pattern]
    return [v for part in parts(pattern) if isinstance(part, ast.Pattern) for v in variables_of(part)]


def reachable(roots: Iterable[T], edges: Mapping[T, Iterable[T]]) -> set[T]:
    found, stack = set(), list(roots)
    while stack:
        if (item := stack.pop()) not in found:
            found.add(item)
            stack += edges.get(item, ())
    return found
