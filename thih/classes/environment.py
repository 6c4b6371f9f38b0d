"""Class environments (THIH, section 7.2)."""

from __future__ import annotations

from collections import ChainMap
from collections.abc import MutableMapping, Sequence

from thih.classes.index import Index
from thih.classes.instances import Instances
from thih.record import record
from thih.static import TYPE_CHECKING, Protocol
from thih.types.entities import Chain, Class, Equation, Requirement
from thih.types.kinds import CONSTRAINT
from thih.types.names import tuple_size
from thih.types.standard import DOUBLE, INTEGER
from thih.types.subst import apply_pred
from thih.types.terms import APPLIED, EQUALITY, Pred, TVar, Type

if TYPE_CHECKING:
    from thih.types.roles import Role

STANDARD_DEFAULTS = (INTEGER, DOUBLE)


def tuple_class(name: str) -> Class | None:
    """A tuple of constraints is a class whose superclasses are its parts."""
    size = tuple_size(name) if name else None
    if size is None:
        return None
    parameters = tuple([TVar(f"c{index + 1}", CONSTRAINT) for index in range(size)])
    return Class(name, parameters, tuple([Pred(APPLIED, (c,)) for c in parameters]), {})


class Layer(Protocol):
    """What one module declares. A library's tables load an entry when it is asked for.

    `chained` has the classes with a chain that backtracks, so that these are found without loading the rest.
    """

    classes: MutableMapping[str, Class]
    chains: MutableMapping[str, list[Chain]]
    chained: MutableMapping[str, bool]
    equations: MutableMapping[str, list[Equation]]
    requirements: MutableMapping[str, list[Requirement]]


class Representations(Protocol):
    def unwrapped(self, t: Type) -> Type | None:
        """The type inside a newtype whose constructor is in scope."""

    def role(self, name: str, index: int) -> Role:
        """That of one argument of a type constructor."""


@record
class Tables:
    """A layer on its own."""

    classes: MutableMapping[str, Class]
    chains: MutableMapping[str, list[Chain]]
    chained: MutableMapping[str, bool]
    equations: MutableMapping[str, list[Equation]]
    requirements: MutableMapping[str, list[Requirement]]


