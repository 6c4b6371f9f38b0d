"""Value bindings, signatures and fixities (Report, section 4.4)."""

from __future__ import annotations

from thih.syntax import ast
from thih.syntax.ast import Alt, Block, Decl, Expr, FunctionBinding, Pattern, Var
from thih.syntax.extensions import REPORT_SYNTAX
from thih.syntax.grammar import names
from thih.syntax.grammar.combinators import (
    HERE,
    NOTHING,
    Steps,
    after,
    block,
    choice,
    demand,
    name,
    primitive,
    rule,
    separated,
    token,
)
from thih.syntax.grammar.control import local_declarations, right_hand_side
from thih.syntax.grammar.expressions import operator_expression
from thih.syntax.grammar.parsy import Result
from thih.syntax.grammar.patterns import annotate, row_to_pattern, to_binding_name, to_pattern
from thih.syntax.grammar.types import qualified_type
from thih.syntax.literals import read_integer
from thih.syntax.pragmas import read_declaration_pragma
from thih.syntax.problems import Problem, Unexpected
from thih.syntax.stream import Stream

ASSOCIATIVITIES = {"infixl": "left", "infixr": "right", "infix": "none"}

_equals_side = right_hand_side("=")
_operators = separated(names.operator)
_more_variables = after(",", separated(names.variable))


@rule
def _fixity(stream: Stream) -> Steps[Decl]:
    keyword = yield name("a fixity", *ASSOCIATIVITIES)
    digits = yield name("a precedence", "integer").optional()
    precedence = read_integer(digits.name) if digits else 9
    if precedence > 9:
        raise Problem(digits.span, "a precedence must be between 0 and 9")
    return ast.FixityDecl(HERE, ASSOCIATIVITIES[keyword.name], precedence, (yield _operators))


@primitive
def _signature_or_binding(stream: Stream, first: int) -> Result:
    result = operator_expression.wrapped_fn(stream, first)
    if not result.status:
        return Result.failure(first, "a declaration")
    left, kind = result.value, stream.kinds[result.index]
    if kind == "=" or kind == "|":
        function = _function_head(stream, left)
        pattern = None if function else to_pattern(stream, left)
    elif kind == "::" or (kind == "," and type(left) is Var):
        others = _more_variables.wrapped_fn(stream, result.index)
        result = demand(qualified_type, stream, demand(token("::"), stream, others.index).index)
        span = stream.span(first, result.index)
        if others.value or stream.kinds[result.index] not in ("=", "|"):
            declared = [_signed_name(left), *(others.value or ())]
            return Result(True, result.index, ast.Signature(span, declared, result.value), -1, NOTHING)
        if type(left) is Var and _begins_line_within(stream, left.name, others.index, result.index):
            raise Unexpected(result.index, NOTHING)
        function, pattern = None, annotate(stream, span, to_pattern(stream, left), result.value)
    else:
        raise Unexpected(result.index, frozenset(["`=`"]))
    result = _equals_side.wrapped_fn(stream, result.index)
    alt: Alt = result.value
    span = stream.span(first, result.index)
    if function:
        defined, alt.patterns, alt.is_infix = function
        alt.span = span
        result.value = FunctionBinding(span, to_binding_name(defined), [alt])
    elif pattern:
        result.value = ast.PatternBinding(span, pattern, alt)
    return result


def _begins_line_within(stream: Stream, word: str, first: int, after: int) -> bool:
    """An equation that is indented under its signature reads as `f :: Int -> Int f x = x`."""
    return any(stream.words[at] == word and stream.layout.begins_line(at) for at in range(first, after))


def _signed_name(left: Expr) -> ast.Name:
    if type(left) is not Var:
        hint = "a signature has only the name before `::`, as in `f :: Int -> Int`"
        if type(left) is ast.Con:
            hint = "the name of a function begins with a lower-case letter"
        raise Problem(left.span, "only a variable can be given a signature", hint)
    return to_binding_name(left)


def _function_head(stream: Stream, left: Expr) -> tuple[Var, list[Pattern], bool] | None:
    """The function that a left-hand side defines, its patterns, and whether it stands between them."""
    if type(left) is Var:
        return left, [], False
    if type(left) is ast.App:
        head = left.function
        while type(head) is ast.Paren:
            head = head.inner
        if type(head) is Var and head is not left.function and REPORT_SYNTAX in stream.extensions:
            raise Problem(
                left.function.span, "a function's name cannot stand in parentheses where it is defined"
            )
        if function := _function_head(stream, head):
            function[1].extend([to_pattern(stream, argument) for argument in left.arguments])
        return function
    if type(left) is ast.Operators:
        for at, item in enumerate(left.items):
            if type(item) is ast.Operator and type(item.operator) is Var:
                sides = [
                    row_to_pattern(stream, left.items[:at]),
                    row_to_pattern(stream, left.items[at + 1 :]),
                ]
                return item.operator, sides, True
    return None


_pragma = name("a pragma", "pragma").map(lambda it: read_declaration_pragma(it.name, it.span))
declaration = choice(dict.fromkeys(ASSOCIATIVITIES, _fixity) | {"pragma": _pragma}, _signature_or_binding)


def to_block(declarations: list[Decl]) -> Block:
    """The declarations, with the adjacent equations of each function joined."""
    joined: list[Decl] = []
    last = None
    for each in declarations:
        if type(each) is not FunctionBinding:
            last = None
        elif last and last.name.name == each.name.name and last.alts[0].patterns:
            last.alts += each.alts
            last.span = last.span[0], each.span[1]
            continue
        else:
            last = each
        joined.append(each)
    return Block(joined)


_declarations = block(declaration)


@rule
def _local_declarations(stream: Stream) -> Steps[Block]:
    return to_block((yield _declarations))


local_declarations.become(_local_declarations)
