"""How instances clash, with one another or each with itself, and at which types."""

from __future__ import annotations

from collections.abc import Sequence

from thih.classes.apartness import Bindings, apart, common_instance, renamed, substitute
from thih.classes.environment import ClassEnv
from thih.classes.instances import at, subsumes
from thih.classes.wording import clause_text, dependency_text, listing, namer_for
from thih.record import record
from thih.types.entities import Clause, Dependency
from thih.types.terms import Pred, Type


@record
class Fault:
    code: str
    message: str
    hints: Sequence[str] = ()
    other: Clause | None = None


def clash(ce: ClassEnv, clause: Clause, other: Clause, strict: bool) -> Fault | None:
    """Overlap (equation 4.1) or conflict (4.2) if `strict`; otherwise only what GHC refuses."""
    head = clause.head
    rival = Pred(head.name, tuple(renamed(other.variables, other.head.types)), other.head.holds)
    origin = f" of the module {other.module}" if other.module != clause.module else ""
    if not strict and subsumes(clause, other) and subsumes(other, clause):
        return Fault("duplicate-instance", f"there is already an instance `{other.head}`{origin}", (), other)

    pair = f"the instances `{clause_text(clause)}` and `{clause_text(other)}`{origin}"
    bindings = common_instance(rival.types, head.types) if strict else None
    if bindings is not None:
        shared = _instance(bindings, Pred(head.name, head.types))
        if head.holds != rival.holds:
            return Fault("conflicting-instances", f"{pair} contradict each other on `{shared}`", (), other)
        hint = "join them with `else`, the more specific one first"
        return Fault("overlapping-instances", f"{pair} both apply to `{shared}`", [hint], other)

    for dependency in ce.instances(head).dependencies if head.holds and rival.holds else ():
        bindings = common_instance(at(rival, dependency.determining), at(head, dependency.determining))
        if bindings is not None:
            ours, theirs = _instance(bindings, head), _instance(bindings, rival)
            left, right = at(ours, dependency.determined), at(theirs, dependency.determined)
            # GHC is content if the results could be equal, which the `TypeEq` idiom relies on.
            if left != right and (strict or apart(left, right)):
                namer = namer_for([ours, theirs])
                message = (
                    f"{pair} give both `{namer.pred(ours)}` and `{namer.pred(theirs)}`, "
                    f"against the dependency `{dependency_text(ce, head.name, dependency)}`"
                )
                return Fault("conflicting-instances", message, (), other)
    return None


def uncovered(
    ce: ClassEnv, clause: Clause, dependency: Dependency, loose: Sequence[Type], context_would_do: bool
) -> Fault:
    message = (
        f"the instance `{clause_text(clause)}` breaks the dependency "
        f"`{dependency_text(ce, clause.head.name, dependency)}`: its left side does not fix {listing(loose)}"
    )
    hints = ["with the extension UndecidableInstances, the context may fix it"] if context_would_do else []
    return Fault("uncovered-dependency", message, hints)


def undetermined(clause: Clause, variable: Type) -> Fault:
    message = (
        f"nothing fixes `{variable}` in the instance `{clause_text(clause)}`, "
        f"so each choice of it would be another proof of `{clause.head}`"
    )
    return Fault("ambiguous-instance", message)


def _instance(bindings: Bindings, pred: Pred) -> Pred:
    return Pred(pred.name, tuple([substitute(bindings, t) for t in pred.types]), pred.holds)
