"""Unification and matching (THIH, section 6)."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from thih.limits import DEFAULT_LIMITS
from thih.types.kinds import STAR, kinds_agree
from thih.types.subst import Subst, UnificationError, apply, too_large, tv, zonk
from thih.types.terms import (
    Meta,
    Pred,
    TAp,
    TCon,
    TFam,
    TForall,
    TSyn,
    TVar,
    Type,
    is_monotype,
    kind_of,
    mapped,
    opened_together,
    parts,
    resolve,
)


class _Hidden(Exception):
    """A check failed among the arguments of a synonym or a family, which may ignore them."""

    def __init__(self, within: TSyn | TFam) -> None:
        self.within = within


class Unifier:
    """Solves `Meta`s in place, and can take back what it did.

    `defer` is offered each equation that only the solver can settle, and returns whether it took it: one
    with a type family; a clash on a skolem, which a given equality might excuse; and one on a metavariable
    that is untouchable, since its level is below the `barrier`. If the unifier `is_eager`, the solver comes
    after it, and is also offered an equation that would lower a variable which a family may yet discard.
    """

    __slots__ = ("barrier", "defer", "is_eager", "limit", "steps", "trail")

    def __init__(
        self,
        limit: int = DEFAULT_LIMITS.type_size,
        defer: Callable[[Type, Type], bool] | None = None,
        barrier: int = 0,
        is_eager: bool = False,
    ) -> None:
        self.limit = limit
        self.steps = 0
        self.defer = defer
        self.barrier = barrier
        self.is_eager = is_eager
        self.trail: list[tuple[Meta, int]] = []
        """Each variable that was solved or lowered, with the level that it had."""

    def unify(self, a: Type, b: Type) -> None:
        """Make two types equal, or raise `UnificationError` and leave both as they were."""
        mark = len(self.trail)
        self.steps = 0
        try:
            self._unify(a, b)
        except UnificationError:
            self.undo(mark)
            raise

    def undo(self, mark: int) -> None:
        """Go back to when the trail had this length."""
        trail = self.trail
        while len(trail) > mark:
            variable, level = trail.pop()
            variable.ref, variable.level = None, level

    def _unify(self, a: Type, b: Type) -> None:
        while True:
            first = a
            while type(a) is Meta and a.ref is not None:
                a = a.ref
            while type(b) is Meta and b.ref is not None:
                b = b.ref
            if a is b:
                return None
            if type(b) is Meta:
                # Union by rank keeps chains of variables short.
                if type(a) is Meta:
                    if b.level < self.barrier or (a.rank < b.rank and a.level >= self.barrier):
                        return self._bind(a, b)
                    a.rank += a.rank == b.rank
                return self._bind(b, a)
            if type(a) is Meta:
                return self._bind(a, b)
            if type(a) is TAp and type(b) is TAp:
                self.steps += 1
                if self.steps > 2 * self.limit:
                    raise too_large(self.limit)
                if a.left is not b.left:
                    self._unify(a.left, b.left)
                a, b = a.right, b.right
            elif type(a) is TSyn:
                a = a.expansion
            elif type(b) is TSyn:
                b = b.expansion
            elif (type(a) is TCon and type(b) is TCon) or (type(a) is TVar and type(b) is TVar):
                return None if a.name == b.name else self._clash(a, b)
            elif type(a) is TForall and type(b) is TForall:
                return self._unify_foralls(a, b)
            elif type(first) is TFam and type(b) is TFam:
                return self._clash(b, a)  # see Note [Which way round]
            else:
                return self._clash(a, b)

    def _unify_foralls(self, a: TForall, b: TForall) -> None:
        """Under simple subsumption they must be the same, but for the names of their variables."""
        pairs = opened_together(a, b)
        if pairs is None:
            raise UnificationError("mismatch", a, b)
        for left, right in pairs:
            self._unify(left, right)

    def _clash(self, a: Type, b: Type) -> None:
        if type(a) is TFam and zonk(a) == zonk(b):
            return
        open_ended = isinstance(a, TFam | TVar) or isinstance(b, TFam | TVar)
        if not (open_ended and is_monotype(a) and is_monotype(b) and self.defer and self.defer(a, b)):
            raise UnificationError("mismatch", a, b)

    def _bind(self, variable: Meta, t: Type) -> None:
        """THIH's `varBind`. Kinds can first differ only at the head of an application."""
        may_differ = variable.kind is not STAR or (type(t) is TCon and t.kind is not STAR)
        if may_differ and not kinds_agree(variable.kind, kind_of(t)):
            raise UnificationError("kind", variable, t)
        if type(t) is TSyn and resolve(t) is variable:
            return
        if variable.level < self.barrier and is_monotype(t) and self.defer and self.defer(variable, t):
            return
        if not t.ground:
            mark = len(self.trail)
            try:
                t = self._admit(variable, t)
            except _Hidden:
                self.undo(mark)
                if self.defer and self.defer(variable, t):
                    return
                raise UnificationError("occurs", variable, t) from None
            except UnificationError as error:
                if error.reason == "escape":
                    raise
                raise UnificationError(error.reason, variable, t) from None
        self.trail.append((variable, variable.level))
        variable.ref = t

    def _admit(self, variable: Meta, t: Type) -> Type:
        """The type as the variable may stand for it. A synonym that hides an obstacle is expanded."""
        try:
            self._visit(variable, t)
        except _Hidden as hidden:
            if type(hidden.within) is TFam:
                raise
            t = expand(t)
            self._visit(variable, t)
        return t

    def _visit(self, variable: Meta, t: Type) -> None:
        """The occurs check, which also lowers levels, and finds a skolem that would escape."""
        while not t.ground:
            if type(t) is TAp:
                self.steps += 1
                if self.steps > 2 * self.limit:
                    raise too_large(self.limit)
                if not t.left.ground:
                    self._visit(variable, t.left)
                t = t.right
            elif type(t) is Meta:
                if t.ref is not None:
                    t = t.ref
                    continue
                if t is variable:
                    raise UnificationError("occurs", variable, t)
                if t.level > variable.level:
                    self.trail.append((t, t.level))
                    t.level = variable.level
                if t.is_hole:
                    t.is_hole = variable.is_hole
                return
            elif type(t) is TVar:
                if t.level > variable.level:
                    raise UnificationError("escape", t, variable)
                return
            elif type(t) is TSyn or type(t) is TFam:
                self._visit_arguments(variable, t)
                return
            elif variable.is_hole:
                for part in parts(t):
                    self._visit(variable, part)
                return
            else:
                raise UnificationError("impredicative", variable, t)

    def _visit_arguments(self, variable: Meta, t: TSyn | TFam) -> None:
        if not variable.is_hole and not is_monotype(t):
            raise UnificationError("impredicative", variable, t)
        mark = len(self.trail)
        try:
            for argument in t.arguments:
                self._visit(variable, argument)
        except (UnificationError, _Hidden):
            raise _Hidden(t) from None
        if self.is_eager and type(t) is TFam and len(self.trail) > mark and not variable.is_hole:
            raise _Hidden(t)


