"""The splices of Template Haskell. Only those with which QuickCheck gathers properties mean anything."""

from __future__ import annotations

from thih.syntax import ast
from thih.syntax.grammar.bindings import declaration
from thih.syntax.grammar.combinators import HERE, Steps, nested, primitive, rule, token
from thih.syntax.grammar.control import expression
from thih.syntax.grammar.expressions import one_atom
from thih.syntax.grammar.parsy import Result
from thih.syntax.layout import FENCE
from thih.syntax.problems import Problem
from thih.syntax.stream import Stream
from thih.syntax.toplevel import EmptySplice

_DECISIVE = ("=", "|", "::", "pragma", "infix", "infixl", "infixr", "do", "let", "of", ";", "}")
_spliced = nested(one_atom)


@rule
def splice(stream: Stream) -> Steps[ast.Expr]:
    yield token("$")
    return ast.Splice(HERE, (yield _spliced))


@rule
def _top_level_splice(stream: Stream) -> Steps[ast.Decl]:
    written = inner = yield expression
    while isinstance(inner, ast.Paren | ast.Splice):
        inner = inner.inner
    match inner:
        case ast.App(function=ast.Var(name="return" | "pure"), arguments=[ast.Con(name="[]")]):
            return EmptySplice(HERE)
    message = "an expression at the top level is a splice, and the only such that is supported is `return []`"
    raise Problem(written.span, message, code="unsupported")


@primitive
def splice_or_declaration(stream: Stream, first: int) -> Result:
    """What has no `=`, `|` or `::` outside brackets, before any block begins, is an expression."""
    index, depth = first, 0
    while (kind := stream.kinds[index]) != FENCE and (depth > 0 or kind not in _DECISIVE):
        depth += (kind in ("(", "[", "{")) - (kind in (")", "]", "}"))
        index += 1
    is_declaration = kind in ("=", "|", "::", "pragma", "infix", "infixl", "infixr")
    return (declaration if is_declaration else _top_level_splice).wrapped_fn(stream, first)
