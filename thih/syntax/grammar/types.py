"""Types, kinds and contexts (Report, section 4.1; Morris, Figure 3.9)."""

from __future__ import annotations

from parsy import Result, fail

from thih.diagnostics import Span
from thih.record import record
from thih.syntax.ast import (
    Binder,
    Kinded,
    Name,
    Predicate,
    Qualified,
    TypeApp,
    TypeCon,
    TypeExpr,
    TypeNumber,
    TypeOperators,
    TypeVar,
)
from thih.syntax.extensions import REPORT_SYNTAX
from thih.syntax.grammar.combinators import (
    HERE,
    NOTHING,
    Steps,
    after,
    ahead,
    choice,
    demand,
    maybe,
    name,
    nested,
    position,
    primitive,
    rule,
    separated,
    token,
    word,
)
from thih.syntax.layout import FENCE
from thih.syntax.literals import read_integer
from thih.syntax.problems import Problem
from thih.syntax.stream import Stream
from thih.types.names import tuple_name, tuple_size

_OPERATORS = ("consym", "qconsym", "varsym", "qvarsym", "-")
_HIGHER_RANK = (
    "a `forall` or a context can only stand at the very start of a signature",
    "write all constraints first, as in `(Eq a, Show b) => a -> b -> String`",
)


@record
class Strict(TypeExpr):
    """`!t`, until a constructor claims it. See Note [Provisional nodes]."""

    type: TypeExpr


@record
class Inner(TypeExpr):
    """A qualified type or a predicate where a type was being read, until it is claimed."""

    content: Qualified | Predicate


def _applied(span: Span, constructor: str, arguments: list[TypeExpr]) -> TypeExpr:
    head = TypeCon(span, constructor)
    return TypeApp(span, head, arguments) if arguments else head


def spine(written: TypeExpr) -> tuple[TypeExpr, list[TypeExpr]]:
    return (written.head, written.arguments) if type(written) is TypeApp else (written, [])


def _check_equality(stream: Stream, operator: Name | TypeCon) -> None:
    if operator.name == "~":
        stream.require("TypeFamilies", operator.span, "an equality constraint")


# Atoms


@rule
def _parenthesized(stream: Stream) -> Steps[TypeExpr]:
    opening = yield token("(")
    kind = yield ahead
    if kind in (")", ","):
        commas = yield token(",").many() << token(")")
        return TypeCon(HERE, tuple_name(len(commas) + 1))
    if kind == "->" or (kind in _OPERATORS and stream.kinds[(yield position) + 1] == ")"):
        operator = yield name("an operator", kind) << token(")")
        _check_equality(stream, operator)
        return TypeCon(HERE, operator.name)
    items: list[TypeExpr] = yield _components
    closing = yield token(")")
    return items[0] if len(items) == 1 else _applied((opening[0], closing[1]), tuple_name(len(items)), items)


@rule
def type_argument(stream: Stream) -> Steps[TypeExpr]:
    inner = yield from _any_type(stream)
    if (annotation := (yield kind_annotation)) is not None:
        return Kinded(HERE, inner, annotation)
    return inner


@rule
def _bracketed(stream: Stream) -> Steps[TypeExpr]:
    opening = yield token("[")
    elements = [] if (yield ahead) == "]" else [(yield type_argument)]
    closing = yield token("]")
    return _applied((opening[0], closing[1]), "[]", elements)


@rule
def _number(stream: Stream) -> Steps[TypeExpr]:
    digits = yield name("a type", "integer")
    if "InstanceChains" not in stream.extensions:
        raise Problem(digits.span, "a number is a value, and cannot stand in a type")
    return TypeNumber(HERE, read_integer(digits.name))


@rule
def _strict(stream: Stream) -> Steps[TypeExpr]:
    yield word("!")
    strict = Strict(HERE, (yield _atom))
    stream.provisional[strict] = ("`!` can only mark a whole field of a constructor as strict",)
    return strict