# Note [Which way round]
# An inferred `T a ~ T b` replaces `T a` by `T b` in the rest of the type, so its direction shows. As in GHC,
# the type that was found gives way to the expected one, unless that one is what a variable was solved to.


def expand(t: Type) -> Type:
    """The type without synonyms and solved `Meta`s."""
    done: dict[int, Type] = {}

    def visit(t: Type) -> Type:
        t = resolve(t)
        if id(t) not in done:
            done[id(t)] = mapped(t, visit)
        return done[id(t)]

    return visit(t)


def mgu(t1: Type, t2: Type) -> Subst:
    """The most general unifier of two types over named variables, or `UnificationError`."""
    return mgu_all([t1], [t2])


def mgu_all(left: Sequence[Type], right: Sequence[Type]) -> Subst:
    """The most general substitution that unifies two lists of types, pair by pair."""
    variables = tv(*left, *right)
    metas = {v.name: Meta(0, v.kind, v.name) for v in variables}
    unifier = Unifier()
    try:
        for a, b in zip(left, right):
            if not kinds_agree(kind_of(a), kind_of(b)):
                raise UnificationError("kind", a, b)
            # Swapped, so that of two variables the left one is replaced, as in THIH.
            unifier._unify(apply(metas, b), apply(metas, a))
    except UnificationError as error:
        _name_unsolved(variables, metas)
        a, b = zonk(error.left), zonk(error.right)
        raise UnificationError(error.reason, *((b, a) if error.reason == "mismatch" else (a, b))) from None
    solved = [name for name, meta in metas.items() if meta.ref is not None]
    _name_unsolved(variables, metas)
    return {name: zonk(metas[name]) for name in solved}


def _name_unsolved(variables: list[TVar], metas: dict[str, Meta]) -> None:
    for variable in variables:
        if metas[variable.name].ref is None:
            metas[variable.name].ref = variable


def match_into(s: dict[str, Type], pattern: Type, t: Type) -> bool:
    """Extend `s` so that it takes `pattern` to `t`, whose own variables count as constants."""
    while True:
        pattern = resolve(pattern)
        if type(pattern) is TVar:
            if pattern.name in s:
                return s[pattern.name] is t or zonk(s[pattern.name]) == zonk(t)
            s[pattern.name] = t
            may_differ = pattern.kind is not STAR or (type(t) is TCon and t.kind is not STAR)
            return not may_differ or kinds_agree(pattern.kind, kind_of(t))
        t = resolve(t)
        if type(pattern) is TAp:
            if type(t) is not TAp or not match_into(s, pattern.left, t.left):
                return False
            pattern, t = pattern.right, t.right
        elif type(pattern) is TForall and type(t) is TForall:
            pairs = opened_together(pattern, t)
            if pairs is None:
                return False
            bound = {v.name: v for v in tv(*[p for p, _ in pairs]) if v not in tv(pattern)}
            inner: dict[str, Type] = {**s, **bound}
            is_matched = all([match_into(inner, p, u) for p, u in pairs])
            s |= {name: u for name, u in inner.items() if name not in bound}
            return is_matched and not any([v.name in bound for v in tv(*s.values())])
        elif type(pattern) is TFam and type(t) is TFam and pattern.name == t.name:
            return all([match_into(s, p, u) for p, u in zip(pattern.arguments, t.arguments)])
        else:
            return pattern.name == t.name if type(pattern) is TCon and type(t) is TCon else pattern is t


def match(t1: Type, t2: Type) -> Subst:
    """The substitution that takes `t1` to `t2`, or `UnificationError`."""
    s: dict[str, Type] = {}
    if not kinds_agree(kind_of(t1), kind_of(t2)) or not match_into(s, t1, t2):
        raise UnificationError("mismatch", t1, t2)
    return s


def mgu_pred(p: Pred, q: Pred) -> Subst | None:
    """As `mgu`, on two predicates; None if they do not unify."""
    try:
        return mgu_all(p.types, q.types) if (p.name, p.holds) == (q.name, q.holds) else None
    except UnificationError:
        return None


def match_pred(p: Pred, q: Pred) -> Subst | None:
    """As `match`, on two predicates; None if `q` is no instance of `p`."""
    s: dict[str, Type] = {}
    alike = (p.name, p.holds) == (q.name, q.holds)
    return s if alike and all(match_into(s, a, b) for a, b in zip(p.types, q.types)) else None
