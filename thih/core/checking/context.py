"""What the typing rules of Core look up and compare."""

from __future__ import annotations

from collections.abc import Sequence

from thih.core import language as core
from thih.core.checking.wellformed import CoreError, Kinds, coercible
from thih.core.dictionaries import (
    as_predicate,
)
from thih.core.language import Binding, Program, PVar
from thih.core.rewriting import Rewriter
from thih.types.entities import Constructor
from thih.types.kinds import kinds_agree
from thih.types.names import is_local
from thih.types.standard import as_function
from thih.types.subst import Subst, pairing
from thih.types.terms import APPLIED, EQUALITY, Pred, TForall, TVar, Type, resolve

Scope = tuple[int, int, Rewriter]


def require(condition: object, message: str) -> None:
    if not condition:
        raise CoreError(message)


class Context:
    """The variables, types and equalities in scope, inside one top-level binding."""

    def __init__(self, program: Program, kinds: Kinds, specialized: bool) -> None:
        self.program = program
        self.kinds = kinds
        self.specialized = specialized
        self.rewriter = Rewriter(program.equations, program.classes, improve=program.improve)
        self.values: dict[str, Binding | PVar] = {}
        self.variables: dict[str, TVar] = {}
        self.bound: set[str] = set()
        self.reached: dict[str, None] = {}

    # Scopes

    def scope(self) -> Scope:
        return len(self.values), len(self.variables), self.rewriter

    def leave(self, scope: Scope) -> None:
        values, variables, self.rewriter = scope
        while len(self.values) > values:
            self.values.popitem()
        while len(self.variables) > variables:
            self.variables.popitem()

    def bind(self, binder: Binding | PVar) -> None:
        require(is_local(binder.name) and binder.name not in self.bound, f"`{binder.name}` is bound twice")
        self.bound.add(binder.name)
        self.values[binder.name] = binder

    def bind_variable(self, variable: PVar) -> None:
        self.bind(variable)
        if pred := as_predicate(self.valid(variable.type)):
            self.predicate(variable.type)
            self.rewriter = self.rewriter.assuming([pred])

    def bind_types(self, variables: Sequence[TVar]) -> None:
        for v in variables:
            require(v.name not in self.variables, f"the type variable `{v.name}` is bound twice")
            self.variables[v.name] = v

    def lookup(self, name: str) -> Binding:
        require(name in self.program.bindings, f"`{name}` is not in scope")
        self.reached[name] = None
        return self.program.bindings[name]

    # Types

    def valid(self, t: Type) -> Type:
        if not self.kinds.is_of_values(t, self.variables):
            raise CoreError(f"`{t}` is not a type of values")
        return t

    def instantiate(self, name: str, variables: Sequence[TVar], types: Sequence[Type]) -> Subst:
        require(len(variables) == len(types), f"`{name}` takes {len(variables)} types, not {len(types)}")
        for v, t in zip(variables, types):
            if not kinds_agree(self.kinds.of(t, self.variables), v.kind):
                raise CoreError(f"`{name}` takes a type of kind {v.kind}, not `{t}`")
        return pairing(variables, types)

    def expect(self, expected: Type, found: Type, what: str) -> None:
        if not self.rewriter.same(expected, found):
            raise CoreError(f"{what} has the type `{found}`, where `{expected}` is needed")

    def expect_alike(self, expected: Type, found: Type) -> None:
        if not coercible(self.program, self.rewriter, found, expected):
            raise CoreError(f"`{found}` cannot be cast to `{expected}`")

    def function(self, t: Type) -> tuple[Type, Type]:
        parts = as_function(t) or as_function(self.rewriter.head_form(t))
        if parts is None and self.rewriter.is_absurd:
            return t, t
        if parts is None:
            raise CoreError(f"a value of the type `{t}` is used as a function")
        return parts

    def polytype(self, t: Type, expr: core.TyLam | core.TyApp) -> TForall:
        """The type of the value that `expr` makes or uses."""
        if type(polytype := resolve(t)) is not TForall:
            raise CoreError(f"a value of the type `{t}` is used as a polymorphic one")
        return polytype

    def constructor(self, name: str) -> Constructor:
        require(name in self.program.constructors, f"the constructor `{name}` is not in scope")
        c = self.program.constructors[name]
        holds_one = any([p.name != EQUALITY for p in c.context])
        require(not (self.specialized and holds_one), f"`{name}` still holds a dictionary")
        return c

    def predicate(self, t: Type, owner: str = "") -> Pred:
        pred = as_predicate(t)
        if pred and pred.name == APPLIED:
            pred = as_predicate(self.rewriter.normalize(t))
        require(not self.specialized or (pred and pred.name == EQUALITY), f"a dictionary of `{t}` is left")
        if pred is None or (owner and (pred.name, pred.holds) != (owner, True)):
            raise CoreError(f"`{t}` is not the type of a dictionary{owner and f' of `{owner}`'}")
        return pred
