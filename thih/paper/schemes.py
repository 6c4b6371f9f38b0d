"""Section 8: a scheme is a qualified type that holds for all choices of some of its variables."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from thih.paper.classes import Qual
from thih.paper.kinds import Kind
from thih.paper.substitutions import Subst, apply, tv
from thih.paper.types import TGen, TVar, Type


@dataclass(frozen=True)
class Forall:
    """`TGen(n)` in `qual` has the kind `kinds[n]`. It is no `TVar`, so no substitution can touch it."""

    kinds: list[Kind]
    qual: Qual[Type]

    def apply(self, s: Subst) -> Forall:
        return Forall(self.kinds, apply(s, self.qual))

    def tv(self) -> list[TVar]:
        return tv(self.qual)

    def __str__(self) -> str:
        variables = " ".join([str(TGen(n)) for n in range(len(self.kinds))])
        return f"forall {variables}. {self.qual}" if variables else str(self.qual)


Scheme = Forall


def quantify(vs: Sequence[TVar], qt: Qual[Type]) -> Scheme:
    """The variables are numbered as they occur, so schemes that differ only in names come out equal."""
    bound = [v for v in tv(qt) if v in vs]
    return Forall([v.kind for v in bound], apply({v: TGen(n) for n, v in enumerate(bound)}, qt))


def to_scheme(t: Type) -> Scheme:
    return Forall([], Qual([], t))
