"""The data type that an instance is derived for, at the types in the instance's head."""

from __future__ import annotations

from typing import TYPE_CHECKING, NoReturn

from thih.diagnostics import Span
from thih.inference.declarations.refusal import Refused, refuse
from thih.record import record, replace
from thih.types.entities import Class, Constructor, DataType
from thih.types.names import prefix_form
from thih.types.subst import apply, apply_pred, pairing, tv
from thih.types.terms import Pred, TAp, TCon, TVar, Type, resolve, spine

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer

OF_TYPES = ("Eq", "Ord", "Enum", "Bounded", "Show", "Read", "Ix")
OF_CONTAINERS = ("Functor", "Foldable", "Traversable")
_STOCK = {f"Prelude.{name}": name for name in OF_TYPES + OF_CONTAINERS}
_NEVER_REUSED = ("Show", "Read", "Traversable")


@record
class Subject:
    """`dropped` stand for the last parameters, which a class such as `Functor` leaves unapplied."""

    ti: Inferencer
    span: Span
    head: Pred
    cls: Class
    data_type: DataType
    constructors: list[Constructor]
    dropped: list[TVar]

    @property
    def stock(self) -> str:
        """The name of the class, if it is one whose methods we know how to write."""
        return _STOCK.get(self.cls.name, "")

    @property
    def is_enumeration(self) -> bool:
        return bool(self.constructors) and not any([c.fields or c.context for c in self.constructors])

    @property
    def may_reuse(self) -> bool:
        allowed = "GeneralizedNewtypeDeriving" in self.ti.extensions
        return allowed and self.data_type.is_newtype and self.stock not in _NEVER_REUSED

    def via(self) -> Pred | None:
        """The instance for a newtype's representation, if the derived instance is to reuse it."""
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


def subject_of(ti: Inferencer, head: Pred, span: Span) -> Subject:
    con, arguments = spine(head.types[-1]) if head.types else (None, [])
    if type(con) is not TCon or con.name == "->" or con.name.isdigit():
        refuse(ti, "cannot-derive", span, "an instance can be derived only for a `data` or `newtype`")
    data_type = ti.env.types.get(con.name)
    if type(data_type) is not DataType or not all([c in ti.env.constructors for c in data_type.constructors]):
        raise Refused
    if data_type.is_newtype and not data_type.constructors:  # dropped as a duplicate
        raise Refused
    if not data_type.constructors and con.name.startswith("Prelude.") and con.name not in ti.env.own.types:
        cannot_derive(ti, span, head.name, con.name, "it is a primitive type, whose constructors are hidden")
    dropped, _ = ti.skolemize(data_type.parameters[len(arguments) :])
    at = pairing(data_type.parameters, [*arguments, *dropped])
    constructors = [_instantiate(ti, ti.env.constructors[name], at) for name in data_type.constructors]
    return Subject(ti, span, head, ti.env.class_env.classes[head.name], data_type, constructors, dropped)


def _instantiate(ti: Inferencer, constructor: Constructor, at: dict[str, Type]) -> Constructor:
    if not at and not constructor.existentials:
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
