"""The data type that an instance is derived for, at the types in the instance's head."""

from __future__ import annotations

from thih.diagnostics import Span
from thih.inference.declarations.kinds import unfold
from thih.inference.declarations.refusal import Refused, refuse
from thih.record import record, replace
from thih.static import TYPE_CHECKING, NoReturn
from thih.syntax.toplevel import ClauseDecl
from thih.types.entities import Class, Constructor, DataType
from thih.types.kinds import STAR
from thih.types.names import prefix_form, split_name
from thih.types.standard import UNIT
from thih.types.subst import apply, apply_pred, pairing, tv
from thih.types.terms import Pred, TAp, TCon, TVar, Type, applied, resolve, spine
from thih.types.unify import match_into

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer

OF_TYPES = ("Eq", "Ord", "Enum", "Bounded", "Show", "Read", "Ix")
OF_CONTAINERS = ("Functor", "Foldable", "Traversable")
_STOCK = {f"Prelude.{name}": name for name in OF_TYPES + OF_CONTAINERS}
GENERIC = ("Generic", "Generic1")
_STOCK |= {"Data.Data.Data": "Data", **{f"Thih.Generics.Class.{name}": name for name in GENERIC}}
REFLECTIVE = ("Data", *GENERIC)
"""The classes that tell of a type's own shape."""
_NEVER_REUSED = ("Show", "Read", "Traversable", *REFLECTIVE)


@record
class Subject:
    """`dropped` stand for the last parameters, which a class such as `Functor` leaves unapplied.

    `strategy` is as written: `stock`, `newtype`, `anyclass`, `via` or empty. Under `via` it has a `model`.
    """

    ti: Inferencer
    span: Span
    head: Pred
    cls: Class
    data_type: DataType
    constructors: list[Constructor]
    dropped: list[TVar]
    strategy: str
    stock: str = ""
    """The name of the class, if it is one whose methods we are to write."""
    model: Type | None = None

    @property
    def is_empty_instance(self) -> bool:
        """Whether it is to be an instance without methods, which takes the class's defaults."""
        return is_anyclass(self.ti, self.cls.name, self.strategy)

    @property
    def is_enumeration(self) -> bool:
        return bool(self.constructors) and not any([c.fields or c.context for c in self.constructors])

    @property
    def may_reuse(self) -> bool:
        if "GeneralizedNewtypeDeriving" not in self.ti.extensions or not self.data_type.is_newtype:
            return False
        if self.strategy:
            return self.strategy == "newtype"
        return self.stock not in _NEVER_REUSED and not self.is_empty_instance

    def via(self) -> Pred | None:
        """The instance for the model or for a newtype's representation, if this one is to reuse it."""
        if self.model:
            return Pred(self.cls.name, (*self.head.types[:-1], self.model))
        if not self.may_reuse:
            return None
        t = self.constructors[0].fields[0]
        for variable in reversed(self.dropped):
            t = resolve(t)
            if type(t) is not TAp or t.right != variable:
                return None
            t = t.left
        return None if set(tv(t)) & set(self.dropped) else Pred(self.cls.name, (*self.head.types[:-1], t))

    def refuse(self, reason: str, *hints: str) -> NoReturn:
        cannot_derive(self.ti, self.span, self.cls.name, self.data_type.con.name, reason, *hints)


def cannot_derive(ti: Inferencer, span: Span, cls: str, data_type: str, reason: str, *hints: str) -> NoReturn:
    message = f"cannot derive `{prefix_form(cls)}` for `{prefix_form(data_type)}`: {reason}"
    refuse(ti, "cannot-derive", span, message, *hints)


def is_anyclass(ti: Inferencer, cls: str, strategy: str) -> bool:
    return strategy == "anyclass" or (
        not strategy and "DeriveAnyClass" in ti.extensions and cls not in _STOCK
    )


def subject_of(ti: Inferencer, head: Pred, written: ClauseDecl, model: Type | None) -> Subject:
    span, cls = written.head.span, ti.env.class_env.classes[head.name]
    con, arguments = spine(head.types[-1]) if head.types else (None, [])
    if model or is_anyclass(ti, head.name, written.strategy):  # these need no constructors, nor even a type
        opaque = DataType(con if type(con) is TCon else UNIT, (), ())
        return Subject(ti, span, head, cls, opaque, [], [], written.strategy, "", model)
    if type(con) is not TCon or con.name == "->" or unfold(con.kind)[1] is not STAR:
        refuse(ti, "cannot-derive", span, "an instance can be derived only for a `data` or `newtype`")
    data_type: object = ti.env.types.get(con.name)
    dropped: list[TVar] = []
    if type(data_type) is DataType:
        dropped, _ = ti.skolemize(_with_unnamed(data_type)[len(arguments) :])
        arguments += dropped
        if data_type.family_of is not None:
            data_type, arguments = _instance_at(ti, head, data_type, arguments, dropped, span)
    if type(data_type) is not DataType or not all([c in ti.env.constructors for c in data_type.constructors]):
        raise Refused
    if data_type.is_newtype and not data_type.constructors:  # dropped as a duplicate
        raise Refused
    if not data_type.constructors and con.name.startswith("Prelude.") and con.name not in ti.env.own.types:
        cannot_derive(ti, span, head.name, con.name, "it is a primitive type, whose constructors are hidden")
    for name in data_type.constructors if written.in_scope is not None else ():
        if split_name(name)[0] and name not in (written.in_scope or ()):
            cannot_derive(
                ti, span, head.name, con.name, f"its constructor `{prefix_form(name)}` is not in scope"
            )
    constructors = [_instantiate(ti, ti.env.constructors[c], arguments) for c in data_type.constructors]
    stock = _STOCK.get(cls.name, "") if written.strategy in ("", "stock") else ""
    return Subject(ti, span, head, cls, data_type, constructors, dropped, written.strategy, stock)


def _with_unnamed(data_type: DataType) -> list[TVar]:
    """A data family need not name all its parameters."""
    unnamed = unfold(data_type.con.kind)[0][len(data_type.parameters) :]
    return [*data_type.parameters, *[TVar(f"t{index}", kind) for index, kind in enumerate(unnamed)]]


def _instance_at(
    ti: Inferencer, head: Pred, family: DataType, arguments: list[Type], dropped: list[TVar], span: Span
) -> tuple[object, list[Type]]:
    """The data instance that these arguments select, and its own arguments."""
    for equation in ti.env.class_env.equations(family.con.name).find(arguments, False):
        s: dict[str, Type] = {}
        if all([match_into(s, pattern, t) for pattern, t in zip(equation.arguments, arguments)]):
            con, own = spine(apply(s, equation.result))
            assert type(con) is TCon
            return ti.env.types.get(con.name), own
    reason = f"no `data instance` is for `{applied(family.con, arguments)}`"
    hints = ["the class leaves the last arguments out, so there they must be distinct variables"] * bool(
        dropped
    )
    cannot_derive(ti, span, head.name, family.con.name, reason, *hints)


def _instantiate(ti: Inferencer, constructor: Constructor, arguments: list[Type]) -> Constructor:
    if not (at := pairing(constructor.parameters, arguments)) and not constructor.existentials:
        return constructor
    existentials, hidden = ti.skolemize(constructor.existentials)
    s = {**at, **hidden}
    return replace(
        constructor,
        fields=tuple([apply(s, t) for t in constructor.fields]),
        existentials=tuple(existentials),
        context=tuple([apply_pred(s, p) for p in constructor.context]),
        demanded=tuple([apply_pred(s, p) for p in constructor.demanded]),
    )
