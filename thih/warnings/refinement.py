"""The cases that types rule out: no value of type `Term Bool` is built with `Lit :: Int -> Term Int`."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from thih.classes.apartness import apart, fresh_variables
from thih.inference import typed
from thih.inference.results import Definition
from thih.syntax import ast
from thih.types.entities import Constructor
from thih.types.subst import apply
from thih.types.terms import EQUALITY, Type, is_monotype
from thih.warnings.models import Model, Place, Places

Subjects = Sequence[tuple[Place, ast.Node]]
"""What a match tests, each with a pattern or expression that has its type."""


class SourceTypes:
    """The types of the patterns and expressions of some definitions. Few matches need them."""

    def __init__(self, definitions: Sequence[Definition]) -> None:
        self._definitions = definitions

    def of(self, node: ast.Node) -> Type | None:
        return self._types.get(node)

    @cached_property
    def _types(self) -> dict[ast.Node, Type]:
        nodes = [node for each in self._definitions if each.group for node in typed.walk(each.group)]
        # Of the nodes that share a source, the outermost has the type that its place gives it.
        return {n.source: n.type for n in reversed(nodes) if isinstance(n, typed.Expr | typed.Pattern)}


def is_possible(places: Places, model: Model, subjects: Subjects, types: SourceTypes) -> bool | None:
    """Whether the equalities of a model's constructors can all hold. None if a type is lacking."""
    known = [places.env.constructors.get(head) for head in model.values() if isinstance(head, str)]
    if not any([constructor and _equalities(constructor) for constructor in known]):
        return True
    pending = []
    for place, node in subjects:
        if (t := types.of(node)) is None:
            return None
        pending.append((place, t))
    first: dict[Place, Type] = {}
    equal: list[Sequence[Type]] = []
    while pending:
        place, t = pending.pop()
        if not is_monotype(t):
            continue
        if place in first:
            equal.append((first[place], t))
            continue
        first[place] = t
        if isinstance(head := model.get(place), str) and (constructor := places.env.constructors.get(head)):
            places.spend(5)
            s = fresh_variables(constructor.parameters + constructor.existentials)
            equal.append((t, apply(s, constructor.result)))
            equal += [[apply(s, side) for side in sides] for sides in _equalities(constructor)]
            pending += [(places.inner(place, head, i), apply(s, f)) for i, f in enumerate(constructor.fields)]
    return not apart([left for left, _ in equal], [right for _, right in equal])


def _equalities(constructor: Constructor) -> list[Sequence[Type]]:
    return [pred.types for pred in constructor.context if pred.name == EQUALITY]
