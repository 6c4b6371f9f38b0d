"""The definitions that have every type because they give no value: stubs and bare loops."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from thih.inference.environment import Environment
from thih.syntax import ast
from thih.syntax.walk import walk
from thih.types.names import base_name, is_local
from thih.types.standard import STRING, as_function
from thih.types.subst import tv
from thih.types.terms import Scheme, TVar, resolve

STUB, LOOP = "stub", "loop"


def is_bottom(scheme: Scheme | None) -> bool:
    """Whether a type promises any result from nothing, as those of `undefined`, `error` and `todo` do."""
    if scheme is None or scheme.context:
        return False
    arguments, result = [], scheme.type
    while split := as_function(result):
        arguments.append(resolve(split[0]))
        result = split[1]
    is_free = type(resolve(result)) is TVar and resolve(result) not in tv(*arguments)
    return is_free and all([type(t) is TVar or t == STRING for t in arguments])


def valueless(tree: ast.Node, env: Environment) -> dict[str, str]:
    """The names defined in a tree whose every branch ends in a bottom (`STUB`) or in one of them (`LOOP`)."""
    endings: dict[str, list[str]] = {}
    for node in walk(tree):
        if isinstance(node, ast.FunctionBinding):
            endings[node.name.name] = list(_endings(node.alts))
        elif isinstance(node, ast.PatternBinding):
            own = list(_endings([node.rhs]))
            endings |= {p.name: own for p in walk(node.pattern) if isinstance(p, ast.PVar)}
    callers: dict[str, list[str]] = {}
    for name, called in endings.items():
        for callee in called:
            callers.setdefault(callee, []).append(name)
    foreign = callers.keys() - endings.keys()
    bottoms = {name for name in foreign if name and not is_local(name) and is_bottom(env.values.get(name))}
    fruitful, stubs = _reaching(foreign - bottoms, callers), _reaching(bottoms, callers)
    return {name: STUB if name in stubs else LOOP for name in endings if name not in fruitful}


def _reaching(names: set[str], callers: dict[str, list[str]]) -> set[str]:
    found, pending = set(names), list(names)
    while pending:
        fresh = set(callers.get(pending.pop(), ())) - found
        found |= fresh
        pending += fresh
    return found


def _endings(alts: Iterable[ast.Alt]) -> Iterator[str]:
    """The name that each branch ends by calling, or "" where it builds something."""
    pending = [branch.body for alt in alts for branch in alt.branches]
    while pending:
        match pending.pop():
            case ast.Infix(operator=operator, left=left) if base_name(operator.name) == "$":
                pending.append(left)
            case ast.Var(name=name) | ast.Infix(operator=ast.Var(name=name)):
                yield name
            case ast.App(function=inner) | ast.Paren(inner=inner) | ast.Annotated(inner=inner):
                pending.append(inner)
            case ast.Lambda(body=inner) | ast.Let(body=inner) | ast.Do(statements=[ast.Action(body=inner)]):
                pending.append(inner)
            case ast.If(consequent=consequent, alternative=alternative):
                pending += [consequent, alternative]
            case ast.MultiIf(branches=branches):
                pending += [branch.body for branch in branches]
            case ast.Case(alternatives=[_, *_] as alternatives):
                pending += [branch.body for alt in alternatives for branch in alt.branches]
            case _:
                yield ""
