"""`data`, `newtype` and `type` declarations (Report, section 4.2)."""

from __future__ import annotations

from parsy import Parser, seq, success

from thih.diagnostics import Span
from thih.syntax.ast import Decl, Name, Predicate, TypeCon, TypeExpr, TypeOperators, TypeVar
from thih.syntax.copying import copy_tree
from thih.syntax.grammar import names
from thih.syntax.grammar.combinators import (
    HERE,
    Steps,
    after,
    ahead,
    braced,
    choice,
    maybe,
    name,
    rule,
    separated,
    token,
    word,
)
from thih.syntax.grammar.types import (
    Strict,
    is_declarable,
    kind_annotation,
    monotype,
    needs_capital,
    operator_type,
    predicates,
    quantifier,
    spine,
    to_context,
    to_head,
    type_argument,
)
from thih.syntax.problems import Problem
from thih.syntax.stream import Stream
from thih.syntax.toplevel import ConstructorDecl, DataDecl, Field, SynonymDecl

_EXISTENTIALS = "ExistentialQuantification"


def with_context(stream: Stream, part: Parser = operator_type) -> Steps[tuple[list[Predicate], TypeExpr]]:
    """`context => part`, or the part alone."""
    first = yield part
    if (yield maybe("=>")):
        return to_context(stream, first), (yield part)
    return [], first


def _to_field(stream: Stream, written: TypeExpr) -> Field:
    if type(written) is Strict:
        del stream.provisional[written]
        return Field(written.span, None, written.type, True)
    return Field(written.span, None, written)


def _constructor_name(written: TypeExpr) -> Name:
    if type(written) is TypeVar:
        raise needs_capital(written, "a constructor")
    if type(written) is TypeCon and is_declarable(written.name):
        if written.name[0].isupper() or written.name[0] == ":":
            return Name(written.span, written.name)
        raise Problem(written.span, "an operator that is a constructor must begin with `:`")
    hint = "begin with a new name, as in `data Pair = Pair Int Int`; for a synonym, use `type`"
    raise Problem(written.span, "a constructor must stand here", hint)


_field_group = seq(separated(names.variable) << token("::"), type_argument)
_field_groups = braced(choice({"}": success([])}, separated(_field_group)))


@rule
def _record_fields(stream: Stream) -> Steps[list[Field]]:
    fields = []
    for labels, written in (yield _field_groups):
        field = _to_field(stream, written)
        # Later passes change trees in place, so each label of `x, y :: t` gets a `t` of its own.
        fields += [
            Field((it.span[0], field.span[1]), it, copy_tree(field.type), field.strict) for it in labels
        ]
    return fields


@rule
def _constructor(stream: Stream) -> Steps[ConstructorDecl]:
    existentials = yield quantifier
    context, written = yield from with_context(stream)
    if existentials or (context and "InstanceChains" not in stream.extensions):
        stream.require(_EXISTENTIALS, written.span, "a constructor with a `forall` or a context")
    head, parts = spine(written)
    is_infix = False
    if type(written) is TypeOperators and len(written.operators) == 1:
        stream.provisional.pop(written, None)
        head, parts, is_infix = written.operators[0], written.operands, True
    declared = _constructor_name(head)
    if not is_infix and stream.is_enclosed(head):
        raise Problem(written.span, "a constructor cannot stand in parentheses where it is declared")
    is_record = not parts and (yield ahead) == "{"
    fields = (yield _record_fields) if is_record else [_to_field(stream, part) for part in parts]
    if "InstanceChains" in stream.extensions:
        context += (yield after("if", predicates)) or []
    return ConstructorDecl(HERE, declared, existentials or [], context, fields, is_record, is_infix)


_class_name = name("a class", "conid", "qconid").map(lambda it: [TypeCon(it.span, it.name)])
_deriving = after(
    "deriving", choice({"(": token("(") >> monotype.sep_by(token(",")) << token(")")}, _class_name)
)


@rule
def data_declaration(stream: Stream) -> Steps[Decl]:
    keyword = yield name("`data`", "data", "newtype")
    yield from _refuse_family(stream)
    context, head = yield from with_context(stream)
    declared, parameters = to_head(head, "a type")
    if context:
        stream.require("DatatypeContexts", context[0].span, "a context on a data type")
    kind = yield kind_annotation
    if where := (yield maybe("where")):
        hint = "list the constructors after `=`, as in `data Shape = Circle Double | Square Double`"
        raise Problem(where, "constructors after `where` need the extension GADTs", hint)
    constructors = (yield after("=", separated(_constructor, "|")) if kind is None else success(None)) or []
    deriving = (yield _deriving) or []
    if keyword.name == "newtype":
        _check_newtype(declared, constructors)
    elif not constructors:
        stream.require("EmptyDataDecls", declared.span, "a data type without constructors")
    return DataDecl(
        HERE, declared, parameters, context, constructors, deriving, keyword.name == "newtype", kind
    )


def _check_newtype(declared: Name, constructors: list[ConstructorDecl]) -> None:
    hint = "write `data` in place of `newtype`"
    if len(constructors) != 1 or len(constructors[0].fields) != 1:
        message = "a newtype must have exactly one constructor, with exactly one field"
        raise Problem(declared.span, message, hint, code="bad-newtype")
    only = constructors[0]
    if only.fields[0].strict or only.existentials or only.context:
        message = "the constructor of a newtype cannot have a strict field, a `forall` or a context"
        raise Problem(only.span, message, hint, code="bad-newtype")


def _refuse_family(stream: Stream) -> Steps[None]:
    if span := (yield _family_keyword):
        raise outside_class(stream, span)


def outside_class(stream: Stream, span: Span) -> Problem:
    if "TypeFamilies" in stream.extensions:
        message = "of type families, only synonyms associated with a class are supported"
        return Problem(span, message, code="unsupported")
    return Problem(span, "a type family needs the extension TypeFamilies", code="missing-extension")


_family_keyword = (word("family") | token("instance")).optional()


@rule
def synonym_declaration(stream: Stream) -> Steps[Decl]:
    yield token("type")
    yield from _refuse_family(stream)
    declared, parameters = to_head((yield operator_type), "a type")
    yield token("=")
    return SynonymDecl(HERE, declared, parameters, (yield type_argument))
