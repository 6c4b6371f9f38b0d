"""The type inside a newtype, which is the same at run time."""

from __future__ import annotations

from collections.abc import Mapping

from thih.types.entities import Constructor, DataType
from thih.types.subst import apply, tv
from thih.types.terms import TAp, Type, applied, resolve, spine
from thih.types.unify import match_into


def newtypes_of(
    name: str, types: Mapping[str, object], constructors: Mapping[str, Constructor]
) -> list[Constructor]:
    """The constructor of the newtype with this name, or those of a data family's newtype instances."""
    named = types.get(name)
    if type(named) is not DataType:
        return []
    candidates = [named] if named.family_of is None else [t for t in types.values() if type(t) is DataType]
    found = [
        constructors[c]
        for data in candidates
        if data.is_newtype
        for c in data.constructors
        if c in constructors
    ]
    return [c for c in found if spine(c.result)[0] == named.con]


def unwrap(constructor: Constructor, t: Type) -> Type | None:
    """None if the type is not the constructor's. It may lack last arguments that also end the type inside."""
    missing, s = spine(constructor.result)[1][len(spine(t)[1]) :], dict[str, Type]()
    inside = constructor.fields[0]
    for parameter in reversed(missing):
        if (
            type(whole := resolve(inside)) is not TAp
            or whole.right != parameter
            or parameter in tv(whole.left)
        ):
            return None
        inside = whole.left
    return apply(s, inside) if match_into(s, constructor.result, applied(t, missing)) else None
