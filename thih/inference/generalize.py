"""From the types and predicates of a binding group to schemes (THIH, sections 11.5 and 11.6.2)."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from thih.classes.reduction import determined, in_hnf, minimize
from thih.inference import typed
from thih.inference.bindings import export_as, scheme_within
from thih.inference.declarations.ambiguity import ambiguous_predicate
from thih.inference.declarations.mistakes import warn_if_mistaken
from thih.inference.problems import AmbiguousBinding
from thih.record import replace
from thih.static import TYPE_CHECKING
from thih.syntax import ast
from thih.types.evidence import Assumed, Implication, Wanted
from thih.types.kinds import STAR
from thih.types.names import is_local
from thih.types.subst import variables_of, within, zonk, zonk_pred
from thih.types.terms import EQUALITY, Meta, Pred, Scheme, TVar, Type

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer

Variables = Sequence[TVar | Meta]


def generalize(
    ti: Inferencer,
    group: ast.BindGroup,
    members: list[typed.Binding],
    types: list[Type],
    wanteds: list[Wanted],
) -> typed.Group:
    """
    P reduces to (Q, R)    ᾱ are free in τ or R, but not in Γ    Q does not mention ᾱ
    ─────────────────────────────────────────────────────────────────────────────────  THIH 11.5
                     P ⇒ τ generalizes to ∀ᾱ. R ⇒ τ, and defers Q
    """
    stuck = ti.solve(wanteds)
    if stuck and len(types) > 1 and ti.dialect == "haskell98" and not _is_restricted(ti, group):
        stuck = _default_unshared(ti, types, stuck)
    if ti.env.has_families:
        equalities = [w for w in stuck if w.pred.name == EQUALITY and not _is_under_equality(ti, w)]
        types = [ti.solver.normalize(t, Implication(equalities, ti.implication)) for t in types]
    if ti.level and "MonoLocalBinds" in ti.extensions and not _is_closed(ti, group):
        _keep_monomorphic(ti, variables_of([*types, *[t for w in stuck for t in w.pred.types]]))
    retained, deferred = _split(ti, group, types, stuck) if stuck else ([], [])

    variables = []
    for meta in variables_of([*types, *[t for w in retained for t in w.pred.types]], ti.limits.type_size):
        if type(meta) is Meta and meta.level > ti.level:
            meta.ref = variable = ti.rigid("" if meta.kind is STAR else meta.hint, meta.kind, ti.level + 1)
            variable.is_inferred = True
            variables.append(variable)
    result = typed.Group(group.bindings[0], group, variables, (), members, ())
    if retained:
        result.givens = [
            Assumed(p) for p in minimize(ti.env.class_env, [zonk_pred(w.pred) for w in retained])
        ]
        _enclose([*retained, *deferred], Implication(result.givens, ti.implication, variables), variables)
    ti.wanteds += deferred + ti.solve(retained)
    ours = set(variables) if len(group.names) > 1 else None
    result.exports = [_export(ti, result, ours, name, zonk(t)) for name, t in zip(group.names, types)]
    return result


def _enclose(wanteds: list[Wanted], new: Implication, variables: Sequence[TVar]) -> None:
    """The group's own implication is known only now. Put it around the wanteds that mention its variables."""
    moved: dict[Implication | None, Implication] = {new.parent: new}

    def inside(implication: Implication | None) -> Implication:
        if implication not in moved:
            assert implication
            moved[implication] = replace(implication, parent=inside(implication.parent), closure=None)
        return moved[implication]

    own = set(variables)
    for wanted in wanteds:
        if wanted.implication is not new.parent or not own.isdisjoint(variables_of(wanted.pred.types)):
            wanted.implication = inside(wanted.implication)


def _split(
    ti: Inferencer, group: ast.BindGroup, types: list[Type], stuck: list[Wanted]
) -> tuple[list[Wanted], list[Wanted]]:
    """THIH's `split`: the wanteds that the group's context retains, and those that it defers.

    Ambiguous ones are deferred too, all the way to the end of the module, where they are defaulted.
    """
    visible = [w for w in stuck if not _is_under_equality(ti, w)]
    mentions = {w: variables_of(w.pred.types, ti.limits.type_size) for w in visible}
    if _is_restricted(ti, group):
        free = [[v for v in variables_of([t], ti.limits.type_size) if v.level > ti.level] for t in types]
        for variables in mentions.values():
            _keep_monomorphic(ti, variables)
        ti.restricted.update(
            {n.name: group for n, own in zip(group.names, free) if any(v.level <= ti.level for v in own)}
        )
        return [], stuck
    # What the enclosing scope determines is not ours to generalize. GHC counts only `~` here.
    links = [w.pred for w in visible if w.pred.name == EQUALITY or "InstanceChains" in ti.extensions]
    if links and (outer := [v for found in mentions.values() for v in found if v.level <= ti.level]):
        _keep_monomorphic(ti, determined(ti.env.class_env, links, outer))
    candidates = [w for w in visible if _may_retain(ti, w.pred, mentions[w])]
    own = [[v for v in mentions[w] if v.level > ti.level] for w in candidates]
    retained = [candidates[i] for i in _connected(own, variables_of(types, ti.limits.type_size))]
    kept = set(retained)
    return retained, [w for w in stuck if w not in kept]


