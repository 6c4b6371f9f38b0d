"""The half of lowering that binds names: scopes, and clauses as rows of simple tests."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Sequence
from operator import is_
from typing import NoReturn

from thih.core import language as core
from thih.core.runtime.heap import Cause, Raised
from thih.core.runtime.primitives import Primitives
from thih.core.runtime.surveys import Survey
from thih.core.runtime.terms import (
    Build,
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
    outcome,
    select,
)
from thih.record import record
from thih.types.entities import Constructor
from thih.types.names import tuple_size
from thih.types.standard import BOOL, CHAR, DOUBLE, FLOAT, INT, INTEGER, LIST
from thih.types.terms import TCon, Type, resolve

_SCALARS = frozenset([t.name for t in (BOOL, CHAR, DOUBLE, FLOAT, INT, INTEGER)])


def failure(message: str, cause: Cause = Cause.MATCH) -> Term:
    return Operation("{f}({0}, {1})", [Constant(message), Constant(cause)], fail)


def fail(message: str, cause: Cause) -> NoReturn:
    placed = re.match(r"(.*?:\d+:\d+): (.*)", message, re.DOTALL)
    raise Raised(cause, placed[2], place=placed[1]) if placed else Raised(cause, message)


class Row:
    """The steps of a clause or a branch. `excluded` holds, for a subject, the constructors that earlier
    clauses have dealt with; `doubts` has an entry for each test that may fail. If one must, the row
    `is_hopeless`."""

    __slots__ = ("doubts", "excluded", "is_hopeless", "steps")

    def __init__(self, excluded: dict[Term, set[int]] | None = None) -> None:
        self.steps: list[Step] = []
        self.doubts: list[tuple[Term, int] | None] = []
        self.excluded = {} if excluded is None else excluded
        self.is_hopeless = False

    def require(self, condition: Term) -> None:
        self.steps.append(Test(condition, "{0}"))
        self.doubts.append(None)


@record
class Scope:
    """What the local names of one call stand for. No name is bound twice, so none is ever taken back."""

    survey: Survey
    names: dict[str, Term]
    outer: Scope | None = None

    def inner(self) -> Scope:
        return Scope(self.survey, {}, self)

    def find(self, name: str) -> Term:
        scope = self
        while name not in scope.names:
            assert scope.outer
            scope = scope.outer
        return scope.names[name]


def variable(t: Type | None = None, definition: Term | None = None) -> Variable:
    head = None if t is None else resolve(t)
    return Variable.fresh(type(head) is TCon and head.name in _SCALARS, definition)


def share(term: Term, steps: list[Step], t: Type | None = None) -> Term:
    """A term that may be repeated without repeating work. A known function or constructor stays known."""
    if type(term) is Partial:
        arguments = [share(argument, steps) for argument in term.arguments]
        return term if all(map(is_, arguments, term.arguments)) else Partial(term.function, arguments)
    if type(term) is Let and type(outcome(term)) in (Partial, Build):
        steps.append(Let(term.binders))
        return share(term.body, steps)
    if type(term) is Build:
        term = Build(term.index, [share(argument, steps) for argument in term.arguments])
    return _named(term, steps, t)


def _named(term: Term, steps: list[Step], t: Type | None = None) -> Term:
    if _is_atom(term):
        return term
    name = variable(t, term)
    steps.append(Let([name]))
    return name


class Matcher(ABC):
    def __init__(self, program: core.Program, primitives: Primitives) -> None:
        self.program = program
        self.primitives = primitives
        self.scope = Scope(Survey((), program), {})

    @abstractmethod
    def lower(self, e: core.Expr) -> Term: ...

    @abstractmethod
    def apply(self, function: Term, arguments: Sequence[Term]) -> Term: ...

    @abstractmethod
    def declare(self, bindings: Sequence[core.Binding]) -> Let:
        """Bring bindings into scope."""

    def bind(self, name: str, term: Term) -> None:
        self.scope.names[name] = term

    def match(self, e: core.Match) -> Term:
        """Clauses are tried one by one, less the tests that those before have made sure of."""
        steps: list[Step] = []
        subjects = [share(self.lower(scrutinee), steps) for scrutinee in e.scrutinees]
        if not e.clauses:
            steps += [Test(subject) for subject in subjects]
        excluded: dict[Term, set[int]] = {}
        options = []
        for clause in e.clauses:
            row = Row(excluded)
            option = self._clause(clause, subjects, row)
            if not row.is_hopeless or len(row.steps) > 1:
                options.append(option)
            if not row.doubts:
                break
            if len(row.doubts) == 1 and row.doubts[0]:
                subject, index = row.doubts[0]
                excluded.setdefault(subject, set()).add(index)
        else:
            options.append(failure(e.failure or "no pattern matches"))
        whole = _first_of(options)
        return chain(steps, (type(whole) is Test and _selection([whole], whole.body)) or whole)

    def _clause(self, clause: core.Clause, subjects: Sequence[Term], row: Row) -> Term:
        for pattern, subject in zip(clause.patterns, subjects):
            self._pattern(pattern, subject, row)
        if row.is_hopeless:
            return chain(row.steps, failure(""))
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
        return chain(row.steps, _first_of(options))

    def _branch(self, branch: core.Branch, row: Row) -> Term:
        for guard in branch.guards:
            if isinstance(guard, core.Guard):
                self._pattern(guard.pattern, share(self.lower(guard.value), row.steps), row)
            else:
                row.steps.append(self.declare(guard))
        return chain(row.steps, self.lower(branch.body))

    def _pattern(self, pattern: core.Pattern, subject: Term, row: Row) -> None:
        if type(pattern) is core.PVar:
            self.bind(pattern.name, subject)
        elif type(pattern) is core.PCon:
            self._constructor_pattern(pattern, subject, row)
        elif type(pattern) is core.PLit:
            literal = Constant(pattern.value)
            if isinstance(pattern.value, str) and pattern.type != CHAR:
                row.require(self.apply(Partial(self.primitives.is_string), [literal, subject]))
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
            self._pattern(pattern.inner, share(viewed, row.steps), row)
        elif type(pattern) is core.PLazy:
            self._lazy_pattern(pattern, subject, row)

    def _constructor_pattern(self, pattern: core.PCon, subject: Term, row: Row) -> None:
        constructor = self.program.constructors[pattern.name]
        if constructor.is_newtype:
            self._pattern(pattern.arguments[0], subject, row)
            return
        fields = _known_fields(subject, constructor, row)
        if fields is None:
            fields = self._test(pattern, constructor, subject, row)
        for argument, field in zip(pattern.arguments, fields):
            self._pattern(argument, field, row)

    def _test(self, pattern: core.PCon, constructor: Constructor, subject: Term, row: Row) -> Sequence[Term]:
        index, siblings = constructor.index, self._count_constructors(constructor.data_type)
        excluded = row.excluded.get(subject, ())
        condition = ""
        if len(excluded) < siblings - 1 or index in excluded:
            tag = "{0}" if constructor.data_type == BOOL.name else "{0}[0]"
            condition = f"{tag} == {index}" if siblings > 2 else tag if index else f"not {tag}"
            row.doubts.append((subject, index))
        fields = [variable(p.type if type(p) is core.PVar else None) for p in pattern.arguments]
        for field, is_strict in zip(reversed(fields), reversed(constructor.strict)):
            field.is_evaluated = is_strict
        if condition or fields or not excluded:
            row.steps.append(Test(subject, condition, fields))
        return fields

    def _count_constructors(self, data_type: str) -> int:
        if data_type == LIST.name:
            return 2
        return len(self.program.data_types[data_type].constructors) if tuple_size(data_type) is None else 1

    def _lazy_pattern(self, pattern: core.PLazy, subject: Term, row: Row) -> None:
        """The match is made once, when a variable is first needed. Unless it is flat, it gives a tuple."""
        outer, self.scope, inner = self.scope, self.scope.inner(), Row()
        self._pattern(pattern.inner, subject, inner)
        bound, self.scope = self.scope.names, outer
        parts = [part for term in bound.values() if (part := _selection(inner.steps, term))]
        if len(parts) < len(bound):
            options = [chain(inner.steps, Build(0, list(bound.values())))]
            options += [failure(pattern.failure)] * bool(inner.doubts)
            whole = _named(_first_of(options), row.steps)
            parts = [select(whole, position) for position in range(len(bound))]
        for name, part in zip(bound, parts):
            self.bind(name, _named(part, row.steps))


def _known_fields(subject: Term, constructor: Constructor, row: Row) -> Sequence[Term] | None:
    """The fields of a subject that is plainly built. If it is by another constructor, they do not matter."""
    built = subject.definition if type(subject) is Variable else subject
    arity = len(constructor.context) + len(constructor.strict)
    if type(built) is Build and all([_is_atom(argument) for argument in built.arguments]):
        index, fields = built.index, built.arguments
    elif type(built) is Constant and type(built.value) is bool:
        index, fields = built.value, []
    elif type(built) is Constant and type(built.value) is tuple:
        index, fields = built.value[0], [Constant(field) for field in built.value[1:]]
    else:
        return None
    if index == constructor.index and len(fields) == arity:
        return fields
    row.require(Constant(False))
    row.is_hopeless = True
    return [failure("")] * arity


def _is_atom(term: Term) -> bool:
    return type(term) is Variable or type(term) is Constant


def _selection(steps: Sequence[Step], body: Term) -> Term | None:
    """Steps that only take a field out of a constructor are a selection, which is cheap."""
    if len(steps) == 1 and type(test := steps[0]) is Test and not test.condition and body in test.fields:
        return select(test.subject, test.fields.index(body))
    return None


def _first_of(options: Sequence[Term]) -> Term:
    return options[0] if len(options) == 1 else Try(options)
