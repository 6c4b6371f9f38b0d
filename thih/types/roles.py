"""Roles (Breitner and others, 2014): how much of an argument a type's representation depends on."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from enum import IntEnum

from thih.types.entities import Constructor, DataType
from thih.types.names import COERCIBLE
from thih.types.subst import tv
from thih.types.terms import APPLIED, Pred, TCon, TFam, TForall, TVar, Type, spine


class Role(IntEnum):
    """`T a` can be coerced to `T b` always, or if `a` can be coerced to `b`, or only if they are equal."""

    phantom = 0
    representational = 1
    nominal = 2


class Roles:
    """Infers roles when they are asked for, as the least ones that the fields and annotations allow."""

    def __init__(self, types: Mapping[str, object], constructors: Mapping[str, Constructor]) -> None:
        self._types = types
        self._constructors = constructors
        self._known: dict[str, list[Role]] = {}
        self._open: list[DataType] = []

    def of(self, name: str, index: int) -> Role:
        """The role of one argument of a type constructor. Those of a class or a data family are nominal."""
        if name not in self._known:
            self._solve(name)
        roles = self._known[name]
        return (
            roles[index]
            if index < len(roles)
            else Role.representational
            if name == COERCIBLE
            else Role.nominal
        )

    def needed(self, data_type: DataType) -> list[Role]:
        """The roles that a type's constructors ask for, whatever its annotation says."""
        roles = [Role.phantom] * len(data_type.parameters)
        for constructor in filter(None, map(self._constructors.get, data_type.constructors)):
            places = {parameter.name: index for index, parameter in enumerate(constructor.parameters)}
            uses = [use for t in constructor.fields for use in self.uses(t)]
            for name, role in [*uses, *self._in_context(constructor.context + constructor.demanded)]:
                if name in places:
                    roles[places[name]] = max(roles[places[name]], role)
        return roles

    def uses(self, t: Type) -> Iterator[tuple[str, Role]]:
        """The free variables that the representation of a type depends on, each with how."""
        head, arguments = spine(t)
        if type(head) is TVar:
            yield head.name, Role.representational
        elif type(head) is TFam:
            yield from _nominal(head)
        elif type(head) is TForall:
            bound = {v.name for v in head.variables}
            yield from (
                u for u in (*self._in_context(head.context), *self.uses(head.body)) if u[0] not in bound
            )
        for index, argument in enumerate(arguments):
            role = self.of(head.name, index) if type(head) is TCon else Role.nominal
            if role is not Role.phantom and not argument.ground:
                yield from _nominal(argument) if role is Role.nominal else self.uses(argument)

    def _in_context(self, context: tuple[Pred, ...]) -> Iterator[tuple[str, Role]]:
        for pred in context:
            for t in pred.types:
                yield from self.uses(t) if pred.name in (COERCIBLE, APPLIED) else _nominal(t)

    def _solve(self, name: str) -> None:
        """Raise the roles of this type, and of all that are met on the way, until none changes."""
        is_outermost, self._known[name] = not self._open, []
        data_type = self._types.get(name)
        if type(data_type) is DataType and data_type.family_of is None:
            self._known[name] = _least(data_type)
            self._open.append(data_type)
        while is_outermost and self._open:
            count, has_grown = len(self._open), False
            for each in self._open:
                roles = self._known[each.con.name]
                raised = list(map(max, roles, self.needed(each)))
                has_grown, roles[:] = has_grown or raised != roles, raised
            if not has_grown and count == len(self._open):
                self._open = []


def _least(data_type: DataType) -> list[Role]:
    """A primitive type, whose constructors no one knows, holds values of its arguments."""
    is_primitive = not data_type.constructors and data_type.con.name.startswith(("Prelude.", "->"))
    default = Role.representational if is_primitive else Role.phantom
    written = data_type.roles or ("_",) * len(data_type.parameters)
    return [default if role == "_" else Role[role] for role in written]


def _nominal(t: Type) -> Iterator[tuple[str, Role]]:
    return ((v.name, Role.nominal) for v in tv(t))
