"""The facts of our own libraries."""

from __future__ import annotations

from collections.abc import Sequence

from thih.program.bridges import bridged
from thih.program.interface import Interface, merge
from thih.program.libraries import Libraries
from thih.types.entities import Class, DataType, Family, Synonym
from thih.types.kinds import KAp, KCon, Kfun, Kind, KVar
from thih.types.names import base_name
from thih.types.terms import Pred, TAp, TCon, TFam, TForall, TVar, Type, resolve, to_type
from tools.library_facts.facts import Exported, Facts, Instance
from tools.library_facts.terms import Term, apply, names_in


def our_facts(libraries: Libraries, names: Sequence[str]) -> Facts:
    modules = [libraries.interface(name) for name in names]
    imported = list({other: None for module in modules for other in [*module.closure, module]})
    everything = bridged(libraries, imported)
    declared, facts = merge(everything), Facts()
    for module in modules:
        for base, symbol in module.exports.values.items():
            name = facts.exports[Exported(module.name, base, False)] = symbol.name
            constructor = declared.constructors.get(name)
            facts.values[name] = _term(to_type(constructor.scheme if constructor else declared.values[name]))
            facts.fixities[name], facts.parents[name] = symbol.fixity, symbol.parent
        for base, symbol in module.exports.types.items():
            name = facts.exports[Exported(module.name, base, True)] = symbol.name
            if declaration := declared.classes.get(name) or declared.types.get(name):
                facts.types[name] = _described(declaration)
    comes_with = _companions(modules)
    for owner in everything:
        for chain in [chain for chains in owner.declared.chains.values() for chain in chains]:
            [clause] = chain.clauses
            term, head = ("=>", *map(_pred, clause.hypotheses), _pred(clause.head)), _pred(clause.head)
            present = {module for name in names_in(head) for module in comes_with.get(name, ())}
            is_there = owner in present or owner.home == "Prelude" or owner in bridged(libraries, [*present])
            facts.instances.append(Instance(term, not is_there))
    return facts


def _companions(modules: Sequence[Interface]) -> dict[str, set[Interface]]:
    """For each type and class, the modules that a program has whichever way it imports that."""
    found: dict[str, set[Interface]] = {}
    for module in modules:
        present = {module, *module.closure}
        for symbol in module.exports.types.values():
            found[symbol.name] = found.get(symbol.name, present) & present
    return found


def _described(declaration: Class | DataType | Synonym | Family) -> Term:
    names = [variable.name for variable in declaration.parameters]
    match declaration:
        case Class():
            dependencies = [
                ("|", *[names[i] for i in d.determining], "~>", *[names[i] for i in d.determined])
                for d in declaration.dependencies
            ]
            return ("=>", *map(_pred, declaration.supers), *dependencies, apply(declaration.name, *names))
        case Synonym():
            return ("=", *names, _term(declaration.body))
        case _:
            return _kind(declaration.kind if isinstance(declaration, Family) else declaration.con.kind)


def _kind(kind: Kind) -> Term:
    if isinstance(kind, Kfun):
        return ("->", _kind(kind.argument), _kind(kind.result))
    if isinstance(kind, KAp):
        return apply(_kind(kind.left), _kind(kind.right))
    assert isinstance(kind, KCon | KVar)
    return kind.name if isinstance(kind, KVar) else base_name(kind.name)


def _pred(pred: Pred) -> Term:
    return apply(pred.name, *map(_term, pred.types))


def _term(t: Type) -> Term:
    match t := resolve(t):
        case TAp():
            return apply(_term(t.left), _term(t.right))
        case TFam():
            return apply(t.name, *map(_term, t.arguments))
        case TForall():
            specified = [variable.name for variable in t.variables if not variable.is_inferred]
            return ("forall", *specified, ("=>", *map(_pred, t.context), _term(t.body)))
    assert isinstance(t, TCon | TVar)
    return t.name
