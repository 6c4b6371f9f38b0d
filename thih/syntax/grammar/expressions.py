"""Expressions (Report, chapter 3). Operators are read as flat rows, since fixities are not yet known."""

from __future__ import annotations

from thih.syntax import ast
from thih.syntax.ast import Con, Expr, Var
from thih.syntax.grammar import control
from thih.syntax.grammar.atoms import atom as type_atom
from thih.syntax.grammar.combinators import (
    HERE,
    NOTHING,
    Steps,
    ahead,
    braced,
    deferred,
    demand,
    maybe,
    nested,
    primitive,
    rule,
    separated,
    token,
)
from thih.syntax.grammar.control import KEYWORD_FORMS, expression, qualifiers
from thih.syntax.grammar.names import CONSTRUCTOR_SYMBOLS, SYMBOLS, VARIABLE_SYMBOLS, qualified_variable
from thih.syntax.grammar.parsy import Parser, Result
from thih.syntax.grammar.patterns import OnlyPattern, to_binding_name, to_pattern
from thih.syntax.grammar.types import qualified_type
from thih.syntax.lexer import LITERALS
from thih.syntax.problems import Problem, Unexpected
from thih.syntax.stream import Stream
from thih.types.names import split_name, tuple_name

_NAMES: dict[str, type[Var | Con]] = {"varid": Var, "qvarid": Var, "conid": Con, "qconid": Con}
_SYMBOLS: dict[str, type[Var | Con]] = dict.fromkeys(VARIABLE_SYMBOLS, Var)
_SYMBOLS |= dict.fromkeys(CONSTRUCTOR_SYMBOLS, Con)
_INFIX = frozenset([*SYMBOLS, "`"])
_ALL = -1
_AN_EXPRESSION = frozenset(["an expression"])


# Rows of atoms and operators. Nearly every token passes through these loops, so they are written by hand.


def _atoms(stream: Stream, index: int, atoms: list[Expr], most: int = _ALL) -> int:
    """Add the atoms at `index` to the list, and give the index after them."""
    kinds, words, spans = stream.kinds, stream.words, stream.spans
    atom: Expr
    while len(atoms) != most:
        kind = kinds[index]
        if kind in _NAMES:
            atom = _NAMES[kind](spans[index], words[index])
            index += 1
        elif kind in LITERALS:
            atom = stream.literal(index)
            index += 1
        elif kind == "_":
            atom = ast.Hole(spans[index], "_")
            index += 1
        elif kind in _COMPOUND:
            is_whole = kind in KEYWORD_FORMS and "BlockArguments" not in stream.extensions
            if is_whole and atoms:
                raise _block_argument(stream, index)
            result = _COMPOUND[kind].wrapped_fn(stream, index)
            atom, index = result.value, result.index
            if is_whole:
                atoms.append(atom)
                break
        elif kind == "type @" and atoms:
            result = _type_argument.wrapped_fn(stream, index)
            atoms.append(result.value)
            index = result.index
            continue
        else:
            break
        while kinds[index] in _SUFFIXES:
            atom, index = _SUFFIXES[kinds[index]](stream, atom, index)
        atoms.append(atom)
    return index


@rule
def _type_argument(stream: Stream) -> Steps[Expr]:
    stream.require("TypeApplications", (yield token("type @")), "a type argument")
    return ast.TypeArgument(HERE, (yield type_atom))


@primitive
def _negative(stream: Stream, index: int) -> Result:
    """A minus that is part of its literal. Zero has no sign, so there it is still a negation."""
    literal, span = stream.literal(index + 1), stream.span(index, index + 2)
    value = literal.value
    assert not isinstance(value, str)
    negative = -value if isinstance(value, int) else (-value[0], value[1])
    zero = ast.Paren(span, ast.Operators(span, [ast.Minus(stream.spans[index]), literal]))
    return Result.success(index + 2, zero if negative == value else ast.Literal(span, literal.sort, negative))


@primitive
def one_atom(stream: Stream, index: int) -> Result:
    index = _atoms(stream, index, atoms := list[Expr](), 1)
    return Result.success(index, atoms[0]) if atoms else Result.failure(index, "an expression")


def _block_argument(stream: Stream, index: int) -> Problem:
    what = "a lambda" if stream.kinds[index] == "\\" else f"`{stream.words[index]}`"
    hints = ["put it in parentheses, or write `$` before it"]
    if stream.layout.begins_line(index):
        hints.insert(0, "if this line is not meant to continue the one above it, indent it less")
    return Problem(stream.spans[index], f"{what} cannot be an argument without parentheses", *hints)


