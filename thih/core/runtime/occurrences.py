"""Finds what is free in each term and how often each variable is used, and drops unused bindings."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from thih.core.runtime.terms import (
    NOTHING,
    Apply,
    Binder,
    Build,
    Call,
    Constant,
    Function,
    Items,
    Let,
    Operation,
    Partial,
    Term,
    Test,
    Try,
    Variable,
    is_recursive,
)
from thih.scope.graph import components

Free = frozenset[Binder]


def body_of(function: Function) -> Term:
    """A function is lowered when its body is first asked for."""
    if function.body is None:
        assert function.expand
        function.body = function.expand(function.parameters)
        _visit(function.body)
    return function.body


def _visit(term: Term) -> Free:
    free = term.free = _VISITORS[type(term)](term)
    return free


def _all(terms: Sequence[Term]) -> Free:
    return NOTHING.union(*[_visit(term) for term in terms])


def _variable(variable: Variable) -> Free:
    variable.uses += 1
    return frozenset([variable])


def _call(call: Call | Partial) -> Free:
    free = _all(call.arguments)
    return free | {call.function} if call.function.is_local else free


def _test(test: Test) -> Free:
    return _visit(test.subject) | _visit(test.body).difference(test.fields)


def _definition(binder: Binder) -> Free:
    if isinstance(binder, Variable):
        assert binder.definition
        return _visit(binder.definition)
    binder.free = body_of(binder).free.difference(binder.parameters)
    for outer in binder.free:
        if isinstance(outer, Variable):
            outer.uses += 1  # The function may be called many times.
    return binder.free


def _let(let: Let) -> Free:
    """Lowering the body of one function may add variants to the others, so those are not known at first."""
    declared = {binder: position for position, binder in enumerate(let.binders)}

    def own(free: Free) -> list[Binder]:
        return sorted([binder for binder in free if _origin(binder) in declared], key=place)

    def place(binder: Binder) -> tuple[int, int]:
        return declared[_origin(binder)], len(binder.parameters) if isinstance(binder, Function) else 0

    free = _visit(let.body)
    edges: dict[Binder, list[Binder]] = {}
    pending, parts = own(free), []
    while pending:
        if (binder := pending.pop()) not in edges:
            parts.append(_definition(binder))
            edges[binder] = own(parts[-1])
            pending += edges[binder]
    used = sorted(edges, key=place)
    positions = {binder: position for position, binder in enumerate(used)}
    groups = components([[positions[needed] for needed in edges[binder]] for binder in used])
    let.groups = [[used[position] for position in group] for group in groups]
    for group in let.groups:
        if isinstance(group[0], Variable):
            group[0].deferred = group[0].uses == 1 and not is_recursive(group)
    return free.union(*parts).difference(used)


def _origin(binder: Binder) -> Binder:
    return (isinstance(binder, Function) and binder.origin) or binder


_VISITORS: dict[type, Callable[[Any], Free]] = {
    Variable: _variable,
    Constant: lambda _: NOTHING,
    Build: lambda term: _all(term.arguments),
    Items: lambda term: _all(term.arguments),
    Operation: lambda term: _all(term.arguments),
    Call: _call,
    Partial: _call,
    Apply: lambda term: _visit(term.function) | _all(term.arguments),
    Let: _let,
    Test: _test,
    Try: lambda term: _all(term.options),
}
