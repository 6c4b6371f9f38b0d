"""Section 9: an assumption gives a variable of the program its scheme. A list of them is a context, Γ."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from thih.paper.preliminaries import Failure, Id
from thih.paper.schemes import Scheme
from thih.paper.substitutions import Subst, apply, tv
from thih.paper.types import TVar


@dataclass(frozen=True)
class Assump:
    """The paper's `name :>: scheme`."""

    name: Id
    scheme: Scheme

    def apply(self, s: Subst) -> Assump:
        return Assump(self.name, apply(s, self.scheme))

    def tv(self) -> list[TVar]:
        return tv(self.scheme)

    def __str__(self) -> str:
        return f"{self.name} :: {self.scheme}"


def find(name: Id, gamma: Sequence[Assump]) -> Scheme:
    """The first assumption counts, so an inner binding hides an outer one."""
    for assumption in gamma:
        if assumption.name == name:
            return assumption.scheme
    raise Failure(f"`{name}` is not bound")
