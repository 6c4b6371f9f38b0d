"""Finding `(a, b) = e` again in what it became: a binding for `e`, and a match on that for each name."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from thih.core import language as core
from thih.core.language import Binding, Branch, Clause, Match, Pattern, PVar, Var
from thih.core.spelling import is_made_up, is_pattern
from thih.record import record, replace


@record
class PatternBinding:
    pattern: Pattern
    value: Binding
    variables: Sequence[Binding]


def as_written(
    bindings: Sequence[Binding], can_join: Callable[[Binding], bool]
) -> list[Binding | PatternBinding]:
    """A pattern binding stands where its value did. A strict one stays apart, as its scope demands it."""
    matches: dict[str, list[Binding]] = {}
    for binding in bindings:
        match binding.body:
            case Match([Var(name)]) if is_pattern(name):
                matches.setdefault(name, []).append(binding)
    items: dict[str, Binding | PatternBinding] = {binding.name: binding for binding in bindings}
    for value in bindings:
        variables = matches.get(value.name, [])
        patterns = [pattern for binding in variables if (pattern := _selection(binding))]
        if patterns and len(patterns) == len(variables) and all(map(can_join, [value, *variables])):
            items[value.name] = PatternBinding(_joined(patterns), value, variables)
            for binding in variables:
                del items[binding.name]
    return list(items.values())


def _selection(binding: Binding) -> Pattern | None:
    """The pattern, with the binding's name at the part that it selects."""

    def named(node: Any) -> Any:
        if type(node) is core.PView:
            return replace(node, inner=named(node.inner))
        return PVar(binding.name, node.type) if type(node) is PVar else core.rebuilt(node, named)

    match binding.body:
        case Match(_, [Clause([pattern], [Branch([], Var(name))])]) if is_made_up(name):
            found: Pattern = named(pattern)
            return found
    return None


def _joined(patterns: Sequence[Pattern]) -> Pattern:
    """One pattern with the variables of all. They differ in nothing else."""
    for p in patterns:
        if type(p) is core.PAs:
            return core.PAs(p.variable, _joined([p.inner if q is p else q for q in patterns]))
    first = next((p for p in patterns if type(p) is not core.PWildcard), patterns[0])
    if type(first) is core.PCon:
        rows = [p.arguments for p in patterns if type(p) is core.PCon]
        return replace(first, arguments=[_joined(column) for column in zip(*rows)])
    if isinstance(first, core.PLazy | core.PBang | core.PView):
        return replace(first, inner=_joined([p.inner for p in patterns if isinstance(p, type(first))]))
    return first
