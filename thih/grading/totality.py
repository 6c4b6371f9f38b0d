"""Whether a term is evidently total. That is undecidable in general, so the rest are in doubt."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence

from thih.inference.environment import Environment
from thih.scope.graph import components
from thih.syntax import ast
from thih.syntax.walk import walk
from thih.types.entities import DataType
from thih.types.names import base_name, is_local, tuple_name

# The library functions that can conjure a value of any type, as `head []` does.
_PARTIAL = """
    head last !! ! genericIndex fromJust read toEnum foldl1 foldl1' foldr1 maximum minimum maximumBy
    minimumBy findMin findMax fix until
"""

Shape = tuple[str, Sequence["Shape"]] | None
"""A pattern as a constructor and its arguments. None matches anything."""


def _blocks(term: ast.Node) -> Iterator[ast.Block]:
    for node in walk(term):
        if isinstance(node, ast.Let | ast.LetStatement):
            yield node.block
        elif isinstance(node, ast.Alt) and node.where:
            yield node.where


def doubt(term: ast.Node, env: Environment, trusted: Collection[str]) -> str | None:
    """Why the term might fail or loop; None if it evidently cannot. `trusted` functions are the teacher's."""
    for node in walk(term):
        if isinstance(node, ast.Var) and not is_local(node.name):
            if (name := base_name(node.name)) in _PARTIAL.split() and name not in trusted:
                return f"it uses `{name}`, which can fail or loop"
        elif not _is_exhaustive(node, env):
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


def _is_exhaustive(node: ast.Node, env: Environment) -> bool:
    match node:
        case ast.FunctionBinding(alts=alts) | ast.Case(alternatives=alts):
            rows = [alt.patterns for alt in alts if _always_succeeds(alt.branches)]
        case ast.Lambda(patterns=patterns):
            rows = [patterns]
        case ast.PatternBinding(pattern=pattern, rhs=rhs):
            rows = [[pattern]] * _always_succeeds(rhs.branches)
        case ast.PLazy(inner=pattern):
            rows = [[pattern]]
        case ast.MultiIf(branches=branches):
            return _always_succeeds(branches)
        case ast.Construct(constructor=constructor, fields=fields):
            return constructor.name not in env.constructors or len(fields) == _arity(constructor.name, env)
        case _:
            return True
    return _covers([[_shape(pattern, env) for pattern in row] for row in rows], env, [_COVERAGE_STEPS])


def _always_succeeds(branches: list[ast.Guarded]) -> bool:
    def holds(guard: ast.Statement) -> bool:
        condition = guard.body if isinstance(guard, ast.Action) else None
        return isinstance(condition, ast.Var | ast.Con) and condition.name in (
            "Prelude.otherwise",
            "Prelude.True",
        )

    return any([all([holds(guard) for guard in branch.guards]) for branch in branches])


def _shape(pattern: ast.Pattern, env: Environment) -> Shape:
    match pattern:
        case (
            ast.PParen(inner=inner)
            | ast.PBang(inner=inner)
            | ast.PAs(inner=inner)
            | ast.PAnnotated(inner=inner)
        ):
            return _shape(inner, env)
        case ast.PVar() | ast.PWildcard() | ast.PLazy():
            return None
        case ast.PTuple(items=items):
            return tuple_name(len(items)), [_shape(item, env) for item in items]
        case ast.PList(items=items):
            rest: Shape = "[]", []
            for item in reversed(items):
                rest = ":", [_shape(item, env), rest]
            return rest
        case ast.PCon(constructor=ast.Name(name=name), arguments=arguments, labels=labels):
            shapes = [_shape(argument, env) for argument in arguments]
            if labels is None:
                return name, shapes
            if not any(shapes):
                return name, [None] * _arity(name, env)
    return "", []  # a literal, or a record that looks into its fields: it covers no whole constructor


_COVERAGE_STEPS = 2_000


def _covers(rows: list[list[Shape]], env: Environment, fuel: list[int]) -> bool:
    """Whether some row matches any values (Maranget's test). It is exponential at worst, hence the fuel."""
    fuel[0] -= 1
    if not rows or not rows[0] or fuel[0] < 0:
        return bool(rows) and fuel[0] >= 0
    present = {row[0][0]: len(row[0][1]) for row in rows if row[0] and row[0][0]}
    if not present or not present.keys() >= set(_siblings(next(iter(present)), env)):
        return _covers([row[1:] for row in rows if row[0] is None], env, fuel)
    for name, arity in present.items():
        anything: Shape = name, [None] * arity
        split = [(row[0] or anything, row[1:]) for row in rows]
        if not _covers([[*head[1], *rest] for head, rest in split if head and head[0] == name], env, fuel):
            return False
    return True


def _siblings(name: str, env: Environment) -> Sequence[str]:
    if name in (":", "[]"):
        return ":", "[]"
    owner = env.types[env.constructors[name].data_type] if name[0] != "(" else None
    return owner.constructors if isinstance(owner, DataType) else [name]


def _arity(name: str, env: Environment) -> int:
    return len(env.constructors[name].fields) if name in env.constructors else 0
