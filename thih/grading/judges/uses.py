"""Examples for feedback on a type: uses that it must allow, and the code that asks for its constraints."""

from __future__ import annotations

from thih.classes.solver import Solver
from thih.grading.subsumption import subsumes, unproved
from thih.program.checked import Checked
from thih.syntax import ast
from thih.syntax.walk import walk
from thih.types import standard
from thih.types.entities import DataType
from thih.types.subst import apply, apply_pred
from thih.types.terms import Scheme, TAp, TVar, Type, kind_of, to_scheme

_EVERYDAY = ("Int", "Bool", "Char", "Double", "Integer", "Maybe", "IO")
_CLASSES_OF_LITERALS = {"integer": ["Prelude.Num"], "fractional": ["Prelude.Fractional"]}


def everyday_instances(scope: Checked, solver: Solver, scheme: Scheme) -> list[Type]:
    """Some instances of a scheme at familiar types, with its variables as different as they can be."""
    everyday = _everyday_types(scope)

    def fits(v: TVar, t: Type) -> bool:
        needed = [apply_pred({v.name: t}, p) for p in scheme.context if p.types == (v,)]
        return kind_of(t) == v.kind and not unproved(solver, (), needed)

    choices = {v.name: [t for t in everyday if fits(v, t)] for v in scheme.variables}
    found = [
        apply({name: ts[(turn + i) % len(ts)] for i, (name, ts) in enumerate(choices.items())}, scheme.type)
        for turn in range(len(everyday) if all(choices.values()) else 0)
    ]
    return [t for t in dict.fromkeys(found) if subsumes(solver, scheme, to_scheme(t))]


def _everyday_types(scope: Checked) -> list[Type]:
    symbols = [scope.scope.types.find(name) for name in _EVERYDAY]
    entities = [scope.env.types.get(symbol.name) for symbol in symbols if symbol]
    named: list[Type] = [entity.con for entity in entities if isinstance(entity, DataType)]
    simple = next((t for t in named if kind_of(t) == kind_of(standard.UNIT)), standard.UNIT)
    return [*named, standard.LIST, standard.fn(simple, simple), TAp(standard.ARROW, simple)]


def origins(checked: Checked, scheme: Scheme) -> dict[str, str]:
    """For each class that the scheme's context names once, the piece of source that asks for it."""
    classes = [p.name for p in scheme.context]
    found: dict[str, str] = {}
    for node in walk(checked.tree) if classes and checked.tree else ():
        asked = []
        if isinstance(node, ast.Var) and (used := checked.env.values.get(node.name)):
            asked = [p.name for p in used.context] if node.name not in checked.env.own.values else []
        elif isinstance(node, ast.Literal) and "fromInteger" not in checked.rebound:
            asked = _CLASSES_OF_LITERALS.get(node.sort, [])
        for name in [name for name in asked if classes.count(name) == 1]:
            found.setdefault(name, checked.source.quote(node.span).strip("`()"))
    return found
