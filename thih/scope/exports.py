"""What a module exports (Report, section 5.2)."""

from __future__ import annotations

from thih.diagnostics import Span
from thih.record import replace
from thih.scope.imports import qualifier_of
from thih.scope.resolver import Resolver
from thih.scope.symbols import UNKNOWN_SYMBOL, Exports, Namespace, Symbol, Table, is_capitalized
from thih.syntax.ast import Name
from thih.syntax.toplevel import Item
from thih.types.names import base_name


def find_exports(r: Resolver, items: list[Item] | None) -> Exports:
    if items is None:
        return Exports(r.scope.values.own, r.instantiated | r.scope.types.own)
    exports = Exports({}, {})
    r.next_declaration()
    for item in items:
        if item.sort == "module":
            _module(r, item, exports)
        elif item.sort == "type":
            _type(r, item, exports)
        else:
            role = "constructor" if is_capitalized(item.name) else "variable"
            _add(r, exports.values, base_name(item.name), r.value(item.name, item.span, role), item.span)
    return exports


def _type(r: Resolver, item: Item, exports: Exports) -> None:
    owner = r.type(item.name, item.span)
    _add(r, exports.types, base_name(item.name), owner, item.span)
    if owner.sort == "broken":
        exports.complete = exports.complete and not (item.everything or item.members)
        return

    def add_member(base: str, span: Span) -> bool:
        found = False
        for namespace, table in (r.scope.values, exports.values), (r.scope.types, exports.types):
            if symbol := namespace.member(owner.name, base):
                _add(r, table, base, symbol, span)
                found = True
        return found

    for base in r.scope.values.members(owner) if item.everything else ():
        add_member(base, item.span)
    for member in item.members or ():
        base = base_name(member.name)
        if base != member.name and not r.scope.types.find(member.name):
            r.value(member.name, member.span, "name")
        if _bundle(r, owner, member, exports):
            continue
        if not add_member(base, member.span) and r.scope.values.find(base) is not UNKNOWN_SYMBOL:
            from thih.scope import advice

            advice.not_a_member(r, owner, base, member.span)


def _bundle(r: Resolver, owner: Symbol, member: Name, exports: Exports) -> bool:
    """A pattern synonym, or a field of one, is a member of the data type that it is exported with."""
    symbol, base, name = r.scope.values.find(member.name), base_name(member.name), base_name(owner.name)
    if not symbol or symbol.parent or symbol.sort not in ("constructor", "field") or "data" not in owner.sort:
        return False
    r.bundled.append((member.span, symbol.name, owner.name))
    exports.values[base] = replace(symbol, parent=owner.name)
    exports.types[name] = replace(owner, members=(*exports.types[name].members, base))
    return True


def _module(r: Resolver, item: Item, exports: Exports) -> None:
    """`module M` stands for all that is in scope both as `x` and as `M.x`."""
    if item.name not in r.scope.values.qualified:
        message = f"`module {item.name}` cannot be exported, since no module is imported under that name"
        r.report.error("not-imported", item.span, message)
        return
    for namespace, exported in (r.scope.values, exports.values), (r.scope.types, exports.types):
        for table in namespace.qualified[item.name]:
            for base, symbol in table.items():
                if _is_unqualified(namespace, base, symbol):
                    _add(r, exported, base, symbol, item.span)
    exports.complete = exports.complete and item.name not in r.scope.incomplete
    for decl, offered in r.scope.imports:
        if qualifier_of(decl) == item.name and not decl.qualified and (decl.items is None or decl.hiding):
            exports.libraries = tuple(dict.fromkeys(exports.libraries + offered.libraries))


def _is_unqualified(namespace: Namespace, base: str, symbol: Symbol) -> bool:
    plain = namespace.plain.get(base)
    return bool(
        plain and (symbol.name in plain.members if plain.sort == "ambiguous" else symbol.name == plain.name)
    )


def _add(r: Resolver, table: Table, base: str, symbol: Symbol, span: Span) -> None:
    earlier = table.setdefault(base, symbol)
    if earlier.name != symbol.name and "broken" not in (earlier.sort, symbol.sort):
        message = f"two different things would be exported as `{base}`: `{earlier.name}` and `{symbol.name}`"
        r.report.error("conflicting-exports", span, message)
