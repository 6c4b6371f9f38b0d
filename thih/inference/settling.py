"""Ending a top-level definition, and the module: solve what is wanted, default, and report the rest."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from thih.diagnostics import NOWHERE, Span
from thih.inference.problems import Unsolved
from thih.limits import LimitExceeded
from thih.record import record
from thih.syntax import ast
from thih.types.evidence import Wanted
from thih.types.subst import variables_of
from thih.types.terms import Meta, Scheme, TCon, spine

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer, Scope

MOST_REFUSALS = 5


class Abandoned(Exception):
    """So many definitions have passed a limit, each at a cost, that the rest of the module is left out."""


def settle(ti: Inferencer) -> bool:
    """Solve and report what the last definition left, and say whether its type can be trusted.

    A wanted that still has an unknown waits for the end of the module, as a later use may decide it.
    After an error it is dropped instead: the missing information may be just what the error hid.
    """
    waiting = solve_wanteds(ti)
    sound = not ti.problems and not ti.guesses
    if sound:
        ti.pending += waiting
    _report(ti)
    return sound


def solve_wanteds(ti: Inferencer) -> list[Wanted]:
    """The stuck wanteds that still have an unknown. The other stuck ones are problems."""
    wanteds, ti.wanteds = ti.wanteds, []
    stuck = ti.solve(wanteds)
    linked = {meta for wanted in stuck if len(wanted.pred.types) > 1 for meta in _unknowns(ti, wanted)}
    waiting = []
    for wanted in stuck:
        if _unknowns(ti, wanted) and not _is_hopeless(ti, wanted, linked):
            waiting.append(wanted)
        else:
            ti.problems.append(Unsolved(wanted.span, wanted))
    return waiting


def _is_hopeless(ti: Inferencer, wanted: Wanted, linked: set[Meta]) -> bool:
    """As `Show (a -> b)` is: no later use can reach its unknowns, and it bars them from defaulting.

    A later use may reach a `linked` unknown, through a dependency or an equality.
    """
    types = wanted.pred.types
    if len(types) > 1 or type(spine(types[0])[0]) is not TCon or "ExtendedDefaultRules" in ti.extensions:
        return False
    return all(meta.level > 0 and meta not in linked for meta in _unknowns(ti, wanted))


def settle_module(ti: Inferencer) -> None:
    """Default what the whole module has left open (the Report, sections 4.3.4 and 4.5.5)."""
    stuck = ti.solve(ti.pending)
    while stuck and ti.default(stuck):
        stuck = ti.solve(stuck)
    ti.pending = []
    for wanted in stuck:
        # A restricted binding might have been decided by a definition that has an error.
        if not (ti.report.errors and any(meta.level == 0 for meta in _unknowns(ti, wanted))):
            ti.problems.append(Unsolved(wanted.span, wanted))
    _report(ti)


def _unknowns(ti: Inferencer, wanted: Wanted) -> list[Meta]:
    return [v for v in variables_of(wanted.pred.types, ti.limits.type_size) if type(v) is Meta]


def _report(ti: Inferencer) -> None:
    problems, ti.problems, ti.guesses = ti.problems, [], 0
    ti.unifier.trail.clear()
    if problems:
        ti.report_problems(problems)


@record
class Definition:
    """A top-level group or a method, with all that it takes to check it again. A method has a `scheme`."""

    group: ast.BindGroup
    scheme: Scheme | None
    signature: ast.Qualified | None
    scope: Scope


@contextmanager
def defining(
    ti: Inferencer, group: ast.BindGroup, scheme: Scheme | None = None, signature: ast.Qualified | None = None
) -> Iterator[None]:
    """A definition that passes a limit is given up, and costs only itself, unless many have done so."""
    if ti.refusals >= MOST_REFUSALS:
        raise Abandoned
    ti.definition = Definition(group, scheme, signature, ti.scope())
    with within_limits(ti, group.bindings[0].span):
        yield
    ti.definition = None


@contextmanager
def within_limits(ti: Inferencer, span: Span = NOWHERE) -> Iterator[None]:
    scope = ti.scope()
    try:
        yield
    except LimitExceeded as exceeded:
        ti.refusals += 1
        ti.leave(scope)
        ti.recursive.clear()
        ti.wanteds, ti.problems, ti.guesses = [], [], 0
        ti.report.limit(span, exceeded)
