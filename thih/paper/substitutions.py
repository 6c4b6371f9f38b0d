"""Section 5: a substitution maps variables to types of the same kind. None is ever changed."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, Protocol, Self, TypeVar, overload

from thih.paper.preliminaries import Failure, nub
from thih.paper.types import TAp, TVar, Type

Subst = Mapping[TVar, Type]

NULL_SUBST: Subst = {}


class Types(Protocol):
    """What has types inside, as predicates, schemes and assumptions do."""

    def apply(self, s: Subst) -> Self: ...

    def tv(self) -> list[TVar]: ...


T = TypeVar("T", bound=Types)


@overload
def apply(s: Subst, x: Type) -> Type: ...
@overload
def apply(s: Subst, x: T) -> T: ...
@overload
def apply(s: Subst, x: Sequence[Type]) -> list[Type]: ...
@overload
def apply(s: Subst, x: Sequence[T]) -> list[T]: ...
def apply(s: Subst, x: Any) -> Any:
    """Replace each variable that `s` maps, all at once."""
    match x:
        case TAp():
            return TAp(apply(s, x.left), apply(s, x.right))
        case TVar():
            return s.get(x, x)
        case Type():
            return x
        case [*items]:
            return [apply(s, item) for item in items]
    return x.apply(s)


def tv(x: Type | Types | Sequence[Type | Types]) -> list[TVar]:
    """The free variables, from left to right."""
    match x:
        case TAp():
            return nub(tv(x.left) + tv(x.right))
        case TVar():
            return [x]
        case Type():
            return []
        case Sequence():
            return nub([v for item in x for v in tv(item)])
    return x.tv()


def compose(s1: Subst, s2: Subst) -> Subst:
    """The paper's `s1 @@ s2`, which acts as `s2` and then `s1`."""
    return {**s1, **{v: apply(s1, t) for v, t in s2.items()}}


def merge(s1: Subst, s2: Subst) -> Subst:
    """Both side by side, provided that they agree."""
    for v in s1:
        if v in s2 and s1[v] != s2[v]:
            raise Failure(f"`{v}` cannot be both `{s1[v]}` and `{s2[v]}`")
    return {**s1, **s2}
