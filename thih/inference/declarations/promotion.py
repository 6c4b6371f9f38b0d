"""Types as kinds and constructors as types: the extensions DataKinds and PolyKinds."""

from __future__ import annotations

from collections.abc import Callable

from thih.diagnostics import Span
from thih.inference.declarations.kinds import KindVariable, unify_kinds
from thih.inference.declarations.refusal import Refused, pragma_hint, refuse
from thih.static import TYPE_CHECKING
from thih.syntax import ast
from thih.syntax.ast import TypeCon, TypeExpr, TypeVar
from thih.syntax.literals import show_integer, show_literal
from thih.syntax.walk import walk
from thih.types.entities import Class, DataType, Family, Synonym
from thih.types.kinds import CONSTRAINT, NAT, STAR, SYMBOL, KAp, KCon, Kfun, Kind, KVar
from thih.types.names import UNKNOWN, demoted_name, prefix_form
from thih.types.standard import as_function
from thih.types.terms import EQUALITY, TAp, TCon, TForall, TVar, Type, resolve

if TYPE_CHECKING:
    from thih.inference.declarations.reader import TypeReader

_CONSTANTS = {"*": STAR, "Data.Kind.Constraint": CONSTRAINT, "GHC.TypeLits.Nat": NAT}
_ALWAYS_KINDS = ("->", "Data.Kind.Type", *_CONSTANTS, "GHC.TypeLits.Symbol")


def read_rich_kind(reader: TypeReader, written: TypeExpr) -> Kind:
    """Any kind is a type of kind `*`, and is read as one."""
    ti = reader.ti
    if isinstance(written, TypeCon | TypeVar) and written.name == "nat" and "InstanceChains" in ti.extensions:
        return NAT
    for variable in [node for node in walk(written) if type(node) is TypeVar]:
        if "PolyKinds" not in ti.extensions:
            hints = ["kinds are built from `*` and `->`", *_advice(reader, "PolyKinds")]
            refuse(ti, "kind", variable.span, f"`{variable.name}` is not a kind", *hints)
    in_kind, reader.in_kind = reader.in_kind, True
    t = reader.type(written)
    reader.in_kind = in_kind
    return _as_kind(reader, t, written.span, reader.as_kind)


def check_in_kind(reader: TypeReader, written: TypeCon) -> None:
    ti, name = reader.ti, written.name
    if name in _ALWAYS_KINDS or name == UNKNOWN:
        return
    text = ti.report.source.quote(written.span)
    if "DataKinds" not in ti.extensions:
        hints = ["kinds are built from `*` and `->`", *_advice(reader, "DataKinds")]
        refuse(ti, "kind", written.span, f"`{text}` is not a kind", *hints)
    if name in reader.group.members:
        refuse(ti, "kind", written.span, f"`{text}` cannot be a kind in the declarations that it depends on")


def promoted(reader: TypeReader, name: str, span: Span) -> DataType:
    """A data constructor as a type constructor, whose kind is its type."""
    ti, original = reader.ti, demoted_name(name) or name
    if name in reader.group.members:
        message = (
            f"`{prefix_form(original)}` cannot be a type in the declarations that its own type depends on"
        )
        refuse(ti, "kind", span, message)
    if (constructor := ti.env.constructors.get(original)) is None:
        raise Refused
    if constructor.synonym:
        refuse(ti, "kind", span, f"the pattern synonym `{prefix_form(original)}` cannot be used as a type")
    scheme = constructor.scheme
    if classes := [pred for pred in scheme.context if pred.name != EQUALITY]:
        message = (
            f"`{prefix_form(original)}` cannot be used as a type, since it has the constraint `{classes[0]}`"
        )
        refuse(ti, "kind", span, message)
    if scheme.context:
        refuse(ti, "unsupported", span, "a constructor with an equality is not supported as a type")
    return DataType(TCon(name, _as_kind(reader, scheme.type, span, lambda v: KVar(v.name))), (), ())


def literal(reader: TypeReader, written: TypeExpr) -> TCon:
    if type(written) is ast.TypeNumber:
        return TCon(show_integer(written.value), NAT)
    if type(written) is not ast.TypeString:
        if "PolyKinds" in reader.ti.extensions and reader.group.members:
            refuse(reader.ti, "unsupported", written.span, "a kind argument is not supported here")
        refuse(reader.ti, "kind", written.span, "there is no kind variable for this argument to stand for")
    return TCon(show_literal(ast.Literal(written.span, "string", written.value)), SYMBOL)


def apply_kind_arguments(
    reader: TypeReader,
    entity: DataType | Synonym | Family | Class,
    s: dict[str, Kind],
    arguments: list[TypeExpr],
) -> None:
    """Settle the kind variables in `s` that are given: by `@k`, or as `k` is in `data T k (a :: k)`."""
    specified = [kind for name, kind in s.items() if "#" not in name]
    given: list[tuple[TypeExpr, Kind]] = []
    while arguments and specified and type(first := arguments[0]) is ast.KindArgument:
        del arguments[0]
        given.append((first.kind, specified.pop(0)))
    given += [(t, s[p.name]) for p, t in zip(entity.parameters, arguments) if p.name in s]
    erased, reader.erased = reader.erased, frozenset()
    for written, kind in given:
        if type(written) is not ast.TypeWildcard:
            t = reader.type(written, KindVariable())
            unify_kinds(kind, _as_kind(reader, t, written.span, reader.as_kind))
    reader.erased = erased


def _as_kind(reader: TypeReader, t: Type, span: Span, variable: Callable[[TVar], Kind]) -> Kind:
    def convert(t: Type) -> Kind:
        if function := as_function(t := resolve(t)):
            return Kfun(convert(function[0]), convert(function[1]))
        if type(t) is TAp:
            return KAp(convert(t.left), convert(t.right))
        if type(t) is TCon:
            return _CONSTANTS.get(t.name) or KCon(t.name)
        if type(t) is not TVar:
            if type(t) is TForall and [pred for pred in t.context if pred.name != EQUALITY]:
                refuse(reader.ti, "kind", span, "a kind cannot have a class constraint")
            what = "a `forall` inside it" if type(t) is TForall else "a type family in it"
            refuse(reader.ti, "unsupported", span, f"a kind with {what} is not supported")
        return KindVariable() if t.name.startswith("_#") else variable(t)

    return convert(t)


def _advice(reader: TypeReader, extension: str) -> list[str]:
    return [] if reader.ti.dialect == "haskell98" else [pragma_hint(extension)]
