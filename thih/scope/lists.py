"""OverloadedLists: a list in brackets is converted by the methods of `IsList`."""

from __future__ import annotations

from thih.scope.resolver import Resolver
from thih.syntax import ast


def built(r: Resolver, e: ast.Con | ast.List | ast.Range) -> ast.Expr:
    span = e.span
    if r.rebindings is not None:
        r.report.unsupported(span, "`OverloadedLists` is not supported together with `RebindableSyntax`")
    if type(e) is ast.Range:
        return ast.App(span, ast.Var(span, "GHC.Exts.fromList"), [e])
    length = ast.Literal(span, "integer", len(e.items) if type(e) is ast.List else 0)
    return ast.App(span, ast.Var(span, "GHC.Exts.fromListN"), [length, e])


def matched(r: Resolver, p: ast.PCon | ast.PList) -> ast.Pattern:
    """The view has the span of its whole pattern, which no written one has."""
    if r.rebindings is not None:
        r.report.unsupported(p.span, "`OverloadedLists` is not supported together with `RebindableSyntax`")
    return ast.PView(p.span, ast.Var(p.span, "GHC.Exts.toList"), p)
