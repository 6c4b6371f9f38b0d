"""The sentences in which the solver says why it failed."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence

from thih.classes.environment import ClassEnv
from thih.classes.instances import Choice, match_at
from thih.limits import LimitExceeded
from thih.types.entities import Clause, Dependency
from thih.types.printing import BriefNamer, Namer
from thih.types.subst import variables_of
from thih.types.terms import Pred, TAp, TFam, TVar, Type, resolve


def namer_for(preds: Iterable[Pred]) -> Namer:
    return BriefNamer([t for pred in preds for t in pred.types])


def clause_text(clause: Clause) -> str:
    """`head if hypotheses`, which serves for Haskell's instances too."""
    return rule_text(clause.head, clause.hypotheses)


def rule_text(conclusion: Pred, hypotheses: Sequence[Pred]) -> str:
    namer = namer_for([conclusion, *hypotheses])
    text = namer.pred(conclusion)
    return f"{text} if {', '.join([namer.pred(p) for p in hypotheses])}" if hypotheses else text


def dependency_text(ce: ClassEnv, name: str, dependency: Dependency) -> str:
    parameters = ce.classes[name].parameters
    left = [str(parameters[i]) for i in dependency.determining]
    return " ".join([*left, "->", *[str(parameters[i]) for i in dependency.determined]])


def listing(items: Sequence[object]) -> str:
    """`a`, `b` and `c`."""
    *others, last = [f"`{item}`" for item in items]
    return f"{', '.join(others)} and {last}" if others else last


def overlap(goal: Pred, choice: Choice) -> str:
    rival, namer = choice.rivals[0], namer_for([goal])
    if match_at(rival, goal, tuple(range(len(goal.types)))) is not None:
        heads = listing([choice.clause.head, *[clause.head for clause in choice.rivals[:4]]])
        return f"the instances {heads} match `{namer.pred(goal)}`, and none overrides the rest"
    variables = [namer.variable(v) for v in variables_of(goal.types) if type(v) is TVar]
    unknown = listing(variables) if variables else "a type family"
    return (
        f"the instance `{choice.clause.head}` matches `{namer.pred(goal)}`, "
        f"but so may `{rival.head}`, depending on {unknown}"
    )


def conflict(ce: ClassEnv, goal: Pred, other: Pred, dependency: Dependency, role: str) -> str:
    namer = namer_for([goal, other])
    return (
        f"`{namer.pred(goal)}` clashes with {role} `{namer.pred(other)}`, "
        f"since the class has the dependency `{dependency_text(ce, goal.name, dependency)}`"
    )


def unequal(left: Type, right: Type) -> str:
    namer = BriefNamer([left, right])
    return f"`{namer.type(left)}` and `{namer.type(right)}` cannot be the same type"


def unlike(left: Type, right: Type) -> str:
    namer = BriefNamer([left, right])
    return (
        f"`{namer.type(left)}` and `{namer.type(right)}` are not known to have one representation; "
        "a newtype is unwrapped only where its constructor is in scope"
    )


def endless(exceeded: LimitExceeded, path: Sequence[Pred]) -> str:
    """`path` leads from the first goal to where the search stopped."""
    start = [Pred(p.name, tuple([abridged(t) for t in p.types]), p.holds) for p in path[:40]]
    ((name, _),) = Counter([p.name for p in start]).most_common(1)
    growing = [p for p in dict.fromkeys(start) if p.name == name][:4]
    namer = namer_for([start[0], *growing])
    goals = "".join([f"`{namer.pred(p)}`, " for p in growing])
    return f"the search for `{namer.pred(start[0])}` {exceeded.message}: {goals}..."


def abridged(t: Type, depth: int = 6) -> Type:
    """The type with its inner parts left out, for a message."""
    t = resolve(t)
    if type(t) is TAp:
        return TAp(abridged(t.left, depth), abridged(t.right, depth - 1)) if depth else TVar("...")
    if type(t) is TFam:
        return TFam(t.name, tuple([abridged(u, depth - 1) for u in t.arguments])) if depth else TVar("...")
    return t
