"""The text of one derived interface module, with the imports and extensions that its declarations need."""

from __future__ import annotations

import re
import textwrap
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from thih.types.names import is_operator
from tools.derive_interfaces.declarations import NAME, Declaration, mentions
from tools.installed_ghc import Entity, Export

HEADING = "-- Written by tools/derive_interfaces; do not edit."
EXTENSIONS = {
    "DataKinds": r"\bNat\b|\bSymbol\b",
    "FunctionalDependencies": r"^class .* \| ",
    "GADTs": r"^data .* where$",
    "PolyKinds": r"^type \S+ :: forall|^deriving ",
    "TypeFamilies": r"^(type|data) (family|instance) | ~ |(^ |where) type ",
    "UndecidableInstances": r"^(deriving )?instance .* => |^type instance ",
}


class Home(NamedTuple):
    """A module from which an entity can be imported, and the members that it has there."""

    module: str
    members: frozenset[str]


class ModuleText:
    """A module that is not public has no `exported` list."""

    def __init__(
        self, name: str, home: Callable[[Entity], Home | None], exported: list[Export] | None
    ) -> None:
        self.name = name
        self.declarations: list[Declaration] = []
        self.instances: list[str] = []
        self.bridges: set[str] = set()
        self._home = home
        self._exported = exported
        self._items: list[Declaration | str | None] = []

    def item_at(self, line: int) -> Declaration | str | None:
        """What stands on a line of the text that was last rendered."""
        return self._items[line - 1]

    def render(self) -> str:
        declarations = sorted(self.declarations, key=lambda d: (not d.entity.is_type, d.entity.name))
        items: list[tuple[Declaration | str, str]] = [(d, _written(d)) for d in declarations if not d.owner]
        instances = sorted(self.instances, key=lambda text: text.rpartition(" => ")[2])
        opened = {text: found for text in instances if (found := self._derivable(text))}
        items += [(text, f"deriving {text}" if text in opened else text) for text in instances]
        exported = {part.entity: part for export in self._exported or () for part in self._available(export)}
        used = {entity for _, text in items for entity in mentions(text)} | exported.keys()
        homes = {entity: home for entity in sorted(used) if (home := self._home(entity))}
        foreign = {entity: home for entity, home in homes.items() if home.module != self.name}
        uses = Counter((e.name, e.is_type) for e in {*homes, *[d.entity for d in declarations]})
        # What is exported has the plain name, unless the module declares another of that name.
        declared = {(d.entity.name, d.entity.is_type) for d in declarations}
        hidden = {
            entity
            for entity in foreign
            if uses[entity[1:]] > 1 and (entity not in exported or entity[1:] in declared)
        }

        def spell(entity: Entity) -> str:
            return f"{foreign[entity].module}.{entity.name}" if entity in hidden else entity.name

        body = [(item, NAME.sub(lambda m: spell(Entity(m[1], m[2], True)), text)) for item, text in items]
        whole = "\n".join(text for _, text in body)
        extensions = [name for name, pattern in EXTENSIONS.items() if re.search(pattern, whole, re.M)]
        listed = [item for entity, export in exported.items() for item in _listed(export, spell(entity))]
        top = [
            HEADING,
            *([f"{{-# LANGUAGE {', '.join(extensions)} #-}}"] if extensions else []),
            _wrapped(f"module {self.name}", listed if self._exported is not None else None) + " where",
            "",
            *_imports(foreign, hidden, {export.entity: export for export in opened.values()} | exported),
            *[f"import {bridge} ()" for bridge in sorted(self.bridges - {self.name})],
            "",
        ]
        chunks = [*[(None, text) for text in top], *body]
        self._items = [item for item, text in chunks for _ in text.split("\n")]
        return "\n".join(text for _, text in chunks).rstrip() + "\n"

    def _derivable(self, instance: str) -> Export | None:
        """The constructors that an instance of `Generic` needs, as only deriving can give its `Rep`."""
        cls, *types = mentions(instance.rpartition(" => ")[2])
        if cls.origin != "GHC.Generics" or cls.name not in ("Generic", "Generic1"):
            return None
        if not types:  # The constructors of lists and tuples need no import.
            return Export(cls, [], True)
        home = self._home(types[0])
        return Export(types[0], sorted(home.members), True) if home and home.members else None

    def _available(self, export: Export) -> Iterator[Export]:
        """As much of an export as we have. A family of a class is an entity of its own here."""
        if home := self._home(export.entity):
            yield export._replace(members=[member for member in export.members if member in home.members])
            for entity in [export.entity._replace(name=name) for name in export.members]:
                if entity.name not in home.members and entity != export.entity and self._home(entity):
                    yield Export(entity, [], True)


def _written(declaration: Declaration) -> str:
    head, body = declaration.head, declaration.body
    if not body:
        head = re.sub("^newtype ", "data ", head, flags=re.M)
    elif not body[0].startswith("  = "):
        head += " where"
    text = "\n".join([*declaration.fixities, head, *body])
    return f"{text}\n" if declaration.entity.is_type else text


def _prefix(name: str) -> str:
    return f"({name})" if is_operator(NAME.sub(r"\2", name)) else name


def _listed(export: Export, spelt: str) -> list[str]:
    members = [_prefix(member) for member in export.members]
    if not export.has_owner:
        return members
    mark = "type " if export.entity.is_type and is_operator(spelt) and spelt[0] != ":" else ""
    return [mark + _prefix(spelt) + (f" ({', '.join(members)})" if members else "")]


def _imports(
    foreign: dict[Entity, Home], hidden: set[Entity], exported: dict[Entity, Export]
) -> Iterator[str]:
    plain: dict[str, list[str]] = {"Prelude": []}
    for entity, home in foreign.items():
        if entity not in hidden:
            export = exported.get(entity, Export(entity, [], True))
            plain.setdefault(home.module, []).extend(_listed(export._replace(has_owner=True), entity.name))
    yield from (_wrapped(f"import {module}", items) for module, items in sorted(plain.items()))
    yield from sorted({f"import qualified {foreign[entity].module}" for entity in hidden})


def _wrapped(start: str, items: Iterable[str] | None) -> str:
    text = start if items is None else f"{start} ({', '.join(items)})"
    return textwrap.fill(text, 110, subsequent_indent="  ", break_on_hyphens=False, break_long_words=False)
