"""Finds the variables that are sure to be evaluated, so that they need no thunks."""

from __future__ import annotations

from collections.abc import Sequence

from thih.core.runtime.occurrences import body_of
from thih.core.runtime.terms import (
    NOTHING,
    Apply,
    Call,
    Function,
    Let,
    Operation,
    Term,
    Test,
    Try,
    Variable,
    is_recursive,
    substance,
)

Demanded = frozenset[Variable]


# Note [Failure demands nothing]
# An optimizing compiler may say that a failing branch evaluates everything. Then
#     f n | n > 0 = n * r where r = f (n - 1)
# would recur for ever, where a learner should be told that the guards of `f 0` are incomplete.
class Strictness:
    """A caller may evaluate a strict argument early, but need not: each function still forces its own."""

    def __init__(self) -> None:
        self._strict: dict[Function, Sequence[bool]] = {}
        self._current: Function | None = None
        self._assumed: Sequence[bool] = ()
        self._recurred = False

    def of(self, function: Function) -> Sequence[bool]:
        """Which parameters are strict. Also marks the strict variables of the body."""
        if function not in self._strict:
            # Until it is known, other functions of a cycle take it to be lazy, which is always safe.
            self._strict[function] = [False] * len(function.parameters)
            if function.code is None:
                outer = self._current, self._assumed, self._recurred
                self._strict[function] = self._fixed_point(function)
                self._current, self._assumed, self._recurred = outer
        return self._strict[function]

    def _fixed_point(self, function: Function) -> Sequence[bool]:
        strict = [True] * len(function.parameters)
        while True:
            self._current, self._assumed, self._recurred = function, strict, False
            demanded = self._demands(body_of(function))
            strict = [held and p in demanded for held, p in zip(strict, function.parameters)]
            if not self._recurred or strict == self._assumed:
                return strict

    def _demands(self, term: Term, falling: Demanded = NOTHING) -> Demanded:
        """What evaluating the term evaluates, if `falling` is what the next option does."""
        term = substance(term)
        if type(term) is Variable:
            return frozenset([term])
        if type(term) is Operation:
            return NOTHING.union(*[self._demands(argument) for argument in term.arguments])
        if type(term) is Call:
            recurs = term.function is self._current
            self._recurred |= recurs
            strict = self._assumed if recurs else self.of(term.function)
            return NOTHING.union(*[self._demands(a) for a, needed in zip(term.arguments, strict) if needed])
        if type(term) is Apply:
            return self._demands(term.function)
        if type(term) is Test:
            demanded = self._demands(term.body, falling)
            if term.performs:
                return self._demands(term.subject)
            return self._demands(term.subject) | (demanded & falling if term.condition else demanded)
        if type(term) is Try:
            for option in reversed(term.options):
                falling = self._demands(option, falling)
            return falling
        return self._let(term, falling) if type(term) is Let else NOTHING

    def _let(self, let: Let, falling: Demanded) -> Demanded:
        demanded = set(self._demands(let.body, falling))
        for group in reversed(let.groups):
            variable = group[0]
            if isinstance(variable, Variable) and variable.definition and not is_recursive(group):
                variable.strict = variable in demanded
                if variable.strict:
                    demanded.remove(variable)
                    demanded |= self._demands(variable.definition)
        return frozenset(demanded)
