"""The types that GHC must be told. Core has them all, but a module that spelt them all could not be read."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from thih.core import language as core
from thih.core.language import Binding, Expr, Lam, Match, Pattern, Program, PVar
from thih.core.printing.clauses import as_equations
from thih.record import fields
from thih.types.standard import fns
from thih.types.subst import apply, tv
from thih.types.terms import TCon, TFam, TForall, TVar, Type, constructor_names, is_monotype, parts, resolve

WILDCARD = "_"

Scope = Mapping[str, Binding | PVar]
"""For each type variable, what would name it if that had its type written."""


# Note [Annotations]
# GHC infers neither polymorphic recursion, nor a `forall` inside a type, nor the type of a match on a GADT,
# so these get their types written. Each variable in such a type must then be named further out: by the
# `forall` of its binding, or else by the type of a variable in a pattern, as an existential must. Where there
# is neither, a wildcard stands for it.
class Annotations:
    """Those of one top-level binding."""

    def __init__(self, program: Program, binding: Binding) -> None:
        self.types: dict[Binding | PVar | Expr, Type] = {}
        self.explicit: set[Binding] = set()
        """The bindings whose signatures need a `forall`."""
        self._program = program
        self._binders: dict[PVar, Scope] = {}
        self._binding(binding, {}, is_signed=True)

    def _write(self, node: Binding | PVar | Expr, t: Type, scope: Scope) -> None:
        if node in self.types:
            return
        self.types[node] = apply({v.name: TCon(WILDCARD, v.kind) for v in tv(t) if v.name not in scope}, t)
        for binder in [scope[v.name] for v in tv(t) if v.name in scope and scope[v.name] is not node]:
            if isinstance(binder, Binding):
                self.explicit.add(binder)
            else:
                self._write(binder, binder.type, self._binders[binder])

    def _binding(self, binding: Binding, scope: Scope, is_signed: bool = False) -> None:
        scope = {**scope, **{v.name: binding for v in binding.variables}}
        is_signed = is_signed or bool(binding.variables) or self._is_delicate(binding.type)
        if is_signed:
            self._write(binding, binding.type, scope)
        if type(resolve(binding.type)) is TForall:  # One `forall` must come with all.
            self.explicit.add(binding)
        if type(binding.body) is Lam:
            self._function(binding.body, scope, is_signed)
        else:
            self._node(binding.body, scope)

    def _function(self, expr: Lam, scope: Scope, is_signed: bool) -> None:
        equations = as_equations(expr)
        if equations and not is_signed and self._refines(equations[1]):
            self._write(expr, fns([p.type for p in expr.parameters], equations[1].type), scope)
        if equations and (is_signed or _is_simple(equations[1])):  # Its last parameters are not printed.
            self._clauses(equations[1], self._patterns(equations[0], scope, is_signed), is_signed)
        else:
            self._node(expr.body, self._patterns(expr.parameters, scope, is_signed))

    def _node(self, node: Any, scope: Scope) -> None:
        match node:
            case Binding():
                self._binding(node, scope)
            case Lam():
                self._function(node, scope, is_signed=False)
            case Match():
                if self._refines(node) or not is_monotype(node.type):
                    self._write(node, node.type, scope)
                self._node(node.scrutinees, scope)
                self._clauses(node, scope, is_signed=False)
            case Expr() | list() | tuple():
                for part in fields(node) if isinstance(node, Expr) else node:
                    self._node(part, scope)

    def _clauses(self, match: Match, outer: Scope, is_signed: bool) -> None:
        for clause in match.clauses:
            scope = self._patterns(clause.patterns, outer, is_signed)
            self._node(clause.where, scope)
            for branch in clause.branches:
                inner = scope
                for guard in branch.guards:
                    self._node(guard.value if isinstance(guard, core.Guard) else guard, inner)
                    if isinstance(guard, core.Guard):
                        inner = self._patterns([guard.pattern], inner, is_signed=False)
                self._node(branch.body, inner)

    def _patterns(self, patterns: Sequence[Pattern], scope: Scope, is_signed: bool) -> Scope:
        """`is_signed` if GHC knows the types of the values that they match."""
        for pattern in patterns:
            match pattern:
                case PVar():
                    if new := {v.name: pattern for v in _determined(pattern.type) if v.name not in scope}:
                        self._binders[pattern] = scope = {**scope, **new}
                    if not is_signed and not is_monotype(pattern.type):
                        self._write(pattern, pattern.type, scope)
                case core.PCon():
                    hidden = len(self._program.constructors[pattern.name].context)
                    scope = self._patterns(pattern.arguments[hidden:], scope, is_signed=True)
                case core.PView():
                    self._node(pattern.function, scope)
                    scope = self._patterns([pattern.inner], scope, is_signed=True)
                case core.PAs() | core.PLazy() | core.PBang():
                    scope = self._patterns([pattern.inner], scope, is_signed)
        return scope

    def _refines(self, match: Match) -> bool:
        pending = [p for clause in match.clauses for p in clause.patterns]
        guards = [g for clause in match.clauses for branch in clause.branches for g in branch.guards]
        pending += [guard.pattern for guard in guards if isinstance(guard, core.Guard)]
        while pending:
            match pending.pop():
                case core.PCon(name, arguments):
                    if self._program.constructors[name].context:
                        return True
                    pending += arguments
                case core.PAs(_, inner) | core.PBang(inner) | core.PView(_, inner):
                    pending.append(inner)
        return False

    def _is_delicate(self, t: Type) -> bool:
        constructors, data_types = self._program.constructors, self._program.data_types
        declared = [data for name in constructor_names([t]) if (data := data_types.get(name))]
        return not is_monotype(t) or any([constructors[c].context for d in declared for c in d.constructors])


def _is_simple(match: Match) -> bool:
    """Whether a lambda can have its patterns in place of parameters."""
    return len(match.clauses) == 1 and not match.clauses[0].where and not match.clauses[0].branches[0].guards


def _determined(t: Type) -> list[TVar]:
    """The variables that a value of this type gives away: those outside families and `forall`s."""
    if type(t := resolve(t)) is TVar:
        return [t]
    return (
        []
        if t.ground or isinstance(t, TFam | TForall)
        else [v for part in parts(t) for v in _determined(part)]
    )
