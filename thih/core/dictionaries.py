"""How predicates, methods and constructors are typed in Core."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from thih.core.language import Dictionary, Expr
from thih.types.entities import Class
from thih.types.kinds import CONSTRAINT, STAR, Kfun, Kind
from thih.types.standard import as_function, fns
from thih.types.subst import apply, apply_pred, pairing
from thih.types.terms import APPLIED, Pred, TAp, TCon, TFam, TVar, Type, applied, kind_of, spine

FAILS = TCon("fails", Kfun(CONSTRAINT, CONSTRAINT))


def dictionary_type(p: Pred) -> Type:
    """The class applied to the predicate's types. Its kind, `Constraint`, tells it from other types."""
    if p.name == APPLIED:
        return p.types[0]
    kind: Kind = CONSTRAINT
    for t in reversed(p.types):
        kind = Kfun(kind_of(t), kind)
    t = applied(TCon(p.name, kind), p.types)
    return t if p.holds else TAp(FAILS, t)


def as_predicate(t: Type) -> Pred | None:
    """The inverse of `dictionary_type`."""
    head, arguments = spine(t)
    if not isinstance(head, TCon | TVar | TFam):
        return None
    kind = head.kind
    for _ in arguments:
        kind = kind.result if type(kind) is Kfun else STAR
    if kind is not CONSTRAINT:
        return None
    if type(head) is not TCon:
        return Pred(APPLIED, (t,))
    if head.name == FAILS.name:
        inner = as_predicate(arguments[0])
        return inner and inner.inverse()
    return Pred(head.name, tuple(arguments))


def qualified(context: Sequence[Pred], t: Type) -> Type:
    """`context => t`, as a function of dictionaries."""
    return fns([dictionary_type(p) for p in context], t)


def split_context(t: Type) -> tuple[list[Pred], Type]:
    """The inverse of `qualified`."""
    context = []
    while (parts := as_function(t)) and (p := as_predicate(parts[0])):
        context.append(p)
        t = parts[1]
    return context, t


def method_type(owner: Class, name: str, types: Sequence[Type]) -> Type:
    """The type of a selected method, at `types` for the class's parameters and then its own variables."""
    scheme = owner.methods[name]
    s = pairing([*owner.parameters, *scheme.variables], types)
    return apply(s, qualified(scheme.context, scheme.type))


def supers_of(classes: Mapping[str, Class], p: Pred) -> list[Pred]:
    """The predicates whose dictionaries that of `p` holds."""
    owner = classes.get(p.name) if p.holds else None
    return [apply_pred(pairing(owner.parameters, p.types), q) for q in owner.supers] if owner else []


def implied_by(classes: Mapping[str, Class], p: Pred) -> list[Pred]:
    """The predicate, its superclasses, theirs, and so on. Stored requirements may go round: those stop."""
    found = {p: None}
    pending: list[tuple[Pred, tuple[str, ...]]] = [(p, (p.name,))]
    while pending:
        below, path = pending.pop()
        for q in supers_of(classes, below):
            if q not in found and q.name not in path:
                found[q] = None
                pending.append((q, (*path, q.name)))
    return list(found)


def has_methods(classes: Mapping[str, Class], p: Pred) -> bool:
    """Whether any method can be reached from the predicate's dictionary."""
    return any(owner is None or owner.methods for owner in _reachable(classes, p))


def has_dependencies(classes: Mapping[str, Class], p: Pred) -> bool:
    return any(owner and owner.dependencies for owner in _reachable(classes, p))


def _reachable(classes: Mapping[str, Class], p: Pred) -> Iterator[Class | None]:
    """None stands for a class that is not known yet, as in `c a`."""
    seen, pending = set(), [p]
    while pending:
        p = pending.pop()
        if p.name == APPLIED:
            yield None
        elif p.holds and p.name not in seen and (owner := classes.get(p.name)):
            seen.add(p.name)
            pending += owner.supers
            yield owner


def empty_dictionary(classes: Mapping[str, Class], p: Pred) -> Expr:
    """The dictionary of a predicate from which no method can be reached."""
    return Dictionary(dictionary_type(p), [empty_dictionary(classes, q) for q in supers_of(classes, p)], ())