_components = separated(type_argument)
_COMPOUND = {"(": nested(_parenthesized), "[": nested(_bracketed), "integer": _number, "!": _strict}
_constructor = name("a type", "conid", "qconid").map(lambda it: TypeCon(it.span, it.name))
_variable = name("a type", "varid").map(lambda it: TypeVar(it.span, it.name))
_atom = choice({"(": _COMPOUND["("], "[": _COMPOUND["["], "varid": _variable}, _constructor)


# Applications, operators and arrows


def is_keyword(stream: Stream, text: str) -> bool:
    """Whether a lower-case name is reserved in types."""
    if text == "forall":
        return REPORT_SYNTAX not in stream.extensions or "ExplicitForAll" in stream.extensions
    if text in ("family", "role"):
        return REPORT_SYNTAX not in stream.extensions
    return text == "fails" and "InstanceChains" in stream.extensions


@primitive
def _application(stream: Stream, first: int) -> Result:
    kinds, words, spans = stream.kinds, stream.words, stream.spans
    atoms: list[TypeExpr] = []
    index = first
    while True:
        kind, text = kinds[index], words[index]
        if kind == "conid" or kind == "qconid" or (kind == "varsym" and text == "*"):
            atoms.append(TypeCon(spans[index], text))
            index += 1
        elif kind == "varid" and not (text[0] in "fr" and is_keyword(stream, text)):
            atoms.append(TypeVar(spans[index], text))
            index += 1
        elif kind in _COMPOUND or (text == "!" and kind == "varsym" and REPORT_SYNTAX in stream.extensions):
            result = _COMPOUND.get(kind, _strict).wrapped_fn(stream, index)
            atoms.append(result.value)
            index = result.index
        else:
            break
    if not atoms:
        return Result.failure(first, "a type")
    value = atoms[0]
    if len(atoms) > 1:
        head, arguments = spine(value)
        value = TypeApp(stream.span(first, index), head, arguments + atoms[1:])
    return Result(True, index, value, -1, NOTHING)


_backquoted = token("`") >> (_constructor | _variable) << token("`")
_symbol = name("an operator", *_OPERATORS).map(lambda it: TypeCon(it.span, it.name))
_INFIX = {"`": _backquoted, **dict.fromkeys(_OPERATORS, _symbol)}


@primitive
def operator_type(stream: Stream, first: int) -> Result:
    """Applications with operators between them, but no arrow."""
    result = _application.wrapped_fn(stream, first)
    if not result.status or stream.kinds[result.index] not in _INFIX:
        return result
    row = TypeOperators(HERE, [result.value], [])
    while infix := _INFIX.get(stream.kinds[result.index]):
        operator = demand(infix, stream, result.index)
        result = demand(_application, stream, operator.index)
        row.operators.append(operator.value)
        row.operands.append(result.value)
        _check_equality(stream, operator.value)
    row.span = stream.span(first, result.index)
    if "TypeOperators" not in stream.extensions and any(it.name != "~" for it in row.operators):
        stream.provisional[row] = ("an operator in a type needs the extension TypeOperators",)
    return Result(True, result.index, row, -1, NOTHING)


@primitive
def monotype(stream: Stream, index: int) -> Result:
    """A type without `forall` or context."""
    result = operator_type.wrapped_fn(stream, index)
    if not result.status:
        return result
    arguments = []
    while stream.kinds[result.index] == "->":
        arguments.append((stream.spans[index][0], result.value, stream.spans[result.index]))
        index = result.index + 1
        result = demand(operator_type, stream, index)
    end = stream.spans[result.index - 1][1]
    for start, argument, arrow in reversed(arguments):
        result.value = TypeApp((start, end), TypeCon(arrow, "->"), [argument, result.value])
    return result


# Kinds and binders


@rule
def _kind(stream: Stream) -> Steps[TypeExpr]:
    kind: TypeExpr = yield monotype
    stream.require("KindSignatures", kind.span, "a kind annotation")
    return _with_nat(kind) if "InstanceChains" in stream.extensions else kind


