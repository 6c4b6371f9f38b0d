"""Section 11.5: which predicates a binding keeps, which it passes on, and which get a default."""

from collections.abc import Sequence

from thih.paper.classes import ClassEnv, IsIn, Pred, entail, reduce
from thih.paper.preliminaries import Failure
from thih.paper.substitutions import Subst, tv
from thih.paper.types import TVar, Type

Ambiguity = tuple[TVar, list[Pred]]
"""A variable that nothing can decide, with the predicates that mention it."""

NUM_CLASSES = {"Num", "Real", "Integral", "Fractional", "Floating", "RealFrac", "RealFloat"}
STD_CLASSES = NUM_CLASSES | {"Eq", "Ord", "Enum", "Bounded", "Ix", "Show", "Read"}
STD_CLASSES |= {"Functor", "Monad", "MonadPlus"}


def split(
    ce: ClassEnv, fixed: Sequence[TVar], generic: Sequence[TVar], ps: Sequence[Pred]
) -> tuple[list[Pred], list[Pred]]:
    """The predicates to defer to the enclosing binding, and those to retain in this one's scheme.

    The `fixed` variables belong to the context, and the `generic` ones are about to be quantified.
    """
    reduced = reduce(ce, ps)
    deferred = [p for p in reduced if all(v in fixed for v in tv(p))]
    retained = [p for p in reduced if p not in deferred]
    defaulted = defaulted_preds(ce, [*fixed, *generic], retained)
    return deferred, [p for p in retained if p not in defaulted]


def ambiguities(ce: ClassEnv, known: Sequence[TVar], ps: Sequence[Pred]) -> list[Ambiguity]:
    return [(v, [p for p in ps if v in tv(p)]) for v in tv(ps) if v not in known]


def candidates(ce: ClassEnv, ambiguity: Ambiguity) -> list[Type]:
    """The defaults that fit, if each predicate is `C v` for a standard class, and one class is numeric."""
    v, ps = ambiguity
    names = {p.name for p in ps}
    if not (all(p.type == v for p in ps) and names <= STD_CLASSES and names & NUM_CLASSES):
        return []
    return [t for t in ce.defaults if all(entail(ce, [], IsIn(name, t)) for name in names)]


def with_defaults(ce: ClassEnv, known: Sequence[TVar], ps: Sequence[Pred]) -> list[tuple[Ambiguity, Type]]:
    """Each ambiguity with its first candidate."""
    chosen = []
    for v, qs in ambiguities(ce, known, ps):
        if not (ts := candidates(ce, (v, qs))):
            raise Failure(f"`{v}` is ambiguous in `{', '.join(map(str, qs))}`, and has no default")
        chosen.append(((v, qs), ts[0]))
    return chosen


def defaulted_preds(ce: ClassEnv, known: Sequence[TVar], ps: Sequence[Pred]) -> list[Pred]:
    return [q for (_, qs), _ in with_defaults(ce, known, ps) for q in qs]


def default_subst(ce: ClassEnv, known: Sequence[TVar], ps: Sequence[Pred]) -> Subst:
    return {v: t for (v, _), t in with_defaults(ce, known, ps)}
