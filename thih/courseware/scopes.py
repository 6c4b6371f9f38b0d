"""The scope of a prompt: a module, under one layer for each input. No layer changes once it is made."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from copy import copy

from thih.diagnostics import Source
from thih.inference import typed
from thih.program.checked import Checked
from thih.record import replace
from thih.scope.symbols import Symbol
from thih.types.entities import Chain, Equation, Family
from thih.types.subst import pairing
from thih.types.terms import Pred, Scheme
from thih.types.unify import match_pred


def layer(scope: Checked, extensions: Iterable[str] | None = None) -> Checked:
    """An empty layer, perhaps with other extensions."""
    child = scope.extend("").require()
    if extensions is not None:
        child.extensions = frozenset(extensions)
    return child


def prompt_over(module: Checked) -> Checked:
    """As in GHCi, a definition without arguments may be overloaded, and more types have defaults."""
    return layer(module, (module.extensions | {"ExtendedDefaultRules"}) - {"MonomorphismRestriction"})


def declaring(scope: Checked, base: str, scheme: Scheme) -> tuple[Checked, str]:
    """A layer with a variable that has a type and no definition, and the variable's resolved name."""
    child = layer(scope)
    name = f"{child.home}.{base}"
    child.scope.values.add({base: Symbol(name, "variable")}, child.name, unqualified=True)
    child.env.values[name] = scheme
    return child, name


# Note [Instances at a prompt]
# A cell is run again after an edit, and then its instances clash with their own earlier versions. As in
# GHCi, the new one wins: the layers above get a view of the older layers that lacks the old one.
def defining(scope: Checked, source: Source) -> Checked:
    """A layer of declarations, whose instances replace those with the same head from earlier inputs."""
    child = scope.extend(source)
    heads = [d.clause.head for d in child.inferred.declarations if type(d) is typed.Instance]
    if child.status != "error" or not heads:
        return child
    view = layer(scope)
    view.closure = [
        _without(module, heads, scope) if isinstance(module, Checked) and module.parent else module
        for module in view.closure
    ]
    return view.extend(source)


def _without(module: Checked, heads: Sequence[Pred], scope: Checked) -> Checked:
    """A view of a layer without the instances that have these heads, or their associated types."""

    def is_replaced(chain: Chain) -> bool:
        return any(_alike(clause.head, head) for clause in chain.clauses for head in heads)

    def is_part(equation: Equation, head: Pred) -> bool:
        family, cls = scope.env.types[equation.family], scope.env.class_env.classes.get(head.name)
        if not (cls and isinstance(family, Family) and family.owner == head.name):
            return False
        at = pairing(cls.parameters, head.types)
        general = Pred("", tuple([at.get(v.name, v) for v in family.parameters]))
        return _alike(general, Pred("", equation.arguments))

    declared = module.declared
    chains = {name: [c for c in chains if not is_replaced(c)] for name, chains in declared.chains.items()}
    equations = {
        name: [e for e in equations if not any(is_part(e, head) for head in heads)]
        for name, equations in declared.equations.items()
    }
    if (chains, equations) == (declared.chains, declared.equations):
        return module
    view = copy(module)
    view.declared = replace(declared, chains=chains, equations=equations)
    return view


def _alike(p: Pred, q: Pred) -> bool:
    return match_pred(p, q) is not None and match_pred(q, p) is not None
