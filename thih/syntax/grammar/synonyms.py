"""Pattern synonyms and their signatures."""

from __future__ import annotations

from thih.syntax import ast
from thih.syntax.ast import Decl, Expr, Name, Pattern, Qualified, TypeExpr
from thih.syntax.copying import copy_tree
from thih.syntax.grammar import names
from thih.syntax.grammar.atoms import type_argument
from thih.syntax.grammar.combinators import (
    HERE,
    Steps,
    after,
    ahead,
    block,
    braced,
    name,
    position,
    rule,
    separated,
    token,
)
from thih.syntax.grammar.control import expression, right_hand_side
from thih.syntax.grammar.expressions import operator_expression
from thih.syntax.grammar.patterns import to_pattern
from thih.syntax.problems import Problem
from thih.syntax.stream import Stream
from thih.syntax.toplevel import PatternDecl

_CODE = "pattern-synonym"
_parameter = name("a variable", "varid")
_labels = braced(separated(names.variable))
_more_names = after(",", separated(names.constructor))
_equals_side = right_hand_side("=")


@rule
def declaration(stream: Stream) -> Steps[Decl]:
    yield token("pattern")
    is_record = False
    if is_infix := (yield ahead) == "varid":
        left, declared, right = (yield _parameter), (yield names.operator), (yield _parameter)
        if not (declared.name[0].istitle() or declared.name[0] == ":"):
            raise Problem(declared.span, "a pattern synonym that is an operator must begin with `:`")
        parameters = [left, right]
    else:
        declared = yield names.constructor
        if (yield ahead) in (",", "::"):
            others = yield _more_names << token("::")
            return ast.Signature(HERE, [declared, *(others or ())], _signature(stream, (yield type_argument)))
        is_record = (yield ahead) == "{"
        parameters = yield _labels if is_record else _parameter.many()
    sign = yield name("`=` or `<-`", "=", "<-")
    pattern = to_pattern(stream, (yield expression))
    alts = []
    if sign.name == "=":
        variables: list[Pattern] = [ast.PVar(each.span, each.name) for each in parameters]
        body = _inverse(pattern, {each.name for each in parameters})
        alts = [ast.Alt(pattern.span, variables, [ast.Guarded(pattern.span, [], copy_tree(body))])]
    elif (yield ahead) == "where":
        keyword = yield token("where")
        if not (alts := (yield block(rule(lambda stream: _equation(stream, declared.name))))):
            raise Problem(keyword, f"equations that build `{declared.name}` must follow this `where`")
    span = (alts[0].span[0], alts[-1].span[1]) if alts else HERE
    builder = [ast.FunctionBinding(span, Name(declared.span, declared.name), alts)] if alts else []
    return PatternDecl(HERE, declared, parameters, pattern, ast.Block([*builder]), is_record, is_infix)


def _equation(stream: Stream, declared: str) -> Steps[ast.Alt]:
    first = yield position
    left = to_pattern(stream, (yield operator_expression))
    alt: ast.Alt = yield _equals_side
    if type(left) is ast.PCon and left.constructor.name == declared and left.labels is None:
        alt.patterns = left.arguments
    elif type(left) is ast.POperators and [each.name for each in left.operators] == [declared]:
        alt.patterns = left.operands
    else:
        raise Problem(left.span, f"each equation here must define `{declared}`", code=_CODE)
    alt.span = stream.span(first, (yield position))
    return alt


def _signature(stream: Stream, written: TypeExpr) -> Qualified:
    """`forall universals. required => forall existentials. provided => type`, always as two levels."""
    levels = []
    for _ in range(2):
        level = Qualified(written.span, None, [], written)
        if type(written) is Qualified and written.binders is not None:
            stream.provisional.pop(written, None)
            level.binders, written = written.binders, written.type
        if type(written) is Qualified and written.binders is None:
            stream.provisional.pop(written, None)
            level.context, written = written.context, written.type
        levels.append(level)
    levels[0].type, levels[1].type = levels[1], written
    return levels[0]


def _inverse(pattern: Pattern, parameters: set[str]) -> Expr:
    """The expression that builds what a pattern matches."""

    def invert(p: Pattern) -> Expr:
        match p:
            case ast.PVar() if p.name in parameters:
                return ast.Var(p.span, p.name)
            case ast.PLiteral():
                return ast.Operators(p.span, [ast.Minus(p.span), p.literal]) if p.negative else p.literal
            case ast.PCon():
                con, values = ast.Con(p.constructor.span, p.constructor.name), [*map(invert, p.arguments)]
                if p.labels is None:
                    return ast.App(p.span, con, values) if values else con
                fields = [ast.FieldValue(value.span, label, value) for label, value in zip(p.labels, values)]
                return ast.Construct(p.span, con, fields, p.wildcard)
            case ast.POperators():
                row: list[Expr | ast.Operator | ast.Minus] = [invert(p.operands[0])]
                for operator, operand in zip(p.operators, p.operands[1:]):
                    row += ast.Operator(operator.span, ast.Con(operator.span, operator.name)), invert(operand)
                return ast.Operators(p.span, row)
            case ast.PParen() | ast.PAnnotated():
                return ast.Paren(p.span, invert(p.inner))
            case ast.PTuple():
                return ast.Tuple(p.span, [*map(invert, p.items)])
            case ast.PList():
                return ast.List(p.span, [*map(invert, p.items)])
        message = (
            "a pattern synonym with `=` builds values too, but its parameters do not say how to build this"
        )
        raise Problem(p.span, message, "write `<-` in place of `=`, for one that only matches", code=_CODE)

    return invert(pattern)
