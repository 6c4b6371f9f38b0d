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

    def __str__(self) -> str:
        left = f"({self.argument})" if isinstance(self.argument, Kfun) else self.argument
        return f"{left} -> {self.result}"


STAR = KCon("*")
NAT = KCon("nat")
CONSTRAINT = KCon("Constraint")


def kind_of_arity(arity: int) -> Kind:
    """`* -> ... -> *`, with so many arguments."""
    kind: Kind = STAR
    for _ in range(arity):
        kind = Kfun(STAR, kind)
    return kind
