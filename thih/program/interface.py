"""A module as its importers see it."""

from __future__ import annotations

from collections.abc import Container, Iterator, Mapping, Sequence
from functools import cached_property
from operator import attrgetter

from thih.inference.environment import Declared
from thih.scope.symbols import Exports
from thih.static import Any

TABLES: tuple[str, ...] = Declared.__match_args__
_CUMULATIVE = ("chains", "equations", "requirements")


class Interface:
    """`home` starts the resolved names of the module's entities; mostly it is the `name`."""

    name: str
    home: str
    exports: Exports
    declared: Declared
    imports: Sequence[Interface]
    is_library = False

    @cached_property
    def closure(self) -> list[Interface]:
        """All that the module imports, directly or not, each after its own imports."""
        found: dict[Interface, None] = {}
        for module in self.imports:
            if module not in found:
                found |= dict.fromkeys([*module.closure, module])
        return list(found)


def merge(modules: Sequence[Interface]) -> Declared:
    """The declarations of many modules as one read-only layer."""
    layers = [module.declared for module in modules]
    tables: list[Any] = [_Merged(layers, table) for table in TABLES]
    return Declared(*tables)


class _Merged(Mapping[str, Any]):
    """One table of several modules. It searches them once for each key that is asked for."""

    __slots__ = ("_found", "_is_cumulative", "_keys", "_layers", "_table")

    def __init__(self, layers: Sequence[Declared], table: str) -> None:
        self._layers = layers
        self._table = attrgetter(table)
        self._is_cumulative = table in _CUMULATIVE
        self._found: dict[str, Any] = {}
        self._keys: list[Container[str]] = []

    def get(self, key: str, default: Any = None) -> Any:
        if key not in self._found:
            if not self._keys:  # A library's table answers more slowly than its keys do.
                self._keys = [t if type(t) is dict else t.keys() for t in map(self._table, self._layers)]
            entries = [
                self._table(layer)[key] for layer, keys in zip(self._layers, self._keys) if key in keys
            ]
            if len(entries) > 1 and self._is_cumulative:
                entries = [[item for entry in entries for item in entry]]
            self._found[key] = entries[0] if entries else None
        found = self._found[key]
        return default if found is None else found

    def __getitem__(self, key: str) -> Any:
        found = self.get(key)
        if found is None:
            raise KeyError(key)
        return found

    def __contains__(self, key: Any) -> bool:
        return self.get(key) is not None

    def __iter__(self) -> Iterator[str]:
        return iter({key: None for layer in self._layers for key in self._table(layer)})

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def __bool__(self) -> bool:
        return any(map(self._table, self._layers))
