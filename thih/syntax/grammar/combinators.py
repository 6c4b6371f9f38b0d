"""Parsy parsers for tokens and blocks, and a way to write rules that nest deeply.

Note [Rules]
The grammar is predictive: a parser that fails on its first token returns the failure, so that another may
be tried, but a later failure is final and is raised as `Unexpected`. So no span is parsed twice.

Parsy's own combinators call each other through `__call__`, which uses the C stack (see Note [Deep
recursion]). They serve wherever the grammar does not recur; on the recursive paths `rule` stands in for
`generate`, `choice` for `alt` and `separated` for `sep_by`, and these call `wrapped_fn` directly.
"""

from __future__ import annotations

from collections.abc import Callable, Generator
from functools import cache
from importlib import import_module

from thih.diagnostics import Span
from thih.static import Any, TypeVar
from thih.syntax.ast import Name
from thih.syntax.extensions import REPORT_SYNTAX
from thih.syntax.grammar.parsy import Parser, Result
from thih.syntax.layout import EXPLICIT, FENCE
from thih.syntax.problems import Unexpected
from thih.syntax.stream import Stream

T = TypeVar("T")
Steps = Generator[Parser, Any, T]

HERE: Span = (-1, -1)
"""The span of a node that a rule returns, until `rule` sets it to all that the rule consumed."""
NOTHING: frozenset[str] = frozenset()


def primitive(function: Callable[[Stream, int], Result]) -> Parser:
    """A parser that reads the stream itself, as the hottest loops do."""
    return Parser(function)


def demand(parser: Parser, stream: Stream, index: int) -> Result:
    """Run a parser that must succeed."""
    result = parser.wrapped_fn(stream, index)
    if result.furthest > result.index:
        raise Unexpected(result.furthest, result.expected)
    return result


def rule(steps: Callable[[Stream], Steps[Any]]) -> Parser:
    """A parser from a generator, which yields parsers and is sent their values."""

    def run(stream: Stream, first: int) -> Result:
        send = steps(stream).send
        index, value = first, None
        while True:
            try:
                parser = send(value)
            except StopIteration as stop:
                value = stop.value
                break
            result = parser.wrapped_fn(stream, index)
            # This holds after a failure, and also where one of parsy's combinators has backtracked.
            if result.furthest > result.index:
                if result.furthest == first:
                    return result
                raise Unexpected(result.furthest, result.expected)
            index, value = result.index, result.value
        if getattr(value, "span", None) is HERE:
            value.span = stream.spans[first][0], stream.spans[index - 1][1]
        return Result(True, index, value, -1, NOTHING)

    return Parser(run)


def choice(by_kind: dict[str, Parser], otherwise: Parser) -> Parser:
    """The parser for the kind of the next token."""
    return Parser(lambda stream, index: by_kind.get(stream.kinds[index], otherwise).wrapped_fn(stream, index))


def deferred(module: str, parser: str) -> Parser:
    """A parser from a module of this package that is imported when a program first needs it."""

    def run(stream: Stream, index: int) -> Result:
        return getattr(import_module(f"{__package__}.{module}"), parser).wrapped_fn(stream, index)

    return Parser(run)


def nested(parser: Parser) -> Parser:
    """The parser, counted as a level of nesting."""

    def run(stream: Stream, index: int) -> Result:
        stream.descend(index)
        result = parser.wrapped_fn(stream, index)
        stream.depth -= 1
        return result

    return Parser(run)


def separated(item: Parser, separator: str = ",") -> Parser:
    """One item or more."""

    def run(stream: Stream, index: int) -> Result:
        result = item.wrapped_fn(stream, index)
        if result.furthest > result.index:
            return Result(False, -1, None, result.furthest, result.expected)
        items = [result.value]
        while stream.kinds[result.index] == separator:
            result = demand(item, stream, result.index + 1)
            items.append(result.value)
        return Result(True, result.index, items, -1, NOTHING)

    return Parser(run)


def after(kind: str, parser: Parser) -> Parser:
    """If the next token is of this kind, what the parser reads after it; otherwise None."""

    def run(stream: Stream, index: int) -> Result:
        if stream.kinds[index] == kind:
            return demand(parser, stream, index + 1)
        return Result(True, index, None, -1, NOTHING)

    return Parser(run)


