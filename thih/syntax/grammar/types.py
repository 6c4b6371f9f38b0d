"""Arrows, quantifiers, kinds and contexts (Report, section 4.1; Morris, Figure 3.9)."""

from __future__ import annotations

from thih.record import record
from thih.syntax.ast import (
    Binder,
    Kinded,
    Predicate,
    Qualified,
    TypeApp,
    TypeCon,
    TypeExpr,
    TypeVar,
)
from thih.syntax.extensions import REPORT_SYNTAX
from thih.syntax.grammar.atoms import atom, is_keyword, operator_type, spine, type_argument, variable
from thih.syntax.grammar.combinators import (
    HERE,
    NOTHING,
    Steps,
    after,
    braced,
    choice,
    demand,
    maybe,
    nested,
    position,
    primitive,
    rule,
    separated,
    word,
)
from thih.syntax.grammar.parsy import Result, fail
from thih.syntax.layout import FENCE
from thih.syntax.problems import Problem
from thih.syntax.stream import Stream
from thih.types.names import tuple_size

_HIGHER_RANK = (
    "a `forall` or a context can only stand at the very start of a signature",
    "write all constraints first, as in `(Eq a, Show b) => a -> b -> String`",
)


@record
class Inner(TypeExpr):
    """A predicate of Morris's where a type was being read, until it is claimed."""

    content: Predicate


@primitive
def monotype(stream: Stream, index: int) -> Result:
    """A type that does not begin with a `forall` or a context, though one may follow an arrow."""
    result = operator_type.wrapped_fn(stream, index)
    if not result.status:
        return result
    arguments = []
    while stream.kinds[result.index] == "->":
        arguments.append((stream.spans[index][0], result.value, stream.spans[result.index]))
        index = result.index + 1
        result = demand(_polytype if _is_forall(stream, index) else operator_type, stream, index)
    if arguments and stream.kinds[result.index] == "=>":
        context = to_context(stream, result.value)
        result = demand(_polytype, stream, result.index + 1)
        result.value = _higher_rank(
            stream, Qualified(stream.span(index, result.index), None, context, result.value)
        )
    end = stream.spans[result.index - 1][1]
    for start, argument, arrow in reversed(arguments):
        result.value = TypeApp((start, end), TypeCon(arrow, "->"), [argument, result.value])
    return result


# Kinds and binders


@rule
def written_kind(stream: Stream) -> Steps[TypeExpr]:
    written: TypeExpr = yield _polytype
    if type(written) is Qualified:
        stream.provisional.pop(written, None)
    stream.require("KindSignatures", written.span, "a kind annotation")
    return _with_nat(written) if "InstanceChains" in stream.extensions else written


def _with_nat(written: TypeExpr) -> TypeExpr:
    if type(written) is TypeApp:
        written.arguments = [_with_nat(argument) for argument in written.arguments]
    return TypeCon(written.span, "nat") if type(written) is TypeVar and written.name == "nat" else written


kind_annotation = after("::", written_kind)


@rule
def _kinded(stream: Stream) -> Steps[TypeExpr]:
    inner = yield from _any_type(stream)
    if (annotation := (yield kind_annotation)) is not None:
        return Kinded(HERE, inner, annotation)
    return inner


type_argument.become(_kinded)


def to_binder(written: TypeExpr) -> Binder:
    if type(written) is TypeVar:
        return Binder(written.span, written.name)
    if type(written) is Kinded and type(written.type) is TypeVar:
        return Binder(written.span, written.type.name, written.kind)
    hint = "a parameter is a name that begins with a lower-case letter, such as `a`"
    raise Problem(written.span, "a type variable must stand here", hint)


@rule
def _inferred_binder(stream: Stream) -> Steps[Binder]:
    inside = to_binder((yield braced(type_argument)))
    return Binder(HERE, inside.name, inside.kind, is_inferred=True)


_plain_binder = choice({"varid": variable, "(": atom}, fail("a type variable")).map(to_binder)
binder = choice({"{": _inferred_binder}, _plain_binder)


@rule
def _forall(stream: Stream) -> Steps[list[Binder]]:
    stream.require("ExplicitForAll", (yield word("forall")), "`forall`")
    binders: list[Binder] = yield binder.many()
    for reserved in [each for each in binders if is_keyword(stream, each.name)]:
        raise Problem(reserved.span, f"`{reserved.name}` is a keyword in types, so it cannot be a variable")
    if "PolyKinds" in stream.extensions and (arrow := (yield maybe("->"))):
        raise Problem(arrow, "a kind that depends on an argument is not supported", code="unsupported")
    yield word(".")
    return binders


