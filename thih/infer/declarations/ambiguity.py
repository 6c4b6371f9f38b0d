"""The check that a written type can ever be used (Report, section 4.3.4)."""

from __future__ import annotations

from typing import TYPE_CHECKING

from thih.diagnostics import Span
from thih.infer.declarations.refusal import refuse
from thih.types.evidence import Assumed, Givens, Wanted
from thih.types.printing import Namer
from thih.types.subst import apply, apply_pred, variables_of
from thih.types.terms import EQUALITY, Meta, Pred, Scheme, TAp, TFam, TVar, Type, resolve
from thih.types.unify import Unifier

if TYPE_CHECKING:
    from thih.infer.inferencer import Inferencer


def check_unambiguous(ti: Inferencer, scheme: Scheme, span: Span, subject: str = "this type") -> None:
    if "AllowAmbiguousTypes" in ti.extensions:
        return
    fixed, families = _fixed_variables(scheme.type)
    constrained = variables_of([*families, *[t for p in scheme.context for t in p.types]])
    loose = {v.name for v in constrained if type(v) is TVar} - fixed
    suspects = [v for v in scheme.variables if v.name in loose]
    if suspects and ti.dialect != "haskell98":
        suspects = _undetermined(ti, scheme, suspects)
    if not suspects:
        return
    namer = Namer([scheme.type, *constrained])
    name = namer.variable(suspects[0])
    if suspects[0] in variables_of(families):
        reason = f"`{name}` occurs only under an associated type, which does not determine its argument"
    else:
        reason = f"`{name}` is constrained, but does not occur in `{namer.type(scheme.type)}`"
    hint = f"no use could tell which type `{name}` stands for"
    refuse(ti, "ambiguous-type", span, f"{subject} is ambiguous: {reason}", hint)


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
# lets dependencies and equalities determine a variable, and an `instance C a` excuse `C a => Int`.
def _undetermined(ti: Inferencer, scheme: Scheme, suspects: list[TVar]) -> list[TVar]:
    _, rigid = ti.skolemize(scheme.variables)
    flexible = {v.name: Meta(ti.level, v.kind, v.name) for v in scheme.variables}
    goals = [apply_pred(flexible, p) for p in scheme.context]

    def defer(a: Type, b: Type) -> bool:
        goals.append(Pred(EQUALITY, (a, b)))
        return True

    Unifier(ti.limits.type_size, defer).unify(apply(rigid, scheme.type), apply(flexible, scheme.type))
    givens = Givens([Assumed(apply_pred(rigid, p)) for p in scheme.context])
    outcome = ti.solver.solve([Wanted(goal, givens) for goal in goals], ti.level)
    unsolved = [*outcome.stuck, *[failure.wanted for failure in outcome.failed]]
    left = {id(v) for v in variables_of([t for wanted in unsolved for t in wanted.pred.types])}
    return [v for v in suspects if id(resolve(flexible[v.name])) in left]
