"""Which terms are worth computing before they are needed."""

from __future__ import annotations

from collections.abc import Iterable
from enum import IntEnum

from thih.core.runtime.matching import fail
from thih.core.runtime.occurrences import body_of
from thih.core.runtime.strictness import Strictness
from thih.core.runtime.terms import (
    Apply,
    Call,
    Function,
    Let,
    Operation,
    Term,
    Test,
    Try,
    Variable,
    substance,
)


class Effort(IntEnum):
    """What it takes to evaluate a term whose variables are evaluated."""

    QUICK = 0
    LONG = 1
    """A loop or a tail call, which can stop halfway and leave the rest as a thunk."""
    BLOCKED = 2


# Note [Speculation]
# To make a thunk and force it costs four times as much as a call, and `x : map f rest` does little else. So
# a function has a twin, which may be called in place of making its thunk. The twin forces nothing, cannot
# fail and has no effect: where it would, it gives up, and returns that thunk after all. It calls only twins,
# and each call burns some `fuel`, which they all share. So a list is made some cells ahead, as far as its
# input is there, and the program cannot tell. This is Faxén's dynamic cheap eagerness.
#
# A twin is safe for any function. `Prospects` only keeps us from calling one that is bound to give up.
class Prospects:
    def __init__(self, strictness: Strictness) -> None:
        self._strictness = strictness
        self._efforts: dict[Function, Effort] = {}

    def are_good(self, function: Function) -> bool:
        return not function.code and self._of(function) < Effort.BLOCKED

    def _of(self, function: Function) -> Effort:
        if function.code:
            return (
                Effort.QUICK if function.code.__annotations__.get("return") == "NoReturn" else Effort.BLOCKED
            )
        if function not in self._efforts:
            self._efforts[function] = Effort.LONG  # for its calls of itself
            self._strictness.of(function)
            self._efforts[function] = self._effort(body_of(function))
        return self._efforts[function]

    def _effort(self, term: Term, worst: Effort = Effort.BLOCKED) -> Effort:
        """A call that ends one branch among several counts as `worst` at most, since it may be rare."""
        term = substance(term)
        if type(term) is Try:
            return max([self._effort(option, Effort.LONG) for option in term.options])
        if type(term) is Test:
            return self._needing([term.subject]) or self._effort(term.body, worst)
        if type(term) is Let:
            strict = [b.definition for b in term.binders if type(b) is Variable and b.strict and b.definition]
            return self._needing(strict) or self._effort(term.body, worst)
        if type(term) is Operation:
            is_safe = term.cheap or term.safe or term.helper is fail
            return self._needing(term.arguments) if is_safe else Effort.BLOCKED
        if type(term) is Call:
            strict = [a for a, needed in zip(term.arguments, self._strictness.of(term.function)) if needed]
            return min(worst, self._needing(strict) or self._of(term.function))
        return worst if type(term) is Apply else Effort.QUICK

    def _needing(self, terms: Iterable[Term]) -> Effort:
        """Work that stops halfway is lost if its value is needed, so only quick terms will do."""
        return Effort.BLOCKED if any([self._effort(term) for term in terms]) else Effort.QUICK
