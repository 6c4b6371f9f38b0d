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
    """A global function is lowered when its body is first asked for."""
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
    assert binder.body
    binder.free = _visit(binder.body).difference(binder.parameters)
    for outer in binder.free:
        if isinstance(outer, Variable):
            outer.uses += 1  # The function may be called many times.
    return binder.free


def _let(let: Let) -> Free:
    positions = {binder: position for position, binder in enumerate(let.binders)}
    free = set(_visit(let.body))
    edges: dict[int, list[int]] = {}
    pending = [positions[binder] for binder in free if binder in positions]
    while pending:
        position = pending.pop()
        if position not in edges:
            needed = _definition(let.binders[position])
            free |= needed
            edges[position] = sorted([positions[binder] for binder in needed if binder in positions])
            pending += edges[position]
    groups = components([edges.get(position, []) for position in range(len(let.binders))])
    let.groups = [[let.binders[position] for position in group] for group in groups if group[0] in edges]
    for group in let.groups:
        if isinstance(group[0], Variable):
            group[0].deferred = group[0].uses == 1 and not is_recursive(group)
    return frozenset(free.difference(positions))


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
