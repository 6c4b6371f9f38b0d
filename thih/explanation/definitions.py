"""The definitions of a typed module, as explanations and hover types present them."""

from __future__ import annotations

from thih.diagnostics import Source
from thih.explanation.naming import Naming
from thih.inference import typed
from thih.inference.bindings import scheme_within
from thih.inference.results import Definition, Inferred
from thih.syntax.toplevel import ClassDecl, PatternDecl
from thih.types.names import prefix_form
from thih.types.terms import Scheme


def written(inferred: Inferred) -> list[Definition]:
    """Those that the source spells out, in its order. Deriving and pattern synonyms make others."""
    found = [
        d for d in inferred.definitions if not d.method or d.source.bindings[0] in d.method.owner.body.decls
    ]
    return sorted(found, key=lambda definition: min([binding.span for binding in definition.source.bindings]))


def owner_of(definition: Definition, source: Source) -> str:
    """The class or instance of a method."""
    if definition.method is None:
        return ""
    owner = definition.method.owner
    if isinstance(owner, ClassDecl):
        return f"class {prefix_form(owner.name.name)}"
    if isinstance(owner, PatternDecl):
        return f"pattern {prefix_form(owner.name.name)}"
    return f"instance {source.quote(owner.head.span, 60)}"


def groups_in(definition: Definition) -> list[typed.Group]:
    """Its own group, and then the local ones."""
    nodes = typed.walk(definition.group) if definition.group else ()
    return [node for node in nodes if type(node) is typed.Group]


def schemes_of(group: typed.Group) -> dict[str, Scheme]:
    """By resolved name. That of a signature is in terms of the skolems that its body has."""
    if group.is_signed:
        return {export.name: scheme_within(group, group.bindings[0].type) for export in group.exports}
    return {export.name: export.scheme for export in group.exports}


def naming_of(definition: Definition, *, numbered: bool) -> Naming:
    naming = Naming(numbered=numbered)
    for scheme in schemes_of(definition.group).values() if definition.group else ():
        naming.reserve(scheme)
    return naming
