"""Expressions (Report, chapter 3). Operators are read as flat rows, since fixities are not yet known."""

from __future__ import annotations

from parsy import Parser, Result, forward_declaration

from thih.syntax import ast
from thih.syntax.ast import Con, Expr, Guarded, Statement, Var
from thih.syntax.grammar.combinators import (
    HERE,
    NOTHING,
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
from thih.syntax.grammar.names import CONSTRUCTOR_SYMBOLS, SYMBOLS, VARIABLE_SYMBOLS, qualified_variable
from thih.syntax.grammar.patterns import OnlyPattern, to_binding_name, to_pattern
from thih.syntax.grammar.types import qualified_type
from thih.syntax.literals import read_literal
from thih.syntax.problems import Problem, Unexpected
from thih.syntax.stream import Stream
from thih.types.names import split_name, tuple_name

local_declarations = forward_declaration()
"""The `Block` after `let` or `where`, which `bindings` defines."""

_NAMES: dict[str, type[Var | Con]] = {"varid": Var, "qvarid": Var, "conid": Con, "qconid": Con}
_SYMBOLS: dict[str, type[Var | Con]] = dict.fromkeys(VARIABLE_SYMBOLS, Var)
_SYMBOLS |= dict.fromkeys(CONSTRUCTOR_SYMBOLS, Con)
_INFIX = frozenset([*SYMBOLS, "`"])
_LITERALS = frozenset(["integer", "fractional", "char", "string"])
_AN_EXPRESSION = frozenset(["an expression"])


# Rows of atoms and operators. Nearly every token passes through these loops, so they are written by hand.


def _atoms(stream: Stream, index: int, atoms: list[Expr], most: int = -1) -> int:
    """Add the atoms at `index` to the list, and give the index after them."""
    kinds, words, spans = stream.kinds, stream.words, stream.spans
    atom: Expr
    while len(atoms) != most:
        kind = kinds[index]
        if kind in _NAMES:
            atom = _NAMES[kind](spans[index], words[index])
            index += 1
        elif kind in _LITERALS:
            atom = read_literal(kind, words[index], spans[index])
            index += 1
        elif kind == "_":
            atom = ast.Hole(spans[index], "_")
            index += 1
        elif kind in _COMPOUND:
            result = _COMPOUND[kind].wrapped_fn(stream, index)
            if kind in _BLOCKS and (atoms or stream.kinds[result.index] in _ATOM_STARTS):
                _check_block_argument(stream, index, result.index, is_argument=bool(atoms))
            atom, index = result.value, result.index
        else:
            break
        while kinds[index] in _SUFFIXES:
            atom, index = _SUFFIXES[kinds[index]](stream, atom, index)
        atoms.append(atom)
    return index


def _check_block_argument(stream: Stream, first: int, following: int, *, is_argument: bool) -> None:
    if "BlockArguments" in stream.extensions:
        return
    if not is_argument:
        raise Unexpected(following, NOTHING)
    what = "a lambda" if stream.kinds[first] == "\\" else f"`{stream.words[first]}`"
    hints = ["put it in parentheses, or write `$` before it"]
    if stream.layout.begins_line(first):
        hints.insert(
            0, "this line is indented further than the one it should line up with, so it continues it"
        )
    raise Problem(stream.spans[first], f"{what} cannot be an argument without parentheses", *hints)


@primitive
def _atom(stream: Stream, index: int) -> Result:
    atoms: list[Expr] = []
    index = _atoms(stream, index, atoms, 1)
    return Result(True, index, atoms[0], -1, NOTHING) if atoms else Result.failure(index, "a pattern")


@primitive
def _operator(stream: Stream, index: int) -> Result:
    kinds = stream.kinds
    if kinds[index] != "`":
        symbol = _SYMBOLS[kinds[index]](stream.spans[index], stream.words[index])
        return Result(True, index + 1, symbol, -1, NOTHING)
    if kinds[index + 1] not in _NAMES:
        raise Unexpected(index + 1, frozenset(["a name between the backquotes"]))
    end = demand(token("`"), stream, index + 2).index
    return Result.success(end, _NAMES[kinds[index + 1]](stream.span(index, end), stream.words[index + 1]))


def _row(*, annotated: bool, in_parentheses: bool = False) -> Parser:
    """Applications with operators between them; then perhaps a type, or in parentheses an operator."""

    def run(stream: Stream, first: int) -> Result:
        kinds, spans = stream.kinds, stream.spans
        stream.descend(first)
        items: list[Expr | ast.Operator | ast.Minus] = []
        index, dangling = first, None
        while True:
            if kinds[index] == "-":
                items.append(ast.Minus(spans[index]))
                index += 1
            atoms: list[Expr] = []
            start, index = index, _atoms(stream, index, atoms)
            if not atoms:
                if items:
                    raise Unexpected(index, _AN_EXPRESSION)
                stream.depth -= 1
                return Result(False, -1, None, index, _AN_EXPRESSION)
            value = atoms[0]
            if len(atoms) > 1:
                value = ast.App((spans[start][0], spans[index - 1][1]), value, atoms[1:])
            items.append(value)
            end = index
            if kinds[index] not in _INFIX:
                break
            result = _operator.wrapped_fn(stream, index)
            index = result.index
            if in_parentheses and kinds[index] == ")":
                dangling = result.value
                break
            items.append(ast.Operator(result.value.span, result.value))
        if len(items) > 1:
            value = ast.Operators((spans[first][0], spans[end - 1][1]), items)
        if dangling:
            value = ast.LeftSection(HERE, value, dangling)
        elif annotated and kinds[index] == "::":
            result = demand(qualified_type, stream, index + 1)
            index = result.index
            value = ast.Annotated(stream.span(first, index), value, result.value)
        stream.depth -= 1
        return Result(True, index, value, -1, NOTHING)

    return Parser(run)


expression = _row(annotated=True)
operator_expression = _row(annotated=False)
_expression_or_section = _row(annotated=True, in_parentheses=True)


# Brackets


@rule
def _parenthesized(stream: Stream) -> Steps[Expr]:
    yield token("(")
    first = yield _first_in_parentheses
    if first and first.span is HERE:
        yield token(")")
        return first  # type: ignore[no-any-return]
    items = [first]
    while (yield _comma_or_closing) == ",":
        items.append(None if (yield ahead) in (",", ")") else (yield expression))
    if not any(items):
        return Con(HERE, tuple_name(len(items)))
    if len(items) == 1:
        return ast.Paren(HERE, first)
    if None in items:
        stream.require("TupleSections", next(filter(None, items)).span, "a tuple with a part left out")
    return ast.Tuple(HERE, items)


@primitive
def _comma_or_closing(stream: Stream, index: int) -> Result:
    kind = stream.kinds[index]
    return Result(True, index + 1, kind, -1, NOTHING) if kind in (",", ")") else Result.failure(index, "`)`")


@primitive
def _first_in_parentheses(stream: Stream, index: int) -> Result:
    """None before a comma or `)`. What will take the span of the parentheses has the span `HERE`."""
    kind = stream.kinds[index]
    if kind in (",", ")"):
        return Result(True, index, None, -1, NOTHING)
    if kind in _SYMBOLS and stream.kinds[index + 1] == ")":
        return Result.success(index + 1, _SYMBOLS[kind](HERE, stream.words[index]))
    if kind in _INFIX and kind != "-":
        operator = _operator.wrapped_fn(stream, index)
        operand = demand(operator_expression, stream, operator.index)
        return Result.success(operand.index, ast.RightSection(HERE, operator.value, operand.value))
    return _expression_or_section.wrapped_fn(stream, index)


_expressions = separated(expression)


@rule
def _bracketed(stream: Stream) -> Steps[Expr]:
    yield token("[")
    if (yield maybe("]")):
        return Con(HERE, "[]")
    items = yield _expressions
    kind = yield ahead
    result: Expr = ast.List(HERE, items)
    if kind == ".." and len(items) <= 2:
        yield token("..")
        end = None if (yield ahead) == "]" else (yield expression)
        result = ast.Range(HERE, items[0], items[1] if len(items) == 2 else None, end)
    elif kind == "|" and len(items) == 1:
        yield token("|")
        result = ast.Comprehension(HERE, items[0], (yield _qualifiers))
    yield token("]")
    return result


# Records


@rule
def _field(stream: Stream) -> Steps[ast.FieldValue]:
    label = yield qualified_variable
    if (yield ahead) not in (",", "}"):
        yield token("=")
        return ast.FieldValue(HERE, label, (yield expression))
    stream.require("NamedFieldPuns", label.span, "a field without `=`")
    return ast.FieldValue(HERE, label, Var(label.span, split_name(label.name)[1]))


@rule
def _fields(stream: Stream) -> Steps[tuple[list[ast.FieldValue], bool]]:
    fields: list[ast.FieldValue] = []
    more = (yield ahead) != "}"
    while more:
        if dots := (yield maybe("..")):
            stream.require("RecordWildCards", dots, "`..` in a record")
            return fields, True
        fields.append((yield _field))
        more = yield maybe(",")
    return fields, False


_braced_fields = braced(_fields)


def _record(stream: Stream, subject: Expr, index: int) -> tuple[Expr, int]:
    result = _braced_fields.wrapped_fn(stream, index)
    fields, wildcard = result.value
    span = subject.span[0], stream.spans[result.index - 1][1]
    if type(subject) is Con:
        return ast.Construct(span, subject, fields, wildcard), result.index
    if wildcard or not fields:
        raise Problem(span, "a record update must name each field that it changes, and at least one")
    return ast.Update(span, subject, fields), result.index


# Forms that only patterns have


def _provisional(stream: Stream, written: OnlyPattern, sign: str) -> OnlyPattern:
    hints = [f"if `{sign}` is an operator here, put a space on both sides of it"] if sign != "@" else []
    stream.provisional[written] = (f"`{sign}` used like this can only stand in a pattern", *hints)
    return written


def _as_pattern(stream: Stream, subject: Expr, index: int) -> tuple[Expr, int]:
    if type(subject) is not Var:
        raise Problem(subject.span, "only a variable can stand before the `@` of an as-pattern")
    result = demand(_inner_atom, stream, index + 1)
    variable = ast.PVar(subject.span, to_binding_name(subject).name)
    span = subject.span[0], result.value.span[1]
    pattern = ast.PAs(span, variable, to_pattern(stream, result.value))
    return _provisional(stream, OnlyPattern(span, pattern), "@"), result.index


def _marked(sign: str, build: type[ast.PLazy | ast.PBang]) -> Parser:
    @rule
    def marked(stream: Stream) -> Steps[Expr]:
        yield token(sign)
        pattern = build(HERE, to_pattern(stream, (yield _inner_atom)))
        return _provisional(stream, OnlyPattern(HERE, pattern), sign)

    return marked


_inner_atom = nested(_atom)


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
_qualifiers = separated(_statement)
_statements = block(_statement, is_do=True)


def _guarded(sign: str) -> Parser:
    @rule
    def guarded(stream: Stream) -> Steps[Guarded]:
        yield token("|")
        guards = yield _qualifiers
        if len(guards) > 1 or type(guards[0]) is not ast.Action:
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


def _cases(stream: Stream, keyword: tuple[int, int], scrutinee: Expr | None) -> Steps[Expr]:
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
    patterns = [to_pattern(stream, (yield _atom))]
    while (yield ahead) in _ATOM_STARTS:
        patterns.append(to_pattern(stream, (yield _atom)))
    yield token("->")
    return ast.Lambda(HERE, patterns, (yield expression))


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
    keyword = yield token("do")
    statements = yield _statements
    if not statements:
        hint = "its statements must be indented further than the block around it"
        raise Problem(keyword, "this `do` has no statements", hint)
    done = ast.Do(HERE, statements)
    if type(statements[-1]) is not ast.Action:
        stream.provisional[ast.Node(statements[-1].span)] = (
            "the last statement of a `do` must be an expression",
            "end the block with its result, such as `return ()`, in the same column as the other statements",
        )
    return done


_BLOCKS = {"\\": _lambda, "let": _let, "if": _if, "case": _case, "do": _do}
_ENCLOSED = {"(": _parenthesized, "[": _bracketed, "~": _marked("~", ast.PLazy), "!": _marked("!", ast.PBang)}
_COMPOUND = _BLOCKS | _ENCLOSED
_ATOM_STARTS = frozenset([*_NAMES, *_LITERALS, *_ENCLOSED, "_"])
_SUFFIXES = {"{": _record, "@": _as_pattern}
