"""Whether types could ever become equal. Nothing here solves a variable."""

from __future__ import annotations

from collections.abc import Callable, Container, Sequence

from thih.types.kinds import kinds_agree
from thih.types.subst import apply
from thih.types.terms import Meta, TAp, TCon, TVar, Type, kind_of, mapped, resolve

Bindings = dict[Type, Type]
"""From variables of every sort to types, which may mention other keys."""


def common_instance(
    left: Sequence[Type],
    right: Sequence[Type],
    *,
    is_fixed: Callable[[Type], bool] | None = None,
    preferred: Container[Type] = (),
    infinite: bool = False,
) -> Bindings | None:
    """What would make the types equal, pair by pair, or None if they are apart.

    A skolem stands for whatever a caller chooses, so it unifies, and so does the application of a
    family, unless it `is_fixed`. Of two variables, a `preferred` one is bound. With `infinite`, `a` is
    not apart from `[a]`, since a family may reduce for ever; the bindings then leave that pair out.
    """
    bindings: Bindings = {}

    def is_open(t: Type) -> bool:
        return not (type(t) is TAp or type(t) is TCon or (is_fixed and is_fixed(t)))

    pairs = list(zip(left, right))
    while pairs:
        a, b = pairs.pop()
        a, b = _follow(bindings, a), _follow(bindings, b)
        if a is b:
            continue
        if type(a) is TAp and type(b) is TAp:
            pairs += (a.right, b.right), (a.left, b.left)
        elif a != b:
            if not is_open(a) or (is_open(b) and b in preferred):
                a, b = b, a
            if not is_open(a):
                return None
            if _occurs(bindings, a, b):
                if infinite:
                    continue
                return None
            if not kinds_agree(kind_of(a), kind_of(b)):
                return None
            bindings[a] = b
    return bindings


def apart(left: Sequence[Type], right: Sequence[Type]) -> bool:
    return common_instance(left, right) is None


def substitute(bindings: Bindings, t: Type) -> Type:
    t = _follow(bindings, t)
    return t if t.ground else mapped(t, lambda part: substitute(bindings, part))


def fresh_variables(variables: Sequence[TVar], level: int = 0) -> dict[str, Type]:
    return {v.name: Meta(level, v.kind, v.name) for v in variables}


def renamed(variables: Sequence[TVar], types: Sequence[Type]) -> list[Type]:
    """The types over new variables, which they then share with nothing."""
    s = fresh_variables(variables)
    return [apply(s, t) for t in types]


def _follow(bindings: Bindings, t: Type) -> Type:
    t = resolve(t)
    while type(t) is not TAp and type(t) is not TCon and t in bindings:
        t = resolve(bindings[t])
    return t


def _occurs(bindings: Bindings, variable: Type, t: Type) -> bool:
    """A family may ignore its arguments, so they do not count."""
    visited = set()
    stack = [t]
    while stack:
        t = _follow(bindings, stack.pop())
        if not t.ground and id(t) not in visited:
            visited.add(id(t))
            if type(t) is TAp:
                stack += t.left, t.right
            elif t == variable:
                return True
    return False
