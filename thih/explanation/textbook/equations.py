"""Unification as rewriting a list of equations, one rule at a time (Martelli and Montanari, 1982)."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal, NamedTuple

from thih.paper import NULL_SUBST, Failure, Subst, TAp, TVar, Type, spine, tv, var_bind

Rule = Literal["delete", "decompose", "swap", "eliminate", "clash", "occurs"]


class Equation(NamedTuple):
    left: Type
    right: Type

    def __str__(self) -> str:
        return f"{self.left} = {self.right}"


class Rewrite(NamedTuple):
    """What a rule makes of an equation: simpler `equations`, or a `solution` to apply to all the others."""

    rule: Rule
    reason: str
    equations: Sequence[Equation] = ()
    solution: Subst = NULL_SUBST

    @property
    def fails(self) -> bool:
        return self.rule in ("clash", "occurs")


def rewrite(equation: Equation) -> Rewrite:
    left, right = equation
    if left == right:
        return Rewrite("delete", "the sides are the same")
    if isinstance(left, TVar):
        try:
            return Rewrite("eliminate", f"replace `{left}` everywhere", solution=var_bind(left, right))
        except Failure as failure:
            return Rewrite("occurs" if left in tv(right) else "clash", str(failure))
    if isinstance(right, TVar):
        return Rewrite("swap", "a variable belongs on the left", [Equation(right, left)])
    # Arguments pair off from the right, as a variable may stand for a constructor with some of its own.
    parts: list[Equation] = []
    while isinstance(left, TAp) and isinstance(right, TAp):
        parts.insert(0, Equation(left.right, right.right))
        left, right = left.left, right.left
    if left == right:
        return Rewrite("decompose", "the arguments must be equal", parts)
    if isinstance(left, TVar) or isinstance(right, TVar):
        return Rewrite("decompose", "the parts must be equal", [Equation(left, right), *parts])
    return Rewrite("clash", f"`{spine(left)[0]}` and `{spine(right)[0]}` are different")
