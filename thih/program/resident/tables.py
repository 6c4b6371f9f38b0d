"""A module's scope and declarations: without some names, with those of a part, and in comparison."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence

from thih.diagnostics import Report
from thih.inference.environment import Declared
from thih.program.checked import Checked
from thih.program.interface import TABLES, Interface
from thih.program.resident.units import Unsure
from thih.record import fields, replace
from thih.scope.imports import NOTHING_KNOWN, add_import
from thih.scope.symbols import Scope, Symbol, Table
from thih.static import Any
from thih.syntax.toplevel import Import
from thih.types.entities import Chain
from thih.types.names import base_name, promoted_name
from thih.types.terms import Scheme

_BY_NAME = ("values", "constructors", "owners", "types", "classes")


def imported_scope(
    module: Checked, imports: Sequence[tuple[Import, Interface | None]]
) -> tuple[Scope, Report]:
    """What the imports alone bring, and what there is to say of them."""
    resolver = module.resolver(Report(module.source))
    resolver.scope = Scope()
    for decl, other in imports:
        add_import(resolver, decl, other.exports if other else NOTHING_KNOWN)
    return resolver.scope, resolver.report


def scope_without(module: Checked, imported: Scope, names: Iterable[str]) -> Scope:
    """A copy of a module's scope, over these imports, and without its own entities of these names."""
    scope = Scope()
    scope.imports, scope.incomplete = imported.imports, imported.incomplete
    for namespace, base, old in [
        (scope.values, imported.values, module.scope.values),
        (scope.types, imported.types, module.scope.types),
    ]:
        namespace.own = _without(old.own, names)
        namespace.qualified = {qualifier: list(tables) for qualifier, tables in base.qualified.items()}
        namespace.qualified.setdefault(module.name, []).append(namespace.own)
        # Copying the module's own names is much quicker than adding them, and only a few are shared.
        namespace.plain = namespace.own | base.plain
        shared = {name: namespace.own[name] for name in base.plain.keys() & namespace.own.keys()}
        namespace.add(shared, module.name, unqualified=True)
    return scope


def declared_without(module: Checked, names: Iterable[str], chains: Iterable[Chain]) -> Declared:
    keys = [key for name in names for own in [f"{module.home}.{name}"] for key in (own, promoted_name(own))]
    rest = replace(
        module.declared, **{table: _without(getattr(module.declared, table), keys) for table in _BY_NAME}
    )
    rest.chains = dict(rest.chains)
    gone = set(chains)
    for name in {chain.clauses[0].head.name for chain in gone}:
        rest.chains[name] = [chain for chain in rest.chains[name] if chain not in gone]
    return rest


def add_declared(rest: Declared, part: Declared) -> None:
    for table in _BY_NAME:
        getattr(rest, table).update(getattr(part, table))
    for name, chains in part.chains.items():
        rest.chains[name] = [*rest.chains.get(name, ()), *chains]


def _without(table: Mapping[str, Any], keys: Iterable[str]) -> dict[str, Any]:
    rest = table.copy() if isinstance(table, dict) else dict(table)
    for key in keys:
        rest.pop(key, None)
    return rest


def same_symbol(a: Symbol | None, b: Symbol | None) -> bool:
    return a is b or bool(a and b and fields(a) == fields(b))


def same_scheme(a: Scheme | None, b: Scheme | None) -> bool:
    """Equal types may differ in their synonyms, which messages show."""
    return a is b or (a == b and str(a) == str(b))


def changed_names(old: Sequence[Interface], new: Sequence[Interface]) -> set[str]:
    """The variables in which two versions of some imports differ. Raises Unsure if they differ in more."""
    if [module.home for module in old] != [module.home for module in new]:
        raise Unsure
    names: set[str] = set()
    for a, b in [(a, b) for a, b in zip(old, new) if a is not b]:
        for table in [table for table in TABLES if table != "values"]:
            before, after = getattr(a.declared, table), getattr(b.declared, table)
            if before is not after and before != after:
                raise Unsure
        if _changed_symbols(a.exports.types, b.exports.types) or a.exports.complete != b.exports.complete:
            raise Unsure
        names.update(_changed_symbols(a.exports.values, b.exports.values))
        before, after = a.declared.values, b.declared.values
        keys = () if before is after else before.keys() | after.keys()
        names.update([base_name(key) for key in keys if not same_scheme(before.get(key), after.get(key))])
    return names


def _changed_symbols(a: Table, b: Table) -> Collection[str]:
    return (
        () if a is b else [name for name in a.keys() | b.keys() if not same_symbol(a.get(name), b.get(name))]
    )
