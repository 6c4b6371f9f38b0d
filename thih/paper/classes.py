"""Section 7: predicates, the classes and instances that decide them, and context reduction."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Generic, TypeVar

from thih.paper.preliminaries import Failure, Id, nub
from thih.paper.substitutions import Subst, apply, tv
from thih.paper.types import T_DOUBLE, T_INTEGER, TVar, Type, show, spine, unqualified
from thih.paper.unification import match, mgu

# 7.1 Predicates


@dataclass(frozen=True)
class IsIn:
    """The predicate that `type` belongs to the class `name`."""

    name: Id
    type: Type

    def apply(self, s: Subst) -> IsIn:
        return IsIn(self.name, apply(s, self.type))

    def tv(self) -> list[TVar]:
        return tv(self.type)

    def __str__(self) -> str:
        return f"{unqualified(self.name)} {show(self.type, 2)}"


Pred = IsIn
Head = TypeVar("Head", Type, Pred)


@dataclass(frozen=True)
class Qual(Generic[Head]):
    """The paper's `preds :=> head`: a type or a predicate, subject to conditions."""

    preds: list[Pred]
    head: Head

    def apply(self, s: Subst) -> Qual[Head]:
        return Qual(apply(s, self.preds), apply(s, self.head))

    def tv(self) -> list[TVar]:
        return tv([self.head, *self.preds])

    def __str__(self) -> str:
        context = ", ".join([str(p) for p in self.preds])
        context = f"({context})" if len(self.preds) > 1 else context
        return f"{context} => {self.head}" if context else str(self.head)


def mgu_pred(p: Pred, q: Pred) -> Subst | None:
    return _lift(mgu, p, q)


def match_pred(p: Pred, q: Pred) -> Subst | None:
    return _lift(match, p, q)


def _lift(compare: Callable[[Type, Type], Subst], p: Pred, q: Pred) -> Subst | None:
    try:
        return compare(p.type, q.type) if p.name == q.name else None
    except Failure:
        return None


# 7.2 Class environments

Inst = Qual[Pred]


@dataclass(frozen=True)
class Class:
    supers: list[Id]
    insts: list[Inst]


@dataclass(frozen=True)
class ClassEnv:
    classes: Mapping[Id, Class]
    defaults: Sequence[Type] = (T_INTEGER, T_DOUBLE)


def initial_env() -> ClassEnv:
    return ClassEnv({})


def supers(ce: ClassEnv, name: Id) -> list[Id]:
    """The paper's `super`, a name that Python has taken."""
    return _find(ce, name).supers


def insts(ce: ClassEnv, name: Id) -> list[Inst]:
    return _find(ce, name).insts


def _find(ce: ClassEnv, name: Id) -> Class:
    if name not in ce.classes:
        raise Failure(f"there is no class `{name}`")
    return ce.classes[name]


def modify(ce: ClassEnv, name: Id, c: Class) -> ClassEnv:
    return replace(ce, classes={**ce.classes, name: c})


def add_class(ce: ClassEnv, name: Id, superclasses: Sequence[Id] = ()) -> ClassEnv:
    """The superclasses must be there already, which rules out a cycle."""
    if name in ce.classes:
        raise Failure(f"there is a class `{name}` already")
    for other in superclasses:
        _find(ce, other)
    return modify(ce, name, Class([*superclasses], []))


def add_inst(ce: ClassEnv, ps: Sequence[Pred], p: Pred) -> ClassEnv:
    for other in insts(ce, p.name):
        if overlap(p, other.head):
            raise Failure(f"the instance `{p}` overlaps `{other.head}`")
    return modify(ce, p.name, Class(supers(ce, p.name), [Qual([*ps], p), *insts(ce, p.name)]))


def overlap(p: Pred, q: Pred) -> bool:
    # The paper does not rename, and so misses that `C a` overlaps `C [a]`.
    apart = {v: TVar(f"{v.name} of the other", v.kind) for v in tv(q)}
    return mgu_pred(p, apply(apart, q)) is not None


# 7.3 Entailment


def by_super(ce: ClassEnv, p: Pred) -> list[Pred]:
    """All that must hold if `p` does: `Ord a` gives `Ord a` and `Eq a`."""
    return [p, *[q for name in supers(ce, p.name) for q in by_super(ce, IsIn(name, p.type))]]


def by_inst(ce: ClassEnv, p: Pred) -> list[Pred] | None:
    """What is left to prove once an instance has been used: `Eq [a]` leaves `Eq a`."""
    for instance in insts(ce, p.name):
        if (s := match_pred(instance.head, p)) is not None:
            return apply(s, instance.preds)
    return None


def entail(ce: ClassEnv, ps: Sequence[Pred], p: Pred) -> bool:
    """Whether `p` holds whenever all of `ps` do."""
    goals = by_inst(ce, p)
    return sc_entail(ce, ps, p) or (goals is not None and all([entail(ce, ps, q) for q in goals]))


def sc_entail(ce: ClassEnv, ps: Sequence[Pred], p: Pred) -> bool:
    """Entailment by superclasses alone."""
    return any(p in by_super(ce, given) for given in ps)


# 7.4 Context reduction


def in_hnf(p: Pred) -> bool:
    """Head-normal form: the type starts with a variable, as Haskell 98 asks of a context."""
    return isinstance(spine(p.type)[0], TVar)


def to_hnf(ce: ClassEnv, p: Pred) -> list[Pred]:
    if in_hnf(p):
        return [p]
    if (goals := by_inst(ce, p)) is None:
        raise Failure(f"there is no instance `{p}`")
    return to_hnfs(ce, goals)


def to_hnfs(ce: ClassEnv, ps: Sequence[Pred]) -> list[Pred]:
    return [q for p in ps for q in to_hnf(ce, p)]


def simplify(ce: ClassEnv, ps: Sequence[Pred]) -> list[Pred]:
    """Drop each predicate that follows from the others."""
    kept: list[Pred] = []
    for index, p in enumerate(ps):
        if not entail(ce, [*kept, *ps[index + 1 :]], p):
            kept.append(p)
    return kept


def reduce(ce: ClassEnv, ps: Sequence[Pred]) -> list[Pred]:
    return simplify(ce, nub(to_hnfs(ce, ps)))
