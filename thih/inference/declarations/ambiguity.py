"""The check that a written type can ever be used (Report, section 4.3.4)."""

from __future__ import annotations

from typing import TYPE_CHECKING

from thih.diagnostics import Span
from thih.inference.declarations.refusal import refuse
from thih.types.evidence import Assumed, Implication, Wanted
from thih.types.printing import Namer
from thih.types.subst import apply, apply_pred, tv, variables_of
from thih.types.terms import EQUALITY, Pred, Scheme, TAp, TFam, TVar, Type, resolve

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer


def check_unambiguous(ti: Inferencer, scheme: Scheme, span: Span, subject: str = "this type") -> None:
    pred = ambiguous_predicate(ti, scheme)
    if pred is None:
        return
    fixed, families = _fixed_variables(scheme.type)
    culprits = [v for v in tv(*pred.types) if v in scheme.variables and v.name not in fixed]
    namer = Namer([scheme.type, *pred.types])
    name = namer.variable(culprits[0])
    if culprits[0] in tv(*families):
        reason = f"`{name}` occurs only under an associated type, which does not determine its argument"
    else:
        reason = f"`{name}` is constrained, but does not occur in `{namer.type(scheme.type)}`"
    hint = f"no use could tell which type `{name}` stands for"
    refuse(ti, "ambiguous-type", span, f"{subject} is ambiguous: {reason}", hint)


def ambiguous_predicate(ti: Inferencer, scheme: Scheme) -> Pred | None:
    """What no use of the scheme could prove, for want of a type for one of its variables."""
    if not (scheme.context or ti.env.has_families) or "AllowAmbiguousTypes" in ti.extensions:
        return None
    fixed, families = _fixed_variables(scheme.type)
    loose = {v.name for v in scheme.variables} - fixed
    if not loose:
        return None
    goals = [*scheme.context, *[Pred(EQUALITY, (family, family)) for family in families]]
    goals = [goal for goal in goals if any([v.name in loose for v in tv(*goal.types)])]
    if goals and ti.dialect != "haskell98":
        loose = _undetermined(ti, scheme, loose)
    return next((goal for goal in goals if any([v.name in loose for v in tv(*goal.types)])), None)


def _fixed_variables(t: Type) -> tuple[set[str], list[Type]]:
    """The variables that a use of the type settles, and the associated types that hide others."""
    fixed: set[str] = set()
    families: list[Type] = []
    stack = [t]
    while stack:
        t = resolve(stack.pop())
        if type(t) is TVar:
            fixed.add(t.name)
        elif type(t) is TFam:
            families.append(t)
        elif type(t) is TAp and not t.ground:
            stack += [t.left, t.right]
    return fixed, families


# Note [Ambiguity is failing to subsume oneself]
# As in GHC, a type is unambiguous if `g :: T; g = f` would check, given `f :: T`. That one rule
# lets dependencies, equalities and the equations of associated types determine a variable.
def _undetermined(ti: Inferencer, scheme: Scheme, loose: set[str]) -> set[str]:
    _, rigid = ti.skolemize(scheme.variables)
    flexible = {**rigid, **{v.name: ti.fresh(v.kind) for v in scheme.variables if v.name in loose}}
    goals = [apply_pred(flexible, p) for p in scheme.context]
    for family in _fixed_variables(scheme.type)[1]:
        goals.append(Pred(EQUALITY, (apply(rigid, family), apply(flexible, family))))
    givens = Implication([Assumed(apply_pred(rigid, p)) for p in scheme.context], ti.implication)
    outcome = ti.solver.solve([Wanted(goal, givens) for goal in goals], ti.level)
    unsolved = [*outcome.stuck, *[failure.wanted for failure in outcome.failed]]
    left = {id(v) for v in variables_of([t for wanted in unsolved for t in wanted.pred.types])}
    return {name for name in loose if id(resolve(flexible[name])) in left}
