"""Kinds (THIH, section 3)."""

from __future__ import annotations

from thih.record import value


class Kind:
    __slots__ = ()


@value
class KCon(Kind):
    name: str

    def __str__(self) -> str:
        return self.name

    def __reduce__(self) -> str:
        # Unpickling gives back the constant, so that `kind is STAR` is a sound test.
        return {"*": "STAR", "nat": "NAT", "Constraint": "CONSTRAINT"}[self.name]


@value
class Kfun(Kind):
    argument: Kind
    result: Kind

    # A kind is as long as a tuple is wide. See Note [Deep recursion].
    def __eq__(self, other: object) -> bool:
        return _same(self, other)

    def __hash__(self) -> int:
        return hash(self._prefix())

    def __reduce__(self) -> tuple[object, ...]:
        return _from_prefix, (self._prefix(),)

    def __str__(self) -> str:
        return _show(self)

    def _prefix(self) -> tuple[Kind | None, ...]:
        """The kind in prefix notation, with None for an arrow."""
        symbols: list[Kind | None] = []
        stack: list[Kind] = [self]
        while stack:
            kind = stack.pop()
            if type(kind) is Kfun:
                stack += kind.result, kind.argument
            symbols.append(None if type(kind) is Kfun else kind)
        return tuple(symbols)


def _same(a: Kind, b: object) -> bool:
    while a is not b:
        if type(a) is not Kfun or type(b) is not Kfun:
            return type(a) is KCon and a == b
        if a.argument is not b.argument and not _same(a.argument, b.argument):
            return False
        a, b = a.result, b.result
    return True


def _from_prefix(symbols: tuple[Kind | None, ...]) -> Kind:
    stack: list[Kind] = []
    for symbol in reversed(symbols):
        stack.append(symbol or Kfun(stack.pop(), stack.pop()))
    return stack[0]


def _show(kind: Kind) -> str:
    parts = []
    while type(kind) is Kfun:
        parts.append(f"({_show(kind.argument)})" if type(kind.argument) is Kfun else str(kind.argument))
        kind = kind.result
    return " -> ".join([*parts, str(kind)])


STAR = KCon("*")
NAT = KCon("nat")
CONSTRAINT = KCon("Constraint")


def kind_of_arity(arity: int) -> Kind:
    """`* -> ... -> *`, with so many arguments."""
    kind: Kind = STAR
    for _ in range(arity):
        kind = Kfun(STAR, kind)
    return kind
