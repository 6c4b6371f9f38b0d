"""The atoms of types, and their applications and operators (Report, section 4.1.2)."""

from __future__ import annotations

from thih.diagnostics import Span
from thih.record import record
from thih.syntax.ast import (
    KindArgument,
    Name,
    TypeApp,
    TypeCon,
    TypeExpr,
    TypeNumber,
    TypeOperators,
    TypeString,
    TypeVar,
    TypeWildcard,
)
from thih.syntax.extensions import REPORT_SYNTAX
from thih.syntax.grammar.combinators import (
    HERE,
    NOTHING,
    Steps,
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
from thih.syntax.grammar.parsy import Result, forward_declaration
from thih.syntax.problems import Problem
from thih.syntax.stream import Stream
from thih.types.names import tuple_name, tuple_size

_OPERATORS = ("consym", "qconsym", "varsym", "qvarsym", "-")

type_argument = forward_declaration()
"""Any type, perhaps with its kind. This is the knot that `types` ties."""


@record
class Strict(TypeExpr):
    """`!t`, or `~t` which `is_lazy`, until a constructor claims it. See Note [Provisional nodes]."""

    type: TypeExpr
    is_lazy: bool = False


def _applied(span: Span, constructor: str, arguments: list[TypeExpr]) -> TypeExpr:
    head = TypeCon(span, constructor)
    return TypeApp(span, head, arguments) if arguments else head


def spine(written: TypeExpr) -> tuple[TypeExpr, list[TypeExpr]]:
    return (written.head, written.arguments) if type(written) is TypeApp else (written, [])


def _check_equality(stream: Stream, operator: Name | TypeCon) -> None:
    if operator.name == "~" and "GADTs" not in stream.extensions:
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
def _bracketed(stream: Stream) -> Steps[TypeExpr]:
    tick = yield maybe("tick")
    opening = yield token("[")
    elements = [] if (yield ahead) == "]" else (yield _components)
    span = (tick or opening)[0], (yield token("]"))[1]
    if not tick and len(elements) < 2:
        return _applied(span, "[]", elements)
    promoted: TypeExpr = TypeCon(span, "'[]")
    for element in reversed(elements):
        promoted = _applied(span, "':", [element, promoted])
    hint = "a list has one type of element, as in `[Int]`; the type of pairs is written `(a, b)`"
    return _under_data_kinds(stream, promoted, "the type of a list cannot have a comma in it", hint)


@rule
def _ticked(stream: Stream) -> Steps[TypeExpr]:
    """A promoted constructor, list or tuple."""
    if stream.kinds[(yield position) + 1] == "[":
        return (yield _bracketed)  # type: ignore[no-any-return]
    yield token("tick")
    written: TypeExpr = yield atom
    head, items = spine(written)
    if type(head) is not TypeCon or head.name == "->" or (items and tuple_size(head.name) != len(items)):
        raise Problem(written.span, "a tick can only stand before a constructor, a list or a tuple")
    head.name, written.span = "'" + head.name, HERE
    return written


@rule
def _literal(stream: Stream) -> Steps[TypeExpr]:
    index = yield position
    yield name("a type", "integer", "string")
    value = stream.literal(index).value
    if isinstance(value, str):
        return _under_data_kinds(
            stream, TypeString(HERE, value), "a string is a value, and cannot stand in a type"
        )
    assert isinstance(value, int)
    if "InstanceChains" in stream.extensions:
        return TypeNumber(HERE, value)
    return _under_data_kinds(
        stream, TypeNumber(HERE, value), "a number is a value, and cannot stand in a type"
    )


def _under_data_kinds(stream: Stream, written: TypeExpr, *complaint: str) -> TypeExpr:
    if "DataKinds" not in stream.extensions:
        stream.provisional[written] = complaint
    return written


@rule
def _strict(stream: Stream) -> Steps[TypeExpr]:
    sign = yield name("`!`", "!", "~", "varsym")
    strict = Strict(HERE, (yield atom), sign.name == "~")
    sort = "lazy" if strict.is_lazy else "strict"
    stream.provisional[strict] = (f"`{sign.name}` can only mark a whole field of a constructor as {sort}",)
    return strict


@rule
def _kind_argument(stream: Stream) -> Steps[TypeExpr]:
    stream.require("TypeApplications", (yield token("type @")), "a kind argument")
    return KindArgument(HERE, (yield atom))


@rule
def _splice(stream: Stream) -> Steps[TypeExpr]:
    raise Problem((yield token("$")), "a splice in a type is not supported", code="unsupported")


_components = separated(type_argument)
_wildcard = token("_").map(TypeWildcard)
_ATOMS = {"(": nested(_parenthesized), "[": nested(_bracketed), "tick": nested(_ticked), "_": _wildcard}
_ATOMS |= {"integer": _literal, "string": _literal, "$": _splice}
_COMPOUND = _ATOMS | {"!": _strict, "~": _strict, "type @": _kind_argument}
_constructor = name("a type", "conid", "qconid").map(lambda it: TypeCon(it.span, it.name))
variable = name("a type", "varid").map(lambda it: TypeVar(it.span, it.name))
_star = word("*").map(lambda span: TypeCon(span, "*"))
atom = choice(_ATOMS | {"varid": variable, "varsym": _star}, _constructor)


# Applications and operators


def is_keyword(stream: Stream, text: str) -> bool:
    """Whether a lower-case name is reserved in types."""
    if text == "forall":
        return REPORT_SYNTAX not in stream.extensions or "ExplicitForAll" in stream.extensions
    if text in ("family", "role"):
        return REPORT_SYNTAX not in stream.extensions
    return text == "fails" and "InstanceChains" in stream.extensions


def _is_star(stream: Stream, kind: str) -> bool:
    return kind == "varsym" and "StarIsType" in stream.extensions


@primitive
def _application(stream: Stream, first: int) -> Result:
    kinds, words, spans = stream.kinds, stream.words, stream.spans
    atoms: list[TypeExpr] = []
    index = first
    while True:
        kind, text = kinds[index], words[index]
        if kind == "conid" or kind == "qconid" or (text == "*" and _is_star(stream, kind)):
            atoms.append(TypeCon(spans[index], text))
            index += 1
        elif kind == "varid" and not (text[0] in "fr" and is_keyword(stream, text)):
            atoms.append(TypeVar(spans[index], text))
            index += 1
        elif (kind == "tick" and kinds[index + 1] in _INFIX) or (kind == "type @" and not atoms):
            break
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


_backquoted = token("`") >> (_constructor | variable) << token("`")
_symbol = name("an operator", *_OPERATORS).map(lambda it: TypeCon(it.span, it.name))
_promoted = token("tick") >> (_backquoted | _symbol).map(lambda it: TypeCon(it.span, "'" + it.name))
_INFIX = {"`": _backquoted, "tick": _promoted, **dict.fromkeys(_OPERATORS, _symbol)}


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
