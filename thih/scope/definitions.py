"""The entities that a module defines at its top level."""

from __future__ import annotations

from itertools import count

from thih.diagnostics import Span
from thih.scope.bindings import Defined, Fixities, define_bindings
from thih.scope.members import class_of, resolve_family_name
from thih.scope.resolver import Resolver
from thih.scope.symbols import UNKNOWN_SYMBOL, Namespace, Symbol, Table
from thih.syntax.ast import Block, Broken, Decl, Name, Signature
from thih.syntax.extensions import REPORT_SYNTAX
from thih.syntax.toplevel import (
    AssociatedInstance,
    ClassDecl,
    ConstructorDecl,
    DataDecl,
    FamilyDecl,
    InstanceDecl,
    PatternDecl,
    PrimitiveDecl,
    SynonymDecl,
)
from thih.types.names import base_name


def define_top_level(r: Resolver, body: Block, name: str, home: str, *, shadow: bool) -> Defined:
    """Bring a module's own entities into scope, as `x` and `name.x`, and resolve their defining names."""
    values, types = _Definer(r, r.scope.values, home), _Definer(r, r.scope.types, home)
    body.decls = [decl for decl in body.decls if _define(decl, values, types)]
    for broken in [decl for decl in body.decls if type(decl) is Broken]:
        for type_name in broken.types:
            if type_name.name not in types.places:
                types.claim(type_name, "broken")
    types.publish(name, shadow)
    if "TypeFamilies" in r.extensions:
        _define_data_instances(r, body, values)
    # Pattern bindings define variables, but are read with the constructors in scope and their fixities.
    values.publish(name, shadow)
    decls = [d for decl in body.decls for d in (decl.body.decls if type(decl) is ClassDecl else [decl])]
    fixities = Fixities(r, decls)
    fixities.attach(values.namespace.own)
    if REPORT_SYNTAX not in r.extensions or "TypeOperators" in r.extensions:
        fixities.attach(types.namespace.own)
    defined = define_bindings(r, body, values.variable, values.places)
    values.publish(name, shadow)
    fixities.attach(defined.symbols)
    fixities.report_unattached()
    for synonym in [decl for decl in body.decls if type(decl) is PatternDecl]:  # they may have signatures
        defined.symbols[base_name(synonym.name.name)] = values.namespace.own[base_name(synonym.name.name)]
    return defined


class _Definer:
    """Fills the module's own table of one namespace."""

    def __init__(self, r: Resolver, namespace: Namespace, home: str) -> None:
        self.r = r
        self.namespace = namespace
        self.home = home
        self.places: dict[str, Span] = {}
        self._unpublished: Table = {}

    def claim(self, name: Name, sort: str, parent: Symbol | None = None) -> Symbol | None:
        """Define a name. If it is taken, then which was meant is unknown at every use."""
        base = name.name
        if base in self.places:
            what = "type" if sort in ("data", "synonym", "family", "data family") else sort
            self.r.duplicate(
                f"the {what} `{base}` is defined twice", name.span, self.places[base], _HINTS.get(sort, ())
            )
            self._unpublished[base] = UNKNOWN_SYMBOL
            return None
        self.places[base] = name.span
        symbol = self.variable(base)
        symbol.sort, name.name = sort, symbol.name
        if parent:
            symbol.parent = parent.name
        return symbol

    def variable(self, base: str) -> Symbol:
        symbol = self.namespace.own[base] = self._unpublished[base] = Symbol(
            f"{self.home}.{base}", "variable"
        )
        return symbol

    def publish(self, qualifier: str, shadow: bool) -> None:
        self.namespace.add(self._unpublished, qualifier, unqualified=True, shadow=shadow)
        self._unpublished = {}


_HINTS = {
    "field": ["a field is also a function of the whole module, so two types cannot share one"],
    "constructor": ["a constructor belongs to one type only"],
}


