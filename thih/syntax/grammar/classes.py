"""Classes and instances (Report, section 4.3), with dependencies, associated types and Morris's chains."""

from __future__ import annotations

from thih.syntax.ast import Binder, Block, Decl, Name, Predicate
from thih.syntax.grammar import names
from thih.syntax.grammar.bindings import declaration, to_block
from thih.syntax.grammar.combinators import (
    HERE,
    Steps,
    after,
    block,
    choice,
    continuation,
    deferred,
    maybe,
    name,
    primitive,
    rule,
    separated,
    token,
    word,
)
from thih.syntax.grammar.datatypes import strategy, via
from thih.syntax.grammar.heads import to_head, with_context
from thih.syntax.grammar.parsy import Parser, Result, seq
from thih.syntax.grammar.types import (
    constraint,
    predicates,
    qualified_type,
    specified_quantifier,
    to_binder,
    to_predicate,
)
from thih.syntax.problems import Problem
from thih.syntax.stream import Stream
from thih.syntax.toplevel import (
    ClassDecl,
    ClauseDecl,
    DefaultSignature,
    DependencyDecl,
    InstanceDecl,
    RequireDecl,
)

_CHAINS = "InstanceChains"


# Bodies


@rule
def _default_signature(stream: Stream) -> Steps[Decl]:
    stream.require("DefaultSignatures", (yield token("default")), "a signature for a default method")
    return DefaultSignature(HERE, [(yield names.variable)], (yield token("::") >> qualified_type))


def _body(family: Parser, **others: Parser) -> Parser:
    member = choice(dict.fromkeys(["type", "data", "newtype"], family) | others, declaration)
    return after("where", block(member)).map(lambda members: to_block(members or []))


_class_body = _body(deferred("families", "class_member"), default=_default_signature)
_instance_body = _body(deferred("families", "instance_member"))


# Classes

_variables = name("a type variable", "varid").many()


@rule
def _dependency(stream: Stream) -> Steps[DependencyDecl]:
    determining, arrow, determined = yield seq(_variables, token("->"), _variables)
    stream.require("FunctionalDependencies", arrow, "a functional dependency")
    return DependencyDecl(HERE, determining, determined)


@rule
def _superclass(stream: Stream) -> Steps[Predicate]:
    return to_predicate(stream, (yield constraint))


@primitive
def _class_constraint(stream: Stream, first: int) -> Result:
    index = first
    while stream.kinds[index] == "varid":
        index += 1
    is_dependency = stream.kinds[index] == "->" or _CHAINS not in stream.extensions
    return (_dependency if is_dependency else _superclass).wrapped_fn(stream, first)


@rule
def class_declaration(stream: Stream) -> Steps[Decl]:
    yield token("class")
    supers, written = yield from with_context(stream, constraint)
    head = to_predicate(stream, written)
    if not head.holds:
        raise Problem(head.span, "`fails` belongs to an instance, not to a class")
    declared, parameters = to_head(head.type, "a class")
    dependencies = []
    if head.result:
        result = to_binder(head.result)
        dependencies.append(DependencyDecl(head.span, _names(parameters), _names([result])))
        parameters.append(result)
    for each in (yield after("|", separated(_class_constraint))) or ():
        (dependencies if type(each) is DependencyDecl else supers).append(each)
    return ClassDecl(HERE, declared, parameters, supers, dependencies, (yield _class_body))


def _names(binders: list[Binder]) -> list[Name]:
    return [Name(binder.span, binder.name) for binder in binders]


# Instances

_overlap = name("a pragma", "overlap").optional()
_hypotheses = after("if", predicates)


@rule
def clause_head(stream: Stream) -> Steps[ClauseDecl]:
    overlap = yield _overlap
    binders = yield specified_quantifier
    hypotheses, head = yield from with_context(stream, constraint)
    if keyword := (yield maybe("if")):
        stream.require(_CHAINS, keyword, "`if` after an instance")
        hypotheses += yield predicates
    return ClauseDecl(
        HERE, to_predicate(stream, head), hypotheses, Block([]), overlap.name if overlap else "", binders
    )


@rule
def _clause(stream: Stream) -> Steps[ClauseDecl]:
    clause: ClauseDecl = yield clause_head
    clause.span, clause.body = HERE, (yield _instance_body)
    return clause


@rule
def instance_declaration(stream: Stream) -> Steps[Decl]:
    yield token("instance")
    clauses = [(yield _clause)]
    while keyword := (yield continuation("else").optional()):
        stream.require(_CHAINS, keyword, "`else` after an instance")
        yield maybe("instance")
        clauses.append((yield _clause))
    return InstanceDecl(HERE, clauses)


@rule
def deriving_declaration(stream: Stream) -> Steps[Decl]:
    keyword = yield token("deriving")
    chosen = yield strategy
    model = None if chosen else (yield via)
    yield token("instance")
    stream.require("StandaloneDeriving", keyword, "`deriving instance`")
    clause: ClauseDecl = yield clause_head
    clause.strategy, clause.via = "via" if model else chosen, model
    return InstanceDecl(HERE, [clause], True)


@rule
def requirement(stream: Stream) -> Steps[Decl]:
    yield word("require")
    return RequireDecl(HERE, (yield predicates), (yield _hypotheses) or [])
