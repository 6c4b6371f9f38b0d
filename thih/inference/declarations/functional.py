"""Works out what functional notation in a signature stands for, as far as the instances tell."""

from __future__ import annotations

from typing import TYPE_CHECKING

from thih.types.evidence import Wanted
from thih.types.subst import apply, apply_pred, tv, variables_of, zonk_scheme
from thih.types.terms import Meta, Scheme, TVar

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer


def improved(ti: Inferencer, scheme: Scheme, implied: int) -> Scheme:
    """`Number (Add Z n)` is read as `Add Z n p => Number p`, and is improved to `Number n` (Morris, 6.3).

    The last `implied` predicates are those of the notation, and each ends in the variable that it names.
    """
    written, notation = scheme.context[:-implied], scheme.context[-implied:]
    results = {v.name: ti.fresh(v.kind) for v in tv(*[pred.types[-1] for pred in notation])}
    outcome = ti.solver.solve([Wanted(apply_pred(results, pred)) for pred in notation], ti.level)
    if outcome.failed:
        return scheme
    context = (*[apply_pred(results, pred) for pred in written], *[w.pred for w in outcome.stuck])
    t = apply(results, scheme.type)
    variables = [v for v in scheme.variables if v.name not in results]
    for unknown in variables_of([t, *[u for pred in context for u in pred.types]]):
        if type(unknown) is Meta:
            variables.append(TVar(f"#result{len(variables)}", unknown.kind))
            unknown.ref = variables[-1]
    return zonk_scheme(Scheme(tuple(variables), context, t))
