"""Types as they stood at some moment of inference, with names that hold for a whole definition."""

from __future__ import annotations

from collections.abc import Callable

from thih.types.names import is_local
from thih.types.printing import Namer
from thih.types.terms import Meta, Pred, Scheme, TAp, TCon, TForall, TSyn, TVar, Type, mapped

LARGEST = 300
"""A type is cut short after so many parts."""

ELLIPSIS = TVar("...")

IsSolved = Callable[[Meta], bool]


def _at_the_end(meta: Meta) -> bool:
    return meta.ref is not None


class Naming:
    """Copies types, with each variable under its name.

    With `numbered`, unknowns are `t1`, `t2` and so on, in the order in which they are met.
    """

    def __init__(self, *, numbered: bool = True) -> None:
        self.unknowns: dict[Meta, TVar] = {}
        self._numbered = numbered
        self._namer = Namer()
        self._fuel = 0

    def reserve(self, scheme: Scheme) -> None:
        """Give this scheme's variables the first letters, which are those that `infer` prints."""
        self._fuel = LARGEST
        self._copy(scheme.type, _at_the_end, lambda v: self.variable(v) if isinstance(v, TVar) else ELLIPSIS)

    def type(self, t: Type, is_solved: IsSolved = _at_the_end) -> Type:
        self._fuel = LARGEST
        return self._copy(t, is_solved, self.variable)

    def pred(self, p: Pred, is_solved: IsSolved = _at_the_end) -> Pred:
        return Pred(p.name, tuple([self.type(t, is_solved) for t in p.types]), p.holds)

    def scheme(self, scheme: Scheme, is_solved: IsSolved = _at_the_end) -> Scheme:
        body = self.type(scheme.type, is_solved)
        context = tuple([self.pred(p, is_solved) for p in scheme.context])
        return Scheme(tuple([self.variable(v) for v in scheme.variables]), context, body)

    def used(self, name: str, scheme: Scheme, is_solved: IsSolved = _at_the_end) -> Scheme:
        """The scheme of a name at its use. Unless it was generalized here, it has letters of its own."""
        if name and is_local(name) and any([is_local(v.name) for v in scheme.variables]):
            return self.scheme(scheme, is_solved)
        namer = Namer(scheme.variables)

        def variable(v: TVar | Meta) -> TVar:
            return TVar(namer.variable(v), v.kind) if v in scheme.variables else self.variable(v)

        def copy(t: Type) -> Type:
            self._fuel = LARGEST
            return self._copy(t, is_solved, variable)

        body = copy(scheme.type)
        context = [Pred(p.name, tuple([copy(t) for t in p.types]), p.holds) for p in scheme.context]
        return Scheme(tuple([variable(v) for v in scheme.variables]), tuple(context), body)

    def unknown(self, meta: Meta) -> TVar:
        if meta not in self.unknowns:
            self.unknowns[meta] = TVar(f"t{len(self.unknowns) + 1}", meta.kind)
        return self.unknowns[meta]

    def variable(self, v: TVar | Meta) -> TVar:
        if isinstance(v, Meta) and self._numbered:
            return self.unknown(v)
        name = self._namer.variable(v)
        is_taken = self._numbered and name[0] == "t" and name[1:].isdigit()
        return TVar(f"t_{name[1:]}" if is_taken else name, v.kind)

    def _copy(self, t: Type, is_solved: IsSolved, variable: Callable[[TVar | Meta], TVar]) -> Type:
        while isinstance(t, Meta) and t.ref is not None and is_solved(t):
            t = t.ref
        if isinstance(t, TVar | Meta):
            return variable(t)
        if isinstance(t, TAp):
            self._fuel -= 1
            left = self._copy(t.left, is_solved, variable)
            return TAp(left, self._copy(t.right, is_solved, variable) if self._fuel > 0 else ELLIPSIS)
        if type(t) is TCon:
            return t
        self._fuel -= 1
        if self._fuel <= 0:
            return ELLIPSIS
        if type(t) is TSyn and not t.arguments and t.ground:
            return t
        copy = mapped(t, lambda part: self._copy(part, is_solved, variable))
        if type(copy) is TForall:
            return TForall(tuple([variable(v) for v in copy.variables]), copy.context, copy.body)
        return copy


def quantified(scheme: Scheme) -> str:
    """With its `forall`, which tells its own variables from those of its surroundings."""
    names = " ".join([v.name for v in scheme.variables])
    return f"forall {names}. {scheme}" if names else str(scheme)
