"""Which types make sense, and which ones a `Cast` may join."""

from __future__ import annotations

from collections.abc import Collection

from thih.core.language import Program
from thih.core.rewriting import Rewriter
from thih.types.kinds import CONSTRAINT, STAR, Kfun, Kind, KVar, kinds_agree
from thih.types.newtypes import newtypes_of, unwrap
from thih.types.standard import as_function
from thih.types.terms import TAp, TCon, TFam, TForall, TSyn, TVar, Type, opened_together, parts, spine

_MOST_UNWRAPPINGS = 200


class CoreError(Exception):
    """Core that is ill-typed. Whatever the input was, the fault is ours."""


class Kinds:
    """Checks the types that Core spells out."""

    def __init__(self) -> None:
        self._ground: dict[int, tuple[Type, Kind]] = {}

    def of(self, t: Type, scope: Collection[str]) -> Kind:
        if t.ground and id(t) in self._ground:
            return self._ground[id(t)][1]
        kind = self._infer(t, scope)
        if t.ground:
            self._ground[id(t)] = t, kind
        return kind

    def is_of_values(self, t: Type, scope: Collection[str]) -> bool:
        """A dictionary is a value too."""
        kind = self.of(t, scope)
        return kinds_agree(kind, STAR) or kinds_agree(kind, CONSTRAINT)

    def _infer(self, t: Type, scope: Collection[str]) -> Kind:
        if type(t) is TCon or (type(t) is TVar and t.name in scope):
            return t.kind
        if type(t) is TSyn:
            return self.of(t.expansion, scope)
        if type(t) is TFam or type(t) is TForall:
            inner = [*scope, *[v.name for v in t.variables]] if type(t) is TForall else scope
            for part in parts(t):
                self.of(part, inner)
            return t.kind if type(t) is TFam else STAR
        if type(t) is not TAp:
            raise CoreError(f"the type variable `{t}` is not in scope")
        if arrow := as_function(t):
            if self.is_of_values(arrow[0], scope) and self.is_of_values(arrow[1], scope):
                return STAR
        elif kinds_agree(left := self.of(t.left, scope), Kfun(self.of(t.right, scope), result := KVar("k"))):
            return left.result if type(left) is Kfun else result
        raise CoreError(f"the type `{t}` is ill-kinded")


def coercible(program: Program, rewriter: Rewriter, a: Type, b: Type) -> bool:
    """Whether the types are equal up to newtypes, so that their values look alike at run time."""

    def inside(t: Type) -> Type | None:
        name = head.name if type(head := spine(t)[0]) is TCon else ""
        constructors = newtypes_of(name, program.data_types, program.constructors) if name else []
        return next(filter(None, [unwrap(constructor, t) for constructor in constructors]), None)

    def alike(a: Type, b: Type, assumed: frozenset[tuple[Type, Type]]) -> bool:
        a, b = rewriter.normalize(a), rewriter.normalize(b)
        if a == b or (a, b) in assumed:  # a recursive newtype may come back to the same question
            return True
        if type(a) is TForall and type(b) is TForall:
            pairs = opened_together(a, b)
            return pairs is not None and all([alike(x, y, assumed) for x, y in pairs])
        (f, xs), (g, ys) = spine(a), spine(b)
        if f == g and len(xs) == len(ys) and all([alike(x, y, assumed) for x, y in zip(xs, ys)]):
            return True
        left, right = inside(a), inside(b)
        if (left or right) and len(assumed) < _MOST_UNWRAPPINGS:
            return alike(left or a, b if left else right or b, assumed | {(a, b)})
        return False

    return alike(a, b, frozenset())
