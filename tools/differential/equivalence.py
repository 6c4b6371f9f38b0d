"""Whether two printed types are one, up to renaming, synonyms and what their contexts imply."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import permutations

from thih.program.checked import Checked
from thih.types.entities import Synonym
from thih.types.names import base_name
from thih.types.printing import show
from thih.types.terms import TVar
from thih.types.unify import expand
from tools.differential.shapes import Shape, applied, read, read_scheme, spine, substitute, variables


class Equivalence:
    """Judges print names without their modules, so synonyms and classes are found by their base names."""

    def __init__(self, module: Checked) -> None:
        layers = [each.declared for each in (*module.closure, module)]
        self._types = {base_name(name): (layer, name) for layer in layers for name in layer.types}
        self._classes = {base_name(name): (layer, name) for layer in layers for name in layer.classes}

    def same(self, ours: str, theirs: str) -> bool:
        try:
            return self._normal(ours) == self._normal(theirs)
        except (ValueError, RecursionError):
            return False

    def _normal(self, text: str) -> tuple[set[Shape], Shape]:
        context, body = read_scheme(text)
        body = self._expand(body)
        for head, sides in map(spine, context):
            if head == "~":
                body = _rewrite(body, self._expand(sides[0]), self._expand(sides[1]))
        implied = {self._expand(each) for predicate in context for each in self._by_super(predicate)}
        while s := self._improvement(implied, body):
            implied, body = {substitute(s, predicate) for predicate in implied}, substitute(s, body)
        # Variables that occur in the context alone all get one name.
        names: dict[str, Shape] = {name: "_" for predicate in implied for name in variables(predicate)}
        names |= {name: f"t{number}" for number, name in enumerate(dict.fromkeys(variables(body)))}
        return {substitute(names, predicate) for predicate in implied}, substitute(names, body)

    def _improvement(self, context: set[Shape], body: Shape) -> dict[str, Shape]:
        """GHC sometimes keeps `C a b` beside `C a c` although a dependency makes `c` be `b`."""
        for (head, ours), (other, theirs) in permutations([spine(predicate) for predicate in context], 2):
            layer, name = self._classes.get(head, (None, ""))
            for dependency in layer.classes[name].dependencies if layer and head == other else ():
                if all([ours[i] == theirs[i] for i in dependency.determining]):
                    for v, t in [(ours[i], theirs[i]) for i in dependency.determined]:
                        if isinstance(v, str) and v.islower() and v not in (*variables(t), *variables(body)):
                            return {v: t}
        return {}

    def _expand(self, shape: Shape) -> Shape:
        head, arguments = spine(shape)
        if head in self._types:
            layer, name = self._types[head]
            entity = layer.types[name]
            if isinstance(entity, Synonym) and len(arguments) >= len(entity.parameters):
                inner = [self._expand(argument) for argument in arguments]
                body = _instantiate(entity.parameters, inner, show(expand(entity.body)))
                return applied(body, inner[len(entity.parameters) :])
        return applied(head, [self._expand(argument) for argument in arguments])

    def _by_super(self, predicate: Shape) -> Iterator[Shape]:
        yield predicate
        head, arguments = spine(predicate)
        if head in self._classes:
            layer, name = self._classes[head]
            cls = layer.classes[name]
            for superclass in cls.supers:
                yield from self._by_super(_instantiate(cls.parameters, arguments, show(superclass)))


def _rewrite(shape: Shape, old: Shape, new: Shape) -> Shape:
    if shape == old:
        return new
    return shape if isinstance(shape, str) else (_rewrite(shape[0], old, new), _rewrite(shape[1], old, new))


def _instantiate(parameters: tuple[TVar, ...], arguments: list[Shape], text: str) -> Shape:
    return substitute({show(v): argument for v, argument in zip(parameters, arguments)}, read(text))
