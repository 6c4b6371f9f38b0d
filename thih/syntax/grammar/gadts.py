"""Constructors that are declared by their signatures."""

from __future__ import annotations

from thih.record import replace
from thih.syntax.ast import Name, Predicate, Qualified, TypeApp, TypeCon, TypeExpr
from thih.syntax.copying import copy_tree
from thih.syntax.grammar import names
from thih.syntax.grammar.atoms import operator_type
from thih.syntax.grammar.combinators import Steps, ahead, block, maybe, position, rule, separated, token
from thih.syntax.grammar.datatypes import record_fields, to_field
from thih.syntax.grammar.parsy import Parser
from thih.syntax.grammar.types import monotype, quantifier, to_context
from thih.syntax.layout import FENCE
from thih.syntax.problems import Problem
from thih.syntax.stream import Stream
from thih.syntax.toplevel import ConstructorDecl

_names = separated(names.constructor)


def _signature(stream: Stream, is_newtype: bool) -> Steps[list[ConstructorDecl]]:
    """`A, B :: forall variables. context => fields -> result`, with the fields perhaps in braces."""
    start = yield position
    declared: list[Name] = yield _names
    binders = yield token("::") >> quantifier
    context: list[Predicate] = []
    if _has_context(stream, (yield position)):
        context = to_context(stream, (yield operator_type << token("=>")))
    if is_record := (yield ahead) == "{":
        fields = yield from record_fields(stream, is_newtype)
        result: TypeExpr = yield token("->") >> monotype
    else:
        fields, result = [], (yield monotype)
        while type(result) is TypeApp and _is_arrow(result):
            fields.append(to_field(stream, result.arguments[0], is_newtype))
            result = result.arguments[1]
    if type(result) is Qualified or (yield maybe("=>")):
        message = "the signature of a constructor can have a `forall` and a context only at its very start"
        raise Problem(result.span, message, "write them first, as in `C :: forall a. Show a => a -> T`")
    span = stream.span(start, (yield position))
    model = ConstructorDecl(span, declared[0], binders or [], context, fields, is_record, False, result)
    model.has_forall = binders is not None
    return [replace(copy_tree(model), name=name) for name in declared]


def _has_context(stream: Stream, index: int) -> bool:
    """Whether a `=>` comes before any arrow that is outside brackets."""
    depth = 0
    while (kind := stream.kinds[index]) != FENCE and (depth > 0 or kind not in ("=>", "->", "{", ";", "}")):
        depth += (kind in ("(", "[")) - (kind in (")", "]"))
        index += 1
    return kind == "=>"


def _is_arrow(written: TypeApp) -> bool:
    """Whether it is a function type with the arrow between its sides, as a field needs."""
    head, arguments = written.head, written.arguments
    return (
        type(head) is TypeCon and head.name == "->" and len(arguments) == 2 and arguments[0].span < head.span
    )


def _constructors(is_newtype: bool) -> Parser:
    signatures = block(rule(lambda stream: _signature(stream, is_newtype)))
    return signatures.map(lambda groups: [constructor for group in groups for constructor in group])


data_constructors = _constructors(is_newtype=False)
newtype_constructors = _constructors(is_newtype=True)