def _is_restricted(ti: Inferencer, group: ast.BindGroup) -> bool:
    """The monomorphism restriction (the Report, section 4.5.5)."""
    if ti.partial and (written := [ti.partial[name.name] for name in group.names if name.name in ti.partial]):
        return not any([signature.context for signature in written])
    return "MonomorphismRestriction" in ti.extensions and any(
        isinstance(binding, ast.PatternBinding) or not binding.alts[0].patterns for binding in group.bindings
    )


def _may_retain(ti: Inferencer, pred: Pred, variables: Variables) -> bool:
    """Not if it has a skolem from further in, nor in Haskell 98 if an instance must prove it."""
    if any(type(v) is TVar and v.level > ti.level for v in variables):
        return False
    return ti.dialect != "haskell98" or in_hnf(pred)


def _is_under_equality(ti: Inferencer, wanted: Wanted) -> bool:
    """Then several contexts may prove it, and none is the most general (OutsideIn(X), section 5.2)."""
    return (
        wanted.implication is not ti.implication and ti.solver.givens(wanted.implication).barrier > ti.level
    )


def _keep_monomorphic(ti: Inferencer, variables: Variables) -> None:
    for v in variables:
        if type(v) is Meta and v.level > ti.level:
            v.level = ti.level


def _connected(mentions: Sequence[Variables], start: Iterable[TVar | Meta]) -> list[int]:
    """The positions of the lists that share a variable with `start`, directly or through one another."""
    users: dict[Type, list[int]] = {}
    for index, variables in enumerate(mentions):
        for v in variables:
            users.setdefault(v, []).append(index)
    reached: set[int] = set()
    frontier = list(start)
    while frontier:
        for index in users.pop(frontier.pop(), ()):
            if index not in reached:
                reached.add(index)
                frontier += mentions[index]
    return sorted(reached)


# Note [Members of a group]
# In `f x = g () || x == x; g u = f undefined`, the group is generalized over `Eq a`, which the type of `g`
# does not mention. GHC gives each member the part of the context that bears on its type, and must then find
# the rest by defaulting, as at any other use. The Report, THIH and Hugs give each member the whole context,
# so a variable that one of the types lacks is ambiguous, and is defaulted for them all.
def _default_unshared(ti: Inferencer, types: list[Type], stuck: list[Wanted]) -> list[Wanted]:
    mentioned = [{v for v in variables_of([t], ti.limits.type_size) if v.level > ti.level} for t in types]
    unshared = set.union(*mentioned) - set.intersection(*mentioned)
    ambiguous = [w for w in stuck if not unshared.isdisjoint(variables_of(w.pred.types))]
    # In any other predicate, such as `Num (m a)`, no variable has a default.
    return ti.solve(stuck) if ambiguous and ti.default(ambiguous) else stuck


def _export(
    ti: Inferencer, group: typed.Group, ours: set[TVar] | None, name: ast.Name, t: Type
) -> typed.Export:
    """`ours` are the group's variables, if it has several members."""
    within(ti.limits.type_size, t)
    if not ti.level:
        ti.allowance.spend(t.size)  # it will be printed
    context = [given.pred for given in group.givens]
    variables = group.variables
    if ours is not None:
        mentions = [[v for v in variables_of(p.types) if v in ours] for p in context]
        context = [context[i] for i in _connected(mentions, variables_of([t]))]
        used = variables_of([t, *[u for p in context for u in p.types]])
        variables = [v for v in used if type(v) is TVar and v in ours]
    is_whole = len(variables) == len(group.variables)
    scheme = Scheme(tuple(group.variables if is_whole else variables), tuple(context), t)
    # Choosing types for the variables that it lacks cannot fail, so only elaboration asks for that.
    if len(context) < len(group.givens) or (ti.full and not is_whole):
        export = export_as(ti, name, name.name, scheme_within(group, t), scheme)
    else:
        export = typed.Export(name, name.name, scheme)
    if context or ti.env.has_families:
        if not ti.problems:
            warn_if_mistaken(ti, context, name.span)
        if pred := ambiguous_predicate(ti, export.scheme):
            ti.problems.append(AmbiguousBinding(name.span, name.name, export.scheme, pred))
    return export


def _is_closed(ti: Inferencer, group: ast.BindGroup) -> bool:
    """Under MonoLocalBinds only a group that could be moved to the top level is generalized."""
    from thih.syntax.walk import walk

    nodes = [node for binding in group.bindings for node in walk(binding)]
    inner = {node.name for node in nodes if isinstance(node, ast.PVar | ast.Name)}
    for name in {node.name for node in nodes if type(node) is ast.Var} - inner:
        scheme = ti.assumptions.get(name)
        if is_local(name) and not (scheme and (name in ti.closed or name in ti.signatures)):
            return False
        if isinstance(scheme, Type) or (scheme and set(variables_of([scheme.type])) - set(scheme.variables)):
            return False
    ti.closed.update([name.name for name in group.names])
    return True
