"""The most general types at which dictionaries of given shapes can be used.

`dMonadStateT dMonadIO` is a dictionary of `Monad (StateT s IO)` for every `s`. A copy is made at the most
general types that its shapes allow, so that it serves all the uses with these dictionaries.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress

from thih.core.dictionaries import dictionary_type, implied_by
from thih.core.rewriting import Rewriter
from thih.core.specialize.shapes import Shape, Shapes
from thih.types.subst import UnificationError, apply, apply_pred, variables_of, zonk
from thih.types.terms import APPLIED, EQUALITY, Meta, Pred, TFam, TVar, Type
from thih.types.unify import Unifier

General = tuple[list[TVar], list[Type]]
"""Types, after the new variables that are free in them."""


class Principal:
    def __init__(self, shapes: Shapes, rewriter: Rewriter, type_size: int) -> None:
        self._shapes = shapes
        self._rewriter = rewriter
        self._unifier = Unifier(type_size, self._defer)
        self._deferred: list[tuple[Type, Type]] = []
        self._known: dict[Shape, General] = {}
        self._has_equalities: dict[str, bool] = {}
        self._count = 0

    def types(
        self,
        variables: Sequence[TVar],
        equal: Sequence[tuple[Type, Type]],
        proved: Sequence[tuple[Pred, Shape | None]],
    ) -> General:
        """Types for the variables, such that the pairs are `equal` and each predicate has its shape."""
        s = _unknowns(variables)
        self._unify([apply(s, part) for part, _ in equal], [t for _, t in equal])
        for pred, shape in proved:
            self._constrain(apply_pred(s, pred), shape, {})
        return self._generalize(list(s.values()))

    def equalities(self, pred: Pred) -> list[Pred]:
        """Those that hold wherever the predicate does."""
        if not pred.holds or not self._has_equalities.get(pred.name, True):
            return []
        found = [p for p in implied_by(self._rewriter.classes, pred) if p.name == EQUALITY and p.holds]
        self._has_equalities[pred.name] = bool(found)
        return found

    def _constrain(self, pred: Pred, shape: Shape | None, knots: Mapping[str, Pred]) -> None:
        for equality in self.equalities(pred):
            self._unify(equality.types[:1], equality.types[1:])
        if shape is None or shape is self._shapes.empty:
            return None
        if pred.name == APPLIED and not shape.free:  # the dictionary tells which class this is
            instance = self._shapes.instance(shape.instance)
            head = apply_pred(_unknowns(instance.binding.variables), instance.head)
            self._unify(pred.types, [dictionary_type(head)])
            pred = head
        if not self._shapes.is_of(shape, pred.name):
            return None
        if shape.free:
            return self._unfold(pred, shape, knots)
        if shape not in self._known:
            outer, self._deferred = self._deferred, []
            unknown = _unknowns(self._rewriter.classes[pred.name].parameters)
            self._unfold(Pred(pred.name, tuple(unknown.values())), shape, {})
            self._known[shape], self._deferred = self._generalize(list(unknown.values())), outer
        variables, types = self._known[shape]
        s = _unknowns(variables)
        return self._unify(pred.types, [apply(s, t) for t in types])

    def _unfold(self, pred: Pred, shape: Shape, knots: Mapping[str, Pred]) -> None:
        if shape.knot:
            return self._unfold(pred, shape.knot[1], {**knots, shape.knot[0]: pred})
        if shape.instance in knots:
            return self._unify(pred.types, knots[shape.instance].types)
        instance = self._shapes.instance(shape.instance)
        s = _unknowns(instance.binding.variables)
        self._unify(pred.types, [apply(s, t) for t in instance.head.types])
        for hypothesis, argument in zip(instance.hypotheses, shape.arguments):
            self._constrain(apply_pred(s, hypothesis), argument, knots)
        return None

    def _unify(self, left: Sequence[Type], right: Sequence[Type]) -> None:
        for a, b in zip(left, right):
            with suppress(UnificationError):  # only in code that an absurd equality keeps from running
                self._unifier.unify(b, a)

    def _defer(self, a: Type, b: Type) -> bool:
        """A family says nothing until its arguments are known well enough to rewrite it."""
        self._deferred.append((a, b))
        return type(a) is TFam or type(b) is TFam

    def _generalize(self, types: Sequence[Type]) -> General:
        """What is still deferred is dropped: the copy's body will ask for its types. See Note [Rounds]."""
        normalize, trail = self._rewriter.normalize, self._unifier.trail
        while self._deferred:
            pairs, self._deferred, trail[:] = self._deferred, [], []
            self._unify([normalize(a) for a, _ in pairs], [normalize(b) for _, b in pairs])
            if not trail:
                self._deferred = []
        variables = []
        for unknown in variables_of(types, self._unifier.limit):
            if type(unknown) is Meta:
                self._count += 1
                name = f"{unknown.hint.partition('#')[0]}#__{self._count}"
                unknown.ref = variable = TVar(name, unknown.kind)
                variables.append(variable)
        return variables, [zonk(t) for t in types]


def _unknowns(variables: Sequence[TVar]) -> dict[str, Type]:
    return {v.name: Meta(0, v.kind, v.name) for v in variables}
