"""Which polymorphic values can reach which uses."""

from __future__ import annotations

from typing import Any

from thih.core.checking.checker import Checker
from thih.core.checking.wellformed import Kinds
from thih.core.language import Expr, Program, TyApp, TyLam, rebuilt
from thih.core.tables import changed, retyped
from thih.record import replace
from thih.types.entities import Constructor
from thih.types.subst import apply, apply_pred, pairing
from thih.types.terms import TForall, TVar, Type, is_monotype, mapped, parts, resolve, subterms

_NO_VARIABLES = "#0"
"""The one label of all the types such as `Show t => r`."""


# Note [Flows]
# In `f g = h (\x -> g [x])` the arguments of `f` and `h` have one type, but are used with other dictionaries.
# So each `forall` that the program spells out gets variables of its own, and the first is its label, which
# survives substitution. Where the Core checker compares two types a value passes from one to the other, and
# their labels join one flow. No type variable stands for a `forall`, so there is no other way to pass.
class Flows:
    def __init__(self, program: Program) -> None:
        declared = retyped(program, self._labelled)
        self.program = replace(
            declared,
            bindings=changed(program.bindings, self._node),
            constructors=changed(declared.constructors, self._constructor),
        )
        self.types: dict[Expr, TForall] = {}
        """Of the value that each `TyLam` makes and each `TyApp` uses, in the bindings that were followed."""
        self.joins = 0
        self._count = 0
        self._parents: dict[str, str] = {}
        self._followed: set[str] = set()
        self._in_newtypes: dict[tuple[object, ...], TForall] = {}
        self._kinds = Kinds()

    def follow(self, name: str) -> None:
        """Learn where the values go in this top-level binding."""
        if name not in self._followed:
            self._followed.add(name)
            _Follower(self, self._kinds).binding(self.program.bindings[name])

    def of(self, t: TForall) -> str:
        return self.root(t.variables[0].name if t.variables else _NO_VARIABLES)

    def root(self, label: str) -> str:
        while label in self._parents:
            label = self._parents[label]
        return label

    def join(self, a: Type, b: Type) -> None:
        if is_monotype(a):
            return
        a, b = resolve(a), resolve(b)
        if type(a) is TForall and type(b) is TForall and self.of(a) != self.of(b):
            self._parents[self.of(b)] = self.of(a)
            self.joins += 1
        for x, y in zip(parts(a), parts(b)):
            self.join(x, y)

    def _labelled(self, t: Type) -> Type:
        if is_monotype(t):
            return t
        if type(t := mapped(t, self._labelled)) is not TForall:
            return t
        return self.relabelled(t)

    def relabelled(self, t: TForall) -> TForall:
        self._count += 1
        variables = [
            TVar(f"{v.name.partition('#')[0]}#{i}_{self._count}", v.kind) for i, v in enumerate(t.variables)
        ]
        s = pairing(t.variables, variables)
        return TForall(tuple(variables), tuple([apply_pred(s, p) for p in t.context]), apply(s, t.body))

    def _node(self, node: Any) -> Any:
        return self._labelled(node) if isinstance(node, Type) else rebuilt(node, self._node)

    def _constructor(self, c: Constructor) -> Constructor:
        """`coerce` takes a value from one newtype to another unseen, so those that look alike are joined."""
        for t in subterms(c.fields if c.is_newtype else ()):
            if type(t) is TForall:
                outline = len(t.variables), *[p.name for p in t.context]
                self.join(self._in_newtypes.setdefault(outline, t), t)
        return c


class _Follower(Checker):
    def __init__(self, flows: Flows, kinds: Kinds) -> None:
        super().__init__(flows.program, kinds, specialized=False)
        self._flows = flows

    def valid(self, t: Type) -> Type:
        return t

    def expect(self, expected: Type, found: Type, what: str) -> None:
        self._flows.join(expected, found)

    def expect_alike(self, expected: Type, found: Type) -> None:
        self._flows.join(expected, found)

    def polytype(self, t: Type, expr: TyLam | TyApp) -> TForall:
        polytype = super().polytype(t, expr)
        if type(expr) is TyLam and polytype.variables == tuple(expr.variables):  # It was inferred.
            polytype = self._flows.relabelled(polytype)
        self._flows.types[expr] = polytype
        return polytype