def _define(decl: Decl, values: _Definer, types: _Definer) -> bool:
    """False for a duplicate, which is dropped. Its members are in scope all the same."""
    if type(decl) is DataDecl and not decl.instance_of:
        symbol = types.claim(decl.name, "data")
        members = _constructors(decl, symbol, values)
    elif type(decl) is FamilyDecl:
        return bool(types.claim(decl.name, _sort_of(decl)))
    elif type(decl) is ClassDecl:
        symbol = types.claim(decl.name, "class")
        decl.body.decls = [d for d in decl.body.decls if _class_member(d, symbol, values, types)]
        members = [base_name(name.name) for d in decl.body.decls for name in _member_names(d)]
    elif type(decl) is PatternDecl:
        symbol, members = values.claim(decl.name, "constructor"), [label.name for label in decl.labels]
        if not all([values.claim(label, "field") for label in decl.labels]):
            return False
    elif type(decl) is SynonymDecl:
        return bool(types.claim(decl.name, "synonym"))
    else:
        return type(decl) is not PrimitiveDecl or bool(values.claim(decl.name, "variable"))
    if symbol:
        symbol.members = tuple(members)
    return bool(symbol)


def _define_data_instances(r: Resolver, body: Block, values: _Definer) -> None:
    """Their constructors belong to the family. One in a class instance moves to the top level."""
    serials = count(1)

    def define(decl: DataDecl, owner: Symbol | None) -> AssociatedInstance:
        assert decl.instance_of
        family = resolve_family_name(r, decl.instance_of, owner)
        decl.name.name = f"{values.home}.{base_name(family.name)}#{next(serials)}"
        if family.sort == "data family":
            r.instantiated[base_name(family.name)] = family
        _constructors(decl, family, values)
        return AssociatedInstance(decl.span, decl.name.name, family.name)

    for decl in list(body.decls):
        if type(decl) is DataDecl and decl.instance_of:
            define(decl, None)
        for clause in decl.clauses if type(decl) is InstanceDecl else ():
            for index, member in enumerate(clause.body.decls):
                if type(member) is DataDecl:
                    clause.body.decls[index] = define(member, class_of(r, clause))
                    body.decls.append(member)


def _constructors(decl: DataDecl, parent: Symbol | None, values: _Definer) -> list[str]:
    """Define a type's constructors and fields, and give their base names."""
    labels: dict[str, str] = {}
    decl.constructors = [c for c in decl.constructors if _constructor(c, parent, labels, values)]
    return [*[base_name(c.name.name) for c in decl.constructors], *labels]


def _sort_of(decl: FamilyDecl) -> str:
    return "data family" if decl.is_data else "family"


def _constructor(
    decl: ConstructorDecl, parent: Symbol | None, labels: dict[str, str], values: _Definer
) -> bool:
    """The constructors of one type share their `labels`."""
    symbol = values.claim(decl.name, "constructor", parent)
    own: dict[str, Span] = {}
    for label in [field.label for field in decl.fields if field.label]:
        base = label.name
        if base in own:
            values.r.duplicate(f"this constructor has two fields named `{base}`", label.span, own[base])
            label.name = values.r.fresh_name(base)
            continue
        if base not in labels:
            labels[base] = label.name if values.claim(label, "field", parent) else values.r.fresh_name(base)
        own[base], label.name = label.span, labels[base]
    if symbol:
        symbol.members = tuple(own)
    return bool(symbol)


def _class_member(decl: Decl, parent: Symbol | None, values: _Definer, types: _Definer) -> bool:
    if type(decl) is Signature:
        decl.names = [name for name in decl.names if values.claim(name, "method", parent)]
        return bool(decl.names)
    return type(decl) is not FamilyDecl or bool(types.claim(decl.name, _sort_of(decl), parent))


def _member_names(decl: Decl) -> list[Name]:
    if type(decl) is FamilyDecl:
        return [decl.name]
    return decl.names if type(decl) is Signature else []
