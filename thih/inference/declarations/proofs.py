"""Asks the solver for what a declaration owes."""

from __future__ import annotations

from collections.abc import Sequence

from thih.limits import LimitExceeded
from thih.static import TYPE_CHECKING
from thih.types.evidence import Wanted
from thih.types.terms import Pred

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer


def unproved(ti: Inferencer, goals: Sequence[Wanted]) -> list[tuple[int, Pred]]:
    """The position of each goal that has no proof, with a predicate that its proof lacks."""
    if not goals:
        return []
    outcome = ti.solver.solve(list(goals), ti.level)
    lacking = list(outcome.stuck)
    for failure in outcome.failed:
        if failure.reason == "limit":
            raise LimitExceeded(failure.detail, "--solver-depth")
        # Instances that clash are reported where they are declared.
        if failure.reason != "overlap" or not ti.report.errors:
            lacking.append(failure.wanted)
    positions = {id(goal): index for index, goal in enumerate(goals)}
    found: dict[int, Pred] = {}
    for wanted in lacking:
        found.setdefault(positions.get(id(wanted.root), 0), wanted.pred)
    return sorted(found.items(), key=lambda item: item[0])
