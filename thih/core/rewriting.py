"""Core's own equality of types: families by their equations, and equalities that are in scope."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from thih.classes.families import can_pass
from thih.core.dictionaries import has_dependencies, implied_by
from thih.core.language import Improver
from thih.limits import DEFAULT_LIMITS, LimitExceeded
from thih.types.arithmetic import evaluated
from thih.types.entities import Class, Equation
from thih.types.names import ARITHMETIC
from thih.types.subst import apply
from thih.types.terms import APPLIED, EQUALITY, Pred, TAp, TFam, TForall, TVar, Type, mapped, parts, resolve
from thih.types.unify import match_into


class Rewriter:
    """Each equality in scope is a rule, from a variable or a family to what it stands for."""

    def __init__(
        self,
        equations: Mapping[str, Sequence[Equation]],
        classes: Mapping[str, Class],
        depth: int = DEFAULT_LIMITS.solver_depth,
        improve: Improver | None = None,
    ) -> None:
        self.equations = equations
        self.classes = classes
        self.depth = depth
        self.improve = improve
        self.dependent: list[Pred] = []
        self.rules: dict[Type, Type] = {}
        self.unfoldings: dict[Type, Type] = {}
        """Equalities such as `a ~ [T a]`, which would loop as rules."""
        self.is_absurd = False
        """The equalities contradict each other, so the code under them never runs."""

    def assuming(self, preds: Sequence[Pred]) -> Rewriter:
        """With the equalities that these predicates are, have among their superclasses, or force."""
        preds = [p.mapped(self.normalize) if p.name == APPLIED else p for p in preds]
        pending: list[Sequence[Type]] = [
            q.types for p in preds for q in implied_by(self.classes, p) if q.name == EQUALITY and q.holds
        ]
        dependent = [p for p in preds if self.improve and has_dependencies(self.classes, p)]
        if not pending and not dependent:
            return self
        inner = Rewriter(self.equations, self.classes, self.depth, self.improve)
        inner.dependent = self.dependent + dependent
        if self.improve and dependent:
            pending += self.improve(inner.dependent)
        inner.rules, inner.unfoldings = dict(self.rules), dict(self.unfoldings)
        inner.is_absurd = self.is_absurd
        while pending:
            a, b = [inner.normalize(t) for t in pending.pop()]
            if a == b:
                continue
            a, b = resolve(a), resolve(b)
            if _rank(b, a) > _rank(a, b):
                a, b = b, a
            if _rank(a, b):
                stale = [left for left in inner.rules if _mentions(left, a)]
                pending += [(left, inner.rules.pop(left)) for left in stale]
                inner.rules[a] = b
            elif type(a) is TAp and type(b) is TAp:
                pending += [(a.left, b.left), (a.right, b.right)]
            elif not isinstance(a, TVar | TFam) and not isinstance(b, TVar | TFam):
                inner.is_absurd = True
            else:
                inner.unfoldings |= {b: a} if type(a) is TAp else {a: b}
        return inner

    def same(self, a: Type, b: Type) -> bool:
        return a == b or self.is_absurd or self._unfold_alike(self.normalize(a), self.normalize(b))

    def _unfold_alike(self, a: Type, b: Type) -> bool:
        """A side is unfolded only against an application, which then gets smaller."""
        if a == b or not self.unfoldings:
            return a == b
        a, b = resolve(a), resolve(b)
        if type(a) is not TAp:
            a, b = b, a
        if type(a) is not TAp or type(b := resolve(self.head_form(b))) is not TAp:
            return False
        return self._unfold_alike(a.left, b.left) and self._unfold_alike(a.right, b.right)

    def head_form(self, t: Type) -> Type:
        """The normal form, unfolded once if that shows its outermost constructor."""
        t = self.normalize(t)
        return self.normalize(self.unfoldings[t]) if self.unfoldings and t in self.unfoldings else t

    def normalize(self, t: Type, depth: int = 0) -> Type:
        if t.ground:
            return t
        t = resolve(t)
        if type(t) is TAp:
            left, right = self.normalize(t.left, depth), self.normalize(t.right, depth)
            return t if left is t.left and right is t.right else TAp(left, right)
        if type(t) is TForall:
            return mapped(t, lambda part: self.normalize(part, depth))
        found = None
        if type(t) is TFam:
            t = TFam(t.name, tuple([self.normalize(argument, depth) for argument in t.arguments]), t.kind)
            found = self._reduce(t)
        found = found or self.rules.get(t)
        if found and depth > self.depth:
            raise LimitExceeded("a type family here keeps being rewritten", "--solver-depth")
        return self.normalize(found, depth + 1) if found else t

    def _reduce(self, t: TFam) -> Type | None:
        if t.name.startswith(ARITHMETIC) and (value := evaluated(t)):
            return value
        for equation in self.equations.get(t.name, ()):
            s: dict[str, Type] = {}
            matches = all([match_into(s, pattern, u) for pattern, u in zip(equation.arguments, t.arguments)])
            if matches and all([can_pass(earlier, equation, t) for earlier in equation.earlier]):
                return apply(s, equation.result)
        return None


def _rank(left: Type, right: Type) -> int:
    """How good a rule `left` to `right` is: 0 if it is none, or would never stop applying."""
    return 0 if _mentions(right, left) else {TFam: 2, TVar: 1}.get(type(left), 0)


def _mentions(t: Type, part: Type) -> bool:
    t = resolve(t)
    return not t.ground and (t == part or any([_mentions(u, part) for u in parts(t)]))
