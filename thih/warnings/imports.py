"""The warnings about imports, and items of import lists, that a module could do without."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from thih.diagnostics import Report, Span
from thih.scope.imports import qualifier_of
from thih.scope.symbols import Exports, Scope, Symbol
from thih.syntax.toplevel import Import, Item, Module
from thih.types.names import base_name, prefix_form, split_name
from thih.warnings.usage import ANY, Entity

Use = tuple[str, Entity]


def warn_of_unused_imports(uses: Iterable[Use], module: Module, scope: Scope, report: Report) -> None:
    """As in GHC, a use is credited to the first import that brings its entity without naming it, if any."""
    offers = [(decl, _brought(decl, offered)) for decl, offered in scope.imports]
    used: dict[Import, set[Entity]] = {decl: set() for decl, _ in offers}
    for qualifier, entity in {*uses, *_exported(module, scope, offers)}:
        ranked = [
            (brought[entity], index)
            for index, (decl, brought) in enumerate(offers)
            if entity in brought and _is_visible(decl, qualifier)
        ]
        if ranked:
            decl, offered = scope.imports[min(ranked)[1]]
            used[decl].update(_members(offered, entity[1]) if entity[0] == "members" else [entity])
    written = set(module.imports)
    for decl, offered in scope.imports:
        name = decl.module.name
        if (
            decl not in written
            or (decl.items == [] and not decl.hiding)
            or (decl.hiding and name == "Prelude")
        ):
            continue
        if not used[decl]:
            hint = f"remove it; to import only its instances, write `import {name} ()`"
            report.warning(
                "unused-imports", decl.span, f"this import of `{name}` is not needed", hints=[hint]
            )
        elif not decl.hiding:
            for item in decl.items or ():
                for base, span in _unused(item, offered, used[decl]):
                    report.warning("unused-imports", span, f"`{prefix_form(base)}` need not be imported here")


def _is_visible(decl: Import, qualifier: str) -> bool:
    return qualifier in (ANY, qualifier_of(decl)) or not (qualifier or decl.qualified)


_WHOLE, _AS_MEMBER, _BY_NAME = range(3)


def _brought(decl: Import, offered: Exports) -> dict[Entity, int]:
    """The entities that an import brings, and how nearly it names each."""
    listed: dict[Entity, int] = {}
    for item in decl.items or ():
        if item.everything and (owner := offered.types.get(item.name)):
            listed |= dict.fromkeys(_members(offered, owner.name), _AS_MEMBER)
        for name, is_type in [
            (item.name, item.sort == "type"),
            *[(m.name, False) for m in item.members or ()],
        ]:
            for sort, table in ("type", offered.types), ("value", offered.values):
                if name in table and (decl.hiding or is_type == (sort == "type")):
                    listed[sort, table[name].name] = _BY_NAME
    if decl.items is None or decl.hiding:
        listed = {entity: _WHOLE for entity, _ in _entities(offered) if entity not in listed}
    # Deriving needs all the constructors of a type, which count as one entity.
    owners = {s.parent: listed[e] for e, s in _entities(offered) if s.sort == "constructor" and e in listed}
    return listed | {("members", owner): rank for owner, rank in owners.items()}


def _entities(offered: Exports) -> list[tuple[Entity, Symbol]]:
    tables = ("type", offered.types), ("value", offered.values)
    return [((sort, symbol.name), symbol) for sort, table in tables for symbol in table.values()]


def _members(offered: Exports, owner: str) -> list[Entity]:
    return [entity for entity, symbol in _entities(offered) if symbol.parent == owner]


def _exported(module: Module, scope: Scope, offers: list[tuple[Import, dict[Entity, int]]]) -> Iterator[Use]:
    for item in module.exports or ():
        if item.sort == "module":
            passed_on = [brought for decl, brought in offers if qualifier_of(decl) == item.name]
            yield from [(way, entity) for each in passed_on for entity in each for way in ("", item.name)]
        elif symbol := (scope.types if item.sort == "type" else scope.values).find(item.name):
            yield split_name(item.name)[0], (item.sort, symbol.name)
            listed = [base_name(member.name) for member in item.members or ()]
            for base in scope.values.members(symbol) if item.everything else listed:
                for sort, namespace in ("type", scope.types), ("value", scope.values):
                    if member := namespace.member(symbol.name, base):
                        yield ANY, (sort, member.name)


def _unused(item: Item, offered: Exports, used: set[Entity]) -> list[tuple[str, Span]]:
    symbol = (offered.types if item.sort == "type" else offered.values).get(item.name)
    if not symbol:
        return []
    members = {base_name(entity[1]) for entity in _members(offered, symbol.name) if entity in used}
    is_needed_for_members = (
        bool(members) if item.everything else any([m.name in members for m in item.members or ()])
    )
    if (item.sort, symbol.name) not in used and not is_needed_for_members:
        return [(item.name, item.span)]
    return [(member.name, member.span) for member in item.members or () if member.name not in members]
