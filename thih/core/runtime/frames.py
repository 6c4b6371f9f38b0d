"""The locals of a function that is being emitted: which are evaluated, and how lifted functions get them."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence

from thih.core.runtime.linking import Linker
from thih.core.runtime.statements import Assign, Force, Invoke, Statement
from thih.core.runtime.terms import (
    Binder,
    Build,
    Constant,
    Function,
    Items,
    Operation,
    Partial,
    Term,
    Test,
    Variable,
    substance,
)

LONGEST_EXPRESSION = 100
"""See Note [Python's limits]."""

EAGER_LEVELS = 6
"""How many levels of a delayed term are built or computed at once, where that cannot fail."""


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

    def _is_evaluated(self, term: Term) -> bool:
        if type(term) is Variable:
            return self._names[term] in self._evaluated
        if type(term) is Constant:
            return type(term.value) is not list or term.value[0] is not None
        return not term.selects if type(term) is Operation else type(term) in (Build, Items, Partial)

    def _doubts(self, term: Term, levels: int) -> list[str] | None:
        """The locals that may keep a term from being computed at once, or None if something else does."""
        if type(term) is Variable:
            return [] if self._is_evaluated(term) else [self._names[term]]
        if type(term) is not Operation:
            return [] if type(term) is Constant and self._is_evaluated(term) else None
        if not term.cheap or not levels:
            return None
        doubtful = []
        for argument in [substance(argument) for argument in term.arguments]:
            inner = (
                None
                if type(argument) is Operation and argument.selects
                else self._doubts(argument, levels - 1)
            )
            if inner is None:
                return None
            doubtful += inner
        return doubtful

    def _is_ready(self, term: Term) -> bool:
        """Whether the term can be delayed without a thunk of its own."""
        term = substance(term)
        if type(term) is Partial:
            return not term.arguments
        return type(term) in (Variable, Constant) or self._doubts(term, EAGER_LEVELS) == []

    def _open(self, test: Test, subject: str) -> None:
        """Name the fields."""
        used = {position: field for position, field in enumerate(test.fields, 1) if field.uses}
        self._names.update({field: self._fresh(field.scalar) for field in used.values()})
        self._evaluated.update([self._names[field] for field in used.values() if field.is_evaluated])
        if 2 * len(used) > len(test.fields) > 1:
            targets = [self._names[field] if field.uses else "w" for field in test.fields]
            self._block.append(Assign(f"w, {', '.join(targets)}", subject))
        else:
            self._block += [Assign(self._names[field], f"{subject}[{at}]") for at, field in used.items()]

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
