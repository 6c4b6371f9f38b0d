"""The solver's rule for `Coercible` (Breitner and others, 2014). Its evidence is empty."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from thih.classes.agenda import Agenda, Goal
from thih.classes.environment import Representations
from thih.classes.wording import unlike
from thih.types.evidence import Trivial
from thih.types.names import COERCIBLE
from thih.types.roles import Role
from thih.types.subst import variables_of
from thih.types.terms import (
    EQUALITY,
    Meta,
    Pred,
    TCon,
    TFam,
    TForall,
    TVar,
    Type,
    applied,
    opened_together,
    spine,
)

_MOST_UNWRAPPINGS = 200
"""GHC gives up at this depth too."""


class _Endless(Exception):
    """A recursive newtype can be unwrapped for ever."""


def solve_coercion(agenda: Agenda, goal: Goal, representations: Representations) -> bool:
    """
    newtype N ᾱ = N τ    [ῡ/ᾱ]τ ≈ σ      τᵢ ≈ υᵢ, τᵢ ~ υᵢ or nothing, as the roles of T say
    ───────────────────────────────      ──────────────────────────────────────────────────
               N ῡ ≈ σ                                     T τ̄ ≈ T ῡ
    """
    try:
        rest = list(_Simplifier(goal, representations).parts(*goal.pred.types))
    except _Endless:
        return agenda.fail(goal, "conflict", partial(unlike, *goal.pred.types))
    if rest == [goal.pred]:
        is_rigid = not any([type(v) is Meta for v in variables_of(goal.pred.types)])
        is_apart = is_rigid and all([type(spine(t)[0]) is TCon for t in goal.pred.types])
        return (
            agenda.fail(goal, "conflict", partial(unlike, *goal.pred.types))
            if is_apart
            else agenda.wait(goal)
        )
    goal.wanted.evidence = Trivial(goal.pred)
    agenda.subgoals(goal, rest)
    return True


class _Simplifier:
    def __init__(self, goal: Goal, representations: Representations) -> None:
        self._givens = goal.givens
        self._representations = representations
        self._rewrites: dict[Type, Type] = {}
        """The given coercions that are about a variable or a family, each turned to replace it."""
        self._irreducible: list[Pred] = []
        for given, _ in goal.givens.by_class.get(COERCIBLE, ()):
            for part in [part for part in self.parts(*given.types) if part.name == COERCIBLE]:
                self._assume(*part.types)

    def _assume(self, *sides: Type) -> None:
        for left, right in (sides, sides[::-1]):
            is_simple = isinstance(spine(left)[0], TVar | TFam | Meta) and not spine(left)[1]
            if is_simple and left not in variables_of([right]):
                self._rewrites[left] = right
                return
        self._irreducible += [Pred(COERCIBLE, sides), Pred(COERCIBLE, sides[::-1])]

    def parts(self, a: Type, b: Type, *, depth: int = 0) -> Iterator[Pred]:
        """What remains to be shown, for the two types to have one representation."""
        if depth > _MOST_UNWRAPPINGS:
            raise _Endless
        if a == b or Pred(COERCIBLE, (a, b)) in self._irreducible:
            return
        (f, xs), (g, ys) = spine(a), spine(b)
        is_alike = type(f) is TCon and f == g and len(xs) == len(ys)
        # Unwrapping comes first, as it can do more. A newtype that comes round again is taken by its roles.
        left, right = (None, None) if is_alike and depth > 10 else (self._inside(a), self._inside(b))
        if left or right:
            yield from self.parts(left or a, right or b, depth=depth + 1)
        elif type(f) is TCon and is_alike:
            for index, pair in enumerate(zip(xs, ys)):
                role = self._representations.role(f.name, index)
                if role is Role.nominal:
                    yield Pred(EQUALITY, pair)
                elif role is Role.representational:
                    yield from self.parts(*pair, depth=depth)
        elif type(f) is TForall and type(g) is TForall and (pairs := opened_together(f, g)):
            yield from [Pred(EQUALITY, pair) for pair in pairs[:-1]]
            yield from self.parts(*pairs[-1], depth=depth)
        else:
            yield Pred(COERCIBLE, (a, b))

    def _inside(self, t: Type) -> Type | None:
        head, arguments = spine(t)
        inside = (
            applied(self._rewrites[head], arguments)
            if head in self._rewrites
            else self._representations.unwrapped(t)
        )
        return inside and self._givens.normalize(inside)
