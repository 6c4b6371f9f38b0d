"""THIH's functions on classes (sections 7.2 to 7.4, and 11.5), as faces of the solver.

The environment comes first, and is never changed. Where the paper fails in a monad, these raise `ClassError`.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from thih.classes.defaulting import constraints_by_variable, default_types
from thih.classes.environment import STANDARD_DEFAULTS, ClassEnv, Tables
from thih.classes.reduction import in_hnf, minimize
from thih.classes.solver import Outcome, Solver
from thih.limits import LimitExceeded
from thih.types.entities import Chain, Class, Clause
from thih.types.evidence import Assumed, Implication, Wanted
from thih.types.names import base_name
from thih.types.subst import Subst, apply_pred, tv
from thih.types.terms import Pred, TCon, TVar, Type, spine
from thih.types.unify import mgu_pred

Ambiguity = tuple[TVar, list[Pred]]
"""A variable, with the predicates that mention it."""


class ClassError(Exception):
    """A declaration is refused, a context cannot be reduced, or an ambiguity has no default."""


# 7.2 Class environments


def initial_env(defaults: Iterable[Type] = STANDARD_DEFAULTS) -> ClassEnv:
    """No classes, and unless others are given the defaults `Integer` and `Double`."""
    ce = ClassEnv()
    ce.defaults = tuple(defaults)
    return ce


def add_class(ce: ClassEnv, name: str, supers: Sequence[str] = ()) -> ClassEnv:
    """With a new class. Its superclasses must be there already, so they form no cycle."""
    if name in ce.classes:
        raise ClassError(f"the class {name} is already defined")
    for other in supers:
        if other not in ce.classes:
            raise ClassError(f"the superclass {other} is not defined")
    parameters = (TVar("a"),)
    extended = _copy(ce)
    extended.declare_class(Class(name, parameters, tuple([Pred(s, parameters) for s in supers]), {}))
    return extended


def add_inst(ce: ClassEnv, ps: Iterable[Pred], p: Pred) -> ClassEnv:
    """With the instance `ps => p`, which may overlap no other."""
    if p.name not in ce.classes:
        raise ClassError(f"there is no class {p.name} for the instance {p}")
    if len(p.types) != len(ce.classes[p.name].parameters):
        raise ClassError(f"the instance {p} has the wrong number of arguments for its class")
    instances = ce.instances(p)
    for other in instances.near(p, instances.everywhere, unifying=True):
        if overlap(p, other.head):
            raise ClassError(f"the instance {p} overlaps {other.head}")
    hypotheses = tuple(ps)
    heads = [base_name(head.name) for t in p.types if type(head := spine(t)[0]) is TCon]
    variables = tuple(tv(*[t for q in (p, *hypotheses) for t in q.types]))
    extended = _copy(ce)
    extended.declare_chain(
        Chain((Clause("".join(["d", base_name(p.name), *heads]), variables, hypotheses, p),))
    )
    return extended


def overlap(p: Pred, q: Pred) -> bool:
    """Whether two instance heads have a common instance. Each has its own variables, whatever their names."""
    apart = {v.name: TVar(f"{v.name}#other", v.kind) for v in tv(*q.types)}
    return mgu_pred(p, apply_pred(apart, q)) is not None


def _copy(ce: ClassEnv) -> ClassEnv:
    own, *imported = ce.layers
    chains = {name: list(chains) for name, chains in own.chains.items()}
    tables = Tables(dict(own.classes), chains, own.chained, own.equations, own.requirements)
    copy = ClassEnv([tables, *imported])
    copy.defaults = ce.defaults
    return copy


# 7.3 Entailment


def by_super(ce: ClassEnv, p: Pred) -> list[Pred]:
    """The predicate, and all that follows from it by superclasses."""
    return ce.by_super(p)


def by_inst(ce: ClassEnv, p: Pred) -> list[Pred] | None:
    """The context of the Haskell instance that applies to the predicate, if one does."""
    choice = ce.instances(p).choose(p) if p.holds else None
    if choice is None or choice.rivals:
        return None
    return [apply_pred(choice.s, hypothesis) for hypothesis in choice.clause.hypotheses]


def entail(ce: ClassEnv, ps: Iterable[Pred], p: Pred) -> bool:
    """Whether `p` holds whenever all of `ps` do."""
    outcome = _solve(ce, ps, [p])
    return not outcome.stuck and not outcome.failed


def _solve(ce: ClassEnv, given: Iterable[Pred], goals: Iterable[Pred]) -> Outcome:
    givens = Implication([Assumed(p) for p in given])
    outcome = Solver(ce).solve([Wanted(goal, givens) for goal in goals])
    for failure in outcome.failed:
        if failure.reason == "limit":
            raise LimitExceeded(failure.detail, failure.flag)
    return outcome


# 7.4 Context reduction


def to_hnfs(ce: ClassEnv, ps: Iterable[Pred]) -> list[Pred]:
    """Break the predicates down by instances until each is in head-normal form."""
    outcome = _solve(ce, [], ps)
    if outcome.failed:
        raise ClassError(outcome.failed[0].detail)
    for wanted in outcome.stuck:
        if not in_hnf(wanted.pred):
            raise ClassError(f"there is no instance for {wanted.pred}")
    return [wanted.pred for wanted in outcome.stuck]


def to_hnf(ce: ClassEnv, p: Pred) -> list[Pred]:
    """As `to_hnfs`, of one predicate."""
    return to_hnfs(ce, [p])


def simplify(ce: ClassEnv, ps: Iterable[Pred]) -> list[Pred]:
    """The predicates in their order, less each that the others entail."""
    kept = minimize(ce, ps)
    for p in list(kept):
        others = [q for q in kept if q is not p]
        if entail(ce, others, p):
            kept = others
    return kept


def reduce(ce: ClassEnv, ps: Iterable[Pred]) -> list[Pred]:
    """An equivalent context that is minimal and in head-normal form."""
    return minimize(ce, to_hnfs(ce, ps))


# 11.5 Splitting and defaulting


def split(
    ce: ClassEnv, fs: Sequence[TVar], gs: Sequence[TVar], ps: Iterable[Pred]
) -> tuple[list[Pred], list[Pred]]:
    """Reduce, and give the predicates to defer and those to retain.

    The deferred ones mention only the fixed variables `fs`. A variable that is neither fixed nor among the
    generic `gs` is defaulted away.
    """
    reduced = reduce(ce, ps)
    deferred = [p for p in reduced if all(v in fs for v in tv(*p.types))]
    rest = [p for p in reduced if p not in deferred]
    defaulted = defaulted_preds(ce, [*fs, *gs], rest)
    return deferred, [p for p in rest if p not in defaulted]


def ambiguities(ce: ClassEnv, vs: Sequence[TVar], ps: Iterable[Pred]) -> list[Ambiguity]:
    """The variables of the predicates that are not among the known `vs`."""
    return [(v, qs) for v, qs in constraints_by_variable(ps).items() if type(v) is TVar and v not in vs]


def candidates(ce: ClassEnv, ambiguity: Ambiguity) -> list[Type]:
    """The default types that would resolve the ambiguity, the best first."""
    return list(default_types(Solver(ce), *ambiguity))


def default_subst(ce: ClassEnv, vs: Sequence[TVar], ps: Iterable[Pred]) -> Subst:
    """A default type for each ambiguous variable."""
    s = {}
    for variable, qs in ambiguities(ce, vs, ps):
        types = candidates(ce, (variable, qs))
        if not types:
            raise ClassError(f"the variable {variable} is ambiguous in {', '.join(map(str, qs))}")
        s[variable.name] = types[0]
    return s


def defaulted_preds(ce: ClassEnv, vs: Sequence[TVar], ps: Sequence[Pred]) -> list[Pred]:
    """The predicates that defaulting removes."""
    s = default_subst(ce, vs, ps)
    return [p for p in ps if any(v.name in s for v in tv(*p.types))]
