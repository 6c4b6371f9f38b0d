"""Improving givens (Morris, section 6.3). A skolem cannot be solved, so it gets an equality instead.

GHC does not do this, but functional notation needs it: beside `instance F Int = Bool`, the type `F Int` is a
variable `b` with the given `F Int b`, and must pass for `Bool`.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from thih.classes.apartness import apart
from thih.classes.givens import Givens
from thih.classes.instances import at
from thih.classes.search import Search
from thih.types.evidence import Trivial
from thih.types.subst import variables_of
from thih.types.terms import EQUALITY, Meta, Pred, Type


def refined(givens: Givens) -> Givens:
    """The givens, with every equality that dependencies force among them."""
    while True:
        equalities = [
            Pred(EQUALITY, pair)
            for left, right in _improvements(givens)
            if not apart(left, right) and not any(type(v) is Meta for v in variables_of([*left, *right]))
            for pair in zip(left, right)
            if pair[0] != pair[1]
        ]
        better = givens.extended([Trivial(equality) for equality in equalities]) if equalities else givens
        if better.rewrites == givens.rewrites:
            return givens
        givens = better


def _improvements(givens: Givens) -> Iterator[tuple[Sequence[Type], Sequence[Type]]]:
    search = Search(givens, 0)
    for name, known in givens.by_class.items():
        declared = givens.ce.find_class(name)
        for dependency in declared.dependencies if declared else ():
            results: dict[tuple[Type, ...], tuple[Type, ...]] = {}
            for pred, _ in known:
                if pred.holds:
                    result = at(pred, dependency.determined)
                    yield result, results.setdefault(at(pred, dependency.determining), result)
                    if improved := search.improve(pred, dependency):
                        yield improved
