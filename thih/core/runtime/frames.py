"""The locals of a function that is being emitted, and how it hands them to the functions lifted out of it."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence

from thih.core.runtime.linking import Linker
from thih.core.runtime.statements import Assign, Force, Invoke, Statement
from thih.core.runtime.terms import Binder, Function, Term, Variable

LONGEST_EXPRESSION = 100
"""See Note [Python's limits]."""


class Frame:
    """Adds statements to the current `_block`. `_evaluated` are the locals that are known to be no thunks."""

    def __init__(self, function: Function, linker: Linker) -> None:
        self._linker = linker
        self._block: list[Statement] = []
        self._locals = 0
        self._evaluated: set[str] = set()
        self._recurs = False
        self._names = {v: self._fresh(v.scalar) for v in (*function.captured, *function.parameters)}

    def _fresh(self, scalar: bool = False) -> str:
        self._locals += 1
        return f"{'n' if scalar else 'v'}{self._locals - 1}"

    def _named(self, text: str, scalar: bool = False) -> str:
        """A local, or a constant if it is a scalar."""
        return text if scalar and text.isalnum() else self._local(text, scalar)

    def _local(self, text: str, scalar: bool) -> str:
        if text.isalnum() and text[0] in "vn":
            return text
        name = self._fresh(scalar)
        self._block.append(Assign(name, text))
        return name

    def _short(self, text: str) -> str:
        return text if len(text) <= LONGEST_EXPRESSION else self._named(text)

    def _forced(self, text: str) -> str:
        name = self._named(text)
        if name not in self._evaluated:
            self._block.append(self._force(name))
            self._evaluated.add(name)
        return name

    def _force(self, name: str) -> Statement:
        return Force(name)

    def _closed(self, function: Function, arguments: Sequence[str]) -> list[str]:
        return [*[self._names[variable] for variable in function.captured], *arguments]

    def _stack(self, function: Function, arguments: Sequence[str] = ()) -> str:
        """A call as thunks and functions store it."""
        return ", ".join([*reversed(self._closed(function, arguments)), self._linker.function(function)])

    def _invoke(self, function: Function, arguments: Sequence[str]) -> str:
        result = self._fresh()
        self._block.append(Invoke(result, self._linker.function(function), self._closed(function, arguments)))
        self._recurs = True
        return result

    def _suspended(self, function: Function, arguments: Sequence[str] = ()) -> str:
        return self._short(f"[None, {self._stack(function, arguments)}]")

    def _twin_call(self, function: Function, arguments: Sequence[str], fuel: str) -> str:
        return self._short(
            f"{self._linker.twin(function)}({', '.join([*self._closed(function, arguments), fuel])})"
        )


def lift(term: Term) -> Function:
    """A term as a function of its free variables."""
    if not hasattr(term, "lifted"):
        term.lifted = Function((), term, captured=closure(term.free))
    return term.lifted


def closure(free: Iterable[Binder], own: Collection[Binder] = ()) -> list[Variable]:
    """The locals behind some free names: a function or a deferred variable stands for what it captures."""
    found: set[Variable] = set()
    for binder in free:
        if isinstance(binder, Variable) and not binder.deferred:
            found.add(binder)
        elif binder not in own:
            found.update(binder.captured)
    return sorted(found, key=lambda variable: variable.number)
