"""What is known of the entities that a module can reach, under their resolved names."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, MutableMapping, Sequence

from thih.classes.environment import ClassEnv
from thih.inference.built_in import built_in_constructor, built_in_type
from thih.record import record
from thih.static import Any, TypeVar
from thih.types.entities import Chain, Class, Constructor, DataType, Equation, Family, Requirement, Synonym
from thih.types.terms import Scheme

T = TypeVar("T")


@record
class Declared:
    """What one module adds. `values` has variables, methods and fields; `owners` a field's type or synonym.

    `chains`, `chained` and `requirements` go by class, and `equations` by associated type.
    """

    values: MutableMapping[str, Scheme]
    constructors: MutableMapping[str, Constructor]
    owners: MutableMapping[str, str]
    types: MutableMapping[str, DataType | Synonym | Family]
    classes: MutableMapping[str, Class]
    chains: MutableMapping[str, list[Chain]]
    chained: MutableMapping[str, bool]
    equations: MutableMapping[str, list[Equation]]
    requirements: MutableMapping[str, list[Requirement]]

    @staticmethod
    def nothing() -> Declared:
        return Declared({}, {}, {}, {}, {}, {}, {}, {}, {})


class Table(MutableMapping[str, T]):
    """A module's own entries, over those of its imports and those that `built_in` makes on demand."""

    __slots__ = ("_built_in", "_found", "_imported", "_own")

    def __init__(
        self,
        own: MutableMapping[str, T],
        imported: Sequence[Mapping[str, T]],
        built_in: Callable[[str], T | None] | None = None,
    ) -> None:
        self._own = own
        self._imported = imported
        self._built_in = built_in
        self._found: dict[str, T] = {}

    def get(self, name: str, default: Any = None) -> Any:
        entry = self._found.get(name)
        if entry is None:
            entry = self._search(name)
            if entry is None:
                return default
            self._found[name] = entry
        return entry

    def __getitem__(self, name: str) -> T:
        entry: T | None = self.get(name)
        if entry is None:
            raise KeyError(name)
        return entry

    def __contains__(self, name: Any) -> bool:
        return self.get(name) is not None

    def __setitem__(self, name: str, entry: T) -> None:
        self._own[name] = self._found[name] = entry

    def __delitem__(self, name: str) -> None:
        del self._own[name]
        self._found.pop(name, None)

    def __iter__(self) -> Iterator[str]:
        return iter({name: None for layer in (self._own, *self._imported) for name in layer})

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def _search(self, name: str) -> T | None:
        if name in self._own:
            return self._own[name]
        if self._built_in and (entry := self._built_in(name)):
            return entry
        for layer in self._imported:
            if (entry := layer.get(name)) is not None:
                return entry
        return None


class Environment:
    """A module's `own` declarations over those of all that it imports, directly or not.

    Writing to a table writes to `own`. A name that is missing had an error in its declaration, or is a
    field with an existential type: that has an owner, but is no value.
    """

    def __init__(self, imported: Sequence[Declared]) -> None:
        self.own = own = Declared.nothing()
        self.values: MutableMapping[str, Scheme] = Table(own.values, [d.values for d in imported])
        self.owners: MutableMapping[str, str] = Table(own.owners, [d.owners for d in imported])
        self.constructors: MutableMapping[str, Constructor] = Table(
            own.constructors, [d.constructors for d in imported], built_in_constructor
        )
        self.types: MutableMapping[str, DataType | Synonym | Family] = Table(
            own.types, [d.types for d in imported], built_in_type
        )
        self.class_env = ClassEnv([own, *imported])
        self.has_families = any([layer.equations for layer in imported])