def _with_nat(kind: TypeExpr) -> TypeExpr:
    if type(kind) is TypeApp:
        kind.arguments = [_with_nat(argument) for argument in kind.arguments]
    return TypeCon(kind.span, "nat") if type(kind) is TypeVar and kind.name == "nat" else kind


kind_annotation = after("::", _kind)


def to_binder(written: TypeExpr) -> Binder:
    if type(written) is TypeVar:
        return Binder(written.span, written.name)
    if type(written) is Kinded and type(written.type) is TypeVar:
        return Binder(written.span, written.type.name, written.kind)
    hint = "a parameter is a name that begins with a lower-case letter, such as `a`"
    raise Problem(written.span, "a type variable must stand here", hint)


binder = choice({"varid": _variable, "(": _atom}, fail("a type variable")).map(to_binder)


@rule
def _forall(stream: Stream) -> Steps[list[Binder]]:
    stream.require("ExplicitForAll", (yield word("forall")), "`forall`")
    binders: list[Binder] = yield binder.many() << word(".")
    return binders


@primitive
def quantifier(stream: Stream, index: int) -> Result:
    """The binders of a `forall`, or None."""
    if stream.words[index] == "forall" and stream.kinds[index] == "varid" and is_keyword(stream, "forall"):
        return _forall.wrapped_fn(stream, index)
    return Result(True, index, None, -1, NOTHING)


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
    if type(written) is Inner and type(written.content) is Predicate:
        del stream.provisional[written]
        return written.content
    return Predicate(written.span, written)


def to_context(stream: Stream, written: TypeExpr) -> list[Predicate]:
    items = _components_of(written)
    for item in items or ():
        if _components_of(item) is not None:
            raise Problem(item.span, "a context cannot hold another", "remove the inner parentheses")
    return [to_predicate(stream, item) for item in ([written] if items is None else items)]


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
        if type(head := spine(first)[0]) is TypeCon and head.name == "->":
            raise Problem(first.span, *_HIGHER_RANK)
        context = to_context(stream, first)
    body = yield _polytype
    span = stream.span(start, (yield position))
    inner = Inner(span, Qualified(span, binders, context, body))
    stream.provisional[inner] = _HIGHER_RANK
    return inner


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
    """The type of a signature. GHC, unlike Hugs, lets one `forall` or context follow another."""
    is_enclosed = (yield ahead) == "("
    whole = Qualified(HERE, None, [], (yield from _any_type(stream, is_signature=True)))
    while type(inner := whole.type) is Inner and type(part := inner.content) is Qualified:
        del stream.provisional[inner]
        if part.binders is not None and (whole.binders is not None or not whole.context):
            whole.binders = (whole.binders or []) + part.binders
        whole.context += part.context
        whole.type = part.type
        if REPORT_SYNTAX in stream.extensions and part.context:
            break
    if is_enclosed:  # a `forall` in parentheses brings no variable into the scope of the definition
        whole.binders = None
    return whole


def to_head(written: TypeExpr, what: str) -> tuple[Name, list[Binder]]:
    """The name and parameters that `T a b`, `a :+: b` or `(f :+: g) a` declares."""
    head, parameters = spine(written)
    if type(head) is TypeOperators and len(head.operators) == 1:
        parameters = head.operands + parameters
        head = head.operators[0]
    if type(head) is TypeVar:
        raise needs_capital(head, what)
    if type(head) is not TypeCon or not is_declarable(head.name):
        raise Problem(head.span, f"this cannot be the name of {what}")
    return Name(head.span, head.name), [to_binder(parameter) for parameter in parameters]


def needs_capital(written: TypeVar, what: str) -> Problem:
    hint = f"write `{written.name[0].upper()}{written.name[1:]}`"
    return Problem(written.span, f"the name of {what} must begin with a capital letter", hint)


def is_declarable(text: str) -> bool:
    """Whether a name is neither qualified nor built-in syntax."""
    return not (text[0] in "([" or text in ("->", ":", "~") or (text[0].isupper() and "." in text))
