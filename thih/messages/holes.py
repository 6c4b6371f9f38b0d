"""Words for a typed hole."""

from __future__ import annotations

from thih.inference.inferencer import Inferencer
from thih.inference.problems import OpenHole
from thih.messages.words import Message, namer_for
from thih.types.evidence import Implication, Wanted
from thih.types.names import prefix_form
from thih.types.subst import UnificationError, apply, apply_pred, variables_of
from thih.types.terms import Meta, Scheme, Type, to_scheme
from thih.types.unify import Unifier

MOST = 8


def describe_hole(ti: Inferencer, problem: OpenHole) -> Message:
    visible = {name: ti.assumptions[name] for name in problem.hole.visible if name in ti.assumptions}
    schemes = {name: t if isinstance(t, Scheme) else to_scheme(t) for name, t in visible.items()}
    namer = namer_for([problem.type])
    text = f"the hole `{problem.hole.name}` has type `{namer.type(problem.type)}`"
    fitting = [
        name for name, scheme in schemes.items() if _fits(ti, scheme, problem.type, problem.implication)
    ]
    others = [name for name in schemes if name not in fitting]
    hints = [
        f"{title}: {', '.join([f'`{prefix_form(n)} :: {namer.scheme(schemes[n])}`' for n in names[:MOST]])}"
        for title, names in (("local names that fit", fitting), ("other local names", others))
        if names
    ]
    return Message("hole", problem.span, text, "", hints, [])


def _fits(ti: Inferencer, scheme: Scheme, hole: Type, implication: Implication | None) -> bool:
    s = {v.name: Meta(1 << 30, v.kind) for v in scheme.variables}
    unifier = Unifier(ti.limits.type_size)
    try:
        unifier.unify(hole, apply(s, scheme.type))
    except UnificationError:
        return False
    context = [apply_pred(s, p) for p in scheme.context]
    decided = [p for p in context if not any(type(v) is Meta for v in variables_of(p.types))]
    outcome = ti.solver.solve([Wanted(p, implication) for p in decided], ti.level)
    unifier.undo(0)
    return not outcome.stuck and not outcome.failed
