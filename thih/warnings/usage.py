"""What each top-level declaration defines and uses, and the warnings about definitions that nothing uses."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from thih.diagnostics import NOWHERE, Report, Source, Span
from thih.record import value
from thih.regex import compiled
from thih.scope.symbols import Exports, Scope
from thih.syntax import ast, toplevel
from thih.types.names import base_name, is_local, prefix_form
from thih.warnings.walking import descendants, reachable, variables_of

Entity = tuple[str, str]
"""`value` or `type`, and a resolved name."""

ANY = "*"
"""The qualifier of a use that needs its entity in scope under any name, as a method's definition does."""

_SPELLING = ("type", "Prelude.Show"), ("type", "Prelude.Read")
"""The classes whose derived instances use the names of fields."""

_QUALIFIER = compiled(r"[('`\s]*((?:[^\W\d_][\w']*\.(?=\S))*)")


@value
class Usage:
    """Each of `uses` has the qualifier that it is written with. Those of a `root` always count."""

    defines: tuple[tuple[Entity, Span], ...]
    uses: frozenset[tuple[str, Entity]]
    is_root: bool

    def moved(self, distance: int) -> Usage:
        defines = [(entity, (span[0] + distance, span[1] + distance)) for entity, span in self.defines]
        return Usage(tuple(defines), self.uses, self.is_root)

    def unplaced(self) -> Usage:
        return Usage(tuple([(entity, NOWHERE) for entity, _ in self.defines]), self.uses, self.is_root)


def usage_of(decl: ast.Decl, source: Source, scope: Scope) -> Usage:
    uses: set[tuple[str, Entity]] = set()

    def use(
        sort: str, node: ast.Var | ast.Con | ast.TypeCon | ast.Name, qualifier: str | None = None
    ) -> None:
        if not is_local(node.name):
            entity = ("value", node.name[1:]) if node.name[0] == "'" else (sort, node.name)
            uses.add((_qualifier(source, node.span) if qualifier is None else qualifier, entity))

    for node in descendants(decl):
        if isinstance(node, ast.Var | ast.Con):
            use("value", node)
        elif isinstance(node, ast.TypeCon):
            use("type", node)
        elif isinstance(node, ast.FieldValue):
            use("value", node.label, ANY)
        elif isinstance(node, ast.PCon):
            use("value", node.constructor)
            for label in node.labels or ():
                use("value", label, ANY)
        elif isinstance(node, toplevel.ClauseDecl):
            for member in node.body.decls:
                if isinstance(member, ast.FunctionBinding) and not _is_own(member.name.name, scope):
                    use("value", member.name, ANY)
                elif isinstance(member, toplevel.EquationDecl) and isinstance(member.left, ast.TypeApp):
                    uses.update(
                        [(ANY, ("type", t.name)) for t in [member.left.head] if type(t) is ast.TypeCon]
                    )
    defines = defined_by(decl)
    is_derived = isinstance(decl, toplevel.InstanceDecl) and decl.is_derived
    if isinstance(decl, toplevel.DataDecl) and decl.deriving:
        uses.update([(ANY, ("value", constructor.name.name)) for constructor in decl.constructors])
    if is_derived or (isinstance(decl, toplevel.DataDecl) and decl.is_newtype and decl.deriving):
        uses.update([(ANY, ("members", name)) for _, (sort, name) in list(uses) if sort == "type"])
    if (is_derived or getattr(decl, "deriving", None)) and any([use[1] in _SPELLING for use in uses]):
        owners = [decl.name.name] if isinstance(decl, toplevel.DataDecl) else [n for _, (_, n) in uses]
        uses.update([(ANY, ("fields", name)) for name in owners])
    is_root = not defines or bool(getattr(decl, "deriving", None))
    return Usage(tuple(defines), frozenset(uses), is_root)


def _qualifier(source: Source, span: Span) -> str:
    written = _QUALIFIER.match(source.text, *span)
    return written[1][:-1] if written and written[1][:1].isupper() else ""


def _is_own(name: str, scope: Scope) -> bool:
    symbol = scope.values.own.get(base_name(name))
    return bool(symbol and symbol.name == name)


def defined_by(decl: ast.Decl) -> list[tuple[Entity, Span]]:
    values: Sequence[ast.Name | ast.PVar] = []
    types: Sequence[ast.Name] = []
    if isinstance(decl, ast.FunctionBinding):
        values = [decl.name]
    elif isinstance(decl, ast.PatternBinding):
        values = variables_of(decl.pattern)
    elif isinstance(decl, toplevel.DataDecl):
        labels = {f.label.name: f.label for c in decl.constructors[::-1] for f in c.fields if f.label}
        values = [*[constructor.name for constructor in decl.constructors], *labels.values()]
        types = [] if decl.instance_of else [decl.name]
    elif isinstance(decl, toplevel.PatternDecl):
        values = [decl.name, *decl.labels]
    elif isinstance(decl, toplevel.ClassDecl):
        values = [name for d in decl.body.decls if isinstance(d, ast.Signature) for name in d.names]
        types = [decl.name]
    elif isinstance(decl, toplevel.SynonymDecl | toplevel.FamilyDecl):
        types = [decl.name]
    return [(("type", n.name), n.span) for n in types] + [(("value", n.name), n.span) for n in values]


def warn_of_unused_definitions(
    usages: Iterable[Usage], scope: Scope, exports: Exports, report: Report
) -> None:
    """A type is in use while one of its constructors, fields or methods is."""
    roots = [("value", symbol.name) for symbol in exports.values.values()]
    roots += [("type", symbol.name) for symbol in exports.types.values()]
    edges: dict[Entity, list[Entity]] = {}
    places: dict[Entity, Span] = {}
    for usage in usages:
        used = [entity for _, entity in usage.uses]
        roots += used if usage.is_root else []
        for entity, span in usage.defines:
            owner = usage.defines[0][0]
            is_member = owner[0] == "type" and owner != entity
            edges.setdefault(entity, []).extend([owner] if is_member else used)
            if base_name(entity[1])[0] == "_":
                roots.append(entity)
            else:
                places[entity] = span
    for symbol in scope.values.own.values():
        if part := {"constructor": "members", "field": "fields"}.get(symbol.sort):
            edges.setdefault((part, symbol.parent), []).append(("value", symbol.name))
    needed = reachable(roots, edges)
    for entity, span in places.items():
        if entity not in needed:
            message = f"`{prefix_form(entity[1])}` is defined, but neither used nor exported"
            report.warning("unused-top-binds", span, message)
