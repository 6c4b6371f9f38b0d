"""Where in the syntax tree a problem stands."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
from itertools import pairwise

from thih.diagnostics import Span
from thih.syntax import ast
from thih.syntax.walk import children

Path = list[ast.Node]
"""A node's ancestors, outermost first, and then the node."""


def contains(outer: Span, inner: Span) -> bool:
    return outer[0] <= inner[0] and inner[1] <= outer[1]


class Finder:
    def __init__(self, roots: Sequence[ast.Node]) -> None:
        self._roots = sorted(roots, key=lambda root: root.span)
        self._starts = [root.span[0] for root in self._roots]

    def root(self, span: Span) -> ast.Node | None:
        """The last declaration that starts no later than the span."""
        index = bisect_right(self._starts, span[0])
        return self._roots[index - 1] if index else None

    def path(self, span: Span, node: ast.Node | None = None) -> Path:
        """The way down to `node`, or else to the smallest node that holds the span."""
        path: Path = []
        below = [root] if (root := self.root(span)) else []
        while inside := [child for child in below if contains(child.span, span)]:
            path.append(node if node in inside else inside[0])
            if path[-1] is node or isinstance(path[-1], ast.PLiteral):
                return path
            below = children(path[-1])
        return [*path, node] if node else path


def bare(expr: ast.Expr) -> ast.Expr:
    while isinstance(expr, ast.Paren):
        expr = expr.inner
    return expr


def region(path: Path) -> Span | None:
    """The innermost statement, right-hand side or pattern. Two errors in one are likely one mistake."""
    for parent, node in reversed(list(pairwise(path))):
        if isinstance(node, ast.Guarded) or isinstance(parent, ast.Do | ast.Alt):
            return node.span
    return path[0].span if path else None


def is_called(path: Path) -> bool:
    """Whether the node is the function of a call, or an operator."""
    parent = path[-2] if len(path) > 1 else None
    return path[-1] in (getattr(parent, "function", None), getattr(parent, "operator", None))
