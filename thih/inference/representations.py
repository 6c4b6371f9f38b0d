"""What the solver must know of data types to prove `Coercible`."""

from __future__ import annotations

from collections.abc import Callable

from thih.inference.environment import Environment
from thih.types.entities import Constructor
from thih.types.newtypes import newtypes_of, unwrap
from thih.types.roles import Role, Roles
from thih.types.terms import TCon, Type, spine


class Representations:
    """A newtype hides its representation from a module in which its constructor is not in scope."""

    def __init__(self, env: Environment, is_in_scope: Callable[[str, Constructor], bool]) -> None:
        self._env = env
        self._is_in_scope = is_in_scope
        self._roles = Roles(env.types, env.constructors)

    def unwrapped(self, t: Type) -> Type | None:
        if type(head := spine(t)[0]) is not TCon:
            return None
        for constructor in newtypes_of(head.name, self._env.types, self._env.constructors):
            if self._is_in_scope(head.name, constructor) and (inside := unwrap(constructor, t)):
                return inside
        return None

    def role(self, name: str, index: int) -> Role:
        return self._roles.of(name, index)
