"""The half of lowering that binds names: scopes, and clauses as rows of simple tests."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Sequence
from itertools import count
from operator import is_
from typing import NoReturn

from thih.core import language as core
from thih.core.runtime.heap import Cause, Raised
from thih.core.runtime.primitives import Primitives
from thih.core.runtime.terms import (
    Build,
    Call,
    Constant,
    Let,
    Operation,
    Partial,
    Step,
    Term,
    Test,
    Try,
    Variable,
    chain,
    is_known,
    select,
)
from thih.types.names import tuple_size
from thih.types.terms import BOOL, CHAR, DOUBLE, FLOAT, INT, INTEGER, LIST, TCon, Type, resolve

_SCALARS = frozenset([t.name for t in (BOOL, CHAR, DOUBLE, FLOAT, INT, INTEGER)])


def failure(message: str, cause: Cause = Cause.MATCH) -> Term:
    return Operation("{f}({0}, {1})", [Constant(message), Constant(cause)], _fail)


def _fail(message: str, cause: Cause) -> NoReturn:
    placed = re.match(r"(.*?:\d+:\d+): (.*)", message, re.DOTALL)
    raise Raised(cause, placed[2], place=placed[1]) if placed else Raised(cause, message)


class Row:
    """The steps of a clause or a branch. `excluded` holds, for a subject, the constructors that earlier
    clauses have dealt with; `doubts` has an entry for each test that may fail."""

    __slots__ = ("doubts", "excluded", "steps")

    def __init__(self, excluded: dict[Term, set[int]] | None = None) -> None:
        self.steps: list[Step] = []
        self.doubts: list[tuple[Term, int] | None] = []
        self.excluded = {} if excluded is None else excluded

    def require(self, condition: Term) -> None:
        self.steps.append(Test(condition, "{0}"))
        self.doubts.append(None)


class Matcher(ABC):
    """`scope` says what each local name stands for, and `trail` how to undo that."""

    def __init__(self, program: core.Program, primitives: Primitives) -> None:
        self.program = program
        self.primitives = primitives
        self.scope: dict[str, Term | None] = {}
        self.trail: list[tuple[str, Term | None]] = []
        self._numbers = count()

    @abstractmethod
    def lower(self, e: core.Expr) -> Term: ...

    @abstractmethod
    def apply(self, function: Term, arguments: Sequence[Term]) -> Term: ...

    @abstractmethod
    def declare(self, bindings: Sequence[core.Binding]) -> Let:
        """Bring bindings into scope."""

    def variable(self, t: Type | None = None, definition: Term | None = None) -> Variable:
        head = None if t is None else resolve(t)
        return Variable(next(self._numbers), type(head) is TCon and head.name in _SCALARS, definition)

    def bind(self, name: str, term: Term) -> None:
        self.trail.append((name, self.scope.get(name)))
        self.scope[name] = term

    def unbind(self, mark: int) -> None:
        while len(self.trail) > mark:
            name, shadowed = self.trail.pop()
            self.scope[name] = shadowed

    def share(self, term: Term, steps: list[Step], t: Type | None = None) -> Term:
        """A term that may be repeated without repeating work. A known function stays known."""
        if type(term) is Variable or type(term) is Constant:
            return term
        if type(term) is Partial:
            arguments = [self.share(argument, steps) for argument in term.arguments]
            return term if all(map(is_, arguments, term.arguments)) else Partial(term.function, arguments)
        if type(term) is Let and is_known(term):
            steps.append(Let(term.binders))
            return self.share(term.body, steps)
        return self._named(term, steps, t)

    def _named(self, term: Term, steps: list[Step], t: Type | None = None) -> Term:
        if type(term) is Variable or type(term) is Constant:
            return term
        variable = self.variable(t, term)
        steps.append(Let([variable]))
        return variable

    def match(self, e: core.Match) -> Term:
        """Clauses are tried one by one, less the tests that those before have made sure of."""
        steps: list[Step] = []
        subjects = [self.share(self.lower(scrutinee), steps) for scrutinee in e.scrutinees]
        if not e.clauses:
            steps += [Test(subject) for subject in subjects]
        excluded: dict[Term, set[int]] = {}
        options = []
        for clause in e.clauses:
            row = Row(excluded)
            options.append(self._clause(clause, subjects, row))
            if not row.doubts:
                break
            if len(row.doubts) == 1 and row.doubts[0]:
                subject, index = row.doubts[0]
                excluded.setdefault(subject, set()).add(index)
        else:
            options.append(failure(e.failure or "no pattern matches"))
        return chain(steps, _first_of(options))

    def _clause(self, clause: core.Clause, subjects: Sequence[Term], row: Row) -> Term:
        mark = len(self.trail)
        for pattern, subject in zip(clause.patterns, subjects):
            self._pattern(pattern, subject, row)
        if clause.where:
            row.steps.append(self.declare(clause.where))
        options = []
        for branch in clause.branches:
            guards = Row()
            options.append(self._branch(branch, guards))
            if not guards.doubts:
                break
        else:
            row.doubts.append(None)
        self.unbind(mark)
        return chain(row.steps, _first_of(options))

    def _branch(self, branch: core.Branch, row: Row) -> Term:
        mark = len(self.trail)
        for guard in branch.guards:
            if isinstance(guard, core.Guard):
                self._pattern(guard.pattern, self.share(self.lower(guard.value), row.steps), row)
            else:
                row.steps.append(self.declare(guard))
        term = chain(row.steps, self.lower(branch.body))
        self.unbind(mark)
        return term

    def _pattern(self, pattern: core.Pattern, subject: Term, row: Row) -> None:
        if type(pattern) is core.PVar:
            self.bind(pattern.name, subject)
        elif type(pattern) is core.PCon:
            self._constructor_pattern(pattern, subject, row)
        elif type(pattern) is core.PLit:
            literal = Constant(pattern.value)
            if isinstance(pattern.value, str) and pattern.type != CHAR:
                row.require(Call(self.primitives.is_string, [literal, subject]))
            else:
                row.require(Operation("({0} == {1})", [subject, literal]))
        elif type(pattern) is core.PAs:
            self.bind(pattern.variable.name, subject)
            self._pattern(pattern.inner, subject, row)
        elif type(pattern) is core.PBang:
            row.steps.append(Test(subject))
            self._pattern(pattern.inner, subject, row)
        elif type(pattern) is core.PView:
            viewed = self.apply(self.lower(pattern.function), [subject])
            self._pattern(pattern.inner, self.share(viewed, row.steps), row)
        elif type(pattern) is core.PLazy:
            self._lazy_pattern(pattern, subject, row)

    def _constructor_pattern(self, pattern: core.PCon, subject: Term, row: Row) -> None:
        constructor = self.program.constructors[pattern.name]
        if constructor.is_newtype:
            self._pattern(pattern.arguments[0], subject, row)
            return
        index, is_bool = constructor.index, constructor.data_type == BOOL.name
        if is_bool and type(subject) is Constant and subject.value is bool(index):  # `otherwise`
            return
        siblings = self._count_constructors(constructor.data_type)
        excluded = row.excluded.get(subject, ())
        condition = ""
        if len(excluded) < siblings - 1 or index in excluded:
            tag = "{0}" if is_bool else "{0}[0]"
            condition = f"{tag} == {index}" if siblings > 2 else tag if index else f"not {tag}"
            row.doubts.append((subject, index))
        fields = [self.variable(p.type if type(p) is core.PVar else None) for p in pattern.arguments]
        if condition or fields or not excluded:
            row.steps.append(Test(subject, condition, fields))
        for argument, field in zip(pattern.arguments, fields):
            self._pattern(argument, field, row)

    def _count_constructors(self, data_type: str) -> int:
        if data_type == LIST.name:
            return 2
        return len(self.program.data_types[data_type].constructors) if tuple_size(data_type) is None else 1

    def _lazy_pattern(self, pattern: core.PLazy, subject: Term, row: Row) -> None:
        """The match is made once, when a variable is first needed, and gives a tuple of them all."""
        mark, inner = len(self.trail), Row()
        self._pattern(pattern.inner, subject, inner)
        bound = {name: term for name, _ in self.trail[mark:] if (term := self.scope[name])}
        self.unbind(mark)
        options = [chain(inner.steps, Build(0, list(bound.values())))]
        options += [failure(pattern.failure)] * bool(inner.doubts)
        whole = self._named(_first_of(options), row.steps)
        for position, name in enumerate(bound):
            self.bind(name, self._named(select(whole, position), row.steps))


def _first_of(options: Sequence[Term]) -> Term:
    return options[0] if len(options) == 1 else Try(options)
