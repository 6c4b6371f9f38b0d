"""Finding the forms of Haskell in a match: equations, guards and `if`."""

from __future__ import annotations

from collections.abc import Sequence

from thih.core import language as core
from thih.core.language import Branch, Clause, Expr, Guard, Lam, Match, Pattern, PCon, PVar, Var
from thih.core.spelling import is_made_up


def is_true(pattern: Pattern, truth: str) -> bool:
    return type(pattern) is PCon and pattern.name == truth


def as_conditional(expr: Match, truth: str) -> tuple[Expr, Expr, Expr] | None:
    """Only an `if` matches True and has no message for failure."""
    if len(expr.clauses) != 2 or expr.failure or not is_true(expr.clauses[0].patterns[0], truth):
        return None
    return expr.scrutinees[0], expr.clauses[0].branches[0].body, expr.clauses[1].branches[0].body


def as_equations(expr: Expr) -> tuple[Sequence[PVar], Match] | None:
    """A function's first parameters, and its body, if that matches just the others and they have no names."""
    parameters, body = (expr.parameters, expr.body) if type(expr) is Lam else ((), expr)
    if type(body) is Match and (count := len(parameters) - len(body.scrutinees)) >= 0:
        pairs = zip(parameters[count:], body.scrutinees)
        if all([type(s) is Var and s.name == p.name and is_made_up(p.name) for p, s in pairs]):
            return parameters[:count], body
    return None


def with_guards(clause: Clause, truth: str) -> Clause:
    """`f 0 y` reads best as `f n y | n == 0`. A test moves only past variables, so the order is kept."""
    if len(clause.branches) != 1 or clause.where:  # A guard would see the names after `where`.
        return clause
    tests: list[Guard] = []
    is_last = True

    def lift(patterns: Sequence[Pattern]) -> list[Pattern]:
        return [lifted(pattern) for pattern in reversed(patterns)][::-1]

    def lifted(pattern: Pattern) -> Pattern:
        nonlocal is_last
        match pattern:
            case core.PView(Lam([n], test), inner) if is_last and is_true(inner, truth):
                tests.append(Guard(inner, test))
                return n
            case PCon() if is_last:
                pattern = PCon(pattern.name, lift(pattern.arguments), pattern.existentials)
        is_last = is_last and isinstance(pattern, PVar | core.PWildcard)
        return pattern

    patterns, (branch,) = lift(clause.patterns), clause.branches
    return Clause(patterns, [Branch([*tests[::-1], *branch.guards], branch.body)]) if tests else clause
