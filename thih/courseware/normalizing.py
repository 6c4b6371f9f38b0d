"""What `:type +d` and `:kind!` show. Both let inference do the work, on a made-up variable."""

from __future__ import annotations

from collections.abc import Sequence

from thih.courseware.scopes import declaring, restricted
from thih.program.checked import Checked
from thih.types.kinds import STAR, Kfun
from thih.types.subst import apply, apply_pred, tv
from thih.types.terms import Pred, Scheme, TAp, TCon, TVar, Type, kind_of, mapped, resolve, spine


def defaulted(scope: Checked, scheme: Scheme) -> Scheme:
    """Each variable that has a default, by the prompt's rules, is replaced with it."""
    defaults = {}
    for variable in scheme.variables:
        context = [pred for pred in scheme.context if pred.types == (variable,)]
        if context and (chosen := _inferred(scope, [variable], context, variable)) and not tv(chosen):
            defaults[variable.name] = chosen
    context = [apply_pred(defaults, pred) for pred in scheme.context]
    variables = tuple([variable for variable in scheme.variables if variable.name not in defaults])
    return Scheme(variables, tuple([p for p in context if tv(*p.types)]), apply(defaults, scheme.type))


def normalized(scope: Checked, t: Type) -> Type:
    """With no synonym left, nor a family that has an equation for its arguments."""
    # As constants, the variables keep their names, and let no equation apply that needs more of them.
    frozen = apply({variable.name: TCon(variable.name, variable.kind) for variable in tv(t)}, t)
    return _expanded(_inferred(scope, [], [], frozen) or t)


def _expanded(t: Type) -> Type:
    return mapped(resolve(t), _expanded)


def _inferred(scope: Checked, variables: Sequence[TVar], context: Sequence[Pred], t: Type) -> Type | None:
    """What becomes of `t`, which may have any kind, in the type of a binding that may not be overloaded."""
    proxy = TAp(TCon("Proxy", Kfun(kind_of(t), STAR)), t)
    probing, _ = declaring(scope, "probe'", Scheme(tuple(variables), tuple(context), proxy))
    bound = restricted(probing, "result' = probe'")
    return spine(bound.bindings[0].scheme.type)[1][0] if bound.status == "ok" else None
