"""What import declarations bring into scope (Report, section 5.3)."""

from __future__ import annotations

from thih.scope.resolver import Resolver
from thih.scope.symbols import UNKNOWN_SYMBOL, Exports, Table, children_of, is_capitalized
from thih.syntax.toplevel import Import, Item
from thih.types.names import base_name

NOTHING_KNOWN = Exports({}, {}, complete=False)
"""The exports of a module that could not be loaded."""


def qualifier_of(decl: Import) -> str:
    return decl.alias or decl.module.name


def add_import(r: Resolver, decl: Import, offered: Exports) -> None:
    listed = Exports({}, {}, offered.complete)
    for item in decl.items or ():
        _select(r, decl, item, offered, listed)
    if decl.items is None:
        brought = offered
    elif decl.hiding:
        values, types = _without(offered.values, listed.values), _without(offered.types, listed.types)
        brought = Exports(values, types, offered.complete)
    else:
        brought = listed
        brought.complete = offered.complete or not any([item.everything for item in decl.items])
    qualifier = qualifier_of(decl)
    r.scope.values.add(brought.values, qualifier, unqualified=not decl.qualified)
    r.scope.types.add(brought.types, qualifier, unqualified=not decl.qualified)
    r.scope.imports.append((decl, offered))
    if not brought.complete:
        r.scope.incomplete.update([qualifier] if decl.qualified else [qualifier, ""])


def _without(table: Table, hidden: Table) -> Table:
    return {base: symbol for base, symbol in table.items() if base not in hidden}


def _select(r: Resolver, decl: Import, item: Item, offered: Exports, listed: Exports) -> None:
    """Add what one item names to `listed`. What is not on offer is added as unknown."""
    source, target = (offered.types, listed.types) if item.sort == "type" else (offered.values, listed.values)
    symbol = target[item.name] = source.get(item.name, UNKNOWN_SYMBOL)
    # In a hiding list, a bare `C` stands for a constructor too.
    if decl.hiding and item.members is None and not item.everything and item.name in offered.values:
        listed.values[item.name] = offered.values[item.name]
    elif item.name not in source and offered.complete:
        from thih.scope import advice

        advice.not_exported(r, decl, offered, item.name, item.span, is_type=item.sort == "type")
        if is_capitalized(item.name) and item.name in offered.values:
            listed.values[item.name] = offered.values[item.name]
    pairs = (offered.values, listed.values), (offered.types, listed.types)

    def take(base: str) -> bool:
        owners = [(have, want) for have, want in pairs if base in have and have[base].parent == symbol.name]
        for have, want in owners:
            want[base] = have[base]
        return bool(owners)

    members = children_of(symbol, offered.values) if symbol.sort == "data family" else symbol.members
    for base in members if item.everything else ():
        take(base)
    if item.everything and symbol.sort == "broken":
        listed.values.update({base: s for base, s in offered.values.items() if s.sort == "broken"})
    for member in item.members or ():
        if not take(base_name(member.name)):
            listed.values[member.name] = UNKNOWN_SYMBOL
            if symbol.sort != "broken":
                from thih.scope import advice

                advice.not_exported(r, decl, offered, member.name, member.span, parent=item.name)
