"""Inferring one top-level definition, and defaulting what all of them have left open."""

from __future__ import annotations

from thih.inference.bindings import check_method
from thih.inference.problems import Problem, Unsolved
from thih.inference.results import Definition, Method
from thih.limits import LimitExceeded
from thih.static import TYPE_CHECKING
from thih.syntax import ast
from thih.types.evidence import Wanted
from thih.types.subst import variables_of
from thih.types.terms import Meta, TCon, spine

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer

MOST_REFUSALS = 5


class Abandoned(Exception):
    """So many definitions have passed a limit, each at a cost, that the rest of the module is left out."""


def infer_group(ti: Inferencer, group: ast.BindGroup, method: Method | None = None) -> Definition:
    """The typed group, with its residual wanteds and its problems.

    It reads the assumptions for the names that the group uses, and adds those for the names that it
    defines. A definition that passes a limit is given up, and costs only itself, unless many have done so.
    """
    if ti.refusals >= MOST_REFUSALS:
        raise Abandoned
    scope = ti.scope()
    ti.wanteds, ti.problems, ti.guesses = [], [], 0
    try:
        for binding in group.bindings:
            if isinstance(binding, ast.PatternBinding) and isinstance(binding.pattern, ast.PBang):
                ti.complain("strict-top-level", binding.pattern.span, "a top-level binding cannot be strict")
        result = check_method(ti, group, method) if method else ti.check_group(group)
        residual, problems = conclude(ti)
        definition = Definition(
            group, method, scope, result, residual, problems, not (problems or ti.guesses)
        )
    except LimitExceeded as exceeded:
        ti.refusals += 1
        ti.leave(scope)
        ti.recursive.clear()
        ti.wanteds, ti.problems = [], []
        ti.report.limit(group.bindings[0].span, exceeded)
        definition = Definition(group, method, scope, None, [], [], False)
    if not definition.is_sound and not method:
        for name in [name.name for name in group.names if name.name not in ti.signatures]:
            ti.assumptions.pop(name, None)  # so that its uses raise no further errors
    return definition


def conclude(ti: Inferencer) -> tuple[list[Wanted], list[Problem]]:
    """Solve what is wanted, and hand over the residual wanteds and the problems.

    A stuck wanted is residual if it has a metavariable, as a later use may decide it. Any other is a problem.
    """
    wanteds, ti.wanteds = ti.wanteds, []
    stuck = ti.solve(wanteds)
    linked = {meta for wanted in stuck if len(wanted.pred.types) > 1 for meta in _unknowns(ti, wanted)}
    residual = []
    for wanted in stuck:
        if _may_be_decided(ti, wanted, linked):
            residual.append(wanted)
        else:
            ti.problems.append(Unsolved(wanted.span, wanted))
    problems, ti.problems = ti.problems, []
    ti.unifier.trail.clear()
    return residual, problems


def _may_be_decided(ti: Inferencer, wanted: Wanted, linked: set[Meta]) -> bool:
    """`Show (α -> β)` may not: no later use can reach its metavariables, and it bars them from defaulting.

    A later use may reach a `linked` one, through a dependency or an equality.
    """
    unknowns, types = _unknowns(ti, wanted), wanted.pred.types
    if any(meta.level == 0 for meta in ti.solver.givens(wanted.implication).unknowns):
        return True
    if len(types) != 1 or type(spine(types[0])[0]) is not TCon or "ExtendedDefaultRules" in ti.extensions:
        return bool(unknowns)
    return any(meta.level == 0 or meta in linked for meta in unknowns)


def default_residue(ti: Inferencer, residue: list[Wanted], has_errors: bool) -> list[Problem]:
    """Default what the whole module has left open (the Report, sections 4.3.4 and 4.5.5)."""
    stuck = ti.solve(residue)
    while stuck and ti.default(stuck):
        stuck = ti.solve(stuck)
    for wanted in stuck:
        # A restricted binding might have been decided by a definition that has an error.
        if not (has_errors and any(meta.level == 0 for meta in _unknowns(ti, wanted))):
            ti.problems.append(Unsolved(wanted.span, wanted))
    problems, ti.problems = ti.problems, []
    return problems


def _unknowns(ti: Inferencer, wanted: Wanted) -> list[Meta]:
    return [v for v in variables_of(wanted.pred.types, ti.limits.type_size) if type(v) is Meta]