def _patterns(most: int) -> Parser:
    """One atom or more, where they can only be patterns."""

    def run(stream: Stream, index: int) -> Result:
        atoms: list[Expr] = []
        index = _atoms(stream, index, atoms, most)
        patterns = [to_pattern(stream, atom) for atom in atoms]
        return Result(True, index, patterns, -1, NOTHING) if atoms else Result.failure(index, "a pattern")

    return Parser(run)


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


def _row(*, annotated: bool, in_brackets: bool = False, in_parentheses: bool = False) -> Parser:
    """Applications with operators between them.

    Then perhaps a type; in any brackets, the rest of a view pattern; or in parentheses, an operator.
    """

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
        if in_brackets and kinds[index] == "->" and "ViewPatterns" in stream.extensions and not dangling:
            value, index = _view(stream, value, index)
        stream.depth -= 1
        return Result(True, index, value, -1, NOTHING)

    return Parser(run)


expression.become(_row(annotated=True))
control.patterns.become(_patterns(_ALL))
operator_expression = _row(annotated=False)
_item = _row(annotated=True, in_brackets=True)
_expression_or_section = _row(annotated=True, in_brackets=True, in_parentheses=True)


# Brackets


@rule
def _parenthesized(stream: Stream) -> Steps[Expr]:
    yield token("(")
    first: Expr | None = yield _first_in_parentheses
    if first and first.span is HERE:
        yield token(")")
        return first
    items = [first]
    while (yield _comma_or_closing) == ",":
        items.append(None if (yield ahead) in (",", ")") else (yield _item))
    if first and len(items) == 1:
        return ast.Paren(HERE, first)
    if not any(items):
        return Con(HERE, tuple_name(len(items)))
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


_expressions = separated(_item)
_branches = separated(qualifiers, "|")


def _parallel(stream: Stream, branches: list[list[ast.Statement]]) -> ast.Statement:
    spans = [(branch[0].span[0], branch[-1].span[1]) for branch in branches]
    stream.require("ParallelListComp", spans[1], "a second `|` in a comprehension")
    parts = [ast.Comprehension(span, Con(span, "()"), branch) for span, branch in zip(spans, branches)]
    return ast.Parallel((spans[0][0], spans[-1][1]), parts)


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
        branches = yield _branches
        result = ast.Comprehension(
            HERE, items[0], branches[0] if len(branches) == 1 else [_parallel(stream, branches)]
        )
    yield token("]")
    return result


# Records


@rule
def _field(stream: Stream) -> Steps[ast.FieldValue]:
    label = yield qualified_variable
    if (yield ahead) not in (",", "}"):
        yield token("=")
        return ast.FieldValue(HERE, label, (yield _item))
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
    stream.require("TraditionalRecordSyntax", span, "a record in braces")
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
    result = demand(_inner_pattern, stream, index + 1)
    variable = ast.PVar(subject.span, to_binding_name(subject).name)
    span = subject.span[0], stream.spans[result.index - 1][1]
    pattern = ast.PAs(span, variable, result.value[0])
    return _provisional(stream, OnlyPattern(span, pattern), "@"), result.index


def _view(stream: Stream, function: Expr, index: int) -> tuple[Expr, int]:
    result = demand(_item, stream, index + 1)
    span = function.span[0], result.value.span[1]
    written = OnlyPattern(span, ast.PView(span, function, to_pattern(stream, result.value)))
    hint = "a lambda begins with a backslash, as in `(\\x -> x + 1)`"
    stream.provisional[written] = ("a view pattern can only stand in a pattern", hint)
    return written, result.index


def _marked(sign: str, build: type[ast.PLazy | ast.PBang]) -> Parser:
    @rule
    def marked(stream: Stream) -> Steps[Expr]:
        yield token(sign)
        pattern = build(HERE, (yield _inner_pattern)[0])
        return _provisional(stream, OnlyPattern(HERE, pattern), sign)

    return marked


_inner_pattern = nested(_patterns(1))


_ENCLOSED = {"(": _parenthesized, "[": _bracketed, "~": _marked("~", ast.PLazy), "!": _marked("!", ast.PBang)}
_COMPOUND = KEYWORD_FORMS | _ENCLOSED | {"negative": _negative, "$": deferred("splices", "splice")}
_SUFFIXES = {"{": _record, "@": _as_pattern}
