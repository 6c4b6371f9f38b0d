"""The check that a written type can ever be used (Report, section 4.3.4)."""

from __future__ import annotations

from thih.diagnostics import Span
from thih.inference.declarations.kinds import leaves
from thih.inference.declarations.refusal import refuse
from thih.static import TYPE_CHECKING
from thih.types.evidence import Assumed, Implication, Wanted
from thih.types.kinds import KVar
from thih.types.printing import Namer
from thih.types.standard import UNIT
from thih.types.subst import apply, apply_pred, tv, variables_of
from thih.types.terms import (
    APPLIED,
    EQUALITY,
    Meta,
    Pred,
    Scheme,
    TAp,
    TFam,
    TForall,
    TVar,
    Type,
    applied,
    parts,
    resolve,
    spine,
)

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer


def check_unambiguous(ti: Inferencer, scheme: Scheme, span: Span, subject: str = "this type") -> None:
    while type(inner := resolve(scheme.type)) is TForall:  # a synonym may hold the rest of a signature
        scheme = Scheme(scheme.variables + inner.variables, scheme.context + inner.context, inner.body)
    pred = ambiguous_predicate(ti, scheme)
    if pred is None:
        return
    fixed, families = _fixed_variables(scheme.type)
    culprits = [v for v in tv(*pred.types) if v in scheme.variables and v.name not in fixed]
    namer = Namer([scheme.type, *pred.types])
    name = namer.variable(culprits[0])
    if KVar(culprits[0].name) in [leaf for v in scheme.variables for leaf in leaves(v.kind)]:
        refuse(ti, "unsupported", span, f"a constraint on the kind variable `{name}` is not supported")
    if pred.name == APPLIED and type(head := spine(pred.types[0])[0]) is TVar and head in culprits:
        message = f"{subject} is ambiguous: `{head}` stands for a class, but nothing says for which"
        refuse(ti, "ambiguous-type", span, message, "the name of a class begins with a capital letter")
    if culprits[0] in tv(*families):
        reason = f"`{name}` occurs only under a type family, which does not determine its argument"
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
        elif type(t) is TForall:
            inner, hiding = _fixed_variables(applied(UNIT, parts(t)))
            fixed |= inner - {v.name for v in t.variables}
            families += [family for family in hiding if set(tv(family)).isdisjoint(t.variables)]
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
    left = {v for v in variables_of([t for w in unsolved for t in w.pred.types]) if type(v) is Meta}
    return {name for name in loose if not left.isdisjoint(variables_of([flexible[name]]))}