# Tokens

ahead = primitive(lambda stream, index: Result(True, index, stream.kinds[index], -1, NOTHING))
"""The kind of the next token, which is not consumed."""

position = primitive(lambda stream, index: Result(True, index, index, -1, NOTHING))
"""The index of the next token."""


@cache
def token(kind: str) -> Parser:
    """A token of this kind, as its span."""
    expected = frozenset([f"`{kind}`" if kind != "`" else "a closing backquote"])

    def run(stream: Stream, index: int) -> Result:
        if stream.kinds[index] == kind:
            return Result(True, index + 1, stream.spans[index], -1, NOTHING)
        return Result(False, -1, None, index, expected)

    return Parser(run)


@cache
def maybe(kind: str) -> Parser:
    """The span of the next token if it is of this kind; otherwise None."""

    def run(stream: Stream, index: int) -> Result:
        if stream.kinds[index] == kind:
            return Result(True, index + 1, stream.spans[index], -1, NOTHING)
        return Result(True, index, None, -1, NOTHING)

    return Parser(run)


@cache
def word(text: str) -> Parser:
    """A name or operator that is special only here, such as `hiding`, as its span."""

    def run(stream: Stream, index: int) -> Result:
        if stream.words[index] == text and stream.kinds[index] != FENCE:
            return Result.success(index + 1, stream.spans[index])
        return Result.failure(index, f"`{text}`")

    return Parser(run)


def name(description: str, *kinds: str) -> Parser:
    """A token of one of these kinds, as a `Name`."""

    def run(stream: Stream, index: int) -> Result:
        if stream.kinds[index] in kinds:
            return Result(True, index + 1, Name(stream.spans[index], stream.words[index]), -1, NOTHING)
        return Result.failure(index, description)

    return Parser(run)


@cache
def continuation(kind: str) -> Parser:
    """A keyword that goes on with the same item, though it may stand after a semicolon or in its column."""

    def run(stream: Stream, index: int) -> Result:
        if stream.kinds[index] == FENCE and stream.layout.hidden == kind:
            stream.layout.next_item()
        elif stream.kinds[index] == ";" and stream.kinds[index + 1] == kind:
            index += 1
        return token(kind).wrapped_fn(stream, index)

    return Parser(run)


# Blocks


def braced(parser: Parser) -> Parser:
    """What the parser reads between braces, where indentation means nothing."""

    def run(stream: Stream, index: int) -> Result:
        if stream.kinds[index] != "{":
            return Result.failure(index, "`{`")
        outer = stream.layout.open(EXPLICIT, index)
        inside = demand(parser, stream, index + 1)
        index = demand(token("}"), stream, inside.index).index
        stream.layout.close(outer, index)
        return Result(True, index, inside.value, -1, NOTHING)

    return Parser(run)


def block(item: Parser, *, is_do: bool = False) -> Parser:
    """Items between braces and semicolons, or laid out. See Note [The fence]."""

    @primitive
    def items(stream: Stream, index: int) -> Result:
        kinds, values, separated = stream.kinds, [], True
        while True:
            if kinds[index] == ";":
                index, separated = index + 1, True
            elif kinds[index] == FENCE and stream.layout.next_item():
                separated = True
            elif separated and (result := item.wrapped_fn(stream, index)).status:
                values.append(result.value)
                index, separated = result.index, False
            else:
                return Result(True, index, values, -1, NOTHING)

    explicit = braced(items)

    def run(stream: Stream, index: int) -> Result:
        layout = stream.layout
        if stream.kinds[index] == FENCE and layout.hidden == "{" and REPORT_SYNTAX not in stream.extensions:
            layout.next_item()  # GHC lets the brace stand in the column of the enclosing block
        if stream.kinds[index] == "{":
            return explicit.wrapped_fn(stream, index)
        column = layout.column(index)
        may_align = is_do and column > 0 and "NondecreasingIndentation" in stream.extensions
        if column + may_align <= layout.indent:
            return Result(True, index, [], -1, NOTHING)
        outer = layout.open(column, index)
        result = items.wrapped_fn(stream, index)
        layout.close(outer, result.index)
        return result

    return Parser(run)
