"""Dictionaries that are known before the program runs, as terms over the names of instances."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from thih.core.dictionaries import as_predicate, has_dependencies, has_methods, split_context
from thih.core.language import App, Binding, Dictionary, Expr, Lam, Let, Program, PVar, Super, Var
from thih.record import record
from thih.types.names import is_local
from thih.types.terms import Pred

_CLOSED: frozenset[str] = frozenset()


@record
class Shape:
    """An instance applied to the shapes of its hypotheses. Equal shapes are the same object.

    A cyclic one has a `knot`: a name, and a finite term in which that name, being `free`, stands for it.
    """

    instance: str
    arguments: Sequence[Shape] = ()
    depth: int = 1
    free: frozenset[str] = _CLOSED
    knot: tuple[str, Shape] | None = None


@record
class Instance:
    """An instance's binding, taken apart."""

    binding: Binding
    parameters: Sequence[PVar]
    hypotheses: Sequence[Pred]
    head: Pred
    record: Dictionary
    matters: bool


Lookup = Callable[[str], Shape | None]


class Shapes:
    """Makes and inspects shapes. None stands for a dictionary that is known only at run time."""

    def __init__(self, program: Program) -> None:
        self.empty = Shape("")
        """Every dictionary for which it cannot matter which instance made it."""
        self._program = program
        self._instances: dict[str, Instance] = {}
        self._made: dict[tuple[object, ...], Shape] = {}
        self._supers: dict[tuple[Shape, int], Shape | None] = {}

    def instance(self, name: str) -> Instance:
        if name not in self._instances:
            binding = self._program.bindings[name]
            parameters: Sequence[PVar] = ()
            body = binding.body
            if type(body) is Lam:
                parameters, body = body.parameters, body.body
            assert type(body) is Dictionary
            hypotheses, head = split_context(binding.type)[0], as_predicate(body.type)
            assert head
            self._instances[name] = Instance(binding, parameters, hypotheses, head, body, self.matters(head))
        return self._instances[name]

    def matters(self, pred: Pred) -> bool:
        """Whether its instance supplies methods, or relates types by a dependency."""
        return has_methods(self._program.classes, pred) or has_dependencies(self._program.classes, pred)

    def is_of(self, shape: Shape, owner: str) -> bool:
        """A family of constraints may be taken for another class, in a branch that a GADT rules out."""
        return shape is not self.empty and (
            bool(shape.free) or self.instance(shape.instance).head.name == owner
        )

    def of(self, expr: Expr, lookup: Lookup) -> Shape | None:
        """The shape of a dictionary expression, given those of its variables."""
        if type(expr) is Var:
            return lookup(expr.name) if is_local(expr.name) else self._apply(expr.name, (), lookup)
        if type(expr) is App:
            assert type(expr.function) is Var
            return self._apply(expr.function.name, expr.arguments, lookup)
        if type(expr) is Super:
            inner = self.of(expr.dictionary, lookup)
            return inner and (self._super(inner, expr.index) if self.is_of(inner, expr.owner) else self.empty)
        if type(expr) is Let:
            return self.of(expr.body, self._within(expr, lookup))
        return self.empty

    def _apply(self, name: str, arguments: Sequence[Expr], lookup: Lookup) -> Shape | None:
        if not self.instance(name).matters:
            return self.empty
        known = [shape for argument in arguments if (shape := self.of(argument, lookup))]
        return self._make(name, known) if len(known) == len(arguments) else None

    def _make(self, name: str, arguments: Sequence[Shape]) -> Shape:
        key = (name, *arguments)
        if key not in self._made:
            depth = 1 + max([argument.depth for argument in arguments], default=0)
            self._made[key] = Shape(name, arguments, depth, _CLOSED.union(*[a.free for a in arguments]))
        return self._made[key]

    def _super(self, shape: Shape, index: int) -> Shape | None:
        if (shape, index) not in self._supers:
            instance = self.instance(shape.instance)
            given = dict(zip([parameter.name for parameter in instance.parameters], shape.arguments))
            self._supers[shape, index] = self.of(instance.record.supers[index], given.get)
        return self._supers[shape, index]

    # Shared and cyclic proofs

    def _within(self, expr: Let, outer: Lookup) -> Lookup:
        bodies = {binding.name: binding.body for binding in expr.bindings}
        known: dict[str, Shape | None] = {}

        def lookup(name: str) -> Shape | None:
            if name not in bodies:
                return outer(name)
            if name in known:
                return known[name]
            known[name] = self._made.setdefault((name,), Shape(name, free=frozenset([name])))
            shape = self.of(bodies[name], lookup)
            known[name] = shape = self._tie(name, shape) if shape and name in shape.free else shape
            if shape and shape.free:  # it holds only until the enclosing cycle is tied
                del known[name]
            return shape

        return lookup

    def _tie(self, name: str, term: Shape) -> Shape:
        """The shape that is `term`, with itself for `name`. Unrolling it gives the same object again."""
        if (name, term) not in self._made:
            self._made[name, term] = shape = Shape(
                term.instance, (), term.depth, term.free - {name}, (name, term)
            )
            if not shape.free:
                shape.arguments = [self._replace(argument, name, shape) for argument in term.arguments]
                self._made.setdefault((shape.instance, *shape.arguments), shape)
        return self._made[name, term]

    def _replace(self, term: Shape, name: str, by: Shape) -> Shape:
        if name not in term.free:
            return term
        if term.knot:
            return self._tie(term.knot[0], self._replace(term.knot[1], name, by))
        if term.instance == name:
            return by
        return self._make(term.instance, [self._replace(argument, name, by) for argument in term.arguments])
