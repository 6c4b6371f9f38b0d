"""Whether a term may owe its type to a crash or a loop. That is undecidable, so a teacher gets the doubt."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from thih.inference.environment import Environment
from thih.scope.graph import components
from thih.syntax import ast
from thih.syntax.walk import walk
from thih.types.names import base_name, is_local
from thih.warnings.coverage import check_coverage
from thih.warnings.refinement import SourceTypes

# The library functions that can give a value of any type, as `head []` does.
_PARTIAL = """
    head last !! ! genericIndex fromJust read toEnum foldl1 foldl1' foldr1 maximum minimum maximumBy
    minimumBy findMin findMax fix until
"""


def _blocks(term: ast.Node) -> Iterator[ast.Block]:
    for node in walk(term):
        if isinstance(node, ast.Let | ast.LetStatement):
            yield node.block
        elif isinstance(node, ast.Alt) and node.where:
            yield node.where


def doubt(term: ast.Node, env: Environment, trusted: Collection[str]) -> str | None:
    """Why the term might fail or loop; None if it evidently cannot. `trusted` functions are the teacher's."""
    for name in [base_name(n.name) for n in walk(term) if isinstance(n, ast.Var) and not is_local(n.name)]:
        if name in _PARTIAL.split() and name not in trusted:
            return f"it uses `{name}`, which can fail or loop"
    gaps, _ = check_coverage(term, env, frozenset(), SourceTypes(()))
    if gaps or any([_leaves_out_fields(node, env) for node in walk(term)]):
        return "its patterns, guards or fields do not cover every case"
    for block in _blocks(term):
        if looping := _unfounded(block):
            return f"`{base_name(looping)}` is recursive, and not plainly on a smaller argument"
    return None


def _unfounded(block: ast.Block) -> str | None:
    """A name whose recursion may not end. Signatures split `groups`, so the calls are traced afresh."""
    bindings = [binding for group in block.groups for binding in group.bindings]
    owners = {
        name: index
        for index, binding in enumerate(bindings)
        for name in (
            [binding.name.name] if isinstance(binding, ast.FunctionBinding) else _bound(binding.pattern)
        )
    }
    calls = [[n.name for n in walk(b) if isinstance(n, ast.Var) and n.name in owners] for b in bindings]
    for component in components([[owners[name] for name in names] for names in calls]):
        inner = [name for index in component for name in calls[index] if owners[name] in component]
        if inner and (len(component) > 1 or not _descends(bindings[component[0]])):
            return inner[0]
    return None


def _descends(binding: ast.FunctionBinding | ast.PatternBinding) -> bool:
    """Whether each recursive call has a proper part of one argument in that argument's place."""
    if not isinstance(binding, ast.FunctionBinding):
        return False
    places = range(len(binding.alts[0].patterns))
    return any(all(_calls_descend(binding.name.name, alt, i) for alt in binding.alts) for i in places)


def _calls_descend(name: str, alt: ast.Alt, place: int) -> bool:
    nodes = list(walk(alt))
    whole, smaller = set(_bound(alt.patterns[place])), set(_bound_inside(alt.patterns[place]))
    for case in [node for node in nodes if isinstance(node, ast.Case)]:
        if case.scrutinee and _variable(case.scrutinee) in whole | smaller:
            smaller |= {v for branch in case.alternatives for v in _bound_inside(branch.patterns[0])}
    calls = [
        node.arguments for node in nodes if isinstance(node, ast.App) and _variable(node.function) == name
    ]
    descending = [row for row in calls if place < len(row) and _variable(row[place]) in smaller]
    return len(descending) == len([node for node in nodes if isinstance(node, ast.Var) and node.name == name])


def _variable(e: ast.Expr) -> str:
    return _variable(e.inner) if isinstance(e, ast.Paren) else e.name if isinstance(e, ast.Var) else ""


def _bound(pattern: ast.Pattern) -> list[str]:
    return [node.name for node in walk(pattern) if isinstance(node, ast.PVar)]


def _bound_inside(pattern: ast.Pattern) -> list[str]:
    """The variables under a constructor."""
    if isinstance(pattern, ast.PParen | ast.PBang | ast.PAs | ast.PAnnotated):
        return _bound_inside(pattern.inner)
    return _bound(pattern) if isinstance(pattern, ast.PCon | ast.PList) else []


def _leaves_out_fields(node: ast.Node, env: Environment) -> bool:
    constructor = env.constructors.get(node.constructor.name) if isinstance(node, ast.Construct) else None
    return isinstance(node, ast.Construct) and bool(
        constructor and len(node.fields) < len(constructor.fields)
    )