class ClassEnv:
    """The classes, instances, type families and requirements in force, and the `defaults`.

    The `declare` methods write to the first layer, and check nothing.
    """

    def __init__(self, layers: Sequence[Layer] = ()) -> None:
        self.layers: Sequence[Layer] = layers or [Tables({}, {}, {}, {}, {})]
        self.classes = ChainMap(*[layer.classes for layer in self.layers])
        self.defaults: tuple[Type, ...] = STANDARD_DEFAULTS
        self.representations: Representations | None = None
        """What `Coercible` must know of data types, which depends on the constructors in scope."""
        self.improves_givens = False
        """Dependencies act on givens too, as they do under InstanceChains but not in GHC."""
        self.has_equations = any(layer.equations for layer in self.layers)
        self.has_requirements = any(layer.requirements for layer in self.layers)
        self._classes: dict[str, Class | None] = {}
        self._instances: dict[str, Instances] = {}
        self._imported: dict[str, Instances] = {}
        self._inheriting: dict[str, bool] = {}
        self._equating: dict[str, bool] = {}
        self._equations: dict[str, Index[Equation]] = {}

    def take_over(self, other: ClassEnv) -> None:
        """Move its indexes of instances here, where `other` holds exactly what this one imports.

        Without this, each module in a chain of imports would index again all the instances before it.
        """
        untouched = {name: i for name, i in other._imported.items() if name not in other.layers[0].chains}
        self._imported = untouched | other._instances
        other._imported, other._instances = {}, {}

    def declare_class(self, declared: Class) -> None:
        self.classes[declared.name] = declared
        self._classes.clear()
        self._instances.clear()
        self._inheriting.clear()
        self._equating.clear()

    def declare_chain(self, chain: Chain) -> None:
        name = chain.clauses[0].head.name
        self.layers[0].chains.setdefault(name, []).append(chain)
        if chain.backtracks:
            self.layers[0].chained[name] = True
        if name in self._instances:
            self._instances[name].add(chain)

    def retract_chain(self, chain: Chain) -> None:
        name = chain.clauses[0].head.name
        self.layers[0].chains[name].remove(chain)
        if name in self._instances:
            self._instances[name].remove(chain)

    def declare_equation(self, equation: Equation) -> None:
        self.equations(equation.family).add(equation.arguments, equation)
        self.layers[0].equations.setdefault(equation.family, []).append(equation)
        self.has_equations = True

    def declare_requirement(self, requirement: Requirement) -> None:
        """It is filed under each class whose new instances or givens could bring it into play."""
        for name in dict.fromkeys([p.name for p in requirement.hypotheses or [requirement.conclusion]]):
            self.layers[0].requirements.setdefault(name, []).append(requirement)
        self.has_requirements = True

    def find_class(self, name: str) -> Class | None:
        if name not in self._classes:
            self._classes[name] = self.classes.get(name) or tuple_class(name)
        return self._classes[name]

    def chains(self, name: str) -> list[Chain]:
        """A class's instances, the imported ones first."""
        return [chain for layer in reversed(self.layers) for chain in layer.chains.get(name, ())]

    def instances(self, pred: Pred) -> Instances:
        """Those of the predicate's class."""
        found = self._instances.get(pred.name)
        if found is None and pred.name in self._imported:
            found = self._instances[pred.name] = self._imported.pop(pred.name)
            for chain in self.layers[0].chains.get(pred.name, ()):
                found.add(chain)
        elif found is None:
            declared = self.find_class(pred.name)
            dependencies = declared.dependencies if declared else ()
            found = Instances(
                len(pred.types), dependencies, self._inherits(pred.name), self.chains(pred.name)
            )
            self._instances[pred.name] = found
        return found

    def equations(self, family: str) -> Index[Equation]:
        index = self._equations.get(family)
        if index is None:
            index = self._equations[family] = Index()
            for layer in reversed(self.layers):
                for equation in layer.equations.get(family, ()):
                    index.add(equation.arguments, equation)
        return index

    def requirements(self, name: str) -> list[Requirement]:
        return [r for layer in reversed(self.layers) for r in layer.requirements.get(name, ())]

    def supers(self, pred: Pred) -> list[Pred]:
        """The direct superclasses, at the predicate's types. A `fails` predicate has none."""
        declared = self.find_class(pred.name)
        if declared is None or not declared.supers or not pred.holds:
            return []
        s = {parameter.name: t for parameter, t in zip(declared.parameters, pred.types)}
        return [apply_pred(s, p) for p in declared.supers]

    def by_super(self, pred: Pred) -> list[Pred]:
        """The predicate, and all that follows from it by superclasses, each once."""
        found: dict[Pred, None] = {}
        stack = [pred]
        while stack:
            pred = stack.pop()
            if pred not in found:
                found[pred] = None
                stack += reversed(self.supers(pred))
        return list(found)

    def improves(self, pred: Pred) -> bool:
        """Whether it is an equality, or its class has a dependency."""
        declared = self.find_class(pred.name)
        return bool(declared.dependencies) if declared else pred.name == EQUALITY

    def may_equate(self, pred: Pred) -> bool:
        """Whether a given of this form could bring an equality, by itself or by a superclass."""
        if pred.name not in self._equating:
            self._equating[pred.name] = pred.name in (EQUALITY, APPLIED)
            if declared := self.find_class(pred.name):
                self._equating[pred.name] = any([self.may_equate(p) for p in declared.supers])
        return self._equating[pred.name]

    def _inherits(self, name: str) -> bool:
        """Whether some superclass `improves`."""
        if name not in self._inheriting:
            self._inheriting[name] = False
            declared = self.find_class(name)
            supers = declared.supers if declared else ()
            self._inheriting[name] = any([self.improves(p) or self._inherits(p.name) for p in supers])
        return self._inheriting[name]
