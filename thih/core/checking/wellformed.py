"""Which types make sense, and which ones a `Cast` may join."""

from __future__ import annotations

from collections.abc import Container

from thih.core.language import Program
from thih.core.rewriting import Rewriter
from thih.types.kinds import CONSTRAINT, STAR, Kfun, Kind
from thih.types.subst import apply, pairing
from thih.types.terms import TAp, TCon, TFam, TSyn, TVar, Type, as_function, spine

_MOST_UNWRAPPINGS = 200


class CoreError(Exception):
    """Core that is ill-typed. Whatever the input was, the fault is ours."""


class Kinds:
    """Checks the types that Core spells out. Unless they are `overloaded`, none may be a dictionary's."""

    def __init__(self, overloaded: bool) -> None:
        self._overloaded = overloaded
        self._ground: dict[int, tuple[Type, Kind]] = {}

    def of(self, t: Type, scope: Container[str]) -> Kind:
        if t.ground and id(t) in self._ground:
            return self._ground[id(t)][1]
        kind = self._infer(t, scope)
        if kind is CONSTRAINT and not self._overloaded:
            raise CoreError(f"the dictionary type `{t}` is left")
        if t.ground:
            self._ground[id(t)] = t, kind
        return kind

    def _infer(self, t: Type, scope: Container[str]) -> Kind:
        if type(t) is TCon or (type(t) is TVar and t.name in scope):
            return t.kind
        if type(t) is TSyn:
            return self.of(t.expansion, scope)
        if type(t) is TFam:
            for argument in t.arguments:
                self.of(argument, scope)
            return t.kind
        if type(t) is not TAp:
            raise CoreError(f"the type variable `{t}` is not in scope")
        if parts := as_function(t):
            if self.of(parts[0], scope) in (STAR, CONSTRAINT) and self.of(parts[1], scope) in (
                STAR,
                CONSTRAINT,
            ):
                return STAR
        elif type(left := self.of(t.left, scope)) is Kfun and left.argument == self.of(t.right, scope):
            return left.result
        raise CoreError(f"the type `{t}` is ill-kinded")


def coercible(program: Program, rewriter: Rewriter, a: Type, b: Type) -> bool:
    """Whether the types are equal up to newtypes, so that their values look alike at run time."""

    def unwrap(t: Type) -> Type | None:
        head, arguments = spine(t)
        data = program.data_types.get(head.name) if type(head) is TCon else None
        if not data or not data.is_newtype or len(arguments) != len(data.parameters):
            return None
        c = program.constructors[data.constructors[0]]
        return apply(pairing(c.parameters, arguments), c.fields[0])

    def alike(a: Type, b: Type, assumed: frozenset[tuple[Type, Type]]) -> bool:
        a, b = rewriter.normalize(a), rewriter.normalize(b)
        if a == b or (a, b) in assumed:  # a recursive newtype may come back to the same question
            return True
        (f, xs), (g, ys) = spine(a), spine(b)
        if f == g and len(xs) == len(ys) and all([alike(x, y, assumed) for x, y in zip(xs, ys)]):
            return True
        left, right = unwrap(a), unwrap(b)
        if (left or right) and len(assumed) < _MOST_UNWRAPPINGS:
            return alike(left or a, b if left else right or b, assumed | {(a, b)})
        return False

    return alike(a, b, frozenset())
