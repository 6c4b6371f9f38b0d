"""Tuples of constraints, which are written just as tuples of types are."""

from __future__ import annotations

from thih.inference.declarations.kinds import prune, unfold
from thih.static import TYPE_CHECKING
from thih.syntax.ast import Kinded, TypeCon, TypeExpr, TypeVar
from thih.syntax.walk import flatten
from thih.types.entities import Class, Family, Synonym
from thih.types.kinds import CONSTRAINT, STAR, Kind
from thih.types.names import tuple_size
from thih.types.terms import EQUALITY, Pred, TCon, TVar, Type, constraint, spine

if TYPE_CHECKING:
    from thih.inference.declarations.reader import TypeReader

HETEROGENEOUS = "Data.Type.Equality.~~"
"""An equality whose sides may differ in kind. Once it is read, it is a `~`."""


def conjuncts(t: Type) -> list[Pred]:
    """The predicates in a type of kind `Constraint`."""
    head, items = spine(t)
    if type(head) is TCon and tuple_size(head.name) == len(items):
        return [pred for item in items for pred in conjuncts(item)]
    return [constraint(t)]


def is_conjunction(reader: TypeReader, head: TypeCon, items: list[TypeExpr], expected: Kind) -> bool:
    """Whether a tuple holds constraints. Where nothing is expected of it, its items tell."""
    if tuple_size(head.name) != len(items) or (expected := prune(expected)) is STAR:
        return False
    return expected is CONSTRAINT or any([_is_constraint(reader, item) for item in items])


def _is_constraint(reader: TypeReader, written: TypeExpr) -> bool:
    head, arguments = flatten(written)
    if type(head) is Kinded:
        return unfold(reader.kind(head.kind))[1] is CONSTRAINT
    if type(head) is TypeVar:
        return type(t := reader.scope.get(head.name)) is TVar and unfold(t.kind)[1] is CONSTRAINT
    if type(head) is not TypeCon or head.name in ("*", EQUALITY):
        return type(head) is TypeCon and head.name == EQUALITY
    if head.name[0] == "(":
        return any([_is_constraint(reader, item) for item in arguments])
    entity = reader.entity(head.name, head.span)
    if isinstance(entity, Class):
        return "InstanceChains" not in reader.ti.extensions or len(arguments) == len(entity.parameters)
    return isinstance(entity, Synonym | Family) and unfold(entity.kind)[1] is CONSTRAINT
