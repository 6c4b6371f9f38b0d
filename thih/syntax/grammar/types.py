"""Types, kinds and contexts (Report, section 4.1; Morris, Figure 3.9)."""

from __future__ import annotations

from parsy import Result, fail

from thih.diagnostics import Span
from thih.record import record
from thih.syntax.ast import (
    Binder,
    KindArgument,
    Kinded,
    Name,
    Predicate,
    Qualified,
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
    after,
    ahead,
    braced,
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
    """`!t`, or `~t` which `is_lazy`, until a constructor claims it. See Note [Provisional nodes]."""

    type: TypeExpr
    is_lazy: bool = False


@record
class Inner(TypeExpr):
    """A predicate of Morris's where a type was being read, until it is claimed."""

    content: Predicate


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
def type_argument(stream: Stream) -> Steps[TypeExpr]:
    inner = yield from _any_type(stream)
    if (annotation := (yield kind_annotation)) is not None:
        return Kinded(HERE, inner, annotation)
    return inner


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


_components = separated(type_argument)
_wildcard = token("_").map(TypeWildcard)
_ATOMS = {"(": nested(_parenthesized), "[": nested(_bracketed), "tick": nested(_ticked), "_": _wildcard}
_ATOMS |= {"integer": _literal, "string": _literal}
_COMPOUND = _ATOMS | {"!": _strict, "~": _strict, "type @": _kind_argument}
_constructor = name("a type", "conid", "qconid").map(lambda it: TypeCon(it.span, it.name))
_variable = name("a type", "varid").map(lambda it: TypeVar(it.span, it.name))
_star = word("*").map(lambda span: TypeCon(span, "*"))
atom = choice(_ATOMS | {"varid": _variable, "varsym": _star}, _constructor)


# Applications, operators and arrows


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


_backquoted = token("`") >> (_constructor | _variable) << token("`")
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


_plain_binder = choice({"varid": _variable, "(": atom}, fail("a type variable")).map(to_binder)
binder = choice({"{": _inferred_binder}, _plain_binder)


@rule
def _forall(stream: Stream) -> Steps[list[Binder]]:
    stream.require("ExplicitForAll", (yield word("forall")), "`forall`")
    binders: list[Binder] = yield binder.many()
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
