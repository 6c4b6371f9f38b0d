"""Shared by the tests of the class system."""

from functools import cache

from thih.program.solving import solve
from thih.program.workspace import Workspace

CHAINS = "{-# LANGUAGE InstanceChains #-}\n"
PEANO = "data Z\ndata S n\n"


@cache
def workspace(dialect="ghc"):
    return Workspace(dialect)


@cache
def check(source, dialect="ghc"):
    return workspace(dialect).check(source)


def errors(source, dialect="ghc"):
    return [d for d in check(source, dialect).diagnostics if d.severity == "error"]


def codes(source, dialect="ghc"):
    return [d.code for d in errors(source, dialect)]


def types(source):
    return {binding.name: binding.type for binding in check(source).require().bindings}


def ask(source, goal, given=()):
    return solve(check(source), given=given, goal=goal)


def answer(source, goal, given=()):
    """The result, then the improvement, on one line."""
    solution = ask(source, goal, given)
    return "; ".join([solution.result, *[f"{name} = {t}" for name, t in solution.improvement.items()]])


def peano(n):
    return "(S " * n + "Z" + ")" * n
