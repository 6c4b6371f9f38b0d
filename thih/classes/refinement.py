"""Improving givens (Morris, section 6.3). A rigid variable cannot be solved, so it gets an equality instead.

GHC does not do this, but functional notation needs it: beside `instance F Int = Bool`, the type `F Int` is a
variable `b` with the given `F Int b`, and must pass for `Bool`.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from thih.classes.apartness import apart
from thih.classes.facts import Facts
from thih.classes.instances import at
from thih.classes.search import Search
from thih.types.evidence import Trivial
from thih.types.subst import variables_of
from thih.types.terms import EQUALITY, Meta, Pred, Type


def refined(facts: Facts) -> Facts:
    """The facts, with every equality that dependencies force among them."""
    while True:
        equalities = [
            Pred(EQUALITY, pair)
            for left, right in _improvements(facts)
            if not apart(left, right) and not any(type(v) is Meta for v in variables_of([*left, *right]))
            for pair in zip(left, right)
            if pair[0] != pair[1]
        ]
        better = facts.extended([Trivial(equality) for equality in equalities]) if equalities else facts
        if better.rewrites == facts.rewrites:
            return facts
        facts = better


def _improvements(facts: Facts) -> Iterator[tuple[Sequence[Type], Sequence[Type]]]:
    search = Search(facts, 0)
    for name, known in facts.by_class.items():
        declared = facts.ce.find_class(name)
        for dependency in declared.dependencies if declared else ():
            results: dict[tuple[Type, ...], tuple[Type, ...]] = {}
            for pred, _ in known:
                if pred.holds:
                    result = at(pred, dependency.determined)
                    yield result, results.setdefault(at(pred, dependency.determining), result)
                    if improved := search.improve(pred, dependency):
                        yield improved
