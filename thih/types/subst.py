"""Substitutions, and the variables of a type (THIH, section 5)."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from itertools import count

from thih.limits import LimitExceeded
from thih.static import Literal
from thih.types.terms import (
    APPLIED,
    Meta,
    Pred,
    Scheme,
    TAp,
    TForall,
    TSyn,
    TVar,
    Type,
    constraint,
    mapped,
    parts,
)

Subst = Mapping[str, Type]
"""From the names of variables to types."""

_NULL_SUBST: Subst = {}
_CHEAP = 8
"""A type of so few parts is sooner copied again than remembered."""


Obstacle = Literal["mismatch", "occurs", "escape", "kind", "impredicative"]


class UnificationError(Exception):
    """Two types cannot be made equal, for this `reason`. `left` and `right` are the parts that clash."""

    def __init__(self, reason: Obstacle, left: Type, right: Type) -> None:
        super().__init__(reason, left, right)
        self.reason = reason
        self.left = left
        self.right = right

    def __str__(self) -> str:
        from thih.types.printing import Namer

        namer = Namer([self.left, self.right])
        verb = {"occurs": "occurs in", "kind": "differs in kind from", "escape": "would escape through"}
        return f"{namer.type(self.left)} {verb.get(self.reason, 'does not match')} {namer.type(self.right)}"


# Note [Shared types]
# With `d x = (x, x)`, the type of `d (d (d ...))` doubles at each step when written out, though in memory it
# only grows by a node. So a walk must either visit each node once, or count its steps against a limit.
def apply(s: Subst, t: Type) -> Type:
    """Replace all variables at once. Solved `Meta`s are passed, and large parts stay shared."""
    return t if t.ground else _apply(s, t, {})


def _apply(s: Subst, t: Type, done: dict[int, Type]) -> Type:
    key = 0
    if type(t) is not TAp or t.size > _CHEAP:
        while type(t) is Meta:
            if t.ref is None:
                return t
            t = t.ref
        if type(t) is TVar:
            return s.get(t.name, t)
        if t.ground:
            return t
        if (key := id(t)) in done:
            return done[key]
    if type(t) is TAp:
        # Most parts are constants or variables, which need no call.
        left, right = t.left, t.right
        if not left.ground:
            left = s.get(left.name, left) if type(left) is TVar else _apply(s, left, done)
        if not right.ground:
            right = s.get(right.name, right) if type(right) is TVar else _apply(s, right, done)
        if right is not t.right or left is not t.left:
            t = TAp(left, right)
    elif type(t) is TForall:
        t = _apply_under(s, t)
    else:
        t = _apply_to_parts(s, t, done)
    if key:
        done[key] = t
    return t


def _apply_to_parts(s: Subst, t: Type, done: dict[int, Type]) -> Type:
    """Within `_apply`, this closure would slow down every call."""
    return mapped(t, lambda part: _apply(s, part, done))


def _apply_under(s: Subst, t: TForall) -> Type:
    """A bound variable is not replaced, and is renamed if it would capture one that comes in."""
    free = tv(t) if s else []
    inner = {v.name: s[v.name] for v in free if v.name in s}
    taken = {v.name for v in tv(*inner.values(), *[v for v in free if v.name not in s])}
    variables = []
    for v in t.variables:
        if v.name in taken:
            stem, others = v.name.partition("#")[0], taken.union([u.name for u in t.variables])
            name = next(name for n in count(1) if (name := f"{stem}{n}") not in others)
            inner[v.name] = v = TVar(name, v.kind, is_inferred=v.is_inferred)
            taken.add(name)
        variables.append(v)
    return TForall(tuple(variables), tuple([apply_pred(inner, p) for p in t.context]), apply(inner, t.body))


def apply_pred(s: Subst, p: Pred) -> Pred:
    if len(p.types) != 1:
        return Pred(p.name, tuple([apply(s, t) for t in p.types]), p.holds)
    t = _apply(s, p.types[0], {})
    return constraint(t) if p.name == APPLIED else p if t is p.types[0] else Pred(p.name, (t,), p.holds)


def zonk(t: Type) -> Type:
    """The type without solved `Meta`s."""
    return t if t.ground else _apply(_NULL_SUBST, t, {})


def zonk_pred(p: Pred) -> Pred:
    return apply_pred(_NULL_SUBST, p)


def zonk_scheme(scheme: Scheme) -> Scheme:
    return Scheme(scheme.variables, tuple([zonk_pred(p) for p in scheme.context]), zonk(scheme.type))


def pairing(variables: Iterable[TVar], types: Iterable[Type]) -> dict[str, Type]:
    """The substitution of each type for the variable in the same position."""
    return {v.name: t for v, t in zip(variables, types)}


def compose(s1: Subst, s2: Subst) -> Subst:
    """THIH's `s1 @@ s2`: first `s2`, then `s1`."""
    return {**s1, **{name: apply(s1, t) for name, t in s2.items()}}


def merge(s1: Subst, s2: Subst) -> Subst:
    """The union of two substitutions, which must agree where both are defined."""
    for name, t in s1.items():
        if s2.get(name, t) != t:
            raise UnificationError("mismatch", t, s2[name])
    return {**s1, **s2}


def too_large(limit: int) -> LimitExceeded:
    return LimitExceeded(f"a type here has more than {limit:,} parts", "--type-size")


def within(limit: int, t: Type) -> Type:
    """A type without solved `Meta`s, if it is no larger than this."""
    if t.size > limit:
        raise too_large(limit)
    return t


def variables_of(types: Iterable[Type], limit: int | None = None) -> list[TVar | Meta]:
    """Free and unsolved variables, each once, from left to right. No type may be larger than `limit`."""
    found: dict[object, TVar | Meta] = {}
    sizes: dict[int, int] = {}
    for t in types:
        size = _measure(t, found, sizes)
        if limit and size > limit:
            raise too_large(limit)
    return list(found.values())


def _measure(t: Type, found: dict[object, TVar | Meta], sizes: dict[int, int]) -> int:
    """The size of a type. Its variables are added to `found`."""
    while type(t) is Meta:
        if t.ref is None:
            found[t] = t
            return 1
        t = t.ref
    if type(t) is TVar:
        found[t.name] = t
        return 1
    if t.ground:
        return t.size
    key = id(t)
    if key not in sizes:
        if type(t) is TAp:
            left = t.left.size if t.left.ground else _measure(t.left, found, sizes)
            sizes[key] = left + _measure(t.right, found, sizes)
        elif type(t) is TSyn:
            sizes[key] = _measure(t.expansion, found, sizes)
        else:
            sizes[key] = _measure_parts(t, found, sizes)
    return sizes[key]


def _measure_parts(t: Type, found: dict[object, TVar | Meta], sizes: dict[int, int]) -> int:
    if type(t) is not TForall:
        return 1 + sum([_measure(part, found, sizes) for part in parts(t)])
    inside = variables_of(parts(t))
    found |= {v.name if type(v) is TVar else v: v for v in inside if v not in t.variables}
    return t.size


def tv(*types: Type) -> list[TVar]:
    """The free named variables, from left to right."""
    return [v for v in variables_of(types) if type(v) is TVar]


def quantify(context: Iterable[Pred], t: Type) -> Scheme:
    """The scheme that binds every named variable."""
    context = tuple(context)
    return Scheme(tuple(tv(t, *[u for p in context for u in p.types])), context, t)