def _is_forall(stream: Stream, index: int) -> bool:
    return stream.words[index] == "forall" and stream.kinds[index] == "varid" and is_keyword(stream, "forall")


@primitive
def quantifier(stream: Stream, index: int) -> Result:
    """The binders of a `forall`, or None."""
    if _is_forall(stream, index):
        return _forall.wrapped_fn(stream, index)
    return Result(True, index, None, -1, NOTHING)


@rule
def specified_quantifier(stream: Stream) -> Steps[list[Binder] | None]:
    """As `quantifier`, where no type application could tell an inferred variable from another."""
    binders: list[Binder] | None = yield quantifier
    for each in binders or ():
        if each.is_inferred:
            raise Problem(each.span, "a type variable cannot stand in braces here", f"write `{each.name}`")
    return binders


# Contexts

_functional_result = after("=", monotype)
_fails = word("fails").optional()


def _refined(stream: Stream, written: TypeExpr) -> Steps[TypeExpr]:
    """The type, or under InstanceChains the predicate that a following `= t` or `fails` makes of it."""
    if "InstanceChains" not in stream.extensions:
        return written
    result, fails = (yield _functional_result), (yield _fails)
    if not (result or fails):
        return written
    span = written.span[0], (fails or result.span)[1]
    inner = Inner(span, Predicate(span, written, result, not fails))
    stream.provisional[inner] = ("this is a constraint, but a type must stand here",)
    return inner


def to_predicate(stream: Stream, written: TypeExpr) -> Predicate:
    if type(written) is Inner:
        del stream.provisional[written]
        return written.content
    return Predicate(written.span, written)


def to_context(stream: Stream, written: TypeExpr) -> list[Predicate]:
    if (items := _components_of(written)) is None:
        return [to_predicate(stream, written)]
    for item in items:
        if _components_of(item) is not None and "ConstraintKinds" not in stream.extensions:
            raise Problem(item.span, "a context cannot hold another", "remove the inner parentheses")
    return [predicate for item in items for predicate in to_context(stream, item)]


def _components_of(written: TypeExpr) -> list[TypeExpr] | None:
    head, items = spine(written)
    return items if type(head) is TypeCon and tuple_size(head.name) == len(items) else None


@rule
def constraint(stream: Stream) -> Steps[TypeExpr]:
    """What may become a predicate or a context."""
    return (yield from _refined(stream, (yield operator_type)))


@rule
def predicates(stream: Stream) -> Steps[list[Predicate]]:
    """Predicates with commas between them, with or without parentheses."""
    return [predicate for item in (yield separated(constraint)) for predicate in to_context(stream, item)]


def _any_type(stream: Stream, *, is_signature: bool = False) -> Steps[TypeExpr]:
    start = yield position
    context: list[Predicate] = []
    if (binders := (yield quantifier)) is None:
        first: TypeExpr = yield monotype
        if not is_signature or _begins_context(stream, (yield position)):
            first = yield from _refined(stream, first)
        if not (yield maybe("=>")):
            return first
        context = to_context(stream, first)
    body = yield _polytype
    return _higher_rank(stream, Qualified(stream.span(start, (yield position)), binders, context, body))


def _higher_rank(stream: Stream, written: Qualified) -> Qualified:
    if "RankNTypes" not in stream.extensions:
        stream.provisional[written] = _HIGHER_RANK
    return written


_polytype = nested(rule(_any_type))


def _begins_context(stream: Stream, index: int) -> bool:
    """Whether a `=>` is to come, which tells `f :: C a = b => a` from the binding `x :: Int = 1`."""
    if "InstanceChains" not in stream.extensions:
        return False
    while stream.kinds[index] not in ("=>", "::", ";", "}", FENCE):
        index += 1
    return stream.kinds[index] == "=>"


@rule
def qualified_type(stream: Stream) -> Steps[Qualified]:
    """The type of a signature. GHC, unlike Hugs, lets one context follow another."""
    start = stream.spans[(yield position)][0]
    whole = Qualified(HERE, None, [], (yield from _any_type(stream, is_signature=True)))
    while type(part := whole.type) is Qualified:
        stream.provisional.pop(part, None)
        if part.binders is not None:
            # Only a `forall` at the very start, outside all parentheses, scopes over the definition.
            if part.span[0] != start:
                break
            whole.binders = part.binders
        whole.context += part.context
        whole.type = part.type
        if REPORT_SYNTAX in stream.extensions and part.context:
            break
    return whole
