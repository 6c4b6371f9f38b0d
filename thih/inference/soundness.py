"""Checks the evidence in a typed module. It shares no search with the solver, whose faults it must find.

Every wanted must be proved, from instances and from what is given at its place; a predicate that a type has
kept is given there. A proof may be circular only through an instance, which builds a dictionary lazily.
Selecting a superclass builds nothing, so a circle through that would never end.
"""

from __future__ import annotations

from collections.abc import Container, Iterable, Sequence

from thih.classes.environment import ClassEnv
from thih.classes.instances import size
from thih.inference import typed
from thih.inference.results import Inferred
from thih.types.evidence import (
    Assumed,
    ByInstance,
    ByRequirement,
    BySuper,
    Evidence,
    Trivial,
    Wanted,
)
from thih.types.names import COERCIBLE
from thih.types.subst import apply_pred, pairing, zonk_pred
from thih.types.terms import EQUALITY, Pred, TFam, subterms


class Unsound(Exception):
    """Inference accepted something without good evidence. The fault is ours, not the program's."""


def check_module(ce: ClassEnv, inferred: Inferred, equations: Iterable[Wanted] = ()) -> None:
    """For a module without errors. `equations` are those that unification left to the solver."""
    for node in [*inferred.groups, *inferred.declarations]:
        _check_node(ce, node, [])
    for instance in inferred.declarations:
        if isinstance(instance, typed.Instance):
            _check_superclasses(instance)
    for equation in equations:
        if equation.evidence is None:
            raise Unsound(f"`{equation.pred}` was neither proved nor kept")


def _check_node(ce: ClassEnv, node: typed.Node, scope: list[Assumed]) -> None:
    """What a pattern, a statement or a quantifier adds to the `scope` stays until the node around it ends."""
    outside = len(scope)
    givens, proofs = getattr(node, "givens", ()), getattr(node, "evidence", ())
    if isinstance(node, typed.Group):  # an export stands outside its group
        for export in node.exports:
            _check_node(ce, export, scope)
    scope += givens
    if isinstance(node, typed.Instance) and node.via:
        proofs = [*proofs, node.via]
    check_proofs(ce, proofs, scope)
    for child in node.bindings if isinstance(node, typed.Group) else typed.children(node):
        _check_node(ce, child, scope)
    if not isinstance(node, typed.Pattern | typed.Statement | typed.Quantifier):
        del scope[outside:]


def check_proofs(
    ce: ClassEnv, proofs: Sequence[Evidence], scope: Sequence[Assumed], may_lack: Container[Evidence] = ()
) -> None:
    """Raises `Unsound` unless each is a proof from the `scope`. The wanteds in `may_lack` need none."""
    is_exact = proofs and not any([_may_equate(ce, given.pred) for given in scope])
    seen: set[Evidence] = set()
    pending = list(proofs)
    while pending:
        proof = pending.pop()
        if proof not in seen and proof not in may_lack:
            seen.add(proof)
            _check_not_circular(proof)
            for premise, needed in _premises(ce, proof, scope):
                pending.append(premise)
                if is_exact and needed:
                    _check_same(premise.pred, needed)


def _premises(ce: ClassEnv, proof: Evidence, scope: Sequence[Assumed]) -> list[tuple[Evidence, Pred | None]]:
    """What one step rests on, each with the predicate that it must prove, if the step says."""
    match proof:
        case Wanted() if proof.evidence:
            return [(proof.evidence, proof.pred)]
        case Assumed() if proof in scope:
            return []
        case Trivial() if proof.pred.name in (EQUALITY, COERCIBLE) or not proof.pred.holds:
            return []
        case BySuper() if ce.classes.get(proof.owner) is None or proof.index < len(
            ce.classes[proof.owner].supers
        ):
            return [(proof.of, None)]
        case ByInstance() if len(proof.hypotheses) == len(proof.clause.hypotheses):
            s = pairing(proof.clause.variables, proof.types)
            _check_same(proof.pred, apply_pred(s, proof.clause.head))
            return [(e, apply_pred(s, p)) for e, p in zip(proof.hypotheses, proof.clause.hypotheses)]
        case ByRequirement():
            return [(hypothesis, None) for hypothesis in proof.hypotheses]
    raise Unsound(f"`{proof.pred}` was neither proved nor kept")


def _check_not_circular(proof: Evidence) -> None:
    """Follow the steps that build no dictionary."""
    path: set[Evidence] = set()
    step: Evidence | None = proof
    while isinstance(step, Wanted | BySuper):
        if step in path:
            raise Unsound(f"the proof of `{proof.pred}` rests on itself")
        path.add(step)
        step = step.evidence if isinstance(step, Wanted) else step.of


def _check_superclasses(instance: typed.Instance) -> None:
    """A superclass that is selected out of a predicate no smaller than the head may be the instance's own."""
    for proof in instance.evidence:
        step: Evidence | None = proof
        while isinstance(step, Wanted | BySuper) and proof.pred.name != EQUALITY:
            if isinstance(step, Wanted):
                step = None if step.search else step.evidence
            elif size((step := step.of).pred.types) >= size(instance.clause.head.types):
                raise Unsound(f"`{instance.clause.head}` takes `{proof.pred}` out of its own context")


def _check_same(proved: Pred, needed: Pred) -> None:
    """Where types are equal only by rewriting, the Core checker compares them."""
    if zonk_pred(proved) != zonk_pred(needed) and not (_may_rewrite(proved) or _may_rewrite(needed)):
        raise Unsound(f"a proof of `{proved}` stands for one of `{needed}`")


def _may_rewrite(pred: Pred) -> bool:
    return pred.name == EQUALITY or any([type(t) is TFam for t in subterms(pred.types)])


def _may_equate(ce: ClassEnv, given: Pred) -> bool:
    by_dependency = ce.improves_givens and (ce.has_requirements or any(map(ce.improves, ce.by_super(given))))
    return by_dependency or ce.may_equate(given)
