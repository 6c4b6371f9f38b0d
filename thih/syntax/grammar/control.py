"""Statements, guards, and the expressions that begin with a keyword (Report, sections 3.3 to 3.14)."""

from __future__ import annotations

from thih.diagnostics import Span
from thih.syntax import ast
from thih.syntax.ast import Expr, Guarded, Statement
from thih.syntax.extensions import REPORT_SYNTAX
from thih.syntax.grammar.combinators import (
    HERE,
    Steps,
    after,
    ahead,
    block,
    braced,
    choice,
    continuation,
    demand,
    maybe,
    nested,
    primitive,
    rule,
    separated,
    token,
)
from thih.syntax.grammar.parsy import Parser, Result, forward_declaration
from thih.syntax.grammar.patterns import to_pattern
from thih.syntax.problems import Problem
from thih.syntax.stream import Stream

# The grammar's knots, which `expressions` and `bindings` tie.
expression = forward_declaration()
patterns = forward_declaration()
local_declarations = forward_declaration()


# Statements and guards


@rule
def _let_statement(stream: Stream) -> Steps[Statement]:
    keyword = yield token("let")
    declarations = yield local_declarations
    if body := (yield after("in", expression)):
        span = keyword[0], body.span[1]
        return ast.Action(span, ast.Let(span, declarations, body))
    return ast.LetStatement(HERE, declarations)


@primitive
def _action_or_generator(stream: Stream, index: int) -> Result:
    result = expression.wrapped_fn(stream, index)
    if result.status and stream.kinds[result.index] == "<-":
        pattern = to_pattern(stream, result.value)
        result = demand(expression, stream, result.index + 1)
        result.value = ast.Generator(stream.span(index, result.index), pattern, result.value)
    elif result.status:
        result.value = ast.Action(result.value.span, result.value)
    return result


_statement = choice({"let": nested(_let_statement)}, _action_or_generator)
qualifiers = separated(_statement)


@rule
def _rec(stream: Stream) -> Steps[Statement]:
    yield token("rec")
    return ast.Recursive(HERE, (yield _statements))


_statements = block(
    choice({"let": nested(_let_statement), "rec": nested(_rec)}, _action_or_generator), is_do=True
)


def _guarded(sign: str) -> Parser:
    @rule
    def guarded(stream: Stream) -> Steps[Guarded]:
        yield token("|")
        guards = yield qualifiers
        # Where the extension is off, GHC only warns.
        if REPORT_SYNTAX in stream.extensions and (len(guards) > 1 or type(guards[0]) is not ast.Action):
            stream.require("PatternGuards", guards[-1].span, "a guard that is not one condition")
        yield token(sign)
        return Guarded(HERE, guards, (yield expression))

    return guarded


_where = after("where", nested(local_declarations))


def right_hand_side(sign: str) -> Parser:
    """An `Alt` without patterns, whose bodies follow `=` or `->`."""
    guarded = _guarded(sign)

    def run(stream: Stream, first: int) -> Result:
        branches, index = [], first
        while stream.kinds[index] == "|":
            result = guarded.wrapped_fn(stream, index)
            branches.append(result.value)
            index = result.index
        if not branches:
            if stream.kinds[index] != sign:
                return Result.failure(index, f"`{sign}`")
            result = demand(expression, stream, index + 1)
            index = result.index
            branches.append(Guarded(stream.span(first, index), [], result.value))
        result = _where.wrapped_fn(stream, index)
        result.value = ast.Alt(stream.span(first, result.index), [], branches, result.value)
        return result

    return Parser(run)


# Forms that begin with a keyword and reach as far right as they can

_arrow_side = right_hand_side("->")


@rule
def _alternative(stream: Stream) -> Steps[ast.Alt]:
    pattern = to_pattern(stream, (yield expression))
    side = yield _arrow_side
    return ast.Alt(HERE, [pattern], side.branches, side.where)


_alternatives = block(_alternative)


def _cases(stream: Stream, keyword: Span, scrutinee: Expr | None) -> Steps[Expr]:
    alternatives = yield _alternatives
    if not alternatives:
        stream.require("EmptyCase", keyword, "a `case` without alternatives")
    return ast.Case(HERE, scrutinee, alternatives)


@rule
def _case(stream: Stream) -> Steps[Expr]:
    keyword = yield token("case")
    scrutinee = yield expression
    yield token("of")
    return (yield from _cases(stream, keyword, scrutinee))


@rule
def _lambda(stream: Stream) -> Steps[Expr]:
    yield token("\\")
    if keyword := (yield maybe("case")):
        stream.require("LambdaCase", keyword, "`\\case`")
        return (yield from _cases(stream, keyword, None))
    parameters = yield patterns
    yield token("->")
    return ast.Lambda(HERE, parameters, (yield expression))


@rule
def _let(stream: Stream) -> Steps[Expr]:
    yield token("let")
    declarations = yield local_declarations
    yield token("in")
    return ast.Let(HERE, declarations, (yield expression))


@rule
def _if(stream: Stream) -> Steps[Expr]:
    keyword = yield token("if")
    if (yield ahead) in ("|", "{"):
        stream.require("MultiWayIf", keyword, "`if` with guards")
        return ast.MultiIf(HERE, (yield _ways))
    separator = continuation if "DoAndIfThenElse" in stream.extensions else token
    condition = yield expression
    yield separator("then")
    consequent = yield expression
    yield separator("else")
    return ast.If(HERE, condition, consequent, (yield expression))


_way = _guarded("->")


@primitive
def _laid_out_ways(stream: Stream, index: int) -> Result:
    """The first `|` opens a block, but one without semicolons: only a line left of it ends it."""
    outer = stream.layout.open(stream.layout.column(index) - 1, index)
    result = _some_ways.wrapped_fn(stream, index)
    stream.layout.close(outer, result.index)
    return result


@rule
def _some_ways(stream: Stream) -> Steps[list[Guarded]]:
    ways = [(yield _way)]
    while (yield ahead) == "|":
        ways.append((yield _way))
    return ways


_ways = choice({"|": _laid_out_ways}, braced(_some_ways))


@rule
def _do(stream: Stream) -> Steps[Expr]:
    kind = yield ahead
    keyword = yield token(kind)
    statements = yield _statements
    if not statements:
        hint = "its statements must be indented further than the block around it"
        raise Problem(keyword, "this `do` has no statements", hint)
    if type(statements[-1]) is not ast.Action:
        stream.provisional[ast.Node(statements[-1].span)] = (
            "the last statement of a `do` must be an expression",
            "end the block with its result, such as `return ()`, in the same column as the other statements",
        )
    if kind == "mdo" and len(statements) > 1:
        span = statements[0].span[0], statements[-2].span[1]
        statements = [ast.Recursive(span, statements[:-1], is_segmented=True), statements[-1]]
    return ast.Do(HERE, statements)


KEYWORD_FORMS = {"\\": _lambda, "let": _let, "if": _if, "case": _case, "do": _do, "mdo": _do}
