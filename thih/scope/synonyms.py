"""Resolving pattern synonyms, which become functions. See Note [Pattern synonyms] in `inference.synonyms`."""

from __future__ import annotations

from collections.abc import Container, Sequence

from thih.scope.expressions import resolve_binding
from thih.scope.graph import components
from thih.scope.resolver import Resolver
from thih.scope.statements import binders
from thih.syntax import ast
from thih.syntax.toplevel import PatternDecl
from thih.syntax.walk import has_wildcard, walk
from thih.types.names import UNKNOWN, base_name, is_operator, prefix_form, split_name


def resolve_synonyms(r: Resolver, body: ast.Block) -> None:
    """The block's bindings are resolved already. Their groups get an order that suits the synonyms too."""
    synonyms = [decl for decl in body.decls if type(decl) is PatternDecl]
    for serial, decl in enumerate(synonyms, 1):
        r.next_declaration()
        _resolve(r, decl, serial)
    parts: list[ast.BindGroup | PatternDecl] = [*body.groups, *synonyms]
    edges = _dependencies(parts, ())
    for component in components(edges):
        if type(last := parts[component[-1]]) is PatternDecl and set(component) & set(edges[component[-1]]):
            message = f"the pattern synonym `{prefix_form(last.name.name)}` is defined in terms of itself"
            r.report.error("pattern-synonym", last.name.span, message)
    full = [d for d in body.decls if type(d) is ast.Signature and not has_wildcard(d.type, r.extensions)]
    signed = {name.name for decl in full for name in decl.names}
    groups: list[ast.BindGroup] = []
    ordered: list[PatternDecl] = []
    for component in components(_dependencies(parts, signed - {decl.name.name for decl in synonyms})):
        for part in [parts[index] for index in component]:
            if isinstance(part, PatternDecl):
                part.position = len(groups), len(ordered)
                ordered.append(part)
            else:
                groups.append(part)
    body.groups = groups


def _dependencies(parts: Sequence[ast.BindGroup | PatternDecl], ignored: Container[str]) -> list[list[int]]:
    """What builds a synonym is checked last, and so may use anything."""
    homes: dict[str, int] = {}
    for index, part in enumerate(parts):
        names = [part.name, *part.labels] if isinstance(part, PatternDecl) else part.names
        homes |= {name.name: index for name in names if name.name not in ignored}
    edges = []
    for part in parts:
        roots = [part.pattern] if isinstance(part, PatternDecl) else part.bindings
        nodes = [node for root in roots for node in walk(root)]
        used = [node.name for node in nodes if isinstance(node, ast.Var | ast.Con)]
        used += [node.constructor.name for node in nodes if type(node) is ast.PCon]
        used += [node.label.name for node in nodes if type(node) is ast.FieldValue]
        edges.append([homes[name] for name in used if name in homes])
    return edges


def _resolve(r: Resolver, decl: PatternDecl, serial: int) -> None:
    (home, base), span = split_name(decl.name.name), decl.name.span
    matching = _alt(decl.pattern, ast.Con(span, "()"))
    matcher = ast.FunctionBinding(decl.pattern.span, ast.Name(span, r.fresh_name(base)), [matching])
    resolve_binding(r, matcher)
    decl.pattern = matching.patterns[0]
    variables = _parameters(r, decl)
    decl.variables = tuple([variable.name for variable in variables])

    # No program can spell these names, and only what stands before the space is shown.
    word = f"Operator{serial}" if is_operator(base) else base
    decl.outcomes = f"{home}.Match{word} {serial}", f"{home}.Is{word} {serial}", f"{home}.Not{word} {serial}"
    matched = ast.Con(span, decl.outcomes[1])
    matching.branches[0].body = ast.App(span, matched, [*variables]) if variables else matched
    matcher.alts.append(_alt(ast.PWildcard(span), ast.Con(span, decl.outcomes[2])))

    functions = [matcher, *[_selector(r, decl, label) for label in decl.labels]]
    for builder in decl.body.decls:
        assert isinstance(builder, ast.FunctionBinding)
        builder.name.name = r.fresh_name(base)
        resolve_binding(r, builder)
        functions.append(builder)
    decl.body.groups = [ast.BindGroup([function], [function.name]) for function in functions]


def _parameters(r: Resolver, decl: PatternDecl) -> list[ast.Var]:
    """The variable of the pattern that each parameter names."""
    bound = {base_name(variable.name): variable.name for variable in binders(decl.pattern)}
    seen: dict[str, ast.Name] = {}
    for parameter in decl.parameters:
        base = base_name(parameter.name)
        if seen.setdefault(base, parameter) is not parameter:
            r.duplicate(f"the parameter `{base}` is listed twice", parameter.span, seen[base].span)
        elif base not in bound:
            message = f"the parameter `{base}` is no variable of the pattern"
            r.report.error("pattern-synonym", parameter.span, message)
    return [ast.Var(each.span, bound.get(base_name(each.name), UNKNOWN)) for each in decl.parameters]


def _selector(r: Resolver, decl: PatternDecl, label: ast.Name) -> ast.FunctionBinding:
    span, field = label.span, r.fresh_name(base_name(label.name))
    pattern = ast.PCon(span, ast.Name(span, decl.name.name), [ast.PVar(span, field)], [label])
    return ast.FunctionBinding(span, label, [_alt(pattern, ast.Var(span, field))])


def _alt(pattern: ast.Pattern, body: ast.Expr) -> ast.Alt:
    return ast.Alt(pattern.span, [pattern], [ast.Guarded(body.span, [], body)])
