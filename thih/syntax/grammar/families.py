"""Type and data families and their instances, at the top level and in classes."""

from __future__ import annotations

from thih.syntax.ast import Decl, Name, TypeExpr
from thih.syntax.grammar.atoms import operator_type, type_argument
from thih.syntax.grammar.combinators import HERE, Steps, after, block, maybe, name, rule, token, word
from thih.syntax.grammar.datatypes import data_body
from thih.syntax.grammar.heads import to_head, with_context
from thih.syntax.grammar.types import kind_annotation, specified_quantifier
from thih.syntax.problems import Problem
from thih.syntax.stream import Stream
from thih.syntax.toplevel import DataDecl, EquationDecl, FamilyDecl


def _keyword(stream: Stream, what: str) -> Steps[Name]:
    keyword: Name = yield name("`type`", "type", "data", "newtype")
    if "TypeFamilies" not in stream.extensions:
        hint = "put `{-# LANGUAGE TypeFamilies #-}` at the top of the file"
        raise Problem(
            keyword.span, f"{what} needs the extension TypeFamilies", hint, code="missing-extension"
        )
    return keyword


@rule
def _equation(stream: Stream) -> Steps[EquationDecl]:
    binders = yield specified_quantifier
    return EquationDecl(HERE, (yield operator_type), (yield token("=") >> type_argument), binders)


_equations = after("where", block(_equation))


def _family(keyword: Name, head: TypeExpr) -> Steps[FamilyDecl]:
    if keyword.name == "newtype":
        raise Problem(keyword.span, "a family is declared with `data`, though its instances may be newtypes")
    declared, parameters = to_head(head, "a type")
    return FamilyDecl(HERE, declared, parameters, (yield kind_annotation), keyword.name == "data")


def _instance(stream: Stream, keyword: Name) -> Steps[Decl]:
    if keyword.name == "type":
        equation: EquationDecl = yield _equation
        equation.span = HERE
        return equation
    binders = yield specified_quantifier
    context, head = yield from with_context(stream)
    decl = DataDecl(HERE, Name(head.span, ""), binders or [], context, [], [], instance_of=head)
    decl.has_forall = binders is not None
    return (yield from data_body(stream, keyword.name, decl))


@rule
def family(stream: Stream) -> Steps[Decl]:
    keyword = yield from _keyword(stream, "a type family")
    decl = yield from _family(keyword, (yield word("family") >> operator_type))
    if not decl.is_data:
        decl.equations = yield _equations
    return decl


@rule
def instance(stream: Stream) -> Steps[Decl]:
    keyword = yield from _keyword(stream, "an instance of a type family")
    yield token("instance")
    return (yield from _instance(stream, keyword))


@rule
def class_member(stream: Stream) -> Steps[Decl]:
    """An associated family, or the default for one."""
    keyword = yield from _keyword(stream, "a type in a class")
    is_synonym = keyword.name == "type"
    if is_synonym and (yield maybe("instance")):
        return (yield from _instance(stream, keyword))
    is_family = (yield word("family").optional()) or not is_synonym
    binders = None if is_family else (yield specified_quantifier)
    left = yield operator_type
    if not is_family and (yield maybe("=") if binders is None else token("=")):
        return EquationDecl(HERE, left, (yield type_argument), binders)
    return (yield from _family(keyword, left))


@rule
def instance_member(stream: Stream) -> Steps[Decl]:
    keyword = yield from _keyword(stream, "a type in an instance")
    yield maybe("instance")
    return (yield from _instance(stream, keyword))
