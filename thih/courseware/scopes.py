"""The scope of a prompt: a module, under one layer for each input. No layer changes once it is made."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from copy import copy
from itertools import takewhile

from thih.diagnostics import Report, Source
from thih.inference import typed
from thih.program.checked import Checked
from thih.record import replace
from thih.scope.imports import add_import
from thih.scope.symbols import Scope, Symbol
from thih.types.entities import Chain, Equation, Family
from thih.types.names import UNKNOWN, prefix_form
from thih.types.subst import pairing
from thih.types.terms import Pred, Scheme
from thih.types.unify import match_pred
from thih.warnings.flags import Flags


def layer(scope: Checked, extensions: Iterable[str] | None = None) -> Checked:
    """An empty layer, perhaps with other extensions."""
    child = scope.extend("").require()
    if extensions is not None:
        child.extensions = frozenset(extensions)
    return child


def restricted(scope: Checked, text: str) -> Checked:
    """A binding of our own making, which may not be overloaded, and of whose defaults no one is warned."""
    child = layer(scope, scope.extensions | {"MonomorphismRestriction"})
    child.flags = Flags()
    return child.extend(text)


def layers(scope: Checked) -> Iterator[Checked]:
    """From the newest down to the loaded module."""
    each: Checked | None = scope
    while each:
        yield each
        each = each.parent


def prompt_over(module: Checked) -> Checked:
    """As in GHCi, a definition without arguments may be overloaded, and more types have defaults."""
    prompt = layer(module, (module.extensions | {"ExtendedDefaultRules"}) - {"MonomorphismRestriction"})
    prompt.flags = _at_prompt(module.workspace.flags)
    return prompt


def warning_by(scope: Checked, flags: Iterable[str]) -> Checked:
    """A layer whose warnings are chosen by these flags."""
    child = layer(scope)
    child.flags = _at_prompt(flags)
    return child


def _at_prompt(flags: Iterable[str]) -> Flags:
    """What is entered has no signature as a rule, and may yet be used by a later input."""
    return Flags().after([*flags, "-Wno-missing-signatures", "-Wno-unused-top-binds", "-Wno-unused-imports"])


def declaring(scope: Checked, base: str, scheme: Scheme) -> tuple[Checked, str]:
    """A layer with a variable that has a type and no definition, and the variable's resolved name."""
    child = layer(scope)
    name = f"{child.home}.{base}"
    child.scope.values.add({base: Symbol(name, "variable")}, child.name, unqualified=True)
    child.env.values[name] = scheme
    return child, name


def additions(scope: Checked, base: Checked) -> list[str]:
    """The imports, names and instances that the layers above `base` have added."""
    found = []
    for each in reversed([*takewhile(lambda each: each is not base, layers(scope))]):
        if each.parent:
            found += [f"import {decl.module.name}" for decl, _ in each.scope.imports]
            own = [*each.scope.types.own.values(), *each.scope.values.own.values()]
            found += [
                prefix_form(symbol.name) for symbol in own if not symbol.parent and symbol.name != UNKNOWN
            ]
            found += [f"instance {head}" for head in _instance_heads(each)]
    return list(dict.fromkeys(found))


def imports(scope: Checked) -> list[tuple[str, str]]:
    """The module and the text of each import that was entered at the prompt, and has not been taken back."""
    current = [decl for decl, _ in scope.scope.all_imports()]
    return [
        (decl.module.name, " ".join(each.source.text[slice(*decl.span)].split()))
        for each in reversed([*layers(scope)][:-1])
        for decl, _ in each.scope.imports
        if decl in current
    ]


def without_imports(scope: Checked, modules: Collection[str]) -> Checked:
    """A layer that lacks the names which these imports brought. As in GHCi, their instances stay."""
    child, (*_, loaded) = layer(scope), layers(scope)
    levels = [scope.scope]
    while levels[-1].outer:
        levels.append(levels[-1].outer)
    child.scope = scope.workspace.empty().scope if loaded.name in modules else levels[-1]
    for old in reversed(levels[:-1]):
        new = child.scope = Scope(child.scope)
        kept = [(decl, offered) for decl, offered in old.imports if decl.module.name not in modules]
        for decl, offered in kept:
            add_import(child.resolver(Report(child.source)), decl, offered)
        for before, after in (old.values, new.values), (old.types, new.types):
            after.own = before.own
            after.add(before.own if old.imports else before.plain, child.name, unqualified=True, shadow=True)
    child.scope = Scope(child.scope)
    return child


# Note [Instances at a prompt]
# A cell is run again after an edit, and then its instances clash with their own earlier versions. As in
# GHCi, the new one wins: the layers above get a view of the older layers that lacks the old one.
def defining(scope: Checked, source: Source) -> Checked:
    """A layer of declarations, whose instances replace those with the same head from earlier inputs."""
    child = scope.extend(source)
    heads = _instance_heads(child)
    if child.status != "error" or not heads:
        return child
    view = layer(scope)
    view.closure = [
        _without(module, heads, scope) if isinstance(module, Checked) and module.parent else module
        for module in view.closure
    ]
    return view.extend(source)


def _instance_heads(module: Checked) -> list[Pred]:
    return [d.clause.head for d in module.inferred.declarations if type(d) is typed.Instance]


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
