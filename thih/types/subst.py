"""Substitutions, and the variables of a type (THIH, section 5)."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from thih.limits import DEFAULT_LIMITS, LimitExceeded
from thih.types.terms import Meta, Pred, Scheme, TAp, TFam, TSyn, TVar, Type

Subst = Mapping[str, Type]
"""From the names of variables to types."""

_NULL_SUBST: Subst = {}


class UnificationError(Exception):
    """Two types cannot be made equal. `left` and `right` are the parts that clash.

    `reason` is `mismatch`, `occurs`, `escape` or `kind`.
    """

    def __init__(self, reason: str, left: Type, right: Type) -> None:
        super().__init__(reason, left, right)
        self.reason = reason
        self.left = left
        self.right = right

    def __str__(self) -> str:
        from thih.types.printing import Namer

        namer = Namer([self.left, self.right])
        verb = {"occurs": "occurs in", "kind": "differs in kind from", "escape": "would escape through"}
        return f"{namer.type(self.left)} {verb.get(self.reason, 'does not match')} {namer.type(self.right)}"


def apply(s: Subst, t: Type) -> Type:
    """Replace all variables at once. Solved `Meta`s are passed, and unchanged parts stay shared."""
    if type(t) is TAp:
        if t.ground:
            return t
        left, right = t.left, t.right
        new_left = left if left.ground else apply(s, left)
        new_right = right if right.ground else apply(s, right)
        return t if new_left is left and new_right is right else TAp(new_left, new_right)
    if type(t) is TVar:
        return s.get(t.name, t)
    if type(t) is Meta:
        return t if t.ref is None else apply(s, t.ref)
    if t.ground:
        return t
    if type(t) is TSyn:
        return TSyn(t.name, tuple([apply(s, a) for a in t.arguments]), apply(s, t.expansion))
    assert type(t) is TFam
    return TFam(t.name, tuple([apply(s, a) for a in t.arguments]), t.kind)


def apply_pred(s: Subst, p: Pred) -> Pred:
    return Pred(p.name, tuple([apply(s, t) for t in p.types]), p.holds)


def zonk(t: Type) -> Type:
    """The type without solved `Meta`s."""
    return apply(_NULL_SUBST, t)


def zonk_pred(p: Pred) -> Pred:
    return apply_pred(_NULL_SUBST, p)


def zonk_scheme(scheme: Scheme) -> Scheme:
    return Scheme(scheme.variables, tuple([zonk_pred(p) for p in scheme.context]), zonk(scheme.type))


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


def variables_of(types: Iterable[Type], limit: int = DEFAULT_LIMITS.type_size) -> list[TVar | Meta]:
    """Named and unsolved variables, each once, from left to right.

    Sharing lets a small term stand for a huge type, so this walk is where its size is bounded.
    """
    found: dict[object, TVar | Meta] = {}
    for t in types:
        fuel = limit
        stack = [t]
        while stack:
            t = stack.pop()
            if t.ground:
                fuel -= t.ground
            elif type(t) is TAp:
                stack.append(t.right)
                stack.append(t.left)
            elif type(t) is Meta:
                if t.ref is None:
                    found[t] = t
                    fuel -= 1
                else:
                    stack.append(t.ref)
            elif type(t) is TVar:
                found[t.name] = t
                fuel -= 1
            elif type(t) is TSyn:
                stack.append(t.expansion)
            elif type(t) is TFam:
                stack.extend(reversed(t.arguments))
            if fuel < 0:
                raise too_large(limit)
    return list(found.values())


def tv(*types: Type) -> list[TVar]:
    """The named variables, from left to right."""
    return [v for v in variables_of(types) if type(v) is TVar]


def quantify(context: Iterable[Pred], t: Type) -> Scheme:
    """The scheme that binds every named variable."""
    context = tuple(context)
    return Scheme(tuple(tv(t, *[u for p in context for u in p.types])), context, t)
