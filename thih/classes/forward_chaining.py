"""Drawing the conclusions of requirements from the givens (Morris, section 7.2)."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator, Sequence

from thih.static import TYPE_CHECKING
from thih.types.entities import Requirement
from thih.types.evidence import ByRequirement, Evidence
from thih.types.subst import apply_pred
from thih.types.terms import Pred, TVar, Type, resolve
from thih.types.unify import match_into

if TYPE_CHECKING:
    from thih.classes.givens import Given, Givens

_NEW_TYPES = 200
"""`require C [a] if C a` has endless conclusions. So many are drawn that build a type, the nearest first."""


def chain_forward(givens: Givens, new: Sequence[Given]) -> None:
    """REQUIRE: add each conclusion whose hypotheses are all givens, one of them new."""
    queue = deque(new)
    allowance = _NEW_TYPES
    while queue:
        given = queue.popleft()
        for requirement in givens.ce.requirements(given[0].name):
            builds = not all(t.ground or type(resolve(t)) is TVar for t in requirement.conclusion.types)
            for s, proofs in _applications(givens, requirement, given):
                if builds and allowance <= 0:
                    break
                types = tuple([s.get(v.name, v) for v in requirement.variables])
                conclusion = apply_pred(s, requirement.conclusion)
                drawn = givens.assume([ByRequirement(conclusion, requirement, types, proofs)])
                allowance -= builds and bool(drawn)
                queue += drawn


def _applications(
    givens: Givens, requirement: Requirement, given: Given
) -> Iterator[tuple[dict[str, Type], tuple[Evidence, ...]]]:
    """Each way to meet the hypotheses that uses this given."""
    for place in range(len(requirement.hypotheses)):
        ways: list[tuple[dict[str, Type], tuple[Evidence, ...]]] = []
        if (start := _extend({}, requirement.hypotheses[place], given[0])) is not None:
            ways.append((start, ()))
        for index, hypothesis in enumerate(requirement.hypotheses):
            ways = [
                (wider, (*proofs, evidence))
                for s, proofs in ways
                for pred, evidence in (
                    [given] if index == place else givens.by_class.get(hypothesis.name, ())
                )
                if (wider := _extend(s, hypothesis, pred)) is not None
            ]
        yield from ways


def _extend(s: dict[str, Type], pattern: Pred, pred: Pred) -> dict[str, Type] | None:
    s = dict(s)
    alike = (pattern.name, pattern.holds) == (pred.name, pred.holds)
    return s if alike and all(match_into(s, a, b) for a, b in zip(pattern.types, pred.types)) else None
